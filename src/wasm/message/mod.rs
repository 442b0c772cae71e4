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

pub use de::{Unbounded, read, read_field, read_line};
pub use error::ApiError;
pub use ser::write;

/// Declares types for the arguments and results of exports, each with its TypeScript type. There,
/// `camera.Point` is the `Point` of web/src/messages/camera.ts.
macro_rules! js_types {
    ($($name:ident = $typescript:literal),* $(,)?) => {
        #[wasm_bindgen]
        extern "C" {$(
            #[wasm_bindgen(typescript_type = $typescript)]
            pub type $name;
        )*}
    };
}

pub(super) use js_types;
