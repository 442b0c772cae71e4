//! An animated move.

use kurbo::Point;

use super::view::{Aim, View};
use super::{Cause, Pose};

/// One world point travels straight across the screen, while the zoom changes by even ratios.
#[derive(Debug, Clone, Copy)]
pub(super) struct Tween {
    pub from: Pose,
    pub to: Pose,
    /// That world point. The anchor of a zoom or a turn has nowhere to travel, so it stays put.
    pub pivot: Point,
    /// Unknown until the next frame or event, since the camera's clock may have stood still.
    pub began_at: Option<f64>,
    pub duration: f64,
    /// Whether the way between the two ends keeps to the limits too.
    pub is_limited: bool,
    pub cause: Cause,
}

impl Tween {
    /// Where it is at `time`, or `None` once it has arrived.
    pub fn aim(&mut self, view: &View, time: f64) -> Option<Aim> {
        let left = 1.0 - (time - *self.began_at.get_or_insert(time)) / self.duration;
        let progress = 1.0 - left * left * left;
        let (from, to) = (self.from, self.to);
        let [start, end] = [from, to].map(|pose| view.at(pose).to_screen(self.pivot));
        (left > 0.0).then(|| Aim {
            world: self.pivot,
            screen: start.lerp(end, progress),
            zoom: from.zoom * (progress * (to.zoom / from.zoom).ln()).exp(),
            rotation: from.rotation + progress * (to.rotation - from.rotation),
        })
    }
}
