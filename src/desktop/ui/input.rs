//! Pointers and keys on the controls.

use kurbo::Point;

use super::bars::{self, FIELD, SCRUBBER};
use super::{Id, Shape, Ui};
use crate::app::{Command, keymap::Keymap};
use crate::desktop::action::{Action, WindowRequest};
use crate::input::{Button, Event, Gesture, Key, Pointer, PointerKind, WheelUnit};

/// A mouse this near the bottom brings the toolbar.
const TOOLBAR_REACH: f64 = 44.0;
/// The scrollbar's side of the window does not.
const SCROLLBAR_WIDTH: f64 = 20.0;
const WHEEL_LINE: f64 = 40.0;
const LIST_FRICTION: f64 = 0.95;
const SCRUB_STEP: f64 = 0.01;

/// Whether the event was meant for the controls, and what it asks for.
type Outcome = (bool, Option<Action>);

impl Ui {
    /// While `text_is_held`, pointers belong to the text wherever they go.
    pub fn handle(&mut self, event: &Event, time: f64, text_is_held: bool) -> Outcome {
        self.advance(time);
        let before = (self.hover, self.focus(), self.shows_focus, self.field.clone());
        let outcome = match event {
            _ if !event.is_finite() => (false, None),
            Event::Key(key) => self.press(key),
            Event::Text(text) if self.focus() == Some(FIELD) => {
                self.field.insert(text);
                (true, None)
            }
            Event::Down(pointer)
            | Event::Move(pointer)
            | Event::Up(pointer)
            | Event::Cancel(pointer)
                if !text_is_held =>
            {
                self.point(event, *pointer)
            }
            Event::Wheel(wheel) if self.list.is_some() && !wheel.ctrl && !wheel.meta => {
                (true, self.recognize(event))
            }
            Event::Blur => {
                (self.held, self.hover) = (None, None);
                (false, self.recognize(event))
            }
            _ => (false, None),
        };
        self.has_changed |=
            before != (self.hover, self.focus(), self.shows_focus, self.field.clone());
        if before.3.text == self.field.text && !matches!(event, Event::Text(_) if outcome.0) {
            outcome
        } else {
            (true, Some(Command::Find(self.field.text.clone()).into()))
        }
    }

    fn control_at(&self, point: Point) -> Option<Id> {
        let takes_input = |widget: &&super::Widget| {
            widget.action.is_some() || [FIELD, SCRUBBER].contains(&widget.id)
        };
        Some(self.widgets.iter().filter(takes_input).rfind(|widget| widget.contains(point))?.id)
    }

    fn is_on_card(&self, point: Point) -> bool {
        self.widgets.iter().any(|widget| widget.shape == Shape::Card && widget.contains(point))
    }

    fn point(&mut self, event: &Event, pointer: Pointer) -> Outcome {
        let (at, identity) = (pointer.position(), (pointer.kind, pointer.id));
        if pointer.kind == PointerKind::Mouse && self.held.is_none() {
            let shown_reach = bars::TOOLBAR_HEIGHT + 3.0 * bars::MARGIN;
            let reach = if self.is_mouse_near_toolbar { shown_reach } else { TOOLBAR_REACH };
            self.is_mouse_near_toolbar = at.y > self.screen.height - reach
                && (0.0..self.screen.width - SCROLLBAR_WIDTH).contains(&at.x)
                && (self.is_mouse_near_toolbar || !self.is_on_card(at));
            self.hover = self.control_at(at);
        }
        let is_down = matches!(event, Event::Down(_)) && pointer.button == Button::Left;
        if is_down && self.held.is_none() && (self.list.is_some() || self.is_on_card(at)) {
            (self.held, self.shows_focus) = (Some((identity, self.control_at(at))), false);
        } else if is_down && self.list.is_none() {
            self.focus = None;
        }
        let Some((_, control)) = self.held.filter(|(holder, _)| *holder == identity) else {
            return (self.list.is_some(), None);
        };
        if matches!(event, Event::Up(_) | Event::Cancel(_)) {
            self.held = None;
        }
        match self.widget(SCRUBBER).filter(|_| control == Some(SCRUBBER)) {
            Some(slider) => {
                let to = ((at.x - slider.rect.x0) / slider.rect.width().max(1.0)).clamp(0.0, 1.0);
                (true, self.held.map(|_| Command::Scrub { to, is_first: is_down }.into()))
            }
            None => (true, self.recognize(event)),
        }
    }

