//! What each gesture does to a camera.

use kurbo::{Point, Vec2};

use super::pose::wrapped;
use super::{Anchor, Camera, CameraEvent, Cause, ClickZoom, Move, TouchPan};
use super::{glide::Glide, machine::Drive, view::Aim};
use crate::input::{Button, DeadZone, Event, Gesture, Pointer, PointerKind, Wheel};

pub(super) const STEP_MS: f64 = 160.0;
pub(super) const TOGGLE_MS: f64 = 260.0;
/// A wheel or trackpad has stopped after this long.
const WHEEL_ENDS_AFTER_MS: f64 = 180.0;
/// A zoom this little past home's still counts as home.
const ZOOMED_IN_RATIO: f64 = 1.02;

impl Camera {
    pub(super) fn recognize(&mut self, event: &Event) {
        let controls = &self.options.controls;
        let zoom_speed = match event {
            Event::Wheel(wheel) => controls.speed(wheel.is_notch(), true),
            _ if controls.pinch => controls.speed(false, true),
            _ => 0.0,
        };
        for gesture in self.input.recognizer.handle(event, self.time()) {
            self.follow(gesture, zoom_speed);
        }
    }

    pub(super) fn holds_space(&self) -> bool {
        self.options.controls.space_drag && self.input.holds(" ")
    }

    /// `speed` multiplies a wheel's or a trackpad's zoom.
    pub(super) fn follow(&mut self, gesture: Gesture, speed: f64) {
        let controls = &self.options.controls;
        let one_finger_pans = controls.touch_pan == TouchPan::OneFinger;
        match gesture {
            Gesture::Drag { .. }
            | Gesture::MouseDrag { .. }
            | Gesture::Release { .. }
            | Gesture::Swipe { .. }
                if self.input.is_claimed => {}
            Gesture::Drag { position, delta } if one_finger_pans => self.drag(position, delta),
            Gesture::PinchStart { center } => {
                self.input.twist = Some((DeadZone::default(), center))
            }
            Gesture::Pinch { center, delta, scale, rotation, .. } => {
                let delta = if controls.touch_pan == TouchPan::Off { Vec2::ZERO } else { delta };
                self.pinch(center, delta, if controls.pinch { scale } else { 1.0 }, rotation);
            }
            Gesture::Release { velocity } => {
                if one_finger_pans {
                    self.fling(velocity);
                }
                self.end_twist();
            }
            Gesture::Swipe { .. } if controls.swipe && !self.is_zoomed_in() => {
                self.halt();
                self.events.push(CameraEvent::Gesture(gesture));
            }
            Gesture::Tap { pointer, count } => {
                self.events.push(CameraEvent::Gesture(gesture));
                if self.toggles(pointer, count) && !self.input.is_claimed {
                    self.toggle_zoom(pointer.position());
                }
            }
            Gesture::LongPress { .. } => self.events.push(CameraEvent::Gesture(gesture)),
            Gesture::MouseDrag { position, delta } if self.input.mouse_pans => {
                self.input.is_mouse_dragging = true;
                self.drag(position, delta);
            }
            Gesture::MouseDragEnd { velocity } if self.input.is_mouse_dragging => {
                self.input.is_mouse_dragging = false;
                self.fling(velocity);
            }
            Gesture::Scroll(wheel) => self.scroll(wheel),
            Gesture::Zoom { center, scale, rotation } => {
                self.input.wheel_ends_at = Some(self.time() + WHEEL_ENDS_AFTER_MS);
                let scale = if speed == 1.0 { scale } else { (scale.ln() * speed).exp() };
                self.pinch(center, Vec2::ZERO, scale, wrapped(rotation));
            }
            _ => {}
        }
    }

    fn drag(&mut self, position: Point, delta: Vec2) {
        if delta != Vec2::ZERO {
            self.halt();
            self.steer(Aim { screen: position, ..self.view.aim_at(position - delta) });
        }
    }

    fn pinch(&mut self, center: Point, delta: Vec2, scale: f64, rotation: f64) {
        let controls = &self.options.controls;
        let (dead_zone, pivot) = self.input.twist.get_or_insert_default();
        *pivot = center;
        let rotation = if controls.rotation { rotation } else { 0.0 };
        let turn = dead_zone.filter(rotation, controls.rotation_dead_zone);
        let from = self.view.aim_at(center - delta);
        self.halt();
        let (zoom, rotation) = (from.zoom * scale, from.rotation + turn);
        self.steer(Aim { world: from.world, screen: center, zoom, rotation });
    }

    /// Snaps to upright, if the twist that is now over ended near it.
    pub(super) fn end_twist(&mut self) {
        let Some((dead_zone, pivot)) = self.input.twist.take() else { return };
        let tilt = wrapped(self.pose().rotation);
        if dead_zone.has_left() && tilt != 0.0 && tilt.abs() <= self.options.controls.rotation_snap
        {
            self.assist(Move::rotate_by(-tilt).about(Anchor::Screen(pivot)).over(STEP_MS));
        }
    }

    fn fling(&mut self, velocity: Vec2) {
        let glide = Glide::fling(velocity.hypot(), self.options.controls.friction);
        let coasts = self.options.controls.friction > 0.0 && !self.options.reduced_motion;
        if coasts && glide.is_moving() {
            self.halt();
            self.drive = Drive::Fling { glide, direction: velocity.normalize() };
        }
    }

    fn scroll(&mut self, wheel: Wheel) {
        let speed = self.options.controls.speed(wheel.is_notch(), false);
        let by = wheel.pixels(self.view.safe_area().size()) * speed;
        self.input.wheel_ends_at = Some(self.time() + WHEEL_ENDS_AFTER_MS);
        if wheel.is_notch() {
            self.assist(Move::pan_by(by).over(STEP_MS));
        } else {
            self.drag(wheel.position(), -by);
        }
    }

    fn toggles(&self, pointer: Pointer, count: u8) -> bool {
        let controls = &self.options.controls;
        match (pointer.kind, controls.click_zoom) {
            (PointerKind::Mouse, _) if pointer.button != Button::Left || self.holds_space() => {
                false
            }
            (PointerKind::Mouse, ClickZoom::Off) => false,
            (PointerKind::Mouse, ClickZoom::Single) => true,
            (PointerKind::Mouse, ClickZoom::Double) => count == 2,
            _ => controls.double_tap && count == 2,
        }
    }

    fn home_zoom(&self) -> f64 {
        self.options.confine(self.view, self.options.home_aim(&self.view)).pose.zoom
    }

    /// Whether it is, or is on its way to being, closer than a reset would leave it.
    pub fn is_zoomed_in(&self) -> bool {
        self.destination().pose.zoom > self.home_zoom() * ZOOMED_IN_RATIO
    }

    fn toggle_zoom(&mut self, position: Point) {
        let (anchor, home) = (Anchor::Screen(position), self.home_zoom());
        let has_home = self.options.home.is_some() || self.options.home_content().is_some();
        let toggle = match self.is_zoomed_in() {
            _ if self.options.limits.locks.zoom => return,
            true if has_home => Move::reset(),
            // An endless world has no place worth going back to.
            true => Move::zoom_to(home).about(anchor),
            false => Move::zoom_to(home * self.options.controls.toggle_ratio).about(anchor),
        };
        self.assist(toggle.over(TOGGLE_MS));
    }

    /// Makes a move on the user's behalf. Returns whether it goes anywhere.
    pub(super) fn assist(&mut self, request: Move) -> bool {
        self.start(request, Cause::User).unwrap_or(false)
    }
}
