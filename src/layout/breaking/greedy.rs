//! Breaking lines greedily: each takes as many words as fit.
//!
//! cosmic-text breaks the lines and orders them for bidi, but it is given one box a word instead
//! of the glyphs. That is several times faster, and the widths of the boxes can say things that
//! it has no option for: indents, and words that must stay together. It also keeps it from
//! breaking an overlong word itself, which it would do inside a grapheme.

use cosmic_text::{
    CacheKeyFlags, Ellipsize, Hinting, LayoutLine, ShapeBuffer, ShapeGlyph, ShapeLine, ShapeSpan,
    ShapeWord, Wrap, fontdb,
};

use super::{hyphenation::bind_syllables, widths::LineWidths};
use crate::layout::shaping::Word;

/// cosmic-text drops a word of no width at the start of a line.
const LEAST_BOX_EM: f32 = 1e-5;

/// The boxes that stand for a text's words. They are kept from one width to the next.
#[derive(Debug)]
pub(super) struct Boxes {
    line: ShapeLine,
    has_syllables: bool,
}

impl Boxes {
    pub fn new(empty_line: ShapeLine) -> Self {
        Self { line: empty_line, has_syllables: false }
    }

    pub fn set_words(&mut self, words: &[Word], is_rtl: bool) {
        (self.line.spans, self.line.rtl) = (spans(words, is_rtl), is_rtl);
        self.has_syllables = words.iter().any(|word| word.hyphen > 0.0);
    }
}

/// Buffers that cosmic-text reuses from one text to the next.
#[derive(Debug, Default)]
pub(in crate::layout) struct GreedyBreaker {
    buffer: ShapeBuffer,
    lines: Vec<LayoutLine>,
}

impl GreedyBreaker {
    /// Each line, as indices into `words` from left to right. No word is wider than a line.
    pub(super) fn break_lines(
        &mut self,
        words: &[Word],
        boxes: &mut Boxes,
        widths: LineWidths,
    ) -> impl ExactSizeIterator<Item = impl Iterator<Item = usize> + use<'_>> + use<'_> {
        let limit = (widths.column - widths.indent).max(0.0);
        let mut advances = box_widths(words, widths);
        if boxes.has_syllables {
            bind_syllables(words, &mut advances, limit, widths.justify);
        }
        size_boxes(&mut boxes.line, &advances);
        boxes.line.layout_to_buffer(
            &mut self.buffer,
            1.0,
            Some(limit),
            Wrap::Word,
            Ellipsize::None,
            None,
            &mut self.lines,
            None,
            Hinting::Disabled,
        );
        if boxes.line.rtl {
            self.lines.iter_mut().for_each(|line| line.glyphs.reverse());
        }
        self.lines.iter().map(|line| line.glyphs.iter().map(|boxed| boxed.metadata))
    }
}

/// A box for the word at `index`. Its width is set at each wrap.
fn word_box(index: usize) -> ShapeGlyph {
    ShapeGlyph {
        metadata: index,
        start: 0,
        end: 0,
        x_advance: 0.0,
        y_advance: 0.0,
        x_offset: 0.0,
        y_offset: 0.0,
        ascent: 0.0,
        descent: 0.0,
        font_monospace_em_width: None,
        font_id: fontdb::ID::dummy(),
        font_weight: fontdb::Weight::NORMAL,
        glyph_id: 0,
        color_opt: None,
        cache_key_flags: CacheKeyFlags::empty(),
        metrics_opt: None,
    }
}

fn spans(words: &[Word], is_rtl: bool) -> Vec<ShapeSpan> {
    let mut indices = 0..;
    let spans = words.chunk_by(|a, b| a.level == b.level).map(|run| {
        let boxed = run
            .iter()
            .zip(&mut indices)
            .map(|(word, index)| ShapeWord { blank: word.is_blank, glyphs: vec![word_box(index)] });
        let mut span =
            ShapeSpan { level: run[0].level, words: boxed.collect(), decoration_spans: Vec::new() };
        if span.level.is_rtl() != is_rtl {
            span.words.reverse();
        }
        span
    });
    spans.collect()
}

fn size_boxes(line: &mut ShapeLine, widths: &[f32]) {
    for boxed in
        line.spans.iter_mut().flat_map(|span| &mut span.words).flat_map(|word| &mut word.glyphs)
    {
        boxed.x_advance = widths[boxed.metadata].max(LEAST_BOX_EM);
    }
}

fn box_widths(words: &[Word], lines: LineWidths) -> Vec<f32> {
    let mut widths: Vec<f32> = words.iter().map(|word| word.width).collect();
    // cosmic-text would break wherever the direction changes, as before the stop in "1948.".
    // A word that carries its follower's width leaves it nothing to break for.
    for index in (1..words.len()).rev() {
        let (word, next) = (&words[index - 1], &words[index]);
        if word.level != next.level
            && !word.is_blank
            && !next.is_blank
            && word.width + widths[index] <= lines.narrowest()
        {
            widths[index - 1] += std::mem::take(&mut widths[index]);
        }
    }
    // The first line's extra room, or lack of it, is put on its first words.
    let mut extra = lines.first_indent - lines.indent;
    for width in &mut widths {
        let wanted = *width + extra;
        (*width, extra) = (wanted.max(0.0), wanted.min(0.0));
        if extra == 0.0 {
            break;
        }
    }
    widths
}
