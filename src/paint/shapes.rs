//! Rectangles and paths.

use kurbo::{PathEl, Rect, Shape};
use tiny_skia::{Path, PathBuilder, PathSegment};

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

    /// Only the ends go through the rasteriser; the straight part between them is a plain fill.
    pub(crate) fn fill_rounded_rect(&mut self, rect: Rect, radius: f64, color: Color) {
        let rect =
            rect.round().intersect(self.bounds().inflate(radius + 1.0, radius + 1.0).expand());
        let radius = radius.min(rect.width() / 2.0).min(rect.height() / 2.0);
        let Some(path) = skia_path(rect.to_rounded_rect(radius).path_elements(0.1)) else { return };
        let end = radius.ceil();
        let (first, middle, last) = if rect.width() > rect.height() {
            let middle = rect.inflate(-end, 0.0);
            (Rect { x1: middle.x0, ..rect }, middle, Rect { x0: middle.x1, ..rect })
        } else {
            let middle = rect.inflate(0.0, -end);
            (Rect { y1: middle.y0, ..rect }, middle, Rect { y0: middle.y1, ..rect })
        };
        if middle.width() < 1.0 || middle.height() < 1.0 {
            return self.fill_path(&path, color);
        }
        self.fill_path_within(&path, first, color);
        self.fill_rect(middle, color);
        self.fill_path_within(&path, last, color);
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
        use super::raster::{Pixels, Raster};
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

pub(super) fn skia_path(elements: impl Iterator<Item = PathEl>) -> Option<Path> {
    let mut path = PathBuilder::new();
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
