//! How fast a finger was moving when it lifted.

use std::collections::VecDeque;

use kurbo::{Point, Vec2};

/// Speed is averaged over this last stretch of movement.
const WINDOW_MS: f64 = 70.0;
/// A finger that has not moved for this long has stopped.
const REST_MS: f64 = 70.0;
/// Pixels per millisecond. Slower is tremor; faster is a glitch.
const MIN_SPEED: f64 = 0.05;
const MAX_SPEED: f64 = 10.0;
const MAX_SAMPLES: usize = 128;

#[derive(Debug, Clone, Default)]
pub(super) struct VelocityTracker {
    samples: VecDeque<(f64, Point)>,
}

impl VelocityTracker {
    pub fn restart(&mut self, time: f64, position: Point) {
        self.samples.clear();
        self.samples.push_back((time, position));
    }

    pub fn record(&mut self, time: f64, position: Point) {
        self.samples.push_back((time, position));
        while self.samples.len() > MAX_SAMPLES
            || (self.samples.len() > 2 && time - self.samples[0].0 > WINDOW_MS)
        {
            self.samples.pop_front();
        }
    }

    /// In pixels per millisecond.
    pub fn at_release(&self, time: f64) -> Vec2 {
        let (Some(&(began, from)), Some(&(ended, to))) =
            (self.samples.front(), self.samples.back())
        else {
            return Vec2::ZERO;
        };
        if time - ended > REST_MS || ended - began < 1.0 {
            return Vec2::ZERO;
        }
        let velocity = (to - from) / (ended - began);
        match velocity.hypot() {
            speed if speed < MIN_SPEED => Vec2::ZERO,
            speed => velocity * (MAX_SPEED / speed).min(1.0),
        }
    }
}
