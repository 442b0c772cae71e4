//! Frames painted with no window, and saved as PNG.

use std::{io::Write, path::Path};

use image::{ImageBuffer, Rgba, imageops::thumbnail};

use super::Failure;
use crate::desktop::{Shell, files};
use crate::{Frame, PixelFormat};

#[derive(Debug, Default)]
pub(super) struct Picture {
    pixels: Vec<u32>,
    size: (u32, u32),
}

fn to_png(
    rgba: &[u8],
    (width, height): (u32, u32),
    compression: png::Compression,
) -> Result<Vec<u8>, png::EncodingError> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_compression(compression);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(rgba)?;
    writer.finish()?;
    Ok(bytes)
}

impl Picture {
    pub fn paint(&mut self, shell: &mut Shell) {
        self.size = shell.viewport().pixel_size();
        let (width, height) = self.size;
        self.pixels.resize(width as usize * height as usize, 0);
        if let Ok(mut frame) = Frame::new(&mut self.pixels, width, height, PixelFormat::Rgba) {
            shell.paint(&mut frame);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.pixels.is_empty()
    }

    /// A PNG that is at most `side` pixels wide and high.
    pub fn thumbnail(&self, side: u32) -> Option<Vec<u8>> {
        let ((width, height), rgba) = (self.size, bytemuck::cast_slice(&self.pixels));
        let whole = ImageBuffer::<Rgba<u8>, &[u8]>::from_raw(width, height, rgba);
        let whole = whole.filter(|_| !self.is_empty())?;
        // By a whole factor, which keeps the text even.
        let factor = width.max(height).div_ceil(side);
        let small = thumbnail(&whole, width.div_ceil(factor), height.div_ceil(factor));
        to_png(small.as_raw(), small.dimensions(), png::Compression::Balanced).ok()
    }

    pub fn save(&self, path: &Path) -> Result<(), Failure> {
        let bytes =
            to_png(bytemuck::cast_slice(&self.pixels), self.size, png::Compression::Fastest)
                .map_err(|error| Failure::about(path, error))?;
        if files::is_standard_stream(path) {
            let mut out = std::io::stdout();
            return out.write_all(&bytes).and_then(|()| out.flush()).map_err(Failure::output);
        }
        std::fs::write(path, bytes).map_err(|error| Failure::file(path, &error))
    }
}
