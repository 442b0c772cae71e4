//! Ignoring the wobble of two fingers, without losing them.

/// Half-width of the pinch's zone, as the logarithm of a ratio of spreads.
const STILL_WIDTH: f64 = 0.05;
/// Travelling fingers wobble more, so the zone widens by up to this much.
const TRAVEL_WIDTH: f64 = 0.05;
const FULL_TRAVEL_PX: f64 = 30.0;

/// Ignores small changes. Past them it runs at double speed until it has caught up with the
/// fingers, so there is no jump and nothing is lost.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct DeadZone {
    total: f64,
    applied: f64,
    has_left: bool,
    has_caught_up: bool,
}

impl DeadZone {
    pub fn has_left(&self) -> bool {
        self.has_left
    }

    /// How much of the steps so far has been held back.
    pub fn lag(&self) -> f64 {
        self.total - self.applied
    }

    /// The change to apply for `step`, in a zone that reaches `width` to either side.
    pub fn filter(&mut self, step: f64, width: f64) -> f64 {
        self.total += step;
        let beyond = self.total.abs() - width;
        self.has_left |= beyond > 0.0;
        self.has_caught_up |= beyond >= width;
        let target = if self.has_caught_up {
            self.total
        } else {
            (2.0 * beyond.max(0.0)).copysign(self.total)
        };
        target - std::mem::replace(&mut self.applied, target)
    }
}

/// Tells a two-finger scroll from a pinch.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct PinchDeadZone {
    spread: DeadZone,
    travel: f64,
}

impl PinchDeadZone {
    pub fn has_left(&self) -> bool {
        self.spread.has_left()
    }

    /// The ratio to apply for a step in which the spread changed by `ratio` and the midpoint
    /// moved by `travel` pixels.
    pub fn filter(&mut self, ratio: f64, travel: f64) -> f64 {
        if !self.has_left() {
            self.travel += travel;
        }
        let width = STILL_WIDTH + TRAVEL_WIDTH * (self.travel.abs() / FULL_TRAVEL_PX).min(1.0);
        self.spread.filter(ratio.ln(), width).exp()
    }
}
