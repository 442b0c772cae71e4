//! What is on screen, as data.

use std::ops::Range;

use serde::Serialize;

use super::{Matches, visible::VisibleLine};
use crate::MarkColor;

/// One frame's record. As JSON it is a line of `pinchread replay`.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FrameState {
    /// The time in milliseconds.
    pub t: f64,
    /// The size of body text; in a fisheye, at the centre.
    pub font_size: f64,
    /// The reading position.
    pub offset: usize,
    /// From 0 at the start of the text to 1 at its end.
    pub progress: f64,
    /// Whether the reader wants another frame.
    pub animating: bool,
    /// The selected text, or the current match of a search.
    pub selection: Option<Range<usize>>,
    /// How the search stands, while there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub matches: Option<Matches>,
    /// Where the [`Overview`](crate::Overview)'s camera is, while that is open.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub camera: Option<crate::camera::Pose>,
    /// The highlights in view, in the order of the text.
    pub highlights: Vec<Highlight>,
    /// The text of the footnote that is open. It is empty if the book hides its notes.
    pub footnote: Option<Range<usize>>,
    /// The visible lines, from the top.
    pub lines: Vec<LineState>,
}

/// A highlight of which some is in view.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Highlight {
    /// The offset of its first character.
    pub start: usize,
    /// The offset after its last character.
    pub end: usize,
    /// Its colour.
    pub color: MarkColor,
}

/// A visible line and its box, in logical pixels.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct LineState {
    /// The document's text from `start` to `end`.
    pub text: String,
    /// The offset of its first character.
    pub start: usize,
    /// The offset after its last character.
    pub end: usize,
    /// The box's left edge.
    pub x: f64,
    /// The box's top edge.
    pub y: f64,
    /// The width of its text.
    pub width: f64,
    /// Its line height.
    pub height: f64,
    /// Its font size.
    pub size: f64,
    /// From 0 to 1; less than 1 toward a fisheye's edges.
    pub opacity: f64,
}

/// Keeps rounding noise out of the JSON. Adding zero turns -0 into 0.
pub(super) fn tidy(value: f64) -> f64 {
    (value * 1e9).round() / 1e9 + 0.0
}

impl LineState {
    pub(super) fn new(line: &VisibleLine, text: &str) -> Self {
        let Range { start, end } = line.line().range;
        Self {
            text: text[start..end].to_owned(),
            start,
            end,
            x: tidy(line.rect.x0),
            y: tidy(line.rect.y0),
            width: tidy(line.rect.width()),
            height: tidy(line.rect.height()),
            size: tidy(line.size),
            opacity: tidy(line.opacity),
        }
    }
}
