//! How good a place to end a line each word is, and how far its punctuation may hang.

use super::spacing::Tally;
use crate::layout::shaping::{Glyph, Word};

const DASHES: [char; 3] = ['—', '–', '―'];

/// What joins a word to the next, from the easiest to break.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Joint {
    Free,
    /// A hyphen that is in the text anyway.
    OwnHyphen,
    Hyphen,
    /// The next line would start with a dash.
    Poor,
    /// Its language keeps the two together.
    Tied,
    /// Only for what is too long for a line.
    LastResort,
}

/// What the breakers know of a word, at any width.
#[derive(Debug, Clone, Copy)]
pub(in crate::layout) struct Piece {
    pub tally: Tally,
    /// How far it may hang in the margin, at the start of a line and at the end.
    pub hang: [f32; 2],
    pub(super) joint: Joint,
}

/// One for each of `words`, whose ranges index `text`.
pub(super) fn pieces(words: &[Word], glyphs: &[Glyph], text: &str, is_rtl: bool) -> Vec<Piece> {
    let text_of = |word: &Word| text.get(word.range.clone()).unwrap_or_default();
    // A number after it is most often a note's.
    let last = words.iter().rposition(|word| text_of(word).contains(char::is_alphabetic));
    let last_word = words[..last.unwrap_or(0)].iter().rposition(|word| word.hyphen == 0.0);
    let pieces = words.iter().enumerate().map(|(index, word)| {
        let (tally, mut hang, mut joint) = (Tally::of(word, glyphs), [0.0; 2], Joint::Free);
        if let Some(next) = words[index + 1..].iter().take(2).find(|next| !next.is_blank) {
            joint = joint_between(word, next, text);
        }
        if word.hyphen > 0.0 && last_word.is_none_or(|before| index > before) {
            joint = Joint::LastResort;
        }
        if word.level.is_rtl() == is_rtl {
            hang = hang_of(word, &glyphs[word.glyphs.clone()], text_of(word));
        }
        Piece { tally, hang, joint }
    });
    pieces.collect()
}

fn joint_between(word: &Word, next: &Word, text: &str) -> Joint {
    let before = text.get(..word.range.end).unwrap_or_default();
    let after = text.get(next.range.start..).unwrap_or_default();
    let is_spaced = word.range.end < next.range.start;
    let stands_alone = |rest: &str| rest.chars().next_back().is_none_or(char::is_whitespace);
    let opens = |rest: &str| stands_alone(rest) || rest.ends_with(|c| "’'([—–".contains(c));
    let starts_word =
        |rest: &str| rest.starts_with(|c: char| c.is_alphanumeric() || "¿¡«“".contains(c));
    match () {
        _ if word.is_blank => Joint::Free,
        _ if word.hyphen > 0.0 => Joint::Hyphen,
        _ if word.is_tied && is_spaced => Joint::Tied,
        _ if !is_spaced && (word.is_tied || word.level != next.level) => Joint::LastResort,
        // French sets these off with spaces. German has the guillemets the other way round.
        _ if before.strip_suffix(['«', '‹']).is_some_and(opens) => Joint::Tied,
        _ if after.strip_prefix(['»', '›', '%']).is_some_and(|rest| !starts_word(rest)) => {
            Joint::Tied
        }
        // A Spanish dash opens and closes as a bracket does.
        _ if !is_spaced && before.strip_suffix(DASHES).is_some_and(stands_alone) => Joint::Tied,
        _ => match after
            .strip_prefix(DASHES)
            .map(|rest| starts_word(rest.trim_start_matches(DASHES)))
        {
            Some(true) if is_spaced => Joint::Free,
            Some(false) if !is_spaced => Joint::Tied,
            Some(_) => Joint::Poor,
            None if !is_spaced && before.ends_with(['-', '‐']) => Joint::OwnHyphen,
            None => Joint::Free,
        },
    }
}

/// The share of a mark that hangs. The lighter it is, the more of it does.
fn hanging_share(mark: char, is_at_start: bool) -> f32 {
    match (mark, is_at_start) {
        ('“' | '”' | '‘' | '’' | '„' | '‚' | '"' | '\'', _) | ('.' | ',' | '،', false) => {
            1.0
        }
        ('-' | '‐', false) => 0.75,
        ('«' | '»' | '‹' | '›', _) | (':' | ';', false) => 0.5,
        // The blank half of a full-width mark.
        ('「' | '『' | '（' | '《' | '〈' | '【', true) => 0.5,
        ('」' | '』' | '）' | '》' | '〉' | '】' | '、' | '。' | '，' | '．', false) => {
            0.5
        }
        _ => 0.0,
    }
}

fn hang_of(word: &Word, glyphs: &[Glyph], text: &str) -> [f32; 2] {
    /// No more than a double quote, or half a full-width mark.
    const MAX_HANG_EM: f32 = 0.5;
    let hang = |mark: Option<(usize, char)>, is_at_start: bool| {
        let (at, mark) = mark.filter(|&(_, mark)| hanging_share(mark, is_at_start) > 0.0)?;
        let start = (word.range.start + at) as u32;
        let own =
            glyphs.iter().find(|glyph| glyph.cluster == (start..start + mark.len_utf8() as u32))?;
        // An opening mark that follows another mark has lost its blank half already.
        let is_trimmed = own.shift.0 < -0.25;
        (!is_trimmed).then(|| (own.advance * hanging_share(mark, is_at_start)).min(MAX_HANG_EM))
    };
    let end = match word.hyphen > 0.0 {
        true => Some(word.hyphen * hanging_share('-', false)),
        false => hang(text.char_indices().next_back(), false),
    };
    [hang(text.char_indices().next(), true), end].map(Option::unwrap_or_default)
}
