//! What a scene holds.

use cursor_icon::CursorIcon;
use kurbo::{Affine, BezPath, Point, Rect};
use serde::Deserialize;

use super::{Image, Shape, Text};
use crate::Color;
use crate::camera::check_numbers;
use crate::error::{Error, check_range};

/// A shape, its colours and its place. Start from a constructor, and chain the `with_` methods.
///
/// ```
/// use pinchread::canvas::{Item, Length};
/// use pinchread::{Color, kurbo::Rect};
///
/// let card = Item::rect(Rect::new(0.0, 0.0, 120.0, 60.0))
///     .with_stroke(Color::rgb(255, 255, 255), Length::Screen(1.0))
///     .at((40.0, 10.0));
/// assert_eq!(card.transform.translation().x, 40.0);
/// ```
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
#[must_use]
pub struct Item {
    /// What it is, in its own coordinates.
    pub shape: Shape,
    /// The colour inside it, or of its text. A clear one draws nothing, but can be picked.
    pub fill: Option<Color>,
    /// The line around it. Groups and text have none.
    pub stroke: Option<Stroke>,
    /// Where its transform counts from.
    pub pin: Pin,
    /// What its shape, its transform and its children are measured in.
    pub units: Units,
    /// From its own coordinates to those at its pin. Dragging changes the translation.
    pub transform: Affine,
    /// Whether it and its children are drawn and picked. Default on.
    pub visible: bool,
    /// Whether it and its children are picked. Default on.
    pub pickable: bool,
    /// Whether a drag on it, or on one of its children, moves it instead of the camera.
    pub draggable: bool,
    /// The cursor over it, and over its children that have none of their own.
    pub cursor: Option<CursorIcon>,
}

/// A line along a shape. Its ends and joins are round, but for a rectangle's corners.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Stroke {
    /// Its colour.
    pub color: Color,
    /// Its width. One thinner than a device pixel is drawn that wide, and fainter.
    pub width: Length,
}

/// A length that does or does not follow the zoom.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Length {
    /// In the item's own units.
    World(f64),
    /// In logical pixels.
    Screen(f64),
}

/// What an item is measured in.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub enum Units {
    /// Its parent's units, which at the top are the world's. It zooms and turns with its parent.
    #[default]
    World,
    /// Logical pixels. It keeps its size and stays upright, and only its pin moves.
    Screen,
}

/// The point that an item is attached to.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Pin {
    /// A point in its parent's coordinates.
    Point(Point),
    /// A fraction of the box around its parent's shape: (0.5, 0.5) is the middle.
    Bounds(Point),
    /// A share, from 0 to 1, of the way along its parent's outline.
    Along(f64),
    /// As `Along`, and turned so that its x axis points the way that the outline goes.
    Tangent(f64),
    /// A fraction of the viewport. The item is then in screen units.
    Viewport(Point),
}

impl Default for Pin {
    /// The parent's origin.
    fn default() -> Self {
        Self::Point(Point::ORIGIN)
    }
}

impl Item {
    /// A shape with no colours yet.
    pub fn new(shape: Shape) -> Self {
        Self {
            shape,
            fill: None,
            stroke: None,
            pin: Pin::default(),
            units: Units::World,
            transform: Affine::IDENTITY,
            visible: true,
            pickable: true,
            draggable: false,
            cursor: None,
        }
    }

    /// Nothing but a transform for its children.
    pub fn group() -> Self {
        Self::new(Shape::Group)
    }

    /// A rectangle with square corners.
    pub fn rect(rect: Rect) -> Self {
        Self::new(Shape::Rect { rect, radius: 0.0 })
    }

    /// The ellipse that fills `rect`.
    pub fn ellipse(rect: Rect) -> Self {
        Self::new(Shape::Ellipse(rect))
    }

    /// A path, filled by the non-zero rule.
    pub fn path(path: BezPath) -> Self {
        Self::new(Shape::Path(path))
    }

    /// `image`, stretched over `rect`.
    pub fn image(image: Image, rect: Rect) -> Self {
        Self::new(Shape::Image { image, rect })
    }

    /// Text in a colour.
    pub fn text(text: Text, color: Color) -> Self {
        Self::new(Shape::Text(text)).with_fill(color)
    }

    /// Filled with `color`.
    pub fn with_fill(self, color: Color) -> Self {
        Self { fill: Some(color), ..self }
    }

    /// With a line around it.
    pub fn with_stroke(self, color: Color, width: Length) -> Self {
        Self { stroke: Some(Stroke { color, width }), ..self }
    }

    /// With this transform in place of its own.
    pub fn with_transform(self, transform: Affine) -> Self {
        Self { transform, ..self }
    }

    /// Attached to `pin`, and measured in `units`.
    pub fn with_pin(self, pin: Pin, units: Units) -> Self {
        Self { pin, units, ..self }
    }

    /// With its origin this far from its pin.
    pub fn at(self, position: impl Into<Point>) -> Self {
        Self { transform: self.transform.with_translation(position.into().to_vec2()), ..self }
    }

    /// Movable by the user.
    pub fn draggable(self) -> Self {
        Self { draggable: true, ..self }
    }

    /// With a cursor of its own.
    pub fn with_cursor(self, cursor: CursorIcon) -> Self {
        Self { cursor: Some(cursor), ..self }
    }

    pub(super) fn validate(&self) -> Result<(), Error> {
        self.shape.validate()?;
        check_numbers("transform", &self.transform.as_coeffs())?;
        if let Some(Stroke { width: Length::World(width) | Length::Screen(width), .. }) =
            self.stroke
        {
            check_size("stroke_width", width)?;
        }
        match self.pin {
            Pin::Point(at) | Pin::Bounds(at) | Pin::Viewport(at) => {
                check_numbers("pin", &[at.x, at.y])
            }
            Pin::Along(share) | Pin::Tangent(share) => check_range("pin", share, 0.0..=1.0),
        }
    }
}

pub(super) fn check_size(name: &'static str, size: f64) -> Result<(), Error> {
    check_numbers(name, &[size])?;
    if size < 0.0 { Err(Error::invalid(name, "must not be negative")) } else { Ok(()) }
}
