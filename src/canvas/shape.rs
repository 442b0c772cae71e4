//! The geometry of items.

use std::borrow::Cow;

use kurbo::{Affine, BezPath, Circle, ParamCurve, ParamCurveArclen, PathEl, Point, Rect};
use kurbo::{Shape as _, Vec2};
use serde::Deserialize;

use super::{Image, Text, item::check_size};
use crate::Error;
use crate::camera::{check_numbers, check_rect};

/// No outline is worked out more finely than this share of its size.
const FINEST: f64 = 1e-13;
/// Lengths along an outline are right to this share of its size.
const LENGTH_ACCURACY: f64 = 1e-7;

/// What an [`Item`](super::Item) is.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Shape {
    /// Nothing of its own.
    Group,
    /// A rectangle.
    Rect {
        /// Its edges.
        rect: Rect,
        /// Of its corners.
        radius: f64,
    },
    /// The ellipse that fills a rectangle.
    Ellipse(Rect),
    /// Lines and curves, filled by the non-zero rule.
    Path(BezPath),
    /// A picture.
    Image {
        /// Its pixels.
        image: Image,
        /// What it is stretched over.
        rect: Rect,
    },
    /// Shaped text.
    Text(Text),
}

/// The variants of [`Shape`], to pick by.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub enum Kind {
    /// [`Shape::Group`]
    Group,
    /// [`Shape::Rect`]
    Rect,
    /// [`Shape::Ellipse`]
    Ellipse,
    /// [`Shape::Path`]
    Path,
    /// [`Shape::Image`]
    Image,
    /// [`Shape::Text`]
    Text,
}

impl Shape {
    /// Which variant it is.
    pub fn kind(&self) -> Kind {
        match self {
            Self::Group => Kind::Group,
            Self::Rect { .. } => Kind::Rect,
            Self::Ellipse(_) => Kind::Ellipse,
            Self::Path(_) => Kind::Path,
            Self::Image { .. } => Kind::Image,
            Self::Text(_) => Kind::Text,
        }
    }

    pub(super) fn validate(&self) -> Result<(), Error> {
        match self {
            Self::Group => Ok(()),
            Self::Rect { rect, radius } => {
                check_rect("rect", *rect).and(check_size("radius", *radius))
            }
            Self::Ellipse(rect) | Self::Image { rect, .. } => check_rect("rect", *rect),
            Self::Text(text) => text.validate(),
            Self::Path(path) if !matches!(path.elements(), [] | [PathEl::MoveTo(_), ..]) => {
                Err(Error::invalid("path", "must begin with a move"))
            }
            Self::Path(path) => path.iter().try_for_each(|element| match element {
                PathEl::MoveTo(a) | PathEl::LineTo(a) => check_numbers("path", &[a.x, a.y]),
                PathEl::QuadTo(a, b) => check_numbers("path", &[a.x, a.y, b.x, b.y]),
                PathEl::CurveTo(a, b, c) => check_numbers("path", &[a.x, a.y, b.x, b.y, c.x, c.y]),
                PathEl::ClosePath => Ok(()),
            }),
        }
    }
}

/// A shape, with the size of its text if it is text.
#[derive(Debug, Clone, Copy)]
pub(super) struct Figure<'a> {
    pub shape: &'a Shape,
    pub lines: &'a [crate::layout::Label],
}

impl<'a> Figure<'a> {
    /// `None` for a group or an empty path.
    pub fn bounds(self) -> Option<Rect> {
        match self.shape {
            Shape::Group => None,
            Shape::Rect { rect, .. } | Shape::Ellipse(rect) | Shape::Image { rect, .. } => {
                Some(rect.abs())
            }
            Shape::Path(path) => (!path.is_empty()).then(|| path.bounding_box()),
            Shape::Text(text) => Some(text.bounds(self.lines)),
        }
    }

    /// Right to within `tolerance`. That of text is its box.
    pub fn outline(self, tolerance: f64) -> Cow<'a, [PathEl]> {
        if let Shape::Path(path) = self.shape {
            return path.elements().into();
        }
        let Some(rect) = self.bounds() else { return Cow::Borrowed(&[]) };
        let side = rect.size().max_side().max(f64::MIN_POSITIVE);
        let share = (tolerance / side).clamp(FINEST, 1.0);
        match *self.shape {
            Shape::Ellipse(_) => {
                let circle = Circle::new((0.5, 0.5), 0.5).path_elements(share);
                circle.map(|element| from_unit_square(rect) * element).collect()
            }
            Shape::Rect { radius, .. } if radius > 0.0 => {
                rect.to_rounded_rect(radius).path_elements(share * side).collect()
            }
            _ => rect.path_elements(0.0).collect(),
        }
    }

    /// The point at `share` of the outline's length, and the way that it goes there.
    pub fn along(self, share: f64) -> Option<(Point, Vec2)> {
        let accuracy = self.bounds()?.size().max_side() * LENGTH_ACCURACY;
        let outline = self.outline(accuracy);
        let measured = kurbo::segments(outline.iter().copied())
            .map(|segment| (segment, segment.arclen(accuracy)))
            .filter(|(_, length)| *length > 0.0);
        let segments: Vec<_> = measured.collect();
        let mut left = share * segments.iter().map(|(_, length)| length).sum::<f64>();
        let is_there = |&&(_, length): &&(_, f64)| {
            left -= length;
            left <= 0.0
        };
        let (segment, length) = segments.iter().find(is_there).or(segments.last())?;
        let t = segment.inv_arclen((left + length).max(0.0).min(*length), accuracy);
        // A chord has a direction even at a cusp, where the derivative has none.
        let way = segment.eval((t + 1e-4).min(1.0)) - segment.eval((t - 1e-4).max(0.0));
        Some((segment.eval(t), way))
    }
}

pub(super) fn from_unit_square(rect: Rect) -> Affine {
    Affine::new([rect.width(), 0.0, 0.0, rect.height(), rect.x0, rect.y0])
}
