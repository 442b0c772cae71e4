//! Drawing glyphs, from a cache of their rasters.

use kurbo::{Affine, Point};

use super::cache::GenerationalCache;
use super::ladder::{Quality, RasterSizes};
use super::raster_maker::{OPTICAL_STEPS, Origin, Placement, RasterMaker};
use super::{Color, Frame, Texture, gamma::Gamma, raster::Raster, ration::Ration};
use crate::layout::{FaceId, Fonts, Glyph, GlyphSource, Style};

const RASTER_BUDGET: usize = 24 << 20;
const SCALED_BUDGET: usize = 4 << 20;
const TRANSFORMED_BUDGET: usize = 8 << 20;
const TEXTURE_BUDGET: usize = 16 << 20;
/// Larger outlines are drawn straight into the frame, and not cached.
const MAX_CACHED_PX: f32 = 512.0;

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
    /// The host's glyphs while sizes change. They are many, and quick to make again.
    scaled: GenerationalCache<(GlyphSource, Placement), Raster>,
    pub(super) transformed: GenerationalCache<TransformedKey, Raster>,
    /// Bitmap glyphs to draw under a transform, with where each one's corner is from the pen.
    pub(super) textures: GenerationalCache<(GlyphSource, u32), Option<(Texture, Point)>>,
    pub(super) maker: RasterMaker,
}

impl Default for GlyphPainter {
    fn default() -> Self {
        Self {
            rasters: GenerationalCache::new(RASTER_BUDGET, Raster::bytes),
            scaled: GenerationalCache::new(SCALED_BUDGET, Raster::bytes),
            transformed: GenerationalCache::new(TRANSFORMED_BUDGET, Raster::bytes),
            textures: GenerationalCache::new(TEXTURE_BUDGET, |bitmap| {
                bitmap.as_ref().map_or(0, |(texture, _)| 4 * texture.size().area() as usize)
            }),
            maker: RasterMaker::default(),
        }
    }
}

impl GlyphPainter {
    pub fn ration(&self) -> &Ration {
        &self.maker.ration
    }

    pub fn ration_mut(&mut self) -> &mut Ration {
        &mut self.maker.ration
    }

    pub fn draw(
        &mut self,
        frame: &mut Frame,
        fonts: &Fonts,
        glyphs: &[Glyph],
        pen: TextPen,
        color: Color,
    ) {
        let gamma = Gamma::of(color);
        let origin = if pen.quality == Quality::Exact { Origin::Exact } else { Origin::Master };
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
                let mut placement = Placement {
                    size_bits: size.to_bits(),
                    quarters: (across, down),
                    optical,
                    origin,
                    gamma,
                };
                let is_hosts = matches!(glyph.source, GlyphSource::Host(_));
                if is_hosts {
                    placement = self.within_ration(glyph, placement, exact_size);
                }
                let is_scaled = is_hosts && placement.origin != Origin::Exact;
                let cache = if is_scaled { &mut self.scaled } else { &mut self.rasters };
                let raster = cache.get_or_make((glyph.source.clone(), placement), || {
                    self.maker.make(fonts, &glyph.source, placement)
                });
                frame.draw(raster, x, y, color);
            }
        }
    }

    /// `wanted`, or the nearest to it that needs nothing more of the host in this frame.
    fn within_ration(&mut self, glyph: &Glyph, wanted: Placement, exact_size: f64) -> Placement {
        let (source, maker) = (&glyph.source, &mut self.maker);
        let Some(quality) = maker.ration.when_spent() else { return wanted };
        if wanted.origin == Origin::Exact && self.rasters.peek(&(source.clone(), wanted)).is_some()
        {
            return wanted;
        }
        let size = RasterSizes::new(exact_size, quality).of(glyph);
        let origin = match maker.has_master(source, size) {
            true => Origin::Master,
            false if maker.has_stand_in(source, size) => Origin::StandIn,
            false => return wanted,
        };
        if origin != wanted.origin {
            maker.ration.run_short();
        }
        Placement { size_bits: size.to_bits(), origin, ..wanted }
    }
}
