//! The mouse: drags, told from clicks.

use kurbo::{Point, Vec2};

use super::{Gesture, Pointer, tap::TapRecognizer, velocity::VelocityTracker};

#[derive(Debug, Clone, Copy)]
struct Press {
    pointer: Pointer,
    count: u8,
    /// Where the last step left it, once it is dragging.
    dragged_to: Option<Point>,
}

/// Follows the first button to go down, and ignores others until it is up.
#[derive(Debug, Clone, Default)]
pub(super) struct MouseRecognizer {
    press: Option<Press>,
    velocity: VelocityTracker,
}

impl MouseRecognizer {
    pub fn is_pressed(&self) -> bool {
        self.press.is_some()
    }

    pub fn is_other_button(&self, pointer: Pointer) -> bool {
        self.press.is_some_and(|press| press.pointer.button != pointer.button)
    }

    pub fn press(&mut self, pointer: Pointer, count: u8, time: f64, out: &mut Vec<Gesture>) {
        // A button that goes down twice lost its release somewhere.
        self.release(false, time, out);
        self.press = Some(Press { pointer, count, dragged_to: None });
        self.velocity.restart(time, pointer.position());
    }

    pub fn slide(&mut self, to: Point, taps: &TapRecognizer, time: f64, out: &mut Vec<Gesture>) {
        let Some(press) = &mut self.press else { return };
        self.velocity.record(time, to);
        if press.dragged_to.is_none() {
            if !taps.has_strayed(press.pointer, to) {
                return;
            }
            out.push(Gesture::MouseDragStart { pointer: press.pointer, count: press.count });
        }
        let from = press.dragged_to.replace(to).unwrap_or(press.pointer.position());
        out.push(Gesture::MouseDrag { position: to, delta: to - from });
    }

    pub fn release(&mut self, may_fling: bool, time: f64, out: &mut Vec<Gesture>) {
        if self.press.take().is_some_and(|press| press.dragged_to.is_some()) {
            let velocity = if may_fling { self.velocity.at_release(time) } else { Vec2::ZERO };
            out.push(Gesture::MouseDragEnd { velocity });
        }
    }
}
