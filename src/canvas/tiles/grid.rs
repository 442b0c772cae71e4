//! The grids that tiles lie on.

use kurbo::{Affine, Point, Rect, Vec2};

/// Further out, a tile's corner is no longer a whole number of pixels in an `f64`.
const FARTHEST_PX: f64 = 1e15;

/// The world at one scale and angle, cut into squares. A grid that matches the view exactly is
/// copied to the frame pixel for pixel.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Grid {
    /// From the world to the grid's pixels.
    pub matrix: Affine,
    pub side: f64,
}

/// A column and a row.
pub(super) type Cell = (i64, i64);

impl Grid {
    /// The one whose pixels are those of `to_device`. `center` is the world point in view.
    pub fn matching(to_device: Affine, center: Point, side: f64) -> Self {
        let linear = to_device.with_translation(Vec2::ZERO);
        // Far from the world's origin, cells count from a landmark near the view instead.
        let landmark = ((linear * center).to_vec2() / FARTHEST_PX).round() * FARTHEST_PX;
        Self { matrix: linear.with_translation(-landmark), side }
    }

    /// An upright one at the power of two that is `octaves` below this one's scale.
    pub fn coarser(self, octaves: f64, center: Point) -> Self {
        let scale = (self.scale().log2().floor() - octaves).exp2();
        let flip = self.matrix.determinant().signum();
        Self::matching(Affine::scale_non_uniform(scale, scale * flip), center, self.side)
    }

    /// Pixels per world unit.
    pub fn scale(self) -> f64 {
        let [a, b, ..] = self.matrix.as_coeffs();
        a.hypot(b)
    }

    /// From the grid's pixels to the device's.
    fn to_device(self, world_to_device: Affine) -> Affine {
        if self.matrix.as_coeffs()[..4] == world_to_device.as_coeffs()[..4] {
            Affine::translate((world_to_device.translation() - self.matrix.translation()).round())
        } else {
            world_to_device * self.matrix.inverse()
        }
    }

    fn corner(self, (column, row): Cell) -> Vec2 {
        Vec2::new(column as f64, row as f64) * self.side
    }

    pub fn square(self) -> Rect {
        Rect::new(0.0, 0.0, self.side, self.side)
    }

    pub fn world_to_cell(self, cell: Cell) -> Affine {
        self.matrix.then_translate(-self.corner(cell))
    }

    pub fn cell_to_device(self, cell: Cell, world_to_device: Affine) -> Affine {
        self.to_device(world_to_device).pre_translate(self.corner(cell))
    }

    /// The box in the world around a cell.
    pub fn area(self, cell: Cell) -> Rect {
        self.matrix.inverse().transform_rect_bbox(self.square() + self.corner(cell))
    }

    /// The cells that show any of `extent`, in the world, within `clip`, on the device. The grid
    /// must not be much finer than the device.
    pub fn cells(self, world_to_device: Affine, clip: Rect, extent: Rect) -> Vec<Cell> {
        let seen = self.to_device(world_to_device).inverse().transform_rect_bbox(clip);
        // Rounding far from the origin must not make a view seem to need millions.
        let span = |from: f64, to: f64| {
            let first = (from / self.side).floor() as i64;
            first..((to / self.side).ceil() as i64).min(first.saturating_add(1024))
        };
        let overlap = |a: Rect, b: Rect| a.x0 < b.x1 && b.x0 < a.x1 && a.y0 < b.y1 && b.y0 < a.y1;
        let is_seen = |&cell: &Cell| {
            let to_device = self.cell_to_device(cell, world_to_device);
            overlap(to_device.transform_rect_bbox(self.square()), clip)
                && self.area(cell).overlaps(extent)
                && !self.area(cell).intersect(extent).is_zero_area()
        };
        let rows = span(seen.y0, seen.y1);
        let cells = rows.flat_map(|row| span(seen.x0, seen.x1).map(move |column| (column, row)));
        cells.filter(is_seen).collect()
    }
}
