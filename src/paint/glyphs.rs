//! Drawing glyphs, from a cache of their rasters.

use ab_glyph_rasterizer::Rasterizer;
use kurbo::{Affine, PathEl, Point};
use tiny_skia::PathSegment;

use super::cache::GenerationalCache;
use super::ladder::{Quality, RasterSizes};
use super::raster::{FAKE_BOLD_EM, Raster};
use super::{Color, Frame, Texture, flatten, gamma::Gamma};
use crate::layout::{FaceId, Fonts, Glyph, GlyphSource, Outline, Style};
use crate::platform::READS_VARIATIONS;

const RASTER_BUDGET: usize = 24 << 20;
const TRANSFORMED_BUDGET: usize = 8 << 20;
const TEXTURE_BUDGET: usize = 16 << 20;
const MASTER_BUDGET: usize = 16 << 20;
const OUTLINE_BUDGET: usize = 4 << 20;
/// Larger outlines are drawn straight into the frame, and not cached.
const MAX_CACHED_PX: f32 = 512.0;
/// Bitmap glyphs are drawn no larger.
const MAX_BITMAP_PX: f32 = 1024.0;
/// Shapes between a face's default and an end of its optical axis.
const OPTICAL_STEPS: f32 = 16.0;

/// Where and how to draw a line's glyphs.
#[derive(Debug, Clone, Copy)]
pub(crate) struct TextPen {
    /// The left end of the baseline.
    pub origin: Point,
    /// Pixels to the em.
    pub size: f64,
    pub quality: Quality,
    /// The line's place on the optical axis, from -1 to 1.
    pub optical: f32,
}

impl TextPen {
    pub fn new(origin: Point, size: f64, quality: Quality) -> Self {
        Self { origin, size, quality, optical: 0.0 }
    }
}

/// A size and a position within a pixel, in quarters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
struct Placement {
    size_bits: u32,
    quarters: (u8, u8),
    /// In [`OPTICAL_STEPS`].
    optical: i8,
    quality_is_exact: bool,
    gamma: Gamma,
}

impl Placement {
    fn size(self) -> f32 {
        f32::from_bits(self.size_bits)
    }

    fn shift(self) -> (f32, f32) {
        (f32::from(self.quarters.0) / 4.0, f32::from(self.quarters.1) / 4.0)
    }
}

/// The whole pixel and the quarters past it, with `steps` positions to a pixel.
pub(super) fn snap(at: f64, steps: i64) -> (i64, u8) {
    // Offset so that truncation floors; `floor` is a library call on older x86.
    const OFFSET: i64 = 1 << 40;
    let quarters = ((at * steps as f64 + (OFFSET as f64 + 0.5)) as i64 - OFFSET) * (4 / steps);
    (quarters >> 2, (quarters & 3) as u8)
}

/// Positions to a pixel, across and down: enough that no glyph is off by more than 1/64 em
/// across, and that small text glides instead of stepping.
fn subpixel_steps(size: f64, quality: Quality) -> (i64, i64) {
    let across = if size < 24.0 {
        4
    } else if size < 40.0 {
        2
    } else {
        1
    };
    (across, if quality != Quality::Exact && size < 30.0 { across } else { 1 })
}

/// A glyph, its matrix as bits, and its position within a pixel in quarters.
type TransformedKey = (FaceId, u16, [u32; 4], (u8, u8), Gamma);

#[derive(Debug)]
pub(crate) struct GlyphPainter {
    rasters: GenerationalCache<(GlyphSource, Placement), Raster>,
    pub(super) transformed: GenerationalCache<TransformedKey, Raster>,
    /// Bitmap glyphs to draw under a transform, with where each one's corner is from the pen.
    pub(super) textures: GenerationalCache<(GlyphSource, u32), Option<(Texture, Point)>>,
    pub(super) maker: RasterMaker,
}

