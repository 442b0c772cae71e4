//! Filling paths: with tiny-skia, or in the web reader with the glyph rasteriser.

use ab_glyph_rasterizer::{Rasterizer, point};
use kurbo::{BezPath, Line, PathEl, PathSeg, Rect};
use tiny_skia::{FillRule, Paint, PathBuilder, PixmapMut, Transform};

use super::raster::{Pixels, Raster};
use super::{Color, Frame, flatten};
use crate::platform::FILLS_WITH_TINY_SKIA;

/// Rows at a time, so that a long thin diagonal costs little more than its ink.
const BAND_ROWS: usize = 16;

impl Frame<'_> {
    /// `path` must lie near the frame, as those from [`flatten`] do: tiny-skia can panic on one
    /// that reaches far away.
    pub(crate) fn fill_path(&mut self, path: &BezPath, color: Color) {
        if !FILLS_WITH_TINY_SKIA {
            return self.fill_in_bands(path, color);
        }
        let size = self.bounds().size();
        // tiny-skia minds only where alpha is, so it can paint in the frame's own order.
        let [first, second, third, _] = self.format().opaque(color).to_ne_bytes();
        let mut paint = Paint::default();
        paint.set_color_rgba8(first, second, third, color.a);
        let Rect { y0, y1, .. } = path.control_box().inflate(1.0, 1.0).expand();
        let bytes = bytemuck::cast_slice_mut(self.pixels_touching(y0 as i64..y1 as i64));
        let pixmap = PixmapMut::from_bytes(bytes, size.width as u32, size.height as u32);
        if let Some((mut pixmap, path)) = pixmap.zip(skia_path(path)) {
            pixmap.fill_path(&path, &paint, FillRule::Winding, Transform::identity(), None);
        }
    }

    fn fill_in_bands(&mut self, path: &BezPath, color: Color) {
        let area = path.control_box().expand().intersect(self.bounds());
        let mut rasterizer = Rasterizer::new(0, 0);
        for top in (area.y0 as usize..area.y1 as usize).step_by(BAND_ROWS) {
            let band = Rect { y0: top as f64, y1: area.y1.min((top + BAND_ROWS) as f64), ..area };
            let polygons = flatten::clipped(path.elements(), band);
            let sides = polygons.segments().filter_map(|side| match side {
                PathSeg::Line(line) if line.p0.y != line.p1.y => Some(line),
                _ => None,
            });
            let sides: Vec<Line> = sides.collect();
            let boxes = sides.iter().map(|side| Rect::from_points(side.p0, side.p1));
            let Some(inked) = boxes.reduce(|all, one| all.union(one)) else { continue };
            let inked = inked.expand();
            let (width, height) = (inked.width() as usize, inked.height() as usize);
            let place = |at: kurbo::Point| {
                // Rounding must not take a point left of the buffer, where its area would be lost.
                point(((at.x - inked.x0) as f32).max(1e-3), (at.y - inked.y0) as f32)
            };
            rasterizer.reset(width, height);
            sides.iter().for_each(|side| rasterizer.draw_line(place(side.p0), place(side.p1)));
            let mut coverage = vec![0; width * height];
            rasterizer.for_each_pixel(|index, alpha| coverage[index] = (alpha * 255.0 + 0.5) as u8);
            let raster = Raster { left: 0, top: 0, width, height, pixels: Pixels::Mask(coverage) };
            self.draw(&raster, inked.x0 as i64, inked.y0 as i64, color);
        }
    }
}

fn skia_path(path: &BezPath) -> Option<tiny_skia::Path> {
    let mut out = PathBuilder::new();
    for element in path {
        match element {
            PathEl::MoveTo(to) => out.move_to(to.x as f32, to.y as f32),
            PathEl::LineTo(to) => out.line_to(to.x as f32, to.y as f32),
            PathEl::QuadTo(a, to) => out.quad_to(a.x as f32, a.y as f32, to.x as f32, to.y as f32),
            PathEl::CurveTo(a, b, to) => {
                let [x1, y1, x2, y2, x, y] = [a.x, a.y, b.x, b.y, to.x, to.y].map(|at| at as f32);
                out.cubic_to(x1, y1, x2, y2, x, y);
            }
            PathEl::ClosePath => out.close(),
        }
    }
    out.finish()
}

#[cfg(test)]
mod tests {
    use kurbo::{Affine, Shape};

    use super::*;
    use crate::PixelFormat;

    #[test]
    fn it_covers_what_tiny_skia_does() {
        let (mut random, white) = (fastrand::Rng::with_seed(1), Color::rgb(255, 255, 255));
        for _ in 0..200 {
            let mut up_to = |most: f64| random.f64() * most;
            let shape = Rect::new(0.0, 0.0, up_to(150.0), up_to(90.0)).to_rounded_rect(up_to(30.0));
            let place =
                Affine::rotate(up_to(7.0)).then_translate((up_to(70.0), up_to(50.0)).into());
            let path: BezPath = place * shape.to_path(0.01);
            let paint = |fill: &dyn Fn(&mut Frame)| {
                let mut pixels = vec![0; 70 * 50];
                fill(&mut Frame::new(&mut pixels, 70, 50, PixelFormat::Argb).unwrap());
                pixels
            };
            let ours = paint(&|frame| frame.fill_in_bands(&path, white));
            let theirs = paint(&|frame| {
                let polygons = flatten::filled(path.elements(), Affine::IDENTITY, frame.bounds());
                frame.fill_path(&polygons, white);
            });
            // tiny-skia samples four times a side.
            let is_close = |(a, b): (&u32, &u32)| (a & 255).abs_diff(b & 255) <= 80;
            assert!(ours.iter().zip(&theirs).all(is_close), "{shape:?} {place:?}");
        }
    }
}
