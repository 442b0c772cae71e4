//! Filling paths with the glyph rasteriser. The web reader does, because it has few shapes and
//! tiny-skia's pipeline would be a tenth of its download.

use ab_glyph_rasterizer::{Rasterizer, point};
use kurbo::{Line, PathEl, PathSeg, Rect};

use super::raster::{Pixels, Raster};
use super::{Color, Frame, outline};

/// Rows at a time, so that a long thin diagonal costs little more than its ink.
const BAND_ROWS: usize = 16;

impl Frame<'_> {
    /// The part of `path` in `area`, which is of whole pixels.
    pub(super) fn fill_in_bands(&mut self, path: &[PathEl], area: Rect, color: Color) {
        let area = area.intersect(self.bounds());
        let mut rasterizer = Rasterizer::new(0, 0);
        for top in (area.y0 as usize..area.y1 as usize).step_by(BAND_ROWS) {
            let band = Rect { y0: top as f64, y1: area.y1.min((top + BAND_ROWS) as f64), ..area };
            let polygons = outline::clipped(path, band);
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

#[cfg(test)]
mod tests {
    use kurbo::{Affine, BezPath, Shape};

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
            let ours = paint(&|frame| frame.fill_in_bands(path.elements(), frame.bounds(), white));
            let theirs = paint(&|frame| {
                let polygons = outline::filled(path.elements(), Affine::IDENTITY, frame.bounds());
                frame.fill_polygons(&polygons, white);
            });
            // tiny-skia samples four times a side.
            let is_close = |(a, b): (&u32, &u32)| (a & 255).abs_diff(b & 255) <= 80;
            assert!(ours.iter().zip(&theirs).all(is_close), "{shape:?} {place:?}");
        }
    }
}
