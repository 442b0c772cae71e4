//! Bad input, as JavaScript sees it.

use std::fmt::Display;

use wasm_bindgen::JsValue;

/// Thrown as a string, which tells it from a crash: after a refusal the module can be used again.
pub struct Refusal(String);

impl<Cause: Display> From<Cause> for Refusal {
    fn from(cause: Cause) -> Self {
        Self(cause.to_string())
    }
}

impl From<Refusal> for JsValue {
    fn from(refusal: Refusal) -> Self {
        refusal.0.into()
    }
}
