//! The host's pixels, and putting rasters on them.

use std::ops::Range;

use fearless_simd::Level;

use super::raster::{Pixels, Raster};
use super::{Color, background::LazyBackground, blend};
use crate::Error;

/// How a pixel is stored in a `u32`. Frames are painted in the host's own format, so nothing
/// has to be converted afterwards.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum PixelFormat {
    /// The bytes R, G, B, A in memory, with straight alpha: PNG's and the web's.
    Rgba,
    /// The number `0xAARRGGBB`: softbuffer's.
    Argb,
}

impl PixelFormat {
    pub(super) fn pack(self, [r, g, b, a]: [u8; 4]) -> u32 {
        match self {
            Self::Rgba => u32::from_ne_bytes([r, g, b, a]),
            Self::Argb => u32::from_be_bytes([a, r, g, b]),
        }
    }

    pub(super) fn opaque(self, color: Color) -> u32 {
        self.pack([color.r, color.g, color.b, 255])
    }
}

/// A buffer to paint into: rows from the top, with no gaps between them.
#[derive(Debug)]
pub struct Frame<'a> {
    pixels: &'a mut [u32],
    width: usize,
    height: usize,
    format: PixelFormat,
    simd: Level,
    background: LazyBackground,
}

impl<'a> Frame<'a> {
    /// Refuses a buffer that is not `width` by `height`.
    pub fn new(
        pixels: &'a mut [u32],
        width: u32,
        height: u32,
        format: PixelFormat,
    ) -> Result<Self, Error> {
        let needed = u64::from(width) * u64::from(height);
        if pixels.len() as u64 != needed {
            let reason = format!("{width}x{height} needs {needed}, not {}", pixels.len());
            return Err(Error::invalid("pixels", reason));
        }
        let (width, height) = (width as usize, height as usize);
        Ok(Self {
            pixels,
            width,
            height,
            format,
            simd: Level::new(),
            background: LazyBackground::default(),
        })
    }

    pub(crate) fn bounds(&self) -> kurbo::Rect {
        kurbo::Rect::new(0.0, 0.0, self.width as f64, self.height as f64)
    }

    /// Some of its rows, as a frame of their own.
    pub(crate) fn band(&mut self, rows: Range<usize>) -> Frame<'_> {
        self.touch(0..self.width, 0..self.height);
        let end = rows.end.min(self.height);
        let start = rows.start.min(end);
        Frame {
            pixels: &mut self.pixels[start * self.width..end * self.width],
            height: end - start,
            background: LazyBackground::default(),
            ..*self
        }
    }

    pub(super) fn simd(&self) -> Level {
        self.simd
    }

    pub(crate) fn format(&self) -> PixelFormat {
        self.format
    }

    pub(super) fn pixels_touching(&mut self, rows: Range<i64>) -> &mut [u32] {
        self.touch(0..self.width, clip(rows, self.height));
        self.pixels
    }

    #[inline]
    pub(super) fn row(&mut self, y: usize) -> &mut [u32] {
        self.background.touch_row(self.simd, self.pixels, y);
        &mut self.pixels[y * self.width..][..self.width]
    }

    pub(crate) fn clear(&mut self, color: Color) {
        self.pixels.fill(self.format.pack([color.r, color.g, color.b, color.a]));
    }

    /// As [`Self::clear`] and then `paint`, in one pass through memory.
    pub(crate) fn paint_on(&mut self, Color { r, g, b, a }: Color, paint: impl FnOnce(&mut Self)) {
        self.background.begin(self.format.pack([r, g, b, a]), (self.width, self.height));
        paint(self);
        self.touch(0..0, 0..self.height);
    }

    /// For a host that keeps its pixels from frame to frame: swap in before, and out after.
    pub(crate) fn swap_background(&mut self, kept: &mut LazyBackground) {
        std::mem::swap(&mut self.background, kept);
    }

    fn touch(&mut self, columns: Range<usize>, rows: Range<usize>) {
        self.background.touch(self.simd, self.pixels, columns, rows);
    }

    fn ink(&self, color: Color) -> blend::Ink {
        blend::Ink::new(self.format.opaque(color), color.a)
    }

    /// Blends `color` over whole pixels.
    pub(super) fn fill(&mut self, columns: Range<i64>, rows: Range<i64>, color: Color) {
        let (columns, rows) = (clip(columns, self.width), clip(rows, self.height));
        if columns.is_empty() || rows.is_empty() {
            return;
        }
        self.touch(columns.clone(), rows.clone());
        if color.a == 255 {
            let pixels = &mut self.pixels[rows.start * self.width..rows.end * self.width];
            return blend::fill(self.simd, pixels, self.width, columns, self.format.opaque(color));
        }
        let solid = vec![255; columns.len().next_multiple_of(blend::LANES)];
        let block = blend::Block {
            coverage: &solid,
            coverage_stride: 0,
            width: columns.len(),
            height: rows.len(),
        };
        let ink = self.ink(color);
        let pixels = &mut self.pixels[rows.start * self.width + columns.start..];
        blend::mask(self.simd, pixels, self.width, block, ink);
    }

    /// Draws `raster` with its pen at (`x`, `y`). A colour raster takes only `color`'s alpha.
    pub(super) fn draw(&mut self, raster: &Raster, x: i64, y: i64, color: Color) {
        let (left, top) = (x + i64::from(raster.left), y + i64::from(raster.top));
        let columns = clip(left..left + raster.width as i64, self.width);
        let rows = clip(top..top + raster.height as i64, self.height);
        if columns.is_empty() || rows.is_empty() {
            return;
        }
        let skipped = (rows.start as i64 - top) as usize * raster.width
            + (columns.start as i64 - left) as usize;
        self.touch(columns.clone(), rows.clone());
        let (first, ink) = (rows.start * self.width + columns.start, self.ink(color));
        match &raster.pixels {
            Pixels::Mask(coverage) => {
                let block = blend::Block {
                    coverage: &coverage[skipped..],
                    coverage_stride: raster.width,
                    width: columns.len(),
                    height: rows.len(),
                };
                blend::mask(self.simd, &mut self.pixels[first..], self.width, block, ink);
            }
            Pixels::Color(colors) => {
                let targets = self.pixels[first..].chunks_mut(self.width).take(rows.len());
                for (target, source) in targets.zip(colors[skipped..].chunks(raster.width)) {
                    blend::colors(&mut target[..columns.len()], source, self.format, color.a);
                }
            }
        }
    }
}

fn clip(range: Range<i64>, length: usize) -> Range<usize> {
    let clamp = |at: i64| at.clamp(0, length as i64) as usize;
    clamp(range.start)..clamp(range.end)
}
