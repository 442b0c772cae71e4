//! Styles within a line of plain text.

use super::line::Line;
use crate::document::{DocumentBuilder, Style};

/// Writes the text of lines. It is given every visible character once, in order.
pub(super) trait Inline {
    /// Comes before the lines of each block.
    fn look_ahead(&mut self, _lines: &[Line]) {}

    fn push(&mut self, builder: &mut DocumentBuilder, text: &str);
}

pub(super) struct Verbatim;

impl Inline for Verbatim {
    fn push(&mut self, builder: &mut DocumentBuilder, text: &str) {
        builder.push(text, Style::PLAIN);
    }
}

/// Sets `_these words_` in italics.
#[derive(Default)]
pub(super) struct Italics {
    /// For each underscore still to come, the last first: whether it opens or closes italics.
    marks: Vec<bool>,
    is_open: bool,
}

impl Inline for Italics {
    fn look_ahead(&mut self, lines: &[Line]) {
        self.marks.clear();
        let mut opener = None;
        let marked =
            lines.iter().filter(|line| memchr::memchr(b'_', line.text.as_bytes()).is_some());
        for word in marked.flat_map(|line| line.text.split([' ', '\t'])) {
            let is_address = word.contains("://") || word.contains('@') || word.contains("www.");
            for at in memchr::memchr_iter(b'_', word.as_bytes()) {
                let (before, after) = (&word[..at], &word[at + 1..]);
                let index = self.marks.len();
                self.marks.push(false);
                match opener.take() {
                    Some(first) if closes(before, after) && !is_address => {
                        self.marks[first] = true;
                        self.marks[index] = true;
                    }
                    _ if opens(before, after) && !is_address => opener = Some(index),
                    _ => {}
                }
            }
        }
        self.marks.reverse();
    }

    fn push(&mut self, builder: &mut DocumentBuilder, text: &str) {
        let style = |is_open| if is_open { Style::ITALIC } else { Style::PLAIN };
        let mut start = 0;
        let searched = if self.marks.is_empty() { "" } else { text };
        for at in memchr::memchr_iter(b'_', searched.as_bytes()) {
            if self.marks.pop() == Some(true) {
                builder.push(&text[start..at], style(self.is_open));
                (start, self.is_open) = (at + 1, !self.is_open);
            }
        }
        builder.push(&text[start..], style(self.is_open));
    }
}

/// Whether `c` is a letter or a digit, or else an ASCII sign that is not among `allowed`.
fn binds(c: char, allowed: &str) -> bool {
    c.is_alphanumeric() || (c.is_ascii() && !allowed.contains(c))
}

fn opens(before: &str, after: &str) -> bool {
    let is_free = !before.ends_with(|c| binds(c, "\"'([{-*,;:!?")) || before.ends_with("..");
    let is_ordinal = before.ends_with(|c: char| c.is_ascii_digit())
        && matches!(after.split_once('_'), Some(("st" | "nd" | "rd" | "th" | "d", _)));
    (is_free || is_ordinal)
        && after.starts_with(|c: char| c.is_alphanumeric() || !binds(c, "\"'([$&."))
}

fn closes(before: &str, after: &str) -> bool {
    let is_free = !after.starts_with(|c| binds(c, "\"')]}[-*,;:!?."));
    is_free && !before.is_empty() && !before.ends_with('_')
}
