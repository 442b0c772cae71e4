//! Events in, gestures out.

use kurbo::{Point, Vec2};

use super::{Event, PointerKind, Wheel, touch::TouchRecognizer, wheel::WheelRecognizer};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Gesture {
    /// The first finger lands.
    Press { position: Point },
    /// A lone finger moves.
    Drag { position: Point, delta: Vec2 },
    /// Two fingers are down.
    PinchStart { center: Point },
    /// They moved: the changes since the last step.
    Pinch { center: Point, delta: Vec2, scale: f64, rotation: f64 },
    /// One of the two lifts.
    PinchEnd,
    /// The last finger lifts, at `velocity` pixels a millisecond.
    Release { velocity: Vec2 },
    /// A wheel or trackpad scrolls.
    Scroll(Wheel),
    /// A wheel or trackpad zooms.
    Zoom { center: Point, scale: f64, rotation: f64 },
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Recognizer {
    touch: TouchRecognizer,
    wheel: WheelRecognizer,
}

impl Recognizer {
    pub fn handle(&mut self, event: &Event, time: f64) -> Vec<Gesture> {
        let mut out = Vec::new();
        match *event {
            Event::Down(pointer)
            | Event::Move(pointer)
            | Event::Up(pointer)
            | Event::Cancel(pointer)
                if pointer.kind == PointerKind::Mouse => {}
            Event::Down(pointer) => self.touch.land(pointer, time, &mut out),
            Event::Move(pointer) => self.touch.slide(pointer, time, &mut out),
            Event::Up(pointer) => self.touch.lift(pointer.id, true, time, &mut out),
            Event::Cancel(pointer) => self.touch.lift(pointer.id, false, time, &mut out),
            Event::Blur => self.touch.forget(time, &mut out),
            // Fingers on the glass already report this pinch.
            Event::Pinch(_) if self.touch.is_pinching() => {}
            Event::Wheel(_) if self.touch.is_pinching() => {}
            Event::Pinch(pinch) => out.extend(self.wheel.pinch(pinch, time)),
            Event::Wheel(wheel) => out.extend(self.wheel.wheel(wheel, time)),
            Event::Key(_) | Event::Text(_) | Event::Resize(_) => {}
        }
        out
    }

    /// The pinch step that was waiting for the other finger's move. Call it before each frame.
    pub fn flush(&mut self) -> Option<Gesture> {
        self.touch.pinch_step()
    }

    pub fn has_pending(&self) -> bool {
        self.touch.has_pending_step()
    }

    pub fn is_touching(&self) -> bool {
        self.touch.is_touching()
    }
}
