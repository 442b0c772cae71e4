//! The blend kernels. The vector one runs as AVX2, SSE, NEON or simd128, and gives exactly what
//! the scalar one does.

use std::ops::Range;

use fearless_simd::{
    Level, dispatch, prelude::*, u8x16, u8x32, u16x8, u16x16, u32x8, u32x16, u64x2,
};

use super::PixelFormat;

/// Pixels blended at once. Masks are padded to a multiple of it.
pub(super) const LANES: usize = 8;

#[derive(Debug, Clone, Copy)]
pub(super) struct Ink {
    pixel: u32,
    /// From 0 to 256.
    opacity: u16,
}

impl Ink {
    pub fn new(pixel: u32, alpha: u8) -> Self {
        Self { pixel, opacity: widen(alpha.into()) }
    }
}

/// Rows of coverage.
#[derive(Debug, Clone, Copy)]
pub(super) struct Block<'a> {
    pub coverage: &'a [u8],
    pub coverage_stride: usize,
    pub width: usize,
    pub height: usize,
}

/// From 0..=255 to 0..=256, so that a shift can stand in for the division.
pub(super) fn widen(alpha: u16) -> u16 {
    alpha + (alpha >> 7)
}

/// Moves each channel of `under` by `weight`/256 of the way to `over`, two channels at a time.
#[inline(always)]
pub(super) fn mix(under: u32, over: u32, weight: u16) -> u32 {
    const EVEN: u32 = 0x00ff_00ff;
    let weight = u32::from(weight);
    let pair = |under: u32, over: u32| {
        (under & EVEN) * (256 - weight) + (over & EVEN) * weight + 0x0080_0080
    };
    ((pair(under, over) >> 8) & EVEN) | (pair(under >> 8, over >> 8) & !EVEN)
}

fn mask_row_scalar(pixels: &mut [u32], coverage: &[u8], ink: Ink) {
    for (pixel, &coverage) in pixels.iter_mut().zip(coverage) {
        *pixel = mix(*pixel, ink.pixel, widen((u16::from(coverage) * ink.opacity) >> 8));
    }
}

/// Blends `ink` through `block` onto `pixels`, whose rows are `stride` apart.
pub(super) fn mask(level: Level, pixels: &mut [u32], stride: usize, block: Block, ink: Ink) {
    dispatch!(level, simd => mask_vector(simd, pixels, stride, block, ink));
}

#[inline(always)]
fn mask_vector<S: Simd>(simd: S, pixels: &mut [u32], stride: usize, block: Block, ink: Ink) {
    let ink_pixel: u16x16<S> = u32x8::splat(simd, ink.pixel).bitcast();
    let (ink_even, ink_odd) = (ink_pixel & 0xff, ink_pixel >> 8);
    for row in 0..block.height {
        let (pixel_chunks, pixel_rest) =
            pixels[row * stride..][..block.width].as_chunks_mut::<LANES>();
        let (coverage_chunks, coverage_rest) =
            block.coverage[row * block.coverage_stride..][..block.width].as_chunks::<LANES>();
        for (pixels, coverage) in pixel_chunks.iter_mut().zip(coverage_chunks) {
            let coverage: u8x16<S> = u64x2::splat(simd, u64::from_ne_bytes(*coverage)).bitcast();
            let coverage: u16x8<S> = coverage.zip_low(u8x16::splat(simd, 0)).bitcast();
            let alpha = (coverage * ink.opacity) >> 8;
            let weight = alpha + (alpha >> 7);
            let weight = weight.zip_low(weight).combine(weight.zip_high(weight));
            let under: u16x16<S> = u32x8::load_array_ref(simd, pixels).bitcast();
            // Each channel's change is the high byte, which wraps on the way but not in the end.
            let even = (ink_even - (under & 0xff)) * weight + 0x80;
            let odd = (ink_odd - (under >> 8)) * weight + 0x80;
            let change: u8x32<S> = ((even >> 8) | (odd & 0xff00)).bitcast();
            let blended: u32x8<S> = (under.bitcast::<u8x32<S>>() + change).bitcast();
            blended.store_array(pixels);
        }
        if !pixel_rest.is_empty() {
            mask_row_scalar(pixel_rest, coverage_rest, ink);
        }
    }
}

