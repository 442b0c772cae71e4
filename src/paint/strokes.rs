//! Straight strokes, as formulas have.

use kurbo::{Affine, Point, Rect, Shape, Vec2};

use super::{Color, Frame, flatten};

impl Frame<'_> {
    /// From the origin to `end`, and one unit thick, before `to_device`.
    pub(crate) fn draw_stroke(&mut self, end: Vec2, to_device: Affine, color: Color) {
        let is_upright = matches!(to_device.as_coeffs(), [_, 0.0, 0.0, ..]);
        if is_upright && (end.x == 0.0 || end.y == 0.0) {
            let sides = if end.y == 0.0 { (0.0, 0.5) } else { (0.5, 0.0) };
            let rect = Rect::from_points(Point::ZERO, end.to_point()).inflate(sides.0, sides.1);
            return self.fill_rect(to_device.transform_rect_bbox(rect), color);
        }
        let along =
            Affine::new([end.x, end.y, -end.y / end.hypot(), end.x / end.hypot(), 0.0, 0.0]);
        let unit = Rect::new(0.0, -0.5, 1.0, 0.5).to_path(0.0);
        self.fill_path(&flatten::filled(unit.elements(), to_device * along, self.bounds()), color);
    }
}
