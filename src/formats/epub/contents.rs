//! A book's own contents list.

use super::{Archive, Package};
use crate::formats::{address::Address, tree::Node};

pub(super) struct Entry {
    pub title: String,
    pub level: u8,
    pub address: Address,
}

pub(super) fn read(archive: &mut Archive, package: &Package) -> Vec<Entry> {
    let mut entries = Vec::new();
    for path in package.nav.iter().chain(&package.ncx) {
        let Ok(tree) = archive.tree(path) else { continue };
        let root = tree.root();
        let toc = root.descendants().find(|node| node.is("nav") && node.lists("epub:type", "toc"));
        if let Some(list) = toc.or_else(|| root.find("navmap")).or_else(|| root.find("nav")) {
            collect(list, 0, path, &mut entries);
        }
        if !entries.is_empty() {
            break;
        }
    }
    entries
}

fn collect(parent: Node, level: u8, base: &str, entries: &mut Vec<Entry>) {
    for node in parent.children() {
        let is_entry = node.is("li") || node.is("navpoint");
        let level = level.saturating_add(is_entry.into());
        entries.extend(is_entry.then(|| entry(node, level, base)).flatten());
        collect(node, level, base, entries);
    }
}

/// One that only groups others leads to the first of them.
fn entry(node: Node, level: u8, base: &str) -> Option<Entry> {
    let mut own = node.children().filter(|child| !child.is("ol") && !child.is("navpoint"));
    let label = own.find_map(label_of)?;
    let reference =
        node.descendants().find_map(|inner| inner.attribute("href").or(inner.attribute("src")))?;
    Some(Entry { title: label, level, address: Address::resolve(reference, base) })
}

/// Its words without their ruby, or else what describes it.
fn label_of(node: Node) -> Option<String> {
    let is_base = |text: &Node| {
        !text.is_element() && text.parent().is_none_or(|own| !matches!(own.name(), "rt" | "rp"))
    };
    let texts = node.descendants().filter(is_base).chain([node].into_iter().filter(is_base));
    let label: String = texts.take(200).map(Node::text).collect();
    let described = || node.attribute("title").or_else(|| node.find("img")?.attribute("alt"));
    if label.trim().is_empty() { described().map(Into::into) } else { Some(label) }
}
