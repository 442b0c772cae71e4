//! Finding quotes again: where they were, or moved along with their neighbours, or by their letters.

use std::ops::Range;

use super::{matching, quote::Quote};

/// How far a quote is looked for with all its context, nearer first.
const REACHES: [usize; 2] = [1 << 10, 24 << 10];
/// So many may be looked for in the whole text, to pick up the trail after a large edit.
const FAR_SEARCHES: usize = 12;

/// The place of each quote, if it has one in `text`.
pub(super) fn place(text: &str, quotes: &[&Quote]) -> Vec<Option<Range<usize>>> {
    let mut order = Vec::from_iter(quotes.iter().map(|quote| quote.offset).zip(0..));
    order.sort_unstable();
    let (mut starts, mut expected) = (vec![None; quotes.len()], vec![0; quotes.len()]);
    let (mut drift, mut misses, mut far_searches) = (0isize, 0usize, 0);
    for &(offset, index) in &order {
        let quote: &Quote = quotes[index];
        // With nothing to check a guess by, whole words must be told from parts of words.
        if !quote.has_context() {
            expected[index] = offset.min(text.len());
            continue;
        }
        expected[index] = offset.saturating_add_signed(drift).min(text.len());
        let guesses = [expected[index], offset, quote.offset_from_end(text)];
        let goes_far = misses >= 4 && misses.is_power_of_two() && far_searches < FAR_SEARCHES;
        far_searches += usize::from(goes_far);
        let reaches = REACHES.into_iter().chain(goes_far.then_some(text.len()));
        starts[index] = (guesses.into_iter().find(|&at| quote.is_at(text, at)))
            .or_else(|| find_within(text, quote, expected[index], reaches));
        (drift, misses) =
            starts[index].map_or((drift, misses + 1), |at| (at.wrapping_sub(offset) as isize, 0));
    }
    // Those that were passed over before the trail was picked up.
    for &(offset, index) in order.iter().rev().filter(|own| quotes[own.1].has_context()) {
        let guess = Some(offset.saturating_add_signed(drift));
        starts[index] = starts[index].or(guess.filter(|&at| quotes[index].is_at(text, at)));
        drift = starts[index].map_or(drift, |at| at.wrapping_sub(offset) as isize);
    }
    let whole =
        |(start, quote): (&Option<usize>, &&Quote)| start.map(|at| at..at + quote.exact.len());
    let mut places = Vec::from_iter(starts.iter().zip(quotes).map(whole));
    order.retain(|&(_, index)| places[index].is_none());
    if !order.is_empty() {
        let lost = Vec::from_iter(order.iter().map(|&(_, index)| (quotes[index], expected[index])));
        for ((_, index), place) in order.iter().zip(matching::find_all(text, &lost)) {
            places[*index] = place;
        }
    }
    places
}

/// The nearest place that has the quote with all its context.
fn find_within(
    text: &str,
    quote: &Quote,
    expected: usize,
    mut reaches: impl Iterator<Item = usize>,
) -> Option<usize> {
    let whole = [&*quote.prefix, &quote.exact, &quote.suffix].concat();
    let expected = expected.saturating_sub(quote.prefix.len());
    let start = reaches
        .find_map(|reach| matching::nearest(text.as_bytes(), whole.as_bytes(), expected, reach));
    Some(start? + quote.prefix.len())
}
