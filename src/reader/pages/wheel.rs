//! One turn for each notch of a wheel, or each swipe on a trackpad.

use crate::input::{Wheel, WheelUnit};

/// Events further apart than this belong to different swipes.
const SWIPE_GAP_MS: f64 = 150.0;
const TURNS_AFTER_PX: f64 = 30.0;
/// A swipe can start while the last still coasts, but no sooner than this after its turn.
const NEXT_SWIPE_AFTER_MS: f64 = 300.0;

#[derive(Debug, Default)]
pub(super) struct WheelTurns {
    last_at: f64,
    /// Of this swipe; positive is onward.
    travel: f64,
    /// The running mean of its steps.
    pace: f64,
    turned_at: Option<f64>,
}

impl WheelTurns {
    /// Whether to turn now, and if so whether onward. `onward` is that way's sign in x.
    pub fn turn(&mut self, wheel: Wheel, onward: f64, now: f64) -> Option<bool> {
        let step = if wheel.dx.abs() > wheel.dy.abs() { wheel.dx * onward } else { wheel.dy };
        // A fine wheel reports a notch as several parts of a line.
        let is_part = wheel.unit == WheelUnit::Line && step.abs() < 1.0;
        if step == 0.0 || (wheel.is_notch() && !is_part) {
            return (step != 0.0).then_some(step > 0.0);
        }
        let step = if is_part { step * TURNS_AFTER_PX } else { step };
        let is_fresh_push = self.turned_at.is_some_and(|at| now - at > NEXT_SWIPE_AFTER_MS)
            && step.abs() > 3.0 * self.pace.max(2.0);
        let is_reversed = step * self.travel < 0.0 && step.abs() > 4.0;
        if now - self.last_at > SWIPE_GAP_MS || is_fresh_push || is_reversed {
            *self = Self::default();
        }
        (self.last_at, self.travel) = (now, self.travel + step);
        self.pace += (step.abs() - self.pace) / 3.0;
        let turns = self.turned_at.is_none() && self.travel.abs() >= TURNS_AFTER_PX;
        self.turned_at = self.turned_at.or(turns.then_some(now));
        turns.then_some(self.travel > 0.0)
    }
}
