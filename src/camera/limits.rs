//! Where a camera may go.

use kurbo::{Rect, Vec2};

use super::pose::{check_length, check_numbers};
use super::{Hold, View, ZoomRange, content::check_area};
use crate::Error;

/// What binds gestures, and every [`Move`](super::Move) that does not ask to ignore it.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Limits {
    /// The least and greatest zoom.
    pub zoom: ZoomRange,
    /// A least zoom that follows the view's size, in place of that of `zoom`.
    pub zoom_floor: ZoomFloor,
    /// The least and greatest rotation, in either order. With none, it wraps from π to -π.
    pub rotation: Option<(f64, f64)>,
    /// The part of the world to stay at. A side may be infinite. With none, it is the content.
    pub bounds: Option<Rect>,
    /// How the bounds hold the view.
    pub hold: Hold,
    /// Pixels of extra room around the bounds, at any zoom.
    pub margin: f64,
    /// The room at both ends of the world's x axis, in place of `margin`.
    pub margin_x: Option<Distance>,
    /// The same for its y axis.
    pub margin_y: Option<Distance>,
    /// What may not change at all.
    pub locks: Locks,
}

/// How wide a margin is.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Distance {
    /// On screen, at any zoom.
    Pixels(f64),
    /// A share of the bounds' own side, so that it zooms with them.
    Share(f64),
}

/// A least zoom that depends on the view's size.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ZoomFloor {
    /// There is none.
    #[default]
    None,
    /// The zoom at which the whole content is in view.
    Fit,
    /// The zoom at which the bounds fill the whole view.
    Cover,
}

/// The parts of a pose that are frozen.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Locks {
    /// The zoom.
    pub zoom: bool,
    /// The rotation.
    pub rotation: bool,
    /// Travel along the world's x axis.
    pub world_x: bool,
    /// Travel along the world's y axis.
    pub world_y: bool,
    /// Travel across the screen.
    pub screen_x: bool,
    /// Travel up and down the screen.
    pub screen_y: bool,
}

impl Locks {
    pub(super) fn has_axis(self) -> bool {
        self.world_x || self.world_y || self.screen_x || self.screen_y
    }

    /// The part of a world displacement that is allowed.
    pub(super) fn allow(self, view: &View, travel: Vec2) -> Vec2 {
        let axes = [
            (self.world_x, Vec2::new(1.0, 0.0)),
            (self.world_y, Vec2::new(0.0, 1.0)),
            (self.screen_x, view.vector_to_world(Vec2::new(1.0, 0.0)).normalize()),
            (self.screen_y, view.vector_to_world(Vec2::new(0.0, 1.0)).normalize()),
        ];
        let mut locked = axes.into_iter().filter(|&(is_locked, _)| is_locked).map(|(_, axis)| axis);
        match locked.next() {
            None => travel,
            Some(first) if locked.any(|other| other.cross(first).abs() > 1e-9) => Vec2::ZERO,
            Some(first) => travel - first * travel.dot(first),
        }
    }
}

impl Limits {
    pub(super) fn checked(self) -> Result<Self, Error> {
        self.bounds.map_or(Ok(()), |bounds| check_area("bounds", bounds))?;
        self.rotation.map_or(Ok(()), |(min, max)| check_numbers("rotation_range", &[min, max]))?;
        check_length("margin", self.margin)?;
        for (name, margin) in [("margin_x", self.margin_x), ("margin_y", self.margin_y)] {
            if let Some(Distance::Pixels(length) | Distance::Share(length)) = margin {
                check_length(name, length)?;
            }
        }
        if let Hold::Visible(pixels) = self.hold {
            check_length("hold", pixels)?;
        }
        let rotation = self.rotation.map(|(a, b)| (a.min(b), a.max(b)));
        Ok(Self { rotation, bounds: self.bounds.map(|bounds| bounds.abs()), ..self })
    }
}
