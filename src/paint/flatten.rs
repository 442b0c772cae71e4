//! Paths of any size as polygons near the frame, which a rasteriser in `f32` can be trusted with.

use kurbo::{Affine, BezPath, CubicBez, Join, ParamCurve, PathEl, Point, QuadBez, Rect};

use super::stroker::Stroker;

/// How far a polygon may stray from its curve, in pixels.
pub(crate) const TOLERANCE: f64 = 0.05;
/// In a vast area the tolerance grows, so that a curve never takes more than thousands of sides.
const RELATIVE_TOLERANCE: f64 = 1e-8;
/// Enough halvings to flatten a curve that spans every finite coordinate.
const MAX_DEPTH: u32 = 520;

/// The polygons that cover the same part of `area` as `path` does when it is filled.
pub(crate) fn filled(path: &[PathEl], to_device: Affine, area: Rect) -> BezPath {
    Flattener::new(area.inflate(2.0, 2.0), true).run(path, to_device)
}

/// As [`filled`], with nothing outside `area`.
pub(super) fn clipped(path: &[PathEl], area: Rect) -> BezPath {
    Flattener::new(area, true).run(path, Affine::IDENTITY)
}

/// The polygons that cover a line along `path`. `to_pen` takes the path to where the pen is round
/// and `width` wide, and `to_device`, which must not magnify, takes it on from there.
pub(crate) fn stroked(
    path: &[PathEl],
    (to_pen, to_device): (Affine, Affine),
    (width, join): (f64, Join),
    area: Rect,
) -> BezPath {
    let in_reach = to_device.inverse().transform_rect_bbox(area).inflate(width + 2.0, width + 2.0);
    if !in_reach.area().is_finite() {
        return BezPath::new();
    }
    let flattener = Flattener::new(in_reach, false);
    let stroker = Stroker { radius: width / 2.0, join, tolerance: flattener.tolerance };
    filled(stroker.trace(&flattener.run(path, to_pen)).elements(), to_device, area)
}

/// Presses whatever lies outside `area` onto its border, which changes nothing inside.
struct Flattener {
    area: Rect,
    tolerance: f64,
    closes_all: bool,
    out: BezPath,
    /// Where the present subpath began, while there is one.
    start: Option<Point>,
    pen: Point,
}

impl Flattener {
    fn new(area: Rect, closes_all: bool) -> Self {
        let tolerance = TOLERANCE.max(area.size().max_side() * RELATIVE_TOLERANCE);
        Self { area, tolerance, closes_all, out: BezPath::new(), start: None, pen: Point::ZERO }
    }

    fn run(mut self, path: &[PathEl], transform: Affine) -> BezPath {
        for &element in path {
            match transform * element {
                element if !element.is_finite() => return BezPath::new(),
                PathEl::MoveTo(to) => {
                    self.finish(self.closes_all);
                    self.pen = to;
                }
                PathEl::LineTo(to) => self.line_to(to),
                PathEl::QuadTo(a, to) => self.curve(QuadBez::new(self.pen, a, to).raise(), 0),
                PathEl::CurveTo(a, b, to) => self.curve(CubicBez::new(self.pen, a, b, to), 0),
                PathEl::ClosePath => self.finish(true),
            }
        }
        self.finish(self.closes_all);
        self.out
    }

    fn finish(&mut self, closes: bool) {
        if let Some(start) = self.start.filter(|_| closes) {
            self.line_to(start);
            self.out.close_path();
        }
        self.start = None;
    }

    fn pressed(&self, point: Point) -> Point {
        let Rect { x0, y0, x1, y1 } = self.area;
        Point::new(point.x.max(x0).min(x1), point.y.max(y0).min(y1))
    }

    fn line_to(&mut self, to: Point) {
        let from = std::mem::replace(&mut self.pen, to);
        if self.start.is_none() {
            self.start = Some(from);
            self.out.move_to(self.pressed(from));
        }
        if !self.area.contains(from) || !self.area.contains(to) {
            let Rect { x0, y0, x1, y1 } = self.area;
            let across = [x0, x1].map(|x| Some(Point::new(x, crossing(from, to, x)?)));
            let flip = |point: Point| Point::new(point.y, point.x);
            let down = [y0, y1].map(|y| Some(Point::new(crossing(flip(from), flip(to), y)?, y)));
            let mut corners: Vec<Point> =
                across.into_iter().chain(down).flatten().map(|at| self.pressed(at)).collect();
            // Shares of a very long line would all round to the same number.
            let (right, below) = ((to.x - from.x).signum(), (to.y - from.y).signum());
            let progress = |at: &Point| at.x * right + at.y * below;
            corners.sort_by(|a, b| progress(a).total_cmp(&progress(b)));
            corners.into_iter().for_each(|corner| self.push(corner));
        }
        self.push(self.pressed(to));
    }

    fn push(&mut self, point: Point) {
        let last = self.out.elements().last().and_then(PathEl::end_point);
        // A shorter side has no direction to speak of.
        if last.is_none_or(|last| last.distance_squared(point) > 1e-12) {
            self.out.line_to(point);
        }
    }

    fn curve(&mut self, curve: CubicBez, depth: u32) {
        let CubicBez { p0, p1, p2, p3 } = curve;
        let bend = ((p0 - p1) + (p2 - p1)).hypot2().max(((p1 - p2) + (p3 - p2)).hypot2());
        let is_near = Rect::from_points(p0, p1).union_pt(p2).union_pt(p3).overlaps(self.area);
        if !is_near || bend <= self.tolerance.powi(2) || !bend.is_finite() || depth == MAX_DEPTH {
            return self.line_to(p3);
        }
        let (first, second) = curve.subdivide();
        self.curve(first, depth + 1);
        self.curve(second, depth + 1);
    }
}

/// The y at which the line from `a` to `b` passes `x`, worked out from the nearer end.
fn crossing(a: Point, b: Point, x: f64) -> Option<f64> {
    let near = if (a.x - x).abs() < (b.x - x).abs() { a } else { b };
    ((a.x < x) != (b.x < x)).then(|| near.y + (x - near.x) / (b.x - a.x) * (b.y - a.y))
}
