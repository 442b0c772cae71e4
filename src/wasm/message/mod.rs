//! Messages between Rust and JavaScript: serde types as plain values. Bulk data goes as bytes.
//!
//! serde_json would double the camera's download. serde-wasm-bindgen does not say which field
//! failed, and its errors bring in 20 KB of float formatting.

mod de;
mod error;
mod object;
mod ser;
#[cfg(test)]
pub mod typescript;

pub use de::{read, read_line};
pub use error::ApiError;
pub use ser::write;
