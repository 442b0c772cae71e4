//! Tells a two-finger scroll from a pinch.

/// Half-width of the zone, as the logarithm of a ratio of spreads.
const STILL_WIDTH: f64 = 0.05;
/// Travelling fingers wobble more, so the zone widens by up to this much.
const TRAVEL_WIDTH: f64 = 0.05;
const FULL_TRAVEL_PX: f64 = 30.0;

/// Ignores small changes of spread. Past them it runs at double speed until it has caught up
/// with the fingers, so there is no jump and the final size is still proportional.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct PinchDeadZone {
    spread: f64,
    applied: f64,
    travel: f64,
    has_left: bool,
    has_caught_up: bool,
}

impl PinchDeadZone {
    pub fn has_left(&self) -> bool {
        self.has_left
    }

    /// The ratio to apply for a step in which the spread changed by `ratio` and the midpoint
    /// moved by `travel` pixels.
    pub fn filter(&mut self, ratio: f64, travel: f64) -> f64 {
        self.spread += ratio.ln();
        if !self.has_left {
            self.travel += travel;
        }
        let width = STILL_WIDTH + TRAVEL_WIDTH * (self.travel.abs() / FULL_TRAVEL_PX).min(1.0);
        let beyond = self.spread.abs() - width;
        self.has_left |= beyond > 0.0;
        self.has_caught_up |= beyond >= width;
        let target = if self.has_caught_up {
            self.spread
        } else {
            (2.0 * beyond.max(0.0)).copysign(self.spread)
        };
        (target - std::mem::replace(&mut self.applied, target)).exp()
    }
}
