//! Frames painted with no window, and saved as PNG.

use std::{io::Write, path::Path};

use super::Failure;
use crate::desktop::{Shell, files};
use crate::{Frame, PixelFormat};

#[derive(Debug, Default)]
pub(super) struct Picture {
    pixels: Vec<u32>,
    size: (u32, u32),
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

    fn to_png(&self) -> Result<Vec<u8>, png::EncodingError> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.size.0, self.size.1);
        encoder.set_color(png::ColorType::Rgba);
        encoder.set_compression(png::Compression::Fast);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(bytemuck::cast_slice(&self.pixels))?;
        writer.finish()?;
        Ok(bytes)
    }

    pub fn save(&self, path: &Path) -> Result<(), Failure> {
        let bytes = self.to_png().map_err(|error| Failure::about(path, error))?;
        if files::is_standard_stream(path) {
            let mut out = std::io::stdout();
            return out.write_all(&bytes).and_then(|()| out.flush()).map_err(Failure::output);
        }
        std::fs::write(path, bytes).map_err(|error| Failure::file(path, &error))
    }
}
