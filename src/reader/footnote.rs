//! The footnote that is open.

use std::ops::Range;

use super::Reader;

impl Reader {
    /// The text of the note that is open.
    pub(crate) fn footnote(&self) -> Option<Range<usize>> {
        self.footnote.clone()
    }

    pub(crate) fn close_footnote(&mut self) {
        if self.footnote.take().is_some() {
            self.view.invalidate();
        }
    }
}
