//! Finding text, a little on each frame.

use std::{ops::Range, task::Poll};

use serde::Serialize;

use super::Reader;
use crate::document::Search;

/// How much text is searched at a keystroke, and on each frame after it.
const BYTES_AT_A_TIME: usize = 2 << 20;

/// How a search stands.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Matches {
    /// Which of them is selected, from 1.
    pub current: Option<usize>,
    /// How many have been found.
    pub total: usize,
    /// Whether the whole text has been searched.
    pub complete: bool,
}

#[derive(Debug)]
pub(super) struct Find {
    search: Search,
    /// From where the next match is being looked for, and whether backwards.
    seeking: Option<(usize, bool)>,
    current: Option<Range<usize>>,
}

impl Find {
    pub fn is_busy(&self) -> bool {
        self.seeking.is_some() || !self.search.is_counted()
    }
}

impl Reader {
    /// Highlights every match of `query`, and selects the first from the reading position on.
    /// Case, accents, kinds of quote and line ends make no difference. A long text is searched
    /// over the next frames. An empty query ends the search, and leaves the selection.
    pub fn find(&mut self, query: &str) {
        let search = Search::new(query, self.document());
        let earlier = self.find.take().map(|find| find.current);
        self.page.invalidate();
        let Some(search) = search else { return };
        if earlier.is_none() {
            self.remember_place();
        }
        let from = self.shown_match(earlier.flatten()).unwrap_or_else(|| self.offset());
        self.find = Some(Find { search, seeking: Some((from, false)), current: None });
        self.seek();
    }

    /// Selects the next match, going round from the end to the start.
    pub fn find_next(&mut self) {
        self.find_onward(false);
    }

    /// Selects the match before.
    pub fn find_previous(&mut self) {
        self.find_onward(true);
    }

    /// `None` when there is no search.
    pub fn matches(&mut self) -> Option<Matches> {
        let (find, document) = (self.find.as_mut()?, self.page.layout.document());
        let before = find
            .current
            .as_ref()
            .and_then(|current| find.search.count_before(current.start, document));
        Some(Matches {
            current: before.map(|before| before + 1),
            total: find.search.total(),
            complete: find.search.is_counted(),
        })
    }

    #[cfg(feature = "wasm-reader")]
    pub(crate) fn is_searching(&self) -> bool {
        self.find.as_ref().is_some_and(Find::is_busy)
    }

    /// Where `found` starts, unless the user has scrolled away from it.
    fn shown_match(&mut self, found: Option<Range<usize>>) -> Option<usize> {
        let view = self.page.view();
        let shown = view.lines.first()?.line().range.start..=view.lines.last()?.line().range.end;
        found.map(|found| found.start).filter(|start| shown.contains(start))
    }

    fn find_onward(&mut self, backwards: bool) {
        let Some(current) = self.find.as_ref().map(|find| find.current.clone()) else { return };
        let from = self
            .shown_match(current)
            .map_or_else(|| self.offset(), |start| start + usize::from(!backwards));
        self.find.iter_mut().for_each(|find| find.seeking = Some((from, backwards)));
        self.seek();
    }

    /// Returns whether there was anything to seek.
    fn seek(&mut self) -> bool {
        let Some(find) = &mut self.find else { return false };
        let Some((from, backwards)) = find.seeking else { return false };
        if let Poll::Ready(found) =
            find.search.next(from, backwards, BYTES_AT_A_TIME, self.page.layout.document())
        {
            (find.seeking, find.current) = (None, found.clone());
            self.select(found.clone());
            found.into_iter().for_each(|found| self.reveal(found.start));
        }
        true
    }

    pub(super) fn search_on(&mut self) {
        if !self.find.as_ref().is_some_and(Find::is_busy) {
            return;
        }
        if let (false, Some(find)) = (self.seek(), &mut self.find) {
            find.search.count_more(BYTES_AT_A_TIME, self.page.layout.document());
        }
        // A host shows the count, so this is a change.
        self.page.invalidate();
    }

    pub(super) fn matches_within(&mut self, range: Range<usize>) -> Vec<Range<usize>> {
        self.find
            .as_mut()
            .map_or(Vec::new(), |find| find.search.within(range, self.page.layout.document()))
    }

    pub(super) fn current_match(&self) -> Option<&Range<usize>> {
        self.find.as_ref()?.current.as_ref()
    }
}
