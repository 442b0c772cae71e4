//! A fade at each edge that has more content beyond it.

use kurbo::Rect;

use super::Aids;
use crate::canvas::{TileOptions, scene::ROOT, surface::Surface};

impl Aids<'_> {
    /// The camera's content or bounds, or else what the tiles and the scene cover.
    pub(super) fn content(&self) -> Option<Rect> {
        let given = self.canvas.camera.options().given_content();
        given.map(|content| self.view.closed(content)).or_else(|| {
            let scene = self.canvas.scene.node(ROOT).own_extent().and_then(|own| own.placed());
            let tiles = self.canvas.options.tiles.map(TileOptions::extent);
            scene.into_iter().chain(tiles).reduce(|a, b| a.union(b))
        })
    }

    pub(super) fn draw_fades(&self, surface: &mut dyn Surface) {
        let Some(content) = self.content() else { return };
        let (options, ratio) = (&self.canvas.options, self.world.ratio);
        let content = self.view.rect_to_screen(content).scale_from_origin(ratio);
        let area = self.view.safe_area().scale_from_origin(ratio).round();
        let width = (options.edge_fade * ratio).min(area.size().min_side() / 2.0).round();
        for step in 0..width as u32 {
            let (near, far) = (f64::from(step), f64::from(step + 1));
            let edges = [
                (area.x0 - content.x0, Rect { x0: area.x0 + near, x1: area.x0 + far, ..area }),
                (area.y0 - content.y0, Rect { y0: area.y0 + near, y1: area.y0 + far, ..area }),
                (content.x1 - area.x1, Rect { x0: area.x1 - far, x1: area.x1 - near, ..area }),
                (content.y1 - area.y1, Rect { y0: area.y1 - far, y1: area.y1 - near, ..area }),
            ];
            for (beyond, strip) in edges.into_iter().filter(|(beyond, _)| *beyond > 0.5) {
                // It comes in gradually, as the content leaves the view.
                let strength = (beyond / width).min(1.0) * (1.0 - near / width).powi(2);
                surface.fill_box(strip, options.background.faded(strength));
            }
        }
    }
}
