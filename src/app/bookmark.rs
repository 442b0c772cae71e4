//! A place in one document, which is found again after the document changes a little.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Options, fingerprint::Fingerprint, relocation};
use crate::{Document, Mode, OpenOptions, Reader, ReaderOptions};

const EXCERPT_BYTES: usize = 96;
/// A shorter piece of an excerpt would be found by chance.
const MIN_CLUE_BYTES: usize = 24;

/// The place, size and mode of a reader, with what it takes to know its document again.
/// A [`SavedState`](super::SavedState) keeps them.
#[derive(Debug, Clone, PartialEq)]
pub struct Bookmark(pub(super) Record);

/// A bookmark as it is stored.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Record {
    pub name: String,
    pub fingerprint: Fingerprint,
    length: usize,
    offset: usize,
    /// The text on each side of `offset`.
    before: String,
    after: String,
    font_size: f64,
    mode: Mode,
    #[serde(skip_serializing_if = "Option::is_none")]
    encoding: Option<String>,
    keep_lines: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    no_book_styles: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    whole_page: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    title: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    author: Option<String>,
    /// How fast it was being read, in letters a minute.
    #[serde(skip_serializing_if = "Option::is_none")]
    pace: Option<f64>,
    /// What was stored with it and could not be read.
    #[serde(skip)]
    pub unread: Options,
}

impl Bookmark {
    /// `name` is the document's path or address, or empty if it has none.
    pub fn new(reader: &mut Reader, name: &str) -> Self {
        let document = reader.document();
        let (name, fingerprint, length) =
            (name.into(), Fingerprint::of(document), document.text().len());
        let [title, author] = [document.title(), document.author()].map(|own| own.map(Into::into));
        let mut bookmark =
            Self(Record { name, fingerprint, length, title, author, ..Record::default() });
        bookmark.update(reader);
        bookmark
    }

    /// Follows `reader` in the same document, which is quicker than making another. Returns
    /// whether anything changed.
    pub fn update(&mut self, reader: &mut Reader) -> bool {
        let (record, now) =
            (&mut self.0, (reader.offset(), reader.font_size(), reader.options().mode));
        let has_changed = (record.offset, record.font_size, record.mode) != now;
        (record.offset, record.font_size, record.mode) = now;
        record
            .unread
            .retain(|name, _| !["font_size", "mode", "before", "after"].contains(&&**name));
        let (before, after) = reader.document().text().split_at(record.offset);
        record.before =
            before[before.ceil_char_boundary(before.len().saturating_sub(EXCERPT_BYTES))..].into();
        record.after = after[..after.floor_char_boundary(EXCERPT_BYTES)].into();
        has_changed
    }

    /// The name that it was made with.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// How far through its document it is, from 0 to 1.
    pub fn progress(&self) -> f64 {
        (self.0.offset as f64 / self.0.length.max(1) as f64).min(1.0)
    }

    /// Sets the mode and the size, and goes to the place, or to the same passage if it has moved.
    pub fn restore(&self, reader: &mut Reader) {
        // The options were valid, and every mode is.
        let _ = reader.set_options(ReaderOptions { mode: self.0.mode, ..reader.options().clone() });
        self.restore_size(reader);
        reader.go_to(self.offset_in(reader.document()));
    }

    pub(crate) fn mode(&self) -> Mode {
        self.0.mode
    }

    /// A size belongs to its mode, and stays within today's limits.
    pub(crate) fn restore_size(&self, reader: &mut Reader) {
        let (options, usual) = (reader.options(), reader.options().initial_font_size());
        if options.mode == self.0.mode && self.0.font_size > 0.0 {
            let (least, most) =
                (options.min_font_size.min(usual), options.max_font_size.max(usual));
            let _ = reader.set_font_size(self.0.font_size.clamp(least, most));
        }
    }

    pub(crate) fn offset_in(&self, document: &Document) -> usize {
        self.find_in(document).unwrap_or((self.progress() * document.text().len() as f64) as usize)
    }

    /// Whether there are any near its place.
    fn has_words(&self) -> bool {
        [&self.0.before, &self.0.after].iter().any(|text| text.contains(char::is_alphanumeric))
    }

    /// Whether `document` may be its own, read in today's way where it was read in the first.
    pub(super) fn is_reread_as(&self, document: &Document) -> bool {
        let (Record { before, after, length, fingerprint, .. }, text) = (&self.0, document.text());
        fingerprint.is_from_first_release()
            && (1..=length / 3).contains(&length.abs_diff(text.len()))
            && relocation::find(text, (before, after), self.progress()).is_some()
    }

    /// Looks for ever smaller pieces of the excerpts, each nearest to where it was.
    pub(super) fn find_in(&self, document: &Document) -> Option<usize> {
        let Record { offset, before, after, .. } = &self.0;
        let text = document.text().as_bytes();
        let excerpt = [before.as_bytes(), after.as_bytes()].concat();
        let at = offset.checked_sub(before.len())?;
        let is_reread = self.0.fingerprint.is_from_first_release() && self.0.length != text.len();
        if is_reread
            && !self.has_words()
            && let Some(found) = relocation::find_picture(document, *offset)
        {
            return Some(found);
        }
        if text.get(at..).is_some_and(|rest| rest.starts_with(&excerpt)) {
            return Some(*offset);
        }
        let find = |clue: Range<usize>| {
            let bytes = excerpt.get(clue.clone()).filter(|bytes| bytes.len() >= MIN_CLUE_BYTES)?;
            let places = memchr::memmem::find_iter(text, bytes);
            places
                .map(|found| (found + before.len()).saturating_sub(clue.start))
                .min_by_key(|place| place.abs_diff(*offset))
        };
        if is_reread {
            let relocate = || relocation::find(document.text(), (before, after), self.progress());
            return find(0..excerpt.len())
                .or_else(relocate)
                .or_else(|| find(before.len()..excerpt.len()));
        }
        let small =
            (0..excerpt.len()).step_by(MIN_CLUE_BYTES).map(|start| start..start + MIN_CLUE_BYTES);
        let large = [0..excerpt.len(), before.len()..excerpt.len(), 0..before.len()];
        large.into_iter().chain(small).find_map(find)
    }
}

/// What a shelf shows of it.
impl Bookmark {
    pub(crate) fn title(&self) -> Option<&str> {
        self.0.title.as_deref()
    }

    pub(crate) fn author(&self) -> Option<&str> {
        self.0.author.as_deref()
    }

    /// Names its text in a store.
    pub(crate) fn key(&self) -> String {
        self.0.fingerprint.key()
    }

    pub(super) fn pace(&self) -> Option<f64> {
        self.0.pace
    }

    pub(super) fn with_pace(self, pace: Option<f64>) -> Self {
        Self(Record { pace, ..self.0 })
    }
}

/// How the user chose to have the file read.
impl Bookmark {
    pub(crate) fn open_options(&self) -> OpenOptions {
        let Record { keep_lines, no_book_styles, whole_page, .. } = self.0;
        let (encoding, book_styles) = (self.0.encoding.clone(), !no_book_styles);
        OpenOptions { encoding, keep_lines, book_styles, whole_page, ..Default::default() }
    }

    pub(super) fn read_with(mut self, options: &OpenOptions) -> Self {
        (self.0.encoding, self.0.keep_lines) = (options.encoding.clone(), options.keep_lines);
        (self.0.no_book_styles, self.0.whole_page) = (!options.book_styles, options.whole_page);
        self
    }

    pub(crate) fn is_like(&self, document: &Document) -> bool {
        self.0.fingerprint.likeness(&Fingerprint::of(document)) > 0.5
    }
}
