//! The text of links, and whether it looks like the mark of a note.

use std::ops::Range;

use super::record::Role;
use crate::document::{Document, Link, Style};

const MAX_SHORT_BYTES: usize = 24;
const SIGNS: &str = "*∗＊†‡§¶‖※★☆¹²³⁰⁴⁵⁶⁷⁸⁹";
const SQUARE_BRACKETS: [(char, char); 5] =
    [('[', ']'), ('{', '}'), ('［', '］'), ('〔', '〕'), ('【', '】')];
const ROUND_BRACKETS: [(char, char); 2] = [('(', ')'), ('（', '）')];

/// A link that leads to somewhere in the document.
pub(super) struct Label<'a> {
    /// An index into the links.
    pub link: usize,
    pub role: Role,
    pub target: usize,
    pub range: Range<usize>,
    /// With the brackets that stand just outside it.
    pub with_brackets: Range<usize>,
    /// Without any brackets.
    pub core: &'a str,
    pub is_raised: bool,
    /// It is a number or a sign, set as those of notes are, and after some words.
    is_mark: bool,
}

impl Label<'_> {
    pub fn may_be_of_note(&self) -> bool {
        self.role == Role::ToNote || (self.is_mark && self.role != Role::Back)
    }

    /// A longer one is a part of its sentence, wherever it leads.
    pub fn is_short(&self) -> bool {
        let words = ["return", "back", "return to text", "back to text"];
        is_number_or_sign(self.core.trim_start_matches('←'))
            || (self.is_raised && self.core.len() <= MAX_SHORT_BYTES)
            || !self.core.contains(char::is_alphanumeric)
            || words.iter().any(|word| word.eq_ignore_ascii_case(self.core))
    }
}

pub(super) fn without_brackets(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || "[]{}()［］〔〕【】（）.,\u{2060}".contains(c))
}

/// As in `12`, `12a`, `b`, `iv`, `**` and `note 3`.
fn is_number_or_sign(core: &str) -> bool {
    let count = |test: fn(char) -> bool| core.chars().filter(|&c| test(c)).count();
    if core.is_empty() || core.len() > MAX_SHORT_BYTES {
        return false;
    }
    let word = core.trim_end_matches(|c: char| c.is_numeric() || c.is_whitespace() || c == '.');
    let words = ["note", "nb", "fn", "footnote", "anm", "прим", "Прим", "原注", "訳注", "译注"];
    match (count(char::is_numeric), count(char::is_alphabetic)) {
        (0, 0) => core.chars().all(|c| SIGNS.contains(c)),
        (0..=5, 0 | 1) => true,
        (0, 2) if core.as_bytes()[0] == b'a' && core != "an" => true,
        (0, _) if core.chars().all(|c| "ivxlIVXL".contains(c)) => true,
        _ => words.iter().any(|own| own.eq_ignore_ascii_case(word)),
    }
}

/// In the order of the text.
pub(super) fn of<'a>(document: &'a Document, roles: &[Role]) -> Vec<Label<'a>> {
    let (text, mut labels) = (document.text(), Vec::<Label>::new());
    for span in document.spans_in(0..text.len()) {
        let (Some(link), Some(&Link::Inside(target))) = (span.link, document.target_of(span))
        else {
            continue;
        };
        let (link, range) = (link as usize, span.range.clone());
        let is_raised = span.style_in(document.text_styles()).marks.contains(Style::SUPERSCRIPT);
        match labels.last_mut().filter(|last| last.link == link) {
            Some(last) => {
                (last.range.end, last.is_raised) = (range.end, last.is_raised | is_raised)
            }
            None => labels.push(Label {
                link,
                role: roles[link],
                target,
                with_brackets: range.clone(),
                range,
                core: "",
                is_raised,
                is_mark: false,
            }),
        }
    }
    let (mut read, mut follows_words) = (0, false);
    for label in &mut labels {
        let has_form = label.examine(text);
        let between = &text[read..label.range.start];
        let line = between.rsplit_once('\n').map(|(_, line)| line);
        // A note's own number starts its line, and so does a row of links to chapters.
        follows_words = (follows_words && line.is_none())
            || line.unwrap_or(between).contains(|c: char| c.is_alphanumeric() || c == '\u{fffc}');
        label.is_mark = has_form && follows_words;
        read = if has_form { label.range.end } else { label.range.start };
    }
    labels
}

impl<'a> Label<'a> {
    /// Finds its brackets, and returns whether it is set as the mark of a note.
    fn examine(&mut self, text: &'a str) -> bool {
        let (before, after) = (&text[..self.range.start], &text[self.range.end..]);
        let mut pairs = SQUARE_BRACKETS.iter().chain(&ROUND_BRACKETS);
        if let Some((open, close)) =
            pairs.find(|own| before.ends_with(own.0) && after.starts_with(own.1))
        {
            self.with_brackets =
                self.range.start - open.len_utf8()..self.range.end + close.len_utf8();
        }
        let whole = text[self.with_brackets.clone()].trim();
        let is_in = |pairs: &[(char, char)]| {
            pairs.iter().any(|&(open, close)| whole.starts_with(open) && whole.ends_with(close))
        };
        self.core = without_brackets(whole);
        let is_attached = before.ends_with(|c: char| !c.is_whitespace());
        is_number_or_sign(self.core)
            && (self.is_raised
                || is_in(&SQUARE_BRACKETS)
                || self
                    .core
                    .starts_with(|c| SIGNS.contains(c) && (is_attached || !"§¶".contains(c)))
                || (self.role == Role::Hinted && (is_attached || is_in(&ROUND_BRACKETS))))
    }
}
