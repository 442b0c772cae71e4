//! What a raster image's header says: its size, and the memory that decoding it will take.

use std::io::Cursor;

use image_webp::WebPDecoder;
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::{bytestream::ZCursor, options::DecoderOptions};

use super::{ImageFault, RasterFormat, orientation::Orientation};

pub(super) const MAX_PIXELS: u64 = 64_000_000;
/// A few whole rows are held at once. Browsers stop at this length too.
const MAX_SIDE: u32 = 1_000_000;
/// A file is held twice while it is opened.
const MAX_FILE_BYTES: usize = 50 << 20;
/// For the file and its decoder together.
pub(super) const MAX_MEMORY: u64 = 116_000_000;
/// For colour profiles and the like, which may be compressed.
const MAX_METADATA_BYTES: usize = 16 << 20;
/// Each scan of a JPEG is a pass over the whole image.
const MAX_SCANS: usize = 100;

#[derive(Debug, Clone, Copy)]
pub(super) struct Header {
    pub format: RasterFormat,
    /// As it is stored.
    pub size: (u32, u32),
    pub orientation: Orientation,
    /// The bytes that the file and its decoder take, however small the result.
    pub memory: u64,
}

impl Header {
    pub fn read(bytes: &[u8]) -> Result<Self, ImageFault> {
        let format = RasterFormat::of(bytes).ok_or(ImageFault::Broken)?;
        let (size, exif) = match format {
            RasterFormat::Other(_) => return Err(ImageFault::Unsupported),
            _ if bytes.len() > MAX_FILE_BYTES => return Err(ImageFault::TooLarge),
            RasterFormat::Png => png_header(bytes)?,
            RasterFormat::Jpeg => jpeg_header(bytes).ok_or(ImageFault::Broken)?,
            RasterFormat::Gif => gif_header(bytes).ok_or(ImageFault::Broken)?,
            RasterFormat::WebP => webp_header(bytes).ok_or(ImageFault::Broken)?,
        };
        let pixels = u64::from(size.0) * u64::from(size.1);
        if pixels == 0 {
            return Err(ImageFault::Broken);
        }
        if pixels > MAX_PIXELS || size.0.max(size.1) > MAX_SIDE {
            return Err(ImageFault::TooLarge);
        }
        let held = match format {
            RasterFormat::Jpeg => jpeg_memory(bytes, pixels)?,
            RasterFormat::WebP => webp_memory(bytes, pixels),
            _ => 0,
        };
        let memory = held + bytes.len() as u64;
        if memory > MAX_MEMORY {
            return Err(ImageFault::TooLarge);
        }
        let orientation = Orientation::from_exif(&exif.unwrap_or_default());
        Ok(Self { format, size, orientation, memory })
    }

    pub fn upright_size(&self) -> (u32, u32) {
        self.orientation.turned(self.size)
    }
}

type SizeAndExif = ((u32, u32), Option<Vec<u8>>);

pub(super) fn png_decoder(bytes: &[u8]) -> png::Decoder<Cursor<&[u8]>> {
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    decoder
}

fn png_header(bytes: &[u8]) -> Result<SizeAndExif, ImageFault> {
    let mut decoder = png_decoder(bytes);
    decoder.set_limits(png::Limits { bytes: MAX_METADATA_BYTES });
    let reader = decoder.read_info().map_err(|error| match error {
        png::DecodingError::LimitsExceeded => ImageFault::TooLarge,
        _ => ImageFault::Broken,
    })?;
    Ok((reader.info().size(), reader.info().exif_metadata.as_deref().map(Vec::from)))
}

pub(super) fn jpeg_decoder(bytes: &[u8]) -> JpegDecoder<ZCursor<&[u8]>> {
    let options = DecoderOptions::default().set_strict_mode(false);
    let options = options.set_max_width(usize::MAX).set_max_height(usize::MAX);
    JpegDecoder::new_with_options(ZCursor::new(bytes), options)
}

fn jpeg_header(bytes: &[u8]) -> Option<SizeAndExif> {
    let mut decoder = jpeg_decoder(bytes);
    decoder.decode_headers().ok()?;
    let (width, height) = decoder.dimensions()?;
    Some(((width as u32, height as u32), decoder.exif().cloned()))
}

fn gif_header(bytes: &[u8]) -> Option<SizeAndExif> {
    let decoder = gif::DecodeOptions::new().read_info(bytes).ok()?;
    Some(((decoder.width().into(), decoder.height().into()), None))
}

fn webp_header(bytes: &[u8]) -> Option<SizeAndExif> {
    let mut decoder = WebPDecoder::new(Cursor::new(bytes)).ok()?;
    decoder.set_memory_limit(MAX_METADATA_BYTES);
    Some((decoder.dimensions(), decoder.exif_metadata().unwrap_or_default()))
}

/// The markers of a JPEG, each with its contents.
fn jpeg_segments(mut rest: &[u8]) -> impl Iterator<Item = (u8, &[u8])> {
    std::iter::from_fn(move || {
        let has_contents =
            |pair: &[u8]| pair[0] == 0xff && matches!(pair[1], 0xc0..0xd0 | 0xd9..=0xfe);
        let [_, marker, high, low, ref after @ ..] =
            rest[rest.windows(2).position(has_contents)?..]
        else {
            return None;
        };
        let length = usize::from(u16::from_be_bytes([high, low])).saturating_sub(2);
        let contents;
        (contents, rest) = after.split_at_checked(length)?;
        (marker != 0xd9).then_some((marker, contents))
    })
}

/// A progressive JPEG is held whole, at two bytes a sample, until its last scan.
fn jpeg_memory(bytes: &[u8], pixels: u64) -> Result<u64, ImageFault> {
    let mut segments = jpeg_segments(bytes);
    let Some((0xc2, frame)) = segments.find(|(marker, _)| matches!(marker, 0xc0..=0xc2)) else {
        return Ok(0);
    };
    if segments.filter(|(marker, _)| *marker == 0xda).count() > MAX_SCANS {
        return Err(ImageFault::TooLarge);
    }
    let components = frame.get(6..).unwrap_or_default().as_chunks::<3>().0;
    let samples =
        components.iter().map(|[_, sampling, _]| u64::from((sampling >> 4) * (sampling & 15)));
    Ok(2 * pixels * samples.clone().sum::<u64>() / samples.max().unwrap_or(1).max(1))
}

/// A WebP is decoded whole, with copies that depend on its kind.
fn webp_memory(bytes: &[u8], pixels: u64) -> u64 {
    let has_alpha = WebPDecoder::new(Cursor::new(bytes)).is_ok_and(|decoder| decoder.has_alpha());
    let mut chunks = std::iter::successors(bytes.get(12..), |chunk| {
        let length = u32::from_le_bytes(*chunk.get(4..)?.first_chunk()?) as usize;
        chunk.get(8..)?.get(length..)?.get(length % 2..)
    });
    let bytes_per_pixel = chunks.find_map(|chunk| match (chunk.first_chunk()?, has_alpha) {
        (b"VP8 ", false) | (b"VP8L", true) => Some(5),
        (b"VP8L", false) => Some(7),
        (b"VP8 ", true) => Some(11),
        _ => None,
    });
    // What is left is an animation.
    pixels * bytes_per_pixel.unwrap_or(19)
}
