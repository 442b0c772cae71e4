//! Content that may have no end along an axis, and fractions of it.

use kurbo::{Affine, Point, Rect, Size};

use super::pose::check_numbers;
use super::{Camera, CameraOptions, Pose, View};
use crate::Error;

/// As `check_rect`, but a side may be infinitely long.
pub(super) fn check_area(name: &'static str, rect: Rect) -> Result<(), Error> {
    let Rect { x0, y0, x1, y1 } = rect;
    for ends in [[x0, x1], [y0, y1]] {
        let is_open = |end: f64| end.is_infinite() && ends[0] != ends[1];
        check_numbers(name, &ends.map(|end| if is_open(end) { 0.0 } else { end }))?;
    }
    Ok(())
}

/// An endless side counts as nothing, so that a fit goes by the other.
pub(super) fn finite_size(rect: Rect) -> Size {
    let side = |length: f64| if length.is_finite() { length } else { 0.0 };
    Size::new(side(rect.width()), side(rect.height()))
}

/// `rect` with each endless side cut to `size`: from its one end, or else about `near`.
pub(super) fn cut_to(rect: Rect, size: Size, near: Point) -> Rect {
    let span = |from: f64, to: f64, length: f64, near: f64| match (from.is_finite(), to.is_finite())
    {
        (true, true) => (from, to),
        (true, false) => (from, from + length),
        (false, true) => (to - length, to),
        (false, false) => (near - length / 2.0, near + length / 2.0),
    };
    let (x0, x1) = span(rect.x0, rect.x1, size.width, near.x);
    let (y0, y1) = span(rect.y0, rect.y1, size.height, near.y);
    Rect { x0, y0, x1, y1 }
}

impl View {
    /// `rect`, with each missing end put well out of sight.
    pub(crate) fn closed(&self, rect: Rect) -> Rect {
        let (focus, screen) = (self.focus(), self.viewport.rect().size());
        let reach = 2.0 * (screen.width + screen.height + 1.0) / self.pose.zoom;
        let span = |from: f64, to: f64, near: f64| {
            let start = if from.is_finite() { from } else { near.min(to) - reach };
            (start, if to.is_finite() { to } else { near.max(from) + reach })
        };
        let (x0, x1) = span(rect.x0, rect.x1, focus.x);
        let (y0, y1) = span(rect.y0, rect.y1, focus.y);
        Rect { x0, y0, x1, y1 }
    }
}

impl CameraOptions {
    /// The content, or failing that the bounds.
    pub(crate) fn given_content(&self) -> Option<Rect> {
        self.content.or(self.limits.bounds)
    }

    /// What there is to fit. A canvas's scene counts here, but never holds the view.
    pub(super) fn extent(&self) -> Option<Rect> {
        self.given_content().or(self.scene)
    }

    pub(super) fn needed_extent(&self) -> Result<Rect, Error> {
        self.extent().ok_or_else(|| Error::invalid("content", "this move needs it to be set"))
    }

    /// From fractions of `content`, counted from its top left. An endless axis keeps world units.
    pub(super) fn fractions_to_world(&self, content: Rect) -> Affine {
        let axis = |from: f64, to: f64| match to - from {
            0.0 => (from, 1.0),
            length if length.is_finite() => (from, length),
            _ => (0.0, 1.0),
        };
        let Rect { x0, y0, x1, y1 } = content;
        let ((x, width), (y, height)) =
            (axis(x0, x1), if self.y_up { axis(y1, y0) } else { axis(y0, y1) });
        Affine::new([width, 0.0, 0.0, height, x, y])
    }

    pub(super) fn fitting_zoom(&self, view: &View, rotation: f64) -> Option<f64> {
        view.zoom_to_fit(finite_size(self.extent()?), rotation, self.fit_padding)
    }
}

impl Camera {
    /// What a fit shows: the options' content, their bounds, or else a canvas's scene.
    pub fn content(&self) -> Option<Rect> {
        self.options.extent()
    }

    /// The share of the content that spans the view: 1 when fitted, 0.5 at twice that zoom.
    pub fn content_share(&self) -> Option<f64> {
        Some(self.options.fitting_zoom(&self.view, self.pose().rotation)? / self.pose().zoom)
    }

    /// The pose [in content units](super::Move::in_content_units), if there is content.
    pub fn content_pose(&self) -> Option<Pose> {
        let to_world = self.options.fractions_to_world(self.content()?);
        let Point { x, y } = to_world.inverse() * self.view.focus();
        let zoom = self.content_share().map_or(self.pose().zoom, f64::recip);
        Some(Pose { x, y, zoom, ..self.pose() })
    }

    /// Tells it what a canvas holds.
    pub(crate) fn set_scene(&mut self, scene: Option<Rect>) {
        let before = self.content();
        self.options.scene = scene;
        let has_floor = self.options.limits.zoom_floor == super::ZoomFloor::Fit;
        if self.content() != before && (self.is_fitting() || has_floor) {
            self.reframe(self.view, self.view.viewport);
        }
    }
}
