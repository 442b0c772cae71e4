//! Text as blocks with styled spans.
//!
//! A document is one string: an empty line between blocks, and a single newline for a kept line
//! break. Every offset in this crate is a byte offset into it. Styles lie over the string as
//! sparse ranges, so plain paragraphs cost nothing but their text.

mod builder;
mod passage;
mod style;

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

pub use builder::DocumentBuilder;
pub(crate) use style::{Block, BlockStyle, Span};
pub use style::{BlockKind, Style};

/// Something to read. Make one with [`Document::from_text`], [`Document::from_bytes`] or a
/// [`DocumentBuilder`].
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Document {
    text: String,
    /// In order, and only those that are not plain paragraphs.
    blocks: Vec<Block>,
    /// In order, not overlapping, and only those that are not plain.
    spans: Vec<Span>,
    contents: Vec<ContentsEntry>,
}

/// A line of the contents list.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct ContentsEntry {
    /// The heading, on one line.
    pub title: String,
    /// How deep it is nested, from 1.
    pub level: u8,
    /// Where it starts in the text.
    pub offset: usize,
}

impl Document {
    /// The most text a document holds, and the largest file that is opened: 256 MiB.
    pub const MAX_BYTES: usize = 256 << 20;

    /// The text as it was understood. Offsets count its bytes.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The contents list, in reading order.
    pub fn contents(&self) -> &[ContentsEntry] {
        &self.contents
    }

    /// The styled block around `offset`, if it is not in a plain paragraph.
    pub(crate) fn block_at(&self, offset: usize) -> Option<&Block> {
        let index = self.blocks.partition_point(|block| block.range.end <= offset);
        self.blocks.get(index).filter(|block| block.range.start <= offset)
    }

    pub(crate) fn spans_in(&self, range: Range<usize>) -> &[Span] {
        let first = self.spans.partition_point(|span| span.range.end <= range.start);
        let end = self.spans.partition_point(|span| span.range.start < range.end);
        &self.spans[first..end.max(first)]
    }

    /// The word, or other segment, around `offset`. It is cut short in an endless word.
    pub(crate) fn word_at(&self, offset: usize) -> Range<usize> {
        const REACH: usize = 96;
        let start = self.text.floor_char_boundary(offset.saturating_sub(REACH));
        let end = self.text.ceil_char_boundary(offset.saturating_add(REACH));
        self.text[start..end]
            .split_word_bound_indices()
            .map(|(at, word)| start + at..start + at + word.len())
            .find(|word| word.contains(&offset))
            .unwrap_or(end..end)
    }
}
