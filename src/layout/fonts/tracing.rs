//! Reading a glyph's outline from its font.

use cosmic_text::skrifa::{FontRef, instance::Location};
use tiny_skia::{Path, PathBuilder};

use reading::OutlinePen;
pub(super) use reading::{can_trace, trace};

#[cfg(not(all(target_arch = "wasm32", feature = "wasm-reader")))]
mod reading {
    pub use cosmic_text::skrifa::outline::OutlinePen;
    use cosmic_text::skrifa::{MetadataProvider, instance::Size, outline::DrawSettings};

    use super::{FontRef, Location, Pen};

    pub fn can_trace(_: &FontRef) -> bool {
        true
    }

    pub(in crate::layout::fonts) fn trace(
        font: &FontRef,
        glyph: u16,
        at: &Location,
        pen: &mut Pen,
    ) -> Option<()> {
        let settings = DrawSettings::unhinted(Size::unscaled(), at);
        font.outline_glyphs().get(glyph.into())?.draw(settings, pen).ok().map(drop)
    }
}

/// Only plain TrueType, which saves 45 KB gzipped. The browser draws CFF and variable fonts.
#[cfg(all(target_arch = "wasm32", feature = "wasm-reader"))]
mod reading {
    use cosmic_text::skrifa::Tag;
    pub use ttf_parser::OutlineBuilder as OutlinePen;
    use ttf_parser::{GlyphId, glyf, head, loca, maxp};

    use super::{FontRef, Location, Pen};

    fn glyphs_of<'a>(font: &FontRef<'a>) -> Option<glyf::Table<'a>> {
        let table = |tag| Some(font.table_data(Tag::new(tag))?.as_bytes());
        let format = head::Table::parse(table(b"head")?)?.index_to_location_format;
        let count = maxp::Table::parse(table(b"maxp")?)?.number_of_glyphs;
        glyf::Table::parse(loca::Table::parse(count, format, table(b"loca")?)?, table(b"glyf")?)
    }

    pub fn can_trace(font: &FontRef) -> bool {
        glyphs_of(font).is_some() && font.table_data(Tag::new(b"gvar")).is_none()
    }

    pub(in crate::layout::fonts) fn trace(
        font: &FontRef,
        glyph: u16,
        _: &Location,
        pen: &mut Pen,
    ) -> Option<()> {
        glyphs_of(font)?.outline(GlyphId(glyph), pen).map(drop)
    }
}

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
