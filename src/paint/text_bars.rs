//! Text too small to read, drawn as bars, in one pass however many and however thin they are.

use fearless_simd::{dispatch, prelude::*, u32x8};
use kurbo::{Affine, Rect, Size};

use super::blend::{LANES, mix};
use super::{Color, Frame, texture::spans};

/// Positions along a row are stepped in fixed point, with this many bits of fraction.
const BITS: u32 = 16;
/// Where a row stays in one slice for this many pixels, they are painted together.
const RUN: usize = 8;

/// A slice's ink: where it starts and how wide it is, in fixed point, and its pixel.
type Inked = (u32, u32, u32);

#[inline(always)]
fn pixel_at(x: i32, (left, width, color): Inked, paper: u32) -> u32 {
    if (x as u32).wrapping_sub(left) < width { color } else { paper }
}

/// What a level slice of the rectangle holds.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct TextBar {
    pub left: f32,
    pub right: f32,
    /// The share of the slice's height that is inked, from 0 to 1.
    pub strength: f32,
}

impl Frame<'_> {
    /// As [`Self::fill_with_bars`], with no bars.
    pub(crate) fn fill_plain(&mut self, (size, to_device): (Size, Affine), paper: Color) {
        if let [_, 0.0, 0.0, ..] = to_device.as_coeffs() {
            return self.fill_box(to_device.transform_rect_bbox(size.to_rect()), paper);
        }
        let paper = self.format().opaque(paper);
        for (y, columns, _) in spans(to_device.inverse(), size.to_rect(), self.bounds()) {
            self.row(y)[columns].fill(paper);
        }
    }

    /// Fills a rectangle of `size` with opaque `paper` and bars of opaque `ink`.
    /// `to_device` may only scale evenly, turn and move. `slice` takes a top and a height.
    pub(crate) fn fill_with_bars(
        &mut self,
        (size, to_device): (Size, Affine),
        [paper, ink]: [Color; 2],
        slice: impl Fn(f32, f32) -> TextBar,
    ) {
        let [a, b, ..] = to_device.as_coeffs();
        let [plain, ink] = [paper, ink].map(|own| self.format().opaque(own));
        let shaded = |top: f32, height: f32| {
            let bar = slice(top, height);
            (bar, mix(plain, ink, (bar.strength * 256.0) as u16))
        };
        if b == 0.0 && a > 0.0 {
            let rect = to_device.transform_rect_bbox(size.to_rect());
            self.fill_box(rect, paper);
            self.upright_bars(rect, a, shaded);
        } else {
            self.rotated_bars((size, to_device), plain, shaded);
        }
    }

    fn upright_bars(&mut self, rect: Rect, scale: f64, slice: impl Fn(f32, f32) -> (TextBar, u32)) {
        let (seen, pixel) = (rect.intersect(self.bounds()), scale.recip() as f32);
        let (left, scale, width) = (rect.x0 as f32 + 0.5, scale as f32, self.bounds().x1 as usize);
        let first = seen.y0 as usize;
        let mut top = (first as f64 - rect.y0) as f32 * pixel;
        for y in first..seen.y1 as usize {
            let (bar, color) = slice(top, pixel);
            top += pixel;
            if bar.strength > 0.0 {
                let column = |x: f32| ((left + x * scale) as u32 as usize).min(width);
                self.row(y)[column(bar.left)..column(bar.right)].fill(color);
            }
        }
    }

    fn rotated_bars(
        &mut self,
        (size, to_device): (Size, Affine),
        paper: u32,
        slice: impl Fn(f32, f32) -> (TextBar, u32),
    ) {
        let [a, b, ..] = to_device.as_coeffs();
        let (scale, to_own) = (a.hypot(b), to_device.inverse());
        let seen = to_own.transform_rect_bbox(self.bounds()).intersect(size.to_rect());
        // Slices are a pixel high. Large bars get overlapping ones, to smooth their edges.
        let per_pixel = if size.height * scale < 100.0 { 1.0 } else { 2.0 };
        let to_table = to_own
            .then_translate(-seen.origin().to_vec2())
            .then_scale_non_uniform(scale, scale * per_pixel);
        let extent = Rect::new(0.0, 0.0, seen.width() * scale, seen.height() * scale * per_pixel);
        let fixed = |pixels: f64| (pixels * f64::from(1 << BITS)) as i32;
        let (pixel, pitch) = (scale.recip() as f32, (scale * per_pixel).recip() as f32);
        let (origin, to_fixed) = (seen.x0 as f32, (scale * f64::from(1 << BITS)) as f32);
        let mut top = seen.y0 as f32 + (pitch - pixel) / 2.0;
        let mut table: Vec<Inked> = vec![(0, 0, 0); extent.y1 as usize + 1];
        for entry in &mut table {
            let (bar, color) = slice(top, pixel);
            let column = |x: f32| (((x - origin) * to_fixed) as i32).max(0) as u32;
            *entry = (column(bar.left), column(bar.right).saturating_sub(column(bar.left)), color);
            top += pitch;
        }
        let [across, down, ..] = to_table.as_coeffs();
        let rows = spans(to_table, extent, self.bounds());
        let (across, last) = (fixed(across), table.len() - 1);
        if down.abs() * (RUN as f64) < 1.0 {
            for (y, columns, first) in rows {
                let mut x = fixed(first.x);
                for (index, run) in self.row(y)[columns].chunks_mut(RUN).enumerate() {
                    let inked = table[((first.y + down * (index * RUN) as f64) as usize).min(last)];
                    for pixel in run {
                        (*pixel, x) = (pixel_at(x, inked, paper), x.wrapping_add(across));
                    }
                }
            }
            return;
        }
        // Every row meets the same slices in the same order, only from another start. With them
        // laid out a pixel apart, many pixels can be painted at a time.
        let (origin, length) = (if down > 0.0 { 0.0 } else { extent.y1 }, extent.y1 / down.abs());
        let count = length as usize + 3 + LANES;
        let mut met = vec![0; 3 * count];
        let (lefts, rest) = met.split_at_mut(count);
        let (widths, colors) = rest.split_at_mut(count);
        let (mut at, step) = (fixed(origin), fixed(down));
        for ((left, width), color) in lefts.iter_mut().zip(&mut *widths).zip(&mut *colors) {
            (*left, *width, *color) = table[((at.max(0) >> BITS) as usize).min(last)];
            at = at.saturating_add(step);
        }
        let (per_slice, met) = (down.recip(), [&*lefts, widths, colors]);
        dispatch!(self.simd(), simd => for (y, columns, first) in rows {
            let start = ((first.y - origin) * per_slice + 0.5) as u32 as usize;
            let inks = met.map(|all| &all[start.min(count)..]);
            let row = &mut self.row(y)[columns.start..];
            paint_row(simd, (row, columns.len()), inks, (fixed(first.x), across), paper);
        });
    }
}

