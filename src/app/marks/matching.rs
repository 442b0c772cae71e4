//! Finding quotes whose context, spelling or words have changed. One pass over the text's letters
//! finds a few clues from each, and only the places that those point to are compared.

use std::cmp::Reverse;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::letters::{Letters, letters_of};
use super::quote::Quote;

// Lengths are bytes of letters.
const CLUE: usize = 8;
/// So much agreement is no chance.
const TELLING: usize = 24;
/// An edited quote keeps at least this share of its runs of [`GRAM`] letters.
const MIN_LIKENESS: f64 = 0.6;
const GRAM: usize = 5;
/// Of a clue's hits, so many are tried. In a text that only repeats itself that would take
/// minutes, so after [`MAX_COMPARED`] bytes it is only the few nearest.
const MAX_HITS: usize = 4096;
const MAX_COMPARED: usize = 100 << 20;
const NEAR: usize = 2048;
const FILTER_BITS: u32 = 16;

/// A quote's letters: its context, and at `own` its words.
struct Sought<'a> {
    quote: &'a Quote,
    all: Vec<u8>,
    own: Range<usize>,
    expected: usize,
}

impl Sought<'_> {
    fn clue(&self, at: usize) -> Option<u64> {
        Some(u64::from_le_bytes(*self.all.get(at..)?.first_chunk()?))
    }

    /// Where its clues start: before, at the start, in the middle, at the end and after.
    fn clues(&self) -> [usize; 5] {
        let Range { start, end } = self.own;
        let [before, middle, last] = [start, start.midpoint(end + CLUE), end];
        let ending_at = |at: usize| at.saturating_sub(CLUE);
        [ending_at(before), start, ending_at(middle), ending_at(last), end]
            .map(|at| at.min(ending_at(self.all.len())))
    }
}

#[derive(Clone)]
struct Candidate {
    places: Range<usize>,
    /// How much of the prefix and of the suffix is there.
    context: [usize; 2],
}

struct Matcher<'a> {
    text: &'a str,
    letters: Letters<'a>,
    hits: FxHashMap<u64, Vec<usize>>,
    compared: usize,
}

fn slot(clue: u64) -> usize {
    (clue.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - FILTER_BITS)) as usize
}

/// The start of `words` in `text` that is nearest to `expected`, if one is within `reach`.
pub(super) fn nearest(text: &[u8], words: &[u8], expected: usize, reach: usize) -> Option<usize> {
    // A short piece is much quicker to look for than all of them.
    const PIECE: usize = 24;
    const MAX_TRIES: usize = 256;
    let (from, skipped) = (expected.saturating_sub(reach), words.len().saturating_sub(PIECE) / 2);
    let window = text.get(from..text.len().min(expected + reach + words.len()))?;
    let piece = &words[skipped..words.len().min(skipped + PIECE)];
    let hits = memchr::memmem::find_iter(window.get(skipped..)?, piece).take(MAX_TRIES);
    let starts = hits.filter(|&at| window[at..].starts_with(words)).map(|at| from + at);
    starts.min_by_key(|start| start.abs_diff(expected))
}

/// The place of each quote, which comes with the offset that it is expected near.
pub(super) fn find_all(text: &str, quotes: &[(&Quote, usize)]) -> Vec<Option<Range<usize>>> {
    let letters = Letters::new(text);
    let sought = Vec::from_iter(quotes.iter().map(|&(quote, expected)| {
        let parts = [&quote.prefix, &quote.exact, &quote.suffix].map(|part| letters_of(part));
        let own = parts[0].len()..parts[0].len() + parts[1].len();
        Sought { quote, all: parts.concat(), own, expected: letters.place_of(expected) }
    }));
    // Most often only punctuation has changed, and all the letters are near where they were.
    let near = sought.iter().map(|Sought { quote, all, own, expected }| {
        let has_context = all.len() >= own.len() + TELLING;
        let expected = expected.saturating_sub(own.start);
        let at = has_context.then(|| nearest(&letters.bytes, all, expected, NEAR))??;
        letters.source(at + own.start..at + own.end, &quote.exact)
    });
    let near = Vec::from_iter(near);
    let rest = sought.iter().zip(&near).filter(|own| own.1.is_none()).map(|own| own.0);
    let hits = find_clues(
        &letters.bytes,
        rest.flat_map(|own| own.clues().map(|at| own.clue(at))).flatten(),
    );
    let mut matcher = Matcher { text, letters, hits, compared: 0 };
    sought.iter().zip(near).map(|(own, near)| near.or_else(|| matcher.find(own))).collect()
}

