//! Words to lines.
//!
//! cosmic-text breaks the lines and orders them for bidi, but it is given one box a word instead
//! of the glyphs. That is several times faster, and the widths of the boxes can say things that
//! it has no option for: indents, and words that must stay together. It also keeps it from
//! breaking an overlong word itself, which it would do inside a grapheme.

use std::ops::Range;

use cosmic_text::{
    CacheKeyFlags, Ellipsize, Hinting, LayoutLine, ShapeBuffer, ShapeGlyph, ShapeLine, ShapeSpan,
    ShapeWord, Wrap, fontdb,
};

use super::Glyph;
use super::block::Typesetter;
use super::fit::{Stretch, bind_syllables};
use super::shape::{ShapedText, Tracking, Word};
use super::{Fonts, split::Splitter};

/// cosmic-text drops a word of no width at the start of a line.
const LEAST_BOX_EM: f32 = 1e-5;

/// The room for text, in its own em. Indents count from the edge where lines start.
#[derive(Debug, Clone, Copy)]
pub(super) struct Room {
    pub width: f32,
    pub first_indent: f32,
    pub indent: f32,
    pub justify: bool,
}

impl Room {
    pub fn plain(width: f32) -> Self {
        Self { width, first_indent: 0.0, indent: 0.0, justify: false }
    }
}

/// A wrapped line, in its own em.
pub(super) struct Row {
    pub range: Range<usize>,
    pub glyphs: Range<usize>,
    /// From the room's left edge.
    pub x: f32,
    pub indent: f32,
    pub width: f32,
}

/// Buffers that cosmic-text reuses from one wrap to the next.
#[derive(Debug, Default)]
pub(super) struct Scratch {
    buffer: ShapeBuffer,
    lines: Vec<LayoutLine>,
}

/// The boxes that stand for a text's words.
#[derive(Debug)]
pub(super) struct Breaker {
    line: ShapeLine,
    /// The words with overlong ones split, and how many those were.
    split: Option<(usize, Vec<Word>)>,
    /// How many glyphs there were before any split added its own.
    unsplit_glyphs: Option<usize>,
}

impl Breaker {
    pub fn new(line: ShapeLine) -> Self {
        Self { line, split: None, unsplit_glyphs: None }
    }
}

impl ShapedText {
    /// The width of the spaces that it starts with.
    pub fn leading_space(&self) -> f32 {
        self.words.first().filter(|word| word.is_blank).map_or(0.0, |word| word.width)
    }

    /// Appends each line's glyphs to `glyphs`, placed from the line's left edge. There is always
    /// at least one line.
    pub fn wrap(
        &mut self,
        room: Room,
        typesetter: &mut Typesetter,
        glyphs: &mut Vec<Glyph>,
    ) -> Vec<Row> {
        let Typesetter { text, fonts, scratch } = typesetter;
        glyphs.reserve(self.glyphs.len());
        self.split_overlong(room.width - room.first_indent.max(room.indent), text, fonts);
        let Breaker { line, split: Some((_, words)), .. } = &mut self.breaker else {
            unreachable!("just split")
        };
        let limit = (room.width - room.indent).max(0.0);
        let mut widths = box_widths(words, room);
        if self.has_syllables {
            bind_syllables(words, &mut widths, limit, room.justify);
        }
        size_boxes(line, &widths);
        let Scratch { buffer, lines } = scratch;
        line.layout_to_buffer(
            buffer,
            1.0,
            Some(limit),
            Wrap::Word,
            Ellipsize::None,
            None,
            lines,
            None,
            Hinting::Disabled,
        );

        let mut rows: Vec<Row> = Vec::with_capacity(lines.len());
        let text_end = words.iter().rfind(|word| !word.is_blank).map(|word| word.range.end);
        let mut on_line: Vec<&Word> = Vec::new();
        for laid in lines {
            on_line.clear();
            on_line.extend(laid.glyphs.iter().map(|boxed| &words[boxed.metadata]));
            if self.is_rtl {
                on_line.reverse();
            }
            let inked = on_line.iter().filter(|word| !word.is_blank).map(|word| word.range.clone());
            let Some(range) = inked.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)) else {
                continue;
            };
            on_line.retain(|word| range.contains(&word.range.start));
            let set = LineWords { words: &on_line, glyphs: &self.glyphs, end: range.end };
            let indent = if rows.is_empty() { room.first_indent } else { room.indent };
            let is_justified = room.justify && Some(range.end) != text_end;
            let stretch = if is_justified {
                set.stretch_to(room.width - indent, self.tracking)
            } else {
                Stretch::default()
            };
            let (first_glyph, width) = (glyphs.len(), set.place(stretch, glyphs));
            let x = if self.is_rtl { room.width - indent - width } else { indent };
            rows.push(Row { range, glyphs: first_glyph..glyphs.len(), x, indent, width });
        }
        if rows.is_empty() {
            rows.push(Row {
                range: self.range.start..self.range.start,
                glyphs: 0..0,
                x: 0.0,
                indent: 0.0,
                width: 0.0,
            });
        }
        rows
    }

    /// Rebuilds the boxes, if other words than last time are wider than `width`.
    fn split_overlong(&mut self, width: f32, text: &str, fonts: &Fonts) {
        let is_overlong = |word: &Word| !word.glyphs.is_empty() && word.width + word.hyphen > width;
        let overlong = self.words.iter().filter(|word| is_overlong(word)).count();
        if self.breaker.split.as_ref().is_some_and(|(count, _)| *count == overlong) {
            return;
        }
        self.glyphs.truncate(*self.breaker.unsplit_glyphs.get_or_insert(self.glyphs.len()));
        let mut words = Vec::with_capacity(self.words.len());
        for word in self.words.iter().skip_while(|word| word.is_blank) {
            if is_overlong(word) {
                Splitter { text, start: 0, fonts }.graphemes(word, &mut self.glyphs, &mut words);
            } else {
                words.push(word.clone());
            }
        }
        self.breaker.line.spans = boxes(&words, self.is_rtl);
        self.breaker.split = Some((overlong, words));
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
        let letters = self
            .words
            .iter()
            .flat_map(|word| self.glyphs_of(word).0)
            .filter(|glyph| glyph.advance > 0.0);
        let gaps = if tracking == Tracking::Never { 0 } else { letters.count().saturating_sub(1) };
        Stretch::to_fill(slack, spaces, gaps, tracking == Tracking::Wide)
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

fn boxes(words: &[Word], is_rtl: bool) -> Vec<ShapeSpan> {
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

fn box_widths(words: &[Word], room: Room) -> Vec<f32> {
    let mut widths: Vec<f32> = words.iter().map(|word| word.width).collect();
    // cosmic-text would break wherever the direction changes, as before the stop in "1948.".
    // A word that carries its follower's width leaves it nothing to break for.
    let widest = room.width - room.first_indent.max(room.indent);
    for index in (1..words.len()).rev() {
        let (word, next) = (&words[index - 1], &words[index]);
        if word.level != next.level
            && !word.is_blank
            && !next.is_blank
            && word.width + widths[index] <= widest
        {
            widths[index - 1] += std::mem::take(&mut widths[index]);
        }
    }
    // The first line's extra room, or lack of it, is put on its first words.
    let mut extra = room.first_indent - room.indent;
    for width in &mut widths {
        let wanted = *width + extra;
        (*width, extra) = (wanted.max(0.0), wanted.min(0.0));
        if extra == 0.0 {
            break;
        }
    }
    widths
}
