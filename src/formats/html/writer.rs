//! Turns the text and breaks that a walk meets into a document, with HTML's rules for spaces.

use rustc_hash::FxHashMap;

use super::Address;
use super::images::{Folder, ImageLoader, stand_in};
use crate::document::{BlockStyle, DocumentBuilder, Form, Image, Mark, Nesting};
use crate::formats::plain::is_unspaced;
use crate::{BlockKind, Document, Error, Link, Style};

/// An image this small, among words, is a letter or an icon.
const MAX_INLINE_PX: u32 = 64;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    /// The end of a line in the source, which is no space between Chinese characters.
    Wrap,
    Space,
    /// Within a block.
    Break,
    /// To another block, with no empty line.
    Line,
    Block,
}

/// How the text at some point of the tree is set.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Setting {
    pub block: BlockStyle,
    pub style: Style,
    pub link: Option<u32>,
}

impl Setting {
    /// A rule or an image, in the same lists and quotes.
    pub fn block_of(self, form: Form) -> BlockStyle {
        BlockStyle { form, nesting: self.block.nesting, ..BlockStyle::default() }
    }
}

pub(in crate::formats) struct Writer<'a> {
    builder: DocumentBuilder,
    images: ImageLoader<'a>,
    /// The file that is being read, which its addresses are relative to.
    path: String,
    anchors: FxHashMap<Address, Mark>,
    links: Vec<Address>,
    /// What comes before the next text.
    gap: Gap,
    /// A list item's, until its first text.
    marker: Option<(String, Nesting)>,
    last: Option<char>,
}

impl<'a> Writer<'a> {
    pub fn new(folder: Folder<'a>) -> Self {
        let (builder, path, anchors, links, marker, last) = Default::default();
        let images = ImageLoader::new(folder);
        Self { builder, images, path, anchors, links, gap: Gap::Block, marker, last }
    }

    pub fn start_file(&mut self, path: &str) {
        self.path = path.to_owned();
        self.separate(Gap::Block);
        self.anchor("");
    }

    /// Names the place of the next text.
    pub(super) fn anchor(&mut self, name: &str) {
        let address = Address::Inside { path: self.path.clone(), fragment: name.to_owned() };
        self.anchors.entry(address).or_insert_with(|| self.builder.mark());
    }

    pub(super) fn link(&mut self, reference: &str) -> u32 {
        self.links.push(Address::resolve(reference, &self.path));
        self.links.len() as u32 - 1
    }

    /// A name that is missing from a chapter leads to the chapter's start.
    pub fn offset_of(&self, address: &Address) -> Option<usize> {
        let file = || {
            self.anchors
                .get(&Address::Inside { path: address.path()?.to_owned(), fragment: String::new() })
        };
        self.anchors.get(address).or_else(file).map(|&mark| self.builder.offset_of(mark))
    }

    pub fn list_in_contents(&mut self, title: &str, level: u8, offset: usize) {
        self.builder.list_in_contents(title, level, offset);
    }

    pub(super) fn separate(&mut self, gap: Gap) {
        self.gap = self.gap.max(gap);
    }

    /// Two breaks in a row end a paragraph.
    pub(super) fn line_break(&mut self) {
        self.separate(if self.gap == Gap::Break { Gap::Block } else { Gap::Break });
    }

    fn is_inside_text(&self) -> bool {
        self.gap <= Gap::Space
    }

    pub(super) fn set_marker(&mut self, marker: String, nesting: Nesting) {
        self.flush_marker();
        self.separate(Gap::Line);
        self.marker = Some((marker, nesting));
    }

    /// A task's box stands in for its bullet.
    pub(super) fn take_bullet(&mut self) -> Option<Nesting> {
        self.marker.take_if(|(marker, _)| !marker.ends_with('.')).map(|(_, nesting)| nesting)
    }

    /// For an item that turned out to show nothing.
    pub(super) fn drop_marker_of(&mut self, list: Nesting) {
        self.marker.take_if(|(_, nesting)| *nesting == list);
    }

    /// Gives a marker that no text has claimed a line of its own.
    fn flush_marker(&mut self) {
        if let Some((marker, nesting)) = self.marker.take() {
            self.open(BlockStyle { nesting, ..BlockKind::ListItem.into() });
            self.builder.push(&marker, Style::PLAIN);
            self.gap = Gap::Line;
        }
    }

    fn open(&mut self, block: BlockStyle) {
        self.builder.set_link(None);
        match std::mem::replace(&mut self.gap, Gap::None) {
            Gap::Block => self.builder.styled_block(block),
            _ => self.builder.styled_line(block),
        };
    }

