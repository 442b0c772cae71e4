//! The background, laid only just before it is painted on, while its rows are in the cache. In a
//! buffer that still holds the last frame, it is laid only where that frame had ink.

use std::ops::Range;

use fearless_simd::Level;

use super::blend;

const BAND_ROWS: usize = 8;

/// Columns, in a band of rows.
#[derive(Debug, Clone, Default)]
struct Band {
    /// Those that do not have the background from before.
    stale: Range<usize>,
    is_laid: bool,
    inked: Range<usize>,
}

#[derive(Debug, Default)]
pub(crate) struct LazyBackground {
    pixel: u32,
    size: (usize, usize),
    bands: Vec<Band>,
}

fn union(a: &Range<usize>, b: &Range<usize>) -> Range<usize> {
    match (a.is_empty(), b.is_empty()) {
        (true, _) => b.clone(),
        (_, true) => a.clone(),
        _ => a.start.min(b.start)..a.end.max(b.end),
    }
}

impl LazyBackground {
    /// Begins a frame, on the pixels that the last one left.
    pub(super) fn begin(&mut self, pixel: u32, size: (usize, usize)) {
        if (self.pixel, self.size) != (pixel, size) {
            let all_ink = Band { inked: 0..size.0, ..Band::default() };
            let bands = vec![all_ink; size.1.div_ceil(BAND_ROWS)];
            *self = Self { pixel, size, bands };
        }
        for band in &mut self.bands {
            *band = Band { stale: band.inked.clone(), ..Band::default() };
        }
    }

    /// To be called before painting on these columns and rows.
    pub(super) fn touch(
        &mut self,
        simd: Level,
        pixels: &mut [u32],
        columns: Range<usize>,
        rows: Range<usize>,
    ) {
        for index in rows.start / BAND_ROWS..rows.end.div_ceil(BAND_ROWS).min(self.bands.len()) {
            self.lay(simd, pixels, index);
            self.bands[index].inked = union(&self.bands[index].inked, &columns);
        }
    }

    /// As [`Self::touch`], for a whole row.
    #[inline(always)]
    pub(super) fn touch_row(&mut self, simd: Level, pixels: &mut [u32], y: usize) {
        if y / BAND_ROWS < self.bands.len() {
            self.lay(simd, pixels, y / BAND_ROWS);
            self.bands[y / BAND_ROWS].inked = 0..self.size.0;
        }
    }

    #[inline(always)]
    fn lay(&mut self, simd: Level, pixels: &mut [u32], index: usize) {
        if !std::mem::replace(&mut self.bands[index].is_laid, true) {
            self.write(simd, pixels, index);
        }
    }

    #[inline(never)]
    fn write(&mut self, simd: Level, pixels: &mut [u32], index: usize) {
        let (top, (width, height)) = (index * BAND_ROWS, self.size);
        let rows = &mut pixels[top * width..height.min(top + BAND_ROWS) * width];
        blend::fill(simd, rows, width, self.bands[index].stale.clone(), self.pixel);
    }
}

#[cfg(test)]
mod tests {
    use kurbo::Rect;

    use super::LazyBackground;
    use crate::{Color, Frame, PixelFormat};

    fn paints_as_fresh(
        (kept, lazy): (&mut [u32], &mut LazyBackground),
        width: u32,
        background: Color,
        paint: impl Fn(&mut Frame),
    ) -> bool {
        let (mut fresh, height) = (vec![1; kept.len()], kept.len() as u32 / width);
        let mut frame = Frame::new(&mut fresh, width, height, PixelFormat::Rgba).unwrap();
        frame.clear(background);
        paint(&mut frame);

        let mut frame = Frame::new(kept, width, height, PixelFormat::Rgba).unwrap();
        frame.swap_background(lazy);
        frame.paint_on(background, paint);
        frame.swap_background(lazy);
        *kept == *fresh
    }

    #[test]
    fn a_kept_buffer_equals_a_fresh_frame() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut kept = vec![7; 60 * 45];
        let mut lazy = LazyBackground::default();
        for step in 0..500 {
            let background = Color::rgb(0, 0, (step / 50) as u8);
            let mut at = || (random.f64() * 80.0 - 10.0, random.f64() * 60.0 - 10.0);
            let rects = [(); 2].map(|()| Rect::from_points(at(), at()));
            let paint = |frame: &mut Frame| {
                frame.fill_rounded_rect(rects[0], 5.0, Color { r: 255, g: 0, b: 0, a: 99 });
                if step % 3 == 0 {
                    frame.fill_box(rects[1], Color::rgb(0, 255, 0));
                }
            };
            assert!(paints_as_fresh((&mut kept, &mut lazy), 60, background, paint), "step {step}");
        }
    }
}
