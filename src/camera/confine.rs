//! Keeping a view within the limits.

use super::view::{Aim, View, turned_size};
use super::{CameraOptions, Distance, Limits, ZoomFloor, ZoomRange, bounds::Bounds, pose::within};

/// Enough halvings to find a wall to within rounding.
const BISECTIONS: usize = 50;
const WALL_GAP_PX: f64 = 1e-4;

impl CameraOptions {
    pub(super) fn bounds(&self) -> Option<Bounds> {
        let Limits { bounds, hold, margin, margin_x, margin_y, .. } = self.limits;
        let margins = [margin_x, margin_y].map(|own| own.unwrap_or(Distance::Pixels(margin)));
        Some(Bounds { rect: bounds.or(self.content)?, hold, margins })
    }

    pub(super) fn zoom_range(&self, view: &View, rotation: f64) -> ZoomRange {
        let floor = match self.limits.zoom_floor {
            ZoomFloor::None => None,
            ZoomFloor::Fit => self.fitting_zoom(view, rotation),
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
