//! Making a glyph's raster: from its outline, or from a bitmap that its font or the host gives.

use ab_glyph_rasterizer::Rasterizer;
use kurbo::{Affine, PathEl, Point};
use tiny_skia::PathSegment;

use super::raster::{FAKE_BOLD_EM, Raster};
use super::{Color, Frame, cache::GenerationalCache, flatten, gamma::Gamma, ration::Ration};
use crate::layout::{FaceId, Fonts, GlyphSource, Outline};
use crate::platform::READS_VARIATIONS;

const MASTER_BUDGET: usize = 16 << 20;
const OUTLINE_BUDGET: usize = 4 << 20;
/// Bitmap glyphs are drawn no larger.
const MAX_BITMAP_PX: f32 = 1024.0;
/// Shapes between a face's default and an end of its optical axis.
pub(super) const OPTICAL_STEPS: f32 = 16.0;

/// What a bitmap glyph's raster is made from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Origin {
    /// It is drawn at its own size.
    Exact,
    /// It is shrunk from the next power of two.
    Master,
    /// It is scaled from whatever size the host last drew.
    StandIn,
}

/// A size and a position within a pixel, in quarters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Placement {
    pub size_bits: u32,
    pub quarters: (u8, u8),
    /// In [`OPTICAL_STEPS`].
    pub optical: i8,
    pub origin: Origin,
    pub gamma: Gamma,
}

impl Placement {
    fn size(self) -> f32 {
        f32::from_bits(self.size_bits)
    }

    fn shift(self) -> (f32, f32) {
        (f32::from(self.quarters.0) / 4.0, f32::from(self.quarters.1) / 4.0)
    }
}

fn master_size(size: f32) -> u32 {
    (size.min(MAX_BITMAP_PX).ceil() as u32).next_power_of_two()
}

pub(super) struct RasterMaker {
    /// Also by the end of the optical axis.
    outlines: GenerationalCache<(FaceId, u16, i8), Option<Outline>>,
    /// Bitmap glyphs at a power of two, to shrink from while sizes change.
    masters: GenerationalCache<(GlyphSource, u32), Option<Raster>>,
    /// The host's last picture of each glyph, and its size.
    latest: GenerationalCache<GlyphSource, (f32, Raster)>,
    pub ration: Ration,
    pub rasterizer: Rasterizer,
}

impl Default for RasterMaker {
    fn default() -> Self {
        Self {
            outlines: GenerationalCache::new(OUTLINE_BUDGET, |outline| {
                outline.as_ref().map_or(0, |outline| size_of_val(outline.path.points()))
            }),
            masters: GenerationalCache::new(MASTER_BUDGET, |master| {
                master.as_ref().map_or(0, Raster::bytes)
            }),
            latest: GenerationalCache::new(MASTER_BUDGET, |(_, raster)| raster.bytes()),
            ration: Ration::default(),
            rasterizer: Rasterizer::new(0, 0),
        }
    }
}

impl std::fmt::Debug for RasterMaker {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("RasterMaker").finish_non_exhaustive()
    }
}

impl RasterMaker {
    /// `optical` counts in [`OPTICAL_STEPS`].
    pub fn outline(
        &mut self,
        fonts: &Fonts,
        face: FaceId,
        glyph: u16,
        optical: i8,
    ) -> Option<Outline> {
        let mut at = |end: i8| {
            self.outlines
                .get_or_make((face, glyph, end), || fonts.outline(face, glyph, end))
                .clone()
        };
        let usual = at(0)?;
        let end = (READS_VARIATIONS && optical != 0).then(|| at(optical.signum())).flatten();
        end.and_then(|end| usual.toward(&end, f32::from(optical.abs()) / OPTICAL_STEPS))
            .or(Some(usual))
    }

    pub fn has_master(&self, source: &GlyphSource, size: f32) -> bool {
        self.masters.peek(&(source.clone(), master_size(size))).is_some()
    }

    pub fn has_stand_in(&self, source: &GlyphSource, size: f32) -> bool {
        self.latest.peek(source).is_some_and(|(own, _)| *own <= 2.0 * size)
    }

    pub fn make(&mut self, fonts: &Fonts, source: &GlyphSource, placement: Placement) -> Raster {
        if fonts.has_bitmap(source)
            && let Some(raster) = self.make_bitmap(fonts, source, placement)
        {
            return raster.gamma_corrected(placement.gamma);
        }
        let &GlyphSource::Font { face, glyph } = source else { return Raster::EMPTY };
        match self.outline(fonts, face, glyph, placement.optical) {
            Some(outline) => Raster::of_outline(
                &outline,
                placement.size(),
                placement.shift(),
                placement.gamma,
                &mut self.rasterizer,
            ),
            None => Raster::EMPTY,
        }
    }

    fn make_bitmap(
        &mut self,
        fonts: &Fonts,
        source: &GlyphSource,
        placement: Placement,
    ) -> Option<Raster> {
        let (size, shift) = (placement.size().min(MAX_BITMAP_PX), placement.shift());
        if placement.origin == Origin::StandIn {
            return self.latest.peek(source).map(|(own, raster)| raster.scaled(size / own, shift));
        }
        let mut draw = |size: f32, shift_x: f32| {
            let is_hosts = matches!(source, GlyphSource::Host(_));
            let raster = Raster::of_bitmap(&fonts.bitmap(source, size, shift_x)?, is_hosts);
            if is_hosts {
                self.ration.spend(size);
                self.latest.replace(source.clone(), (size, raster.clone()));
            }
            Some(raster)
        };
        if placement.origin == Origin::Exact {
            return draw(size, shift.0);
        }
        let master_size = master_size(size);
        let master = self
            .masters
            .get_or_make((source.clone(), master_size), || draw(master_size as f32, 0.0));
        Some(master.as_ref()?.scaled(size / master_size as f32, shift))
    }

    /// Fills a glyph's outline straight into the frame.
    pub fn draw_large(
        &mut self,
        frame: &mut Frame,
        fonts: &Fonts,
        (source, optical): (&GlyphSource, i8),
        to_device: Affine,
        color: Color,
    ) {
        let &GlyphSource::Font { face, glyph } = source else { return };
        let outline = self.outline(fonts, face, glyph, optical);
        let Some(Outline { path, fakes_bold }) = outline else { return };
        let path = elements_of(&path);
        for smear in [0.0, f64::from(FAKE_BOLD_EM)].into_iter().take(1 + usize::from(fakes_bold)) {
            let to_device = to_device.pre_translate((smear, 0.0).into());
            frame.fill_path(&flatten::filled(&path, to_device, frame.bounds()), color);
        }
    }
}

fn elements_of(path: &tiny_skia::Path) -> Vec<PathEl> {
    let point = |at: tiny_skia::Point| Point::new(at.x.into(), at.y.into());
    let elements = path.segments().map(|segment| match segment {
        PathSegment::MoveTo(to) => PathEl::MoveTo(point(to)),
        PathSegment::LineTo(to) => PathEl::LineTo(point(to)),
        PathSegment::QuadTo(a, to) => PathEl::QuadTo(point(a), point(to)),
        PathSegment::CubicTo(a, b, to) => PathEl::CurveTo(point(a), point(b), point(to)),
        PathSegment::Close => PathEl::ClosePath,
    });
    elements.collect()
}
