//! Matching a folded query in folded text.

use std::ops::Range;

use memchr::memmem::Finder;

use super::fold::{HALF_SPACE, SMALL_ALEF, is_arabic_lead};

const ALEF: &[u8] = "ا".as_bytes();

#[derive(Debug)]
pub(super) struct Pattern {
    /// For the query as far as its first Arabic letter, which is mostly all of it.
    start: Finder<'static>,
    rest: Vec<u8>,
}

impl Pattern {
    pub fn new(folded: &[u8]) -> Self {
        let arabic = folded.iter().position(|&byte| is_arabic_lead(byte));
        let (start, rest) = folded.split_at(arabic.map_or(folded.len(), |at| at + 2));
        let mut rest = rest.to_vec();
        rest.retain(|&byte| byte != SMALL_ALEF);
        Self { start: Finder::new(start).into_owned(), rest }
    }

    pub fn length(&self) -> usize {
        self.start.needle().len() + self.rest.len()
    }

    /// The matches, which do not overlap.
    pub fn find_in(&self, text: &[u8]) -> Vec<Range<usize>> {
        let (mut found, mut from) = (Vec::new(), 0);
        while let Some(start) = self.start.find(&text[from..]).map(|at| from + at) {
            from = start + self.start.needle().len();
            match after_match(&text[from..], &self.rest) {
                Some(after) => {
                    from = text.len() - after.len();
                    found.push(start..from);
                }
                None => from = start + 1,
            }
        }
        found
    }
}

/// People type a half space as a space or not at all, and a small alef as an alef or not at all.
fn after_match<'a>(mut text: &'a [u8], mut query: &[u8]) -> Option<&'a [u8]> {
    loop {
        (text, query) = match (text, query) {
            (_, []) => return Some(text),
            ([HALF_SPACE, text @ ..], _) if text.starts_with(b" ") => (text, query),
            (_, [HALF_SPACE, query @ ..]) if query.starts_with(b" ") => (text, query),
            ([a, text @ ..], [b, query @ ..]) if a == b => (text, query),
            ([HALF_SPACE, text @ ..], [b' ', query @ ..])
            | ([b' ', text @ ..], [HALF_SPACE, query @ ..]) => (text, query),
            ([SMALL_ALEF, text @ ..], _) if !text.starts_with(ALEF) => {
                (text, query.strip_prefix(ALEF).unwrap_or(query))
            }
            ([HALF_SPACE | SMALL_ALEF, text @ ..], _) => (text, query),
            (_, [HALF_SPACE, query @ ..]) => (text, query),
            _ => return None,
        };
    }
}
