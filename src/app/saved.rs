//! The settings and the places that a reader remembers.

use super::{Bookmark, Settings, bookmark::Record, fingerprint::Fingerprint};
use super::{options::by_name, stored::Unread};
use crate::Document;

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
    pub(super) bookmarks: Vec<Bookmark>,
    pub(super) unread: Unread,
}

impl SavedState {
    /// The latest first.
    pub fn bookmarks(&self) -> &[Bookmark] {
        &self.bookmarks
    }

    /// Replaces the bookmark for the same text, and that for the same name.
    pub fn remember(&mut self, mut bookmark: Bookmark) {
        let Record { name, fingerprint, .. } = &bookmark.0;
        let is_edited = |old: &Record| {
            !name.is_empty() && old.name == *name && old.fingerprint.likeness(fingerprint) > 0.0
        };
        let mut unread = bookmark.0.unread.clone();
        self.bookmarks.retain(|Bookmark(old)| {
            let is_replaced = old.fingerprint.is_same(fingerprint) || is_edited(old);
            if is_replaced && !old.unread.is_empty() {
                let own = by_name(&bookmark.0);
                unread
                    .extend(old.unread.clone().into_iter().filter(|old| !own.contains_key(&old.0)));
            }
            !is_replaced
        });
        // Another text had this name. It may have been renamed, so it keeps its place.
        let namesakes = self.bookmarks.iter_mut().filter(|old| old.0.name == *name);
        namesakes.for_each(|old| old.0.name.clear());
        bookmark.0.unread = unread;
        self.bookmarks.insert(0, bookmark);
        self.bookmarks.truncate(MAX_BOOKMARKS);
    }

    /// Takes over the bookmarks of a later state, and the settings that it has set.
    pub(crate) fn merge(&mut self, update: &Self) {
        self.settings.merge(&update.settings);
        update.bookmarks.iter().rev().for_each(|bookmark| self.remember(bookmark.clone()));
    }

    /// The bookmark for `document`, also if it has been renamed or edited a little.
    pub fn bookmark_for(&self, document: &Document, name: &str) -> Option<&Bookmark> {
        let own = Fingerprint::of(document);
        let likeness = |bookmark: &Bookmark| bookmark.0.fingerprint.likeness(&own);
        // One picture book's text is much like another's.
        let is_told_by_text = |bookmark: &Bookmark| {
            own.pictures().is_empty() || bookmark.0.fingerprint.pictures().is_empty()
        };
        let is_edited = |bookmark: &Bookmark| {
            // Ruby, for one, is in nearly every line that the first release read.
            let least = if bookmark.0.fingerprint.is_from_first_release() { 0.1 } else { 0.3 };
            likeness(bookmark) >= least
                || (is_told_by_text(bookmark) && bookmark.find_in(document).is_some())
        };
        let is_named = |bookmark: &Bookmark| !name.is_empty() && bookmark.name() == name;
        let is_renamed = |bookmark: &Bookmark| {
            likeness(bookmark) >= SAME_TEXT_LIKENESS
                && (own.pictures().is_empty() || !is_told_by_text(bookmark))
        };
        let all = || self.bookmarks.iter();
        (all().find(|bookmark| bookmark.0.fingerprint.is_same(&own)))
            .or_else(|| all().find(|bookmark| is_named(bookmark) && is_edited(bookmark)))
            .or_else(|| all().find(|bookmark| is_renamed(bookmark)))
            .or_else(|| {
                all().find(|bookmark| likeness(bookmark) > 0.1 && bookmark.is_reread_as(document))
            })
    }
}
