//! The surface that events happen on and frames are painted to.

use kurbo::Rect;
use serde::{Deserialize, Serialize};

use crate::error::{Error, check_range};
use crate::number::Number;

/// A surface's size in logical pixels, and its device pixels per logical pixel.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Size"))]
pub struct Viewport {
    width: f64,
    height: f64,
    scale: f64,
}

impl Viewport {
    /// The most device pixels a side may have.
    pub const MAX_SIDE: u32 = 16_384;

    /// Refuses negative and non-finite sizes, and sides over [`Self::MAX_SIDE`].
    pub fn new(width: f64, height: f64, scale: f64) -> Result<Self, Error> {
        check_range("scale", scale, 0.1..=16.0)?;
        for side in [width, height] {
            if side.is_nan() || side < 0.0 {
                return Err(Error::invalid("size", format!("{} is not a length", Number(side))));
            }
            if (side * scale).round() > f64::from(Self::MAX_SIDE) {
                let [width, height, scale] = [width, height, scale].map(Number);
                let limit = Self::MAX_SIDE;
                let reason = format!(
                    "{width}x{height} at scale {scale} is over the limit of {limit} pixels a side"
                );
                return Err(Error::invalid("size", reason));
            }
        }
        Ok(Self { width, height, scale })
    }

    /// The width in logical pixels.
    pub fn width(self) -> f64 {
        self.width
    }

    /// The height in logical pixels.
    pub fn height(self) -> f64 {
        self.height
    }

    /// Device pixels per logical pixel.
    pub fn scale(self) -> f64 {
        self.scale
    }

    /// The width and height in device pixels.
    pub fn pixel_size(self) -> (u32, u32) {
        let to_pixels = |side: f64| (side * self.scale).round() as u32;
        (to_pixels(self.width), to_pixels(self.height))
    }

    pub(crate) fn rect(self) -> Rect {
        Rect::new(0.0, 0.0, self.width, self.height)
    }

    pub(crate) fn device_rect(self) -> Rect {
        let (width, height) = self.pixel_size();
        Rect::new(0.0, 0.0, width.into(), height.into())
    }
}

impl Default for Viewport {
    /// A phone: 390 by 844, at scale 1.
    fn default() -> Self {
        Self { width: 390.0, height: 844.0, scale: 1.0 }
    }
}

/// Strips along a viewport's edges that something else covers, in logical pixels.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default, deny_unknown_fields)]
pub struct Insets {
    /// Along the top edge.
    pub top: f64,
    /// Along the right edge.
    pub right: f64,
    /// Along the bottom edge.
    pub bottom: f64,
    /// Along the left edge.
    pub left: f64,
}

impl Insets {
    pub(crate) fn validate(self) -> Result<(), Error> {
        let sides = [self.top, self.right, self.bottom, self.left];
        sides.into_iter().try_for_each(|side| check_range("insets", side, 0.0..=1e6))
    }
}
