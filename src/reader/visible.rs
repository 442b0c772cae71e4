//! The lines that are on screen, and where.

use std::{ops::Range, sync::Arc};

use kurbo::{Point, Rect, Vec2};

use super::flow::{Anchor, Flow, Placed};
use super::geometry::Geometry;
use crate::camera::Thumb;
use crate::layout::{Glyph, Line, Passage};
use crate::{Document, Style};

/// A line that is higher than this many of its em holds a picture or a large formula.
const TALL_EM: f64 = 3.0;

/// A line on screen, in logical pixels.
#[derive(Debug, Clone)]
pub(super) struct VisibleLine {
    pub passage: Arc<Passage>,
    index: usize,
    pub rect: Rect,
    /// The left and right edges of its column.
    pub column: (f64, f64),
    pub size: f64,
    pub opacity: f64,
    /// Under a lens, its words, each set by itself.
    pub pieces: Vec<Piece>,
}

#[derive(Debug, Clone)]
pub(super) struct Piece {
    /// Among its line's.
    pub glyphs: Range<usize>,
    /// From left to right.
    pub span: Range<f64>,
    pub size: f64,
}

impl VisibleLine {
    pub fn line(&self) -> &Line {
        &self.passage.lines[self.index]
    }

    pub fn glyphs(&self) -> &[Glyph] {
        self.passage.glyphs_of(self.line())
    }

    pub fn baseline(&self) -> f64 {
        self.rect.center().y + self.line().baseline * self.size
    }

    /// The images on it, and their boxes.
    pub fn pictures(&self) -> impl Iterator<Item = (u32, Rect)> {
        self.passage.pictures_of(self.line()).map(|(index, own)| {
            let [x0, x1] = [own.x0, own.x1].map(|x| self.screen_x(x, own.center().x));
            let [y0, y1] = [own.y0, own.y1].map(|y| self.baseline() + y * (x1 - x0) / own.width());
            (index, Rect { x0, y0, x1, y1 })
        })
    }

    /// Whether `offset` is in it, or at its end.
    pub fn holds(&self, offset: usize) -> bool {
        (self.line().range.start..=self.line().range.end).contains(&offset)
    }

    /// The screen x of a point `x` em along it. Under a lens, that is in the word at `inside`.
    pub fn screen_x(&self, x: f64, inside: f64) -> f64 {
        let left = |piece: &Piece| f64::from(self.glyphs()[piece.glyphs.start].x);
        match self.pieces.iter().rfind(|piece| inside >= left(piece)).or(self.pieces.first()) {
            Some(piece) => piece.span.start + (x - left(piece)) * piece.size,
            None => self.rect.x0 + x * self.size,
        }
    }

    /// The stretches of it that show `range`, from left to right, each as high as the line.
    pub fn rects(&self, range: &Range<usize>) -> impl Iterator<Item = Rect> {
        // Words with no space between them share an edge.
        const INSET_EM: f64 = 0.001;
        self.passage.extents(self.line(), range).into_iter().map(|Range { start, end }| Rect {
            x0: self.screen_x(start, start + INSET_EM),
            x1: self.screen_x(end, end - INSET_EM),
            ..self.rect
        })
    }

    /// The start of the character nearest to `x`.
    pub fn offset_near(&self, x: f64) -> usize {
        let glyph = self.passage.glyph_near(self.line(), (x - self.rect.x0) / self.size);
        glyph.map_or(self.line().range.start, |glyph| glyph.cluster.start as usize)
    }

    /// The boundary between graphemes that is nearest to `x`.
    pub fn caret_near(&self, x: f64, document: &Document) -> usize {
        let (own, x) = (&self.line().range, (x - self.rect.x0) / self.size);
        let Some(glyph) = self.passage.glyph_near(self.line(), x) else {
            return if x * self.size < self.rect.width() / 2.0 { own.start } else { own.end };
        };
        let is_after = (x > f64::from(glyph.x + glyph.advance / 2.0))
            != glyph.style.contains(Style::RIGHT_TO_LEFT);
        let (start, last) =
            (glyph.cluster.start as usize, (glyph.cluster.end as usize).saturating_sub(1));
        if is_after { document.grapheme_at(last).end } else { document.grapheme_at(start).start }
    }
}

