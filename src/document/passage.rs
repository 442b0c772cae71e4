//! Passages, the unit of layout: the text between two newlines, or a chunk of a giant paragraph.
//!
//! They are found by looking only near an offset, and come out the same from any direction.

use std::ops::Range;

use memchr::{memchr, memrchr};
use unicode_segmentation::GraphemeCursor;

use super::Document;

/// A giant paragraph is cut just after each multiple of this many bytes…
const GRID: usize = 2048;
/// …that has no newline this near, so paragraphs under twice this are never cut.
const CLEARANCE: usize = 4096;
/// How far past the multiple to look for a natural place.
const SEARCH: usize = 1024;

impl Document {
    /// The passage that holds `offset`, or that follows it if it is on a newline. It is empty
    /// only in an empty document.
    pub(crate) fn passage_at(&self, offset: usize) -> Range<usize> {
        let bytes = self.text.as_bytes();
        let Some(last) = bytes.len().checked_sub(1) else { return 0..0 };
        let offset = (offset..last).find(|&at| bytes[at] != b'\n').unwrap_or(last);
        let start = (0..=offset / GRID).rev().find_map(|cell| {
            let from = cell * GRID;
            let newline = memrchr(b'\n', &bytes[from..offset.min(from + GRID)]);
            newline.map(|at| from + at + 1).or_else(|| self.cut(cell).filter(|&cut| cut <= offset))
        });
        let end = (offset / GRID..=last / GRID).find_map(|cell| {
            let from = offset.max(cell * GRID);
            let newline = memchr(b'\n', &bytes[from..bytes.len().min((cell + 1) * GRID)]);
            newline.map(|at| from + at).or_else(|| self.cut(cell).filter(|&cut| cut > offset))
        });
        start.unwrap_or(0)..end.unwrap_or(bytes.len())
    }

    /// An offset in the passage after the one that ends at `end`.
    pub(crate) fn offset_after(&self, end: usize) -> Option<usize> {
        (end..self.text.len()).find(|&at| self.text.as_bytes()[at] != b'\n')
    }

    /// An offset in the passage before the one that starts at `start`.
    pub(crate) fn offset_before(&self, start: usize) -> Option<usize> {
        (0..start).rfind(|&at| self.text.as_bytes()[at] != b'\n')
    }

    /// How many newlines lead up to a passage: 0 after a cut, 1 after a line, 2 after a block.
    pub(crate) fn newlines_before(&self, start: usize) -> usize {
        self.offset_before(start).map_or(0, |before| start - before - 1)
    }

    fn cut(&self, cell: usize) -> Option<usize> {
        let (text, at) = (&self.text, cell * GRID);
        if cell == 0 || text.len() < 2 * CLEARANCE || at + 2 * SEARCH > text.len() {
            return None;
        }
        let near = at.saturating_sub(CLEARANCE)..text.len().min(at + CLEARANCE);
        if memchr(b'\n', &text.as_bytes()[near]).is_some() {
            return None;
        }
        let from = text.ceil_char_boundary(at);
        let limit = text.floor_char_boundary(at + SEARCH);
        let window = &text[from..limit];
        let after = |mark: &str| window.find(mark).map(|found| from + found + mark.len());
        let place = [". ", "。", "। ", " "].into_iter().find_map(after).unwrap_or(from);
        let place = grapheme_boundary_from(&text[..limit], place);
        // An object stays whole. A cut must lie in its own cell, with some text after it.
        let end = self.object_at(place).map_or(place, |object| object.range.end);
        (end < at + GRID).then_some(end)
    }
}

/// The first grapheme boundary at or after `offset`, or else the end of `text`.
fn grapheme_boundary_from(text: &str, offset: usize) -> usize {
    let mut cursor = GraphemeCursor::new(offset, text.len(), true);
    match cursor.is_boundary(text, 0) {
        Ok(false) => cursor.next_boundary(text, 0).ok().flatten().unwrap_or(text.len()),
        _ => offset,
    }
}
