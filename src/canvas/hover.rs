//! The items under the mouse, and the cursor that they ask for.

use cursor_icon::CursorIcon;

use super::{Canvas, CanvasEvent, ItemId};
use crate::camera::Cursor;
use crate::input::{Button, Pointer};

#[derive(Debug, Default)]
pub(super) struct Hover {
    /// Where the mouse last was.
    mouse: Pointer,
    is_inside: bool,
    /// The top-most item there, then its ancestors.
    items: Vec<ItemId>,
}

impl Canvas {
    /// The cursor to show: that of the item under the mouse or of its nearest ancestor that has
    /// one, or else the camera's.
    pub fn cursor(&self) -> CursorIcon {
        let own = self.hover.items.iter().find_map(|&item| self.scene.get(item)?.cursor);
        match (self.camera.cursor(), own) {
            (Cursor::Grabbing, _) => CursorIcon::Grabbing,
            (_, Some(own)) => own,
            (Cursor::Grab, _) => CursorIcon::Grab,
            (Cursor::ZoomIn, _) => CursorIcon::ZoomIn,
            (Cursor::ZoomOut, _) => CursorIcon::ZoomOut,
            (Cursor::Default, _) => CursorIcon::Default,
        }
    }

    /// With `None`, the mouse has left.
    pub(super) fn hover_at(&mut self, mouse: Option<Pointer>) {
        self.hover.is_inside = mouse.is_some();
        self.hover.mouse =
            mouse.map_or(self.hover.mouse, |own| Pointer { button: Button::Left, ..own });
        self.update_hover();
    }

    /// Reports the items that have left the mouse and come under it, whichever of them moved.
    pub(super) fn update_hover(&mut self) {
        let Hover { mouse, is_inside, .. } = self.hover;
        // A dragged item keeps the mouse, even when it goes under another.
        if self.drag.is_some_and(|drag| drag.is_by(mouse)) {
            return;
        }
        let is_over_scene = is_inside
            && self.camera.view().viewport().rect().contains(mouse.position())
            && !self.camera.is_over_scrollbar();
        let hit = is_over_scene.then(|| self.item_under(mouse)).flatten();
        let now: Vec<ItemId> =
            hit.into_iter().flat_map(|hit| [hit.item].into_iter().chain(hit.ancestors)).collect();
        let before = std::mem::take(&mut self.hover.items);
        for &item in before.iter().filter(|item| !now.contains(item)) {
            self.report(CanvasEvent::Leave(self.item_event(item, mouse)));
        }
        for &item in now.iter().rev().filter(|item| !before.contains(item)) {
            self.report(CanvasEvent::Enter(self.item_event(item, mouse)));
        }
        self.hover.items = now;
    }
}
