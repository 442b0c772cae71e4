//! The view as pages.

use super::TextView;
use crate::reader::flow::Flow;
use crate::reader::pages::{Pager, Pages};
use crate::reader::visible::VisibleLines;

impl TextView {
    pub fn pages(&self) -> &Pages {
        &self.pages
    }

    /// `None` in a scroll. Use [`Self::change_pages`] for what changes the picture.
    pub fn pager(&mut self) -> Option<Pager<'_>> {
        let flow = Flow { layout: &mut self.layout, geometry: &self.geometry };
        let pinned = self.is_pinned.then_some(self.anchor);
        self.geometry.is_paged.then(|| Pager::new(&mut self.pages, flow, pinned))
    }

    pub fn change_pages<T>(&mut self, change: impl FnOnce(&mut Pager) -> T) -> Option<T> {
        let result = change(&mut self.pager()?);
        self.invalidate();
        if self.options.reduced_motion {
            self.ease_pages(f64::MAX);
        }
        Some(result)
    }

    /// Returns whether they moved.
    pub fn ease_pages(&mut self, elapsed: f64) -> bool {
        let has_moved = self.pages.is_easing() && self.pages.ease(elapsed);
        if has_moved {
            self.invalidate();
        }
        has_moved
    }

    /// A lens distorts only the page that it is on.
    pub(super) fn paged_lines(&mut self) -> Option<VisibleLines> {
        let (lens, fold) = (self.lens, self.geometry.safe_area.center().x);
        let (options, is_alone) = (self.options.clone(), !self.geometry.has_two_pages());
        Some(self.pager()?.lines(&|page, part| {
            if is_alone || (lens.center().x < fold) == (part.center().x < fold) {
                lens.distort(page, &options, part);
            }
        }))
    }
}
