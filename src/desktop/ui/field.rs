//! Text that is being typed: a query, a filter or a note.

use unicode_segmentation::UnicodeSegmentation;

use crate::app::HostRequest;
use crate::desktop::action::{Action, WindowRequest};
use crate::input::Key;

const MAX_LINE_BYTES: usize = 1000;
const MAX_NOTE_BYTES: usize = 1 << 20;
const MAX_UNDO_STEPS: usize = 100;

#[derive(Debug, Default)]
pub(in crate::desktop) struct Field {
    pub text: String,
    pub caret: usize,
    pub is_all_selected: bool,
    /// What an input method is composing at the caret.
    pub preedit: String,
    has_lines: bool,
    /// The text and the caret before each deletion or new word, the latest last.
    earlier: Vec<(String, usize)>,
}

impl Field {
    pub fn for_note(text: String) -> Self {
        Self { caret: text.len(), text, has_lines: true, ..Self::default() }
    }

    /// All of it that shows.
    pub fn looks(&self) -> (String, usize, bool) {
        (self.text.clone(), self.caret, self.is_all_selected)
    }

    pub fn with_preedit(&self) -> String {
        [&self.text[..self.caret], &self.preedit, &self.text[self.caret..]].concat()
    }

    fn keep_for_undo(&mut self) {
        self.earlier.drain(..self.earlier.len().saturating_sub(MAX_UNDO_STEPS));
        if self.earlier.last().is_none_or(|last| last.0 != self.text) {
            self.earlier.push((self.text.clone(), self.caret));
        }
    }

    pub fn select_all(&mut self) {
        (self.caret, self.is_all_selected) = (self.text.len(), !self.text.is_empty());
    }

    fn remove_selection(&mut self) -> bool {
        let had_one = self.is_all_selected;
        if had_one {
            (self.text, self.caret, self.is_all_selected) = Default::default();
        }
        had_one
    }

    pub fn insert(&mut self, text: &str) {
        if self.is_all_selected || self.earlier.is_empty() || text.contains(char::is_whitespace) {
            self.keep_for_undo();
        }
        self.remove_selection();
        let most = if self.has_lines { MAX_NOTE_BYTES } else { MAX_LINE_BYTES };
        let text = text[..text.floor_char_boundary(most.saturating_sub(self.text.len()))]
            .replace("\r\n", "\n")
            .replace(|c: char| c.is_control() && !(self.has_lines && c == '\n'), " ");
        self.text.insert_str(self.caret, &text);
        self.caret += text.len();
        self.preedit.clear();
    }

    /// Returns whether it is a key for editing, and what it needs of the clipboard.
    pub fn press(&mut self, key: &Key) -> (bool, Option<Action>) {
        let request = match (key.key.as_str(), key.has_command()) {
            ("v" | "V", true) => WindowRequest::Paste,
            ("c" | "C", true) if self.is_all_selected => {
                WindowRequest::Session(HostRequest::Copy(self.text.clone()))
            }
            _ => return (self.edit(key), None),
        };
        (true, Some(Action::Ask(request)))
    }

    fn edit(&mut self, key: &Key) -> bool {
        if matches!(key.key.as_str(), "Backspace" | "Delete") {
            self.keep_for_undo();
        }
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
            "z" | "Z" if key.has_command() => {
                self.earlier.pop().into_iter().for_each(|last| (self.text, self.caret) = last)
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
