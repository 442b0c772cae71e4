//! How long a text's lines may be, and how they are filled.

use serde::{Deserialize, Serialize};

use super::spacing::Tracking;
use crate::layout::shaping::Tuning;

/// How a paragraph is broken into lines.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Breaks {
    /// All at once, so that its lines are as even as can be, and by the rules of its language.
    #[default]
    Best,
    /// Each line takes as many words as fit. Nothing shrinks or hangs, and no such rules apply.
    Greedy,
}

/// In the text's own em. Indents count from the edge where lines start.
#[derive(Debug, Clone, Copy)]
pub(in crate::layout) struct Column {
    pub width: f32,
    /// The height that objects shrink to.
    pub tallest: f32,
    pub first_indent: f32,
    pub indent: f32,
    pub breaks: Breaks,
    /// Whether lines are stretched to fill it.
    pub justify: bool,
    /// How far punctuation may hang out of it.
    pub overhang: f32,
    /// A heading has lines of like length, and is hyphenated only where a word does not fit.
    pub is_heading: bool,
    pub tracking: Tracking,
    pub tuning: Tuning,
}

impl Column {
    pub fn plain(width: f32, breaks: Breaks) -> Self {
        Self {
            width,
            tallest: f32::INFINITY,
            first_indent: 0.0,
            indent: 0.0,
            breaks,
            justify: false,
            overhang: 0.0,
            is_heading: false,
            tracking: Tracking::Never,
            tuning: Tuning::default(),
        }
    }

    /// An object leaves room on the page for the letters beside it.
    pub fn on_page(self, height: f64) -> Self {
        Self { tallest: (height as f32 - 1.0).max(1.5), ..self }
    }

    pub fn narrowest(&self) -> f32 {
        self.width - self.first_indent.max(self.indent)
    }
}
