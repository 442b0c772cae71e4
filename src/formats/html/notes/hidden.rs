//! Notes that a book hides, because it expects them to pop up.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::record::is_note;
use crate::document::NoteLink;
use crate::formats::address::Address;
use crate::formats::tree::{Node, tags};

#[derive(Default)]
pub(super) struct HiddenText {
    text: String,
    notes: FxHashMap<Address, Range<usize>>,
}

impl HiddenText {
    pub fn add(&mut self, node: Node, path: &str) {
        let mut nodes = std::iter::once(node).chain(node.descendants());
        if !node.text().is_empty() && nodes.any(|own| own.anchor_names().next().is_some()) {
            let (start, mut names) = (self.text.len(), Vec::new());
            self.write(node, path, &mut names);
            self.name_rest(start, path, &mut names, 0);
            self.end_paragraph();
        }
    }

    /// `names` wait for the end of the block that they are in.
    fn write<'t>(&mut self, node: Node<'t>, path: &str, names: &mut Vec<&'t str>) {
        if !node.is_element() {
            return node.text().chars().for_each(|c| self.push(c));
        }
        let is_back = node.lists("epub:type", "backlink") || node.lists("role", "doc-backlink");
        if tags::is_never_shown(node.name()) || node.name() == "rt" || is_back {
            return;
        }
        let is_block = tags::is_block(node.name()) || is_note(node);
        if is_block {
            self.end_paragraph();
        } else if node.name() == "br" {
            self.push(' ');
        }
        let (start, outer) = (self.text.len(), names.len());
        names.extend(node.anchor_names());
        let (mut part, inner) = (start, names.len());
        for child in node.children() {
            // Empty anchors between paragraphs divide them among notes.
            let is_anchor = child.text().is_empty() && child.anchor_names().next().is_some();
            if is_block && is_anchor && self.text.len() > part && self.text.ends_with('\n') {
                self.name_rest(part, path, names, inner);
                part = self.text.len();
            }
            self.write(child, path, names);
        }
        if is_block {
            self.name_rest(part, path, names, inner);
            self.name_rest(start, path, names, outer);
            self.end_paragraph();
        }
    }

    /// Gives the text from `start` the names from the `first`.
    fn name_rest(&mut self, start: usize, path: &str, names: &mut Vec<&str>, first: usize) {
        let end = self.text.trim_end_matches([' ', '\n']).len();
        for name in names.drain(first..).filter(|_| start < end) {
            let address = Address::Inside { path: path.to_owned(), fragment: name.to_owned() };
            self.notes.entry(address).or_insert(start..end);
        }
    }

    fn push(&mut self, c: char) {
        if !c.is_ascii_whitespace() && !c.is_control() {
            self.text.push(c);
        } else if self.text.ends_with(|last| last != ' ' && last != '\n') {
            self.text.push(' ');
        }
    }

    fn end_paragraph(&mut self) {
        if self.text.ends_with(' ') {
            self.text.pop();
        }
        if self.text.ends_with(|last| last != '\n') {
            self.text.push_str("\n\n");
        }
    }

    pub fn note_at(&self, address: &Address) -> Option<Range<usize>> {
        self.notes.get(address).cloned()
    }

    /// The text, if any of `links` needs it.
    pub fn into_text_for(self, links: &[NoteLink]) -> String {
        if links.iter().any(|link| link.is_hidden) { self.text } else { String::new() }
    }
}
