//! Shaped text: words, and the glyphs that they index.

use std::ops::Range;

use unicode_bidi::Level;

use super::tuning::Growth;
use crate::document::Style;
use crate::layout::fonts::{GlyphSource, Hyphen};

/// Lengths are in em of its line.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Glyph {
    pub source: GlyphSource,
    /// The text that it stands for.
    pub cluster: Range<u32>,
    /// The pen, from the line's left edge.
    pub x: f32,
    pub advance: f32,
    /// From the pen to where it is drawn, with y down.
    pub shift: (f32, f32),
    /// Its size as a share of the line's.
    pub scale: f32,
    pub style: Style,
    /// How its advance changes along its face's optical axis. See [`Growth::pack`].
    pub optical: [i8; 2],
}

impl Glyph {
    pub(in crate::layout) fn growth(&self) -> Growth {
        if self.style.contains(Style::OBJECT) {
            Growth::default()
        } else {
            Growth::of_letter(self.optical)
        }
    }

    /// How much of it shows `bytes` of its text, if it is a Latin ligature. Any other glyph is whole.
    pub(in crate::layout) fn width_of(&self, bytes: usize) -> f64 {
        let is_ligature =
            self.cluster.len() <= 3 && !self.style.has_any(Style::OBJECT | Style::RIGHT_TO_LEFT);
        if is_ligature {
            f64::from(self.advance) * bytes as f64 / self.cluster.len().max(1) as f64
        } else {
            0.0
        }
    }

    pub fn has_optical_axis(&self) -> bool {
        self.optical != [0; 2]
    }
}

/// The room that something needs from the baseline, where that may be more than a line has.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(in crate::layout) struct Reach {
    pub above: f32,
    pub below: f32,
}

impl Reach {
    pub fn union(self, other: Self) -> Self {
        Self { above: self.above.max(other.above), below: self.below.max(other.below) }
    }
}

/// What a line may break around: a word, a run of spaces, or a grapheme of an overlong word.
#[derive(Debug, Clone, PartialEq)]
pub(in crate::layout) struct Word {
    /// In the document.
    pub range: Range<usize>,
    /// From left to right, each placed from the word's left edge.
    pub glyphs: Range<usize>,
    pub width: f32,
    pub level: Level,
    pub is_blank: bool,
    /// For a syllable, the width of the hyphen that it may end a line with; otherwise 0. That is
    /// the glyph after its own.
    pub hyphen: f32,
    /// Whether the author put the hyphen there.
    pub is_soft: bool,
    /// Whether a line should not end with it.
    pub is_tied: bool,
    /// For spaces, which have no glyphs, what a glyph would have.
    pub optical: [i8; 2],
    pub reach: Reach,
    /// The most of a line that it may take.
    pub max_share: f32,
}

impl Word {
    pub fn growth_of_space(&self) -> Growth {
        if self.is_blank { Growth::of_letter(self.optical) } else { Growth::default() }
    }

    pub fn glyphs_with_hyphen(&self) -> Range<usize> {
        self.glyphs.start..self.glyphs.end + usize::from(self.hyphen > 0.0)
    }

    /// The word's own glyphs must be the last of `glyphs`.
    pub fn append_hyphen(&mut self, hyphen: &Hyphen, glyphs: &mut Vec<Glyph>) {
        let Some(last) = glyphs[self.glyphs.clone()].last() else { return };
        let (scale, shift) = (last.scale, (0.0, last.shift.1));
        self.hyphen = hyphen.advance * scale;
        // It stands for the letter before it, so that pointing at it stays on its line.
        glyphs.push(Glyph {
            source: hyphen.source.clone(),
            x: self.width,
            advance: self.hyphen,
            shift,
            optical: [0; 2],
            ..last.clone()
        });
    }
}

/// One bidi paragraph, or a part of one.
#[derive(Debug, Default, PartialEq)]
pub(in crate::layout) struct ShapedText {
    /// In the order of the text.
    pub words: Vec<Word>,
    pub glyphs: Vec<Glyph>,
    pub is_rtl: bool,
}

impl ShapedText {
    pub fn width(&self) -> f32 {
        self.words.iter().map(|word| word.width).sum()
    }

    /// Its glyphs as on one line, each with its pen. Only the direction of the whole counts.
    pub fn in_a_row(&self) -> impl Iterator<Item = (f32, &Glyph)> {
        let (mut passed, width) = (0.0, self.width());
        self.words.iter().flat_map(move |word| {
            let left = if self.is_rtl { width - passed - word.width } else { passed };
            passed += word.width;
            self.glyphs[word.glyphs.clone()].iter().map(move |glyph| (left + glyph.x, glyph))
        })
    }

    /// The width of the spaces that it starts with.
    pub fn leading_space(&self) -> f32 {
        self.words.first().filter(|word| word.is_blank).map_or(0.0, |word| word.width)
    }

    /// Copies `other`, whose text starts at 0, as if it started at `start`.
    pub fn append_moved(&mut self, other: &Self, start: usize) {
        let moved = |range: &Range<usize>, by: usize| range.start + by..range.end + by;
        self.words.extend(other.words.iter().map(|word| Word {
            range: moved(&word.range, start),
            glyphs: moved(&word.glyphs, self.glyphs.len()),
            ..word.clone()
        }));
        self.glyphs.extend(other.glyphs.iter().map(|glyph| Glyph {
            cluster: glyph.cluster.start + start as u32..glyph.cluster.end + start as u32,
            ..glyph.clone()
        }));
    }
}
