//! Events in, gestures out.

use super::{Event, Gesture, PointerKind, Thresholds, TouchSlop};
use super::{mouse::MouseRecognizer, tap::TapRecognizer};
use super::{touch::TouchRecognizer, wheel::WheelRecognizer};
use crate::Error;

/// Finds [`Gesture`]s in timed [`Event`]s.
///
/// ```
/// use pinchread::input::{Event, Gesture, Pointer, Recognizer};
///
/// let mut recognizer = Recognizer::default();
/// let mouse = Pointer::mouse(40.0, 40.0);
/// recognizer.handle(&Event::Down(mouse), 0.0);
/// let gestures = recognizer.handle(&Event::Up(mouse), 60.0);
/// assert!(matches!(gestures[..], [Gesture::Tap { count: 1, .. }]));
/// ```
#[derive(Debug, Clone, Default)]
pub struct Recognizer {
    touch: TouchRecognizer,
    mouse: MouseRecognizer,
    taps: TapRecognizer,
    slop: TouchSlop,
    wheel: WheelRecognizer,
    /// When the latest event happened.
    latest: Option<f64>,
}

impl Recognizer {
    /// Changes what counts as each gesture. Refuses negative and non-finite values.
    pub fn set_thresholds(&mut self, thresholds: Thresholds) -> Result<(), Error> {
        thresholds.validate()?;
        self.use_thresholds(thresholds);
        Ok(())
    }

    /// For those that have been checked.
    pub(crate) fn use_thresholds(&mut self, thresholds: Thresholds) {
        (self.taps.thresholds, self.touch.thresholds) = (thresholds, thresholds);
    }

    /// The gestures that `event`, which happened at `time`, completes or continues.
    pub fn handle(&mut self, event: &Event, time: f64) -> Vec<Gesture> {
        if !event.is_finite() || !time.is_finite() {
            return Vec::new();
        }
        let mut out = Vec::from_iter(self.taps.long_press(time));
        let happened = self.time_of(event, time);
        match *event {
            Event::Down(pointer)
            | Event::Move(pointer)
            | Event::Up(pointer)
            | Event::Cancel(pointer)
                if pointer.kind == PointerKind::Mouse =>
            {
                self.handle_mouse(event, time, happened, &mut out);
            }
            Event::Down(pointer) => {
                self.touch.land(pointer, happened, &mut out);
                self.taps.press(pointer, time);
                if self.touch.is_pinching() {
                    self.taps.cancel();
                }
            }
            Event::Move(pointer) => {
                self.taps.slide(pointer);
                self.touch.slide(pointer, happened, &mut out);
            }
            Event::Up(pointer) => {
                self.touch.lift(pointer.id, true, happened, &mut out);
                out.extend(self.taps.lift(pointer, time));
            }
            Event::Cancel(pointer) => {
                self.taps.cancel();
                self.touch.lift(pointer.id, false, happened, &mut out);
            }
            Event::Blur => {
                self.taps.cancel();
                self.touch.forget(happened, &mut out);
                self.mouse.release(false, happened, &mut out);
            }
            // Fingers on the glass already report this pinch.
            Event::Pinch(_) | Event::Wheel(_) if self.touch.is_pinching() => {}
            Event::Pinch(pinch) => out.extend(self.wheel.pinch(pinch, time)),
            Event::Wheel(wheel) => out.extend(self.wheel.wheel(wheel, time)),
            Event::Key(ref key) => out.extend(Gesture::of_key(key)),
            Event::KeyUp(_) | Event::Text(_) | Event::Resize(_) => {}
        }
        let reach = self.touch.thresholds.drag_distance;
        if reach > 0.0 {
            out.retain_mut(|own| self.slop.filter(*own, reach).map(|left| *own = left).is_some());
        }
        out
    }

    /// Speeds go by this. Taps go by the clock, or a stall would turn one into a long press.
    fn time_of(&mut self, event: &Event, time: f64) -> f64 {
        let (Event::Down(pointer) | Event::Move(pointer) | Event::Up(pointer)) = event else {
            return self.latest.unwrap_or(time);
        };
        let happened = time - pointer.late.max(0.0);
        *self.latest.insert(self.latest.map_or(happened, |latest| happened.max(latest.min(time))))
    }

    fn handle_mouse(&mut self, event: &Event, time: f64, happened: f64, out: &mut Vec<Gesture>) {
        match *event {
            Event::Down(mouse) | Event::Up(mouse) if self.mouse.is_other_button(mouse) => {}
            Event::Down(mouse) => {
                self.mouse.press(mouse, self.taps.press(mouse, time), happened, out)
            }
            Event::Move(mouse) => {
                self.taps.slide(mouse);
                self.mouse.slide(mouse.position(), &self.taps, happened, out);
            }
            Event::Up(mouse) => {
                self.mouse.release(true, happened, out);
                out.extend(self.taps.lift(mouse, time));
            }
            _ if self.mouse.is_pressed() => {
                self.taps.cancel();
                self.mouse.release(false, happened, out);
            }
            _ => {}
        }
    }

    /// The gestures that were waiting for a frame or for `time`. Call it before each frame.
    pub fn advance(&mut self, time: f64) -> Vec<Gesture> {
        self.flush().into_iter().chain(self.taps.long_press(time)).collect()
    }

    /// The pinch step that was waiting for the other finger's move.
    pub(crate) fn flush(&mut self) -> Option<Gesture> {
        self.touch.pinch_step()
    }

    /// Whether a pinch step is waiting for [`Self::advance`].
    pub fn has_pending(&self) -> bool {
        self.touch.has_pending_step()
    }

    /// The time at which [`Self::advance`] will report a long press, if the finger stays still.
    pub fn long_press_due(&self) -> Option<f64> {
        self.taps.long_press_due()
    }

    /// Makes the present press neither a tap nor a long press, as when it only stopped a glide.
    pub fn cancel_tap(&mut self) {
        self.taps.cancel();
    }

    /// Whether a finger or pen is down.
    pub fn is_touching(&self) -> bool {
        self.touch.is_touching()
    }

    /// Whether a finger, a pen or a mouse button is down.
    pub fn is_pressed(&self) -> bool {
        self.is_touching() || self.mouse.is_pressed()
    }
}
