//! The only way to make a document, so that every document has the same tidy shape.

use std::ops::Range;

use super::{Block, BlockKind, BlockStyle, ContentsEntry, Document, Image, Link, Span, Style};

/// Builds a styled [`Document`], block by block.
///
/// Every kind of line or paragraph separator in the text becomes a line break, other control
/// characters are dropped, and so are empty blocks and spaces at the ends of lines.
///
/// ```
/// use pinchread::{BlockKind, DocumentBuilder, Style};
///
/// let mut builder = DocumentBuilder::new();
/// builder.block(BlockKind::Heading(1)).push("Loomings", Style::PLAIN);
/// builder.block(BlockKind::Paragraph).push("Call me ", Style::PLAIN).push("Ishmael", Style::ITALIC);
/// let document = builder.finish();
/// assert_eq!(document.text(), "Loomings\n\nCall me Ishmael");
/// assert_eq!(document.contents()[0].title, "Loomings");
/// ```
#[derive(Debug, Default)]
pub struct DocumentBuilder {
    document: Document,
    style: BlockStyle,
    /// Where the open block starts, once it has something to show.
    block_start: Option<usize>,
    /// Newlines and indentation wait here until something visible follows them.
    pending_newlines: usize,
    pending_space: String,
    restyled: Vec<Block>,
    has_own_contents: bool,
    /// What the text that is pushed now links to.
    link: Option<u32>,
    /// The offsets of marks. The last `open_marks` of them wait for visible text.
    marks: Vec<usize>,
    open_marks: usize,
}

/// A place in a document that is being built.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Mark(usize);

/// Code keeps its empty lines, up to two in a row.
const MAX_NEWLINES_IN_CODE: usize = 3;

impl DocumentBuilder {
    /// An empty document, with a paragraph open.
    pub fn new() -> Self {
        Self::default()
    }

    pub(crate) fn with_capacity(bytes: usize) -> Self {
        let mut builder = Self::new();
        builder.document.text.reserve(bytes);
        builder
    }

    /// Ends the open block and starts another.
    pub fn block(&mut self, kind: BlockKind) -> &mut Self {
        self.styled_block(kind.into())
    }

    pub(crate) fn styled_block(&mut self, style: BlockStyle) -> &mut Self {
        self.restyle(style, 2)
    }

    /// Starts a line that has a style of its own, within the same block of the text.
    pub(crate) fn styled_line(&mut self, style: BlockStyle) -> &mut Self {
        self.restyle(style, 1)
    }

    fn restyle(&mut self, style: BlockStyle, newlines: usize) -> &mut Self {
        if let Some(start) = self.block_start.take() {
            self.pending_newlines = 0;
            if self.style != BlockStyle::default() {
                let range = start..self.document.text.len();
                self.document.blocks.push(Block { range, style: self.style });
            }
        }
        self.pending_newlines = self.pending_newlines.max(newlines);
        self.pending_space.clear();
        self.style = style;
        self
    }

    /// Adds text to the open block.
    pub fn push(&mut self, text: &str, style: Style) -> &mut Self {
        if !may_hold_controls(text) {
            self.push_line(text, style);
            return self;
        }
        let mut start = 0;
        for (at, control) in text.match_indices(is_control) {
            self.push_line(&text[start..at], style);
            start = at + control.len();
            let ends_crlf = control == "\n" && text[..at].ends_with('\r');
            if control.starts_with(is_separator) && !ends_crlf {
                self.line_break();
            }
        }
        self.push_line(&text[start..], style);
        self
    }

    fn line_break(&mut self) {
        self.pending_space.clear();
        if self.block_start.is_some() {
            let most = if self.style.kind == BlockKind::Code { MAX_NEWLINES_IN_CODE } else { 1 };
            self.pending_newlines = (self.pending_newlines + 1).min(most);
        }
    }

    fn push_line(&mut self, text: &str, style: Style) {
        let visible = text.trim_end();
        if !visible.is_empty() {
            let document = &mut self.document;
            if !document.text.is_empty() {
                document.text.extend(std::iter::repeat_n('\n', self.pending_newlines));
            }
            self.pending_newlines = 0;
            self.block_start.get_or_insert(document.text.len());
            let space_start = document.text.len();
            document.text.push_str(&self.pending_space);
            self.pending_space.clear();
            let range = document.text.len()..document.text.len() + visible.len();
            document.text.push_str(visible);
            let first_open = self.marks.len() - std::mem::take(&mut self.open_marks);
            self.marks[first_open..].fill(range.start);
            let link = self.link;
            let style = if link.is_some() { style | Style::LINK } else { style };
            match document.spans.last_mut() {
                _ if style == Style::PLAIN => {}
                Some(last)
                    if (last.style, last.link, last.range.end) == (style, link, space_start) =>
                {
                    last.range.end = range.end;
                }
                _ => document.spans.push(Span { range, style, link }),
            }
        }
        self.pending_space.push_str(&text[visible.len()..]);
    }