#[derive(Debug, Clone, Default)]
pub(super) struct VisibleLines {
    /// In the order of the text.
    pub lines: Vec<VisibleLine>,
    /// Boxes behind the text, each with the share of the text's colour that it takes.
    pub ornaments: Vec<(Rect, f64)>,
}

impl VisibleLines {
    pub fn new(flow: &mut Flow, anchor: Anchor, heights: &Range<f64>, edge_opacity: f64) -> Self {
        let geometry = flow.geometry;
        let mut visible = Self::default();
        if geometry.column.area() <= 0.0 || flow.layout.document().text().is_empty() {
            return visible;
        }
        let (top, bottom) = (geometry.to_flow(heights.start), geometry.to_flow(heights.end));
        let anchored = flow.place(anchor);
        let mut placed = flow.walk(anchored, top);
        loop {
            visible.push(flow, &placed, heights, edge_opacity);
            let has_room = flow.height_in(&placed, placed.passage.height) < bottom;
            let Some(next) = has_room.then(|| flow.next(&placed)).flatten() else { return visible };
            placed = next;
        }
    }

    fn push(&mut self, flow: &Flow, placed: &Placed, heights: &Range<f64>, edge_opacity: f64) {
        let (geometry, passage) = (flow.geometry, &placed.passage);
        let screen_y = |y: f64| geometry.to_screen(flow.height_in(placed, y));
        let screen_x = |x: f64| geometry.column.x0 + x * geometry.font_size;
        let middle = geometry.measure.width / 2.0;
        let centered_x = |x: f64, shrink: f64| screen_x(middle + (x - middle) * shrink);
        let scale_and_fade = |y| geometry.projection.scale_and_fade(y - geometry.reading_height);
        for (index, line) in passage.lines.iter().enumerate() {
            let (top, bottom) = (screen_y(line.top), screen_y(line.bottom()));
            if bottom <= heights.start + 1e-6 || top >= heights.end - 1e-6 {
                continue;
            }
            let (mut shrink, mut fade) = scale_and_fade((top + bottom) / 2.0);
            if line.height > TALL_EM.max(geometry.measure.line_height + 1.0) * line.scale {
                // It keeps its shape, and is bright while any of it is in the middle.
                shrink = (bottom - top) / (line.height * geometry.font_size);
                fade = scale_and_fade(geometry.reading_height.max(top).min(bottom)).1;
            }
            let width = line.width * geometry.font_size * shrink;
            let drawn_in = line.indent * (1.0 - shrink);
            let left = if geometry.projection.shrinks_to_middle() {
                centered_x(line.x, shrink)
            } else if passage.is_rtl {
                screen_x(line.x + line.width + drawn_in) - width
            } else {
                screen_x(line.x - drawn_in)
            };
            self.lines.push(VisibleLine {
                passage: passage.clone(),
                index,
                rect: Rect::new(left, top, left + width, bottom),
                column: (geometry.column.x0, geometry.column.x1),
                size: geometry.font_size * line.scale * shrink,
                opacity: 1.0 + (edge_opacity - 1.0) * fade,
                pieces: Vec::new(),
            });
        }
        self.ornaments.extend(passage.ornaments.iter().map(|ornament| {
            let Rect { x0, y0, x1, y1 } = ornament.rect;
            let (top, bottom) = (screen_y(y0), screen_y(y1));
            let [left, right] = [x0, x1].map(|x| match geometry.projection.shrinks_to_middle() {
                // As wide as the largest line beside it needs.
                true => {
                    centered_x(x, scale_and_fade(geometry.reading_height.max(top).min(bottom)).0)
                }
                false => screen_x(x),
            });
            (Rect::new(left, top, right, bottom), ornament.strength)
        }));
    }

