//! The lines that are on screen, and where.

use std::{ops::Range, sync::Arc};

use kurbo::{Point, Rect};

use super::flow::{Anchor, Flow, Placed};
use super::geometry::Geometry;
use crate::camera::Thumb;
use crate::layout::{Line, Passage};
use crate::{Document, Style};

/// Where a line's baseline is, in its em below the middle of its box. It centres Inter's capitals.
pub(super) const BASELINE_EM: f64 = 0.364;

/// A line on screen, in logical pixels.
#[derive(Debug, Clone)]
pub(super) struct ViewLine {
    pub passage: Arc<Passage>,
    index: usize,
    pub rect: Rect,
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

impl ViewLine {
    pub fn line(&self) -> &Line {
        &self.passage.lines[self.index]
    }

    pub fn baseline(&self) -> f64 {
        self.rect.center().y + BASELINE_EM * self.size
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
pub(super) struct View {
    /// In the order of the text.
    pub lines: Vec<ViewLine>,
    /// Boxes behind the text, each with the share of the text's colour that it takes.
    pub ornaments: Vec<(Rect, f64)>,
}

impl View {
    pub fn new(flow: &mut Flow, anchor: Anchor, edge_opacity: f64) -> Self {
        let geometry = flow.geometry;
        let mut view = Self::default();
        if geometry.column.area() <= 0.0 || flow.layout.document().text().is_empty() {
            return view;
        }
        let (top, bottom) = (geometry.to_flow(0.0), geometry.to_flow(geometry.viewport.height()));
        let anchored = flow.place(anchor);
        let mut placed = flow.walk(anchored, top);
        loop {
            view.push(flow, &placed, edge_opacity);
            match (flow.height_in(&placed, placed.passage.height) < bottom)
                .then(|| flow.next(&placed))
            {
                Some(Some(next)) => placed = next,
                _ => return view,
            }
        }
    }

    fn push(&mut self, flow: &Flow, placed: &Placed, edge_opacity: f64) {
        let (geometry, passage) = (flow.geometry, &placed.passage);
        let screen_y = |y: f64| geometry.to_screen(flow.height_in(placed, y));
        let screen_x = |x: f64| geometry.column.x0 + x * geometry.font_size;
        for (index, line) in passage.lines.iter().enumerate() {
            let (top, bottom) = (screen_y(line.top), screen_y(line.bottom()));
            if bottom <= 1e-6 || top >= geometry.viewport.height() - 1e-6 {
                continue;
            }
            let (mut shrink, mut falloff) = fisheye_at(geometry, (top + bottom) / 2.0);
            if passage.image.is_some() {
                // It keeps its shape, and is bright while any of it is in the middle.
                shrink = (bottom - top) / (line.height * geometry.font_size);
                falloff = fisheye_at(geometry, geometry.reading_height().max(top).min(bottom)).1;
            }
            // A line shrinks toward the edge where it starts.
            let width = line.width * geometry.font_size * shrink;
            let drawn_in = line.indent * (1.0 - shrink);
            let left = if passage.is_rtl {
                screen_x(line.x + line.width + drawn_in) - width
            } else {
                screen_x(line.x - drawn_in)
            };
            self.lines.push(ViewLine {
                passage: passage.clone(),
                index,
                rect: Rect::new(left, top, left + width, bottom),
                size: geometry.font_size * line.scale * shrink,
                opacity: 1.0 + (edge_opacity - 1.0) * falloff,
                pieces: Vec::new(),
            });
        }
        self.ornaments.extend(passage.ornaments.iter().map(|ornament| {
            let Rect { x0, y0, x1, y1 } = ornament.rect;
            (Rect::new(screen_x(x0), screen_y(y0), screen_x(x1), screen_y(y1)), ornament.strength)
        }));
    }

    /// The stretches of lines that show `range`, each as high as its line.
    pub fn boxes<'a>(
        &'a self,
        range: &'a Range<usize>,
    ) -> impl Iterator<Item = (&'a ViewLine, Rect)> {
        let first = self.lines.partition_point(|line| line.line().range.end <= range.start);
        self.lines[first..].iter().take_while(|line| line.line().range.start < range.end).flat_map(
            move |line| {
                let x = move |at: f64| line.rect.x0 + at * line.size;
                line.passage.extents(line.line(), range).into_iter().map(move |span| {
                    (line, Rect { x0: x(span.start), x1: x(span.end), ..line.rect })
                })
            },
        )
    }

    /// The line at the height of `point`, or the nearest.
    pub fn line_near(&self, point: Point) -> Option<&ViewLine> {
        let away = |line: &ViewLine| {
            let Rect { x0, y0, x1, y1 } = line.rect;
            // A line's bottom edge belongs to the next line.
            let outside = |from: f64, to: f64, at: f64| (from - at).max(at - to).max(0.0);
            (outside(y0, y1 - 1e-9, point.y), outside(x0, x1, point.x))
        };
        self.lines
            .iter()
            .min_by(|a, b| away(a).partial_cmp(&away(b)).unwrap_or(std::cmp::Ordering::Equal))
    }

    /// How far through a text of `length` bytes the view is, from 0 to 1, by what lies before
    /// the reading position and what is still to come.
    pub fn thumb(&self, geometry: &Geometry, offset: usize, length: usize) -> Thumb {
        let last = match geometry.fisheye {
            Some(_) => self.line_near(Point::new(0.0, geometry.reading_height())),
            None => self
                .lines
                .iter()
                .rfind(|line| line.rect.y1 <= geometry.column.y1 + 0.5)
                .or(self.lines.first()),
        };
        let to_come = length - last.map_or(offset, |line| line.line().range.end).min(length);
        let before = if self.lines.first().is_some_and(|line| {
            offset <= line.line().range.start && line.passage.range.start == 0 && line.index == 0
        }) {
            0
        } else {
            offset
        };
        let outside = (before + to_come) as f64;
        if outside == 0.0 {
            return Thumb { position: 0.0, share: 1.0 };
        }
        Thumb {
            position: before as f64 / outside,
            share: (1.0 - outside / length as f64).clamp(0.0, 0.99),
        }
    }
}

/// The share of the centre size at a screen height, and how far the fisheye has fallen off there.
fn fisheye_at(geometry: &Geometry, y: f64) -> (f64, f64) {
    let distance = y - geometry.reading_height();
    geometry
        .fisheye
        .as_ref()
        .map_or((1.0, 0.0), |fisheye| (fisheye.scale(distance), fisheye.falloff(distance)))
}
