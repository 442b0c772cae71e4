//! The inside of a shape or the line around it, on its way to being polygons.

use kurbo::{Affine, BezPath, Join, PathEl, Rect, Vec2};

use super::{Shape, shape::Figure};
use crate::paint::flatten::{self, TOLERANCE};

/// A longer path is seldom small, and costs much to measure and compare.
const MAX_KEY_ELEMENTS: usize = 64;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Outline<'a> {
    pub(super) figure: Figure<'a>,
    pub(super) to_device: Affine,
    /// With none, it is the inside.
    pub(super) pen: Option<Pen>,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Pen {
    /// In device pixels, where it is widest.
    pub width: f64,
    /// Whether it is squashed as the shape is, instead of round on the device.
    pub is_stretched: bool,
}

/// The most and the least that `transform` stretches any direction.
pub(super) fn stretches(transform: Affine) -> (f64, f64) {
    let [a, b, c, d, ..] = transform.as_coeffs();
    let (turning, mirroring) = ((a + d).hypot(b - c) / 2.0, (a - d).hypot(b + c) / 2.0);
    (turning + mirroring, (turning - mirroring).abs())
}

impl Outline<'_> {
    fn join(&self) -> Join {
        match self.figure.shape {
            Shape::Rect { radius: 0.0, .. } | Shape::Image { .. } => Join::Miter,
            _ => Join::Round,
        }
    }

    /// To be filled by the non-zero rule. They have only straight sides, and lie close to `area`.
    pub fn polygons(&self, area: Rect) -> BezPath {
        let (to_device, most) = (self.to_device, stretches(self.to_device).0);
        let path = self.figure.outline(TOLERANCE / most);
        let Some(pen) = self.pen else { return flatten::filled(&path, to_device, area) };
        let spaces = match pen.is_stretched {
            true => (Affine::scale(most), to_device.pre_scale(most.recip())),
            false => (to_device, Affine::IDENTITY),
        };
        flatten::stroked(&path, spaces, (pen.width, self.join()), area)
    }

    pub(super) fn moved(self, by: Vec2) -> Self {
        Self { to_device: self.to_device.then_translate(by), ..self }
    }

    /// Numbers that are the same for outlines that differ only in place, and a box around it on
    /// the device. A long path has none.
    pub(super) fn key_and_bounds(&self) -> Option<(Vec<u64>, Rect)> {
        let shape = self.figure.shape;
        if matches!(shape, Shape::Path(path) if path.elements().len() > MAX_KEY_ELEMENTS) {
            return None;
        }
        let (own, [a, b, c, d, ..]) = (self.figure.bounds()?, self.to_device.as_coeffs());
        let Pen { width, is_stretched } =
            self.pen.unwrap_or(Pen { width: 0.0, is_stretched: false });
        let mut key = Vec::with_capacity(12);
        key.push(shape.kind() as u64 * 2 + u64::from(is_stretched));
        key.extend([a, b, c, d, width, own.width(), own.height()].map(f64::to_bits));
        match shape {
            Shape::Rect { radius, .. } => key.push(radius.to_bits()),
            Shape::Path(path) => path.iter().for_each(|element| {
                let (tag, points): (u64, &[_]) = match element {
                    PathEl::MoveTo(to) => (0, &[to]),
                    PathEl::LineTo(to) => (1, &[to]),
                    PathEl::QuadTo(a, to) => (2, &[a, to]),
                    PathEl::CurveTo(a, b, to) => (3, &[a, b, to]),
                    PathEl::ClosePath => (4, &[]),
                };
                key.push(tag);
                let numbers = points.iter().flat_map(|at| [at.x - own.x0, at.y - own.y0]);
                key.extend(numbers.map(f64::to_bits));
            }),
            _ => {}
        }
        // No mitre reaches further than the pen's width.
        let reach = if self.join() == Join::Miter { width } else { width / 2.0 + TOLERANCE };
        Some((key, self.to_device.transform_rect_bbox(own).inflate(reach, reach)))
    }
}
