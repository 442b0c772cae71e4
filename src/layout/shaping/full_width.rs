//! The punctuation of Chinese and Japanese.

/// They share these with Latin text, but have wider forms of their own.
pub(super) const SHARED_MARKS: [char; 8] = ['“', '”', '‘', '’', '…', '‥', '—', '·'];
const OPENING: &str = "「『（《〈【〔［｛〖〘“‘";
const CLOSING: &str = "」』）》〉】〕］｝〗〙”’";
/// Where they are not centred, these have a blank half as closing brackets do.
const STOPS: &str = "、。，．";
const CENTRED: &str = "・：；";

fn is_full_width(c: char) -> bool {
    matches!(c, '\u{3001}'..='\u{9fff}' | '\u{f900}'..='\u{faff}' | '\u{ff01}'..='\u{ff60}')
}

/// Whether the shared mark at `at` belongs with Chinese or Japanese, and not with a Latin word.
pub(super) fn is_among_ideographs(text: &str, at: usize) -> bool {
    const REACH: usize = 40;
    let before = text[..at].chars().rev().take(REACH).take_while(|&c| c != ' ');
    let after = text[at..].chars().skip(1).take(REACH).take_while(|&c| c != ' ');
    let is_latin = |c: char| c.is_alphanumeric() && !is_full_width(c);
    let is_in_word =
        [before.clone().next(), after.clone().next()].iter().all(|c| c.is_some_and(is_latin));
    let mut near = before.chain(after);
    !is_in_word && (near.clone().any(is_full_width) || !near.any(is_latin))
}

/// Where a line may break beside the quotes in `word`. Unicode's rules allow that nowhere, since
/// they cannot tell which way a quote faces.
pub(super) fn breaks_at_quotes(word: &str) -> Vec<usize> {
    let is_letter = |c: char| is_full_width(c) && c.is_alphabetic();
    let pairs = word.chars().zip(word.char_indices().skip(1));
    let breaks = pairs.filter(|&(before, (_, after))| match (before, after) {
        ('”' | '’', _) => is_letter(after) || OPENING.contains(after),
        (_, '“' | '‘') => is_full_width(before) && !OPENING.contains(before),
        _ => false,
    });
    breaks.map(|(_, (at, _))| at).collect()
}

pub(super) fn is_bracket_or_stop(c: char) -> bool {
    c > '\u{2000}' && [OPENING, CLOSING, STOPS].iter().any(|marks| marks.contains(c))
}

/// The advance for the bracket or stop at `at`, and how far it moves to the right. It fills an em,
/// less its blank half if another mark is beside it. `None` if it is a Latin one.
pub(super) fn fit(text: &str, at: usize, advance: f32, centres_stops: bool) -> Option<(f32, f32)> {
    let mut rest = text[at..].chars();
    let (previous, mark, next) = (text[..at].chars().next_back(), rest.next()?, rest.next());
    // Japanese fonts have only narrow quotes.
    let is_quote = SHARED_MARKS.contains(&mark) && advance > 0.0 && is_among_ideographs(text, at);
    if !is_quote && !(0.95..1.05).contains(&advance) {
        return None;
    }
    let is_mark = |c: char| [CLOSING, STOPS, CENTRED].iter().any(|marks| marks.contains(c));
    let opens = OPENING.contains(mark);
    let is_trimmed = match opens {
        true => previous.is_some_and(|c| OPENING.contains(c) || is_mark(c)),
        false => next.is_some_and(is_mark) && !(centres_stops && STOPS.contains(mark)),
    };
    let fitted = if is_trimmed { 0.5 } else { 1.0 };
    Some((fitted, if opens { fitted - advance } else { 0.0 }))
}
