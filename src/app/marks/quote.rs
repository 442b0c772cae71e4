//! A passage described by its words, so that it can be found in a text that has changed.

use std::ops::Range;

use memchr::memmem;

/// Each side of a quote is this long at first, and doubles until it alone tells the passage from
/// its repeats nearby.
const CONTEXT_BYTES: usize = 48;
const MAX_CONTEXT_BYTES: usize = 3072;
const NEARBY_BYTES: usize = 32 << 10;

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(super) struct Quote {
    pub exact: String,
    pub prefix: String,
    pub suffix: String,
    /// Where it was, in a text of what length. They only say where to look first.
    pub offset: usize,
    pub length: usize,
    /// Whether its words may be taken for it without their context, if the text has them once.
    pub is_unique: bool,
}

fn occurs_twice(text: &[u8], words: &[u8]) -> bool {
    memmem::find(text, words).is_some_and(|at| memmem::find(&text[at + 1..], words).is_some())
}

impl Quote {
    /// `range` is not empty, and lies between characters.
    pub fn of(text: &str, range: Range<usize>) -> Self {
        let is_unique = !occurs_twice(text.as_bytes(), &text.as_bytes()[range.clone()]);
        Self { is_unique, ..Self::among_neighbours(text, range) }
    }

    /// As [`Self::of`], without reading the whole text.
    pub fn among_neighbours(text: &str, range: Range<usize>) -> Self {
        let around = |before: usize, after: usize| {
            text.floor_char_boundary(range.start.saturating_sub(before))
                ..text.ceil_char_boundary(range.end + after)
        };
        let nearby = text[around(NEARBY_BYTES, NEARBY_BYTES)].as_bytes();
        let telling = |side: &dyn Fn(usize) -> Range<usize>| {
            let mut bytes = CONTEXT_BYTES;
            while bytes < MAX_CONTEXT_BYTES && occurs_twice(nearby, text[side(bytes)].as_bytes()) {
                bytes *= 2;
            }
            side(bytes)
        };
        let (start, end) =
            (telling(&|bytes| around(bytes, 0)).start, telling(&|bytes| around(0, bytes)).end);
        Self {
            exact: text[range.clone()].into(),
            prefix: text[start..range.start].into(),
            suffix: text[range.end..end].into(),
            offset: range.start,
            length: text.len(),
            is_unique: false,
        }
    }

    pub fn has_context(&self) -> bool {
        !self.prefix.is_empty() || !self.suffix.is_empty()
    }

    /// Whether it stands at `offset` with all its context.
    pub fn is_at(&self, text: &str, offset: usize) -> bool {
        text.split_at_checked(offset).is_some_and(|(before, rest)| {
            before.ends_with(&self.prefix)
                && rest.strip_prefix(&self.exact).is_some_and(|own| own.starts_with(&self.suffix))
        })
    }

    /// Where it would be if all that has changed lay before it.
    pub fn offset_from_end(&self, text: &str) -> usize {
        self.offset.saturating_add(text.len()).saturating_sub(self.length)
    }
}
