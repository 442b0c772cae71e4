//! HTML, which also carries Markdown and the chapters of an EPUB.

mod blocks;
mod body_text;
mod boxes;
mod clutter;
mod embedded;
mod hidden;
mod lists;
mod notes;
mod pictures;
mod style;
mod tables;
mod walk;
mod writer;

use self::{pictures::ImageCache, walk::Walker, writer::Writer};
use super::address::Address;
use super::byline;
use super::css::SheetCache;
use super::files::{Files, Folder};
use super::math::Formulas;
use super::tree::{Node, Tree};
use crate::document::Language;
use crate::{Document, Error, OpenOptions};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    /// A saved web page, which loses its clutter.
    Page,
    /// Links may point to a heading by its words.
    Markdown,
    Chapter,
}

/// Makes one document of one page or of many.
pub(super) struct Book<'a> {
    writer: Writer,
    files: Files<'a>,
    images: ImageCache,
    sheets: SheetCache,
    formulas: Formulas,
    options: &'a OpenOptions,
    /// If it is not given, the first that a page gives.
    pub language: Option<String>,
}

impl<'a> Book<'a> {
    pub fn new<'f: 'a>(folder: Folder<'f>, options: &'a OpenOptions) -> Self {
        let (writer, images, sheets, formulas, language) = Default::default();
        let files = Files::new(folder.map(|read| read as _));
        Self { writer, files, images, sheets, formulas, options, language }
    }

    /// What follows is from the file at `path`.
    pub fn start_file(&mut self, path: &str) {
        self.writer.start_file(path);
    }

    pub fn read(&mut self, tree: &Tree, dialect: Dialect) {
        let own = || Some(tree.root().find("html")?.language()?.to_owned());
        self.language = self.language.take().or_else(own);
        let was_past_limit = self.sheets.is_past_limit;
        Walker::new(self, tree.root(), dialect).walk(tree.root());
        if self.sheets.is_past_limit && !was_past_limit {
            self.remark("[The style sheets are too complex, and are followed only in part]");
        }
    }

    /// A paragraph of the reader's own, about something that is not there.
    pub fn remark(&mut self, text: &str) {
        self.writer.remark(text);
    }

    pub fn list_in_contents(&mut self, title: &str, level: u8, address: &Address) {
        if let Some(offset) = self.writer.offset_of(address) {
            self.writer.builder.list_in_contents(title, level, offset);
        }
    }

    /// The default if `tag` is the book's own.
    fn language_of(&self, tag: &str) -> Language {
        let language = Language::new(tag);
        let is_own = self.language.as_deref().is_some_and(|own| Language::new(own) == language);
        if is_own { Language::default() } else { language }
    }

    pub fn finish(self, title: Option<String>, author: Option<String>) -> Result<Document, Error> {
        let mut document = self.writer.finish()?;
        let author = author.or_else(|| byline::title_and_author_in(document.text()).1);
        let about = document.about_mut();
        (about.title, about.author, about.language) = (title, author, self.language);
        about.needs_typesetter = self.formulas.has_any && !crate::platform::TYPESETS_FORMULAS;
        Ok(document)
    }
}

pub(super) fn read_page(
    tree: &Tree,
    folder: Folder,
    options: &OpenOptions,
) -> Result<Document, Error> {
    let mut book = Book::new(folder, options);
    book.read(tree, Dialect::Page);
    let is_title =
        |node: &Node| node.name() == "title" && node.parent().is_none_or(|own| own.name() != "svg");
    let is_author = |name: &str| {
        ["author", "dc.creator", "dcterms.creator"].iter().any(|own| name.eq_ignore_ascii_case(own))
    };
    let author = (tree.root().descendants())
        .filter(|node| node.name() == "meta" && node.attribute("name").is_some_and(is_author))
        .find_map(|node| byline::tidy(node.attribute("content")?));
    book.finish(tree.root().descendants().find(is_title).and_then(Node::words), author)
}
