//! Whether the words of a line make it a heading.

use super::words::{self, Language, lists};
use super::{Guess, Rank, brief, counters};
use crate::document::folded;
use crate::platform::READS_TEXT_IN_FULL;

const WORD_ENDS: [char; 10] = [' ', '\u{a0}', '\u{3000}', '\t', '.', ':', ',', '—', '–', '-'];
/// "One Hundred and Twenty-First".
const MAX_NUMBER_WORDS: usize = 6;

pub(super) fn guess(title: &str, empty_lines_before: usize) -> Option<Guess> {
    let bare = title.trim_matches(|c| "=*#~ 　【】〈〉".contains(c));
    if !bare.starts_with(char::is_alphanumeric) {
        return recurring(title);
    }
    let is_set_apart = empty_lines_before >= 3
        && title.len() <= 70
        && title.starts_with(char::is_alphanumeric)
        && !title.ends_with(['.', ',', ';', ':', '”', '"', '*', '。']);
    counters::guess(bare)
        .or_else(|| if READS_TEXT_IN_FULL { named(bare) } else { brief::guess(bare) })
        .or_else(|| recurring(title))
        .or_else(|| is_set_apart.then(|| Guess::recurring(Rank::SetApart, "", 3)))
}

/// The first word, and what follows it.
pub(super) fn split_word(text: &str) -> (&str, &str) {
    let text = text.trim_start_matches(WORD_ENDS);
    text.split_at(text.find(WORD_ENDS).unwrap_or(text.len()))
}

fn rank_in(language: &Language, word: &str) -> Option<Rank> {
    let is_chapter = || lists(language.chapters, word).then_some(Rank::Chapter);
    lists(language.parts, word).then_some(Rank::Part).or_else(is_chapter)
}

fn named(title: &str) -> Option<Guess> {
    let (first, rest) = split_word(title);
    if first.starts_with(char::is_lowercase) || first.len() > 60 {
        return None;
    }
    let word = folded(first);
    if split_word(rest).0.is_empty() {
        let is_numeral = is_roman(first) && (first != "I" || title.len() <= 2);
        return (is_numeral || words::names_a_section(&word)).then(|| Guess::sure(Rank::Chapter));
    }
    // "1. Kapitel" has a full stop that ends nothing.
    let from = if is_numeral(first) { title.len().min(first.len() + 1) } else { 0 };
    let from = title.ceil_char_boundary(from);
    let marks = title[from..].match_indices(['.', ':', '—', '–', '-']);
    let mut ends = marks.map(|(at, _)| title[..from + at].trim_end().len());
    let end = ends.find(|&at| is_set_off(&title[at..]));
    let numbered = title[..end.unwrap_or(title.len())].rsplit_once(' ');
    let numbered = numbered.filter(|(number, _)| number.split(' ').count() <= MAX_NUMBER_WORDS);
    let unit = numbered.map_or(String::new(), |(_, unit)| folded(unit));
    let is_epilogue = matches!(&*unit, "epilogue" | "prologue" | "appendix");
    if !words::is_unit(&word) && !words::is_unit(&unit) && !is_epilogue {
        return None;
    }
    words::languages().find_map(|language| {
        let after = |rank| number_after(&language, rank, &word, rest);
        rank_in(&language, &word).and_then(after).or_else(|| {
            let (number, written) = numbered?;
            let rank = rank_in(&language, &unit).or(is_epilogue.then_some(Rank::Part))?;
            // "2. Letter" may be an item of a list, and "Second act." a sentence.
            let is_doubtful = is_numeral(first) || written.starts_with(char::is_lowercase);
            is_ordinal(&language, number)
                .then(|| Guess::recurring(rank, &unit, 1 + usize::from(is_doubtful)))
        })
    })
}

/// Whether `rest` is nothing, or a name that punctuation parts from the number before it.
fn is_set_off(rest: &str) -> bool {
    let is_decimal = rest.strip_prefix('.').is_some_and(|rest| rest.starts_with(char::is_numeric));
    rest.is_empty()
        || rest.starts_with(" - ")
        || rest.starts_with("--")
        || (rest.trim_start().starts_with(['.', ':', '—', '–']) && !is_decimal)
}

