//! Where a move leads, before any limit.

use kurbo::{Affine, Point, Rect, Vec2};

use super::content::{cut_to, finite_size};
use super::moves::{Anchor, Goal, Move};
use super::pose::wrapped;
use super::view::{Aim, View, turned_size};
use super::{CameraOptions, Pose};
use crate::Error;

impl CameraOptions {
    pub(super) fn plan(&self, view: &View, request: Move) -> Result<Aim, Error> {
        let to_world = match request.is_in_content_units {
            true => self.fractions_to_world(self.needed_extent()?),
            false => Affine::IDENTITY,
        };
        let here = aim_about(view, request.anchor, to_world);
        let zoomed = |zoom: f64| Aim { zoom, ..here };
        let panned = |by: Vec2| Aim { screen: here.screen - by, ..here };
        let fit = |rect: Rect, padding| fitted(view, (rect, view.focus()), here.rotation, padding);
        let aim = match request.goal {
            Goal::Pose(pose) if request.is_in_content_units => Aim {
                world: to_world * pose.center(),
                screen: view.safe_area().center(),
                zoom: pose.zoom * self.fitting_zoom(view, pose.rotation).unwrap_or(1.0),
                rotation: pose.rotation,
            },
            Goal::Pose(pose) => aim_of(view, pose),
            Goal::PanBy(pixels) => panned(pixels),
            Goal::PanSteps(steps) => panned(self.pan_steps(view, steps)),
            Goal::PanByWorld(units) => {
                let by = to_world.with_translation(Vec2::ZERO) * units.to_point();
                Aim { world: here.world + by.to_vec2(), ..here }
            }
            Goal::PanTo(point) => Aim { world: aim_about(view, point, to_world).world, ..here },
            Goal::ZoomBy(ratio) => zoomed(here.zoom * ratio),
            Goal::ZoomTo(zoom) => zoomed(zoom),
            Goal::ZoomSteps(steps) => zoomed(here.zoom * (steps * self.zoom_step.ln()).exp()),
            Goal::ZoomToShare(share) => {
                zoomed(fit(self.needed_extent()?, self.fit_padding).zoom / share)
            }
            Goal::ZoomToSlider(position) => {
                zoomed(self.zoom_range(view, here.rotation).slider_zoom(position))
            }
            Goal::RotateBy(angle) => return Ok(Aim { rotation: here.rotation + angle, ..here }),
            Goal::RotateTo(rotation) => Aim { rotation, ..here },
            Goal::Pin { content: fraction, view: place, zoom } => {
                let content = self.needed_extent()?;
                // Content units count a side of no length as one unit long, but a pin stays on it.
                let along = |share: f64, side: f64| if side == 0.0 { 0.0 } else { share };
                let (x, y) =
                    (along(fraction.x, content.width()), along(fraction.y, content.height()));
                let world = self.fractions_to_world(content) * Point::new(x, y);
                Aim { world, screen: at_fraction(view.safe_area(), place), zoom, ..here }
            }
            Goal::Fit { rect, padding } => fit(to_world.transform_rect_bbox(rect), padding),
            Goal::FitContent => fit(self.needed_extent()?, self.fit_padding),
            Goal::Reset => self.home_aim(view),
        };
        Ok(aim)
    }

    /// In pixels.
    fn pan_steps(&self, view: &View, steps: Vec2) -> Vec2 {
        let content = self.extent().map(finite_size).unwrap_or_default();
        let shown = turned_size(content, view.pose.rotation) * view.pose.zoom;
        let step = |side: f64| match self.pan_share {
            Some(share) if side > 1e-6 => share * side,
            _ => self.pan_step,
        };
        Vec2::new(steps.x * step(shown.width), steps.y * step(shown.height))
    }

    /// What a reset fits, unless it goes to the home pose.
    pub(super) fn home_content(&self) -> Option<Rect> {
        match self.auto_fit {
            true => self.extent(),
            false => self.given_content().filter(|_| self.home.is_none()),
        }
    }

    /// Where a reset goes.
    pub(super) fn home_aim(&self, view: &View) -> Aim {
        match self.home_content() {
            Some(content) => fitted(view, (content, Point::ORIGIN), 0.0, self.fit_padding),
            None => aim_of(view, self.home.unwrap_or_default()),
        }
    }

    /// Where a new camera is.
    pub(super) fn first_aim(&self, view: &View) -> Aim {
        let aim = self.home_aim(view);
        match self.home_content().filter(|_| !self.auto_fit) {
            Some(content) => framing(view, (content, Point::ORIGIN), Aim { zoom: 1.0, ..aim }, 0.0),
            None => aim,
        }
    }

    /// `to`, as the angle that an animation from `from` should turn to.
    pub(super) fn way_round(&self, from: f64, to: f64) -> f64 {
        let is_direct = self.limits.rotation.is_some() || wrapped(to - from) == to - from;
        if is_direct { to } else { from + wrapped(to - from) }
    }
}

fn aim_about(view: &View, anchor: Anchor, to_world: Affine) -> Aim {
    match anchor {
        Anchor::Center => view.aim_at(view.safe_area().center()),
        Anchor::Screen(point) => view.aim_at(point),
        Anchor::World(point) => {
            let world = to_world * point;
            Aim { world, ..view.aim_at(view.to_screen(world)) }
        }
    }
}

pub(super) fn aim_of(view: &View, pose: Pose) -> Aim {
    let middle = Point::new(view.viewport.width() / 2.0, view.viewport.height() / 2.0);
    view.at(pose).aim_at(middle)
}

/// A point, or a view with no area, has no fitting zoom, and keeps the present one.
fn fitted(view: &View, (rect, near): (Rect, Point), rotation: f64, padding: f64) -> Aim {
    let zoom = view.zoom_to_fit(finite_size(rect), rotation, padding).unwrap_or(view.pose.zoom);
    let aim = Aim { world: near, screen: view.safe_area().center(), zoom, rotation };
    framing(view, (rect, near), aim, padding)
}

/// `aim`, centred on `rect`. Of an endless side it shows the one end, or else the part at `near`.
fn framing(view: &View, (rect, near): (Rect, Point), aim: Aim, padding: f64) -> Aim {
    let room = view.safe_area().inflate(-padding, -padding).size();
    let seen = turned_size(room, aim.rotation) / aim.zoom;
    Aim { world: cut_to(rect, seen, near).center(), ..aim }
}

fn at_fraction(rect: Rect, fraction: Point) -> Point {
    rect.origin() + Vec2::new(rect.width() * fraction.x, rect.height() * fraction.y)
}
