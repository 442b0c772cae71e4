//! From a document's text to placed glyphs, in stages. Each imports only those before it.
//!
//! 1. [`fonts`] chooses a face for each grapheme.
//! 2. [`shaping`] turns text into words of glyphs.
//! 3. [`breaking`] says which words go on each line.
//! 4. [`placing`] gives lines and glyphs their positions, and finds places among them.
//!
//! Everything is measured in em of the body text, so the [`cache`] shapes a passage once, and a
//! pinch, which changes only the column's width in em, repeats only the last two stages.

mod breaking;
mod cache;
mod fonts;
mod placing;
mod shaping;

pub use breaking::Breaks;
pub(crate) use cache::Layout;
pub(crate) use fonts::{
    BUNDLED_FAMILIES, Bitmap, FaceId, GlyphSource, HostText, Outline, bundled_family,
};
pub use fonts::{Fonts, SystemFonts};
#[cfg(feature = "wasm-reader")]
pub(crate) use placing::table_headings;
pub(crate) use placing::{BASELINE_EM, Label, Line, Measure, Passage, extent};
pub(crate) use shaping::{Glyph, NEUTRAL_SIZE, TextShaper};

pub(crate) use crate::document::{Image, Pixels, Style, encode_png};
