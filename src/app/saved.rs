//! The stored format of everything that a reader remembers.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};

use super::{Bookmark, Settings, bookmark::Record, fingerprint::Fingerprint};
use crate::{Document, Error, ReaderOptions};

const VERSION: u64 = 1;
const MAX_BOOKMARKS: usize = 1000;
/// Two texts with this share of their lines in common are one text, edited.
const SAME_TEXT_LIKENESS: f64 = 0.6;

/// Settings and bookmarks. It prints as versioned JSON and parses from that; where to keep it
/// is the host's business.
///
/// ```
/// use pinchread::{Bookmark, Document, Reader, SavedState};
///
/// let open = |text: &str| Reader::new(Document::from_text(text), Default::default(), Default::default());
/// let mut reader = open("Call me Ishmael.")?;
/// reader.set_font_size(30.0)?;
/// let mut state = SavedState::default();
/// state.remember(Bookmark::new(&mut reader, "whale.txt"));
///
/// let state: SavedState = state.to_string().parse()?;
/// let mut reader = open("Call me Ishmael.")?;
/// state.bookmark_for(reader.document(), "renamed.txt").unwrap().restore(&mut reader);
/// assert_eq!(reader.font_size(), 30.0);
/// # Ok::<(), pinchread::Error>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq)]
pub struct SavedState {
    /// For every document.
    pub settings: Settings,
    bookmarks: Vec<Bookmark>,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    version: u64,
    settings: Settings,
    bookmarks: Vec<Record>,
}

impl SavedState {
    /// The latest first.
    pub fn bookmarks(&self) -> &[Bookmark] {
        &self.bookmarks
    }

    /// Replaces the bookmark for the same text, and that for the same name.
    pub fn remember(&mut self, bookmark: Bookmark) {
        let Record { name, fingerprint, .. } = &bookmark.0;
        let is_replaced = |old: &Record| {
            old.fingerprint == *fingerprint
                || (old.name == *name
                    && !name.is_empty()
                    && old.fingerprint.likeness(fingerprint) > 0.0)
        };
        self.bookmarks.retain(|old| !is_replaced(&old.0));
        // Another text had this name. It may have been renamed, so it keeps its place.
        self.bookmarks
            .iter_mut()
            .filter(|old| old.0.name == *name)
            .for_each(|old| old.0.name.clear());
        self.bookmarks.insert(0, bookmark);
        self.bookmarks.truncate(MAX_BOOKMARKS);
    }

    /// The bookmark for `document`, also if it has been renamed or edited a little.
    pub fn bookmark_for(&self, document: &Document, name: &str) -> Option<&Bookmark> {
        let own = Fingerprint::of(document.text());
        let likeness = |bookmark: &Bookmark| bookmark.0.fingerprint.likeness(&own);
        let is_edited =
            |bookmark: &Bookmark| likeness(bookmark) >= 0.3 || bookmark.find_in(document).is_some();
        let all = || self.bookmarks.iter();
        all()
            .find(|bookmark| bookmark.0.fingerprint == own)
            .or_else(|| {
                all().find(|bookmark| {
                    !name.is_empty() && bookmark.name() == name && is_edited(bookmark)
                })
            })
            .or_else(|| all().find(|bookmark| likeness(bookmark) >= SAME_TEXT_LIKENESS))
    }
}

impl FromStr for SavedState {
    type Err = Error;

    /// Refuses what is damaged, and what a later release wrote. Do not overwrite either.
    fn from_str(text: &str) -> Result<Self, Error> {
        let damaged = |cause: &dyn fmt::Display| {
            Error::invalid("saved state", format!("it is damaged: {cause}"))
        };
        let json: serde_json::Value = serde_json::from_str(text.trim_start_matches('\u{feff}'))
            .map_err(|error| damaged(&error))?;
        match json["version"].as_u64() {
            Some(VERSION) => {}
            Some(newer @ 2..) => {
                return Err(Error::invalid(
                    "saved state",
                    format!("its version, {newer}, is from a newer Pinchread"),
                ));
            }
            _ => return Err(damaged(&"it has no version")),
        }
        let Stored { settings, bookmarks, .. } =
            Stored::deserialize(&json).map_err(|error| damaged(&error))?;
        let mut options = ReaderOptions::default();
        settings.apply(&mut options);
        options.validate().map_err(|error| damaged(&error))?;
        Ok(Self { settings, bookmarks: bookmarks.into_iter().map(Bookmark).collect() })
    }
}

impl fmt::Display for SavedState {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bookmarks = self.bookmarks.iter().map(|bookmark| bookmark.0.clone()).collect();
        let stored = Stored { version: VERSION, settings: self.settings.clone(), bookmarks };
        out.write_str(&serde_json::to_string(&stored).map_err(|_| fmt::Error)?)
    }
}
