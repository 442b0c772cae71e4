//! The only way to make a document, so that every document has the same tidy shape.

mod finish;
mod inline;
mod marks;
mod style_table;

use std::ops::Range;

pub(crate) use self::marks::Mark;
use self::{inline::OpenEmbeddings, style_table::StyleIndex};
use super::{Block, BlockStyle, Document, Drawing, Form, Image, ImageFault};
use super::{Span, TextStyle};
use crate::{BlockKind, Error, Link, Style};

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
    restyled: Vec<Block<u32>>,
    block_styles: StyleIndex<BlockStyle>,
    text_styles: StyleIndex<TextStyle>,
    embeddings: OpenEmbeddings,
    has_own_contents: bool,
    /// What the text that is pushed now links to.
    link: Option<u32>,
    /// The offsets of marks. The last `open_marks` of them wait for visible text.
    marks: Vec<usize>,
    open_marks: usize,
}

/// Code keeps its empty lines, up to 32 in a row.
const MAX_NEWLINES_IN_CODE: usize = 33;
/// Layout needs a table's row to be one passage, and a longer one may be cut into several.
const MAX_ROW_BYTES: usize = 8000;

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
            if matches!(self.style.form, Form::Table(_))
                && self.document.text[start..].lines().any(|row| row.len() > MAX_ROW_BYTES)
            {
                self.style.form = Form::Text;
            }
            if self.style != BlockStyle::default() {
                let range = start..self.document.text.len();
                let style = self.block_styles.row_of(self.style, &mut self.document.block_styles);
                self.document.blocks.push(Block { range, style });
            }
        }
        self.pending_newlines = self.pending_newlines.max(newlines);
        self.pending_space.clear();
        self.style = style;
        self
    }

    /// Adds text to the open block.
    pub fn push(&mut self, text: &str, style: Style) -> &mut Self {
        self.push_styled(text, style.into())
    }

    pub(crate) fn push_styled(&mut self, text: &str, style: TextStyle) -> &mut Self {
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

    /// Adds text that is a link. An address must be `http`, `https` or `mailto`. An offset counts
    /// bytes of the finished text, and one past its end leads to the end.
    ///
    /// ```
    /// use pinchread::{DocumentBuilder, Link, Style};
    ///
    /// let mut builder = DocumentBuilder::new();
    /// builder.push("Back to ", Style::PLAIN).link("the top", Style::PLAIN, Link::Inside(0))?;
    /// assert!(builder.link("!", Style::PLAIN, Link::Outside("javascript:go()".into())).is_err());
    /// assert_eq!(builder.finish().link_at(8), Some(&Link::Inside(0)));
    /// # Ok::<(), pinchread::Error>(())
    /// ```
    pub fn link(&mut self, text: &str, style: Style, target: Link) -> Result<&mut Self, Error> {
        if let Link::Outside(address) = &target
            && !Link::is_safe(address)
        {
            let reason = format!("{address:?} is not an http, https or mailto address");
            return Err(Error::invalid("target", reason));
        }
        self.link = Some(self.document.targets.len() as u32);
        self.document.targets.push(Some(target));
        self.push(text, style).link = None;
        Ok(self)
    }

    /// Adds a PNG, JPEG, GIF, WebP or SVG file as a block, and opens a paragraph after it. The
    /// description is what searching and copying see.
    ///
    /// ```
    /// let gif = b"GIF89a\x01\0\x01\0\x80\0\0\0\0\0\xff\xff\xff,\0\0\0\0\x01\0\x01\0\0\x02\x02D\x01\0;";
    /// let mut builder = pinchread::DocumentBuilder::new();
    /// builder.image(gif, "A dot")?;
    /// assert!(builder.image(b"no image", "A whale").is_err());
    /// assert_eq!(builder.finish().text(), "A dot");
    /// # Ok::<(), pinchread::Error>(())
    /// ```
    pub fn image(
        &mut self,
        bytes: impl Into<Vec<u8>>,
        description: &str,
    ) -> Result<&mut Self, Error> {
        let image = Image::new(bytes.into()).map_err(|fault| match fault {
            ImageFault::TooLarge => {
                Error::invalid("bytes", "the image is too large or too complex to draw")
            }
            _ => {
                Error::invalid("bytes", "not a PNG, JPEG, GIF, WebP or SVG image, or a damaged one")
            }
        })?;
        let size = Drawing::natural_size(&image);
        let drawing = Drawing::of_picture(self.add_image(image), size, 1.0);
        let drawing = self.add_drawing(drawing);
        let description =
            &description[..description.floor_char_boundary(Image::MAX_DESCRIPTION_BYTES)];
        self.block(BlockKind::Paragraph).push_object(description, drawing, TextStyle::default());
        Ok(self.block(BlockKind::Paragraph))
    }

    /// Ends the open block and starts a table. In its text, a tab starts the next cell and a line
    /// break the next row. Rows may differ in length, and empty ones are dropped. A table with a
    /// row of over 8,000 bytes is shown as ordinary text.
    ///
    /// ```
    /// use pinchread::{DocumentBuilder, Style};
    ///
    /// let mut builder = DocumentBuilder::new();
    /// builder.table().push("Ship\tCaptain\n", Style::BOLD).push("Pequod\tAhab\n", Style::PLAIN);
    /// assert_eq!(builder.finish().text(), "Ship\tCaptain\nPequod\tAhab");
    /// ```
    pub fn table(&mut self) -> &mut Self {
        let form = Form::Table(Default::default());
        self.styled_block(BlockStyle { form, ..BlockStyle::default() })
    }

    fn line_break(&mut self) {
        self.pending_space.clear();
        if self.block_start.is_some() {
            let most = if self.style.kind == BlockKind::Code { MAX_NEWLINES_IN_CODE } else { 1 };
            self.pending_newlines = (self.pending_newlines + 1).min(most);
        }
    }

    fn push_line(&mut self, text: &str, style: TextStyle) {
        let visible = text.trim_end();
        if !visible.is_empty() {
            let document = &mut self.document;
            if !document.text.is_empty() {
                document.text.extend(std::iter::repeat_n('\n', self.pending_newlines));
            }
            let is_new_line = std::mem::take(&mut self.pending_newlines) > 0;
            self.block_start.get_or_insert(document.text.len());
            let space_start = document.text.len();
            document.text.push_str(&self.pending_space);
            self.pending_space.clear();
            let range = document.text.len()..document.text.len() + visible.len();
            document.text.push_str(visible);
            let first_open = self.marks.len() - std::mem::take(&mut self.open_marks);
            self.marks[first_open..].fill(range.start);
            self.embeddings.cover(range.clone(), is_new_line, &mut document.embeddings);
            if style != TextStyle::default() || self.link.is_some() {
                self.add_span(space_start, range, style);
            }
        }
        self.pending_space.push_str(&text[visible.len()..]);
    }

    /// The text from `space_start` up to `range` is space.
    fn add_span(&mut self, space_start: usize, range: Range<usize>, style: TextStyle) {
        let (Document { spans, text_styles, .. }, link) = (&mut self.document, self.link);
        let style = self.text_styles.row_of(style, text_styles);
        if let Some(last) = spans.last_mut()
            && (last.link, last.range.end) == (link, space_start)
        {
            if last.style == style {
                last.range.end = range.end;
                return;
            }
            // The space where a link changes its style is a part of it too.
            if link.is_some() && space_start < range.start {
                let plain = self.text_styles.row_of(TextStyle::default(), text_styles);
                spans.push(Span { range: space_start..range.start, style: plain, link });
            }
        }
        spans.push(Span { range, style, link });
    }

    /// Makes the text that is pushed from now on a link, to the target with that index.
    pub(crate) fn set_link(&mut self, link: Option<u32>) {
        self.link = link;
    }

    /// Links with no target become ordinary text.
    pub(crate) fn set_targets(&mut self, targets: Vec<Option<Link>>) {
        for span in &mut self.document.spans {
            span.link.take_if(|link| targets[*link as usize].is_none());
        }
        self.document.targets = targets;
    }

    /// The tables of styles, to change for all that has been added. Nothing may be added after.
    pub(crate) fn styles_mut(&mut self) -> (&mut [BlockStyle], &mut [TextStyle]) {
        self.block(BlockKind::Paragraph);
        (&mut self.document.block_styles, &mut self.document.text_styles)
    }

    /// What the open block holds so far, if it is a paragraph or verse.
    pub(crate) fn open_plain_block(&self) -> Option<Range<usize>> {
        let is_plain = matches!(self.style.kind, BlockKind::Paragraph | BlockKind::Verse);
        self.block_start.filter(|_| is_plain).map(|start| start..self.document.text.len())
    }

    /// The text so far. It only grows, so an offset in it stays good for a [`Link::Inside`].
    pub fn text(&self) -> &str {
        &self.document.text
    }

    /// Gives an earlier block another kind.
    pub(crate) fn style_block(&mut self, range: Range<usize>, kind: BlockKind) {
        let style = self.block_styles.row_of(kind.into(), &mut self.document.block_styles);
        self.restyled.push(Block { range, style });
    }
}

fn one_line(text: &str, max_bytes: usize) -> String {
    let text = &text[..text.floor_char_boundary(max_bytes)];
    let words = text.split(|c: char| c.is_whitespace() || c.is_control() || c == '\u{fffc}');
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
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
