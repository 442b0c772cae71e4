//! Numbers as text.

use std::fmt;

/// Displays as an `f64` does. The camera's wasm has JavaScript write it, which saves 8 KB gzipped.
pub(crate) struct Number(pub f64);

impl fmt::Display for Number {
    #[cfg(not(all(target_arch = "wasm32", feature = "wasm-camera")))]
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }

    #[cfg(all(target_arch = "wasm32", feature = "wasm-camera"))]
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        #[wasm_bindgen::prelude::wasm_bindgen]
        extern "C" {
            #[wasm_bindgen(js_name = String)]
            fn number_text(number: f64) -> String;
        }
        out.write_str(&number_text(self.0))
    }
}
