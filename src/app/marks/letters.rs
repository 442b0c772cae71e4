//! A text without its spaces, punctuation and capitals, which differ between editions and formats.

use std::ops::Range;

const CHECKPOINT_BYTES: usize = 256;

/// Symbols count, so that an emoji or a picture can be marked.
fn counts(c: char) -> bool {
    let is_punctuation = matches!(c,
        '\u{80}'..='\u{bf}' | '\u{2000}'..='\u{206f}' | '\u{2212}' | '\u{3000}'..='\u{3002}' | '\u{feff}');
    if c.is_ascii() { c.is_ascii_alphanumeric() } else { !is_punctuation }
}

/// For each ASCII character, its small letter or its digit, or else 0.
const PLAIN: [u8; 128] = {
    let (mut table, mut byte) = ([0; 128], 0u8);
    while byte < 128 {
        table[byte as usize] =
            if byte.is_ascii_alphanumeric() { byte.to_ascii_lowercase() } else { 0 };
        byte += 1;
    }
    table
};

fn push_letters(text: &str, out: &mut Vec<u8>) {
    let (start, mut kept, mut is_letter) = (out.len(), 0, false);
    out.resize(start + text.len(), 0);
    let room = &mut out[start..];
    // With no branch on whether a character counts, since it reads whole books.
    for (at, &byte) in text.as_bytes().iter().enumerate() {
        let own = PLAIN.get(usize::from(byte)).copied().unwrap_or_else(|| {
            is_letter = if byte >= 0xc0 { text[at..].starts_with(counts) } else { is_letter };
            if is_letter { byte } else { 0 }
        });
        room[kept] = own;
        kept += usize::from(own != 0);
    }
    out.truncate(start + kept);
}

pub(super) fn letters_of(text: &str) -> Vec<u8> {
    let mut letters = Vec::new();
    push_letters(text, &mut letters);
    letters
}

/// A text's letters, and the way between a place among them and one in the text.
pub(super) struct Letters<'a> {
    text: &'a str,
    pub bytes: Vec<u8>,
    /// How many bytes of letters come before each multiple of [`CHECKPOINT_BYTES`].
    checkpoints: Vec<usize>,
}

impl<'a> Letters<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut own = Self { text, bytes: Vec::with_capacity(text.len()), checkpoints: Vec::new() };
        for index in 0..=text.len() / CHECKPOINT_BYTES {
            own.checkpoints.push(own.bytes.len());
            push_letters(&text[own.checkpoint(index)..own.checkpoint(index + 1)], &mut own.bytes);
        }
        own
    }

    fn checkpoint(&self, index: usize) -> usize {
        self.text.floor_char_boundary(index * CHECKPOINT_BYTES)
    }

    /// The place among the letters of an offset in the text.
    pub fn place_of(&self, offset: usize) -> usize {
        let offset = self.text.floor_char_boundary(offset);
        let index = offset / CHECKPOINT_BYTES;
        self.checkpoints[index] + letters_of(&self.text[self.checkpoint(index)..offset]).len()
    }

    /// The character that has the letters' byte at `place`.
    fn character(&self, place: usize) -> Range<usize> {
        let index = self.checkpoints.partition_point(|&before| before <= place) - 1;
        let (start, mut passed) = (self.checkpoint(index), self.checkpoints[index]);
        let found = self.text[start..].char_indices().find(|&(_, c)| {
            passed += if counts(c) { c.len_utf8() } else { 0 };
            passed > place
        });
        found.map_or(self.text.len()..self.text.len(), |(at, c)| {
            start + at..start + at + c.len_utf8()
        })
    }

    /// The text of the letters at `places`, with as much punctuation at each end as `like` has.
    pub fn source(&self, places: Range<usize>, like: &str) -> Option<Range<usize>> {
        let start = self.character(places.start).start;
        let end = places.end.checked_sub(1).map_or(0, |last| self.character(last).end);
        if places.is_empty() {
            let at = end + self.text.get(end..start)?.find(like)?;
            return Some(at..at + like.len());
        }
        let before = fringe(&mut like.chars(), &mut self.text[..start].chars().rev());
        let after = fringe(&mut like.chars().rev(), &mut self.text[end..].chars());
        Some(start - before..end + after)
    }
}

type Chars<'a> = &'a mut dyn Iterator<Item = char>;

/// How many bytes of `outward` stand for the punctuation that `inward` starts with.
fn fringe(inward: Chars, outward: Chars) -> usize {
    let own = Vec::from_iter(inward.take_while(|&c| !counts(c)));
    let has_spaces = own.iter().any(|c| c.is_whitespace());
    let mut left = own.iter().filter(|c| !c.is_whitespace()).count();
    let (mut passed, mut taken) = (0, 0);
    for c in outward.take(own.len() + 2).take_while(|&c| !counts(c)) {
        if left == 0 || (c.is_whitespace() && !has_spaces) {
            break;
        }
        passed += c.len_utf8();
        if !c.is_whitespace() {
            (taken, left) = (passed, left - 1);
        }
    }
    taken
}
