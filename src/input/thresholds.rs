//! How far, fast and long a pointer must go for each gesture.

use serde::Deserialize;

use super::PointerKind;
use crate::error::{Error, check_range};

/// What tells taps, clicks, drags, pinches and swipes apart.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(default, rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Thresholds {
    /// A mouse that goes further than this many pixels is dragging. Default 4.
    pub click_distance: f64,
    /// A finger that goes further than this many pixels is not tapping. Default 10.
    pub tap_distance: f64,
    /// The most milliseconds from one tap's lift to the next one's press. Default 350.
    pub double_tap_time: f64,
    /// The milliseconds after which a resting finger is a long press. Default 500.
    pub long_press_time: f64,
    /// A finger drags nothing until it has gone this many pixels. Default 0.
    pub drag_distance: f64,
    /// Two fingers zoom nothing until their spread has changed by this many pixels. Default 0.
    pub pinch_distance: f64,
    /// A swipe's least length in pixels. With none, it is 30 for a flick and 100 for a slow drag.
    pub swipe_distance: Option<f64>,
    /// A swipe's least speed as the finger lifts, in pixels a millisecond. Default 0.
    pub swipe_speed: f64,
}

impl Default for Thresholds {
    fn default() -> Self {
        Self {
            click_distance: 4.0,
            tap_distance: 10.0,
            double_tap_time: 350.0,
            long_press_time: 500.0,
            drag_distance: 0.0,
            pinch_distance: 0.0,
            swipe_distance: None,
            swipe_speed: 0.0,
        }
    }
}

impl Thresholds {
    pub(crate) fn validate(self) -> Result<(), Error> {
        let values = [
            ("click_distance", self.click_distance),
            ("tap_distance", self.tap_distance),
            ("double_tap_time", self.double_tap_time),
            ("long_press_time", self.long_press_time),
            ("drag_distance", self.drag_distance),
            ("pinch_distance", self.pinch_distance),
            ("swipe_distance", self.swipe_distance.unwrap_or_default()),
            ("swipe_speed", self.swipe_speed),
        ];
        values.iter().try_for_each(|&(name, value)| check_range(name, value, 0.0..=1e6))
    }

    pub(crate) fn distance(self, kind: PointerKind) -> f64 {
        if kind == PointerKind::Mouse { self.click_distance } else { self.tap_distance }
    }
}
