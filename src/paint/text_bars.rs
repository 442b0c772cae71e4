//! Text too small to read, drawn as bars, in one pass however many and however thin they are.

use kurbo::{Affine, Rect, Size};

use super::{Color, Frame, blend::mix, texture::spans};

/// Positions along a row are stepped in fixed point, with this many bits of fraction.
const BITS: u32 = 16;
/// Where a row stays in one slice for this many pixels, they are painted together.
const RUN: usize = 8;

/// A slice's ink: where it starts and how wide it is, in fixed point, and its pixel.
type Inked = (i32, u32, u32);

#[inline(always)]
fn pixel_at(x: i32, (left, width, color): Inked, paper: u32) -> u32 {
    if (x.wrapping_sub(left) as u32) < width { color } else { paper }
}

/// What a level slice of the rectangle holds.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct TextBar {
    pub left: f32,
    pub right: f32,
    /// The share of the slice's height that is inked.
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
    /// `to_device` may only scale evenly, turn and move. `slice` gives what lies between two heights.
    pub(crate) fn fill_with_bars(
        &mut self,
        (size, to_device): (Size, Affine),
        [paper, ink]: [Color; 2],
        slice: impl Fn(f32, f32) -> TextBar,
    ) {
        let [a, b, ..] = to_device.as_coeffs();
        let [plain, ink] = [paper, ink].map(|own| self.format().opaque(own));
        let shaded = |top: f32, bottom: f32| {
            let bar = slice(top, bottom);
            (bar, mix(plain, ink, (bar.strength.min(1.0) * 256.0) as u16))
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
            let (bar, color) = slice(top, top + pixel);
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
        let entry = |index: usize| {
            let middle = seen.y0 + (index as f64 + 0.5) / (scale * per_pixel);
            let (bar, color) = slice((middle - 0.5 / scale) as f32, (middle + 0.5 / scale) as f32);
            let [left, right] =
                [bar.left, bar.right].map(|x| fixed(((f64::from(x) - seen.x0) * scale).max(0.0)));
            (left, (right - left) as u32, color)
        };
        let table: Vec<Inked> = (0..=extent.y1 as usize).map(entry).collect();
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
        // laid out a pixel apart, the compiler can paint many pixels at a time.
        let (origin, length) = (if down > 0.0 { 0.0 } else { extent.y1 }, extent.y1 / down.abs());
        let met = (0..length as i32 + 3)
            .map(|step| table[((origin + down * f64::from(step)) as u32 as usize).min(last)]);
        let (lefts, widths, colors): (Vec<i32>, Vec<u32>, Vec<u32>) = met.collect();
        let per_slice = down.recip();
        for (y, columns, first) in rows {
            let start = (((first.y - origin) * per_slice + 0.5) as u32 as usize).min(lefts.len());
            let inks = lefts[start..].iter().zip(&widths[start..]).zip(&colors[start..]);
            let mut x = fixed(first.x);
            for (pixel, ((&left, &width), &color)) in self.row(y)[columns].iter_mut().zip(inks) {
                (*pixel, x) = (pixel_at(x, (left, width, color), paper), x.wrapping_add(across));
            }
        }
    }
}