    /// Moves them to the right.
    pub fn shift(&mut self, by: f64) {
        for line in &mut self.lines {
            line.rect = line.rect + Vec2::new(by, 0.0);
            line.column = (line.column.0 + by, line.column.1 + by);
        }
        self.ornaments.iter_mut().for_each(|(rect, _)| *rect = *rect + Vec2::new(by, 0.0));
    }

    /// Leaves only what is at these heights.
    pub fn cut_ornaments(&mut self, heights: &Range<f64>) {
        self.ornaments.retain_mut(|(rect, _)| {
            (rect.y0, rect.y1) = (rect.y0.max(heights.start), rect.y1.min(heights.end));
            rect.height() > 1e-3
        });
    }

    /// From the start of the first line to the end of the last.
    pub fn range(&self) -> Option<Range<usize>> {
        Some(self.lines.first()?.line().range.start..self.lines.last()?.line().range.end)
    }

    /// The lines that show some of `range`.
    pub fn lines_in(&self, range: &Range<usize>) -> impl Iterator<Item = &VisibleLine> {
        let first = self.lines.partition_point(|line| line.line().range.end <= range.start);
        self.lines[first..].iter().take_while(|line| line.line().range.start < range.end)
    }

    /// The stretches of lines that show `range`.
    pub fn rects(&self, range: &Range<usize>) -> impl Iterator<Item = (&VisibleLine, Rect)> {
        self.lines_in(range).flat_map(|line| line.rects(range).map(move |rect| (line, rect)))
    }

    /// The line at the height of `point`, or the nearest, in the nearest column.
    pub fn line_near(&self, point: Point) -> Option<&VisibleLine> {
        let away = |line: &VisibleLine| {
            let Rect { x0, y0, x1, y1 } = line.rect;
            // A line's bottom edge belongs to the next line.
            let outside = |from: f64, to: f64, at: f64| (from - at).max(at - to).max(0.0);
            let column = outside(line.column.0, line.column.1, point.x);
            (column, outside(y0, y1 - 1e-9, point.y), outside(x0, x1, point.x))
        };
        self.lines
            .iter()
            .min_by(|a, b| away(a).partial_cmp(&away(b)).unwrap_or(std::cmp::Ordering::Equal))
    }

    /// The character at `point`, if there is one.
    pub fn offset_at(&self, point: Point) -> Option<usize> {
        let line = self.line_near(point)?;
        line.rect.inflate(2.0, 0.0).contains(point).then(|| line.offset_near(point.x))
    }

    /// An offset in the link at `point`.
    pub fn link_at(&self, point: Point, document: &Document) -> Option<usize> {
        // A note's mark is a small thing to hit.
        let near = [0.0, -5.0, 5.0].map(|aside| self.offset_at(point + (aside, 0.0)));
        near.into_iter().flatten().find(|&offset| document.link_at(offset).is_some())
    }

    /// How far through a text of `length` bytes the view is, from 0 to 1, by what lies before
    /// the reading position and what is still to come.
    pub fn thumb(&self, geometry: &Geometry, offset: usize, length: usize) -> Thumb {
        let last = if geometry.projection.is_uniform() {
            let is_whole = |line: &&VisibleLine| line.rect.y1 <= geometry.column.y1 + 0.5;
            self.lines.iter().rfind(is_whole).or(self.lines.first())
        } else {
            self.line_near(Point::new(0.0, geometry.reading_height))
        };
        let to_come = length - last.map_or(offset, |line| line.line().range.end).min(length);
        let is_at_start = self.lines.first().is_some_and(|line| {
            offset <= line.line().range.start && line.passage.range.start == 0 && line.index == 0
        });
        let before = if is_at_start { 0 } else { offset };
        thumb(before, to_come, length)
    }
}

/// For a view with this many of a text's `length` bytes before it, and this many after.
pub(super) fn thumb(before: usize, to_come: usize, length: usize) -> Thumb {
    let outside = (before + to_come) as f64;
    if outside == 0.0 {
        return Thumb { position: 0.0, share: 1.0 };
    }
    let share = (1.0 - outside / length as f64).clamp(0.0, 0.99);
    Thumb { position: before as f64 / outside, share }
}
