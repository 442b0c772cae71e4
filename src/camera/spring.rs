//! The give at a limit: resistance while pulled, and a critically damped return.

/// Per millisecond. The return takes about 0.4 s.
const STIFFNESS: f64 = 0.018;
/// How much of the first pixels of a pull shows.
const GIVE: f64 = 0.5;
const REST_PX: f64 = 0.1;
/// Pixels a millisecond. It caps a bounce at about 80 pixels.
const MAX_IMPACT_SPEED: f64 = 4.0;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Spring {
    /// How far past the limit the view is shown, in pixels.
    pub stretch: f64,
    velocity: f64,
}

impl Spring {
    pub const SETTLES_WITHIN_MS: f64 = 700.0;

    pub fn stretched(stretch: f64) -> Self {
        Self { stretch, velocity: 0.0 }
    }

    pub fn struck(velocity: f64) -> Self {
        Self { stretch: 0.0, velocity: velocity.clamp(-MAX_IMPACT_SPEED, MAX_IMPACT_SPEED) }
    }

    /// The spring after a pull of `pull` pixels. It never shows more than `reach`.
    pub fn pulled(pull: f64, reach: f64) -> Self {
        let eased = GIVE * pull.abs();
        Self::stretched((reach * (1.0 - reach / (reach + eased))).copysign(pull))
    }

    /// The pull that would give the present stretch, which must be less than `reach`.
    pub fn pull(self, reach: f64) -> f64 {
        self.stretch * reach / (GIVE * (reach - self.stretch.abs()))
    }

    pub fn is_moving(self) -> bool {
        self != Self::default()
    }

    pub fn advance(&mut self, elapsed: f64) {
        // Long before this it has come to rest; the cap keeps the arithmetic finite.
        let elapsed = elapsed.min(60_000.0);
        let decay = (-STIFFNESS * elapsed).exp();
        let slope = self.velocity + STIFFNESS * self.stretch;
        self.stretch = (self.stretch + slope * elapsed) * decay;
        self.velocity = (self.velocity - STIFFNESS * slope * elapsed) * decay;
        if self.stretch.abs() < REST_PX && self.velocity.abs() < REST_PX * STIFFNESS {
            *self = Self::default();
        }
    }
}
