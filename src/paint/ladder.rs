//! The sizes that glyphs are drawn at while the type is changing, so that rasters are reused.

use crate::layout::{Glyph, GlyphSource, Style};

/// Neighbouring sizes on the ladder differ by 1.1%.
const LADDER_STEPS_PER_OCTAVE: f64 = 64.0;
const RUSHING_STRIDE: usize = 4;
/// Ideographs, and the words that a browser draws, are at least this wide.
const WIDE_EM: f32 = 0.99;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Quality {
    /// At the exact size, on a whole-pixel baseline.
    Exact,
    /// While sizes change: at the nearest size on a ladder, so that rasters are reused.
    Moving,
    /// While sizes change by more than a rung a frame. Wide glyphs, which are slow to draw and
    /// seldom repeat, then take only every fourth rung, and not all the same ones.
    Rushing,
}

impl Quality {
    /// For sizes that have changed by `ratio` since the last frame.
    pub fn of_change(ratio: f64) -> Self {
        let is_fast = ratio.log2().abs() * LADDER_STEPS_PER_OCTAVE > 1.0;
        if is_fast { Self::Rushing } else { Self::Moving }
    }
}

/// The nearest size among every `stride`th rung of the ladder, counted from the rung `first`.
fn ladder_size(size: f64, stride: usize, first: usize) -> f32 {
    let (rung, stride, first) =
        (size.log2() * LADDER_STEPS_PER_OCTAVE, stride as f64, first as f64);
    ((((rung - first) / stride).round() * stride + first) / LADDER_STEPS_PER_OCTAVE).exp2() as f32
}

/// The sizes that a run's glyphs are drawn at.
pub(super) struct RasterSizes {
    usual: f32,
    wide: Option<[f32; RUSHING_STRIDE]>,
}

impl RasterSizes {
    pub fn new(size: f64, quality: Quality) -> Self {
        Self {
            usual: if quality == Quality::Exact { size as f32 } else { ladder_size(size, 1, 0) },
            wide: (quality == Quality::Rushing)
                .then(|| std::array::from_fn(|first| ladder_size(size, RUSHING_STRIDE, first))),
        }
    }

    pub fn of(&self, glyph: &Glyph) -> f32 {
        let Some(wide) =
            self.wide.filter(|_| glyph.advance >= WIDE_EM && !glyph.style.contains(Style::OBJECT))
        else {
            return self.usual;
        };
        let lot = match &glyph.source {
            GlyphSource::Font { glyph, .. } => usize::from(*glyph),
            GlyphSource::Host(run) => run.text.bytes().map(usize::from).sum(),
            GlyphSource::Picture(_) | GlyphSource::Stroke(_) => 0,
        };
        wide[lot % RUSHING_STRIDE]
    }
}