/// Everywhere that each clue starts.
fn find_clues(letters: &[u8], clues: impl Iterator<Item = u64>) -> FxHashMap<u64, Vec<usize>> {
    let mut hits: FxHashMap<u64, Vec<usize>> = FxHashMap::default();
    let mut filter = vec![false; 1 << FILTER_BITS];
    for clue in clues {
        filter[slot(clue)] = true;
        hits.insert(clue, Vec::new());
    }
    let filter = &filter[..1 << FILTER_BITS];
    for (start, window) in letters.array_windows::<CLUE>().enumerate() {
        let clue = u64::from_le_bytes(*window);
        if filter[slot(clue)]
            && let Some(places) = hits.get_mut(&clue)
        {
            places.push(start);
        }
    }
    hits
}

impl Matcher<'_> {
    fn hits_of(&self, sought: &Sought, clue: usize) -> &[usize] {
        sought.clue(clue).and_then(|clue| self.hits.get(&clue)).map_or(&[], |hits| hits)
    }

    /// Where the quote's letter `at` would be, by the hits of its clue at `clue`.
    fn places(&self, sought: &Sought, clue: usize, at: usize) -> Vec<usize> {
        let (hits, most) = (self.hits_of(sought, clue), self.most_hits());
        let first = hits.partition_point(|&hit| hit < sought.expected).saturating_sub(most / 2);
        let nearest = hits.iter().skip(first.min(hits.len().saturating_sub(most))).take(most);
        let places = nearest.filter_map(|hit| (hit + at).checked_sub(clue));
        places.filter(|&place| place <= self.letters.bytes.len()).collect()
    }

    fn most_hits(&self) -> usize {
        if self.compared < MAX_COMPARED { MAX_HITS } else { 4 }
    }

    /// How far the text before and after `place` agrees with the quote around its letter `at`.
    fn agreement(&mut self, sought: &Sought, at: usize, place: usize) -> [usize; 2] {
        let (own, text) = (sought.all.split_at(at), self.letters.bytes.split_at(place));
        let before = own.0.iter().rev().zip(text.0.iter().rev()).take_while(|(a, b)| a == b);
        let after = own.1.iter().zip(text.1).take_while(|(a, b)| a == b);
        let agreed = [before.count(), after.count()];
        self.compared = self.compared.saturating_add(agreed[0] + agreed[1] + CLUE);
        agreed
    }

    fn find(&mut self, sought: &Sought) -> Option<Range<usize>> {
        let whole = self.with_same_words(sought);
        let sides = [sought.own.start, sought.all.len() - sought.own.end];
        let stands_alone = sought.quote.is_unique && whole.len() == 1;
        let length = self.letters.bytes.len();
        let is_certain = |&Candidate { context: [before, after], ref places }: &Candidate| {
            let is_at_same_end =
                (sides[0], places.start) == (0, 0) || (sides[1], places.end) == (0, length);
            let has_side = |own: usize, all: usize| own == all && all >= CLUE;
            [before, after] == sides
                || is_at_same_end
                || has_side(before, sides[0])
                || has_side(after, sides[1])
                || before + after >= TELLING.max((sides[0] + sides[1]) / 2)
                || (stands_alone && sought.own.len() + 3 * (before + after) >= TELLING / 2)
        };
        let edited = if sides == [0, 0] { None } else { self.edited(sought) };
        let candidates = edited.into_iter().chain(whole.into_iter().filter(is_certain));
        let found = candidates.filter_map(|Candidate { places, context }| {
            let range = self.letters.source(places.clone(), &sought.quote.exact)?;
            let away = Reverse(places.start.abs_diff(sought.expected));
            Some(((context[0] + context[1], self.fit(&range, &sought.quote.exact), away), range))
        });
        found.max_by_key(|(merit, _)| *merit).map(|(_, range)| range)
    }

    /// Higher for the very same characters, and for whole words.
    fn fit(&self, range: &Range<usize>, exact: &str) -> u8 {
        let is_letter = |c: char| c.is_ascii_alphanumeric();
        let splits_word = self.text[..range.start].ends_with(is_letter)
            || self.text[range.end..].starts_with(is_letter);
        u8::from(&self.text[range.clone()] == exact) + 2 * u8::from(!splits_word)
    }

    /// Everywhere that has all the quote's own letters.
    fn with_same_words(&mut self, sought: &Sought) -> Vec<Candidate> {
        let (Range { start, end }, [_, first, middle, last, _]) = (&sought.own, sought.clues());
        let words = &sought.all[*start..*end];
        let places = if words.len() >= CLUE {
            let clues = [first, middle, last].into_iter();
            let rarest = clues.min_by_key(|&clue| self.hits_of(sought, clue).len());
            self.places(sought, rarest.unwrap_or(first), *start)
        } else if sought.all.len() < 2 * CLUE || sought.quote.is_unique {
            let all = memchr::memmem::find_iter(&self.letters.bytes, words);
            let mut places = Vec::from_iter(all.take(self.most_hits()));
            places.extend([first, last].iter().flat_map(|&own| self.places(sought, own, *start)));
            places.sort_unstable();
            places.dedup();
            places
        } else {
            [first, last].map(|clue| self.places(sought, clue, *start)).concat()
        };
        let candidates = places.into_iter().filter_map(|place| {
            let [before, on] = self.agreement(sought, *start, place);
            let context = [before, on.checked_sub(words.len())?];
            Some(Candidate { places: place..place + words.len(), context })
        });
        candidates.collect()
    }

    /// Between the best places for its two ends, if most of its words are still there.
    fn edited(&mut self, sought: &Sought) -> Option<Candidate> {
        let ([before, first, _, last, after], length) = (sought.clues(), sought.own.len());
        let mut best_seam = |clues: [usize; 2], at: usize, within: Range<usize>| {
            let places = clues.map(|clue| self.places(sought, clue, at)).concat();
            let places = places.into_iter().filter(|place| within.contains(place));
            let seams = places.map(|place| (self.agreement(sought, at, place), place));
            seams.max_by_key(|([a, b], place)| (a + b, Reverse(place.abs_diff(sought.expected))))
        };
        let (head, start) = best_seam([before, first], sought.own.start, 0..usize::MAX)?;
        let ends = start + length.div_ceil(2)..start + 2 * length + 200;
        let (tail, end) = best_seam([last, after], sought.own.end, ends)?;
        let context = [head[0], tail[1]];
        let is_framed = context[0] + context[1] >= TELLING.min(sought.all.len() - length);
        let words = &sought.all[sought.own.clone()];
        (is_framed && likeness(words, &self.letters.bytes[start..end]) >= MIN_LIKENESS)
            .then_some(Candidate { places: start..end, context })
    }
}

/// The share of the runs of letters in `quote` that `text` has too.
fn likeness(quote: &[u8], text: &[u8]) -> f64 {
    let size = (16 * text.len()).next_power_of_two().clamp(1024, 1 << FILTER_BITS);
    let slot =
        |gram: &[u8]| slot(gram.iter().fold(0, |all, &own| all << 8 | u64::from(own))) % size;
    let mut has = vec![false; size];
    text.windows(GRAM).for_each(|gram| has[slot(gram)] = true);
    let shared = quote.windows(GRAM).filter(|gram| has[slot(gram)]).count();
    shared as f64 / quote.windows(GRAM).len().max(1) as f64
}
