//! What each gesture and key does.

use super::{Reader, Request};
use crate::camera::ScrollbarResponse;
use crate::input::{Button, Event, Gesture, Key, PointerKind, Wheel, WheelUnit};

impl Reader {
    /// Acts on `event`, which happened at `time`. Returns whether it meant anything here, so that
    /// a host can leave other events their usual effect.
    pub fn handle(&mut self, event: &Event, time: f64) -> bool {
        self.run_until(time);
        if !event.is_finite()
            || matches!(event, Event::Down(pointer) if pointer.button != Button::Left)
        {
            return false;
        }
        if self.handle_scrollbar(event) {
            return true;
        }
        let was_pressed = self.recognizer.is_pressed();
        for gesture in self.recognizer.handle(&event.handled_at(time, self.time()), self.time()) {
            self.apply(gesture);
        }
        match event {
            Event::Key(key) => self.press(key),
            Event::Resize(viewport) => {
                self.page.set_viewport(*viewport);
                true
            }
            Event::Wheel(wheel) if !wheel.ctrl && !wheel.meta => wheel.dy != 0.0,
            Event::Wheel(_) | Event::Pinch(_) => self.options().mode != super::Mode::Morph,
            Event::Down(pointer)
            | Event::Move(pointer)
            | Event::Up(pointer)
            | Event::Cancel(pointer) => {
                (pointer.kind != PointerKind::Mouse || self.options().selectable)
                    && (was_pressed || self.recognizer.is_pressed())
            }
            Event::KeyUp(_) | Event::Text(_) | Event::Blur => false,
        }
    }

    fn handle_scrollbar(&mut self, event: &Event) -> bool {
        let concerns_it = match event {
            Event::Down(_) => !self.recognizer.is_touching(),
            Event::Move(pointer) => pointer.kind == PointerKind::Mouse || self.scrollbar.is_held(),
            Event::Up(_) | Event::Cancel(_) | Event::Blur => true,
            _ => false,
        };
        if !concerns_it {
            return false;
        }
        let (thumb, time, was_held) = (self.page.thumb(), self.time(), self.scrollbar.is_held());
        let response = self.scrollbar.handle(event, time, self.page.geometry().safe_area, thumb);
        if self.scrollbar.is_held() && !was_held {
            self.remember_place();
        }
        if let (ScrollbarResponse::Moved(position), Some(held)) =
            (response, self.scrollbar.held_thumb())
        {
            let share_outside = if position < 1.0 { 1.0 - held.share } else { 1.0 };
            self.go_to((position * share_outside * self.document().text().len() as f64) as usize);
        }
        response != ScrollbarResponse::Ignored
    }

    pub(super) fn apply(&mut self, gesture: Gesture) {
        if self.options().selectable && self.select_by(gesture) {
            return;
        }
        let friction = self.options().friction;
        match gesture {
            Gesture::Press { .. } => {
                if self.page.is_animating() || !self.options().selectable {
                    self.recognizer.cancel_tap();
                }
                self.let_go();
                self.scroll(|scroller, _| scroller.hold());
            }
            Gesture::Drag { delta, .. } => {
                self.scroll(|scroller, track| scroller.drag(-delta.y, track))
            }
            Gesture::Release { velocity } => {
                self.scroll(|scroller, _| scroller.release(-velocity.y, friction))
            }
            Gesture::PinchStart { center } => self.start_pinch(center),
            Gesture::Pinch { center, delta, scale, .. } => self.pinch(center, delta, scale),
            Gesture::PinchEnd => self.let_go(),
            Gesture::Scroll(wheel) => self.turn(wheel),
            Gesture::Zoom { center, scale, .. } => self.zoom(center, scale),
            Gesture::Tap { pointer, count: 1 } if self.options().selectable => {
                if let Some(link) = self.link_at(pointer.x, pointer.y) {
                    self.follow(link);
                } else if pointer.kind != PointerKind::Mouse {
                    self.request = Some(Request::ToggleControls);
                }
            }
            _ => {}
        }
    }

    fn turn(&mut self, wheel: Wheel) {
        let geometry = self.page.geometry();
        let distance = wheel.dy
            * match wheel.unit {
                WheelUnit::Pixel => 1.0,
                WheelUnit::Line => geometry.line_height(),
                WheelUnit::Page => geometry.page_height(),
            };
        if wheel.is_notch() {
            self.step(distance);
        } else if distance != 0.0 {
            self.let_go();
            self.scroll(|scroller, track| scroller.drag(distance, track));
        }
    }

    fn step(&mut self, distance: f64) {
        self.let_go();
        self.scroll(|scroller, track| scroller.step(distance, track));
    }

    fn press(&mut self, key: &Key) -> bool {
        if self.options().selectable && self.select_by_key(key) {
            return true;
        }
        let geometry = self.page.geometry();
        let (line, page) = (geometry.line_height(), geometry.page_height());
        match key.key.as_str() {
            "+" | "=" if self.resizes() => self.step_size(true),
            "-" | "_" if self.resizes() => self.step_size(false),
            "0" if self.resizes() => self.reset_font_size(),
            "Home" => self.jump_to(0),
            "End" => self.jump_to(usize::MAX),
            _ if key.has_command() => return false,
            "Backspace" | "BrowserBack" => return self.go_back(),
            "ArrowDown" => self.step(line),
            "ArrowUp" => self.step(-line),
            " " | "Space" if key.shift => self.step(-page),
            "PageDown" | "ArrowRight" | " " | "Space" => self.step(page),
            "PageUp" | "ArrowLeft" => self.step(-page),
            _ => return false,
        }
        true
    }
}
