//! What a program can ask of a camera.

use kurbo::{Point, Rect, Vec2};

use super::pose::{Pose, check_length, check_numbers, check_rect, check_zoom};
use crate::Error;

/// A point, given on screen or in the world.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub enum Anchor {
    /// The middle of the viewport, less its insets.
    #[default]
    Center,
    /// Whatever is at this place on screen.
    Screen(Point),
    /// This point of the world, wherever it is on screen.
    World(Point),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Goal {
    Pose(Pose),
    PanBy(Vec2),
    PanByWorld(Vec2),
    PanSteps(Vec2),
    PanTo(Anchor),
    ZoomBy(f64),
    ZoomTo(f64),
    ZoomSteps(f64),
    ZoomToShare(f64),
    ZoomToSlider(f64),
    RotateBy(f64),
    RotateTo(f64),
    Pin { content: Point, view: Point, zoom: f64 },
    Fit { rect: Rect, padding: f64 },
    FitContent,
    Reset,
}

/// A change of pose, for [`Camera::apply`](super::Camera::apply). By default it is about the
/// centre, lands at once and keeps to the limits.
///
/// ```
/// use pinchread::camera::{Anchor, Move};
///
/// let closer = Move::zoom_by(2.0).about(Anchor::Screen((40.0, 40.0).into())).over(250.0);
/// assert_ne!(closer, Move::zoom_by(2.0));
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
#[must_use]
pub struct Move {
    pub(super) goal: Goal,
    pub(super) anchor: Anchor,
    pub(super) duration: f64,
    pub(super) is_limited: bool,
    pub(super) is_in_content_units: bool,
}

impl Move {
    fn new(goal: Goal) -> Self {
        let anchor = Anchor::Center;
        Self { goal, anchor, duration: 0.0, is_limited: true, is_in_content_units: false }
    }

    /// Goes to a pose.
    pub fn to(pose: Pose) -> Self {
        Self::new(Goal::Pose(pose))
    }

    /// Moves the view by screen pixels. The content goes the other way.
    pub fn pan_by(pixels: impl Into<Vec2>) -> Self {
        Self::new(Goal::PanBy(pixels.into()))
    }

    /// Moves the view by world units.
    pub fn pan_by_world(units: impl Into<Vec2>) -> Self {
        Self::new(Goal::PanByWorld(units.into()))
    }

    /// Moves the view right and down by numbers of the options' pan step.
    pub fn pan_steps(right: f64, down: f64) -> Self {
        Self::new(Goal::PanSteps(Vec2::new(right, down)))
    }

    /// Brings a point to the centre, or to the move's anchor.
    pub fn pan_to(point: Anchor) -> Self {
        Self::new(Goal::PanTo(point))
    }

    /// Multiplies the zoom.
    pub fn zoom_by(ratio: f64) -> Self {
        Self::new(Goal::ZoomBy(ratio))
    }

    /// Sets the zoom.
    pub fn zoom_to(zoom: f64) -> Self {
        Self::new(Goal::ZoomTo(zoom))
    }

    /// Zooms in by a number of the options' zoom step, or out if it is negative.
    pub fn zoom_steps(steps: f64) -> Self {
        Self::new(Goal::ZoomSteps(steps))
    }

    /// Zooms until this share of the content spans the view: 1 fits it, 0.5 is twice as close.
    pub fn zoom_to_share(share: f64) -> Self {
        Self::new(Goal::ZoomToShare(share))
    }

    /// Zooms to a position from 0 to 1 on a logarithmic slider over the zoom range.
    pub fn zoom_to_slider(position: f64) -> Self {
        Self::new(Goal::ZoomToSlider(position))
    }

    /// Turns the content clockwise.
    pub fn rotate_by(radians: f64) -> Self {
        Self::new(Goal::RotateBy(radians))
    }

    /// Sets the rotation. With no rotation range, it goes the short way round.
    pub fn rotate_to(radians: f64) -> Self {
        Self::new(Goal::RotateTo(radians))
    }

    /// Puts a fraction of the content at a fraction of the view. (0, 0) is the top left of each.
    pub fn pin(content: impl Into<Point>, view: impl Into<Point>, zoom: f64) -> Self {
        Self::new(Goal::Pin { content: content.into(), view: view.into(), zoom })
    }

    /// Shows all of a world rectangle with `padding` pixels around it, keeping the rotation.
    pub fn fit(rect: Rect, padding: f64) -> Self {
        Self::new(Goal::Fit { rect, padding })
    }

    /// Fits the options' content, with their padding.
    pub fn fit_content() -> Self {
        Self::new(Goal::FitContent)
    }

    /// Goes home: to the options' home pose, or else to the content, upright and fitted.
    pub fn reset() -> Self {
        Self::new(Goal::Reset)
    }

    /// Keeps `anchor` still during a zoom or a rotation.
    pub fn about(self, anchor: Anchor) -> Self {
        Self { anchor, ..self }
    }

    /// Animates the move. Another move or any gesture interrupts it.
    pub fn over(self, milliseconds: f64) -> Self {
        Self { duration: milliseconds, ..self }
    }

    /// Takes the move's world points, lengths and rectangles as fractions of the content, with
    /// (0, 0) at its top left. A pose is then the point in the middle of the safe area, and its
    /// zoom is how many times closer than fitted. An axis with no end stays in world units.
    pub fn in_content_units(self) -> Self {
        Self { is_in_content_units: true, ..self }
    }

    /// Bypasses ranges, bounds and locks. The next gesture or resize is bound by them again.
    pub fn ignoring_limits(self) -> Self {
        Self { is_limited: false, ..self }
    }

    pub(super) fn validate(self) -> Result<(), Error> {
        check_length("duration", self.duration)?;
        check_anchor("anchor", self.anchor)?;
        match self.goal {
            Goal::Pose(pose) => pose.validate(),
            Goal::PanBy(by) | Goal::PanByWorld(by) => check_numbers("pan", &[by.x, by.y]),
            Goal::PanSteps(steps) => check_numbers("steps", &[steps.x, steps.y]),
            Goal::PanTo(point) => check_anchor("point", point),
            Goal::ZoomBy(ratio) => check_zoom("ratio", ratio),
            Goal::ZoomTo(zoom) => check_zoom("zoom", zoom),
            Goal::ZoomSteps(steps) => check_numbers("steps", &[steps]),
            Goal::ZoomToShare(share) => check_zoom("share", share),
            Goal::ZoomToSlider(position) => check_numbers("position", &[position]),
            Goal::RotateBy(angle) | Goal::RotateTo(angle) => check_numbers("rotation", &[angle]),
            Goal::Pin { content, view, zoom } => {
                check_numbers("fraction", &[content.x, content.y, view.x, view.y])?;
                check_zoom("zoom", zoom)
            }
            Goal::Fit { rect, padding } => {
                check_rect("rect", rect)?;
                check_length("padding", padding)
            }
            Goal::FitContent | Goal::Reset => Ok(()),
        }
    }
}

fn check_anchor(name: &'static str, anchor: Anchor) -> Result<(), Error> {
    match anchor {
        Anchor::Center => Ok(()),
        Anchor::Screen(point) | Anchor::World(point) => check_numbers(name, &[point.x, point.y]),
    }
}