    /// Marks where the next visible text starts.
    pub(crate) fn mark(&mut self) -> Mark {
        self.marks.push(usize::MAX);
        self.open_marks += 1;
        Mark(self.marks.len() - 1)
    }

    pub(crate) fn offset_of(&self, mark: Mark) -> usize {
        self.marks[mark.0].min(self.document.text.len())
    }

    /// Makes the text that is pushed from now on a link, to the target with that index.
    pub(crate) fn set_link(&mut self, link: Option<u32>) {
        self.link = link;
    }

    /// Links with no target become ordinary text.
    pub(crate) fn set_targets(&mut self, targets: Vec<Option<Link>>) {
        for span in &mut self.document.spans {
            if span.link.take_if(|link| targets[*link as usize].is_none()).is_some() {
                span.style = span.style.without(Style::LINK);
            }
        }
        self.document.targets = targets;
    }

    pub(crate) fn add_image(&mut self, image: Image) -> u32 {
        self.document.images.push(image);
        self.document.images.len() as u32 - 1
    }

    /// What the open block holds so far, if it is a paragraph or verse.
    pub(crate) fn open_plain_block(&self) -> Option<Range<usize>> {
        let is_plain = matches!(self.style.kind, BlockKind::Paragraph | BlockKind::Verse);
        self.block_start.filter(|_| is_plain).map(|start| start..self.document.text.len())
    }

    pub(crate) fn text(&self) -> &str {
        &self.document.text
    }

    /// Gives an earlier block another kind.
    pub(crate) fn style_block(&mut self, range: Range<usize>, kind: BlockKind) {
        self.restyled.push(Block { range, style: kind.into() });
    }

    /// Lists `title` in the contents, which then no longer come from the headings.
    pub(crate) fn list_in_contents(&mut self, title: &str, level: u8, offset: usize) {
        self.has_own_contents = true;
        self.document.contents.push(contents_entry(title, level, offset));
    }

    /// The finished document. Its headings are its contents list.
    pub fn finish(mut self) -> Document {
        self.block(BlockKind::Paragraph);
        let mut document = self.document;
        // The sort is stable and the first of two equals stays, so a restyled block wins.
        document.blocks.splice(..0, self.restyled);
        document.blocks.sort_by_key(|block| block.range.start);
        document.blocks.dedup_by_key(|block| block.range.start);
        if !self.has_own_contents {
            let headings = document.blocks.iter().filter_map(|block| match block.style.kind {
                BlockKind::Heading(level) => Some(contents_entry(
                    &document.text[block.range.clone()],
                    level,
                    block.range.start,
                )),
                _ => None,
            });
            document.contents = headings.collect();
        }
        document.contents.sort_by_key(|entry| entry.offset);
        // Levels become depths, so that an h4 straight under an h1 is one step in.
        let mut above: Vec<u8> = Vec::new();
        for entry in &mut document.contents {
            above.retain(|&level| level < entry.level);
            above.push(entry.level);
            entry.level = above.len() as u8;
        }
        document.text.shrink_to_fit();
        document
    }
}

fn contents_entry(title: &str, level: u8, offset: usize) -> ContentsEntry {
    const MAX_TITLE_BYTES: usize = 400;
    let title = &title[..title.floor_char_boundary(MAX_TITLE_BYTES)];
    let words: Vec<&str> = title
        .split(|c: char| c.is_whitespace() || c.is_control())
        .filter(|word| !word.is_empty())
        .collect();
    ContentsEntry { title: words.join(" "), level: level.max(1), offset }
}

/// Layout relies on this: cosmic-text panics on two bidi paragraphs in one line.
fn is_separator(c: char) -> bool {
    matches!(c, '\n'..='\r' | '\u{1c}'..='\u{1e}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

fn is_control(c: char) -> bool {
    (c.is_ascii_control() && c != '\t') || is_separator(c)
}

/// A test on bytes with no early exit, which vectorises. The three high bytes end the separators
/// outside ASCII.
fn may_hold_controls(text: &str) -> bool {
    text.bytes().fold(false, |found, byte| {
        found | (byte < 0x20) | (byte == 0x7f) | (byte == 0x85) | (byte & 0xfe == 0xa8)
    })
}
