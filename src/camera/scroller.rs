//! Motion along one axis: drags, flings, eased steps and springy ends.

use super::{glide::Glide, spring::Spring};

/// The most a pull shows past an end, in pixels.
const REACH_PX: f64 = 240.0;
/// Keeps sums of steps finite. No track is this long.
const MAX_STEP_PX: f64 = 1e12;

/// What is scrolled. It need not know its length until it gets to an end.
pub(crate) trait Track {
    /// Moves by `distance` pixels, and returns the part of it that an end refused.
    fn travel(&mut self, distance: f64) -> f64;
}

/// The track itself always stays within its ends; the view is shown `overshoot` beyond.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Scroller {
    glide: Glide,
    is_fling: bool,
    spring: Spring,
    is_held: bool,
    /// Reduced motion: steps land at once, and nothing coasts or bounces.
    pub is_calm: bool,
}

impl Default for Scroller {
    fn default() -> Self {
        let spring = Spring::default();
        Self { glide: Glide::REST, is_fling: false, spring, is_held: false, is_calm: false }
    }
}

impl Scroller {
    pub fn overshoot(&self) -> f64 {
        self.spring.stretch
    }

    pub fn is_animating(&self) -> bool {
        self.glide.is_moving() || (self.spring.is_moving() && !self.is_held)
    }

    /// At most how long it goes on moving by itself, in milliseconds.
    pub fn time_to_rest(&self) -> f64 {
        let springs = self.spring.is_moving() && !self.is_held;
        self.glide.duration().max(if springs { Spring::SETTLES_WITHIN_MS } else { 0.0 })
    }

    /// Shows a pull of `pull` pixels past an end.
    pub fn stretch_by(&mut self, pull: f64) {
        if !self.is_calm {
            self.spring = Spring::pulled(pull, REACH_PX);
        }
    }

    /// Stops dead, and returns the overshoot that was showing.
    pub fn stop(&mut self) -> f64 {
        self.glide = Glide::REST;
        std::mem::take(&mut self.spring).stretch
    }

    /// Springs back from `overshoot` pixels past an end.
    pub fn return_from(&mut self, overshoot: f64) {
        if !self.is_calm {
            self.spring = Spring::stretched(overshoot);
        }
    }

    /// A finger lands: everything freezes where it is.
    pub fn hold(&mut self) {
        self.spring = Spring::stretched(self.stop());
        self.is_held = true;
    }

    /// Follows a finger or a trackpad exactly, resisting past an end.
    pub fn drag(&mut self, distance: f64, track: &mut impl Track) {
        self.glide = Glide::REST;
        let distance = distance.clamp(-MAX_STEP_PX, MAX_STEP_PX);
        // A pinch can leave the view further out than a pull could.
        let reach = REACH_PX.max(self.spring.stretch.abs() * 1.001);
        let before = self.spring.pull(reach);
        let after = before + distance;
        let pull = if before * after > 0.0 { after } else { track.travel(after) };
        if !self.is_calm {
            self.spring = Spring::pulled(pull.clamp(-20.0 * reach, 20.0 * reach), reach);
        }
    }

    /// The finger lifts, moving at `velocity` pixels a millisecond.
    pub fn release(&mut self, velocity: f64, friction: f64) {
        self.is_held = false;
        if !self.is_calm && !self.spring.is_moving() {
            self.glide = Glide::fling(velocity, friction);
            self.is_fling = true;
        }
    }

    /// Eases on by `distance`, as for a key or a wheel's notch. Steps in a row add up.
    pub fn step(&mut self, distance: f64, track: &mut impl Track) {
        let distance = distance.clamp(-MAX_STEP_PX, MAX_STEP_PX);
        if self.is_calm {
            track.travel(distance);
            return;
        }
        let pending = if self.is_fling { 0.0 } else { self.glide.remaining() };
        self.glide = Glide::ease(pending + distance);
        self.is_fling = false;
    }

    pub fn advance(&mut self, elapsed: f64, track: &mut impl Track) {
        if !self.is_held {
            self.spring.advance(elapsed);
        }
        if !self.glide.is_moving() {
            return;
        }
        let before = self.glide;
        let distance = self.glide.advance(elapsed);
        let refused = track.travel(distance);
        if refused != 0.0 {
            self.glide = Glide::REST;
            if self.is_fling {
                let (velocity, after_ms) = before.arrival(distance - refused);
                self.spring = Spring::struck(velocity);
                self.spring.advance((elapsed - after_ms).max(0.0));
            }
        }
    }
}
