//! Where a camera may go.

use kurbo::{Rect, Vec2};

use super::bounds::{Bounds, Hold};
use super::pose::{check_length, check_numbers, check_rect, within};
use super::view::{Aim, View, turned_size};
use super::{CameraOptions, ZoomRange};
use crate::Error;

/// Enough halvings to find a wall to within rounding.
const BISECTIONS: usize = 50;
const WALL_GAP_PX: f64 = 1e-4;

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
    /// The part of the world to stay at. With none, it is the content.
    pub bounds: Option<Rect>,
    /// How the bounds hold the view.
    pub hold: Hold,
    /// Pixels of extra room around the bounds, at any zoom.
    pub margin: f64,
    /// What may not change at all.
    pub locks: Locks,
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
    fn has_axis(self) -> bool {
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
        self.bounds.map_or(Ok(()), |bounds| check_rect("bounds", bounds))?;
        self.rotation.map_or(Ok(()), |(min, max)| check_numbers("rotation_range", &[min, max]))?;
        check_length("margin", self.margin)?;
        if let Hold::Visible(pixels) = self.hold {
            check_length("hold", pixels)?;
        }
        let rotation = self.rotation.map(|(a, b)| (a.min(b), a.max(b)));
        Ok(Self { rotation, bounds: self.bounds.map(|bounds| bounds.abs()), ..self })
    }
}

impl CameraOptions {
    pub(super) fn bounds(&self) -> Option<Bounds> {
        let Limits { bounds, hold, margin, .. } = self.limits;
        Some(Bounds { rect: bounds.or(self.content)?, hold, margin })
    }

    pub(super) fn zoom_range(&self, view: &View, rotation: f64) -> ZoomRange {
        let floor = match self.limits.zoom_floor {
            ZoomFloor::None => None,
            ZoomFloor::Fit => (self.extent())
                .and_then(|content| view.zoom_to_fit(content.size(), rotation, self.fit_padding)),
            ZoomFloor::Cover => self.bounds().map(|Bounds { rect, .. }| {
                let seen = turned_size(view.safe_area().size(), rotation);
                (seen.width / rect.width()).max(seen.height / rect.height())
            }),
        };
        let floor = floor.filter(|floor| floor.is_finite() && *floor > 0.0);
        floor.map_or(self.limits.zoom, |floor| self.limits.zoom.starting_at(floor))
    }

    /// Zoom and rotation are limited before the aim's point is placed, so that it does not slide.
    fn in_ranges(&self, view: View, aim: Aim) -> View {
        let range = self.limits.rotation;
        let rotation = range.map_or(aim.rotation, |(min, max)| within(aim.rotation, min, max));
        view.aimed(Aim { zoom: self.zoom_range(&view, rotation).clamp(aim.zoom), rotation, ..aim })
    }

    fn in_bounds(&self, view: View) -> View {
        self.bounds().map_or(view, |bounds| bounds.confine(view))
    }

    /// The view nearest to `aim` within the ranges and bounds. Locks play no part.
    pub(super) fn confine(&self, view: View, aim: Aim) -> View {
        self.in_bounds(self.in_ranges(view, aim))
    }

    /// How far `from` gets towards `aim` under all the limits.
    pub(super) fn limit(&self, from: View, mut aim: Aim) -> View {
        let locks = self.limits.locks;
        if locks.zoom {
            aim.zoom = from.pose.zoom;
        }
        if locks.rotation {
            aim.rotation = from.pose.rotation;
        }
        let wanted = self.in_ranges(from, aim);
        if !locks.has_axis() {
            return self.in_bounds(wanted);
        }
        let travel = locks.allow(&wanted, wanted.focus() - from.focus());
        let middle = wanted.aim_at(wanted.safe_area().center());
        let after =
            |share: f64| wanted.aimed(Aim { world: from.focus() + travel * share, ..middle });
        let is_allowed = |share: f64| self.in_bounds(after(share)).looks_like(&after(share));
        if is_allowed(1.0) || !is_allowed(0.0) {
            return self.in_bounds(after(1.0));
        }
        // Sliding along a slanted wall would break the lock, so it stops at the wall.
        let (mut good, mut bad) = (0.0, 1.0);
        for _ in 0..BISECTIONS {
            let share = f64::midpoint(good, bad);
            *(if is_allowed(share) { &mut good } else { &mut bad }) = share;
        }
        // It backs off a hair, since being put back inside would nudge it along the wall.
        self.in_bounds(after((good - WALL_GAP_PX / (travel.hypot() * wanted.pose.zoom)).max(0.0)))
    }
}
