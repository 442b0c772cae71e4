//! The picture being edited. One of its pixels is one world unit.

use std::{error::Error, fs::File, io::BufReader, path::Path};

use pinchread::kurbo::{Point, Rect};

pub type Rgb = [f32; 3];

pub struct Picture {
    width: usize,
    pixels: Vec<[u8; 3]>,
}

impl Picture {
    /// Reads a PNG, and lays anything transparent on white.
    pub fn open(path: &Path) -> Result<Self, Box<dyn Error>> {
        let mut decoder = png::Decoder::new(BufReader::new(File::open(path)?));
        decoder.set_transformations(png::Transformations::ALPHA | png::Transformations::STRIP_16);
        let mut reader = decoder.read_info()?;
        let size = reader.output_buffer_size().filter(|&size| size <= 1 << 30);
        let mut bytes = vec![0; size.ok_or("the picture is over 1 GB")?];
        let frame = reader.next_frame(&mut bytes)?;
        let on_white = |pixel: &[u8]| {
            let (color, alpha) = (&pixel[..pixel.len() - 1], u32::from(pixel[pixel.len() - 1]));
            [0, 1, 2].map(|at| 255 - (u32::from(255 - color[at % color.len()]) * alpha / 255) as u8)
        };
        let pixels = bytes[..frame.buffer_size()].chunks(frame.color_type.samples()).map(on_white);
        Ok(Self { width: frame.width as usize, pixels: pixels.collect() })
    }

    /// A Julia set, which has detail at every zoom.
    pub fn fractal() -> Self {
        let (width, height) = (1500, 1000);
        let shade = |index: usize| {
            let mut x = ((index % width) as f32 - 750.0) / 450.0;
            let mut y = ((index / width) as f32 - 500.0) / 450.0;
            let mut steps = 0.0;
            while x * x + y * y < 256.0 && steps < 200.0 {
                (x, y, steps) = (x * x - y * y - 0.8, 2.0 * x * y + 0.156, steps + 1.0);
            }
            let smooth = (steps + 2.0 - (x * x + y * y).max(256.0).log2().log2()).max(0.0);
            [3.4, 3.9, 4.5]
                .map(|phase: f32| (127.0 + 127.0 * (phase + 0.4 * smooth.sqrt()).cos()) as u8)
        };
        Self { width, pixels: (0..width * height).map(shade).collect() }
    }

    pub fn bounds(&self) -> Rect {
        Rect::new(0.0, 0.0, self.width as f64, (self.pixels.len() / self.width) as f64)
    }

    pub fn color_at(&self, point: Point) -> Option<Rgb> {
        let is_inside = point.y >= 0.0 && (0.0..self.width as f64).contains(&point.x);
        let row = is_inside.then(|| (point.y as usize).saturating_mul(self.width))?;
        Some(self.pixels.get(row.saturating_add(point.x as usize))?.map(f32::from))
    }
}
