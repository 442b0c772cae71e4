//! What depends on the text's language: glyph forms, syllables, and words in unspaced scripts.

use super::Fonts;
use crate::{document::Language, platform};

/// The fewest letters before a hyphen, and after it.
const MIN_LETTERS: (usize, usize) = (2, 3);
const MIN_WORD_LETTERS: usize = 6;
const MAX_WORD_BYTES: usize = 120;

/// Thai, Lao, Burmese and Khmer.
fn needs_dictionary(c: char) -> bool {
    matches!(c, '\u{e00}'..='\u{eff}' | '\u{1000}'..='\u{109f}' | '\u{1780}'..='\u{17ff}')
}

/// Where the bars of `marked` are in `text`, if that is what it is without them.
fn bars(marked: &str, text: &str) -> Vec<usize> {
    let is_faithful = marked.split('|').flat_map(str::bytes).eq(text.bytes());
    let bars = marked.match_indices('|').zip(0..).map(|((at, _), earlier)| at - earlier);
    bars.filter(|_| is_faithful).collect()
}

/// The web package has them in the same order.
const HAN_FORMS: [(&str, &[&str]); 5] = [
    ("ja", &["ja", "jpn"]),
    ("ko", &["ko", "kor"]),
    ("zh-CN", &["zh", "zho", "chi", "hans"]),
    ("zh-HK", &["hk", "mo", "yue"]),
    ("zh-TW", &["tw", "hant"]),
];

/// Which shapes of the Chinese characters a language uses, from 1, or 0 if it uses none.
pub(in crate::layout) fn han_form(tag: Option<&str>) -> u8 {
    let Some(tag) = tag else { return 0 };
    let has = |wanted: &str| tag.split(['-', '_']).any(|part| part.eq_ignore_ascii_case(wanted));
    let order = if has("hans") { [0, 1, 2, 3, 4] } else { [0, 1, 3, 4, 2] };
    let found = order.into_iter().find(|&index| HAN_FORMS[index].1.iter().any(|part| has(part)));
    found.map_or(0, |index| index as u8 + 1)
}

impl Fonts {
    pub(in crate::layout) fn has_language(&self, tag: &str, hyphenates: bool) -> bool {
        (self.language.as_str(), self.hyphenates) == (tag, hyphenates)
    }

    pub(in crate::layout) fn set_language(&mut self, tag: &str, hyphenates: bool) {
        (self.language, self.hyphenates) = (tag.into(), hyphenates);
        self.forget_choices();
    }

    pub(crate) fn language(&self) -> &str {
        &self.language
    }

    /// For a [`han_form`]. cosmic-text knows only these exact spellings.
    pub(super) fn han_locale(&self, form: u8) -> &'static str {
        let form = if form == 0 { han_form(Some(&self.language)) } else { form };
        usize::from(form).checked_sub(1).map_or("zh-CN", |index| HAN_FORMS[index].0)
    }

    /// The word breaks inside `text`, if it is in a script that needs a dictionary for them.
    pub(in crate::layout) fn dictionary_breaks(&self, text: &str) -> Option<Vec<usize>> {
        if text.is_ascii() || !text.contains(needs_dictionary) {
            return None;
        }
        let mut breaks = self
            .host
            .as_ref()
            .map_or_else(|| platform::word_breaks(text), |host| bars(&host.mark_words(text), text));
        // Punctuation stays with its word.
        breaks.retain(|&at| {
            text[..at].ends_with(needs_dictionary) && text[at..].starts_with(needs_dictionary)
        });
        Some(breaks)
    }

    /// Where `text` may be hyphenated, if it is one ordinary word with any punctuation around it.
    pub(in crate::layout) fn syllable_breaks(&self, text: &str, language: Language) -> Vec<usize> {
        if !self.hyphenates || !(MIN_WORD_LETTERS..=MAX_WORD_BYTES).contains(&text.len()) {
            return Vec::new();
        }
        let is_around = |c: char| !c.is_alphanumeric() && !"/@_=&\\-".contains(c);
        let (start, word) =
            (text.len() - text.trim_start_matches(is_around).len(), text.trim_matches(is_around));
        let word = word.strip_suffix("’s").or(word.strip_suffix("'s")).unwrap_or(word);
        let is_ordinary =
            word.starts_with(char::is_alphabetic) && word.chars().skip(1).all(char::is_lowercase);
        if !is_ordinary || word.chars().count() < MIN_WORD_LETTERS {
            return Vec::new();
        }
        let language = language
            .tag()
            .unwrap_or(&self.language)
            .split(['-', '_'])
            .next()
            .unwrap_or_default()
            .to_ascii_lowercase();
        let breaks = self.host.as_ref().map_or_else(
            || platform::syllable_breaks(word, &language),
            |host| bars(&host.mark_syllables(word, &language), word),
        );
        let leaves_enough = |&at: &usize| {
            word[..at].chars().count() >= MIN_LETTERS.0
                && word[at..].chars().count() >= MIN_LETTERS.1
        };
        breaks.into_iter().filter(leaves_enough).map(|at| start + at).collect()
    }
}
