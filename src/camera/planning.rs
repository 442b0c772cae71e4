//! Where a move leads, before any limit.

use kurbo::{Point, Rect, Vec2};

use super::moves::{Anchor, Goal, Move};
use super::pose::wrapped;
use super::view::{Aim, View};
use super::{CameraOptions, Pose};
use crate::Error;

impl CameraOptions {
    pub(super) fn plan(&self, view: &View, request: Move) -> Result<Aim, Error> {
        let here = aim_about(view, request.anchor);
        let zoomed = |zoom: f64| Aim { zoom, ..here };
        let panned = |by: Vec2| Aim { screen: here.screen - by, ..here };
        let content = || {
            self.extent().ok_or_else(|| Error::invalid("content", "this move needs it to be set"))
        };
        let aim = match request.goal {
            Goal::Pose(pose) => aim_of(view, pose),
            Goal::PanBy(pixels) => panned(pixels),
            Goal::PanSteps(steps) => panned(steps * self.pan_step),
            Goal::PanByWorld(units) => Aim { world: here.world + units, ..here },
            Goal::PanTo(point) => Aim { world: aim_about(view, point).world, ..here },
            Goal::ZoomBy(ratio) => zoomed(here.zoom * ratio),
            Goal::ZoomTo(zoom) => zoomed(zoom),
            Goal::ZoomSteps(steps) => zoomed(here.zoom * (steps * self.zoom_step.ln()).exp()),
            Goal::ZoomToShare(share) => {
                zoomed(fitted(view, content()?, here.rotation, self.fit_padding).zoom / share)
            }
            Goal::ZoomToSlider(position) => {
                zoomed(self.zoom_range(view, here.rotation).slider_zoom(position))
            }
            Goal::RotateBy(angle) => return Ok(Aim { rotation: here.rotation + angle, ..here }),
            Goal::RotateTo(rotation) => Aim { rotation, ..here },
            Goal::Pin { content: fraction, view: place, zoom } => {
                let down = if self.y_up { 1.0 - fraction.y } else { fraction.y };
                let world = at_fraction(content()?, Point::new(fraction.x, down));
                Aim { world, screen: at_fraction(view.safe_area(), place), zoom, ..here }
            }
            Goal::Fit { rect, padding } => fitted(view, rect.abs(), here.rotation, padding),
            Goal::FitContent => fitted(view, content()?, here.rotation, self.fit_padding),
            Goal::Reset => self.home_aim(view),
        };
        Ok(aim)
    }

    /// Where a reset goes.
    pub(super) fn home_aim(&self, view: &View) -> Aim {
        match (self.home.filter(|_| !self.auto_fit), self.extent()) {
            (None, Some(content)) => fitted(view, content, 0.0, self.fit_padding),
            _ => aim_of(view, self.home.unwrap_or_default()),
        }
    }

    /// Where a new camera is.
    pub(super) fn first_aim(&self, view: &View) -> Aim {
        let aim = self.home_aim(view);
        if self.auto_fit || self.home.is_some() { aim } else { Aim { zoom: 1.0, ..aim } }
    }

    /// `to`, as the angle that an animation from `from` should turn to.
    pub(super) fn way_round(&self, from: f64, to: f64) -> f64 {
        let is_direct = self.limits.rotation.is_some() || wrapped(to - from) == to - from;
        if is_direct { to } else { from + wrapped(to - from) }
    }
}

fn aim_about(view: &View, anchor: Anchor) -> Aim {
    match anchor {
        Anchor::Center => view.aim_at(view.safe_area().center()),
        Anchor::Screen(point) => view.aim_at(point),
        Anchor::World(world) => Aim { world, ..view.aim_at(view.to_screen(world)) },
    }
}

pub(super) fn aim_of(view: &View, pose: Pose) -> Aim {
    let middle = Point::new(view.viewport.width() / 2.0, view.viewport.height() / 2.0);
    view.at(pose).aim_at(middle)
}

/// A point, or a view with no area, has no fitting zoom, and keeps the present one.
fn fitted(view: &View, rect: Rect, rotation: f64, padding: f64) -> Aim {
    let zoom = view.zoom_to_fit(rect.size(), rotation, padding).unwrap_or(view.pose.zoom);
    Aim { world: rect.center(), screen: view.safe_area().center(), zoom, rotation }
}

fn at_fraction(rect: Rect, fraction: Point) -> Point {
    rect.origin() + Vec2::new(rect.width() * fraction.x, rect.height() * fraction.y)
}
