//! Scrolling as time passes, by momentum or by itself, and the scrollbar that shows it.

use kurbo::Axis;

use super::text_view::TextView;
use crate::camera::{Scrollbar, Track};

/// Scrolling by itself makes up for no longer a stall than this.
const MAX_AUTO_STEP_MS: f64 = 100.0;

#[derive(Debug)]
pub(super) struct Scrolling {
    pub bar: Scrollbar,
    /// In lines a minute.
    pub auto_speed: f64,
    scrolled_at: f64,
    moved_by_user_at: f64,
    /// Whether the glide under way is none of the user's doing.
    is_quiet: bool,
}

impl Scrolling {
    pub fn new() -> Self {
        let bar = Scrollbar::new(Axis::Vertical);
        let never = f64::NEG_INFINITY;
        Self { bar, auto_speed: 0.0, scrolled_at: never, moved_by_user_at: never, is_quiet: false }
    }

    pub fn scrolled_at(&self) -> f64 {
        self.scrolled_at
    }

    pub fn note_scroll(&mut self, time: f64) {
        self.scrolled_at = time;
        self.bar.wake(time);
        self.note_user(time);
    }

    pub fn note_user(&mut self, time: f64) {
        (self.moved_by_user_at, self.is_quiet) = (time, false);
    }

    pub fn moved_by_user_at(&self) -> f64 {
        self.moved_by_user_at
    }

    /// Replaces any glide with one that does not wake the scrollbar.
    pub fn ease_quietly(&mut self, view: &mut TextView, distance: f64) {
        self.is_quiet = true;
        view.scroll(|scroller, track| {
            scroller.stop();
            scroller.step(distance, track);
        });
    }

    /// Goes on with a fling, a step or a spring.
    pub fn glide(&mut self, view: &mut TextView, elapsed: f64, now: f64) {
        let moving_for = view.scroller().time_to_rest().min(elapsed);
        if view.scroll(|scroller, track| scroller.advance(elapsed, track)) {
            // After a stall, what follows a scroll counts from when the scroll really ended.
            self.scrolled_at = now - elapsed + moving_for;
            if !self.is_quiet {
                self.note_scroll(self.scrolled_at);
            }
        }
    }

    /// Scrolls at `speed`, in pixels a millisecond, without waking the scrollbar.
    pub fn auto_scroll(&mut self, view: &mut TextView, speed: f64, elapsed: f64, now: f64) {
        let mut refused = 0.0;
        if view.scroll(|_, track| refused = track.travel(speed * elapsed.min(MAX_AUTO_STEP_MS))) {
            self.scrolled_at = now;
        }
        if refused > 0.0 {
            self.auto_speed = 0.0;
        }
    }
}
