//! Numbers as text. Going through here keeps the standard conversions out of the web download.

use std::fmt;

use crate::platform::{format_number, parse_number};

/// Displays as an `f64` does.
pub(crate) struct Number(pub f64);

impl Number {
    pub fn parse(text: &str) -> Option<f64> {
        Some(parse_number(text)).filter(|number| !text.trim().is_empty() && !number.is_nan())
    }
}

impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&format_number(self.0))
    }
}
