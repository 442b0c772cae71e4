//! A zoom's least and greatest values.

use super::pose::{check_zoom, within};
use crate::{Error, input::Gesture};

/// The range a zoom stays in. With a [`Recognizer`](crate::input::Recognizer) it gives a bounded
/// zoom with no camera.
///
/// ```
/// use pinchread::camera::ZoomRange;
/// use pinchread::input::{Event, Pinch, Recognizer};
///
/// let (range, mut zoom) = (ZoomRange::new(0.5, 4.0)?, 1.0);
/// for gesture in Recognizer::default().handle(&Event::Pinch(Pinch::new(0.0, 0.0, 9.0)), 0.0) {
///     zoom = range.follow(zoom, &gesture);
/// }
/// assert_eq!(zoom, 4.0);
/// # Ok::<(), pinchread::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ZoomRange {
    min: f64,
    max: f64,
}

impl Default for ZoomRange {
    /// From 0.01 to 100.
    fn default() -> Self {
        Self { min: 0.01, max: 100.0 }
    }
}

impl ZoomRange {
    /// Takes the ends in either order. Each must be from 1e-9 to 1e9.
    pub fn new(min: f64, max: f64) -> Result<Self, Error> {
        check_zoom("min_zoom", min)?;
        check_zoom("max_zoom", max)?;
        Ok(Self { min: min.min(max), max: min.max(max) })
    }

    /// The least zoom.
    pub fn min(self) -> f64 {
        self.min
    }

    /// The greatest zoom.
    pub fn max(self) -> f64 {
        self.max
    }

    /// The nearest zoom in the range.
    pub fn clamp(self, zoom: f64) -> f64 {
        within(zoom, self.min, self.max)
    }

    /// `zoom` after a pinch or a zooming wheel. Other gestures leave it alone.
    pub fn follow(self, zoom: f64, gesture: &Gesture) -> f64 {
        match gesture {
            Gesture::Pinch { scale, .. } | Gesture::Zoom { scale, .. } => self.clamp(zoom * scale),
            _ => zoom,
        }
    }

    /// Where `zoom` is on a logarithmic slider, from 0 to 1.
    pub fn slider_position(self, zoom: f64) -> f64 {
        let span = (self.max / self.min).ln();
        if span > 0.0 { (self.clamp(zoom) / self.min).ln() / span } else { 0.0 }
    }

    /// The zoom at `position` on that slider.
    pub fn slider_zoom(self, position: f64) -> f64 {
        let zoom = self.min * (position * (self.max / self.min).ln()).exp();
        if position >= 1.0 { self.max } else { self.clamp(zoom) }
    }

    pub(super) fn starting_at(self, min: f64) -> Self {
        Self { min: within(min, super::pose::MIN_ZOOM, self.max), ..self }
    }
}
