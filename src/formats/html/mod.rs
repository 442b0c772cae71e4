//! HTML, which also carries Markdown and the chapters of an EPUB.

mod address;
mod clutter;
mod images;
mod lists;
mod tables;
mod tags;
mod tree;
mod walk;
mod writer;

pub(super) use address::Address;
pub(super) use images::Folder;
pub(super) use tree::{Node, Tree};
pub(super) use walk::{Dialect, walk};
pub(super) use writer::Writer;

use crate::{Document, Error};

pub(super) fn read_page(text: &str, folder: Folder) -> Result<Document, Error> {
    let tree = Tree::parse(text);
    let mut writer = Writer::new(folder);
    walk(&tree, Dialect::Page, &mut writer);
    let mut document = writer.finish()?;
    let about = document.about_mut();
    about.title = tree.root().find("title").and_then(Node::words);
    about.language = tree.root().find("html").and_then(Node::language);
    Ok(document)
}
