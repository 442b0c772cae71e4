//! Drawing glyphs, from a cache of their rasters.

use ab_glyph_rasterizer::Rasterizer;
use kurbo::Point;
use tiny_skia::Transform;

use super::generations::Generations;
use super::ladder::{Quality, RasterSizes};
use super::raster::{FAKE_BOLD_EM, Raster};
use super::{Color, Frame, tone::Tone};
use crate::layout::{FaceId, Fonts, Glyph, GlyphSource, Outline};

const RASTER_BUDGET: usize = 24 << 20;
const MASTER_BUDGET: usize = 16 << 20;
const OUTLINE_BUDGET: usize = 4 << 20;
/// Larger outlines are drawn straight into the frame, and not cached.
const MAX_CACHED_PX: f32 = 512.0;
/// Bitmap glyphs are drawn no larger.
const MAX_BITMAP_PX: f32 = 1024.0;

/// Where and how to draw a line's glyphs.
#[derive(Debug, Clone, Copy)]
pub(crate) struct TextPen {
    /// The left end of the baseline.
    pub origin: Point,
    /// Pixels to the em.
    pub size: f64,
    pub quality: Quality,
}

/// A size and a position within a pixel, in quarters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
struct Placement {
    size_bits: u32,
    quarters: (u8, u8),
    quality_is_exact: bool,
    tone: Tone,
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

#[derive(Debug)]
pub(crate) struct GlyphPainter {
    rasters: Generations<(GlyphSource, Placement), Raster>,
    maker: RasterMaker,
}

impl Default for GlyphPainter {
    fn default() -> Self {
        let maker = RasterMaker {
            outlines: Generations::new(OUTLINE_BUDGET, |outline| {
                outline.as_ref().map_or(0, |outline| size_of_val(outline.path.points()))
            }),
            masters: Generations::new(MASTER_BUDGET, |master| {
                master.as_ref().map_or(0, Raster::bytes)
            }),
            rasterizer: Rasterizer::new(0, 0),
        };
        Self { rasters: Generations::new(RASTER_BUDGET, Raster::bytes), maker }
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
        let tone = Tone::of(color);
        let in_reach = frame.bounds().inflate(3.0 * pen.size, 3.0 * pen.size);
        for run in glyphs.chunk_by(|a, b| a.scale == b.scale) {
            let exact_size = pen.size * f64::from(run[0].scale);
            let sizes = RasterSizes::new(exact_size, pen.quality);
            let (steps_across, steps_down) = subpixel_steps(exact_size, pen.quality);
            for glyph in run {
                let at = pen.origin
                    + (
                        f64::from(glyph.x + glyph.shift.0) * pen.size,
                        f64::from(glyph.shift.1) * pen.size,
                    );
                if !in_reach.contains(at) {
                    continue;
                }
                let size = sizes.of(glyph);
                if size > MAX_CACHED_PX
                    && self.maker.draw_large(frame, fonts, &glyph.source, (at, size), color)
                {
                    continue;
                }
                let ((x, across), (y, down)) = (snap(at.x, steps_across), snap(at.y, steps_down));
                let placement = Placement {
                    size_bits: size.to_bits(),
                    quarters: (across, down),
                    quality_is_exact: pen.quality == Quality::Exact,
                    tone,
                };
                let raster = self.rasters.get_or_make((glyph.source.clone(), placement), || {
                    self.maker.make(fonts, &glyph.source, placement)
                });
                frame.draw(raster, x, y, color);
            }
        }
    }
}

struct RasterMaker {
    outlines: Generations<(FaceId, u16), Option<Outline>>,
    /// Bitmap glyphs at a power of two, to shrink from while sizes change.
    masters: Generations<(GlyphSource, u32), Option<Raster>>,
    rasterizer: Rasterizer,
}

impl std::fmt::Debug for RasterMaker {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("RasterMaker").finish_non_exhaustive()
    }
}

impl RasterMaker {
    fn make(&mut self, fonts: &Fonts, source: &GlyphSource, placement: Placement) -> Raster {
        if fonts.has_bitmap(source)
            && let Some(raster) = self.make_bitmap(fonts, source, placement)
        {
            return raster.toned(placement.tone);
        }
        let &GlyphSource::Font { face, glyph } = source else { return Raster::EMPTY };
        match self.outlines.get_or_make((face, glyph), || fonts.outline(face, glyph)) {
            Some(outline) => Raster::of_outline(
                outline,
                placement.size(),
                placement.shift(),
                placement.tone,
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

    /// Whether `source` is an outline, and so has been dealt with.
    fn draw_large(
        &mut self,
        frame: &mut Frame,
        fonts: &Fonts,
        source: &GlyphSource,
        (at, size): (Point, f32),
        color: Color,
    ) -> bool {
        let &GlyphSource::Font { face, glyph } = source else { return false };
        let outline = self.outlines.get_or_make((face, glyph), || fonts.outline(face, glyph));
        let Some(outline) = outline.as_ref().filter(|_| !fonts.has_bitmap(source)) else {
            return false;
        };
        for smear in
            [0.0, FAKE_BOLD_EM * size].into_iter().take(1 + usize::from(outline.fakes_bold))
        {
            let transform =
                Transform::from_row(size, 0.0, 0.0, size, at.x as f32 + smear, at.y as f32);
            if let Some(path) = outline.path.clone().transform(transform) {
                frame.fill_path(&path, color);
            }
        }
        true
    }
}
