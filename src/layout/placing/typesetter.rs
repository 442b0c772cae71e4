//! Setting a text's lines one below another, and the glyphs along each.

use unicode_bidi::BidiInfo;

use super::passage::{BASELINE_EM, Line, Passage};
use crate::layout::breaking::{BestBreaker, BreakableText, Column, Stretch, Tally};
use crate::layout::fonts::Fonts;
use crate::layout::shaping::{Glyph, Reach, Splitter, Tuning, Word};

/// How a text's lines are set. Lengths are as in a [`Line`].
#[derive(Debug, Clone, Copy)]
pub(super) struct LineStyle {
    pub scale: f64,
    pub height: f64,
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
    pub breaker: &'a mut BestBreaker,
}

impl Typesetter<'_> {
    /// Adds the lines of `text` to `passage`, from `top` down. There is always at least one.
    pub(super) fn set(
        &mut self,
        text: &mut BreakableText,
        (column, style): (Column, LineStyle),
        mut top: f64,
        passage: &mut Passage,
    ) {
        let LineStyle { scale, height, .. } = style;
        let Passage { lines, glyphs, .. } = passage;
        let splitter = Splitter { text: self.text, start: 0, fonts: self.fonts };
        let ends = text.break_lines(&column, splitter, self.breaker);
        lines.reserve(ends.len());
        glyphs.reserve(text.shaped.glyphs.len());
        let is_inked = |index: &usize| !text.words[*index].is_blank;
        let (first_line, text_last) = (lines.len(), (0..text.words.len()).rfind(is_inked));
        for (start, &end) in [0].into_iter().chain(ends.iter().copied()).zip(&ends) {
            let Some((first, last)) = (start..end).find(is_inked).zip((start..end).rfind(is_inked))
            else {
                continue;
            };
            let (words, pieces) = (&text.words[first..=last], &text.pieces[first..=last]);
            let range = text.words[first].range.start..text.words[last].range.end;
            let [hang_before, hang_after] = [text.pieces[first].hang[0], text.pieces[last].hang[1]]
                .map(|hang| hang.min(column.overhang));
            let indent =
                if lines.len() == first_line { column.first_indent } else { column.indent }
                    - hang_before;
            let tally =
                pieces.iter().fold(Tally::of_hyphen(&text.words[last]), |all, own| all + own.tally);
            let fills = column.justify && Some(last) != text_last;
            let stretch = Stretch::of(&tally, column.width - indent, hang_after, fills, &column);
            let first_glyph = glyphs.len();
            let width = place(words, &text.shaped.glyphs, (column.tuning, stretch), glyphs);
            let x = if text.shaped.is_rtl { column.width - indent - width } else { indent };
            let [x, indent, width] = [x, indent, width].map(|length| f64::from(length) * scale);
            let reach = words.iter().fold(Reach::default(), |all, word| all.union(word.reach));
            let (height, baseline) = style.around(reach);
            let (glyphs, optical) = (first_glyph..glyphs.len(), column.tuning.optical);
            lines.push(Line {
                range,
                glyphs,
                x,
                indent,
                width,
                top,
                height,
                scale,
                baseline,
                optical,
            });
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

/// Appends the glyphs of a line's `words` from left to right, and returns its width.
fn place(
    words: &[Word],
    glyphs: &[Glyph],
    (tuning, stretch): (Tuning, Stretch),
    out: &mut Vec<Glyph>,
) -> f32 {
    let is_plain = words.iter().all(|word| word.level.number() == 0);
    let order = (!is_plain)
        .then(|| BidiInfo::reorder_visual(&Vec::from_iter(words.iter().map(|word| word.level))));
    // What a letter gains goes before the next letter, so that marks stay with theirs.
    let (mut pen, mut gained) = (-stretch.tracking, 0.0);
    for position in 0..words.len() {
        let index = order.as_ref().map_or(position, |order| order[position]);
        let word = &words[index];
        let (own, width) = match index + 1 == words.len() {
            true => (word.glyphs_with_hyphen(), word.width + word.hyphen),
            false => (word.glyphs.clone(), word.width),
        };
        out.extend(glyphs[own].iter().map(|glyph| {
            if glyph.advance <= 0.0 {
                return Glyph { x: pen + glyph.x, ..glyph.clone() };
            }
            pen += stretch.tracking + gained;
            gained = tuning.added_to(glyph.growth());
            Glyph { x: pen + glyph.x, advance: (glyph.advance + gained).max(1e-3), ..glyph.clone() }
        }));
        pen += width;
        if word.is_blank {
            pen += stretch.space + tuning.added_to(word.growth_of_space());
        }
    }
    pen + gained
}
