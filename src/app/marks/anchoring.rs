//! Finding quotes again: where they were, or moved along with their neighbours, or by their letters.

use std::ops::Range;

use memchr::memmem;

use super::{matching, quote::Quote};

const FIRST_REACH_BYTES: usize = 1024;
/// Looking further for single quotes may read the text this many times over. After that it is
/// quicker to look for all the rest at once.
const MAX_READINGS: usize = 6;

/// The place of each quote, if it has one in `text`.
pub(super) fn place(text: &str, quotes: &[&Quote]) -> Vec<Option<Range<usize>>> {
    let mut order = Vec::from_iter(quotes.iter().map(|quote| quote.offset).zip(0..));
    order.sort_unstable();
    let (mut places, mut lost) = (vec![None; quotes.len()], Vec::new());
    let (mut drift, mut budget) = (0isize, MAX_READINGS * text.len());
    for (offset, index) in order {
        let quote: &Quote = quotes[index];
        let expected = offset.saturating_add_signed(drift).min(text.len());
        let guesses = [expected, offset, quote.offset_from_end(text)];
        let found = (guesses.into_iter().find(|&at| quote.is_at(text, at)))
            .or_else(|| find_near(text, quote, expected, &mut budget));
        match found {
            Some(at) => {
                drift = at.wrapping_sub(offset) as isize;
                places[index] = Some(at..at + quote.exact.len());
            }
            None => lost.push((index, expected)),
        }
    }
    if !lost.is_empty() {
        let sought = Vec::from_iter(lost.iter().map(|&(index, at)| (quotes[index], at)));
        for ((index, _), place) in lost.iter().zip(matching::find_all(text, &sought)) {
            places[*index] = place;
        }
    }
    places
}

/// The nearest place that has the quote with all its context.
fn find_near(text: &str, quote: &Quote, expected: usize, budget: &mut usize) -> Option<usize> {
    // With none, whole words must be told from parts of words.
    if quote.prefix.is_empty() && quote.suffix.is_empty() {
        return None;
    }
    let whole = [&*quote.prefix, &quote.exact, &quote.suffix].concat();
    let mut reach = FIRST_REACH_BYTES + whole.len();
    loop {
        let window = expected.saturating_sub(reach)..text.len().min(expected + reach);
        let hits = memmem::find_iter(&text.as_bytes()[window.clone()], &whole);
        let starts = hits.map(|at| window.start + at + quote.prefix.len());
        let nearest = starts.min_by_key(|start| start.abs_diff(expected));
        if nearest.is_some() || window.len() == text.len() {
            return nearest;
        }
        reach = reach.saturating_mul(16).min(text.len());
        *budget = budget.checked_sub(text.len().min(2 * reach))?;
    }
}
