//! What a canvas holds, as its camera's content.

use kurbo::Rect;

use super::{Canvas, scene::ROOT};

impl Canvas {
    /// The scene and the tiles. It is endless along an axis where neither has a length.
    fn own_content(&self) -> Option<Rect> {
        let scene = self.scene.node(ROOT).own_extent().and_then(|extent| extent.placed());
        let tiles = self.options.tiles.unwrap_or_default();
        let span = |items: Option<(f64, f64)>, tiles: Option<f64>| match (items, tiles) {
            (Some((from, to)), Some(length)) => Some((from.min(0.0), to.max(length))),
            (items, tiles) => items.or(tiles.map(|length| (0.0, length))),
        };
        let across = span(scene.map(|rect| (rect.x0, rect.x1)), tiles.width);
        let down = span(scene.map(|rect| (rect.y0, rect.y1)), tiles.height);
        let [(x0, x1), (y0, y1)] =
            [across, down].map(|span| span.unwrap_or((f64::NEG_INFINITY, f64::INFINITY)));
        across.or(down).map(|_| Rect { x0, y0, x1, y1 })
    }

    /// Brings the camera's idea of the scene up to date. It waits for a pressed item to be
    /// dropped, since a view that fitted a dragged item would run away from the pointer.
    pub(super) fn follow_content(&mut self) {
        if self.drag.is_none() {
            self.refresh();
            self.camera.set_scene(self.own_content());
        }
    }
}
