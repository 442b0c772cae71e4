//! Rectangles and paths.

use kurbo::{PathEl, Rect};
use tiny_skia::{Path, PathSegment};

use super::raster::{Pixels, Raster};
use super::{Color, Frame};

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
        let rect =
            rect.round().intersect(self.bounds().inflate(radius + 1.0, radius + 1.0).expand());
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

    #[cfg(feature = "desktop")]
    pub(crate) fn fill_outline(&mut self, outline: &kurbo::BezPath, color: Color) {
        if let Some(path) = skia_path(outline.iter()) {
            self.fill_path(&path, color);
        }
    }

    /// The path must lie near the frame: tiny-skia can panic on one that reaches far away.
    pub(super) fn fill_path(&mut self, path: &Path, color: Color) {
        let bounds = path.bounds();
        let area = Rect::new(
            bounds.left().into(),
            bounds.top().into(),
            bounds.right().into(),
            bounds.bottom().into(),
        );
        self.fill_path_within(path, area.expand(), color);
    }

    #[cfg(all(target_arch = "wasm32", feature = "wasm-reader"))]
    fn fill_path_within(&mut self, path: &Path, area: Rect, color: Color) {
        self.fill_in_bands(&elements_of(path), area, color);
    }

    #[cfg(not(all(target_arch = "wasm32", feature = "wasm-reader")))]
    fn fill_path_within(&mut self, path: &Path, area: Rect, color: Color) {
        use tiny_skia::{FillRule, Mask, Transform};

        let area = area.intersect(self.bounds());
        let Some(mut mask) = Mask::new(area.width() as u32, area.height() as u32) else { return };
        mask.fill_path(
            path,
            FillRule::Winding,
            true,
            Transform::from_translate(-area.x0 as f32, -area.y0 as f32),
        );
        let (width, height) = (mask.width() as usize, mask.height() as usize);
        let raster = Raster { left: 0, top: 0, width, height, pixels: Pixels::Mask(mask.take()) };
        self.draw(&raster, area.x0 as i64, area.y0 as i64, color);
    }
}

#[cfg(not(all(target_arch = "wasm32", feature = "wasm-reader")))]
pub(super) fn skia_path(elements: impl Iterator<Item = PathEl>) -> Option<Path> {
    let mut path = tiny_skia::PathBuilder::new();
    for element in elements {
        match element {
            PathEl::MoveTo(to) => path.move_to(to.x as f32, to.y as f32),
            PathEl::LineTo(to) => path.line_to(to.x as f32, to.y as f32),
            PathEl::QuadTo(a, to) => path.quad_to(a.x as f32, a.y as f32, to.x as f32, to.y as f32),
            PathEl::CurveTo(a, b, to) => {
                path.cubic_to(
                    a.x as f32,
                    a.y as f32,
                    b.x as f32,
                    b.y as f32,
                    to.x as f32,
                    to.y as f32,
                );
            }
            PathEl::ClosePath => path.close(),
        }
    }
    path.finish()
}

pub(super) fn elements_of(path: &Path) -> Vec<PathEl> {
    let point = |at: tiny_skia::Point| kurbo::Point::new(at.x.into(), at.y.into());
    let elements = path.segments().map(|segment| match segment {
        PathSegment::MoveTo(to) => PathEl::MoveTo(point(to)),
        PathSegment::LineTo(to) => PathEl::LineTo(point(to)),
        PathSegment::QuadTo(a, to) => PathEl::QuadTo(point(a), point(to)),
        PathSegment::CubicTo(a, b, to) => PathEl::CurveTo(point(a), point(b), point(to)),
        PathSegment::Close => PathEl::ClosePath,
    });
    elements.collect()
}
