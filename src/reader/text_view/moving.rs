//! What moves the anchor: a jump, a scroll, and fingers that pin it.

use super::TextView;
use crate::camera::Scroller;
use crate::reader::flow::{Anchor, Flow, FlowTrack};

impl TextView {
    /// Puts the line of `offset` at a height in the flow.
    pub fn go_to(&mut self, offset: usize, y: f64) {
        let offset = self.document().text().floor_char_boundary(offset);
        self.scroller.stop();
        self.anchor = Anchor { offset, within: self.geometry.projection.reading_point(), y };
        (self.is_focused, self.is_pinned, self.travel) = (y != 0.0, false, 0.0);
        self.pages.open_at(offset);
        if self.geometry.is_paged && std::mem::take(&mut self.is_focused) {
            let anchor = self.anchor;
            self.change_pages(|pager| pager.open_around(anchor));
        }
        self.invalidate();
    }

    /// Runs `action` on the scroller, and returns whether the text moved.
    pub fn scroll(&mut self, action: impl FnOnce(&mut Scroller, &mut FlowTrack)) -> bool {
        let before = (self.anchor, self.scroller.overshoot());
        let flow = Flow { layout: &mut self.layout, geometry: &self.geometry };
        let mut track =
            FlowTrack { flow, anchor: &mut self.anchor, travelled: 0.0, has_leapt: false };
        action(&mut self.scroller, &mut track);
        let FlowTrack { travelled, has_leapt, .. } = track;
        self.travel += travelled * self.scale();
        self.is_focused &= self.anchor == before.0;
        let has_moved = (self.anchor, self.scroller.overshoot()) != before;
        if has_leapt {
            self.travel = self.travel.rem_euclid(1.0);
            self.invalidate();
        } else if has_moved {
            self.note_change();
        }
        has_moved
    }

    /// Holds `anchor` where it is, whatever the ends say.
    pub fn pin(&mut self, anchor: Anchor) {
        let is_same_point = self.is_focused && self.anchor.offset == anchor.offset;
        let travel = if is_same_point { self.anchor.y - anchor.y } else { 0.0 };
        self.travel = (self.travel() + travel * self.scale()).rem_euclid(1.0);
        self.scroller.stop();
        (self.anchor, self.is_focused, self.is_pinned) = (anchor, true, true);
        self.invalidate();
    }

    /// Shows only part of the way that a pinned anchor is past an end.
    pub fn resist_ends(&mut self) {
        if self.geometry.is_paged {
            return;
        }
        let excess = self.correction();
        self.scroller.stretch_by(excess);
        self.is_pinned = false;
    }

    /// Lets go of the anchor. The text springs back if it is past an end.
    pub fn unpin(&mut self) {
        if self.held_wrapping.take().is_some() {
            self.reshape(self.geometry.viewport, self.geometry.font_size);
        }
        // Pages catch up with the pinned anchor before it goes, and settle after.
        if self.is_pinned && self.pager().is_some() {
            (self.is_pinned, self.is_focused) = (false, false);
            self.change_pages(|_| {});
        } else if std::mem::take(&mut self.is_pinned) {
            let excess = self.correction();
            self.scroller.return_from(excess);
            self.invalidate();
        }
    }
}
