//! The text that is shaped in place of the document's, where the two differ: it has one character
//! for each object, capitals where a face has no small ones, and the controls that give directions.

use std::ops::Range;

use super::words::{Glyph, Reach, ShapedText};
use super::{styled_text::StyledText, word_cache};
use crate::document::{Bidi, Direction, Document, Drawing, Em, Part, Span, Style, TextStyle};
use crate::layout::fonts::{Fonts, GlyphSource};

/// It has no direction, and lines break around it as around a letter.
const OBJECT: char = '@';
const BREAK: char = '\u{200b}';
const SMALL_CAPITAL: f32 = 0.8;

/// What opens and closes an embedding.
fn controls(bidi: Bidi) -> (&'static str, &'static str) {
    match bidi {
        Bidi::Isolate(None) => ("\u{2068}", "\u{2069}"),
        Bidi::Isolate(Some(Direction::LeftToRight)) => ("\u{2066}", "\u{2069}"),
        Bidi::Isolate(Some(Direction::RightToLeft)) => ("\u{2067}", "\u{2069}"),
        Bidi::Override(Direction::LeftToRight) => ("\u{2066}\u{202d}", "\u{202c}\u{2069}"),
        Bidi::Override(Direction::RightToLeft) => ("\u{2067}\u{202e}", "\u{202c}\u{2069}"),
    }
}

#[derive(Default)]
pub(super) struct StandIn {
    text: String,
    /// For each byte and for the end, its offset in the document.
    origins: Vec<u32>,
    spans: Vec<Span>,
    styles: Vec<TextStyle>,
}

impl StandIn {
    /// `None` if `source` can be shaped as it is.
    pub fn of(source: StyledText, document: &Document, fonts: &mut Fonts) -> Option<Self> {
        let range = source.range();
        let (objects, embeddings) =
            (document.objects_in(range.clone()), document.embeddings_in(range.clone()));
        let rtl = Some(Direction::RightToLeft);
        let is_rtl =
            |bidi| bidi == Bidi::Isolate(rtl) || bidi == Bidi::Override(Direction::RightToLeft);
        let has_directions = source.direction == rtl
            || embeddings.iter().any(|own| is_rtl(own.bidi))
            || ((source.direction.is_some() || !embeddings.is_empty())
                && word_cache::turns(source.text));
        let is_changed = |span: &Span| {
            span.style_in(source.styles).marks.has_any(Style::SMALL_CAPS | Style::UNBROKEN)
        };
        if objects.is_empty() && !has_directions && !source.spans.iter().any(is_changed) {
            return None;
        }
        let mut own = Self::default();
        let mut objects = objects.iter().peekable();
        let mut embeddings = embeddings.iter().filter(|_| has_directions).peekable();
        let mut open: Vec<(usize, &str)> = Vec::new();
        let first = source
            .direction
            .filter(|_| has_directions)
            .map(|own| if Some(own) == rtl { '\u{200f}' } else { '\u{200e}' });
        own.push(first, range.start, source.style_at(0));
        let mut at = range.start;
        while let Some(c) = source.text.get(at - range.start..).and_then(|rest| rest.chars().next())
        {
            let style = source.style_at(at - range.start);
            while let Some(embedding) = embeddings.next_if(|own| own.range.start <= at) {
                let (opener, closer) = controls(embedding.bidi);
                own.push(opener.chars(), at, style);
                open.push((embedding.range.end, closer));
            }
            let object = objects.next_if(|own| own.range.start <= at);
            match c {
                _ if object.is_some() => {
                    let follows_one =
                        own.styles.last().is_some_and(|last| last.marks.contains(Style::OBJECT));
                    own.push(follows_one.then_some(BREAK), at, style);
                    own.push([OBJECT], at, style.with(Style::OBJECT));
                }
                ' ' if style.marks.contains(Style::UNBROKEN) => own.push(['\u{a0}'], at, style),
                _ if style.marks.contains(Style::SMALL_CAPS)
                    && c.is_lowercase()
                    && !fonts.has_small_capital(c, style) =>
                {
                    let size = Some(Em::new(SMALL_CAPITAL * style.size.map_or(1.0, Em::get)));
                    own.push(
                        crate::platform::uppercase(c.encode_utf8(&mut [0; 4])).chars(),
                        at,
                        TextStyle { size, ..style },
                    );
                }
                // A mark stays in the style of its letter.
                '\u{300}'..='\u{36f}' => {
                    own.push([c], at, own.styles.last().copied().unwrap_or(style))
                }
                _ => own.push([c], at, style),
            }
            at = object.map_or(at + c.len_utf8(), |object| object.range.end.min(range.end));
            while let Some((_, closer)) = open.pop_if(|(end, _)| *end <= at) {
                own.push(closer.chars(), at, style);
            }
        }
        own.origins.push(range.end as u32);
        Some(own)
    }

