//! From a raster image's bytes to pixels of about the size that is wanted, in bounded memory.

use std::io::Cursor;

use zune_jpeg::zune_core::colorspace::ColorSpace;

use super::header::{self, Header, MAX_MEMORY, MAX_PIXELS};
use super::shrink::{Halvings, Shrinker};
use super::{Pixels, RasterFormat};

/// A larger JPEG goes to a slower decoder, which can shrink it as it goes.
const MAX_WHOLE_JPEG_PIXELS: u64 = 6_000_000;
/// The passes of an interlaced PNG: the first column and row, and the steps between them.
const PNG_PASSES: [[u32; 4]; 7] = [
    [0, 0, 8, 8],
    [4, 0, 8, 8],
    [0, 4, 4, 8],
    [2, 0, 4, 4],
    [0, 2, 2, 4],
    [1, 0, 2, 2],
    [0, 1, 1, 2],
];
/// The passes of an interlaced GIF: the first row, and the step.
const GIF_PASSES: [(u32, usize); 4] = [(0, 8), (4, 8), (2, 4), (1, 2)];

#[derive(Debug, Clone, Copy)]
struct Goal {
    wanted: (u32, u32),
    max_pixels: u64,
}

impl Goal {
    fn halvings(self, source: (u32, u32)) -> Halvings {
        Halvings::toward(source, self.wanted, self.max_pixels)
    }

    fn shrinker(self, source: (u32, u32), is_interlaced: bool) -> Shrinker {
        Shrinker::new(source, self.halvings(source), is_interlaced)
    }

    fn shrink(self, samples: &[u8], source: (u32, u32), channels: usize) -> Pixels {
        let mut shrinker = self.shrinker(source, false);
        for (y, row) in (0..source.1).zip(samples.chunks(source.0 as usize * channels)) {
            shrinker.add(y, (0, 1), row, channels);
        }
        shrinker.finish()
    }
}

pub(super) fn decode(bytes: &[u8], wanted: (u32, u32), max_pixels: u64) -> Option<Pixels> {
    let header = Header::read(bytes).ok()?;
    // A decoder that takes most of the memory leaves less for the result.
    let affordable = (MAX_MEMORY - header.memory) / 8 + 500_000;
    let goal =
        Goal { wanted: header.orientation.turned(wanted), max_pixels: max_pixels.min(affordable) };
    let is_large = u64::from(header.size.0) * u64::from(header.size.1) > MAX_WHOLE_JPEG_PIXELS;
    Some(header.orientation.apply(match header.format {
        RasterFormat::Png => png_by_rows(bytes, goal)?,
        RasterFormat::Gif => gif_by_rows(bytes, goal)?,
        RasterFormat::Jpeg if is_large => scaled_jpeg(bytes, header.size, goal)?,
        RasterFormat::Jpeg => whole_jpeg(bytes, header.size, goal)?,
        RasterFormat::WebP => whole_webp(bytes, goal)?,
        RasterFormat::Other(_) => return None,
    }))
}

fn png_by_rows(bytes: &[u8], goal: Goal) -> Option<Pixels> {
    let mut reader = header::png_decoder(bytes).read_info().ok()?;
    let ((width, height), is_interlaced) = (reader.info().size(), reader.info().interlaced);
    let channels = reader.output_color_type().0.samples();
    let mut shrinker = goal.shrinker((width, height), is_interlaced);
    let passes = if is_interlaced { &PNG_PASSES[..] } else { &[[0, 0, 1, 1]] };
    for &[x, top, across, down] in passes.iter().filter(|[x, ..]| *x < width) {
        for y in (top..height).step_by(down as usize) {
            let row = reader.next_row().ok()??;
            shrinker.add(y, (x as usize, across as usize), row.data(), channels);
        }
    }
    Some(shrinker.finish())
}

/// The first frame, which may cover only a part of the image.
fn gif_by_rows(bytes: &[u8], goal: Goal) -> Option<Pixels> {
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let mut decoder = options.read_info(bytes).ok()?;
    let (width, height) = (u32::from(decoder.width()), u32::from(decoder.height()));
    let frame = decoder.next_frame_info().ok()??;
    let [left, top, columns, rows] =
        [frame.left, frame.top, frame.width, frame.height].map(u32::from);
    if u64::from(columns) * u64::from(rows) > MAX_PIXELS {
        return None;
    }
    let mut shrinker = goal.shrinker((width, height), frame.interlaced);
    let passes = if frame.interlaced { &GIF_PASSES[..] } else { &[(0, 1)] };
    let inside = passes.iter().flat_map(|&(first, step)| (top + first..top + rows).step_by(step));
    let mut row = vec![0; 4 * width.max(left + columns) as usize];
    for y in (0..top).chain(inside).chain(top + rows..height) {
        row.fill(0);
        if (top..top + rows).contains(&y) {
            let part = &mut row[4 * left as usize..][..4 * columns as usize];
            decoder.fill_buffer(part).ok().filter(|&is_filled| is_filled)?;
        }
        if y < height {
            shrinker.add(y, (0, 1), &row[..4 * width as usize], 4);
        }
    }
    Some(shrinker.finish())
}

/// Of an animation, the first frame.
fn whole_webp(bytes: &[u8], goal: Goal) -> Option<Pixels> {
    let mut decoder = image_webp::WebPDecoder::new(Cursor::new(bytes)).ok()?;
    let mut samples = vec![0; decoder.output_buffer_size()?];
    decoder.read_image(&mut samples).ok()?;
    Some(goal.shrink(&samples, decoder.dimensions(), if decoder.has_alpha() { 4 } else { 3 }))
}

fn whole_jpeg(bytes: &[u8], size: (u32, u32), goal: Goal) -> Option<Pixels> {
    let mut decoder = header::jpeg_decoder(bytes);
    decoder.decode_headers().ok()?;
    let is_grey = decoder.input_colorspace()? == ColorSpace::Luma;
    let colors = if is_grey { ColorSpace::Luma } else { ColorSpace::RGB };
    decoder.set_options(decoder.options().jpeg_set_out_colorspace(colors));
    Some(goal.shrink(&decoder.decode().ok()?, size, colors.num_components()))
}

fn scaled_jpeg(bytes: &[u8], size: (u32, u32), goal: Goal) -> Option<Pixels> {
    let (width, height) = goal.halvings(size).of(size);
    let mut decoder = jpeg_decoder::Decoder::new(bytes);
    let (width, height) = decoder.scale(width as u16, height as u16).ok()?;
    let mut samples = decoder.decode().ok()?;
    let format = decoder.info()?.pixel_format;
    drop(decoder);
    if format == jpeg_decoder::PixelFormat::CMYK32 {
        for pixel in samples.as_chunks_mut().0 {
            let [c, m, y, k] = pixel.map(|ink: u8| 255 - u16::from(ink));
            *pixel = [c * k / 255, m * k / 255, y * k / 255, 255].map(|light| light as u8);
        }
    }
    Some(goal.shrink(&samples, (width.into(), height.into()), format.pixel_bytes()))
}