    fn recognize(&mut self, event: &Event) -> Option<Action> {
        let mut tapped = None;
        for gesture in self.recognizer.handle(event, self.now) {
            match (gesture, &mut self.list) {
                (Gesture::Tap { pointer, .. }, _) => tapped = Some(pointer.position()),
                (Gesture::Press { .. }, Some(list)) => {
                    if list.scroller.is_animating() {
                        self.recognizer.cancel_tap();
                    }
                    list.scroller.hold();
                }
                (Gesture::Drag { delta, .. }, Some(list)) => {
                    list.scroller.drag(-delta.y, &mut list.extent)
                }
                (Gesture::Release { velocity }, Some(list)) => {
                    list.scroller.release(-velocity.y, LIST_FRICTION)
                }
                (Gesture::Scroll(wheel), Some(list)) => match wheel.unit {
                    WheelUnit::Pixel => list.scroller.drag(wheel.dy, &mut list.extent),
                    _ => list.scroller.step(wheel.dy * WHEEL_LINE, &mut list.extent),
                },
                _ => {}
            }
        }
        let point = tapped?;
        let Some(id) = self.control_at(point) else {
            return (self.list.is_some() && !self.is_on_card(point)).then_some(Action::CloseSheet);
        };
        if self.list.is_some() || id == FIELD {
            self.set_focus(id);
        }
        self.widget(id)?.action.clone()
    }

    fn press(&mut self, key: &Key) -> Outcome {
        if let Some(command) = Keymap::Window.command_for(key, true) {
            return (true, Some(command.into()));
        }
        if let Some(list) = &mut self.list {
            self.shows_focus = true;
            return (true, list.press(key));
        }
        let focused = self.focus.and_then(|id| self.widget(id)).cloned();
        let action = match (key.key.as_str(), &focused) {
            ("Escape", _) if self.is_finding => Action::CloseFind,
            ("Escape", _) if self.is_toolbar_pinned => Action::CloseSheet,
            ("Enter", _) if self.is_finding && self.focus.is_none_or(|id| id == FIELD) => {
                Action::Run(if key.shift { Command::FindPrevious } else { Command::FindNext })
            }
            (_, None) => return (false, None),
            ("Tab", Some(widget)) => return self.move_focus(widget.id, key.shift),
            ("v" | "V", Some(widget)) if widget.id == FIELD && key.has_command() => {
                Action::Ask(WindowRequest::Paste)
            }
            (_, Some(widget)) if widget.id == FIELD => return (self.field.press(key), None),
            (arrow @ ("ArrowLeft" | "ArrowRight"), Some(widget)) => match widget.shape {
                Shape::Slider(at) => {
                    let step = if arrow == "ArrowLeft" { -SCRUB_STEP } else { SCRUB_STEP };
                    Command::Scrub { to: at + step, is_first: false }.into()
                }
                _ => return self.move_focus(widget.id, arrow == "ArrowLeft"),
            },
            ("Enter" | " " | "Space", Some(widget)) => return (true, widget.action.clone()),
            _ => return (false, None),
        };
        (true, Some(action))
    }

    /// Past the last control of the toolbar, the keyboard goes back to the text.
    fn move_focus(&mut self, from: Id, backwards: bool) -> Outcome {
        let stops = self.widgets.iter().filter(|widget| {
            widget.action.is_some() || [FIELD, SCRUBBER, from].contains(&widget.id)
        });
        let mut ids: Vec<Id> = stops.map(|widget| widget.id).collect();
        if backwards {
            ids.reverse();
        }
        match ids.iter().skip_while(|&&id| id != from).nth(1) {
            Some(&next) => (self.focus, self.shows_focus) = (Some(next), true),
            None => self.hide_toolbar(),
        }
        (true, None)
    }
}
