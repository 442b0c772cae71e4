//! Turns the text and breaks that a walk meets into a document, with HTML's rules for spaces.

mod guide;
mod markers;

use super::{body_text::BodyText, notes::Record};
use crate::document::{BlockStyle, DocumentBuilder, Em, Space, TextStyle};
use crate::formats::{address::Address, plain::is_unspaced, tree::Node};
use crate::{Document, Error, Link, Style};

const OBJECT: char = '\u{fffc}';

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    /// A space, but only between two letters or digits.
    Apart,
    /// The end of a line in the source, which is no space between Chinese characters.
    Wrap,
    Space,
    /// Within a block.
    Break,
    /// To another block, with no empty line.
    Line,
    #[default]
    Block,
}

/// How the text at some point of the tree is set.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Setting {
    pub block: BlockStyle,
    pub style: TextStyle,
    pub link: Option<u32>,
}

#[derive(Default)]
pub(super) struct Writer {
    pub builder: DocumentBuilder,
    /// The file that is being read, which its addresses are relative to.
    path: String,
    record: Record,
    links: Vec<Address>,
    /// What comes before the next text.
    gap: Gap,
    /// The most room that has been asked for there, and whether a block there has the usual.
    space: (Option<Em>, bool),
    /// A list item's, until its first text.
    marker: Option<(String, BlockStyle)>,
    last: Option<char>,
    /// Where the text since the last start of a ruby base starts, once there is some.
    ruby_base: Option<usize>,
    has_ruby_before: bool,
    /// The words that are being written, with the line ends that they should have between them.
    guide: Option<(String, usize)>,
    body_text: BodyText,
}

impl Writer {
    pub fn start_file(&mut self, path: &str) {
        self.path = path.to_owned();
        self.separate(Gap::Block);
        self.leave_space(None);
        self.anchor("");
    }

    pub fn path(&self) -> &str {
        &self.path
    }

    /// Names the place of the next text.
    pub fn anchor(&mut self, name: &str) {
        self.record.anchor(&self.path, name, &mut self.builder);
    }

    /// Returns whether [`Self::close_element`] must follow its content.
    pub fn open_element(&mut self, node: Node, is_block: bool) -> bool {
        let is_open = self.record.open(node, is_block, &mut self.builder);
        node.anchor_names().for_each(|name| self.anchor(name));
        is_open
    }

    pub fn close_element(&mut self) {
        self.record.close(&self.builder);
    }

    /// For an element that is not shown. A link to it leads to the next text.
    pub fn skip_element(&mut self, node: Node) {
        node.anchor_names().for_each(|name| self.anchor(name));
        self.record.hide(node, &self.path);
    }

    pub fn link(&mut self, node: Node, reference: &str) -> u32 {
        self.record.link(node);
        self.links.push(Address::resolve(reference, &self.path));
        self.links.len() as u32 - 1
    }

    /// A name that is missing from a chapter leads to the chapter's start.
    pub fn offset_of(&self, address: &Address) -> Option<usize> {
        let file = || {
            let path = address.path()?.to_owned();
            self.record.mark_of(&Address::Inside { path, fragment: String::new() })
        };
        self.record.mark_of(address).or_else(file).map(|mark| self.builder.offset_of(mark))
    }

    pub fn separate(&mut self, gap: Gap) {
        self.gap = self.gap.max(gap);
    }

    /// Before the next block. `None` asks for the usual.
    pub fn leave_space(&mut self, space: Option<Em>) {
        self.space = (self.space.0.max(space), self.space.1 || space.is_none());
    }

    /// Two breaks in a row end a paragraph.
    pub fn line_break(&mut self) {
        self.separate(if self.gap == Gap::Break { Gap::Block } else { Gap::Break });
    }

    pub fn is_inside_text(&self) -> bool {
        self.gap <= Gap::Space
    }

    fn open(&mut self, block: BlockStyle) {
        let space = match std::mem::take(&mut self.space) {
            (None, _) => Space::Usual,
            (Some(em), true) => Space::AtLeast(em),
            (Some(em), false) => Space::Exactly(em),
        };
        self.builder.set_link(None);
        match std::mem::replace(&mut self.gap, Gap::None) {
            Gap::Block => self.builder.styled_block(BlockStyle { space, ..block }),
            _ => self.builder.styled_line(BlockStyle { space, ..block }),
        };
    }

    /// Writes what was waiting for text that starts with `first`.
    fn lead_in(&mut self, first: char, block: BlockStyle) {
        self.write_marker(block);
        match self.gap {
            Gap::Apart
                if first.is_alphanumeric()
                    && self.last.is_some_and(char::is_alphanumeric)
                    && !is_unspaced(first) =>
            {
                _ = self.builder.push(" ", Style::PLAIN)
            }
            Gap::None | Gap::Apart => {}
            Gap::Wrap | Gap::Space if self.last == Some('\t') => {}
            // Converters leave a space between a formula and its stop.
            Gap::Wrap | Gap::Space if self.last == Some(OBJECT) && matches!(first, '.' | ',') => {}
            Gap::Wrap if is_unspaced(first) && self.last.is_some_and(is_unspaced) => {}
            Gap::Wrap | Gap::Space => _ = self.builder.push(" ", Style::PLAIN),
            Gap::Break => _ = self.builder.push("\n", Style::PLAIN),
            Gap::Line | Gap::Block => self.open(block),
        }
        self.gap = Gap::None;
    }

