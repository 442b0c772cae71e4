//! A face in use, and the pictures of its glyphs.

use std::sync::Arc;

use cosmic_text::skrifa::{FontRef, MetadataProvider, instance::Location};
use cosmic_text::{Attrs, Family, Font, SwashContent, fontdb::Weight};

use super::pen::Pen;
use crate::document::GlyphOutline;
use crate::platform::{color_glyph, read_outline, reads_outlines};

/// The slant given to a face that has no italic.
const FAKE_SLANT: f32 = 0.2;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct FaceId(pub(super) u32);

impl FaceId {
    /// The glyphs that the document carries.
    pub(super) const FORMULAS: Self = Self(u32::MAX);
}

/// Characters that shape their neighbours or do nothing, and need no glyph.
pub(crate) fn is_invisible(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{180b}'..='\u{180f}' | '\u{200b}'..='\u{200f}'
            | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}'
            | '\u{e0000}'..='\u{e0fff}')
}

/// A glyph's shape in em, with y down and the pen at the origin.
#[derive(Debug, Clone)]
pub(crate) struct Outline {
    pub path: tiny_skia::Path,
    /// Whether to thicken it, because the face has no bold.
    pub fakes_bold: bool,
}

impl Outline {
    pub(super) fn of_formula(glyph: &GlyphOutline) -> Option<Self> {
        let mut path = tiny_skia::PathBuilder::new();
        for (&[x, y], curves) in glyph.contours.iter().filter_map(|contour| contour.split_first()) {
            path.move_to(x, y);
            curves.as_chunks().0.iter().for_each(|&[[x1, y1], [x, y]]| path.quad_to(x1, y1, x, y));
            path.close();
        }
        Some(Self { path: path.finish()?, fakes_bold: false })
    }
}

/// Straight-alpha RGBA pixels, placed relative to the pen with y down.
#[derive(Debug, Clone)]
pub(crate) struct Bitmap {
    pub left: i32,
    pub top: i32,
    pub width: usize,
    pub rgba: Vec<u8>,
}

impl Bitmap {
    /// `None` if it is empty, or `rgba` is not of that size.
    pub fn new(
        (left, top): (i32, i32),
        (width, height): (u32, u32),
        rgba: Vec<u8>,
    ) -> Option<Self> {
        let is_whole = u64::from(width) * u64::from(height) == rgba.len() as u64 / 4;
        (is_whole && !rgba.is_empty()).then_some(Self { left, top, width: width as usize, rgba })
    }
}

#[derive(Debug)]
pub(super) struct Face {
    font: Arc<Font>,
    index: u32,
    /// The made-up family that selects exactly this face in cosmic-text.
    handle: String,
    weight: Weight,
    location: Location,
    fakes_italic: bool,
    pub fakes_bold: bool,
    pub has_color: bool,
}

impl Face {
    /// `own_weight` is the file's; `weight` is the one asked for.
    pub fn new(
        font: Arc<Font>,
        index: u32,
        handle: String,
        (own_weight, weight): (Weight, Weight),
        fakes_italic: bool,
    ) -> Option<Self> {
        let tables = FontRef::from_index(font.data(), index).ok()?;
        let axes = tables.axes();
        let location = axes.location([("wght", f32::from(weight.0))]);
        let is_variable = axes.iter().any(|axis| axis.tag() == *b"wght");
        let fakes_bold = weight >= Weight::BOLD && own_weight < Weight::SEMIBOLD && !is_variable;
        let has_table =
            |tag: &[u8; 4]| tables.table_data(cosmic_text::skrifa::Tag::new(tag)).is_some();
        let has_color = [b"COLR", b"CBDT", b"sbix"].into_iter().any(has_table);
        let is_usable = font.metrics().units_per_em > 0 && reads_outlines(&tables);
        is_usable.then_some(Self {
            font,
            index,
            handle,
            weight,
            location,
            fakes_italic,
            fakes_bold,
            has_color,
        })
    }

    pub fn attrs(&self) -> Attrs<'_> {
        Attrs::new().family(Family::Name(&self.handle)).weight(self.weight)
    }

    pub fn shaper_id(&self) -> cosmic_text::fontdb::ID {
        self.font.id()
    }

    /// Whether `character` leaves a mark. A font can claim one that comes out blank.
    pub fn draws(&self, character: char) -> bool {
        let glyph = self.font.as_swash().charmap().map(character);
        glyph != 0 && (self.color_bitmap(glyph, 16.0).is_some() || self.outline(glyph).is_some())
    }

    pub fn outline(&self, glyph: u16) -> Option<Outline> {
        let tables = FontRef::from_index(self.font.data(), self.index).ok()?;
        let mut pen = Pen::default();
        read_outline(&tables, glyph, &self.location, &mut pen)?;
        let scale = 1.0 / f32::from(self.font.metrics().units_per_em);
        let slant = if self.fakes_italic { FAKE_SLANT } else { 0.0 };
        let to_em = tiny_skia::Transform::from_row(scale, 0.0, slant * scale, -scale, 0.0, 0.0);
        Some(Outline { path: pen.0.finish()?.transform(to_em)?, fakes_bold: self.fakes_bold })
    }

    pub fn color_bitmap(&self, glyph: u16, size_px: f32) -> Option<Bitmap> {
        let tables =
            self.has_color.then(|| FontRef::from_index(self.font.data(), self.index))?.ok()?;
        let image = color_glyph(&tables, self.font.as_swash(), glyph, &self.location, size_px)?;
        let place = image.placement;
        let has_ink =
            image.content == SwashContent::Color && image.data.chunks(4).any(|pixel| pixel[3] > 0);
        has_ink.then(|| {
            Bitmap::new((place.left, -place.top), (place.width, place.height), image.data)
        })?
    }
}
