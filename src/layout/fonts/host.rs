//! Text that the host draws, because no font held here covers it.

use std::sync::Arc;

use super::face::{Bitmap, FaceId};

/// A browser's text engine. `style` has the bits 1 bold, 2 italic, 4 monospace, 8 right-to-left,
/// and from 32 up the [`han_form`](super::han_form).
pub(crate) trait HostText: Send {
    /// The advance in em.
    fn measure(&self, text: &str, style: u8) -> f32;

    /// White text with its left edge `shift_x` pixels right of the pen.
    fn rasterize(&self, text: &str, style: u8, size_px: f32, shift_x: f32) -> Option<Bitmap>;

    /// `text` with a `|` between its words, in a script that has no spaces.
    fn mark_words(&self, text: &str) -> String;

    /// `word` with a `|` between its syllables, if the host has the patterns of `language`.
    fn mark_syllables(&self, word: &str, language: &str) -> String;
}

/// A word or cluster that the host draws whole.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct HostRun {
    pub text: Box<str>,
    pub style: u8,
}

/// Where a glyph's picture comes from.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum GlyphSource {
    Font {
        face: FaceId,
        glyph: u16,
    },
    Host(Arc<HostRun>),
    /// A document's image. The glyph's advance is its width, its scale its height, and it is
    /// drawn from its bottom left corner.
    Picture(u32),
    /// A straight line, as thick as the glyph's scale. See [`Self::stroke_end`].
    Stroke([i32; 2]),
}

const STROKE_STEPS: f32 = 64.0;

impl GlyphSource {
    pub(in crate::layout) fn of_formula(glyph: u16) -> Self {
        Self::Font { face: FaceId::FORMULAS, glyph }
    }

    pub(in crate::layout) fn stroke(end: [f32; 2]) -> Self {
        Self::Stroke(end.map(|length| (length * STROKE_STEPS) as i32))
    }

    /// Where a stroke ends, in its own thickness.
    pub fn stroke_end(&self) -> Option<kurbo::Vec2> {
        let &Self::Stroke([x, y]) = self else { return None };
        Some(kurbo::Vec2::new(x.into(), y.into()) / f64::from(STROKE_STEPS))
    }
}
