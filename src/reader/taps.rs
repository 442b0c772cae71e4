//! What a tap or a click means, by what it lands on.

use kurbo::Point;

use super::{Reader, Request};
use crate::Link;
use crate::input::{Pointer, PointerKind};

/// Each has an offset in the thing.
#[derive(Debug, Clone, Copy)]
enum Target {
    Link(usize),
    Highlight(usize),
    Figure(usize),
}

impl Reader {
    fn target_at(&mut self, point: Point) -> Option<Target> {
        let visible = self.view.visible();
        if let Some(offset) = visible.link_at(point, self.document()) {
            return Some(Target::Link(offset));
        }
        let marked = visible.offset_at(point).filter(|&at| self.marks.is_highlighted(at));
        marked.map(Target::Highlight).or_else(|| self.figure_at(point).map(Target::Figure))
    }

    pub(crate) fn link_at(&mut self, x: f64, y: f64) -> Option<Link> {
        let offset = self.view.visible().link_at(Point::new(x, y), self.document())?;
        self.document().link_at(offset).cloned()
    }

    /// Whether the reader acts on a tap there even if the host selects text and follows links.
    pub(crate) fn takes_tap(&mut self, x: f64, y: f64) -> bool {
        !matches!(self.target_at(Point::new(x, y)), None | Some(Target::Link(_)))
    }

    pub(super) fn tap(&mut self, pointer: Pointer) {
        let selectable = self.options().selectable;
        match self.target_at(pointer.position()) {
            Some(Target::Link(offset)) if selectable => _ = self.follow_link(offset),
            Some(Target::Link(_)) => {}
            Some(Target::Highlight(offset)) => self.marks.tapped = Some(offset),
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
