//! What depends on the text's language: glyph forms, syllables, and words in unspaced scripts.

use super::Fonts;
use crate::{document::Language, platform};

/// The fewest letters before a hyphen, and after it.
const MIN_LETTERS: (usize, usize) = (2, 3);
const MIN_WORD_LETTERS: usize = 6;
const MAX_WORD_BYTES: usize = 120;

/// ISO 639-2 codes, each after the two letters that stand for it, of the languages with rules here.
const LONG_CODES: &str = "afafr bebel bgbul cacat csces cscze dadan dedeu deger elell elgre eneng esspa \
    etest fifin frfra frfre glglg hrhrv huhun isisl isice itita kakat kageo kukur lalat ltlit mnmon \
    nlnld nldut nonor nonob nonno plpol ptpor rurus skslk skslo slslv sqsqi sqalb srsrp svswe tktuk \
    trtur ukukr";

/// How the text's language is applied.
#[derive(Debug, Default, PartialEq)]
pub(in crate::layout) struct LanguageRules {
    pub tag: String,
    pub hyphenates: bool,
    /// Whether to follow its finer conventions, which greedy breaking does without.
    pub is_refined: bool,
}

/// A way of setting Chinese or Japanese.
pub(in crate::layout) struct FullWidthForm {
    pub centres_stops: bool,
}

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
    pub(in crate::layout) fn has_language(&self, rules: &LanguageRules) -> bool {
        self.rules == *rules
    }

    pub(in crate::layout) fn set_language(&mut self, rules: LanguageRules) {
        self.rules = rules;
        self.forget_choices();
    }

    pub(crate) fn language(&self) -> &str {
        &self.rules.tag
    }

    /// The two letters for a run's language, or for the text's.
    fn code_of(&self, language: Language) -> String {
        let first = language.tag().unwrap_or(self.language()).split(['-', '_']).next();
        let code = first.unwrap_or_default().to_ascii_lowercase();
        if code.len() != 3 || !self.rules.is_refined {
            return code;
        }
        LONG_CODES.split(' ').find(|own| own[2..] == code).map_or(code, |own| own[..2].into())
    }

    /// For a [`han_form`]. cosmic-text knows only these exact spellings.
    pub(super) fn han_locale(&self, form: u8) -> &'static str {
        let form = if form == 0 { han_form(Some(self.language())) } else { form };
        usize::from(form).checked_sub(1).map_or("zh-CN", |index| HAN_FORMS[index].0)
    }

    /// `None` unless the language is one whose punctuation is full width.
    pub(in crate::layout) fn full_width_form(&self, language: Language) -> Option<FullWidthForm> {
        let form =
            han_form(language.tag().or(Some(self.language())).filter(|_| self.rules.is_refined));
        match HAN_FORMS[usize::from(form).checked_sub(1)?].0 {
            "ko" => None,
            name => Some(FullWidthForm { centres_stops: matches!(name, "zh-HK" | "zh-TW") }),
        }
    }

    /// Whether `text` is a word of one letter, in a language that never ends a line with one.
    pub(in crate::layout) fn ties_to_next(&self, text: &str, language: Language) -> bool {
        let word = text.trim_start_matches(['(', '„', '‚', '“', '«', '»', '"']);
        matches!(word.as_bytes(), [letter] if b"aikosuvwz".contains(&letter.to_ascii_lowercase()))
            && matches!(self.code_of(language).as_str(), "pl" | "cs" | "sk")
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

    /// Where `text` may be hyphenated, if it is ordinary words with any punctuation around them.
    pub(in crate::layout) fn syllable_breaks(&self, text: &str, language: Language) -> Vec<usize> {
        let mut breaks = Vec::new();
        if !self.rules.hyphenates || !(MIN_WORD_LETTERS..=MAX_WORD_BYTES).contains(&text.len()) {
            return breaks;
        }
        let is_around = |c: char| !c.is_alphanumeric() && !"/@_=&\\-".contains(c);
        let parts_words =
            |c: char| self.rules.is_refined && (c.is_whitespace() || matches!(c, '’' | '\''));
        let mut end = 0;
        for part in text.split_inclusive(parts_words) {
            end += part.len();
            let (start, word) =
                (end - part.trim_start_matches(is_around).len(), part.trim_matches(is_around));
            let word = word.strip_suffix("’s").or(word.strip_suffix("'s")).unwrap_or(word);
            breaks.extend(self.breaks_in_word(word, language).into_iter().map(|at| start + at));
        }
        breaks
    }

    fn breaks_in_word(&self, word: &str, language: Language) -> Vec<usize> {
        let is_ordinary =
            word.starts_with(char::is_alphabetic) && word.chars().skip(1).all(char::is_lowercase);
        if !is_ordinary || word.chars().count() < MIN_WORD_LETTERS {
            return Vec::new();
        }
        let language = self.code_of(language);
        let mut breaks = self.host.as_ref().map_or_else(
            || platform::syllable_breaks(word, &language),
            |host| bars(&host.mark_syllables(word, &language), word),
        );
        breaks.retain(|&at| {
            word[..at].chars().count() >= MIN_LETTERS.0
                && word[at..].chars().count() >= MIN_LETTERS.1
        });
        breaks
    }
}
