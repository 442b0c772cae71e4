//! Exports for the npm package, whose TypeScript is their only caller.

#[cfg(feature = "wasm-camera")]
mod camera;
#[cfg(feature = "wasm-canvas")]
mod canvas;
#[cfg(feature = "wasm-formats")]
mod formats;
// No one module uses all of it.
#[allow(dead_code, unused_imports, unused_macros)]
mod message;
#[cfg(feature = "wasm-reader")]
mod reader;
