//! Images. They stay encoded until they come into view.

mod decode;
mod format;
mod header;
mod orientation;
mod pixels;
mod shrink;
mod svg;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

pub(crate) use format::RasterFormat;
pub(crate) use pixels::{Pixels, encode_png};

/// The most pixels that an image is kept with.
const MAX_KEPT_PIXELS: u64 = 6_000_000;
/// What every browser's canvas can hold.
const MAX_KEPT_SIDE: u32 = 16_384;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Image {
    pub bytes: Vec<u8>,
    /// In CSS pixels, once it is turned upright. Neither is zero.
    pub size: (u32, u32),
    /// An SVG without a width or a height has only a shape.
    pub has_own_size: bool,
    pub is_svg: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ImageFault {
    Missing,
    Broken,
    TooLarge,
    /// In another format, or on the network.
    Unsupported,
}

impl Image {
    /// Keeps a description within one passage.
    pub const MAX_DESCRIPTION_BYTES: usize = 2000;

    /// Finds the size, and refuses what would take too much memory or time to draw.
    pub fn new(bytes: Vec<u8>) -> Result<Self, ImageFault> {
        if svg::is_markup(&bytes) {
            return svg::read(bytes);
        }
        let size = header::Header::read(&bytes)?.upright_size();
        Ok(Self { bytes, size, has_own_size: true, is_svg: false })
    }

    /// In pixels of a photograph.
    pub fn decoding_cost(&self) -> u64 {
        const LEAST: u64 = 20_000;
        const PER_SVG_BYTE: u64 = 10;
        let pixels = u64::from(self.size.0) * u64::from(self.size.1);
        LEAST + if self.is_svg { PER_SVG_BYTE * self.bytes.len() as u64 } else { pixels }
    }

    /// The size to keep its pixels at, while it is shown `shown` device pixels large.
    pub fn kept_size(&self, shown: (u32, u32)) -> (u32, u32) {
        if !self.is_svg {
            return shrink::Halvings::toward(self.size, shown, MAX_KEPT_PIXELS).of(self.size);
        }
        let (width, height) = (f64::from(shown.0), f64::from(shown.1));
        let scale = (MAX_KEPT_PIXELS as f64 / (width * height)).sqrt().min(1.0);
        let side = |length: f64| ((length * scale) as u32).clamp(1, MAX_KEPT_SIDE);
        (side(width), side(height))
    }

    /// Its pixels, halved as often as leaves it at least `wanted` in size, and further if
    /// it has over `max_pixels`. `None` if it is broken, or an SVG.
    pub fn decode(&self, wanted: (u32, u32), max_pixels: u64) -> Option<Pixels> {
        decode::decode(&self.bytes, wanted, max_pixels.min(MAX_KEPT_PIXELS))
    }
}
