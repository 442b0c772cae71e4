//! Scaling a raster, down to half its size, for pictures that are slow to make at every size.

use fearless_simd::{Level, dispatch, prelude::*, u8x16, u16x8, u64x2};

use super::blend::LANES;
use super::raster::{Pixels, Raster};

/// Where an output pixel reads: the first of two inputs, and the second's weight out of 256.
/// Inputs are counted with a border of one empty pixel.
type Tap = (usize, u32);

/// The output's first pixel, and its taps, along one axis.
fn taps(start: i32, length: usize, scale: f32, shift: f32) -> (i32, Vec<Tap>) {
    let first = (start as f32 * scale + shift).floor() as i32;
    let end = ((start as f32 + length as f32) * scale + shift).ceil() as i32;
    let taps = (first..end).map(|out| {
        let at = ((out as f32 + 0.5 - shift) / scale - start as f32 + 0.5)
            .clamp(0.0, length as f32 + 0.999);
        (at as usize, (at.fract() * 256.0) as u32)
    });
    (first, taps.collect())
}

/// Bilinear, for premultiplied colours.
fn scale_colors(source: &[[u8; 4]], width: usize, columns: &[Tap], rows: &[Tap]) -> Vec<[u8; 4]> {
    let mut out = vec![[0; 4]; columns.len() * rows.len()];
    let empty = vec![[0; 4]; width];
    let mut mixed = vec![[0u16; 4]; width + 2];
    for (out, &(row, weight)) in out.chunks_mut(columns.len()).zip(rows) {
        let [above, below] = [row, row + 1].map(|row| row_of(source, row, &empty).as_flattened());
        let weight = weight as u16;
        for ((mixed, &above), &below) in
            mixed[1..].as_flattened_mut().iter_mut().zip(above).zip(below)
        {
            *mixed = u16::from(above) * (256 - weight) + u16::from(below) * weight;
        }
        for (out, &(column, weight)) in out.iter_mut().zip(columns) {
            let (left, right) = (mixed[column], mixed[column + 1]);
            *out = std::array::from_fn(|channel| {
                let sum =
                    u32::from(left[channel]) * (256 - weight) + u32::from(right[channel]) * weight;
                ((sum + 0x8000) >> 16) as u8
            });
        }
    }
    out
}

/// Bilinear, for coverage, whose rows come out padded to [`LANES`]. A pinch through text that a
/// browser draws scales every word in view, so this is vector code.
#[inline(always)]
fn scale_mask<S: Simd>(
    simd: S,
    source: &[u8],
    width: usize,
    columns: &[Tap],
    rows: &[Tap],
) -> Vec<u8> {
    // Eight outputs read from sixteen inputs at most. A pick that is out of range gives zero.
    let windows = columns.chunks(LANES).map(|taps| {
        let (start, mut picks, mut weights) = (taps[0].0, [u8::MAX; 2 * LANES], [0; LANES]);
        for (lane, &(column, weight)) in taps.iter().enumerate() {
            (picks[2 * lane], weights[lane]) = ((column - start) as u8, weight as u16);
        }
        (start, u8x16::load_array(simd, picks), u16x8::load_array(simd, weights))
    });
    let windows: Vec<_> = windows.collect();
    let widened = |bytes: &[u8; LANES]| -> u16x8<S> {
        let bytes: u8x16<S> = u64x2::splat(simd, u64::from_ne_bytes(*bytes)).bitcast();
        bytes.zip_low(u8x16::splat(simd, 0)).bitcast()
    };
    let mix = |from: u16x8<S>, to: u16x8<S>, weight: u16x8<S>| {
        let bytes: u8x16<S> = (((from << 8) + (to - from) * weight + 0x80) >> 8).bitcast();
        bytes.unzip_low(bytes).bitcast::<u64x2<S>>()[0].to_ne_bytes()
    };
    let (empty, mut mixed) = (vec![0; width], vec![0; width + 2 + 2 * LANES]);
    let mut out = vec![[0; LANES]; windows.len() * rows.len()];
    for (out, &(row, weight)) in out.chunks_mut(windows.len()).zip(rows) {
        let (above, below) = (row_of(source, row, &empty), row_of(source, row + 1, &empty));
        let (pairs, weight) = (
            above.as_chunks().0.iter().zip(below.as_chunks().0),
            u16x8::splat(simd, weight as u16),
        );
        for (mixed, (above, below)) in mixed[1..].as_chunks_mut().0.iter_mut().zip(pairs) {
            *mixed = mix(widened(above), widened(below), weight);
        }
        for (out, &(start, picks, weights)) in out.iter_mut().zip(&windows) {
            let left = u8x16::from_slice(simd, &mixed[start..][..16]).swizzle_dyn_precise(picks);
            let right =
                u8x16::from_slice(simd, &mixed[start + 1..][..16]).swizzle_dyn_precise(picks);
            *out = mix(left.bitcast(), right.bitcast(), weights);
        }
    }
    out.into_flattened()
}

