//! Exports for the npm package, whose TypeScript is their only caller.

#[cfg(feature = "wasm-camera")]
mod camera;
#[cfg(feature = "wasm-canvas")]
mod canvas;
#[cfg(feature = "wasm-formats")]
mod formats;
#[cfg_attr(not(feature = "wasm-camera"), allow(unused, reason = "only the camera uses all of it"))]
mod message;
#[cfg(feature = "wasm-reader")]
mod reader;
