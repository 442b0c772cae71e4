//! Unicode's sentences, mended at abbreviations, and cut where they are too long to say at once.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

/// In letters. Browsers fall silent part of the way through a longer utterance.
const MAX_LENGTH: usize = 300;
/// An ideograph or a syllable takes about as long to say as this many letters.
const WIDE_LENGTH: usize = 3;

/// These seldom end a sentence.
const BEFORE_NAMES: &str = "Mr Mrs Ms Mx Dr Prof St Mt Ft Rev Fr Hon Gen Col Maj Capt Lt Lieut Sgt \
    Adm Gov Sen Rep Pres Messrs Mme Mlle MM Mgr Ste Hr Sr Sra Srta Dra Sig Dott vs cf Cf viz bk Bk e.g i.e \
    E.g bzw vgl ca sog ул им св проф тов";
/// These end none if a number follows.
const BEFORE_NUMBERS: &str = "no nos nr p pp vol vols ch chap fig figs eq sec art op c v ver approx \
    abs bd par para jan feb mar apr jun jul aug sep sept oct nov dec al";
/// These write "3rd" as "3.".
const WITH_DOTTED_ORDINALS: [&str; 9] = ["de", "da", "no", "nb", "fi", "cs", "pl", "hu", "tr"];

/// The parts of `text` that have something to say, without the spaces around them.
pub(super) fn divide<'a>(text: &str, language: &dyn Fn() -> &'a str) -> Vec<Range<usize>> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for (at, segment) in text.split_sentence_bound_indices() {
        let end = at + segment.len();
        if end < text.len() && runs_on(text[start..end].trim_end(), &text[end..], language) {
            continue;
        }
        while start < end {
            let part = &text[start..start + first_breath(&text[start..end])];
            if part.contains(char::is_alphanumeric) {
                let from = start + part.len() - part.trim_start().len();
                parts.push(from..start + part.trim_end().len());
            }
            start += part.len();
        }
    }
    parts
}

fn is_initial(word: &str) -> bool {
    let mut letters = word.rsplit(['.', '-']).next().unwrap_or_default().chars();
    letters.next().is_some_and(char::is_uppercase) && letters.next().is_none()
}

/// Whether `sentence` only seems to end before `rest`.
fn runs_on<'a>(sentence: &str, rest: &str, language: &dyn Fn() -> &'a str) -> bool {
    // As in: “Stop!” he said.
    if rest.starts_with(char::is_lowercase) {
        return true;
    }
    let Some(sentence) = sentence.strip_suffix('.') else { return false };
    let mut words = sentence.rsplit([' ', '—', '(', '“', '"']);
    let word = words.next().unwrap_or_default().trim_start_matches(|c: char| !c.is_alphanumeric());
    let is_number = !word.is_empty() && word.bytes().all(|byte| b"0123456789.".contains(&byte));
    let is_numeral = is_number || word.bytes().all(|byte| b"IVXivx".contains(&byte));
    match words.next() {
        // The number of an item or a section.
        None if is_numeral || word.len() == 1 => true,
        earlier if word == "I" => {
            earlier.and_then(|own| own.strip_suffix('.')).is_some_and(is_initial)
        }
        _ if is_number => {
            let language = || language().split('-').next().unwrap_or_default();
            word.len() <= 2 && WITH_DOTTED_ORDINALS.contains(&language())
        }
        _ => {
            is_initial(word)
                || BEFORE_NAMES.split(' ').any(|own| own == word)
                || (rest.starts_with(|c: char| c.is_ascii_digit() || c == '(')
                    && BEFORE_NUMBERS.split(' ').any(|own| own.eq_ignore_ascii_case(word)))
        }
    }
}

/// How many bytes of `sentence` to say first: all, or up to the best place to pause.
fn first_breath(sentence: &str) -> usize {
    let (mut length, mut best, mut previous) = (0, (0, 0), "");
    for (at, grapheme) in sentence.grapheme_indices(true) {
        let rank = match (previous, grapheme) {
            _ if length < MAX_LENGTH / 3 => 0,
            (";" | ":" | "؛", " ") | ("；" | "：", _) => 3,
            ("," | ")" | "–" | "،", " ") | ("—" | "、" | "，", _) => 2,
            (_, " ") => 1,
            _ => 0,
        };
        if rank >= best.0 {
            best = (rank, at);
        }
        let is_wide = grapheme.starts_with(|c| c >= '\u{2e80}');
        length += if is_wide { WIDE_LENGTH } else { 1 };
        if length > MAX_LENGTH && at < sentence.trim_end().len() {
            return best.1;
        }
        previous = grapheme;
    }
    sentence.len()
}
