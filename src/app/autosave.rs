//! When to save, and what.

use super::{Bookmark, SavedState, Settings};
use crate::{OpenOptions, Reader};

/// The least time between saves, in milliseconds: at rest, and while the text keeps moving.
const PAUSE_AT_REST: f64 = 100.0;
const PAUSE_IN_MOTION: f64 = 700.0;

#[derive(Debug, Default)]
pub(super) struct Autosave {
    pub is_on: bool,
    /// The settings that have changed since the last save.
    pub changes: Settings,
    /// Whether the place may have.
    pub is_stale: bool,
    /// The open document's path or address, and how it was read.
    name: String,
    options: OpenOptions,
    /// Made at the first save, since that reads the whole text.
    bookmark: Option<Bookmark>,
    saved_at: Option<f64>,
}

impl Autosave {
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn follow(&mut self, name: String, options: OpenOptions) {
        (self.name, self.options, self.bookmark, self.is_stale) = (name, options, None, true);
    }

    pub fn is_waiting(&self) -> bool {
        self.is_on && self.is_stale
    }

    pub fn is_due(&self, time: f64, is_moving: bool) -> bool {
        let pause = if is_moving { PAUSE_IN_MOTION } else { PAUSE_AT_REST };
        self.is_waiting() && self.saved_at.is_none_or(|last| (time - last).abs() >= pause)
    }

    /// What has changed since the last call, if anything has.
    pub fn take_update(
        &mut self,
        reader: &mut Reader,
        pace: Option<f64>,
        time: f64,
    ) -> Option<SavedState> {
        if !self.is_on {
            return None;
        }
        let mut update = SavedState::default();
        (update.settings, self.is_stale) = (std::mem::take(&mut self.changes), false);
        if self.bookmark.as_mut().is_none_or(|bookmark| bookmark.update(reader))
            && !reader.document().text().is_empty()
        {
            let new = || Bookmark::new(reader, &self.name).read_with(&self.options);
            update.remember(self.bookmark.get_or_insert_with(new).clone().with_pace(pace));
        }
        let has_changes = update != SavedState::default();
        self.saved_at = if has_changes { Some(time) } else { self.saved_at };
        has_changes.then_some(update)
    }
}
