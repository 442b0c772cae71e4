//! Frames painted with no window, and saved as PNG.

use std::{io::Write, path::Path};

use super::Failure;
use crate::desktop::{Shell, files};
use crate::document::encode_png;
use crate::{Frame, PixelFormat};

#[derive(Debug, Default)]
pub(super) struct Picture {
    pixels: Vec<u32>,
    size: (u32, u32),
}

fn mean<'a>(pixels: impl Iterator<Item = &'a u32>) -> [u8; 4] {
    let (mut sums, mut count) = ([0; 4], 0);
    for pixel in pixels {
        sums.iter_mut().zip(pixel.to_ne_bytes()).for_each(|(sum, own)| *sum += u64::from(own));
        count += 1;
    }
    sums.map(|sum| ((sum + count / 2) / count) as u8)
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
        let (width, height) = Some(self.size).filter(|_| !self.is_empty())?;
        // By a whole factor, which keeps the text even.
        let factor = width.max(height).div_ceil(side);
        let (step, mut small) = (factor as usize, Vec::new());
        for band in self.pixels.chunks(width as usize * step) {
            for x in (0..width as usize).step_by(step) {
                let rows = band.chunks(width as usize);
                small.extend(mean(rows.flat_map(|row| row[x..].iter().take(step))));
            }
        }
        let size = (width.div_ceil(factor), height.div_ceil(factor));
        encode_png(&small, size, png::Compression::Balanced).ok()
    }

    pub fn save(&self, path: &Path) -> Result<(), Failure> {
        let bytes =
            encode_png(bytemuck::cast_slice(&self.pixels), self.size, png::Compression::Fastest)
                .map_err(|error| Failure::about(path, error))?;
        if files::is_standard_stream(path) {
            let mut out = std::io::stdout();
            return out.write_all(&bytes).and_then(|()| out.flush()).map_err(Failure::output);
        }
        std::fs::write(path, bytes).map_err(|error| Failure::file(path, &error))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_thumbnail_has_the_mean_of_each_box_also_at_a_ragged_edge() {
        let levels = [0, 10, 50, 20, 30, 70, 100, 200, 9];
        let pixels = levels.map(|level| u32::from_ne_bytes([level, 0, 0, 255])).into();
        let png = Picture { pixels, size: (3, 3) }.thumbnail(2).unwrap();
        let small = image::load_from_memory(&png).unwrap().into_rgba8();
        assert_eq!(small.dimensions(), (2, 2));
        assert_eq!(*small, [15, 60, 150, 9].map(|level| [level, 0, 0, 255]).concat());
    }
}
