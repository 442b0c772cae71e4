//! Collecting a glyph's outline as its font gives it.

use tiny_skia::{Path, PathBuilder};

use crate::platform::OutlinePen;

/// Turns font units into em, with y down.
pub(super) struct Pen {
    path: PathBuilder,
    scale: f32,
    slant: f32,
}

impl Pen {
    pub fn new(scale: f32, slant: f32) -> Self {
        Self { path: PathBuilder::new(), scale, slant }
    }

    pub fn finish(self) -> Option<Path> {
        self.path.finish()
    }

    fn to_em(&self, x: f32, y: f32) -> (f32, f32) {
        ((x + y * self.slant) * self.scale, -y * self.scale)
    }
}

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.to_em(x, y);
        self.path.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.to_em(x, y);
        self.path.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let ((x1, y1), (x, y)) = (self.to_em(x1, y1), self.to_em(x, y));
        self.path.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let ((x1, y1), (x2, y2), (x, y)) =
            (self.to_em(x1, y1), self.to_em(x2, y2), self.to_em(x, y));
        self.path.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