/// Sets `columns` of each row. The slice's own `fill` takes a pixel at a time in a build for size.
pub(super) fn fill(
    level: Level,
    rows: &mut [u32],
    stride: usize,
    columns: Range<usize>,
    pixel: u32,
) {
    if !columns.is_empty() {
        dispatch!(level, simd => fill_vector(simd, rows, stride, columns, pixel));
    }
}

#[inline(always)]
fn fill_vector<S: Simd>(
    simd: S,
    rows: &mut [u32],
    stride: usize,
    columns: Range<usize>,
    pixel: u32,
) {
    let (first, others) = rows.split_at_mut(stride);
    fill_row(simd, &mut first[columns.clone()], pixel);
    for row in others.chunks_mut(stride) {
        // A copy is the machine's own, with wider stores than WebAssembly has. Natively it is slower.
        if cfg!(target_arch = "wasm32") {
            row[columns.clone()].copy_from_slice(&first[columns.clone()]);
        } else {
            fill_row(simd, &mut row[columns.clone()], pixel);
        }
    }
}

#[inline(always)]
fn fill_row<S: Simd>(simd: S, row: &mut [u32], pixel: u32) {
    let (chunks, rest) = row.as_chunks_mut::<16>();
    for chunk in chunks {
        u32x16::splat(simd, pixel).store_array(chunk);
    }
    rest.fill(pixel);
}

/// Blends straight-alpha RGBA `colors` onto `pixels`.
pub(super) fn colors(pixels: &mut [u32], colors: &[[u8; 4]], format: PixelFormat, alpha: u8) {
    let opacity = widen(alpha.into());
    for (pixel, &[r, g, b, a]) in pixels.iter_mut().zip(colors) {
        *pixel = mix(*pixel, format.pack([r, g, b, 255]), widen((u16::from(a) * opacity) >> 8));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_vector_blend_equals_the_scalar_one_at_every_level() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut levels = vec![Level::new(), Level::baseline()];
        #[cfg(target_arch = "x86_64")]
        {
            levels.extend(Level::new().as_avx2().map(Level::Avx2));
            levels.extend(Level::new().as_sse4_2().map(Level::Sse4_2));
        }
        for _ in 0..500 {
            let (width, height) = (random.usize(1..70), random.usize(1..5));
            let stride = width + random.usize(..9);
            let coverage: Vec<u8> = (0..width * height)
                .map(|_| random.choice([0, 255, random.clone().u8(..)]).unwrap())
                .collect();
            let before: Vec<u32> = (0..stride * height).map(|_| random.u32(..)).collect();
            let ink = Ink::new(random.u32(..), if random.bool() { 255 } else { random.u8(..) });
            let mut expected = before.clone();
            for (pixels, coverage) in expected.chunks_mut(stride).zip(coverage.chunks(width)) {
                mask_row_scalar(pixels, coverage, ink);
            }
            for &level in &levels {
                let mut actual = before.clone();
                let block = Block { coverage: &coverage, coverage_stride: width, width, height };
                mask(level, &mut actual, stride, block, ink);
                assert_eq!(actual, expected, "{level:?}");
            }
        }
    }

    #[test]
    fn the_scalar_blend_is_within_one_of_the_exact_mix_and_exact_at_the_ends() {
        for (under, over) in [(10u8, 229u8), (255, 0), (0, 255), (77, 78)] {
            for coverage in 0..=255u8 {
                let mut pixel = [u32::from_ne_bytes([under; 4])];
                let ink = Ink::new(u32::from_ne_bytes([over; 4]), 255);
                mask_row_scalar(&mut pixel, &[coverage], ink);
                let exact = f64::from(under)
                    + (f64::from(over) - f64::from(under)) * f64::from(coverage) / 255.0;
                let tolerance = if coverage % 255 == 0 { 0.0 } else { 1.0 };
                for channel in pixel[0].to_ne_bytes() {
                    let error = (f64::from(channel) - exact).abs();
                    assert!(error <= tolerance, "{under} {over} {coverage}");
                }
            }
        }
    }
}