    /// Writes what was waiting for text that starts with `first`.
    fn lead_in(&mut self, first: char, block: BlockStyle) {
        let is_prose = block.form == Form::Text && block.kind != BlockKind::Code;
        if let Some((marker, _)) =
            self.marker.take_if(|(_, nesting)| is_prose && *nesting == block.nesting)
        {
            self.open(if let BlockKind::Heading(_) = block.kind {
                block
            } else {
                BlockStyle { kind: BlockKind::ListItem, ..block }
            });
            self.builder.push(&marker, Style::PLAIN).push(" ", Style::PLAIN);
        }
        self.flush_marker();
        match self.gap {
            Gap::None => {}
            Gap::Wrap | Gap::Space if self.last == Some('\t') => {}
            Gap::Wrap if is_unspaced(first) && self.last.is_some_and(is_unspaced) => {}
            Gap::Wrap | Gap::Space => _ = self.builder.push(" ", Style::PLAIN),
            Gap::Break => _ = self.builder.push("\n", Style::PLAIN),
            Gap::Line | Gap::Block => self.open(block),
        }
        self.gap = Gap::None;
    }

    /// Writes `text` as it is, spaces and all.
    pub(super) fn verbatim(&mut self, text: &str, setting: Setting) {
        let Some(first) = text.chars().next() else { return };
        self.lead_in(first, setting.block);
        self.builder.set_link(setting.link);
        self.builder.push(text, setting.style);
        self.last = text.chars().next_back();
    }

    /// Writes `text` with each run of spaces as one.
    pub(super) fn text(&mut self, text: &str, setting: Setting) {
        let bytes = text.as_bytes();
        let is_odd_space = |at: usize| {
            bytes[at].is_ascii_whitespace()
                && (bytes[at] != b' '
                    || at == 0
                    || bytes.get(at + 1).is_none_or(u8::is_ascii_whitespace)
                    || bytes[at - 1].is_ascii_whitespace())
        };
        let mut start = 0;
        for at in (0..bytes.len()).filter(|&at| is_odd_space(at)) {
            self.verbatim(&text[start..at], setting);
            match (bytes[at], self.gap) {
                (b'\n', Gap::None | Gap::Space) => self.gap = Gap::Wrap,
                (_, Gap::None) => self.gap = Gap::Space,
                _ => {}
            }
            start = at + 1;
        }
        self.verbatim(&text[start..], setting);
    }

    /// Starts a table's next cell.
    pub(super) fn tab(&mut self, setting: Setting) {
        if self.is_inside_text() {
            self.gap = Gap::None;
        }
        self.verbatim("\t", setting);
    }

    pub(super) fn image(
        &mut self,
        source: &str,
        description: &str,
        setting: Setting,
        in_cell: bool,
    ) {
        let description = description
            [..description.floor_char_boundary(Image::MAX_DESCRIPTION_BYTES)]
            .split_whitespace();
        let description = description.collect::<Vec<_>>().join(" ").replace(char::is_control, "");
        let (index, size) = match self.images.load(source, &self.path, &mut self.builder) {
            Ok(loaded) => loaded,
            Err(fault) => {
                let words = stand_in(fault, &description, source).unwrap_or_default();
                return self
                    .text(&words, Setting { style: setting.style | Style::ITALIC, ..setting });
            }
        };
        let is_among_words =
            matches!(setting.block.kind, BlockKind::Heading(_)) || self.is_inside_text();
        let is_icon = is_among_words && size.1 <= MAX_INLINE_PX && !description.is_empty();
        // A dot is there to count visitors or to take up space.
        if in_cell || is_icon || size == (1, 1) {
            return self.text(&description, setting);
        }
        let block = setting.block_of(Form::Image(index));
        self.separate(Gap::Block);
        self.verbatim(Image::text(&description), Setting { block, ..setting });
        self.separate(Gap::Block);
    }

    /// For a chapter that is one image.
    pub fn image_at(&mut self, path: &str) {
        let source = format!("/{}", path.replace('%', "%25").replace('#', "%23"));
        self.image(&source, "", Setting::default(), false);
    }

    /// A paragraph of the reader's own, about something that is not there.
    pub fn remark(&mut self, text: &str) {
        self.separate(Gap::Block);
        self.text(text, Setting { style: Style::ITALIC, ..Setting::default() });
        self.separate(Gap::Block);
    }

    pub fn finish(mut self) -> Result<Document, Error> {
        Document::check_size(self.builder.text().len() as u64)?;
        let targets = self.links.iter().map(|address| match address {
            Address::Web(url) => Some(Link::Outside(url.clone())),
            _ => self.offset_of(address).map(Link::Inside),
        });
        self.builder.set_targets(targets.collect());
        Ok(self.builder.finish())
    }
}
