//! The one-line text box of the find bar.

use unicode_segmentation::UnicodeSegmentation;

use crate::input::Key;

const MAX_BYTES: usize = 1000;

#[derive(Debug, Clone, Default, PartialEq)]
pub(in crate::desktop) struct Field {
    pub text: String,
    pub caret: usize,
    pub is_all_selected: bool,
    /// What an input method is composing at the caret.
    pub preedit: String,
}

impl Field {
    pub fn select_all(&mut self) {
        (self.caret, self.is_all_selected) = (self.text.len(), !self.text.is_empty());
    }

    fn remove_selection(&mut self) -> bool {
        let had_one = self.is_all_selected;
        if had_one {
            *self = Self::default();
        }
        had_one
    }

    pub fn insert(&mut self, text: &str) {
        self.remove_selection();
        let text = text[..text.floor_char_boundary(MAX_BYTES.saturating_sub(self.text.len()))]
            .replace(char::is_control, " ");
        self.text.insert_str(self.caret, &text);
        self.caret += text.len();
        self.preedit.clear();
    }

    /// Returns whether it is a key for editing.
    pub fn press(&mut self, key: &Key) -> bool {
        let (before, after) = self.text.split_at(self.caret);
        let (left, ahead) = if key.has_command() {
            let next = after.unicode_word_indices().next();
            let left = before.unicode_word_indices().next_back().map_or(0, |(at, _)| at);
            (left, next.map_or(after.len(), |(at, word)| at + word.len()))
        } else {
            let left = before.grapheme_indices(true).next_back().map_or(0, |(at, _)| at);
            (left, after.graphemes(true).next().map_or(0, str::len))
        };
        let right = self.caret + ahead;
        match key.key.as_str() {
            "a" | "A" if key.has_command() => {
                self.select_all();
                return true;
            }
            "Backspace" | "Delete" if self.remove_selection() => {}
            "Backspace" => {
                self.text.replace_range(left..self.caret, "");
                self.caret = left;
            }
            "Delete" => self.text.replace_range(self.caret..right, ""),
            "ArrowLeft" if !self.is_all_selected => self.caret = left,
            "ArrowLeft" | "Home" => self.caret = 0,
            "ArrowRight" => self.caret = right,
            "End" => self.caret = self.text.len(),
            // Its text follows as an event of its own.
            typed => return !key.has_command() && (typed.chars().count() == 1 || typed == "Space"),
        }
        self.is_all_selected = false;
        true
    }
}
