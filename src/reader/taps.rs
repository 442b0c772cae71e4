//! What a tap or a click means, by what it lands on.

use kurbo::Point;

use super::{Reader, Request};
use crate::Link;
use crate::input::{Pointer, PointerKind};

const SLIDING_PX: f64 = 2.0;

#[derive(Debug, Clone, Copy)]
enum Target {
    /// This and the next two have an offset in the thing.
    Link(usize),
    Highlight(usize),
    Figure(usize),
    /// Of a page.
    Side {
        is_onward: bool,
    },
}

impl Reader {
    fn target_at(&mut self, point: Point) -> Option<Target> {
        let side = self.side_at(point.x).map(|is_onward| Target::Side { is_onward });
        // Nobody aims at a word that is sliding by.
        if self.view.pages().slide.abs() > SLIDING_PX {
            return side;
        }
        let visible = self.view.visible();
        if let Some(offset) = visible.link_at(point, self.document()) {
            return Some(Target::Link(offset));
        }
        let marked = visible.offset_at(point).filter(|&at| self.marks.is_highlighted(at));
        marked.map(Target::Highlight).or(side).or_else(|| self.figure_at(point).map(Target::Figure))
    }

    pub(crate) fn link_at(&mut self, x: f64, y: f64) -> Option<Link> {
        if self.sheet.is_some() {
            return self.sheet_link_at(Point::new(x, y));
        }
        let offset = self.view.visible().link_at(Point::new(x, y), self.document())?;
        self.document().link_at(offset).cloned()
    }

    /// Whether the reader acts on a tap there even if the host selects text and follows links.
    pub(crate) fn takes_tap(&mut self, x: f64, y: f64) -> bool {
        self.sheet.is_some()
            || !matches!(self.target_at(Point::new(x, y)), None | Some(Target::Link(_)))
    }

    /// A click that `ends_selection` turns no page.
    pub(super) fn tap(&mut self, pointer: Pointer, ends_selection: bool) {
        let selectable = self.options().selectable;
        match self.target_at(pointer.position()) {
            Some(Target::Link(offset)) if selectable => _ = self.follow_link(offset),
            Some(Target::Link(_)) => {}
            Some(Target::Highlight(offset)) => self.marks.tapped = Some(offset),
            Some(Target::Side { .. }) if ends_selection || self.marks.has_emphasis() => {}
            Some(Target::Side { is_onward }) => self.tap_side(pointer, is_onward),
            other => {
                if let Some(Target::Figure(offset)) = other {
                    self.tapped_figure = Some(offset);
                }
                if selectable && pointer.kind != PointerKind::Mouse {
                    self.set_request(Request::ToggleControls);
                }
            }
        }
    }
}
