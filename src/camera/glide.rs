//! Motion that slows exponentially. It is solved by elapsed time, so it ends in the same place
//! at any frame rate.

const FRAME_MS: f64 = 1000.0 / 60.0;
/// A glide arrives at this speed (pixels a millisecond) instead of creeping on for ever.
const LANDING_SPEED: f64 = 0.01;
const EASE_TIME_CONSTANT_MS: f64 = 45.0;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Glide {
    remaining: f64,
    time_constant_ms: f64,
}

impl Glide {
    pub const REST: Self = Self { remaining: 0.0, time_constant_ms: EASE_TIME_CONSTANT_MS };

    /// Coasts from `velocity`, keeping the share `friction` of its speed each 1/60 s.
    pub fn fling(velocity: f64, friction: f64) -> Self {
        let time_constant_ms = (-FRAME_MS / friction.ln()).max(f64::EPSILON);
        let speed = (velocity.abs() - LANDING_SPEED).max(0.0);
        Self { remaining: (speed * time_constant_ms).copysign(velocity), time_constant_ms }
    }

    /// Covers `distance` in a short ease.
    pub fn ease(distance: f64) -> Self {
        Self { remaining: distance, ..Self::REST }
    }

    pub fn remaining(self) -> f64 {
        self.remaining
    }

    pub fn is_moving(self) -> bool {
        self.remaining != 0.0
    }

    /// How long it has left, in milliseconds.
    pub fn duration(self) -> f64 {
        self.arrival(self.remaining).1
    }

    fn speed(self) -> f64 {
        self.remaining.abs() / self.time_constant_ms + LANDING_SPEED
    }

    /// The distance covered in `elapsed` milliseconds.
    pub fn advance(&mut self, elapsed: f64) -> f64 {
        let speed = self.speed() * (-elapsed / self.time_constant_ms).exp();
        let left =
            ((speed - LANDING_SPEED).max(0.0) * self.time_constant_ms).copysign(self.remaining);
        std::mem::replace(&mut self.remaining, left) - left
    }

    /// The velocity after covering `distance`, and the milliseconds it takes to get there.
    pub fn arrival(self, distance: f64) -> (f64, f64) {
        let speed = Self { remaining: self.remaining - distance, ..self }.speed();
        (speed.copysign(self.remaining), self.time_constant_ms * (self.speed() / speed).ln())
    }
}
