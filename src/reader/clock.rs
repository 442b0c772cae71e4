//! The time that the host last gave, and what follows from it: whether the text has settled, and
//! whether the picture has changed.

use crate::paint::Quality;

/// Text that has been still for this long is drawn at its exact size.
const SETTLES_AFTER_MS: f64 = 90.0;
/// Beyond any real clock, and small enough for differences to be finite.
const MAX_TIME_MS: f64 = 1e15;

/// Everything that decides the picture.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct PaintState {
    pub revision: u64,
    pub quality: Quality,
    pub scrollbar_opacity: f64,
    pub hint_opacity: f64,
}

#[derive(Debug)]
pub(super) struct FrameClock {
    now: Option<f64>,
    /// The size in the last frame.
    font_size: f64,
    /// How the latest change of size lets glyphs be drawn.
    moving_quality: Quality,
    last_frame: Option<PaintState>,
}

impl FrameClock {
    pub fn new() -> Self {
        Self { now: None, font_size: 0.0, moving_quality: Quality::Moving, last_frame: None }
    }

    pub fn now(&self) -> f64 {
        self.now.unwrap_or(0.0)
    }

    /// Whether `time` is one that it can go on to.
    pub fn is_future(&self, time: f64) -> bool {
        time.abs() <= MAX_TIME_MS && self.now.is_none_or(|now| time > now)
    }

    /// Returns the time that has elapsed.
    pub fn set(&mut self, time: f64) -> f64 {
        time - self.now.replace(time).unwrap_or(time)
    }

    /// Whether the text has yet to settle after a change at `time`.
    pub fn is_recent(&self, time: f64) -> bool {
        self.now() - time < SETTLES_AFTER_MS
    }

    pub fn moving_quality(&self) -> Quality {
        self.moving_quality
    }

    /// Measures how fast the size changes from frame to frame.
    pub fn note_size(&mut self, font_size: f64, resized_at: f64) {
        if font_size != self.font_size {
            self.moving_quality = Quality::of_change(font_size / self.font_size);
            self.font_size = font_size;
        } else if !self.is_recent(resized_at) {
            self.moving_quality = Quality::Moving;
        }
    }

    /// Returns whether the picture differs from the last frame's.
    pub fn note_frame(&mut self, state: PaintState) -> bool {
        self.last_frame.replace(state) != Some(state)
    }
}
