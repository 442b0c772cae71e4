//! Finding a place that was saved when files were read differently: with ruby in brackets,
//! formulas as bare digits, and no SVG pages.

use crate::Document;
use crate::document::Part;

/// In bytes of letters and digits.
const CLUE_BYTES: usize = 12;
/// Clues that point to places this near agree.
const TOLERANCE: usize = 48;
const MAX_HITS_PER_CLUE: usize = 2000;
/// What a picture with no description took, with the empty line after it.
const PICTURE_BYTES: usize = "\u{fffc}\n\n".len();

/// The letters and digits of `text` that are not in the brackets that ruby had, with their offsets.
fn letters(text: &str) -> impl Iterator<Item = (usize, char)> {
    // An excerpt may start inside a reading.
    let mut is_reading = text
        .find(['（', '）', '《', '》'])
        .is_some_and(|at| at < 60 && text[at..].starts_with(['）', '》']));
    text.char_indices().filter(move |&(_, c)| {
        is_reading = matches!(c, '（' | '《' | '［')
            || (is_reading && !matches!(c, '）' | '》' | '］' | '\n'));
        c.is_alphanumeric() && !is_reading
    })
}

/// The place between the excerpts `before` and `after`, which was `progress` of the way through.
pub(super) fn find(text: &str, (before, after): (&str, &str), progress: f64) -> Option<usize> {
    let whole = [before, after].concat();
    let excerpt: String = letters(&whole).map(|(_, c)| c).collect();
    let place: usize =
        letters(&whole).take_while(|(at, _)| *at < before.len()).map(|(_, c)| c.len_utf8()).sum();
    let all: String = letters(text).map(|(_, c)| c).collect();
    // Each piece of the excerpt votes for where the place is, wherever it is found.
    let clues = excerpt.as_bytes().windows(CLUE_BYTES).enumerate().step_by(3);
    let mut votes: Vec<(usize, usize)> = Vec::new();
    for (start, clue) in clues.clone() {
        let hits = memchr::memmem::find_iter(all.as_bytes(), clue).take(MAX_HITS_PER_CLUE);
        votes.extend(hits.map(|at| ((at + place).saturating_sub(start), start)));
    }
    votes.sort_unstable();
    let expected = (progress * all.len() as f64) as usize;
    let groups = votes.chunk_by(|a, b| b.0 - a.0 <= TOLERANCE).map(|group| {
        let voters = group.iter().fold(0u128, |all, (_, start)| all | 1 << (start / 3 % 128));
        let most_agreed = group.chunk_by(|a, b| a.0 == b.0).max_by_key(|same| same.len());
        (voters.count_ones() as usize, most_agreed.map_or(0, |same| same[0].0))
    });
    // A book may say the same thing twice, so a near place wins over a slightly better far one.
    let merit = |&(voters, at): &(usize, usize)| {
        voters as f64 / clues.len() as f64 - at.abs_diff(expected) as f64 / all.len() as f64
    };
    let (_, found) = groups
        .filter(|(voters, _)| 3 * voters >= clues.len())
        .max_by(|a, b| merit(a).total_cmp(&merit(b)))?;
    let mut passed = 0;
    let (at, _) = letters(text).find(|(_, c)| {
        passed += c.len_utf8();
        passed > found
    })?;
    Some(at)
}

/// In a book that had only pictures, the one that was at `offset`.
pub(super) fn find_picture(document: &Document, offset: usize) -> Option<usize> {
    let was_shown = |part: &Part| matches!(*part, Part::Picture(index) if document.image(index).is_some_and(|image| !image.is_svg));
    let mut shown = document
        .objects_in(0..usize::MAX)
        .iter()
        .filter(|object| document.drawing_of(object).parts.iter().any(was_shown));
    Some(shown.nth(offset / PICTURE_BYTES)?.range.start)
}
