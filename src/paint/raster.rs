//! Pictures of glyphs and shapes, ready to blend.

use ab_glyph_rasterizer::{Rasterizer, point};
use tiny_skia::PathSegment;

use super::{blend::LANES, gamma::Gamma};
use crate::layout::{Bitmap, Outline};

/// How far a faked bold is smeared sideways.
pub(super) const FAKE_BOLD_EM: f32 = 0.03;
/// Only a broken font has a glyph of more pixels, at the sizes that are cached.
const MAX_PIXELS: f32 = 16e6;

#[derive(Debug, Clone)]
pub(super) enum Pixels {
    Mask(Vec<u8>),
    /// RGBA with straight alpha.
    Color(Vec<[u8; 4]>),
}

#[derive(Debug, Clone)]
pub(super) struct Raster {
    /// From the pen, with y down.
    pub left: i32,
    pub top: i32,
    pub width: usize,
    pub height: usize,
    pub pixels: Pixels,
}

impl Raster {
    pub const EMPTY: Self =
        Self { left: 0, top: 0, width: 0, height: 0, pixels: Pixels::Mask(Vec::new()) };

    pub fn bytes(&self) -> usize {
        match &self.pixels {
            Pixels::Mask(coverage) => coverage.len(),
            Pixels::Color(colors) => colors.len() * 4,
        }
    }

    /// `outline` at `size` pixels to the em, moved by `shift` pixels.
    pub fn of_outline(
        outline: &Outline,
        size: f32,
        shift: (f32, f32),
        gamma: Gamma,
        rasterizer: &mut Rasterizer,
    ) -> Self {
        let smear = if outline.fakes_bold { FAKE_BOLD_EM * size } else { 0.0 };
        let bounds = outline.path.bounds();
        let (left, top) =
            ((bounds.left() * size + shift.0).floor(), (bounds.top() * size + shift.1).floor());
        let width = (bounds.right() * size + shift.0 + smear).ceil() - left;
        let height = (bounds.bottom() * size + shift.1).ceil() - top;
        if !(1.0..MAX_PIXELS).contains(&(width * height)) {
            return Self::EMPTY;
        }
        let (width, height) = ((width as usize).next_multiple_of(LANES), height as usize);
        rasterizer.reset(width, height);
        let origin = (shift.0 - left, shift.1 - top);
        trace(&outline.path, size, origin, rasterizer);
        if outline.fakes_bold {
            trace(&outline.path, size, (origin.0 + smear, origin.1), rasterizer);
        }
        let mut coverage = vec![0; width * height];
        let curve = gamma.curve();
        rasterizer.for_each_pixel(|index, alpha| {
            coverage[index] = curve[usize::from((alpha * 255.0 + 0.5) as u8)]
        });
        Self { left: left as i32, top: top as i32, width, height, pixels: Pixels::Mask(coverage) }
    }

    pub fn gamma_corrected(mut self, gamma: Gamma) -> Self {
        if let Pixels::Mask(coverage) = &mut self.pixels {
            let curve = gamma.curve();
            coverage.iter_mut().for_each(|share| *share = curve[usize::from(*share)]);
        }
        self
    }

    /// With `white_is_ink`, an all-white bitmap becomes a mask that takes the text's colour.
    pub fn of_bitmap(bitmap: &Bitmap, white_is_ink: bool) -> Self {
        let (colors, _) = bitmap.rgba.as_chunks::<4>();
        let height = colors.len() / bitmap.width;
        // Faint pixels lose their colour to rounding when a browser undoes premultiplication.
        let is_white = |&[r, g, b, a]: &[u8; 4]| a < 32 || r.min(g).min(b) >= 232;
        let (width, pixels) = if white_is_ink && colors.iter().all(is_white) {
            let width = bitmap.width.next_multiple_of(LANES);
            let mut coverage = vec![0; width * height];
            for (row, colors) in coverage.chunks_mut(width).zip(colors.chunks(bitmap.width)) {
                row.iter_mut().zip(colors).for_each(|(coverage, color)| *coverage = color[3]);
            }
            (width, Pixels::Mask(coverage))
        } else {
            (bitmap.width, Pixels::Color(colors.to_vec()))
        };
        Self { left: bitmap.left, top: bitmap.top, width, height, pixels }
    }
}

fn trace(path: &tiny_skia::Path, size: f32, origin: (f32, f32), rasterizer: &mut Rasterizer) {
    // Rounding must not take a point left of the buffer, where its area would be lost.
    let place =
        |at: tiny_skia::Point| point((at.x * size + origin.0).max(1e-3), at.y * size + origin.1);
    let (mut start, mut pen) = (point(0.0, 0.0), point(0.0, 0.0));
    for segment in path.segments() {
        let from = pen;
        match segment {
            PathSegment::MoveTo(to) => {
                rasterizer.draw_line(from, start);
                (start, pen) = (place(to), place(to));
            }
            PathSegment::LineTo(to) => {
                pen = place(to);
                rasterizer.draw_line(from, pen);
            }
            PathSegment::QuadTo(control, to) => {
                pen = place(to);
                rasterizer.draw_quad(from, place(control), pen);
            }
            PathSegment::CubicTo(first, second, to) => {
                pen = place(to);
                trace_cubic([from, place(first), place(second), pen], rasterizer);
            }
            PathSegment::Close => {}
        }
    }
    rasterizer.draw_line(pen, start);
}

/// As two quadratics: the rasteriser's own cubics are visibly faceted at text sizes.
fn trace_cubic(
    [from, first, second, to]: [ab_glyph_rasterizer::Point; 4],
    rasterizer: &mut Rasterizer,
) {
    let toward = |a: ab_glyph_rasterizer::Point, b: ab_glyph_rasterizer::Point, t: f32| {
        point(a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t)
    };
    let (early, late) = (toward(from, first, 0.75), toward(to, second, 0.75));
    let middle = toward(early, late, 0.5);
    rasterizer.draw_quad(from, early, middle);
    rasterizer.draw_quad(middle, late, to);
}
