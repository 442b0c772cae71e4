//! Bad input, on its way to JavaScript.

use std::fmt::Display;

use serde::de::{self, Expected, Unexpected};
use wasm_bindgen::prelude::*;

use crate::Error;

/// Thrown as an `Error` whose message starts with `pinchread: `, which tells it from a crash.
/// It is one word wide, which makes each `?` much less code than for an [`Error`].
#[derive(Debug, thiserror::Error)]
#[error("{}", .0.text)]
pub struct ApiError(Box<Message>);

#[derive(Debug)]
struct Message {
    text: String,
    names_field: bool,
}

impl ApiError {
    pub fn new(reason: impl Display) -> Self {
        Self(Box::new(Message { text: reason.to_string(), names_field: false }))
    }

    /// Names an option or argument in camel case, as JavaScript spells it.
    pub fn invalid(name: &str, reason: &str) -> Self {
        let (mut text, mut follows_underscore) = (String::new(), false);
        for letter in name.chars() {
            if letter != '_' {
                text.push(if follows_underscore { letter.to_ascii_uppercase() } else { letter });
            }
            follows_underscore = letter == '_';
        }
        Self(Box::new(Message { text: text + ": " + reason, names_field: true }))
    }

    /// Names the field that failed, unless one inside it is named already. That replaces the
    /// general name that a type's own error starts with, such as `color: `.
    pub fn in_field(self, name: &str) -> Self {
        if self.0.names_field {
            return self;
        }
        let after_word = self.0.text.trim_start_matches(|letter: char| letter.is_ascii_lowercase());
        Self::invalid(name, after_word.strip_prefix(": ").unwrap_or(&self.0.text))
    }
}

/// Serde's own wording would print the value, and so bring in float formatting.
impl de::Error for ApiError {
    fn custom<T: Display>(reason: T) -> Self {
        Self::new(reason)
    }

    fn invalid_type(_: Unexpected, expected: &dyn Expected) -> Self {
        Self::new(format_args!("must be {expected}"))
    }

    fn invalid_value(_: Unexpected, _: &dyn Expected) -> Self {
        Self::new("is out of range")
    }

    fn unknown_variant(word: &str, words: &'static [&'static str]) -> Self {
        Self::new(format_args!("must be one of {}, not \"{word}\"", words.join(", ")))
    }

    fn duplicate_field(_: &'static str) -> Self {
        Self::new("has a field twice")
    }

    fn missing_field(name: &'static str) -> Self {
        Self::invalid(name, "must be given")
    }
}

impl From<Error> for ApiError {
    fn from(error: Error) -> Self {
        match error {
            Error::InvalidValue { name, reason } => Self::invalid(name, &reason),
            other => Self::new(other),
        }
    }
}

impl From<ApiError> for JsValue {
    fn from(error: ApiError) -> Self {
        JsError::new(&format!("pinchread: {error}")).into()
    }
}
