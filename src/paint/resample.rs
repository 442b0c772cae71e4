//! Shrinking a raster by up to half, for pictures that are slow to make at every size.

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

/// Bilinear, on `N` independent channels. Output rows are `stride` apart.
fn bilinear<const N: usize>(
    source: &[[u8; N]],
    width: usize,
    columns: &[Tap],
    rows: &[Tap],
    stride: usize,
) -> Vec<[u8; N]> {
    let mut out = vec![[0; N]; stride * rows.len()];
    let empty = vec![[0; N]; width];
    let row_at = |row: usize| {
        row.checked_sub(1)
            .and_then(|row| source.get(row * width..(row + 1) * width))
            .unwrap_or(&empty)
    };
    let mut mixed = vec![[0u16; N]; width + 2];
    for (out, &(row, weight)) in out.chunks_mut(stride).zip(rows) {
        let (above, below, weight) =
            (row_at(row).as_flattened(), row_at(row + 1).as_flattened(), weight as u16);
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
                let width = columns.len().next_multiple_of(LANES);
                let scaled =
                    bilinear::<1>(coverage.as_chunks().0, self.width, &columns, &rows, width);
                (width, Pixels::Mask(scaled.into_flattened()))
            }
            Pixels::Color(colors) => {
                let colors: Vec<[u8; 4]> = colors.iter().copied().map(premultiplied).collect();
                let scaled = bilinear(&colors, self.width, &columns, &rows, columns.len());
                (columns.len(), Pixels::Color(scaled.into_iter().map(straight).collect()))
            }
        };
        Self { left, top, width, height: rows.len(), pixels }
    }
}
