//! The grid and the rulers, whose spacing follows the zoom.

use std::f64::consts::FRAC_PI_2;

use kurbo::{Affine, Axis, Line, Point, Rect, Shape as _};

use super::{Aids, FONT_SIZE, number};
use crate::canvas::{Item, Length, surface::Surface};

/// Numbered lines are at least this far apart, in logical pixels.
const MAJOR_PX: f64 = 80.0;
const MAJOR_STRENGTH: f64 = 0.14;
const MINOR_STRENGTH: f64 = 0.05;
const RULER_PX: f64 = 20.0;
const MINOR_TICK_PX: f64 = 4.0;
/// More lines than any viewport has room for. Only rounding could ask for them.
const MAX_LINES: f64 = 50_000.0;

/// The least of 1, 2 and 5 times a power of ten that is at least `least`, and its number of parts.
fn spacing(least: f64) -> (f64, f64) {
    let power = 10_f64.powf(least.log10().floor());
    let steps = [(1.0, 5.0), (2.0, 4.0), (5.0, 5.0)].map(|(step, parts)| (step * power, parts));
    steps.into_iter().find(|&(step, _)| step >= least).unwrap_or((10.0 * power, 5.0))
}

/// The marks between two values, and whether each is a major one.
fn marks((from, to): (f64, f64), (major, parts): (f64, f64)) -> impl Iterator<Item = (f64, bool)> {
    let step = major / parts;
    let (first, last) = ((from.min(to) / step).ceil(), (from.max(to) / step).floor());
    // Where neighbouring marks are the same number, there is nothing to show.
    let is_exact = first + 1.0 != first;
    let count = if is_exact { (last - first + 1.0).min(MAX_LINES) as u32 } else { 0 };
    (0..count).map(move |index| first + f64::from(index)).map(move |n| (n * step, n % parts == 0.0))
}

impl Aids<'_> {
    fn spacing(&self) -> (f64, f64) {
        spacing(MAJOR_PX / self.view.pose().zoom)
    }

    pub(super) fn draw_grid(&self, surface: &mut dyn Surface) {
        let (Rect { x0, y0, x1, y1 }, spacing) = (self.view.bounding_box(), self.spacing());
        let upright = marks((x0, x1), spacing).map(|(x, is_major)| ((x, y0), (x, y1), is_major));
        let level = marks((y0, y1), spacing).map(|(y, is_major)| ((x0, y), (x1, y), is_major));
        for (from, to, is_major) in upright.chain(level) {
            let strength = if is_major { MAJOR_STRENGTH } else { MINOR_STRENGTH };
            let color = self.canvas.options.color.faded(strength);
            let (from, to) = (self.view.to_screen(from.into()), self.view.to_screen(to.into()));
            if self.view.pose().rotation == 0.0 {
                self.fill(surface, Rect::from_points(from, to), color);
            } else {
                let line = Item::path(Line::new(from, to).into_path(0.0));
                let width = Length::Screen(self.world.ratio.recip());
                self.draw_on_screen(surface, &line.with_stroke(color, width));
            }
        }
    }

    pub(super) fn draw_rulers(&self, surface: &mut dyn Surface) {
        let (area, options) = (self.view.safe_area(), &self.canvas.options);
        let paper = options.color.faded(0.08).over(options.background);
        for axis in [Axis::Horizontal, Axis::Vertical] {
            let end = area.origin() + axis.pack_vec2(area.size().get_coord(axis), 0.0);
            let strip = Rect::from_points(area.origin(), end + axis.pack_vec2(0.0, RULER_PX));
            self.fill(surface, strip, paper);
            self.draw_marks(surface, axis, (area.origin(), end));
        }
        self.fill(surface, Rect::from_origin_size(area.origin(), (RULER_PX, RULER_PX)), paper);
    }

    /// Marks the world coordinate that changes fastest along the ruler, where the grid meets it.
    fn draw_marks(&self, surface: &mut dyn Surface, axis: Axis, (start, end): (Point, Point)) {
        let inward = axis.pack_vec2(0.0, RULER_PX);
        let [from, to] = [start, end].map(|at| self.view.to_world(at + inward));
        let is_x = (to - from).x.abs() >= (to - from).y.abs();
        let (from, to) = if is_x { (from.x, to.x) } else { (from.y, to.y) };
        let (spacing, color) = (self.spacing(), self.canvas.options.color);
        // Long numbers are written at only some of the major marks.
        let digits = number(from, spacing.0).len().max(number(to, spacing.0).len()) as f64;
        let stride =
            (digits * 0.65 * FONT_SIZE / (spacing.0 * self.view.pose().zoom)).floor() + 1.0;
        for (value, is_major) in marks((from, to), spacing).filter(|_| from != to) {
            let foot = start.lerp(end, (value - from) / (to - from)) + inward;
            let length = if is_major { RULER_PX } else { MINOR_TICK_PX };
            let tick = Rect::from_points(foot, foot - axis.pack_vec2(0.0, length));
            self.fill(surface, tick, color.faded(0.4));
            if is_major && (value / spacing.0).round() % stride == 0.0 {
                let corner = foot - inward;
                let (turn, at) = match axis {
                    Axis::Horizontal => (Affine::IDENTITY, corner + (4.0, 1.0)),
                    Axis::Vertical => (Affine::rotate(-FRAC_PI_2), corner + (1.0, -4.0)),
                };
                let label = self.label(number(value, spacing.0), at).with_transform(turn).at(at);
                // Cut by the corner or the view's edge, it would read as another number.
                let shown = label.transform.transform_rect_bbox(self.bounds_of(&label));
                let (first, last) = shown.get_coords(axis);
                if first >= start.get_coord(axis) + RULER_PX && last <= end.get_coord(axis) {
                    self.draw_on_screen(surface, &label.with_fill(color.faded(0.75)));
                }
            }
        }
    }
}
