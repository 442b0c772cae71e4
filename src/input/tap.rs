//! Taps, clicks and long presses: presses that stay in one place.

use kurbo::Point;

use super::{Gesture, Pointer, PointerKind, Thresholds};

/// The taps of a series may be this many times the drag threshold apart.
const SERIES_REACH: f64 = 3.0;
const MAX_COUNT: u8 = 3;

#[derive(Debug, Clone, Copy)]
struct Tap {
    pointer: Pointer,
    time: f64,
    count: u8,
}

#[derive(Debug, Clone, Default)]
pub(super) struct TapRecognizer {
    pub thresholds: Thresholds,
    /// The press that can still become a tap.
    pressed: Option<Tap>,
    last: Option<Tap>,
}

impl TapRecognizer {
    /// Returns the count that this press has if it becomes a tap.
    pub fn press(&mut self, pointer: Pointer, time: f64) -> u8 {
        let reach = SERIES_REACH * self.thresholds.distance(pointer.kind);
        let earlier = self.last.take().filter(|last| {
            (last.pointer.kind, last.pointer.button) == (pointer.kind, pointer.button)
                && time - last.time <= self.thresholds.double_tap_time
                && last.pointer.position().distance(pointer.position()) <= reach
        });
        let count = earlier.map_or(1, |last| last.count % MAX_COUNT + 1);
        self.pressed = Some(Tap { pointer, time, count });
        count
    }

    pub fn has_strayed(&self, pressed: Pointer, position: Point) -> bool {
        pressed.position().distance(position) > self.thresholds.distance(pressed.kind)
    }

    fn pressed_by(&self, pointer: Pointer) -> Option<Tap> {
        self.pressed.filter(|tap| (tap.pointer.kind, tap.pointer.id) == (pointer.kind, pointer.id))
    }

    pub fn slide(&mut self, pointer: Pointer) {
        let pressed = self.pressed_by(pointer);
        if pressed.is_some_and(|tap| self.has_strayed(tap.pointer, pointer.position())) {
            self.cancel();
        }
    }

    pub fn lift(&mut self, pointer: Pointer, time: f64) -> Option<Gesture> {
        let tap = self.pressed_by(pointer).filter(|tap| tap.pointer.button == pointer.button)?;
        (self.pressed, self.last) = (None, Some(Tap { time, ..tap }));
        Some(Gesture::Tap { pointer: tap.pointer, count: tap.count })
    }

    pub fn cancel(&mut self) {
        self.pressed = None;
    }

    pub fn long_press_due(&self) -> Option<f64> {
        let finger = self.pressed.filter(|tap| tap.pointer.kind != PointerKind::Mouse)?;
        Some(finger.time + self.thresholds.long_press_time)
    }

    pub fn long_press(&mut self, time: f64) -> Option<Gesture> {
        self.long_press_due().filter(|&due| due <= time)?;
        Some(Gesture::LongPress { position: self.pressed.take()?.pointer.position() })
    }
}
