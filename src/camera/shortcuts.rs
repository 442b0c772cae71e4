//! Keys, and what held keys make of the wheel.

use super::gestures::{STEP_MS, TOGGLE_MS};
use super::{Camera, Move, WheelAction, input_state::key_name};
use crate::input::{Event, Gesture, Key, Wheel};

/// A trackpad's scroll covers far more pixels than its pinch, so as a zoom it is slowed.
const SCROLL_AS_ZOOM: f64 = 0.3;

impl Camera {
    pub(super) fn turn(&mut self, wheel: Wheel) -> bool {
        let controls = &self.options.controls;
        let has_zoom_key = controls.zoom_keys.iter().any(|key| match key.as_str() {
            "Control" => wheel.ctrl,
            "Meta" => wheel.meta,
            "Shift" => wheel.shift,
            other => self.input.holds(other),
        });
        let has_command = wheel.ctrl || wheel.meta;
        let zooms = has_zoom_key || controls.wheel == WheelAction::Zoom;
        if !zooms && (has_command || controls.wheel == WheelAction::Off) {
            return false;
        }
        let mut wheel = Wheel { ctrl: zooms, meta: false, ..wheel };
        // Some systems turn a wheel sideways for shift, and some leave that to the program.
        if wheel.shift && (if zooms { wheel.dy } else { wheel.dx }) == 0.0 {
            (wheel.dx, wheel.dy) = (wheel.dy, wheel.dx);
        }
        if zooms && !has_command && !wheel.is_notch() {
            wheel.dy *= SCROLL_AS_ZOOM;
        }
        self.recognize(&Event::Wheel(wheel));
        true
    }

    pub(super) fn press(&mut self, key: &Key) -> bool {
        let name = key_name(key);
        let zoom_keys = &self.options.controls.zoom_keys;
        let acts_while_held =
            name == " " || zoom_keys.iter().any(|key| key.eq_ignore_ascii_case(name));
        if acts_while_held && !self.input.holds(name) {
            self.input.keys.push(name.into());
        }
        let step = match (name, Gesture::of_key(key)) {
            (" ", _) => return self.options.controls.space_drag,
            _ if key.has_command() || !self.options.controls.keys => return false,
            ("Escape", _) => return self.assist(Move::reset().over(TOGGLE_MS)),
            (_, Some(Gesture::KeyStep { zoom: 0.0, pan })) => Move::pan_steps(pan.x, pan.y),
            (_, Some(Gesture::KeyStep { zoom, .. })) => Move::zoom_steps(zoom),
            _ => return false,
        };
        self.assist(step.over(STEP_MS))
    }
}
