//! Numbers as text. The npm package has JavaScript read and write them, which saves 20 KB gzipped.

use std::fmt;

/// Displays as an `f64` does.
pub(crate) struct Number(pub f64);

#[cfg(not(all(target_arch = "wasm32", any(feature = "wasm-camera", feature = "wasm-reader"))))]
mod conversion {
    pub fn write(number: f64) -> String {
        number.to_string()
    }

    pub fn read(text: &str) -> f64 {
        text.parse().unwrap_or(f64::NAN)
    }
}

#[cfg(all(target_arch = "wasm32", any(feature = "wasm-camera", feature = "wasm-reader")))]
mod conversion {
    #[wasm_bindgen::prelude::wasm_bindgen]
    extern "C" {
        #[wasm_bindgen(js_name = String)]
        pub fn write(number: f64) -> String;
        #[wasm_bindgen(js_name = Number)]
        pub fn read(text: &str) -> f64;
    }
}

impl Number {
    pub fn parse(text: &str) -> Option<f64> {
        Some(conversion::read(text)).filter(|number| !text.trim().is_empty() && !number.is_nan())
    }
}

impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&conversion::write(self.0))
    }
}
