//! What the npm package does differently, to keep its download small.
//!
//! `native.rs` and `browser.rs` have the same items. Only the package's own WebAssembly builds
//! take the browser's side: any other build, for wasm32 too, takes the native one.

#[cfg(any(feature = "bare-engine", feature = "wasm-formats"))]
#[cfg_attr(all(target_arch = "wasm32", feature = "wasm-reader"), path = "browser.rs")]
#[cfg_attr(not(all(target_arch = "wasm32", feature = "wasm-reader")), path = "native.rs")]
mod side;

#[cfg(any(feature = "bare-engine", feature = "wasm-formats"))]
pub(crate) use side::*;

/// The package's parsers come in two builds, and the one with the typesetter and its font is
/// fetched only for a document that has a formula.
pub(crate) const TYPESETS_FORMULAS: bool =
    !cfg!(all(target_arch = "wasm32", feature = "wasm-formats", not(feature = "wasm-math")));

// The parsers' module does without Unicode's tables too.
cfg_select! {
    all(target_arch = "wasm32", any(feature = "wasm-formats", feature = "wasm-reader")) => {
        #[wasm_bindgen::prelude::wasm_bindgen]
        extern "C" {
            #[wasm_bindgen(js_namespace = ["String", "prototype", "normalize"], js_name = call)]
            fn normalize(text: &str, form: &str) -> String;
        }

        pub(crate) fn decompose(c: char) -> String {
            normalize(c.encode_utf8(&mut [0; 4]), "NFKD")
        }
    }
    feature = "bare-engine" => {
        /// To Unicode's form NFKD.
        pub(crate) fn decompose(c: char) -> String {
            unicode_normalization::UnicodeNormalization::nfkd(c).collect()
        }
    }
    _ => {}
}

// These need no engine, so the camera's download saves their 20 KB as well.
cfg_select! {
    all(target_arch = "wasm32", any(feature = "wasm-camera", feature = "wasm-reader")) => {
        #[wasm_bindgen::prelude::wasm_bindgen]
        extern "C" {
            #[wasm_bindgen(js_name = String)]
            pub(crate) fn format_number(number: f64) -> String;
            #[wasm_bindgen(js_name = Number)]
            pub(crate) fn parse_number(text: &str) -> f64;
        }
    }
    _ => {
        pub(crate) fn format_number(number: f64) -> String {
            number.to_string()
        }

        pub(crate) fn parse_number(text: &str) -> f64 {
            text.parse().unwrap_or(f64::NAN)
        }
    }
}
