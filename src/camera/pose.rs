//! Where a camera is, and the range of numbers that keeps its arithmetic finite.

use std::f64::consts::{PI, TAU};

use kurbo::{Point, Rect};
use serde::{Deserialize, Serialize};

use crate::error::{Error, check_range};
use crate::number::Number;

pub(super) const MIN_ZOOM: f64 = 1e-9;
pub(super) const MAX_ZOOM: f64 = 1e9;
pub(super) const MAX_COORDINATE: f64 = 1e15;

/// A camera's centre, zoom and rotation.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "CameraState"))]
pub struct Pose {
    /// The world x at the viewport's centre.
    pub x: f64,
    /// The world y at the viewport's centre.
    pub y: f64,
    /// Logical pixels per world unit, from 1e-9 to 1e9.
    pub zoom: f64,
    /// In radians. Positive turns the content clockwise.
    pub rotation: f64,
}

impl Default for Pose {
    /// The world's origin, upright, at zoom 1.
    fn default() -> Self {
        Self { x: 0.0, y: 0.0, zoom: 1.0, rotation: 0.0 }
    }
}

impl Pose {
    /// The world point at the viewport's centre.
    pub fn center(self) -> Point {
        Point::new(self.x, self.y)
    }

    pub(super) fn with_center(self, center: Point) -> Self {
        let [x, y] =
            [center.x, center.y].map(|value| within(value, -MAX_COORDINATE, MAX_COORDINATE));
        Self { x, y, ..self }
    }

    pub(super) fn validate(self) -> Result<(), Error> {
        check_numbers("x", &[self.x])?;
        check_numbers("y", &[self.y])?;
        check_zoom("zoom", self.zoom)?;
        check_numbers("rotation", &[self.rotation])
    }
}

/// `f64::clamp`, less its panic.
pub(super) fn within(value: f64, min: f64, max: f64) -> f64 {
    value.max(min).min(max)
}

pub(super) fn nearest_in(rect: Rect, point: Point) -> Point {
    Point::new(within(point.x, rect.x0, rect.x1), within(point.y, rect.y0, rect.y1))
}

/// Moves each side in, but never past the middle.
pub(super) fn shrunk(rect: Rect, by_x: f64, by_y: f64) -> Rect {
    let side = |length: f64, by: f64| (length - 2.0 * by).max(0.0);
    Rect::from_center_size(rect.center(), (side(rect.width(), by_x), side(rect.height(), by_y)))
}

pub(crate) fn corners(rect: Rect) -> [Point; 4] {
    let Rect { x0, y0, x1, y1 } = rect;
    [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(Point::from)
}

/// The same angle, from -π to π.
pub(super) fn wrapped(angle: f64) -> f64 {
    if angle.abs() <= PI { angle } else { within(angle - TAU * (angle / TAU).round(), -PI, PI) }
}

pub(crate) fn check_numbers(name: &'static str, values: &[f64]) -> Result<(), Error> {
    match values.iter().find(|value| !(-MAX_COORDINATE..=MAX_COORDINATE).contains(*value)) {
        Some(&value) => {
            Err(Error::invalid(name, format!("must be within ±1e15, not {}", Number(value))))
        }
        None => Ok(()),
    }
}

pub(crate) fn check_rect(name: &'static str, rect: Rect) -> Result<(), Error> {
    check_numbers(name, &[rect.x0, rect.y0, rect.x1, rect.y1])
}

pub(super) fn check_zoom(name: &'static str, zoom: f64) -> Result<(), Error> {
    check_range(name, zoom, MIN_ZOOM..=MAX_ZOOM)
}

pub(super) fn check_length(name: &'static str, length: f64) -> Result<(), Error> {
    check_range(name, length, 0.0..=1e6)
}
