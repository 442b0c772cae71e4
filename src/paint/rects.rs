//! Upright rectangles.

use kurbo::Rect;

use super::raster::{Pixels, Raster};
use super::{Color, Frame, blend::mix};

/// A shorter run of pixels is not worth setting the vector kernel up for.
const SHORT_RUN: usize = 16;

/// The share of `pixel` that lies between `from` and `to`.
fn coverage(pixel: usize, from: f64, to: f64) -> f64 {
    to.min(pixel as f64 + 1.0) - from.max(pixel as f64)
}

impl Frame<'_> {
    /// On whole pixels. A thin line is equally thick wherever it falls, and never vanishes.
    pub(crate) fn fill_rect(&mut self, rect: Rect, color: Color) {
        const THIN_PX: f64 = 5.0;
        let span = |from: f64, to: f64| {
            let end = if to - from < THIN_PX {
                from.round() + (to - from).round().max(1.0)
            } else {
                to.round()
            };
            from.round() as i64..end as i64
        };
        self.fill(span(rect.x0, rect.x1), span(rect.y0, rect.y1), color);
    }

    /// On whole pixels. The corners' coverage is their distance from the arc, which is quicker
    /// than rasterising a path.
    pub(crate) fn fill_rounded_rect(&mut self, rect: Rect, radius: f64, color: Color) {
        // Cut far enough out that the corners in the frame keep their radius.
        let reach = 2.0 * radius + 1.0;
        let rect = rect.round().intersect(self.bounds().inflate(reach, reach).expand());
        let radius = radius.min(rect.width() / 2.0).min(rect.height() / 2.0);
        // The middle of an odd side belongs to the straight parts.
        let side = radius.ceil().min((rect.size().min_side() / 2.0).floor());
        let mut fill = |part: Rect| {
            self.fill(part.x0 as i64..part.x1 as i64, part.y0 as i64..part.y1 as i64, color)
        };
        let Rect { x0, y0, x1, y1 } = rect.inflate(-side, -side);
        fill(Rect { y0, y1, ..rect });
        fill(Rect { x0, x1, y1: y0, ..rect });
        fill(Rect { x0, x1, y0: y1, ..rect });
        let center = rect.inflate(-radius, -radius);
        for (xs, center_x) in [((rect.x0, x0), center.x0), ((x1, rect.x1), center.x1)] {
            for (ys, center_y) in [((rect.y0, y0), center.y0), ((y1, rect.y1), center.y1)] {
                let corner = Rect::new(xs.0, ys.0, xs.1, ys.1).intersect(self.bounds());
                self.fill_disc_within(corner, (center_x, center_y), radius, color);
            }
        }
    }

    fn fill_disc_within(&mut self, area: Rect, (x, y): (f64, f64), radius: f64, color: Color) {
        let (width, height) = (area.width() as usize, area.height() as usize);
        let (left, top) = ((area.x0 + 0.5 - x) as f32, (area.y0 + 0.5 - y) as f32);
        let (mut coverage, reach) = (vec![0; width * height], radius as f32 + 0.5);
        for (row, down) in coverage.chunks_mut(width.max(1)).zip(0i32..) {
            let dy = top + down as f32;
            for (share, across) in row.iter_mut().zip(0i32..) {
                let dx = left + across as f32;
                *share = ((reach - (dx * dx + dy * dy).sqrt()) * 255.0) as u8;
            }
        }
        let raster = Raster { left: 0, top: 0, width, height, pixels: Pixels::Mask(coverage) };
        self.draw(&raster, area.x0 as i64, area.y0 as i64, color);
    }

    /// With smooth edges, anywhere between pixels, and of any size.
    pub(crate) fn fill_box(&mut self, rect: Rect, color: Color) {
        let Rect { x0, y0, x1, y1 } = rect.intersect(self.bounds());
        if !(x0 < x1 && y0 < y1) {
            return;
        }
        let (ink, opacity) = (self.format().opaque(color), f64::from(color.a) / 255.0);
        let (left, right) = (x0 as usize, x1.ceil() as usize - 1);
        let (left_share, right_share) = (coverage(left, x0, x1), coverage(right, x0, x1));
        let weights_of = |y: usize| {
            let strength = coverage(y, y0, y1) * opacity;
            [left_share, 1.0, right_share].map(|share| (share * strength * 256.0 + 0.5) as u16)
        };
        let (top, bottom) = (y0 as usize, y1.ceil() as usize - 1);
        let inner_weights = weights_of((top + 1).min(bottom));
        for y in top..=bottom {
            let [first, weight, last] =
                if y == top || y == bottom { weights_of(y) } else { inner_weights };
            let row = self.row(y);
            row[left] = mix(row[left], ink, first);
            if right == left {
                continue;
            }
            row[right] = mix(row[right], ink, last);
            let inner = &mut row[left + 1..right];
            if weight == 256 {
                inner.fill(ink);
            } else if inner.len() < SHORT_RUN {
                inner.iter_mut().for_each(|pixel| *pixel = mix(*pixel, ink, weight));
            } else {
                let faded = Color { a: weight as u8, ..color };
                self.fill(left as i64 + 1..right as i64, y as i64..y as i64 + 1, faded);
            }
        }
    }
}
