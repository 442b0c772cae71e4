//! Bytes to a document.

mod address;
mod byline;
mod css;
mod encoding;
mod epub;
mod files;
mod html;
mod markdown;
mod math;
mod plain;
mod sniff;
mod svg;
mod tree;

use serde::{Deserialize, Serialize};

use self::{encoding::Markup, files::Folder, tree::Tree};
use crate::{Document, Error};
pub use sniff::Format;

/// How to read a file. By default everything is told from its bytes.
///
/// ```
/// let mut options = pinchread::OpenOptions::default();
/// options.name = Some("notes.md".into());
/// options.encoding = Some("latin1".into());
/// assert_eq!(options.open(b"*Caf\xe9*")?.text(), "Café");
/// # Ok::<(), pinchread::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct OpenOptions {
    /// The file's name, whose ending is a hint to its format.
    pub name: Option<String>,
    /// The format, whatever the name and the content suggest.
    pub format: Option<Format>,
    /// The encoding, by any name that browsers know, whatever the file declares.
    pub encoding: Option<String>,
    /// Whether to leave the lines of hard-wrapped plain text as they are.
    pub keep_lines: bool,
    /// Whether to follow the document's style sheets and `style` attributes. On by default.
    #[cfg_attr(test, ts(as = "Option<bool>", optional))]
    pub book_styles: bool,
    /// Whether to keep a web page's menus and other clutter.
    #[cfg_attr(test, ts(as = "Option<bool>", optional))]
    pub whole_page: bool,
}

impl Default for OpenOptions {
    fn default() -> Self {
        let (name, format, encoding, keep_lines, whole_page) = Default::default();
        Self { name, format, encoding, keep_lines, book_styles: true, whole_page }
    }
}

impl OpenOptions {
    /// Reads a file. Images that are not inside it are shown as their descriptions.
    pub fn open(&self, bytes: &[u8]) -> Result<Document, Error> {
        self.read(bytes, None, &|_| ())
    }

    /// Reads a file, and asks `read_image` for each image and style sheet that it names. The path
    /// is relative to the file's folder, has `/` between its parts, and has no `..` among them.
    pub fn open_with_images(
        &self,
        bytes: &[u8],
        mut read_image: impl FnMut(&str) -> Option<Vec<u8>>,
    ) -> Result<Document, Error> {
        self.read(bytes, Some(&mut read_image), &|_| ())
    }

    pub(crate) fn validate(&self) -> Result<(), Error> {
        self.encoding.as_deref().map(encoding::named).transpose().map(drop)
    }

    /// `on_progress` hears the share of an EPUB's chapters that have been read.
    pub(crate) fn read(
        &self,
        bytes: &[u8],
        folder: Folder,
        on_progress: &dyn Fn(f64),
    ) -> Result<Document, Error> {
        Document::check_size(bytes.len() as u64)?;
        let forced = self.encoding.as_deref().map(encoding::named).transpose()?;
        if self.format == Some(Format::Epub) || (self.format.is_none() && sniff::is_zip(bytes)) {
            let mut document = epub::read(bytes, forced, self, on_progress)?;
            document.about_mut().format = Some(Format::Epub);
            return Ok(document);
        }
        let name = self.name.as_deref().unwrap_or_default();
        if self.format.is_none() {
            sniff::refuse_other_kinds(bytes, name)?;
        }
        let is_markup =
            self.format.unwrap_or_else(|| sniff::text_format(&encoding::glimpse(bytes), name))
                == Format::Html;
        let is_xml =
            matches!(name.to_ascii_lowercase().rsplit_once('.'), Some((_, "xhtml" | "xht")));
        let markup = is_markup.then_some(if is_xml { Markup::Xml } else { Markup::Html });
        let decoded = encoding::decode(bytes, forced, markup)?;
        let text = decoded.text.trim_start_matches('\u{feff}');
        Document::check_size(text.len() as u64)?;
        let format = self.format.unwrap_or_else(|| sniff::text_format(text, name));
        let mut document = match format {
            Format::Markdown => markdown::read(text, folder, self)?,
            Format::Html if is_xml => html::read_page(&Tree::parse_xml(text), folder, self)?,
            Format::Html => html::read_page(&Tree::parse_html(text), folder, self)?,
            Format::Text | Format::Epub => {
                let mut document = plain::read_file(text, name, self.keep_lines);
                let about = document.about_mut();
                (about.title, about.author) = byline::title_and_author_in(text);
                document
            }
        };
        let about = document.about_mut();
        about.format = Some(format);
        (about.encoding, about.is_encoding_guessed) =
            (Some(decoded.encoding.name().into()), decoded.is_guess);
        Ok(document)
    }
}

impl Document {
    /// Reads plain text as people really have it: hard-wrapped prose is joined into paragraphs,
    /// and verse, lists and tables keep their lines.
    ///
    /// ```
    /// let document = pinchread::Document::from_text("Roses are red,\r\nViolets are blue.\r\n");
    /// assert_eq!(document.text(), "Roses are red,\nViolets are blue.");
    /// ```
    pub fn from_text(text: &str) -> Self {
        plain::read(text)
    }

    /// Reads a file of any [`Format`] and encoding. [`OpenOptions`] gives more control.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        OpenOptions::default().open(bytes)
    }
}
