//! A passage as it is laid out, and finding places in it.

use std::ops::Range;

use kurbo::Rect;

use crate::document::Style;
use crate::layout::{breaking::Breaks, fonts::GlyphSource, shaping::Glyph};

pub(super) const RULE_EM: f64 = 0.05;
/// Where the baseline of a line of text is, in its em below its middle. It centres Inter's capitals.
pub(crate) const BASELINE_EM: f64 = 0.364;

/// The column, in em of the body text.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Measure {
    pub width: f64,
    pub line_height: f64,
    pub justify: bool,
    pub breaks: Breaks,
    /// The margin that punctuation may hang in.
    pub overhang: f64,
    /// Whether a paragraph that follows another has an indent instead of a gap.
    pub indents_paragraphs: bool,
    /// The size that letters are tuned to, in logical pixels.
    pub tuned_size: Option<f64>,
    /// The height of a page, which pictures and formulas shrink to. It is infinite in a scroll.
    pub page_height: f64,
}

impl Measure {
    pub const fn plain(width: f64, line_height: f64) -> Self {
        Self {
            width,
            line_height,
            justify: false,
            breaks: Breaks::Best,
            overhang: 0.0,
            indents_paragraphs: false,
            tuned_size: None,
            page_height: f64::INFINITY,
        }
    }
}

/// Lengths are in em of the body text.
#[derive(Debug, Clone, Default)]
pub(crate) struct Line {
    /// Without the spaces at either end.
    pub range: Range<usize>,
    pub glyphs: Range<usize>,
    /// From the column's left edge.
    pub x: f64,
    /// How far its start is from the point that a fisheye shrinks it toward.
    pub indent: f64,
    pub width: f64,
    /// From the passage's top.
    pub top: f64,
    pub height: f64,
    /// Its size as a share of the body text's.
    pub scale: f64,
    /// In its own em, below its middle.
    pub baseline: f64,
    /// Its place on the optical axis, from -1 to 1.
    pub optical: f32,
}

impl Line {
    pub fn bottom(&self) -> f64 {
        self.top + self.height
    }
}

/// Something drawn behind a passage's text. Lengths are as in a [`Line`].
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Ornament {
    pub rect: Rect,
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
    pub has_pictures: bool,
    pub is_heading: bool,
    /// Whether it is a table's row that fits on a page. The lines of all else are one below another.
    pub stays_whole: bool,
    /// For a table's row: whether it has had to shrink or be stacked, and a column that is wide
    /// enough to read it with ease.
    pub is_cramped: bool,
    pub easy_width: f64,
}

fn distance(range: Range<f64>, to: f64) -> f64 {
    (range.start - to).max(to - range.end).max(0.0)
}

impl Passage {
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
        &self.lines[self.line_index(offset)]
    }

    pub fn line_index(&self, offset: usize) -> usize {
        self.lines.partition_point(|line| line.range.start <= offset).saturating_sub(1)
    }

    pub fn glyphs_of(&self, line: &Line) -> &[Glyph] {
        &self.glyphs[line.glyphs.clone()]
    }

    /// The images on `line`, each with its box in the line's em from the left end of the baseline.
    pub fn pictures_of(&self, line: &Line) -> impl Iterator<Item = (u32, Rect)> {
        let glyphs = if self.has_pictures { self.glyphs_of(line) } else { &[] };
        glyphs.iter().filter_map(|glyph| {
            let GlyphSource::Picture(index) = glyph.source else { return None };
            let [left, bottom, width, height] =
                [glyph.x, glyph.shift.1, glyph.advance, glyph.scale].map(f64::from);
            Some((index, Rect::new(left, bottom - height, left + width, bottom)))
        })
    }

    /// Moves the lines from `first` on within `room`, so that `lean` of what each leaves is on its left.
    pub(super) fn align(&mut self, first: usize, room: Range<f64>, lean: f64) {
        let from_start = if self.is_rtl { 1.0 - lean } else { lean };
        for line in &mut self.lines[first..] {
            line.x = room.start + (room.end - room.start - line.width) * lean;
            line.indent = -line.width * from_start;
        }
    }

    /// Only what shows `range`, which is on one line.
    pub fn excerpt(&self, range: &Range<usize>) -> Self {
        let line = self.line_of(range.start);
        let is_own = |glyph: &&Glyph| {
            glyph.cluster.start as usize == range.start && !glyph.style.contains(Style::ANNOTATION)
        };
        let mut glyphs: Vec<Glyph> = self.glyphs_of(line).iter().filter(is_own).cloned().collect();
        let Range { start, end } = extent(&glyphs);
        glyphs.iter_mut().for_each(|glyph| glyph.x -= start as f32);
        let line = Line {
            range: range.clone(),
            glyphs: 0..glyphs.len(),
            width: (end - start) * line.scale,
            ..line.clone()
        };
        Self { lines: vec![line], glyphs, has_pictures: self.has_pictures, ..Self::default() }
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
        let extents = runs.filter(|run| is_within(&run[0])).map(|run| {
            let Range { start, end } = extent(run);
            let before = range.start.saturating_sub(run[0].cluster.start as usize);
            let after = (run[run.len() - 1].cluster.end as usize).saturating_sub(range.end);
            start + run[0].width_of(before)..end - run[run.len() - 1].width_of(after)
        });
        extents.collect()
    }
}

/// From the left of the first glyph to the right of the last.
pub(crate) fn extent(glyphs: &[Glyph]) -> Range<f64> {
    let left = glyphs.first().map_or(0.0, |glyph| glyph.x);
    let right = glyphs.last().map_or(0.0, |glyph| glyph.x + glyph.advance);
    f64::from(left)..f64::from(right)
}
