//! Words to lines.
//!
//! cosmic-text breaks the lines and orders them for bidi, but it is given one box a word instead
//! of the glyphs. That is several times faster, and the widths of the boxes can say things that
//! it has no option for: indents, and words that must stay together. It also keeps it from
//! breaking an overlong word itself, which it would do inside a grapheme.

use std::{borrow::Cow, ops::Range, sync::Arc};

use cosmic_text::{
    Ellipsize, Hinting, LayoutLine, ShapeBuffer, ShapeGlyph, ShapeLine, ShapeSpan, ShapeWord, Wrap,
};
use unicode_segmentation::UnicodeSegmentation;

use super::Glyph;
use super::block::Typesetter;
use super::fonts::{Fonts, GlyphSource, HostRun};
use super::shape::{ShapedText, Word};

/// cosmic-text drops a word of no width at the start of a line.
const LEAST_BOX_EM: f32 = 1e-5;

/// The room for text, in its own em. Indents count from the edge where lines start.
#[derive(Debug, Clone, Copy)]
pub(super) struct Room {
    pub width: f32,
    pub first_indent: f32,
    pub indent: f32,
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
    /// Any glyph, to copy the fields that do not matter from.
    sample: Option<ShapeGlyph>,
    /// The words with overlong ones split, and how many those were.
    split: Option<(usize, Vec<Word>)>,
    /// How many glyphs there were before any split added its own.
    unsplit_glyphs: Option<usize>,
}

impl Breaker {
    pub fn new(line: ShapeLine, sample: Option<ShapeGlyph>) -> Self {
        Self { line, sample, split: None, unsplit_glyphs: None }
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
        size_boxes(line, &box_widths(words, room));
        let width = Some((room.width - room.indent).max(0.0));
        let Scratch { buffer, lines } = scratch;
        line.layout_to_buffer(
            buffer,
            1.0,
            width,
            Wrap::Word,
            Ellipsize::None,
            None,
            lines,
            None,
            Hinting::Disabled,
        );

        let mut rows: Vec<Row> = Vec::with_capacity(lines.len());
        for laid in lines {
            if self.is_rtl {
                laid.glyphs.reverse();
            }
            let on_line = laid.glyphs.iter().map(|boxed| &words[boxed.metadata]);
            let Some(mut row) = set_row(on_line, &self.glyphs, glyphs) else { continue };
            let indent = if rows.is_empty() { room.first_indent } else { room.indent };
            row.x = if self.is_rtl { room.width - indent - row.width } else { indent };
            rows.push(Row { indent, ..row });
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
        let is_overlong = |word: &Word| !word.is_blank && word.width > width;
        let overlong = self.words.iter().filter(|word| is_overlong(word)).count();
        if self.breaker.split.as_ref().is_some_and(|(count, _)| *count == overlong) {
            return;
        }
        self.glyphs.truncate(*self.breaker.unsplit_glyphs.get_or_insert(self.glyphs.len()));
        let mut words = Vec::with_capacity(self.words.len());
        for word in self.words.iter().skip_while(|word| word.is_blank) {
            if is_overlong(word) {
                split_word(word, text, fonts, &mut self.glyphs, &mut words);
            } else {
                words.push(word.clone());
            }
        }
        if let Some(sample) = &self.breaker.sample {
            self.breaker.line.spans = boxes(&words, sample, self.is_rtl);
        }
        self.breaker.split = Some((overlong, words));
    }
}

/// Places a line's words, given from left to right. Spaces at its ends take no room.
fn set_row<'a>(
    words: impl Iterator<Item = &'a Word> + Clone,
    shaped: &[Glyph],
    out: &mut Vec<Glyph>,
) -> Option<Row> {
    let inked = words.clone().filter(|word| !word.is_blank).map(|word| word.range.clone());
    let range = inked.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end))?;
    let (first_glyph, mut pen) = (out.len(), 0.0);
    for word in words.filter(|word| range.contains(&word.range.start)) {
        out.extend(
            shaped[word.glyphs.clone()]
                .iter()
                .map(|glyph| Glyph { x: pen + glyph.x, ..glyph.clone() }),
        );
        pen += word.width;
    }
    Some(Row { range, glyphs: first_glyph..out.len(), x: 0.0, indent: 0.0, width: pen })
}

fn boxes(words: &[Word], sample: &ShapeGlyph, is_rtl: bool) -> Vec<ShapeSpan> {
    let mut indices = 0..;
    let spans = words.chunk_by(|a, b| a.level == b.level).map(|run| {
        let boxed = run.iter().zip(&mut indices).map(|(word, metadata)| ShapeWord {
            blank: word.is_blank,
            glyphs: vec![ShapeGlyph { metadata, ..sample.clone() }],
        });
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

/// Makes a word of each grapheme of `word`.
fn split_word(
    word: &Word,
    text: &str,
    fonts: &Fonts,
    glyphs: &mut Vec<Glyph>,
    out: &mut Vec<Word>,
) {
    let starts: Vec<u32> = text[word.range.clone()]
        .grapheme_indices(true)
        .map(|(at, _)| (word.range.start + at) as u32)
        .collect();
    let parts: Vec<Glyph> = glyphs[word.glyphs.clone()]
        .iter()
        .flat_map(|glyph| split_host_run(glyph, text, fonts).into_owned())
        .collect();
    let grapheme_of = |glyph: &Glyph| {
        starts.partition_point(|&start| start <= glyph.cluster.start).saturating_sub(1)
    };
    let first_word = out.len();
    for grapheme in parts.chunk_by(|a, b| grapheme_of(a) == grapheme_of(b)) {
        let (first_glyph, mut pen) = (glyphs.len(), 0.0);
        for glyph in grapheme {
            glyphs.push(Glyph { x: pen, ..glyph.clone() });
            pen += glyph.advance;
        }
        let start = starts[grapheme_of(&grapheme[0])] as usize;
        out.push(Word {
            range: start..start,
            glyphs: first_glyph..glyphs.len(),
            width: pen,
            ..word.clone()
        });
    }
    // Each ends where the next starts, which takes in ligatures and characters with no glyph.
    let pieces = &mut out[first_word..];
    pieces.sort_by_key(|piece| piece.range.start);
    let mut end = word.range.end;
    for (index, piece) in pieces.iter_mut().enumerate().rev() {
        let start = if index == 0 { word.range.start } else { piece.range.start };
        piece.range = start..std::mem::replace(&mut end, start);
    }
}

/// A word that the host draws whole, as one glyph for each of its graphemes.
fn split_host_run<'a>(glyph: &'a Glyph, text: &str, fonts: &Fonts) -> Cow<'a, [Glyph]> {
    let GlyphSource::Host(run) = &glyph.source else {
        return Cow::Borrowed(std::slice::from_ref(glyph));
    };
    let graphemes =
        text[glyph.cluster.start as usize..glyph.cluster.end as usize].grapheme_indices(true);
    let parts = graphemes.map(|(at, grapheme)| {
        let run = HostRun { text: grapheme.into(), style: run.style };
        let start = glyph.cluster.start + at as u32;
        let advance = fonts.measure(&run) * glyph.scale;
        let source = GlyphSource::Host(Arc::new(run));
        Glyph { source, cluster: start..start + grapheme.len() as u32, advance, ..glyph.clone() }
    });
    parts.collect()
}
