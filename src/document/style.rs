//! How blocks and runs of text are set.

use std::ops::{BitOr, Range};

use serde::{Deserialize, Serialize};

/// What a block is.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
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

/// What is drawn for a block's text.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Form {
    #[default]
    Text,
    /// A table or diagram in characters, this many wide. It shrinks to fit.
    Grid(u16),
    /// A row a line, with tabs between its cells.
    Table(Alignments),
    Rule,
    /// An index into the document's images. The text is its description.
    Image(u32),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Alignment {
    Start,
    Center,
    End,
}

/// Of a table's first sixteen columns, two bits each.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Alignments(u32);

impl Alignments {
    pub fn new(columns: impl Iterator<Item = Alignment>) -> Self {
        Self(columns.zip(0..16).map(|(alignment, column)| (alignment as u32) << (2 * column)).sum())
    }

    pub fn of(self, column: usize) -> Alignment {
        match self.0.checked_shr(2 * column.min(16) as u32).unwrap_or(0) & 3 {
            1 => Alignment::Center,
            2 => Alignment::End,
            _ => Alignment::Start,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Container {
    List,
    Quote,
}

/// The lists and quotes that a block is in. Those past the sixteenth add no indent.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Nesting {
    depth: u8,
    /// A bit for each level, the outermost lowest.
    quotes: u16,
}

impl Nesting {
    pub fn within(self, container: Container) -> Self {
        match 1u16.checked_shl(self.depth.into()) {
            Some(bit) => Self {
                depth: self.depth + 1,
                quotes: self.quotes | if container == Container::Quote { bit } else { 0 },
            },
            None => self,
        }
    }

    /// From the outermost.
    pub fn levels(self) -> impl Iterator<Item = Container> + Clone {
        (0..self.depth.min(16)).map(move |level| {
            if self.quotes >> level & 1 == 1 { Container::Quote } else { Container::List }
        })
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct BlockStyle {
    pub kind: BlockKind,
    pub form: Form,
    pub nesting: Nesting,
}

impl From<BlockKind> for BlockStyle {
    fn from(kind: BlockKind) -> Self {
        Self { kind, ..Self::default() }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Block {
    pub range: Range<usize>,
    pub style: BlockStyle,
}

/// How a run of text is set. Combine styles with `|`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Style(u16);

impl Style {
    /// The block's own style.
    pub const PLAIN: Self = Self(0);
    /// Bold.
    pub const BOLD: Self = Self(1);
    /// Italic.
    pub const ITALIC: Self = Self(2);
    /// Monospaced.
    pub const CODE: Self = Self(4);
    /// Struck through.
    pub const STRUCK: Self = Self(8);
    /// Underlined.
    pub const UNDERLINED: Self = Self(16);
    /// Small and raised.
    pub const SUPERSCRIPT: Self = Self(32);
    /// Small and lowered.
    pub const SUBSCRIPT: Self = Self(64);
    /// Small and faint: the reading of the characters before it.
    pub(crate) const RUBY: Self = Self(128);
    pub(crate) const LINK: Self = Self(256);
    /// Every character takes whole cells.
    pub(crate) const ON_GRID: Self = Self(512);

    pub(crate) const RIGHT_TO_LEFT: Self = Self(1024);

    /// In Inter, whatever the text is set in.
    pub(crate) const INTERFACE: Self = Self(2048);

    /// Whether every style of `other` is set.
    pub fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    pub(crate) fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// The part that chooses a face.
    pub(crate) fn face_bits(self) -> u8 {
        self.0 as u8 & 7
    }
}

impl BitOr for Style {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// Serialises a style without making its bits public.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Style")]
struct StyleBits(u16);

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Span {
    pub range: Range<usize>,
    #[serde(with = "StyleBits")]
    pub style: Style,
    /// An index into the document's link targets.
    pub link: Option<u32>,
}