impl Default for GlyphPainter {
    fn default() -> Self {
        let maker = RasterMaker {
            outlines: GenerationalCache::new(OUTLINE_BUDGET, |outline| {
                outline.as_ref().map_or(0, |outline| size_of_val(outline.path.points()))
            }),
            masters: GenerationalCache::new(MASTER_BUDGET, |master| {
                master.as_ref().map_or(0, Raster::bytes)
            }),
            rasterizer: Rasterizer::new(0, 0),
        };
        Self {
            rasters: GenerationalCache::new(RASTER_BUDGET, Raster::bytes),
            transformed: GenerationalCache::new(TRANSFORMED_BUDGET, Raster::bytes),
            textures: GenerationalCache::new(TEXTURE_BUDGET, |bitmap| {
                bitmap.as_ref().map_or(0, |(texture, _)| 4 * texture.size().area() as usize)
            }),
            maker,
        }
    }
}

impl GlyphPainter {
    pub fn draw(
        &mut self,
        frame: &mut Frame,
        fonts: &Fonts,
        glyphs: &[Glyph],
        pen: TextPen,
        color: Color,
    ) {
        let gamma = Gamma::of(color);
        let in_reach = frame.bounds().inflate(3.0 * pen.size, 3.0 * pen.size);
        let optical_step = (pen.optical * OPTICAL_STEPS).round() as i8;
        for run in glyphs.chunk_by(|a, b| a.scale == b.scale) {
            let exact_size = pen.size * f64::from(run[0].scale);
            let sizes = RasterSizes::new(exact_size, pen.quality);
            let (steps_across, steps_down) = subpixel_steps(exact_size, pen.quality);
            for glyph in run {
                let (x, y) = (f64::from(glyph.x + glyph.shift.0), f64::from(glyph.shift.1));
                let at = pen.origin + (x * pen.size, y * pen.size);
                if let Some(end) = glyph.source.stroke_end() {
                    frame.draw_stroke(
                        end,
                        Affine::scale(exact_size).then_translate(at.to_vec2()),
                        color,
                    );
                    continue;
                }
                // A formula's bracket can reach far from its pen.
                let is_seen = in_reach.contains(at) || glyph.style.contains(Style::OBJECT);
                if !is_seen || matches!(glyph.source, GlyphSource::Picture(_)) {
                    continue;
                }
                let size = sizes.of(glyph);
                let optical = if glyph.has_optical_axis() { optical_step } else { 0 };
                if size > MAX_CACHED_PX && !fonts.has_bitmap(&glyph.source) {
                    let to_device = Affine::scale(size.into()).then_translate(at.to_vec2());
                    self.maker.draw_large(frame, fonts, (&glyph.source, optical), to_device, color);
                    continue;
                }
                let ((x, across), (y, down)) = (snap(at.x, steps_across), snap(at.y, steps_down));
                let placement = Placement {
                    size_bits: size.to_bits(),
                    quarters: (across, down),
                    optical,
                    quality_is_exact: pen.quality == Quality::Exact,
                    gamma,
                };
                let raster = self.rasters.get_or_make((glyph.source.clone(), placement), || {
                    self.maker.make(fonts, &glyph.source, placement)
                });
                frame.draw(raster, x, y, color);
            }
        }
    }
}

pub(super) struct RasterMaker {
    /// Also by the end of the optical axis.
    outlines: GenerationalCache<(FaceId, u16, i8), Option<Outline>>,
    /// Bitmap glyphs at a power of two, to shrink from while sizes change.
    masters: GenerationalCache<(GlyphSource, u32), Option<Raster>>,
    pub rasterizer: Rasterizer,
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

    fn make(&mut self, fonts: &Fonts, source: &GlyphSource, placement: Placement) -> Raster {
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
        let draw = |size: f32, shift_x: f32| {
            let bitmap = fonts.bitmap(source, size, shift_x)?;
            Some(Raster::of_bitmap(&bitmap, matches!(source, GlyphSource::Host(_))))
        };
        let size = placement.size().min(MAX_BITMAP_PX);
        if placement.quality_is_exact {
            return draw(size, placement.shift().0);
        }
        let master_size = (size.ceil() as u32).next_power_of_two();
        let master = self
            .masters
            .get_or_make((source.clone(), master_size), || draw(master_size as f32, 0.0));
        Some(master.as_ref()?.scaled(size / master_size as f32, placement.shift()))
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
