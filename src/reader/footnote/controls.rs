//! What fingers, wheels and keys do while a sheet is open. Only a resize reaches the text under it.

use kurbo::Point;

use super::NoteTrack;
use crate::Link;
use crate::camera::Scroller;
use crate::input::{Gesture, Key, WheelUnit};
use crate::reader::Reader;

impl Reader {
    pub(in crate::reader) fn advance_sheet(&mut self, elapsed: f64) {
        if self.sheet.is_some() {
            self.scroll_note(|scroller, track| scroller.advance(elapsed, track));
        }
    }

    fn scroll_note(&mut self, action: impl FnOnce(&mut Scroller, &mut NoteTrack)) {
        let Some(sheet) = self.sheet().filter(|sheet| sheet.track.end > 0.0) else { return };
        let before = sheet.scrolled();
        action(&mut sheet.scroller, &mut sheet.track);
        if sheet.scrolled() != before {
            self.view.invalidate();
        }
    }

    fn step_note(&mut self, distance: f64) {
        self.scroll_note(|scroller, track| {
            scroller.step(distance.clamp(-track.end, track.end), track)
        });
    }

    /// The height of a line of the note, and how far Page Down goes.
    fn note_steps(&mut self) -> Option<(f64, f64)> {
        let card = &self.sheet()?.card;
        let height = card.window.height();
        Some((card.line_height, (height - card.line_height).max(height / 2.0)))
    }

    /// An offset in the link of the note at `point`.
    fn note_link_at(&mut self, point: Point) -> Option<usize> {
        let document = self.document().clone();
        let sheet = self.sheet().filter(|sheet| sheet.hidden.is_none())?;
        sheet.card.lines.link_at(sheet.card.in_note(point, sheet.scrolled())?, &document)
    }

    /// Where a click at `point` leads, while a sheet is open.
    pub(in crate::reader) fn sheet_link_at(&mut self, point: Point) -> Option<Link> {
        let sheet = self.sheet()?;
        if sheet.card.go_button().contains(point) {
            return Some(Link::Inside(sheet.note.start));
        } else if sheet.card.close_button().contains(point) {
            return Some(Link::Inside(sheet.openers[0]));
        }
        let offset = self.note_link_at(point)?;
        self.document().link_at(offset).cloned()
    }

    /// Returns whether an open sheet has taken the gesture.
    pub(in crate::reader) fn apply_to_sheet(&mut self, gesture: Gesture) -> bool {
        let Some((line, page)) = self.note_steps() else { return false };
        let friction = self.options().friction;
        match gesture {
            Gesture::PinchStart { .. }
            | Gesture::Pinch { .. }
            | Gesture::PinchEnd
            | Gesture::Zoom { .. } => return false,
            Gesture::Press { .. } => {
                if self.sheet.as_ref().is_some_and(|sheet| sheet.is_gliding()) {
                    self.rule_out_tap();
                }
                self.scroll_note(|scroller, _| scroller.hold());
            }
            Gesture::Drag { delta, .. } | Gesture::MouseDrag { delta, .. } => {
                self.scroll_note(|scroller, track| scroller.drag(-delta.y, track))
            }
            Gesture::Release { velocity } | Gesture::MouseDragEnd { velocity } => {
                // The text may have been held since before the sheet opened.
                self.view.scroll(|scroller, _| scroller.release(0.0, 0.0));
                self.selection.apply(&mut self.view, gesture);
                self.scroll_note(|scroller, _| scroller.release(-velocity.y, friction))
            }
            Gesture::Scroll(wheel) => match wheel.unit {
                WheelUnit::Line => self.step_note(wheel.dy * line),
                WheelUnit::Page => self.step_note(wheel.dy * page),
                WheelUnit::Pixel if wheel.is_notch() => self.step_note(wheel.dy),
                WheelUnit::Pixel => {
                    self.scroll_note(|scroller, track| scroller.drag(wheel.dy, track))
                }
            },
            // The second click on the link that opened it does not close it again.
            Gesture::Tap { pointer, count: 1 } => self.tap_sheet(pointer.position()),
            _ => {}
        }
        true
    }

    fn tap_sheet(&mut self, point: Point) {
        let Some(card) = self.sheet().map(|sheet| &sheet.card) else { return };
        if !card.rect.contains(point) || card.close_button().contains(point) {
            self.close_footnote();
        } else if card.go_button().contains(point) {
            self.go_to_note();
        } else if let Some(offset) = self.note_link_at(point) {
            self.follow_link(offset);
        }
    }

    /// `None` unless a sheet is open and the key is its to judge.
    pub(in crate::reader) fn press_on_sheet(&mut self, key: &Key) -> Option<bool> {
        let (line, page) = self.note_steps().filter(|_| !key.has_command())?;
        match key.key.as_str() {
            "Escape" | "Backspace" | "BrowserBack" => self.close_footnote(),
            "Tab" => return self.choose_note_link(key.shift),
            "Enter" => match self.sheet()?.chosen.clone() {
                Some(link) => _ = self.follow_link(link.start),
                None => self.go_to_note(),
            },
            "ArrowDown" => self.step_note(line),
            "ArrowUp" => self.step_note(-line),
            " " | "Space" if key.shift => self.step_note(-page),
            "PageDown" | "ArrowRight" | " " | "Space" => self.step_note(page),
            "PageUp" | "ArrowLeft" => self.step_note(-page),
            "Home" => self.step_note(f64::MIN),
            "End" => self.step_note(f64::MAX),
            _ => return None,
        }
        Some(true)
    }

    /// Goes through the note's links. After the last, the key is the host's again.
    fn choose_note_link(&mut self, backwards: bool) -> Option<bool> {
        self.view.invalidate();
        let document = self.document().clone();
        let sheet = self.sheet()?;
        let from = match (&sheet.chosen, backwards) {
            (Some(link), false) => link.end,
            (Some(link), true) => link.start,
            (None, false) => sheet.note.start,
            (None, true) => sheet.note.end,
        };
        sheet.chosen =
            document.link_from(from, backwards).filter(|link| sheet.note.contains(&link.start));
        let Some(link) = &sheet.chosen else { return Some(false) };
        let line = sheet.card.lines.lines_in(link).next()?.rect;
        sheet.track.at = sheet
            .track
            .at
            .max(line.y1 - sheet.card.window.height())
            .min(line.y0)
            .clamp(0.0, sheet.track.end);
        Some(true)
    }
}