    /// Writes `text` as it is, spaces and all.
    pub fn verbatim(&mut self, text: &str, setting: Setting) {
        let Some(first) = text.chars().next() else { return };
        self.write(first, setting, |builder| builder.push_styled(text, setting.style));
        let end = self.builder.text().len();
        if self.ruby_base.is_none() && !text.trim().is_empty() {
            self.ruby_base = Some(end.saturating_sub(text.trim().len()));
        }
        self.last = text.chars().next_back();
    }

    /// Shows a drawing, for which `text` stands.
    pub fn object(&mut self, text: &str, drawing: u32, setting: Setting) {
        self.write(OBJECT, setting, |builder| builder.push_object(text, drawing, setting.style));
        self.last = Some(OBJECT);
    }

    fn write(
        &mut self,
        first: char,
        setting: Setting,
        push: impl FnOnce(&mut DocumentBuilder) -> &mut DocumentBuilder,
    ) {
        self.lead_in(first, setting.block);
        self.builder.set_link(setting.link);
        let before = self.builder.text().len();
        let bytes = push(&mut self.builder).text().len() - before;
        self.body_text.count(bytes, &setting.block, &setting.style);
    }

    /// Writes `text` with its line ends, and perhaps with its spaces.
    pub fn lines(&mut self, text: &str, setting: Setting, keeps_spaces: bool) {
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 {
                self.line_break();
            }
            if keeps_spaces && (self.is_inside_text() || !line.trim().is_empty()) {
                self.verbatim(line, setting)
            } else {
                self.text(line, setting)
            }
        }
    }

    /// Writes `text` with each run of spaces as one.
    pub fn text(&mut self, text: &str, setting: Setting) {
        let text = if self.guide.is_some() { self.guided(text, setting) } else { text };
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
                (b'\n', Gap::None | Gap::Apart | Gap::Space) => self.gap = Gap::Wrap,
                (_, Gap::None | Gap::Apart) => self.gap = Gap::Space,
                _ => {}
            }
            start = at + 1;
        }
        self.verbatim(&text[start..], setting);
    }

    /// Starts a table's next cell.
    pub fn tab(&mut self, setting: Setting) {
        if self.is_inside_text() {
            self.gap = Gap::None;
        }
        self.verbatim("\t", setting);
    }

    pub fn start_ruby_base(&mut self) {
        (self.ruby_base, self.has_ruby_before) = (None, false);
    }

    /// A reading with nothing to stand above is written as text.
    pub fn ruby(&mut self, reading: &str, setting: Setting) {
        match self.ruby_base.take() {
            None if !self.has_ruby_before => self.text(reading, setting),
            start => self.builder.ruby(start.unwrap_or(usize::MAX), reading),
        }
        (self.ruby_base, self.has_ruby_before) = (None, true);
    }

    /// Stands in the place of something that cannot be shown.
    pub fn mark(&mut self, label: &str, about: &str, setting: Setting) {
        const MAX_BYTES: usize = 2000;
        let [label, about] =
            [label, about].map(|text| text[..text.floor_char_boundary(MAX_BYTES)].trim());
        let text =
            if about.is_empty() { format!("[{label}]") } else { format!("[{label}: {about}]") };
        self.text(&text, Setting { style: setting.style.with(Style::ITALIC), ..setting });
    }

    /// A paragraph of the reader's own, about something that is not there.
    pub fn remark(&mut self, text: &str) {
        self.separate(Gap::Block);
        self.text(text, Setting { style: Style::ITALIC.into(), ..Setting::default() });
        self.separate(Gap::Block);
    }

    pub fn finish(mut self) -> Result<Document, Error> {
        Document::check_size(self.builder.text().len() as u64)?;
        let targets = self.links.iter().enumerate().map(|(index, address)| match address {
            Address::Web(url) => Some(Link::Outside(url.clone())),
            _ if let Some(offset) = self.offset_of(address) => Some(Link::Inside(offset)),
            _ => self
                .record
                .leads_to_hidden_note(index, address)
                .then(|| Link::Inside(self.builder.text().len())),
        });
        self.builder.set_targets(targets.collect());
        self.body_text.take_out_of(self.builder.styles_mut());
        let offsets = self.builder.offsets_of_marks();
        let mut document = self.builder.finish();
        document.set_notes(self.record.into_notes(&document, &self.links, &offsets));
        Ok(document)
    }
}
