//! Pointers and keys on the controls.

use kurbo::Point;

use super::bars::{self, FIELD, SCRUBBER};
use super::{Id, Shape, Ui, Widget, editor::NOTE};
use crate::app::{Command, HostCommand, keymap::Keymap};
use crate::desktop::action::Action;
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
        let before = (self.hover, self.focus(), self.shows_focus, self.typed().looks());
        let outcome = match event {
            _ if !event.is_finite() => (false, None),
            Event::Key(key) => self.press(key),
            Event::Text(text) if self.typing_area().is_some() => {
                self.typed().insert(text);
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
            Event::Wheel(wheel) if self.is_modal() && !wheel.ctrl && !wheel.meta => {
                (true, self.recognize(event))
            }
            Event::Blur => {
                (self.held, self.hover) = (None, None);
                (false, self.recognize(event))
            }
            _ => (false, None),
        };
        let after = (self.hover, self.focus(), self.shows_focus, self.typed().looks());
        self.has_changed |= before != after;
        if before.3.0 == after.3.0 && !matches!(event, Event::Text(_) if outcome.0) {
            return outcome;
        }
        let text = after.3.0;
        let action = match (&self.editor, &self.list) {
            (Some(editor), _) => {
                let (id, note) = (editor.id.clone(), Some(text));
                Command::EditMark { id, color: None, note, range: None }.into()
            }
            (_, Some(_)) => Action::Filter,
            _ => Command::Find(text).into(),
        };
        (true, Some(action))
    }

    fn control_at(&self, point: Point) -> Option<Id> {
        let mut there = self.widgets.iter().rev().filter(|widget| widget.contains(point));
        let front = there.find(|widget| widget.takes_input() || widget.shape == Shape::Card)?;
        front.takes_input().then_some(front.id)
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
        if is_down && self.held.is_none() && (self.is_modal() || self.is_on_card(at)) {
            (self.held, self.shows_focus) = (Some((identity, self.control_at(at))), false);
        } else if is_down && !self.is_modal() {
            self.focus = None;
        }
        let Some((_, control)) = self.held.filter(|(holder, _)| *holder == identity) else {
            return (self.is_modal(), None);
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
            if let (Gesture::Scroll(wheel), Some(editor)) = (gesture, &mut self.editor) {
                editor.move_by_lines(wheel.dy.clamp(-1.0, 1.0) as isize);
            }
            match (gesture, self.list.as_mut().filter(|_| self.editor.is_none())) {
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
            let close =
                if self.editor.is_some() { Action::CloseEditor } else { Action::CloseSheet };
            return (self.is_modal() && !self.is_on_card(point)).then_some(close);
        };
        if let Some(editor) = self.editor.as_mut().filter(|_| id == NOTE) {
            editor.point_at(point);
        }
        if self.list.is_some() || id == FIELD {
            self.set_focus(id);
        }
        self.widget(id)?.action.clone()
    }

    fn press(&mut self, key: &Key) -> Outcome {
        let command = Keymap::Window.command_for(key, true);
        if let Some(editor) = &mut self.editor {
            let quit = command.filter(|own| *own == Command::Host(HostCommand::Quit));
            return (true, quit.map(Action::Run).or_else(|| editor.press(key)));
        }
        if let Some(command) = command {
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
            ("Tab", None) if self.widget(Id::Menu(0)).is_some() => {
                (self.focus, self.shows_focus) = (Some(Id::Menu(0)), true);
                return (true, None);
            }
            (_, None) => return (false, None),
            ("Tab", Some(widget)) => return self.move_focus(widget.id, key.shift),
            (_, Some(widget)) if widget.id == FIELD => return self.field.press(key),
            (arrow @ ("ArrowLeft" | "ArrowRight"), Some(widget)) => match widget.shape {
                Shape::Slider(at) => {
                    let step = if arrow == "ArrowLeft" { -SCRUB_STEP } else { SCRUB_STEP };
                    Command::Scrub { to: at + step, is_first: false }.into()
                }
                _ => return self.move_focus(widget.id, arrow == "ArrowLeft"),
            },
            (end @ ("Home" | "End"), Some(Widget { id: Id::Menu(_), .. })) => {
                let mut items =
                    self.widgets.iter().map(|own| own.id).filter(|id| matches!(id, Id::Menu(_)));
                self.focus = if end == "Home" { items.next() } else { items.next_back() };
                return (true, None);
            }
            ("Enter" | " " | "Space", Some(widget)) => return (true, widget.action.clone()),
            _ => return (false, None),
        };
        (true, Some(action))
    }

    /// Past the last control of the toolbar, the keyboard goes back to the text.
    fn move_focus(&mut self, from: Id, backwards: bool) -> Outcome {
        let stops = self.widgets.iter().filter(|widget| widget.takes_input() || widget.id == from);
        let mut ids: Vec<Id> = stops.map(|widget| widget.id).collect();
        if backwards {
            ids.reverse();
        }
        match ids.iter().skip_while(|&&id| id != from).nth(1) {
            Some(&next) => (self.focus, self.shows_focus) = (Some(next), true),
            None if matches!(from, Id::Menu(_)) => self.focus = ids.first().copied(),
            None => self.hide_toolbar(),
        }
        (true, None)
    }
}
