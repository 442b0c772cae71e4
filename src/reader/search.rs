//! Finding text, a little on each frame.

use std::{ops::Range, task::Poll};

use serde::Serialize;

use super::text_view::TextView;
use crate::{Document, document::Search};

/// How much text is searched at a keystroke, and on each frame after it.
const BYTES_AT_A_TIME: usize = 2 << 20;

/// How a search stands.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Matches {
    /// Which of them is selected, from 1.
    pub current: Option<usize>,
    /// How many have been found.
    pub total: usize,
    /// Whether the whole text has been searched.
    pub complete: bool,
}

/// A search under way, and its current match.
#[derive(Debug)]
pub(super) struct Finder {
    search: Search,
    /// From where the next match is being looked for, and whether backwards.
    seeking: Option<(usize, bool)>,
    current: Option<Range<usize>>,
}

impl Finder {
    /// Seeks from the match of the `earlier` search, so that typing on stays with it.
    pub fn new(search: Search, earlier: Option<Self>, view: &mut TextView) -> Self {
        let from = earlier.and_then(|earlier| earlier.visible_match(view));
        let seeking = Some((from.unwrap_or_else(|| view.offset()), false));
        Self { search, seeking, current: None }
    }

    pub fn seek_next(&mut self, view: &mut TextView, backwards: bool) {
        let from = self.visible_match(view).map(|start| start + usize::from(!backwards));
        self.seeking = Some((from.unwrap_or_else(|| view.offset()), backwards));
    }

    /// Where the current match starts, unless the user has scrolled away from it.
    fn visible_match(&self, view: &mut TextView) -> Option<usize> {
        let (visible, start) = (view.visible().range()?, self.current.as_ref()?.start);
        (visible.start..=visible.end).contains(&start).then_some(start)
    }

    pub fn is_busy(&self) -> bool {
        self.seeking.is_some() || !self.search.is_counted()
    }

    /// Seeks or counts a little further. Returns whether a seek has ended, with a match or none.
    pub fn advance(&mut self, document: &Document) -> bool {
        let Some((from, backwards)) = self.seeking else {
            self.search.count_more(BYTES_AT_A_TIME, document);
            return false;
        };
        if let Poll::Ready(found) = self.search.next(from, backwards, BYTES_AT_A_TIME, document) {
            (self.seeking, self.current) = (None, found);
        }
        self.seeking.is_none()
    }

    pub fn current(&self) -> Option<Range<usize>> {
        self.current.clone()
    }

    pub fn matches(&mut self, document: &Document) -> Matches {
        let before =
            self.current().and_then(|found| self.search.count_before(found.start, document));
        Matches {
            current: before.map(|before| before + 1),
            total: self.search.total(),
            complete: self.search.is_counted(),
        }
    }

    pub fn within(&mut self, range: Range<usize>, document: &Document) -> Vec<Range<usize>> {
        self.search.within(range, document)
    }
}
