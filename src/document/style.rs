//! How blocks and runs of text are set.

use std::ops::{BitOr, Range};

/// What a block is.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum BlockKind {
    /// Running text.
    #[default]
    Paragraph,
    /// A heading of level 1 (largest) to 6.
    Heading(u8),
    /// Lines that matter as lines. One that wraps hangs its remainder.
    Verse,
    /// An item whose text starts with its marker and a space: `• ` or `12. `.
    ListItem,
    /// Monospaced lines on a panel.
    Code,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct BlockStyle {
    pub kind: BlockKind,
    /// For a table or diagram drawn in characters, its width in them. It shrinks to fit.
    pub columns: u16,
}

impl From<BlockKind> for BlockStyle {
    fn from(kind: BlockKind) -> Self {
        Self { kind, ..Self::default() }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Block {
    pub range: Range<usize>,
    pub style: BlockStyle,
}

/// How a run of text is set. Combine styles with `|`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Style(u8);

impl Style {
    /// The block's own style.
    pub const PLAIN: Self = Self(0);
    /// Bold.
    pub const BOLD: Self = Self(1);
    /// Italic.
    pub const ITALIC: Self = Self(2);
    /// Monospaced.
    pub const CODE: Self = Self(4);

    /// Whether every style of `other` is set.
    pub fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    /// The part that chooses a face.
    pub(crate) fn face_bits(self) -> u8 {
        self.0 & 7
    }
}

impl BitOr for Style {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Span {
    pub range: Range<usize>,
    pub style: Style,
}