/// Counted with the border, which is `empty`.
#[inline(always)]
fn row_of<'a, T>(source: &'a [T], row: usize, empty: &'a [T]) -> &'a [T] {
    let start = row.checked_sub(1).map(|row| row * empty.len());
    start.and_then(|start| source.get(start..start + empty.len())).unwrap_or(empty)
}

fn premultiplied([r, g, b, a]: [u8; 4]) -> [u8; 4] {
    let times_alpha = |channel: u8| ((u16::from(channel) * u16::from(a) + 127) / 255) as u8;
    [times_alpha(r), times_alpha(g), times_alpha(b), a]
}

fn straight([r, g, b, a]: [u8; 4]) -> [u8; 4] {
    if a == 0 || a == 255 {
        return [r, g, b, a];
    }
    let over_alpha = |channel: u8| (u16::from(channel) * 255 / u16::from(a)).min(255) as u8;
    [over_alpha(r), over_alpha(g), over_alpha(b), a]
}

impl Raster {
    /// Scaled about the pen, then moved by `shift` pixels.
    pub(super) fn scaled(&self, scale: f32, shift: (f32, f32)) -> Self {
        let (left, columns) = taps(self.left, self.width, scale, shift.0);
        let (top, rows) = taps(self.top, self.height, scale, shift.1);
        if self.width == 0 || columns.is_empty() {
            return Self::EMPTY;
        }
        let (width, pixels) = match &self.pixels {
            Pixels::Mask(coverage) => {
                let scaled = dispatch!(Level::new(), simd => {
                    scale_mask(simd, coverage, self.width, &columns, &rows)
                });
                (columns.len().next_multiple_of(LANES), Pixels::Mask(scaled))
            }
            Pixels::Color(colors) => {
                let colors: Vec<[u8; 4]> = colors.iter().copied().map(premultiplied).collect();
                let scaled = scale_colors(&colors, self.width, &columns, &rows);
                (columns.len(), Pixels::Color(scaled.into_iter().map(straight).collect()))
            }
        };
        Self { left, top, width, height: rows.len(), pixels }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mask_scales_as_the_alpha_of_a_picture_does() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let (width, height) = (LANES * random.usize(1..6), random.usize(1..20));
            let alphas: Vec<u8> = (0..width * height).map(|_| random.u8(..)).collect();
            let colors = alphas.iter().map(|&alpha| [0, 0, 0, alpha]).collect();
            let (left, top) = (random.i32(-9..9), random.i32(-9..9));
            let (scale, shift) = (0.5 + random.f32().powi(4) * 3.0, (random.f32(), random.f32()));
            let [mask, picture] = [Pixels::Mask(alphas), Pixels::Color(colors)]
                .map(|pixels| Raster { left, top, width, height, pixels }.scaled(scale, shift));
            let (Pixels::Mask(alphas), Pixels::Color(colors)) = (mask.pixels, picture.pixels)
            else {
                panic!("each keeps its kind");
            };
            assert_eq!(alphas.len(), mask.width * picture.height);
            for (alphas, colors) in alphas.chunks(mask.width).zip(colors.chunks(picture.width)) {
                for (at, alpha) in alphas.iter().enumerate() {
                    assert!(alpha.abs_diff(colors.get(at).map_or(0, |color| color[3])) <= 1);
                }
            }
        }
    }
}