/// [`pixel_at`] for the first `length` pixels of `row`. Rows are short, so the last few pixels go
/// through the vector too, and those past `length` are put back as they were.
#[inline(always)]
fn paint_row<S: Simd>(
    simd: S,
    (row, length): (&mut [u32], usize),
    [lefts, widths, colors]: [&[u32]; 3],
    (x, across): (i32, i32),
    paper: u32,
) {
    let load = |lanes: &[u32; LANES]| u32x8::load_array_ref(simd, lanes);
    let mut index = load(&[0, 1, 2, 3, 4, 5, 6, 7]);
    let mut xs = index * across as u32 + x as u32;
    let inks = lefts.as_chunks().0.iter().zip(widths.as_chunks().0).zip(colors.as_chunks().0);
    let chunks = row.as_chunks_mut().0.iter_mut().zip(inks).take(length.div_ceil(LANES));
    let done = chunks.len() * LANES;
    for (pixels, ((left, width), color)) in chunks {
        let is_inked = (xs - load(left)).simd_lt(load(width));
        let painted = is_inked.select(load(color), u32x8::splat(simd, paper));
        index.simd_lt(length as u32).select(painted, load(pixels)).store_array(pixels);
        (index, xs) = (index + LANES as u32, xs + (across as u32).wrapping_mul(LANES as u32));
    }
    // At the frame's right edge there is no room for that.
    for at in done..length.min(lefts.len()) {
        let x = x.wrapping_add(across.wrapping_mul(at as i32));
        row[at] = pixel_at(x, (lefts[at], widths[at], colors[at]), paper);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_vector_row_paints_what_the_scalar_one_does_and_no_more() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let (room, paper) = (random.usize(1..40), 7);
            let (length, x) = (random.usize(..=room), random.i32(-99..99));
            let across = random.i32(-9..9);
            let mut list = |count| (0..count).map(|_| random.u32(..150)).collect::<Vec<_>>();
            let (mut row, [lefts, widths, colors]) = (list(room), [(); 3].map(|()| list(48)));
            let mut expected = row.clone();
            for (at, pixel) in expected[..length].iter_mut().enumerate() {
                let inked = (lefts[at], widths[at], colors[at]);
                *pixel = pixel_at(x + across * at as i32, inked, paper);
            }
            dispatch!(fearless_simd::Level::new(), simd => {
                paint_row(simd, (&mut row, length), [&lefts, &widths, &colors], (x, across), paper)
            });
            assert_eq!(row, expected);
        }
    }
}
