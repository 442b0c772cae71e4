//! How blocks are set.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// What a block is.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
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
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Form {
    #[default]
    Text,
    /// A table or diagram in characters, this many wide. It shrinks to fit.
    Grid(u16),
    /// A row a line, with tabs between its cells.
    Table(Alignments),
    Rule,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Direction {
    LeftToRight,
    RightToLeft,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Alignment {
    Start,
    Center,
    End,
    Left,
    Right,
}

impl Alignment {
    /// The share of a line's spare room that goes on its left.
    pub fn lean(self, is_rtl: bool) -> f64 {
        match (self, is_rtl) {
            (Self::Center, _) => 0.5,
            (Self::Left, _) | (Self::Start, false) | (Self::End, true) => 0.0,
            _ => 1.0,
        }
    }
}

/// A length in hundredths of the body text's em, so that styles can be compared exactly.
#[derive(
    Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub(crate) struct Em(i16);

impl Em {
    pub fn new(em: f32) -> Self {
        Self((em * 100.0).round() as i16)
    }

    pub fn get(self) -> f32 {
        f32::from(self.0) / 100.0
    }
}

/// The room above a block.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Space {
    #[default]
    Usual,
    /// The usual, or this if it is more.
    AtLeast(Em),
    Exactly(Em),
}

/// Of a table's first sixteen columns, two bits each.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Alignments(u32);

impl Alignments {
    pub fn new(columns: impl Iterator<Item = Alignment>) -> Self {
        let bits = columns.map(|alignment| (alignment.lean(false) * 2.0) as u32);
        Self(bits.zip(0..16).map(|(bits, column)| bits << (2 * column)).sum())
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
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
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

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct BlockStyle {
    pub kind: BlockKind,
    pub form: Form,
    pub nesting: Nesting,
    /// `None` is the start, or the centre for a picture that has a line to itself.
    pub alignment: Option<Alignment>,
    /// With `None`, each line's first letter decides.
    pub direction: Option<Direction>,
    /// `None` is the usual one for its kind.
    pub size: Option<Em>,
    /// Left and right, besides those of its nesting.
    pub margins: [Em; 2],
    /// Of its first line. A negative one hangs.
    pub indent: Em,
    pub space: Space,
}

impl From<BlockKind> for BlockStyle {
    fn from(kind: BlockKind) -> Self {
        Self { kind, ..Self::default() }
    }
}

impl BlockKind {
    /// As a share of the body text's size.
    pub(crate) fn usual_size(self) -> f64 {
        match self {
            Self::Heading(..=1) => 1.6,
            Self::Heading(2) => 1.35,
            Self::Heading(3) => 1.15,
            Self::Code => 0.86,
            _ => 1.0,
        }
    }
}

/// A document keeps its blocks with an index for a style, and hands them out with the style.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Block<S = BlockStyle> {
    pub range: Range<usize>,
    pub style: S,
}
