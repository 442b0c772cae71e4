//! A document's lines under a camera.

use std::{ops::Range, sync::Arc};

use kurbo::{Affine, Point, Rect, Shape};

use super::shape::from_unit_square;
use crate::layout::{Fonts, Line, Passage};
use crate::paint::{GlyphPainter, Inks, Quality, TextPen, flatten};
use crate::{Color, Frame, Style};

/// Larger text, in device pixels, needs its glyphs clipped.
const MAX_STYLED_PX: f64 = 256.0;

/// Some of the lines of a passage.
#[derive(Debug)]
pub(super) struct Fragment {
    pub passage: Arc<Passage>,
    pub lines: Range<usize>,
    /// The passage's top, in em from the column's.
    pub top: f64,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct PlacedLine<'a> {
    pub passage: &'a Passage,
    pub line: &'a Line,
    /// In em of the column.
    pub rect: Rect,
}

impl PlacedLine<'_> {
    /// From its own em, at the left end of its baseline, to the column's.
    pub fn pen(self) -> Affine {
        let baseline = self.rect.center().y + self.line.baseline * self.line.scale;
        Affine::scale(self.line.scale).then_translate((self.rect.x0, baseline).into())
    }
}

impl Fragment {
    pub fn whole(passage: Arc<Passage>, top: f64) -> Self {
        Self { lines: 0..passage.lines.len(), passage, top }
    }

    pub fn placed_lines(&self) -> impl Iterator<Item = PlacedLine<'_>> {
        self.passage.lines[self.lines.clone()].iter().map(|line| {
            let rect =
                Rect::from_origin_size((line.x, self.top + line.top), (line.width, line.height));
            PlacedLine { passage: &self.passage, line, rect }
        })
    }
}

/// All are opaque.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Colors {
    pub background: Color,
    pub text: Color,
    pub accent: Color,
}

pub(super) fn fill(frame: &mut Frame, rect: Rect, to_device: Affine, color: Color) {
    if let [_, 0.0, 0.0, ..] = to_device.as_coeffs() {
        frame.fill_box(to_device.transform_rect_bbox(rect), color);
    } else {
        let polygon = flatten::filled(rect.to_path(0.0).elements(), to_device, frame.bounds());
        frame.fill_path(&polygon, color);
    }
}

pub(super) struct FragmentPainter<'a> {
    pub glyphs: &'a mut GlyphPainter,
    pub fonts: &'a Fonts,
    pub quality: Quality,
    pub inks: Inks,
    /// The images that it has come to, each with its transform. They are painted together.
    pub images: Vec<(u32, Affine)>,
}

impl FragmentPainter<'_> {
    /// Ornaments stay within `column`.
    pub fn paint(
        &mut self,
        frame: &mut Frame,
        fragments: &[Fragment],
        column: Rect,
        to_device: Affine,
    ) {
        let seen = frame.bounds();
        let is_seen =
            |rect: Rect| to_device.transform_rect_bbox(rect.inflate(1.0, 1.0)).overlaps(seen);
        for fragment in fragments {
            for ornament in &fragment.passage.ornaments {
                let rect = (ornament.rect + kurbo::Vec2::new(0.0, fragment.top)).intersect(column);
                fill(frame, rect, to_device, self.inks.text.faded(ornament.strength));
            }
            for placed in fragment.placed_lines().filter(|placed| is_seen(placed.rect)) {
                let pen = to_device * placed.pen();
                let pictures = placed.passage.pictures_of(placed.line);
                self.images
                    .extend(pictures.map(|(index, rect)| (index, pen * from_unit_square(rect))));
                self.paint_line(frame, placed, pen);
            }
        }
    }

    fn paint_line(&mut self, frame: &mut Frame, placed: PlacedLine, to_device: Affine) {
        let (glyphs, quality) = (placed.passage.glyphs_of(placed.line), self.quality);
        if let [size @ 1.0..MAX_STYLED_PX, 0.0, 0.0, _, x, y] = to_device.as_coeffs() {
            let pen = TextPen::new(Point::new(x, y), size, quality);
            return self.glyphs.draw_styled(frame, self.fonts, glyphs, pen, self.inks);
        }
        for run in glyphs.chunk_by(|a, b| a.style == b.style) {
            let color =
                if run[0].style.contains(Style::LINK) { self.inks.link } else { self.inks.text };
            self.glyphs.draw_transformed(frame, self.fonts, run, (to_device, quality), color);
        }
    }
}
