//! Exports for the npm package, whose TypeScript is their only caller.

#[cfg(feature = "wasm-camera")]
mod camera;
#[cfg(feature = "wasm-canvas")]
mod canvas;
#[cfg(feature = "wasm-reader")]
mod host_text;
#[cfg(feature = "wasm-reader")]
mod reader;
