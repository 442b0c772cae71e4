//! Fonts, shaping, wrapping and hit testing.
//!
//! Everything here is measured in em of the body text, so a passage is shaped once and only the
//! column's width in em changes with a pinch.

mod block;
mod cache;
mod fit;
mod fonts;
mod foresight;
mod lexicon;
mod paragraph;
mod passage;
mod shape;
mod split;
mod table;
mod words;
mod wrap;

pub(crate) use cache::{Layout, Measure};
pub(crate) use fonts::HostText;
pub(crate) use fonts::{Bitmap, FaceId, GlyphSource, Outline};
pub use fonts::{Fonts, SystemFonts};
pub(crate) use passage::{Glyph, Label, Line, Passage, extent};

pub(crate) use crate::document::Style;
