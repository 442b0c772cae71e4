//! What each gesture and key does.

use kurbo::{Point, Vec2};

use super::{Reader, focus::Focus};
use crate::camera::ScrollbarResponse;
use crate::input::{Event, Gesture, Key, PinchDeadZone, PointerKind, Wheel, WheelUnit};

const KEY_SIZE_STEP: f64 = 1.1;
/// A wheel or trackpad has stopped zooming after this long.
const ZOOM_ENDS_AFTER_MS: f64 = 180.0;
/// A cursor that jumps further during a zoom has gone to another word.
const MAX_CURSOR_STEP_PX: f64 = 64.0;

/// What holds the focus.
#[derive(Debug, Clone, Copy)]
pub(super) enum Grip {
    None,
    Fingers(PinchDeadZone),
    Wheel { center: Point, last_at: f64 },
}

impl Reader {
    /// Acts on `event`, which happened at `time`. Returns whether it meant anything here, so that
    /// a host can leave other events their usual effect.
    pub fn handle(&mut self, event: &Event, time: f64) -> bool {
        self.run_until(time);
        if !event.is_finite() {
            return false;
        }
        if self.handle_scrollbar(event) {
            return true;
        }
        let was_touching = self.recognizer.is_touching();
        for gesture in self.recognizer.handle(event, self.time()) {
            self.apply(gesture);
        }
        match event {
            Event::Key(key) => self.press(key),
            Event::Resize(viewport) => {
                self.page.set_viewport(*viewport);
                true
            }
            Event::Wheel(wheel) if !wheel.ctrl && !wheel.meta => wheel.dy != 0.0,
            Event::Wheel(_) | Event::Pinch(_) => self.options().mode.resizes(),
            Event::Down(pointer)
            | Event::Move(pointer)
            | Event::Up(pointer)
            | Event::Cancel(pointer) => {
                pointer.kind != PointerKind::Mouse
                    && (was_touching || self.recognizer.is_touching())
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
        let (thumb, time) = (self.page.thumb(), self.time());
        let response = self.scrollbar.handle(event, time, self.page.geometry().safe_area, thumb);
        if let (ScrollbarResponse::Moved(position), Some(held)) =
            (response, self.scrollbar.held_thumb())
        {
            let share_outside = if position < 1.0 { 1.0 - held.share } else { 1.0 };
            self.go_to((position * share_outside * self.document().text().len() as f64) as usize);
        }
        response != ScrollbarResponse::Ignored
    }

    pub(super) fn apply(&mut self, gesture: Gesture) {
        let friction = self.options().friction;
        match gesture {
            Gesture::Press { .. } => {
                self.let_go();
                self.scroll(|scroller, _| scroller.hold());
            }
            Gesture::Drag { delta, .. } => {
                self.scroll(|scroller, track| scroller.drag(-delta.y, track))
            }
            Gesture::Release { velocity } => {
                self.scroll(|scroller, _| scroller.release(-velocity.y, friction))
            }
            Gesture::PinchStart { center } => {
                self.focus = Focus::grab(&mut self.page, center, self.focus);
                self.grip = Grip::Fingers(PinchDeadZone::default());
            }
            Gesture::Pinch { delta, scale, .. } => self.pinch(delta, scale),
            Gesture::PinchEnd => self.let_go(),
            Gesture::Scroll(wheel) => self.turn(wheel),
            Gesture::Zoom { center, scale, .. } if self.options().mode.resizes() => {
                self.zoom(center, scale)
            }
            _ => {}
        }
    }

    fn pinch(&mut self, travel: Vec2, spread_ratio: f64) {
        let resizes = self.options().mode.resizes();
        let (Grip::Fingers(dead_zone), Some(focus)) = (&mut self.grip, &mut self.focus) else {
            return;
        };
        let was_scrolling = !dead_zone.has_left();
        let ratio = if resizes { dead_zone.filter(spread_ratio, travel.y) } else { 1.0 };
        if !dead_zone.has_left() {
            focus.follow(&mut self.page, travel, 1.0);
            self.page.resist_ends();
            return self.note_scroll();
        }
        // An end may have held the text back from the fingers; it goes on from where it is.
        let held_back = if was_scrolling { focus.held_back(&mut self.page) } else { Vec2::ZERO };
        focus.follow(&mut self.page, travel + held_back, ratio);
        self.note_resize(self.focus.map(|focus| focus.offset));
    }

    fn zoom(&mut self, center: Point, ratio: f64) {
        let travel = match self.grip {
            Grip::Wheel { center: before, .. }
                if (center - before).hypot() < MAX_CURSOR_STEP_PX =>
            {
                center - before
            }
            _ => {
                self.focus = Focus::grab(&mut self.page, center, self.focus);
                Vec2::ZERO
            }
        };
        self.grip = Grip::Wheel { center, last_at: self.time() };
        match &mut self.focus {
            Some(focus) => focus.follow(&mut self.page, travel, ratio),
            None => self.page.set_font_size(self.page.scaled_size(ratio)),
        }
        self.note_resize(self.focus.map(|focus| focus.offset));
    }

    /// When a wheel's zoom will count as over.
    pub(super) fn zoom_ends_at(&self) -> Option<f64> {
        match self.grip {
            Grip::Wheel { last_at, .. } => Some(last_at + ZOOM_ENDS_AFTER_MS),
            _ => None,
        }
    }

    pub(super) fn let_go(&mut self) {
        self.grip = Grip::None;
        self.page.unpin();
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
        let geometry = self.page.geometry();
        let (line, page) = (geometry.line_height(), geometry.page_height());
        let resizes = self.options().mode.resizes();
        match key.key.as_str() {
            "+" | "=" if resizes => self.resize_to(self.page.scaled_size(KEY_SIZE_STEP)),
            "-" | "_" if resizes => self.resize_to(self.page.scaled_size(KEY_SIZE_STEP.recip())),
            "0" if resizes => self.resize_to(self.options().initial_font_size()),
            "Home" => self.jump(0),
            "End" => self.jump(usize::MAX),
            _ if key.has_command() => return false,
            "ArrowDown" => self.step(line),
            "ArrowUp" => self.step(-line),
            " " | "Space" if key.shift => self.step(-page),
            "PageDown" | "ArrowRight" | " " | "Space" => self.step(page),
            "PageUp" | "ArrowLeft" => self.step(-page),
            _ => return false,
        }
        true
    }

    fn jump(&mut self, offset: usize) {
        self.go_to(offset);
        self.scrollbar.wake(self.time());
    }

    fn resize_to(&mut self, size: f64) {
        self.let_go();
        self.page.set_font_size(size);
        let offset = self.offset();
        self.note_resize(Some(offset));
    }
}
