//! Events and time, as they reach a camera.

use kurbo::Vec2;

use super::input_state::{InputState, key_name};
use super::{Camera, Cause, ClickZoom, Cursor, TouchPan, machine::Drive, view::Aim};
use crate::input::{Button, Event, Pointer, PointerKind};

/// Times beyond this have lost the precision that animation needs.
const MAX_TIME_MS: f64 = 1e15;

impl Camera {
    /// Acts on `event`, which happened at `time`. Returns whether it meant anything here, so that
    /// a host can leave other events their usual effect.
    pub fn handle(&mut self, event: &Event, time: f64) -> bool {
        self.run_until(time);
        let (event, time) = (&event.handled_at(time, self.time()), self.time());
        let is_used = event.is_finite()
            && self.options.controls.takes(event)
            && (self.handle_scrollbars(event, time) || self.dispatch(event));
        self.settle();
        is_used
    }

    /// Moves everything on to `time`. Returns whether the picture has changed since the last call.
    pub fn advance(&mut self, time: f64) -> bool {
        self.run_until(time);
        for gesture in self.input.recognizer.advance(self.time()) {
            self.follow(gesture, 1.0);
        }
        self.settle();
        let shown = (self.view, self.input.bars.activity());
        self.drawn.replace(shown) != Some(shown)
    }

    /// Whether [`Self::advance`] has work to do without more input. A host can sleep when not.
    pub fn is_animating(&self) -> bool {
        let InputState { recognizer, wheel_ends_at, .. } = &self.input;
        !matches!(self.drive, Drive::None)
            || wheel_ends_at.is_some()
            || recognizer.has_pending()
            || recognizer.long_press_due().is_some()
    }

    /// The cursor to show over the view.
    pub fn cursor(&self) -> Cursor {
        let controls = &self.options.controls;
        let clicks_zoom = controls.click_zoom == ClickZoom::Single && !self.holds_space();
        let is_wanted = controls.cursors && controls.mouse && !controls.disabled;
        if !is_wanted || self.is_over_scrollbar() {
            Cursor::Default
        } else if self.input.is_mouse_dragging {
            Cursor::Grabbing
        } else if clicks_zoom && !self.options.limits.locks.zoom {
            if self.is_zoomed_in() { Cursor::ZoomOut } else { Cursor::ZoomIn }
        } else if self.pans_with(Button::Left) && self.has_room_to_pan() {
            Cursor::Grab
        } else {
            Cursor::Default
        }
    }

    pub(crate) fn is_over_scrollbar(&self) -> bool {
        self.input.bars.activity().contains(&true)
    }

    pub(crate) fn is_pressed(&self) -> bool {
        self.input.recognizer.is_pressed()
    }

    /// Forgets all that the user is holding, and stops what they set moving.
    pub(super) fn let_go(&mut self) {
        self.input = InputState::new(self.options.controls.thresholds);
        if !matches!(self.drive, Drive::Tween(tween) if tween.cause == Cause::Program) {
            self.halt();
        }
        self.settle();
    }

    fn has_room_to_pan(&self) -> bool {
        let here = self.view.aim_at(self.view.safe_area().center());
        [(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)].into_iter().any(|step| {
            let aim = Aim { screen: here.screen + Vec2::from(step), ..here };
            !self.options.limit(self.view, aim).looks_like(&self.view)
        })
    }

    fn run_until(&mut self, time: f64) {
        if time.is_nan() || time.abs() > MAX_TIME_MS {
            return;
        }
        let before = self.now.unwrap_or(time);
        let time = time.max(before);
        self.now = Some(time);
        self.run_drive(time, time - before);
        if self.input.wheel_ends_at.take_if(|end| *end <= time).is_some() {
            if !self.input.recognizer.is_touching() {
                self.end_twist();
            }
            self.settle();
        }
    }

    fn run_drive(&mut self, time: f64, elapsed: f64) {
        match &mut self.drive {
            Drive::Tween(tween) => {
                let (aim, tween) = (tween.aim(&self.view, time), *tween);
                let view = match aim {
                    Some(aim) if tween.is_limited => self.options.confine(self.view, aim),
                    Some(aim) => self.view.aimed(aim),
                    None => {
                        self.drive = Drive::None;
                        self.view.at(tween.to)
                    }
                };
                self.commit(view, view.to_screen(tween.pivot), tween.cause);
            }
            Drive::Fling { glide, direction } if elapsed > 0.0 => {
                let (by, is_moving) = (*direction * glide.advance(elapsed), glide.is_moving());
                let middle = self.view.safe_area().center();
                if !self.steer(Aim { screen: middle, ..self.view.aim_at(middle - by) })
                    || !is_moving
                {
                    self.drive = Drive::None;
                }
            }
            _ => {}
        }
    }

    fn dispatch(&mut self, event: &Event) -> bool {
        match *event {
            Event::Resize(viewport) => {
                if viewport != self.view.viewport {
                    self.reframe(self.view, viewport);
                }
                true
            }
            Event::Key(ref key) => self.press(key),
            Event::KeyUp(ref key) => {
                self.input.keys.retain(|held| !held.eq_ignore_ascii_case(key_name(key)));
                false
            }
            Event::Wheel(wheel) => self.turn(wheel),
            Event::Pinch(_) => {
                let controls = &self.options.controls;
                let is_wanted = controls.pinch || controls.rotation;
                if is_wanted {
                    self.recognize(event);
                }
                is_wanted
            }
            Event::Down(pointer) => self.land(pointer),
            Event::Move(pointer) | Event::Up(pointer) | Event::Cancel(pointer) => {
                let is_ours = self.input.recognizer.is_pressed() && self.uses(pointer);
                self.recognize(event);
                is_ours
            }
            Event::Blur => {
                self.input.keys.clear();
                self.recognize(event);
                false
            }
            Event::Text(_) => false,
        }
    }

    fn pans_with(&self, button: Button) -> bool {
        match button {
            Button::Left => self.options.controls.left_drag || self.holds_space(),
            Button::Middle => self.options.controls.middle_drag,
            Button::Right => false,
        }
    }

    fn uses(&self, pointer: Pointer) -> bool {
        let controls = &self.options.controls;
        match pointer.kind {
            PointerKind::Mouse => self.input.mouse_pans,
            _ if self.input.twist.is_some() => true,
            _ => controls.touch_pan == TouchPan::OneFinger,
        }
    }

    /// Gives the press that has just landed to the caller, unless the camera needs it. Its tap is
    /// still reported, and a second finger takes it back.
    pub(crate) fn claim_press(&mut self) -> bool {
        let is_needed =
            self.input.bars.is_held() || self.holds_space() || self.input.twist.is_some();
        self.input.is_claimed = !is_needed;
        !is_needed
    }

    fn land(&mut self, pointer: Pointer) -> bool {
        self.input.is_claimed = false;
        if pointer.kind == PointerKind::Mouse && !self.input.is_mouse_dragging {
            self.input.mouse_pans = self.pans_with(pointer.button);
        }
        self.recognize(&Event::Down(pointer));
        match self.drive {
            Drive::Fling { .. } => {
                self.halt();
                self.input.recognizer.cancel_tap();
            }
            // The user's own short animations go on, so that a stray tap does not strand one.
            Drive::Tween(tween) if tween.cause == Cause::Program && self.uses(pointer) => {
                self.halt()
            }
            _ => {}
        }
        self.uses(pointer)
    }
}
