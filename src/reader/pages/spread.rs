//! What is shown at once: one page, or two side by side.

use super::breaks::{self, END};
use crate::reader::flow::{Anchor, Flow};

/// Offsets of the starts of lines. With one page, `middle` is `end`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::reader) struct Spread {
    pub start: usize,
    middle: usize,
    pub end: usize,
}

impl Spread {
    pub(super) fn from(flow: &mut Flow, start: usize) -> Self {
        let middle = breaks::end_from(flow, start);
        let end =
            if flow.geometry.has_two_pages() { breaks::end_from(flow, middle) } else { middle };
        Self { start, middle, end }
    }

    pub(super) fn after(self, flow: &mut Flow) -> Option<Self> {
        (self.end != END).then(|| Self::from(flow, self.end))
    }

    pub(super) fn ending_at(flow: &mut Flow, end: usize) -> Option<Self> {
        let middle = breaks::start_before(flow, end)?;
        let before = flow.geometry.has_two_pages().then(|| breaks::start_before(flow, middle));
        Some(match before.flatten() {
            // At the start of the text, the second page is the short one.
            Some(start) => {
                Self { start, middle: breaks::end_from(flow, start).clamp(middle, end), end }
            }
            None => Self { start: middle, middle: end, end },
        })
    }

    /// With `anchor` on that one of its pages, as near to its height as can be.
    pub(super) fn around(flow: &mut Flow, anchor: Anchor, page: usize) -> Self {
        let own = breaks::start_around(flow, anchor);
        if page == 0 {
            return Self::from(flow, own);
        }
        let start = breaks::start_before(flow, own).unwrap_or(own);
        Self { start, middle: own, end: breaks::end_from(flow, own) }
    }

    /// The start and the end of each page. One may be empty.
    pub(super) fn pages(self) -> [(usize, usize); 2] {
        [(self.start, self.middle), (self.middle, self.end)]
    }

    pub fn contains(self, offset: usize) -> bool {
        (self.start..self.end).contains(&offset)
    }
}
