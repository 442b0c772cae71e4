//! When frames are due. softbuffer does not wait for the screen, so they are paced here.

use std::time::{Duration, Instant};

pub(super) struct Pace {
    pub period: Duration,
    next: Instant,
}

impl Pace {
    pub fn starting_at(next: Instant) -> Self {
        Self { period: Duration::ZERO, next }
    }

    pub fn next_frame(&self) -> Instant {
        self.next
    }

    /// Whether a frame is due. If so, the next one keeps to the beat, unless a whole one was missed.
    pub fn take_frame(&mut self, now: Instant) -> bool {
        let is_due = now >= self.next;
        if is_due {
            let on_beat = self.next + self.period;
            self.next = if on_beat > now { on_beat } else { now + self.period };
        }
        is_due
    }
}
