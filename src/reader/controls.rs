//! What each event does, and the passing of time.

use super::{Reader, flow::FlowTrack};
use crate::camera::{ScrollbarResponse, Scroller};
use crate::input::{Button, Event, Gesture, PointerKind, Thresholds, Wheel, WheelUnit};

impl Reader {
    /// Moves everything on to `time`. Returns whether the picture has changed since the last call.
    pub fn advance(&mut self, time: f64) -> bool {
        self.run_until(time);
        for gesture in self.recognizer.advance(self.clock.now()) {
            self.apply(gesture);
        }
        if self.scrolling.scrolled_at() == self.clock.now() {
            self.selection.drag(&mut self.view, None);
        }
        if self.clock.is_recent(self.scrolling.scrolled_at()) {
            self.view.shape_ahead();
        }
        if self.is_searching() {
            self.advance_search();
            // A host shows the count, so this is a change.
            self.view.invalidate();
        }
        self.clock.note_size(self.font_size(), self.resizer.resized_at());
        let state = self.paint_state();
        let was_short = self.painter.glyphs.ration_mut().renew(state.quality);
        self.clock.note_frame(state) || was_short
    }

    pub(crate) fn run_until(&mut self, time: f64) {
        if !self.clock.is_future(time) {
            return;
        }
        if let Some(end) = self.resizer.zoom_ends_at().filter(|&end| end <= time) {
            self.pass_time(end);
            self.resizer.end_gesture(&mut self.view);
        }
        self.pass_time(time);
    }

    fn pass_time(&mut self, time: f64) {
        let (elapsed, view) = (self.clock.set(time), &mut self.view);
        self.scrolling.glide(view, elapsed, time);
        let is_held =
            self.recognizer.is_pressed() || self.resizer.is_active() || self.sheet.is_some();
        let lines_per_minute = if is_held { 0.0 } else { self.scrolling.auto_speed };
        let speed = lines_per_minute * view.geometry().line_height() / 60_000.0;
        if view.geometry().is_paged {
            self.pass_time_on_pages(elapsed, speed);
        } else {
            let speed = speed + self.selection.scroll_speed(view);
            self.scrolling.auto_scroll(view, speed, elapsed, time);
        }
        self.view.change_lens(|lens, _| lens.advance(elapsed));
        self.advance_sheet(elapsed);
    }

