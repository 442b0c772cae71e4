//! Shapes with smooth edges, anywhere between pixels.

use kurbo::{BezPath, Rect};

use super::blend::mix;
use super::{Color, Frame};

/// A shorter run of pixels is not worth setting the vector kernel up for.
const SHORT_RUN: usize = 16;

/// The share of `pixel` that lies between `from` and `to`.
fn coverage(pixel: usize, from: f64, to: f64) -> f64 {
    to.min(pixel as f64 + 1.0) - from.max(pixel as f64)
}

impl Frame<'_> {
    /// `polygons` must come from [`outline`](super::outline), which keeps them near the frame.
    #[cfg(not(all(target_arch = "wasm32", feature = "wasm-reader")))]
    pub(crate) fn fill_polygons(&mut self, polygons: &BezPath, color: Color) {
        use tiny_skia::{FillRule, Paint, PixmapMut, Transform};

        let size = self.bounds().size();
        // tiny-skia minds only where alpha is, so it can paint in the frame's own order.
        let [first, second, third, _] =
            self.format().pack([color.r, color.g, color.b, 255]).to_ne_bytes();
        let mut paint = Paint::default();
        paint.set_color_rgba8(first, second, third, color.a);
        let Rect { y0, y1, .. } = polygons.control_box().inflate(1.0, 1.0).expand();
        let bytes = bytemuck::cast_slice_mut(self.pixels_touching(y0 as i64..y1 as i64));
        let pixmap = PixmapMut::from_bytes(bytes, size.width as u32, size.height as u32);
        if let Some((mut pixmap, path)) = pixmap.zip(super::shapes::skia_path(polygons.iter())) {
            pixmap.fill_path(&path, &paint, FillRule::Winding, Transform::identity(), None);
        }
    }

    #[cfg(all(target_arch = "wasm32", feature = "wasm-reader"))]
    pub(crate) fn fill_polygons(&mut self, polygons: &BezPath, color: Color) {
        self.fill_in_bands(polygons.elements(), polygons.control_box().expand(), color);
    }

    /// An upright rectangle, of any size.
    pub(crate) fn fill_box(&mut self, rect: Rect, color: Color) {
        let Rect { x0, y0, x1, y1 } = rect.intersect(self.bounds());
        if !(x0 < x1 && y0 < y1) {
            return;
        }
        let (ink, opacity) =
            (self.format().pack([color.r, color.g, color.b, 255]), f64::from(color.a) / 255.0);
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