    fn push(&mut self, text: impl IntoIterator<Item = char>, origin: usize, style: TextStyle) {
        let start = self.text.len();
        self.text.extend(text);
        self.origins.resize(self.text.len(), origin as u32);
        match self.spans.last_mut() {
            _ if start == self.text.len() => {}
            Some(last) if self.styles.last() == Some(&style) => last.range.end = self.text.len(),
            _ => {
                self.spans.push(Span {
                    range: start..self.text.len(),
                    style: self.styles.len() as u32,
                    link: None,
                });
                self.styles.push(style);
            }
        }
    }

    pub fn styled<'a>(&'a self, source: StyledText<'a>) -> StyledText<'a> {
        StyledText {
            text: &self.text,
            start: 0,
            spans: &self.spans,
            styles: &self.styles,
            block_size: 1.0,
            ..source
        }
    }

    /// Makes `shaped`, which is of this text, the document's.
    pub fn restore(
        &self,
        shaped: &ShapedText,
        source: StyledText,
        document: &Document,
    ) -> ShapedText {
        let origin = |range: Range<usize>| self.origins[range.start]..self.origins[range.end];
        let mut out = ShapedText { is_rtl: shaped.is_rtl, ..ShapedText::default() };
        for word in &shaped.words {
            let Range { start, end } = origin(word.range.clone());
            let (mut word, first, mut gained) = (word.clone(), out.glyphs.len(), 0.0);
            for glyph in &shaped.glyphs[word.glyphs_with_hyphen()] {
                let cluster = origin(glyph.cluster.start as usize..glyph.cluster.end as usize);
                let object = document
                    .object_at(cluster.start as usize)
                    .filter(|_| glyph.style.contains(Style::OBJECT));
                let glyph = Glyph { cluster, x: glyph.x + gained, ..glyph.clone() };
                match object.map(|object| document.drawing_of(object)) {
                    Some(drawing) => {
                        // A picture has its size wherever it is, and a formula that of its text.
                        let size = if drawing.is_picture() {
                            source.block_size.recip()
                        } else {
                            glyph.scale
                        };
                        gained += drawing.width * size - glyph.advance;
                        word.reach =
                            word.reach.union(push_drawing(drawing, size, glyph, &mut out.glyphs));
                        word.max_share = word.max_share.min(drawing.max_share);
                    }
                    None if glyph.cluster.is_empty() && glyph.advance == 0.0 => {}
                    None => out.glyphs.push(glyph),
                }
            }
            word.glyphs = first..out.glyphs.len() - usize::from(word.hyphen > 0.0);
            (word.range, word.width) = (start as usize..end as usize, word.width + gained);
            out.words.extend((start < end).then_some(word));
        }
        out
    }
}

/// Its first part takes the width of it all, and the others are drawn back from there.
fn push_drawing(drawing: &Drawing, size: f32, place: Glyph, out: &mut Vec<Glyph>) -> Reach {
    let (width, drop) =
        (drawing.width * size, if drawing.is_picture() { 0.0 } else { place.shift.1 });
    let style = place.style.without(Style::CODE);
    out.extend(drawing.parts.iter().enumerate().map(|(index, part)| {
        let (source, [x, y], scale) = match *part {
            Part::Picture(image) => (
                GlyphSource::Picture(image),
                [0.0, drawing.descent],
                drawing.ascent + drawing.descent,
            ),
            Part::Glyph { id, at, size } => (GlyphSource::of_formula(id), at, size),
            Part::Stroke { from, to, thickness } => (
                GlyphSource::stroke([0, 1].map(|axis| (to[axis] - from[axis]) / thickness)),
                from,
                thickness,
            ),
        };
        let (passed, advance) = if index == 0 { (0.0, width) } else { (width, 0.0) };
        let (shift, cluster) = ((x * size - passed, y * size + drop), place.cluster.clone());
        Glyph {
            source,
            cluster,
            x: place.x + passed,
            advance,
            shift,
            scale: scale * size,
            style,
            optical: [0; 2],
        }
    }));
    Reach { above: drawing.ascent * size - drop, below: drawing.descent * size + drop }
}
