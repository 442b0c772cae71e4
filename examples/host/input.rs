//! Between winit and the camera.

use pinchread::camera::Cursor;
use pinchread::input::{Button, Event, Key, Pinch, Pointer, Wheel, WheelUnit};
use winit::dpi::LogicalPosition;
use winit::event::{MouseButton, MouseScrollDelta, TouchPhase, WindowEvent};
use winit::keyboard::{self, ModifiersState};
use winit::window::CursorIcon;

/// What winit reports once, and the camera needs with each event.
#[derive(Default)]
pub struct Devices {
    mouse: LogicalPosition<f64>,
    held: ModifiersState,
}

impl Devices {
    pub fn translate(&mut self, event: &WindowEvent, scale: f64) -> Option<Event> {
        let LogicalPosition { x, y } = self.mouse;
        match event {
            WindowEvent::ModifiersChanged(modifiers) => {
                self.held = modifiers.state();
                None
            }
            WindowEvent::CursorMoved { position, .. } => {
                self.mouse = position.to_logical(scale);
                Some(Event::Move(Pointer::mouse(self.mouse.x, self.mouse.y)))
            }
            WindowEvent::MouseInput { state, button, .. } => {
                let mouse = Pointer::mouse(x, y).with_button(match button {
                    MouseButton::Left => Button::Left,
                    MouseButton::Middle => Button::Middle,
                    _ => return None,
                });
                Some(if state.is_pressed() { Event::Down(mouse) } else { Event::Up(mouse) })
            }
            WindowEvent::MouseWheel { delta, .. } => Some(Event::Wheel(self.wheel(*delta, scale))),
            WindowEvent::PinchGesture { delta, .. } => {
                Some(Event::Pinch(Pinch::new(x, y, 1.0 + delta)))
            }
            WindowEvent::RotationGesture { delta, .. } => {
                let mut twist = Pinch::new(x, y, 1.0);
                twist.rotation = -f64::from(*delta).to_radians();
                Some(Event::Pinch(twist))
            }
            WindowEvent::Touch(touch) => {
                let kind = match touch.phase {
                    TouchPhase::Started => Event::Down,
                    TouchPhase::Moved => Event::Move,
                    TouchPhase::Ended => Event::Up,
                    TouchPhase::Cancelled => Event::Cancel,
                };
                let at = touch.location.to_logical(scale);
                Some(kind(Pointer::touch(touch.id as i64, at.x, at.y)))
            }
            WindowEvent::KeyboardInput { event, .. } => {
                let key = match &event.logical_key {
                    keyboard::Key::Named(name) => Key::new(format!("{name:?}")),
                    other => Key::new(other.to_text()?),
                };
                Some(if event.state.is_pressed() { Event::Key(key) } else { Event::KeyUp(key) })
            }
            WindowEvent::Focused(false) => Some(Event::Blur),
            _ => None,
        }
    }

    fn wheel(&self, delta: MouseScrollDelta, scale: f64) -> Wheel {
        let mut wheel = Wheel::new(self.mouse.x, self.mouse.y, 0.0);
        (wheel.dx, wheel.dy, wheel.unit) = match delta {
            MouseScrollDelta::PixelDelta(by) => (-by.x / scale, -by.y / scale, WheelUnit::Pixel),
            // winit counts notches, of three lines each.
            MouseScrollDelta::LineDelta(x, y) => {
                (f64::from(x * -3.0), f64::from(y * -3.0), WheelUnit::Line)
            }
        };
        (wheel.ctrl, wheel.meta, wheel.shift) =
            (self.held.control_key(), self.held.super_key(), self.held.shift_key());
        wheel
    }
}

pub fn icon(cursor: Cursor) -> CursorIcon {
    match cursor {
        Cursor::Grab => CursorIcon::Grab,
        Cursor::Grabbing => CursorIcon::Grabbing,
        _ => CursorIcon::Default,
    }
}
