//! Text to words of glyphs, in em. This is the slow stage, and no size comes into it.

mod full_width;
mod prefetch;
mod ruby;
mod shaper;
mod split;
mod stand_in;
mod styled_text;
mod tuning;
mod word_cache;
mod word_shaper;
mod words;

pub(super) use prefetch::Prefetcher;
pub(crate) use shaper::TextShaper;
pub(super) use split::Splitter;
pub(super) use styled_text::StyledText;
pub(crate) use tuning::NEUTRAL_SIZE;
pub(super) use tuning::{Growth, Tuning};
pub(super) use word_shaper::CELL_EM;
pub(crate) use words::Glyph;
pub(super) use words::{Reach, ShapedText, Word};
