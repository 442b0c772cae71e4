//! What another view of the same document borrows, so that there is one set of fonts and caches.

use super::{Reader, palette::Palette};
use crate::layout::Layout;
use crate::paint::GlyphPainter;

impl Reader {
    pub(crate) fn lend(&mut self) -> (&mut Layout, &mut GlyphPainter) {
        (&mut self.page.layout, &mut self.glyphs)
    }

    /// Its colours, and a number that changes whenever they, the fonts or the place do.
    pub(crate) fn appearance(&self) -> (Palette, u64) {
        (self.page.palette(), self.page.revision())
    }

    pub(crate) fn ask_host(&mut self, request: super::Request) {
        self.request = Some(request);
    }
}
