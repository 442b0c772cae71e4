//! What the walk remembers of the markup: the blocks, the anchors in them, and what links claim.

use std::hash::{Hash, Hasher};
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHasher};

use super::hidden::HiddenText;
use crate::document::{DocumentBuilder, Mark};
use crate::formats::{address::Address, tree::Node};

const NOTE_TYPES: [&str; 6] =
    ["footnote", "endnote", "rearnote", "note", "doc-footnote", "doc-endnote"];
const PAGE_CLASSES: [&str; 6] =
    ["pagenum", "pageno", "pagenumber", "page-number", "linenum", "lnum"];
pub(super) const MAX_PAGE_NUMBER_BYTES: usize = 24;

/// What a link's markup says that it is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Unstated,
    /// Its class or its address has a word for a note.
    Hinted,
    ToNote,
    Back,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// Its markup says that it is one note.
    Note,
    /// It holds blocks that belong together, as a list's item does.
    Group,
    /// A note that starts with it may go on in the blocks after it.
    Paragraph,
    /// All of a file.
    Root,
    PageNumber,
}

/// An element that has a range of the text to itself.
pub(super) struct Region {
    pub kind: Kind,
    pub start: Mark,
    pub end: usize,
    pub parent: Option<usize>,
    /// Whether its class has a word for a note.
    pub is_hinted: bool,
}

pub(super) struct Anchor {
    pub mark: Mark,
    /// The innermost that it is in, or that it names.
    pub region: Option<usize>,
    /// The same for names that differ only in their numbers.
    pub family: u64,
}

#[derive(Default)]
pub(in crate::formats::html) struct Record {
    /// In the order that they open.
    pub(super) regions: Vec<Region>,
    open: Option<usize>,
    pub(super) anchors: FxHashMap<Address, Anchor>,
    pub(super) links: Vec<Role>,
    pub(super) hidden: HiddenText,
}

fn has_type(node: Node, types: &[&str]) -> bool {
    let lists =
        ["epub:type", "role", "data-type"].into_iter().filter_map(|name| node.attribute(name));
    lists.flat_map(str::split_whitespace).any(|own| types.contains(&own))
}

pub(super) fn is_note(node: Node) -> bool {
    // ARIA's `note` is any aside.
    has_type(node, &NOTE_TYPES) && node.attribute("role") != Some("note")
}

fn hints_at_note(name: &str) -> bool {
    ["note", "Note", "NOTE", "foot", "fn", "FN", "ftn", "edn"]
        .iter()
        .any(|word| name.contains(word))
}

impl Record {
    /// Returns whether the element is recorded, and so must be closed.
    pub fn open(&mut self, node: Node, is_block: bool, builder: &mut DocumentBuilder) -> bool {
        let class = node.attribute("class").unwrap_or_default();
        let kind = match node.name() {
            "html" | "body" => Kind::Root,
            _ if is_note(node) && node.attribute("href").is_none() => Kind::Note,
            _ if node.text().len() <= MAX_PAGE_NUMBER_BYTES
                && class.split(' ').any(|own| PAGE_CLASSES.contains(&own)) =>
            {
                Kind::PageNumber
            }
            _ if !is_block => return false,
            "li" | "aside" | "div" | "section" | "dl" | "dd" | "tr" | "table" | "ol" | "ul" => {
                Kind::Group
            }
            _ => Kind::Paragraph,
        };
        let (start, parent) = (builder.mark(), self.open.replace(self.regions.len()));
        self.regions.push(Region { kind, start, end: 0, parent, is_hinted: hints_at_note(class) });
        true
    }

    pub fn close(&mut self, builder: &DocumentBuilder) {
        if let Some(region) = self.open.map(|index| &mut self.regions[index]) {
            (region.end, self.open) = (builder.text().len(), region.parent);
        }
    }

    /// Names the place of the next text. The first of two equal names holds.
    pub fn anchor(&mut self, path: &str, name: &str, builder: &mut DocumentBuilder) {
        let address = Address::Inside { path: path.to_owned(), fragment: name.to_owned() };
        self.anchors.entry(address).or_insert_with(|| {
            let mut family = FxHasher::default();
            name.bytes()
                .filter(|byte| !byte.is_ascii_digit())
                .for_each(|byte| byte.hash(&mut family));
            Anchor { mark: builder.mark(), region: self.open, family: family.finish() }
        });
    }

    pub fn mark_of(&self, address: &Address) -> Option<Mark> {
        self.anchors.get(address).map(|anchor| anchor.mark)
    }

    pub fn link(&mut self, node: Node) {
        let class = node.attribute("class").unwrap_or_default();
        let fragment =
            node.attribute("href").and_then(|own| own.split_once('#')).map_or("", |own| own.1);
        self.links.push(match () {
            _ if has_type(node, &["backlink", "doc-backlink", "referrer"]) => Role::Back,
            _ if class.contains("footnote-back") => Role::Back,
            _ if has_type(node, &["noteref", "doc-noteref"]) => Role::ToNote,
            _ if hints_at_note(class) || hints_at_note(fragment) => Role::Hinted,
            _ => Role::Unstated,
        });
    }

    /// Keeps the words of an element that is not shown, in case a link leads into it.
    pub fn hide(&mut self, node: Node, path: &str) {
        self.hidden.add(node, path);
    }

    /// Whether the link with that index says that it is to a note, and the note is hidden.
    pub fn leads_to_hidden_note(&self, link: usize, address: &Address) -> bool {
        matches!(self.links[link], Role::ToNote | Role::Hinted)
            && self.hidden.note_at(address).is_some()
    }

    pub(super) fn page_numbers(&self, offsets: &[usize]) -> impl Iterator<Item = Range<usize>> {
        let regions = self.regions.iter().filter(|region| region.kind == Kind::PageNumber);
        regions.map(|region| region.start.among(offsets)..region.end).filter(|own| !own.is_empty())
    }
}
