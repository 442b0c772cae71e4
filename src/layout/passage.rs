//! A passage as it is laid out, and finding places in it.

use std::ops::Range;

use super::block::Typesetter;
use super::shape::{ShapedText, Source};
use super::wrap::{Room, Row, Scratch};
use super::{Fonts, GlyphSource};
use crate::document::Style;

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
}

impl Glyph {
    pub fn missing(face: super::FaceId) -> Self {
        let source = GlyphSource::Font { face, glyph: 0 };
        Self {
            source,
            cluster: 0..0,
            x: 0.0,
            advance: 0.0,
            shift: (0.0, 0.0),
            scale: 1.0,
            style: Style::PLAIN,
        }
    }
}

/// Lengths are in em of the body text.
#[derive(Debug, Clone)]
pub(crate) struct Line {
    /// Without the spaces at either end.
    pub range: Range<usize>,
    pub glyphs: Range<usize>,
    /// From the column's left edge.
    pub x: f64,
    /// How far it starts from where its paragraph's lines do.
    pub indent: f64,
    pub width: f64,
    /// From the passage's top.
    pub top: f64,
    pub height: f64,
    /// Its size as a share of the body text's.
    pub scale: f64,
}

impl Line {
    pub fn bottom(&self) -> f64 {
        self.top + self.height
    }
}

/// Something drawn behind a passage's text. Lengths are as in a [`Line`].
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Ornament {
    pub rect: kurbo::Rect,
    /// How much of the text's colour it takes.
    pub strength: f64,
}

/// A passage wrapped to a column. It has at least one line.
#[derive(Debug, Default)]
pub(crate) struct Passage {
    pub range: Range<usize>,
    pub is_rtl: bool,
    /// From the previous passage's bottom to this one's top, in em of the body text.
    pub gap_before: f64,
    pub height: f64,
    /// In the order of the text.
    pub lines: Vec<Line>,
    pub glyphs: Vec<Glyph>,
    pub ornaments: Vec<Ornament>,
    /// The document's image that fills its one line.
    pub image: Option<u32>,
}

fn distance(range: Range<f64>, to: f64) -> f64 {
    (range.start - to).max(to - range.end).max(0.0)
}

impl Passage {
    /// Adds lines from `(left, top)` down, set at `scale`.
    pub(super) fn push_rows(
        &mut self,
        rows: Vec<Row>,
        (left, mut top): (f64, f64),
        scale: f64,
        height: f64,
    ) {
        self.lines.reserve(rows.len());
        for Row { range, glyphs, x, indent, width } in rows {
            let (x, width) = (left + f64::from(x) * scale, f64::from(width) * scale);
            self.lines.push(Line {
                range,
                glyphs,
                x,
                indent: f64::from(indent) * scale,
                width,
                top,
                height,
                scale,
            });
            top += height;
        }
        self.height = self.height.max(top);
    }

    pub(super) fn shift(&mut self, across: f64, down: f64) {
        for line in &mut self.lines {
            (line.x, line.top) = (line.x + across, line.top + down);
        }
        self.ornaments
            .iter_mut()
            .for_each(|ornament| ornament.rect = ornament.rect + kurbo::Vec2::new(across, down));
        self.height += down;
    }

    /// The line that holds `offset`. The spaces after a line belong to it.
    pub fn line_of(&self, offset: usize) -> &Line {
        &self.lines[self.lines.partition_point(|line| line.range.start <= offset).saturating_sub(1)]
    }

    pub fn glyphs_of(&self, line: &Line) -> &[Glyph] {
        &self.glyphs[line.glyphs.clone()]
    }

    /// The glyph nearest to `x`, which is in the line's em from its left edge.
    pub fn glyph_near(&self, line: &Line, x: f64) -> Option<&Glyph> {
        let away =
            |glyph: &Glyph| distance(f64::from(glyph.x)..f64::from(glyph.x + glyph.advance), x);
        self.glyphs_of(line).iter().min_by(|a, b| away(a).total_cmp(&away(b)))
    }

    /// The stretches of `line` that show `range`, in its em from its left edge. Bidi text can
    /// give several.
    pub fn extents(&self, line: &Line, range: &Range<usize>) -> Vec<Range<f64>> {
        let is_within = |glyph: &Glyph| {
            (glyph.cluster.start as usize) < range.end && glyph.cluster.end as usize > range.start
        };
        let runs = self.glyphs_of(line).chunk_by(|a, b| is_within(a) == is_within(b));
        runs.filter(|run| is_within(&run[0])).map(extent).collect()
    }
}

/// From the left of the first glyph to the right of the last.
pub(crate) fn extent(glyphs: &[Glyph]) -> Range<f64> {
    let left = glyphs.first().map_or(0.0, |glyph| glyph.x);
    let right = glyphs.last().map_or(0.0, |glyph| glyph.x + glyph.advance);
    f64::from(left)..f64::from(right)
}

/// One line of text that is not part of a document.
#[derive(Debug, Clone, Default)]
pub(crate) struct Label {
    pub glyphs: Vec<Glyph>,
    /// In em.
    pub width: f64,
}

impl Label {
    pub fn new(text: &str, style: Style, fonts: &mut Fonts) -> Self {
        let text =
            text.replace(|c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}'), " ");
        let mut shaped = ShapedText::new(
            Source { text: &text, start: 0, spans: &[], style, hyphenates: false },
            fonts,
        );
        let room = Room::plain(shaped.width() * 1.01 + 1.0);
        let mut glyphs = Vec::new();
        let rows = shaped.wrap(
            room,
            &mut Typesetter { text: &text, fonts, scratch: &mut Scratch::default() },
            &mut glyphs,
        );
        Self { glyphs, width: f64::from(rows[0].width) }
    }
}
