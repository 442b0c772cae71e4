//! What each key does.

use super::{Reader, Request};
use crate::input::Key;

impl Reader {
    pub(super) fn press(&mut self, key: &Key) -> bool {
        if let Some(is_used) = self.press_on_sheet(key) {
            return is_used;
        }
        if self.options().selectable && self.select_by_key(key) {
            return true;
        }
        let (geometry, resizes) = (self.view.geometry(), self.options().is_resizable());
        let (line, page) = (geometry.line_height(), geometry.page_height());
        match key.key.as_str() {
            "+" | "=" if resizes => self.step_size(true),
            "-" | "_" if resizes => self.step_size(false),
            "0" if resizes => self.reset_font_size(),
            "Home" => self.jump_to(0),
            "End" => self.jump_to(usize::MAX),
            _ if key.has_command() => return false,
            "Backspace" | "BrowserBack" => return self.go_back(),
            _ if self.is_paged() => return self.turn_by_key(key),
            "ArrowDown" => self.step(line),
            "ArrowUp" => self.step(-line),
            " " | "Space" if key.shift => self.step(-page),
            "PageDown" | "ArrowRight" | " " | "Space" => self.step(page),
            "PageUp" | "ArrowLeft" => self.step(-page),
            _ => return false,
        }
        true
    }

    fn select_by_key(&mut self, key: &Key) -> bool {
        let (document, view) = (self.document().clone(), &mut self.view);
        match (key.key.as_str(), self.selection.range()) {
            ("a" | "A", _) if key.has_command() => {
                self.selection.select(view, Some(0..document.text().len()))
            }
            ("c" | "C" | "Insert", Some(range)) if key.has_command() => {
                self.set_request(Request::Copy(document.text()[range].into()))
            }
            ("Escape", Some(_)) => self.select(None),
            ("Enter", Some(range)) => return self.follow_link(range.start),
            // After the last link in view, the key is the host's again.
            ("Tab", _) => return self.selection.select_link(view, key.shift),
            ("ArrowLeft" | "ArrowRight" | "ArrowUp" | "ArrowDown", _) if key.shift => {
                if let Some(end) = self.selection.extend(view, key) {
                    self.reveal(end);
                }
            }
            _ => return false,
        }
        true
    }
}
