//! What there is to say in a passage: its text without what is only for the eye.

use std::ops::Range;

use crate::document::{BlockKind, Document, Form, Style};

/// Of `[Page xviii]` and the like.
const MAX_MARKER_BYTES: usize = 16;

pub(super) struct Script {
    /// With single spaces, and none at its start.
    pub text: String,
    /// For each of its bytes, the offset in the document that it comes from.
    sources: Vec<usize>,
}

impl Script {
    pub fn of(document: &Document, passage: Range<usize>) -> Self {
        let mut script = Self { text: String::new(), sources: Vec::new() };
        let block = document.block_style_at(passage.start);
        let mut at = passage.start;
        while let Some(c) = document.text.get(at..passage.end).and_then(|rest| rest.chars().next())
        {
            let rest = &document.text[at..passage.end];
            let (span, object) = (document.spans_in(at..at + 1).first(), document.object_at(at));
            let marks =
                span.map_or(Style::PLAIN, |own| document.text_styles[own.style as usize].marks);
            let is_literal =
                block.kind == BlockKind::Code || marks.contains(Style::CODE) || object.is_some();
            let raised = match span.filter(|_| marks.contains(Style::SUPERSCRIPT)) {
                Some(span) if span.range.start == at => &rest[..rest.len().min(span.range.len())],
                _ if document.text[..at].ends_with(is_raised_digit) => "",
                _ => &rest[..rest.len() - rest.trim_start_matches(is_raised_digit).len()],
            };
            let silent = match object {
                _ if let Some(end) = document.unspoken_until(at) => end - at,
                Some(own) if is_file_name(&document.text[own.range.clone()]) => own.range.end - at,
                _ if is_literal => 0,
                _ if is_note_number(raised, &script.text) => raised.len(),
                _ => marker_length(rest),
            };
            if silent > 0 {
                at += silent;
                continue;
            }
            // A picture of one letter is an initial, and part of its word.
            let apart = object.map(|own| &own.range).filter(|range| range.len() > 4);
            let is_power = !raised.is_empty() && c.is_ascii_digit();
            if (is_power || apart.is_some_and(|range| range.start == at))
                && script.text.ends_with(char::is_alphanumeric)
            {
                script.push(' ', at);
            }
            if c == '\t' && matches!(block.form, Form::Table(_)) {
                script.end_cell(at);
            }
            if !is_unsaid(c) {
                script.push(c, at);
            }
            at += c.len_utf8();
            if apart.is_some_and(|range| range.end == at)
                && document.text[at..].starts_with(char::is_alphanumeric)
            {
                script.push(' ', at);
            }
        }
        script
    }

    fn push(&mut self, c: char, source: usize) {
        if !c.is_whitespace() {
            self.text.push(c);
            self.sources.extend(source..source + c.len_utf8());
        } else if !self.text.is_empty() && !self.text.ends_with(' ') {
            self.text.push(' ');
            self.sources.push(source);
        }
    }

    /// A comma makes the voice pause.
    fn end_cell(&mut self, source: usize) {
        if self.text.ends_with(|c| !" .,;:!?".contains(c)) {
            self.push(',', source);
        }
    }

    /// `part` is not empty, and has no space at either end.
    pub fn source_of(&self, part: Range<usize>) -> Range<usize> {
        self.sources[part.start]..self.sources[part.end - 1] + 1
    }
}

impl Document {
    fn unspoken_until(&self, offset: usize) -> Option<usize> {
        let all = &self.notes.unspoken;
        let range = all.get(all.partition_point(|range| range.end <= offset))?;
        (range.start <= offset).then_some(range.end)
    }
}

/// Soft hyphens and other hints to layout, pictures with no description, bullets, daggers, and the
/// arrows that lead back from notes.
fn is_unsaid(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}')
        || matches!(c, '\u{2060}'..='\u{2069}' | '\u{fe0e}' | '\u{feff}' | '\u{fffc}' | '\u{fffd}')
        || matches!(c, '•' | '◦' | '▪' | '†' | '‡' | '↩' | '↵' | '⤴' | '\u{2500}'..='\u{259f}')
        || (c.is_control() && c != '\t')
}

fn is_raised_digit(c: char) -> bool {
    matches!(c, '¹' | '²' | '³' | '⁰' | '⁴'..='⁹')
}

fn is_file_name(description: &str) -> bool {
    let endings = [".png", ".jpg", ".jpeg", ".gif", ".svg", ".webp"];
    endings.iter().any(|ending| description.ends_with(ending)) && !description.contains(' ')
}

/// A raised number is a note's after a word or a stop, and a power after `x`, `km` or `10`.
fn is_note_number(raised: &str, before: &str) -> bool {
    let is_number = raised.chars().all(|c| c.is_numeric() || "[]()*,– ".contains(c));
    let letters = before.chars().rev().take(4).take_while(|c| c.is_alphabetic()).count();
    let follows_stop = before.ends_with(|c| ".,;:!?\"”’»。、，」".contains(c));
    !raised.is_empty() && is_number && (letters == 4 || follows_stop)
}

/// Of the `[12]`, `[*]`, `{12}` or `[Pg xii]` that `text` starts with, or 0.
fn marker_length(text: &str) -> usize {
    let closer = match text.as_bytes()[0] {
        b'[' => b']',
        b'{' => b'}',
        _ => return 0,
    };
    let Some(end) = text.bytes().take(MAX_MARKER_BYTES).position(|byte| byte == closer) else {
        return 0;
    };
    let inside = &text[1..end];
    let words = ["Page", "page", "Pg", "pg", "p.", "P.", "S."];
    let is_marker = match words.iter().find_map(|word| inside.strip_prefix(word)) {
        Some(number) => {
            number.chars().all(|c| c.is_ascii_digit() || ". \u{a0}ivxlcIVXLC".contains(c))
        }
        // Four digits are a year.
        None => {
            (1..4).contains(&inside.len()) && inside.chars().all(|c| c.is_ascii_digit() || c == '*')
        }
    };
    if is_marker { end + 1 } else { 0 }
}
