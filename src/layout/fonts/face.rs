//! A face in use, and the pictures of its glyphs.

use std::sync::Arc;

use cosmic_text::skrifa::{FontRef, MetadataProvider, instance::Location};
use cosmic_text::{Attrs, Family, FeatureTag, Font, FontFeatures, SwashContent, fontdb::Weight};
use rustc_hash::FxHashMap;

use super::optical::{OpticalAxis, OpticalEnds};
use super::{bundled::X_HEIGHT_EM, pen::Pen};
use crate::document::GlyphOutline;
use crate::platform::{READS_VARIATIONS, color_glyph, read_outline, reads_outlines};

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
    /// The shape that is `share` of the way to `other`, if that has the same segments.
    pub fn toward(&self, other: &Self, share: f32) -> Option<Self> {
        use tiny_skia::PathSegment::*;
        let mix = |a: tiny_skia::Point, b: tiny_skia::Point| {
            (a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share)
        };
        let mut path =
            tiny_skia::PathBuilder::with_capacity(self.path.len(), self.path.points().len());
        for pair in self.path.segments().zip(other.path.segments()) {
            match pair {
                (MoveTo(a), MoveTo(b)) => path.move_to(mix(a, b).0, mix(a, b).1),
                (LineTo(a), LineTo(b)) => path.line_to(mix(a, b).0, mix(a, b).1),
                (QuadTo(a1, a2), QuadTo(b1, b2)) => {
                    let ((x1, y1), (x, y)) = (mix(a1, b1), mix(a2, b2));
                    path.quad_to(x1, y1, x, y);
                }
                (CubicTo(a1, a2, a3), CubicTo(b1, b2, b3)) => {
                    let ((x1, y1), (x2, y2), (x, y)) = (mix(a1, b1), mix(a2, b2), mix(a3, b3));
                    path.cubic_to(x1, y1, x2, y2, x, y);
                }
                (Close, Close) => path.close(),
                _ => return None,
            }
        }
        Some(Self { path: path.finish()?, ..*self })
    }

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
    optical: Option<(OpticalEnds, FxHashMap<u16, [f32; 2]>)>,
    features: FontFeatures,
    /// Of its glyphs and their advances.
    pub enlargement: f32,
    pub has_small_caps: bool,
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
        let optical =
            OpticalEnds::of(&tables, weight.0.into()).map(|ends| (ends, FxHashMap::default()));
        is_usable.then_some(Self {
            optical,
            features: FontFeatures::new(),
            enlargement: 1.0,
            has_small_caps: false,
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

    /// With the size and the features that it is used with.
    pub fn dressed(mut self, is_bundled: bool, has_small_caps: bool) -> Self {
        let metrics = self.font.metrics();
        if is_bundled && metrics.is_monospace {
            // Those would show `!=` as `≠`.
            self.features.disable(FeatureTag::CONTEXTUAL_ALTERNATES);
        } else if let Some(x_height) = metrics.x_height.filter(|own| is_bundled && *own > 0.0) {
            self.enlargement = X_HEIGHT_EM * f32::from(metrics.units_per_em) / x_height;
        }
        if has_small_caps {
            self.features.enable(FeatureTag::SMALL_CAPS);
        }
        Self { has_small_caps, ..self }
    }

    pub fn attrs(&self) -> Attrs<'_> {
        Attrs::new()
            .family(Family::Name(&self.handle))
            .weight(self.weight)
            .font_features(self.features.clone())
    }

    pub fn optical_axis(&self) -> Option<OpticalAxis> {
        self.optical.as_ref().map(|(ends, _)| ends.axis)
    }

    pub fn optical_changes(&mut self, glyph: u16) -> Option<[f32; 2]> {
        let (ends, known) = self.optical.as_mut().filter(|_| READS_VARIATIONS)?;
        Some(*known.entry(glyph).or_insert_with(|| {
            let tables = FontRef::from_index(self.font.data(), self.index);
            tables.map_or([0.0; 2], |tables| ends.advance_changes(&tables, &self.location, glyph))
        }))
    }

    pub fn glyph_of(&self, character: char) -> u16 {
        self.font.as_swash().charmap().map(character)
    }

    pub fn shaper_id(&self) -> cosmic_text::fontdb::ID {
        self.font.id()
    }

    /// Whether `character` leaves a mark. A font can claim one that comes out blank.
    pub fn draws(&self, character: char) -> bool {
        let glyph = self.glyph_of(character);
        glyph != 0 && (self.color_bitmap(glyph, 16.0).is_some() || self.outline(glyph, 0).is_some())
    }

    pub fn outline(&self, glyph: u16, optical_end: i8) -> Option<Outline> {
        let tables = FontRef::from_index(self.font.data(), self.index).ok()?;
        let mut pen = Pen::default();
        let ends = self.optical.as_ref().filter(|_| optical_end != 0);
        let location =
            ends.map_or(&self.location, |(ends, _)| &ends.locations[usize::from(optical_end > 0)]);
        read_outline(&tables, glyph, location, &mut pen)?;
        let scale = self.enlargement / f32::from(self.font.metrics().units_per_em);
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
