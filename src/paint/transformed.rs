//! Glyphs under any transform: turned, skewed, or far larger than the frame.

use kurbo::{Affine, Point};
use tiny_skia::Transform;

use super::glyphs::snap;
use super::raster::Raster;
use super::{Color, Frame, GlyphPainter, Quality, TextPen, Texture, gamma::Gamma};
use crate::layout::{FaceId, Fonts, Glyph, GlyphSource, Outline};

/// Larger glyphs are drawn straight into the frame.
const MAX_CACHED_PX: f64 = 256.0;
/// Smaller text leaves no mark.
const MIN_PX: f64 = 0.25;
/// No glyph reaches further from its pen, in em.
const REACH_EM: f64 = 3.0;

impl GlyphPainter {
    /// `to_device` maps em, from the left end of the baseline.
    pub fn draw_transformed(
        &mut self,
        frame: &mut Frame,
        fonts: &Fonts,
        glyphs: &[Glyph],
        (to_device, quality): (Affine, Quality),
        color: Color,
    ) {
        let [a, b, c, d, x, y] = to_device.as_coeffs();
        let size = (a * a + b * b).max(c * c + d * d).sqrt();
        if !(MIN_PX..f64::INFINITY).contains(&size) {
            return;
        }
        if b == 0.0 && c == 0.0 && a == d && (1.0..=MAX_CACHED_PX).contains(&a) {
            let pen = TextPen::new(Point::new(x, y), size, quality);
            return self.draw(frame, fonts, glyphs, pen, color);
        }
        let in_reach = frame.bounds().inflate(REACH_EM * size, REACH_EM * size);
        // While things move, rasters are few and shared between neighbouring sizes and angles.
        let (steps, grain) = match quality {
            Quality::Exact => (4, 4096.0),
            Quality::Moving | Quality::Rushing => (if size < 24.0 { 2 } else { 1 }, 64.0),
        };
        let unit = size.log2().floor().exp2() / grain;
        let linear = [a, b, c, d].map(|part| ((part / unit).round() * unit) as f32);
        for glyph in glyphs {
            let pen =
                to_device * Point::new((glyph.x + glyph.shift.0).into(), glyph.shift.1.into());
            let own = || Affine::new([a, b, c, d, pen.x, pen.y]).pre_scale(glyph.scale.into());
            glyph
                .source
                .stroke_end()
                .into_iter()
                .for_each(|end| frame.draw_stroke(end, own(), color));
            if !in_reach.contains(pen) && !glyph.style.contains(crate::Style::OBJECT) {
                continue;
            }
            if fonts.has_bitmap(&glyph.source)
                && self.draw_bitmap(frame, fonts, &glyph.source, (own(), size), color)
            {
                continue;
            }
            let GlyphSource::Font { face, glyph: id } = glyph.source else { continue };
            if size > MAX_CACHED_PX {
                self.maker.draw_large(frame, fonts, (&glyph.source, 0), own(), color);
            } else {
                let linear = linear.map(|part| part * glyph.scale);
                self.draw_cached(frame, fonts, (face, id, linear), (pen, steps), color);
            }
        }
    }

    fn draw_cached(
        &mut self,
        frame: &mut Frame,
        fonts: &Fonts,
        (face, id, linear): (FaceId, u16, [f32; 4]),
        (pen, steps): (Point, i64),
        color: Color,
    ) {
        let ((x, across), (y, down)) = (snap(pen.x, steps), snap(pen.y, steps));
        let gamma = Gamma::of(color);
        let key = (face, id, linear.map(f32::to_bits), (across, down), gamma);
        let raster = self.transformed.get_or_make(key, || {
            let [a, b, c, d] = linear;
            let size = a.hypot(b);
            let turn = Transform::from_row(a / size, b / size, c / size, d / size, 0.0, 0.0);
            let outline = self.maker.outline(fonts, face, id, 0);
            let turned = outline.and_then(|outline| {
                Some(Outline { path: outline.path.transform(turn)?, ..outline })
            });
            let shift = (f32::from(across) / 4.0, f32::from(down) / 4.0);
            turned.map_or(Raster::EMPTY, |turned| {
                Raster::of_outline(&turned, size, shift, gamma, &mut self.maker.rasterizer)
            })
        });
        frame.draw(raster, x, y, color);
    }

    /// Whether `source` has a bitmap, and so has been dealt with.
    fn draw_bitmap(
        &mut self,
        frame: &mut Frame,
        fonts: &Fonts,
        source: &GlyphSource,
        (to_device, size): (Affine, f64),
        color: Color,
    ) -> bool {
        let master = (size.min(MAX_CACHED_PX).ceil() as u32).next_power_of_two();
        let ink = u32::from_be_bytes([0, color.r, color.g, color.b]);
        let key = (source.clone(), master.ilog2() << 24 | ink);
        let made = self.textures.get_or_make(key, || {
            let bitmap = fonts.bitmap(source, master as f32, 0.0)?;
            let corner = Point::new(bitmap.left.into(), bitmap.top.into());
            let raster = Raster::of_bitmap(&bitmap, matches!(source, GlyphSource::Host(_)));
            let mut texture = Texture::new(raster.width, raster.height);
            let opaque = Color { a: 255, ..color };
            let (x, y) = (-i64::from(raster.left), -i64::from(raster.top));
            texture.frame(super::PixelFormat::Rgba).draw(&raster, x, y, opaque);
            Some((texture, corner))
        });
        let Some((texture, corner)) = made else { return false };
        let to_device =
            to_device.pre_scale(f64::from(master).recip()).pre_translate(corner.to_vec2());
        frame.blend_texture(texture, to_device);
        true
    }
}
