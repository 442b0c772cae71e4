//! The crate's one error type.

use crate::number::Number;

/// Why an operation was refused. Whatever it would have changed is left as it was.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An option or argument is out of range or malformed.
    #[error("{name}: {reason}")]
    #[non_exhaustive]
    InvalidValue {
        /// The option or argument, as it is spelled in Rust.
        name: &'static str,
        /// What was wrong with it.
        reason: String,
    },
    /// The bytes cannot be read as a document.
    #[error("{0}")]
    Document(String),
    /// A font cannot be read or found.
    #[error("{0}")]
    Font(String),
    /// A line of a trace is broken.
    #[error("line {line}: {reason}")]
    #[non_exhaustive]
    Trace {
        /// The line's number, from 1.
        line: usize,
        /// What was wrong with it.
        reason: String,
    },
}

impl Error {
    pub(crate) fn invalid(name: &'static str, reason: impl Into<String>) -> Self {
        Self::InvalidValue { name, reason: reason.into() }
    }

    pub(crate) fn document(cause: impl Into<String>) -> Self {
        Self::Document(cause.into())
    }
}

/// Refuses a `value` outside `range`, and NaN.
pub(crate) fn check_range(
    name: &'static str,
    value: f64,
    range: std::ops::RangeInclusive<f64>,
) -> Result<(), Error> {
    if range.contains(&value) {
        return Ok(());
    }
    let [min, max, value] = [*range.start(), *range.end(), value].map(Number);
    Err(Error::invalid(name, format!("must be from {min} to {max}, not {value}")))
}
