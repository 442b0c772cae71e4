//! Ruby: a reading that is set above its base, and is no part of the text.

use std::ops::Range;

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Ruby {
    pub base: Range<usize>,
    pub reading: String,
}