fn number_after(language: &Language, rank: Rank, unit: &str, mut rest: &str) -> Option<Guess> {
    let mut doubtful = None;
    for _ in 0..MAX_NUMBER_WORDS {
        let written;
        (written, rest) = split_word(rest);
        // A Russian ordinal in figures has an ending: "3-я".
        rest = rest.strip_prefix("-я").unwrap_or(rest);
        let word = folded(written);
        let is_small_roman = rest.is_empty() && is_roman(&word.to_ascii_uppercase());
        if !is_numeral(written) && !is_small_roman && !language.is_number(&word) {
            if lists(language.fillers, &word) {
                continue;
            }
            break;
        }
        // "Part one of the plan was to wait." is a sentence, and so is "Book Two Tom had read."
        let name = rest.trim_start_matches(WORD_ENDS);
        let last = name.rsplit(' ').next().unwrap_or(name);
        let ends_as_sentence =
            name.ends_with(['.', ',', ';', ':', '।', '۔']) && !last.starts_with(char::is_uppercase);
        let is_name = !name.starts_with(char::is_lowercase) && !ends_as_sentence;
        if is_set_off(rest) || (is_name && unit.starts_with(char::is_lowercase)) {
            return Some(Guess::sure(rank));
        } else if is_name {
            // A script with no capitals does not show where a name starts.
            doubtful = Some(Guess::recurring(rank, unit, 2));
        }
    }
    doubtful
}

fn is_ordinal(language: &Language, number: &str) -> bool {
    let mut parts = number.split(WORD_ENDS).filter(|word| !word.is_empty());
    let (first, rest) = split_word(number);
    if is_numeral(first) {
        // "1.", "2nd" or "3-я", but not the "1" of "1 part".
        let has_ending = first.starts_with(char::is_numeric) && !first.ends_with(char::is_numeric);
        return rest == "." || (rest.is_empty() && has_ending) || rest.starts_with('-');
    }
    let mut last = String::new();
    parts.all(|part| {
        last = folded(part);
        language.is_number(&last) || lists(language.fillers, &last)
    }) && language.may_be_ordinal(&last)
}

/// "Article 3", in any language.
fn recurring(title: &str) -> Option<Guess> {
    let label = title.trim_end_matches(['.', ':']);
    let is_numbered = title.len() <= 40
        && (label.contains(char::is_numeric) || label.chars().all(counters::is_digit))
        && label.split(' ').count() <= 3
        && !label.contains(|c: char| c.is_ascii_punctuation() || "。！？」“”".contains(c))
        && !(READS_TEXT_IN_FULL && words::names_a_caption(&folded(split_word(label).0)));
    let wording = || title.chars().filter(|&c| !counters::is_digit(c)).collect::<String>();
    is_numbered.then(|| Guess::recurring(Rank::Numbered, &wording(), 3))
}

pub(super) fn is_roman(word: &str) -> bool {
    (1..=8).contains(&word.len()) && word.bytes().all(|byte| b"IVXLC".contains(&byte))
}

/// Digits, perhaps with an ordinal's ending, or letters that count: Roman, Greek or Hebrew.
fn is_numeral(word: &str) -> bool {
    let ending = word.trim_start_matches(char::is_numeric);
    if ending.len() < word.len() {
        return ending.chars().count() <= 3 && ending.chars().all(char::is_alphabetic);
    }
    let letters: Vec<char> = word.chars().filter(|c| !"'\"’΄\u{374}ʹ׳״".contains(*c)).collect();
    let is_marked = letters.len() < word.chars().count();
    match letters[..] {
        ['A'..='Z' | 'Α'..='Ω' | 'А'..='Я' | 'א'..='ת'] | ['י'..='ק', 'א'..='ט'] => true,
        ['Α'..='Ω' | 'א'..='ת', _] | ['Α'..='Ω' | 'א'..='ת', _, _] => is_marked,
        _ => is_roman(word),
    }
}
