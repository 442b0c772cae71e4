//! Text as blocks with styled spans.
//!
//! A document is one string: an empty line between blocks, and a single newline for a kept line
//! break. Every offset in this crate is a byte offset into it. All else lies over the string as
//! sparse ranges, so plain paragraphs cost nothing but their text: blocks and spans, which index
//! tables of styles, and the objects, ruby and embeddings of [`inline`].

mod block_style;
mod builder;
mod cover;
mod format;
mod image;
mod inline;
mod language;
mod notes;
mod passage;
mod search;
mod speech;
mod style;
mod units;

use std::ops::Range;

use serde::{Deserialize, Serialize};

pub use block_style::BlockKind;
pub(crate) use block_style::{
    Alignment, Alignments, Block, BlockStyle, Container, Direction, Em, Form, Nesting, Space,
};
pub use builder::DocumentBuilder;
pub(crate) use builder::Mark;
use cover::Cover;
pub use format::Format;
pub(crate) use image::{Image, ImageFault, Pixels, RasterFormat, encode_png};
pub(crate) use inline::{Bidi, Drawing, Embedding, GlyphOutline, Object, Part, Ruby};
pub(crate) use notes::{NoteLink, Notes};
pub(crate) use search::{Search, folded};
pub(crate) use speech::Utterance;
pub use style::Style;
pub(crate) use style::{Language, Span, TextStyle};

/// Something to read. Make one with [`Document::from_text`], [`Document::from_bytes`] or a
/// [`DocumentBuilder`].
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Document {
    text: String,
    /// In order, and only those that are not plain paragraphs.
    blocks: Vec<Block<u32>>,
    block_styles: Vec<BlockStyle>,
    /// In order, not overlapping, and only those that are not plain.
    spans: Vec<Span>,
    text_styles: Vec<TextStyle>,
    contents: Vec<ContentsEntry>,
    /// `None` for a link that leads nowhere.
    targets: Vec<Option<Link>>,
    images: Vec<Image>,
    objects: Vec<Object>,
    drawings: Vec<Drawing>,
    glyph_outlines: Vec<GlyphOutline>,
    rubies: Vec<Ruby>,
    embeddings: Vec<Embedding>,
    notes: Notes,
    cover: Cover,
    about: About,
}

/// Carries a document from one wasm module to another, without making serde part of its API.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Document")]
pub(crate) struct DocumentFields {
    text: String,
    blocks: Vec<Block<u32>>,
    block_styles: Vec<BlockStyle>,
    spans: Vec<Span>,
    text_styles: Vec<TextStyle>,
    contents: Vec<ContentsEntry>,
    targets: Vec<Option<Link>>,
    images: Vec<Image>,
    objects: Vec<Object>,
    drawings: Vec<Drawing>,
    glyph_outlines: Vec<GlyphOutline>,
    rubies: Vec<Ruby>,
    embeddings: Vec<Embedding>,
    notes: Notes,
    cover: Cover,
    about: About,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct About {
    pub title: Option<String>,
    pub author: Option<String>,
    pub language: Option<String>,
    pub is_right_to_left: bool,
    pub encoding: Option<String>,
    pub is_encoding_guessed: bool,
    /// It has formulas, and the build that read it cannot typeset them.
    pub needs_typesetter: bool,
    /// `None` unless it was read from a file.
    pub format: Option<Format>,
}

/// Where a link leads.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Link {
    /// To an offset in the same document.
    Inside(usize),
    /// To an `http`, `https` or `mailto` address. No other kind is kept.
    Outside(String),
}

impl Link {
    /// Whether `address` may be handed to a browser or a mail program.
    pub(crate) fn is_safe(address: &str) -> bool {
        let scheme = address.split_once(':').map_or("", |(scheme, _)| scheme);
        ["http", "https", "mailto"].iter().any(|safe| scheme.eq_ignore_ascii_case(safe))
            && !address.contains(char::is_control)
    }
}

/// A line of the contents list.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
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

    pub(crate) fn check_size(bytes: u64) -> Result<(), crate::Error> {
        if bytes > Self::MAX_BYTES as u64 {
            return Err(crate::Error::document("it holds more than the limit of 256 MiB"));
        }
        Ok(())
    }

    /// The text as it was understood. Offsets count its bytes.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The contents list, in reading order.
    pub fn contents(&self) -> &[ContentsEntry] {
        &self.contents
    }

    /// The entry of the contents list that `offset` comes under.
    pub fn chapter_at(&self, offset: usize) -> Option<&ContentsEntry> {
        self.contents[..self.contents.partition_point(|entry| entry.offset <= offset)].last()
    }

    /// The title that the file gives.
    pub fn title(&self) -> Option<&str> {
        self.about.title.as_deref()
    }

    /// The author that the file gives. Several are joined with commas.
    pub fn author(&self) -> Option<&str> {
        self.about.author.as_deref()
    }

    /// Whether its pages follow each other from right to left.
    pub(crate) fn is_right_to_left(&self) -> bool {
        self.about.is_right_to_left
    }

    /// The language that the file gives, as a tag such as `en-GB`.
    pub fn language(&self) -> Option<&str> {
        self.about.language.as_deref()
    }

    /// The name of the encoding that its bytes were read in. An EPUB has no single one.
    pub fn encoding(&self) -> Option<&str> {
        self.about.encoding.as_deref()
    }

    /// Whether [`encoding`](Self::encoding) is a guess, which the reader should be able to change.
    pub fn is_encoding_guessed(&self) -> bool {
        self.about.is_encoding_guessed
    }

    /// What its file was read as, if it came from one.
    pub(crate) fn format(&self) -> Option<Format> {
        self.about.format
    }

    /// Whether it came from a file that has nothing to show.
    pub(crate) fn is_empty_file(&self) -> bool {
        self.about.format.is_some() && self.text.is_empty()
    }

    /// The link that the character at `offset` is part of.
    pub fn link_at(&self, offset: usize) -> Option<&Link> {
        self.target_of(self.spans_in(offset..offset.saturating_add(1)).first()?)
    }

    pub(crate) fn target_of(&self, span: &Span) -> Option<&Link> {
        self.targets.get(span.link? as usize)?.as_ref()
    }

    pub(crate) fn about_mut(&mut self) -> &mut About {
        &mut self.about
    }

    /// The styled block around `offset`, if it is not in a plain paragraph.
    pub(crate) fn block_at(&self, offset: usize) -> Option<Block> {
        let index = self.blocks.partition_point(|block| block.range.end <= offset);
        let block = self.blocks.get(index).filter(|block| block.range.start <= offset)?;
        Some(Block { range: block.range.clone(), style: self.block_styles[block.style as usize] })
    }

    pub(crate) fn block_style_at(&self, offset: usize) -> BlockStyle {
        self.block_at(offset).map(|block| block.style).unwrap_or_default()
    }

    /// What its spans index.
    pub(crate) fn text_styles(&self) -> &[TextStyle] {
        &self.text_styles
    }

    pub(crate) fn spans_in(&self, range: Range<usize>) -> &[Span] {
        let first = self.spans.partition_point(|span| span.range.end <= range.start);
        let end = self.spans.partition_point(|span| span.range.start < range.end);
        &self.spans[first..end.max(first)]
    }
}