    pub(crate) fn is_pressed(&self) -> bool {
        self.recognizer.is_pressed() || self.scrolling.bar.is_held()
    }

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
        self.interrupt_turn(event);
        let takes_mouse = self.options().selectable || self.sheet.is_some();
        let (was_pressed, now) = (self.recognizer.is_pressed(), self.clock.now());
        for gesture in self.recognizer.handle(&event.handled_at(time, now), now) {
            self.apply(gesture);
        }
        match event {
            Event::Key(key) => self.press(key),
            Event::Resize(viewport) => {
                self.view.set_viewport(*viewport);
                true
            }
            Event::Wheel(wheel) if !wheel.ctrl && !wheel.meta => {
                wheel.dy != 0.0 || (self.is_paged() && wheel.dx != 0.0)
            }
            Event::Wheel(_) | Event::Pinch(_) => {
                self.options().mode.resizes() || self.options().mode.has_lens()
            }
            Event::Down(pointer)
            | Event::Move(pointer)
            | Event::Up(pointer)
            | Event::Cancel(pointer) => {
                (pointer.kind != PointerKind::Mouse || takes_mouse)
                    && (was_pressed || self.recognizer.is_pressed())
            }
            Event::KeyUp(_) | Event::Text(_) | Event::Blur => false,
        }
    }

    fn handle_scrollbar(&mut self, event: &Event) -> bool {
        let concerns_it = match event {
            // Pages have none, as their sides are for turning.
            _ if (self.is_paged() || self.sheet.is_some()) && !self.scrolling.bar.is_held() => {
                false
            }
            Event::Down(_) if self.recognizer.is_touching() => false,
            // The thumb's reach may lie over the ends of lines, and a finger there means the word.
            Event::Down(pointer) => {
                pointer.kind == PointerKind::Mouse || self.offset_at(pointer.x, pointer.y).is_none()
            }
            Event::Move(pointer) => {
                pointer.kind == PointerKind::Mouse || self.scrolling.bar.is_held()
            }
            Event::Up(_) | Event::Cancel(_) | Event::Blur => true,
            _ => false,
        };
        if !concerns_it {
            return false;
        }
        let bar = &mut self.scrolling.bar;
        let (thumb, was_held) = (self.view.thumb(), bar.is_held());
        let response = bar.handle(event, self.clock.now(), self.view.geometry().safe_area, thumb);
        if bar.is_held() && !was_held {
            self.history.push(self.view.offset());
        }
        if let (ScrollbarResponse::Moved(_), Some(held)) = (response, bar.held_thumb()) {
            self.go_to(self.view.offset_at(held));
            self.scrolling.note_user(self.clock.now());
        }
        response != ScrollbarResponse::Ignored
    }

    fn apply(&mut self, gesture: Gesture) {
        let Some(gesture) = self.slop.filter(gesture, Thresholds::default().tap_distance) else {
            return;
        };
        if self.apply_to_sheet(gesture) {
            return;
        }
        let (selectable, friction) = (self.options().selectable, self.options().friction);
        if let Gesture::Tap { pointer, count: 2.. } = gesture
            && self.is_leafing(pointer)
        {
            return self.tap(pointer, false);
        }
        let had_selection = self.selection.range().is_some();
        let selects = selectable && self.selection.apply(&mut self.view, gesture);
        if self.is_paged() {
            if selects {
                self.end_swipe();
            } else if self.turn_by_gesture(gesture) {
                return;
            }
        }
        let (view, now) = (&mut self.view, self.clock.now());
        match gesture {
            Gesture::Press { .. } if selects => self.rule_out_tap(),
            Gesture::Release { .. } if selects => {
                self.scroll(|scroller, _| scroller.release(0.0, 0.0))
            }
            _ if selects => {}
            Gesture::Press { position } => {
                if view.scroller().is_animating() {
                    self.rule_out_tap();
                } else if !selectable && !self.takes_tap(position.x, position.y) {
                    self.recognizer.cancel_tap();
                }
                self.resizer.end_gesture(&mut self.view);
                self.scroll(|scroller, _| scroller.hold());
            }
            Gesture::Drag { delta, .. } => {
                self.scroll(|scroller, track| scroller.drag(-delta.y, track))
            }
            Gesture::Release { velocity } => {
                self.scroll(|scroller, _| scroller.release(-velocity.y, friction))
            }
            Gesture::PinchStart { center } => self.resizer.start_pinch(view, center),
            Gesture::Pinch { center, delta, scale, .. } => {
                let only_scrolled = self.resizer.pinch(view, center, delta, scale, now);
                if only_scrolled {
                    self.scrolling.note_scroll(now);
                }
            }
            Gesture::PinchEnd => self.resizer.end_gesture(view),
            Gesture::Scroll(wheel) => self.turn(wheel),
            Gesture::Zoom { center, scale, .. } => self.resizer.zoom(view, center, scale, now),
            Gesture::Tap { pointer, count: 1 } => self.tap(pointer, selectable && had_selection),
            _ => {}
        }
    }

    pub(crate) fn rule_out_tap(&mut self) {
        self.recognizer.cancel_tap();
        self.slop.let_go();
    }

    fn scroll(&mut self, action: impl FnOnce(&mut Scroller, &mut FlowTrack)) {
        if self.view.scroll(action) {
            self.scrolling.note_scroll(self.clock.now());
        }
    }

    fn turn(&mut self, wheel: Wheel) {
        let geometry = self.view.geometry();
        let distance = wheel.dy
            * match wheel.unit {
                WheelUnit::Pixel => 1.0,
                WheelUnit::Line => geometry.line_height(),
                WheelUnit::Page => geometry.page_height(),
            };
        if wheel.is_notch() {
            self.step(distance);
        } else if distance != 0.0 {
            self.resizer.end_gesture(&mut self.view);
            self.scroll(|scroller, track| scroller.drag(distance, track));
        }
    }

    pub(super) fn step(&mut self, distance: f64) {
        self.scrolling.note_user(self.clock.now());
        self.resizer.end_gesture(&mut self.view);
        self.scroll(|scroller, track| scroller.step(distance, track));
    }
}
