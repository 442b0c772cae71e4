//! Setting a text's lines one below another, and the glyphs along each.

use super::justify::{Stretch, Tracking};
use super::passage::{BASELINE_EM, Line, Passage};
use crate::layout::breaking::{BreakableText, GreedyBreaker, LineWidths};
use crate::layout::fonts::Fonts;
use crate::layout::shaping::{Glyph, Reach, Splitter, Word};

/// How a text's lines are set. Lengths are as in a [`Line`].
#[derive(Debug, Clone, Copy)]
pub(super) struct LineStyle {
    pub scale: f64,
    pub height: f64,
    pub tracking: Tracking,
    /// Whether a line has the height of its letters even if it holds none.
    pub has_strut: bool,
}

impl LineStyle {
    /// The height and the baseline of a line that needs `reach`.
    fn around(self, reach: Reach) -> (f64, f64) {
        let half = self.height / self.scale / 2.0;
        let mut above = f64::from(reach.above) - (half + BASELINE_EM);
        let mut below = f64::from(reach.below) - (half - BASELINE_EM);
        if reach == Reach::default() {
            return (self.height, BASELINE_EM);
        } else if self.has_strut {
            (above, below) = (above.max(0.0), below.max(0.0));
        }
        (self.height + (above + below) * self.scale, BASELINE_EM + (above - below) / 2.0)
    }
}

/// What wrapping needs besides the shaped text.
pub(in crate::layout) struct Typesetter<'a> {
    /// What the words' ranges index.
    pub text: &'a str,
    pub fonts: &'a Fonts,
    pub breaker: &'a mut GreedyBreaker,
}

impl Typesetter<'_> {
    /// Adds the lines of `text` to `passage`, from `top` down. There is always at least one.
    pub(super) fn set(
        &mut self,
        text: &mut BreakableText,
        (widths, style): (LineWidths, LineStyle),
        mut top: f64,
        passage: &mut Passage,
    ) {
        let LineStyle { scale, height, tracking, .. } = style;
        let Passage { lines, glyphs, .. } = passage;
        let splitter = Splitter { text: self.text, start: 0, fonts: self.fonts };
        let broken = text.break_lines(widths, splitter, self.breaker);
        lines.reserve(broken.len());
        glyphs.reserve(text.shaped.glyphs.len());
        let text_end = text.words.iter().rfind(|word| !word.is_blank).map(|word| word.range.end);
        let (first_line, mut words) = (lines.len(), Vec::new());
        for indices in broken {
            words.clear();
            words.extend(indices.map(|index| &text.words[index]));
            let inked = words.iter().filter(|word| !word.is_blank).map(|word| word.range.clone());
            let Some(range) = inked.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)) else {
                continue;
            };
            words.retain(|word| range.contains(&word.range.start));
            let line = LineWords { words: &words, glyphs: &text.shaped.glyphs, end: range.end };
            let indent =
                if lines.len() == first_line { widths.first_indent } else { widths.indent };
            let stretch = if widths.justify && Some(range.end) != text_end {
                line.stretch_to(widths.column - indent, tracking)
            } else {
                Stretch::default()
            };
            let (first_glyph, width) = (glyphs.len(), line.place(stretch, glyphs));
            let x = if text.shaped.is_rtl { widths.column - indent - width } else { indent };
            let [x, indent, width] = [x, indent, width].map(|length| f64::from(length) * scale);
            let reach = words.iter().fold(Reach::default(), |all, word| all.union(word.reach));
            let (height, baseline) = style.around(reach);
            let glyphs = first_glyph..glyphs.len();
            lines.push(Line { range, glyphs, x, indent, width, top, height, scale, baseline });
            top += height;
        }
        if lines.len() == first_line {
            lines.push(Line {
                range: text.start..text.start,
                top,
                height,
                scale,
                ..Line::default()
            });
            top += height;
        }
        passage.height = passage.height.max(top);
    }
}

/// A line's words, from left to right, without the spaces at its ends.
struct LineWords<'a> {
    words: &'a [&'a Word],
    glyphs: &'a [Glyph],
    /// Where its text ends.
    end: usize,
}

impl LineWords<'_> {
    /// With a hyphen, if the line ends inside it.
    fn glyphs_of(&self, word: &Word) -> (&[Glyph], f32) {
        let is_hyphenated = word.hyphen > 0.0 && word.range.end == self.end;
        let glyphs = &self.glyphs[word.glyphs.start..word.glyphs.end + usize::from(is_hyphenated)];
        (glyphs, word.width + if is_hyphenated { word.hyphen } else { 0.0 })
    }

    fn stretch_to(&self, width: f32, tracking: Tracking) -> Stretch {
        let slack = width - self.words.iter().map(|word| self.glyphs_of(word).1).sum::<f32>();
        let spaces = self.words.iter().filter(|word| word.is_blank).count();
        let glyphs = self.words.iter().flat_map(|word| self.glyphs_of(word).0);
        let letters = glyphs.filter(|glyph| glyph.advance > 0.0);
        Stretch::to_fill(slack, spaces, letters.count().saturating_sub(1), tracking)
    }

    /// Appends the glyphs, and returns the line's width.
    fn place(&self, stretch: Stretch, out: &mut Vec<Glyph>) -> f32 {
        // Tracking goes before each letter but the first. Marks stay with their letters.
        let mut pen = -stretch.tracking;
        for word in self.words {
            let (glyphs, width) = self.glyphs_of(word);
            out.extend(glyphs.iter().map(|glyph| {
                pen += if glyph.advance > 0.0 { stretch.tracking } else { 0.0 };
                Glyph { x: pen + glyph.x, ..glyph.clone() }
            }));
            pen += width + if word.is_blank { stretch.space } else { 0.0 };
        }
        pen
    }
}
