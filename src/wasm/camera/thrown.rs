//! Errors on their way to JavaScript.

use wasm_bindgen::prelude::*;

use crate::Error;

/// A JavaScript error, with the option's name spelled as it is there. It is one word wide, which
/// makes each `?` much less code than for an [`Error`].
pub struct Thrown(JsError);

impl Thrown {
    pub fn invalid(name: &'static str, reason: &str) -> Self {
        Error::invalid(name, reason).into()
    }
}

impl From<Error> for Thrown {
    fn from(error: Error) -> Self {
        let mut message = String::from("pinchread: ");
        let (mut is_in_name, mut follows_underscore) = (true, false);
        for letter in error.to_string().chars() {
            is_in_name &= letter != ':';
            let is_underscore = is_in_name && letter == '_';
            if !is_underscore {
                message.push(if follows_underscore { letter.to_ascii_uppercase() } else { letter });
            }
            follows_underscore = is_underscore;
        }
        Self(JsError::new(&message))
    }
}

impl From<Thrown> for JsValue {
    fn from(thrown: Thrown) -> Self {
        thrown.0.into()
    }
}
