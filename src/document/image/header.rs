//! What a raster image's header says: its size, and the memory that decoding it will take.

use std::io::Cursor;

use image::{ImageDecoder, ImageFormat, ImageReader, metadata::Orientation};

use super::ImageFault;

pub(super) const MAX_PIXELS: u64 = 64_000_000;
/// A few whole rows are held at once. Browsers stop at this length too.
const MAX_SIDE: u32 = 1_000_000;
/// A file is held twice while it is opened.
const MAX_FILE_BYTES: usize = 50 << 20;
/// For the file and its decoder together.
pub(super) const MAX_MEMORY: u64 = 116_000_000;
/// For colour profiles and the like, which may be compressed.
const MAX_METADATA_BYTES: u64 = 16 << 20;
/// Each scan of a JPEG is a pass over the whole image.
const MAX_SCANS: usize = 100;

#[derive(Debug, Clone, Copy)]
pub(super) struct Header {
    pub format: ImageFormat,
    /// As it is stored.
    pub size: (u32, u32),
    pub orientation: Orientation,
    /// The bytes that the file and its decoder take, however small the result.
    pub memory: u64,
}

impl Header {
    pub fn read(bytes: &[u8]) -> Result<Self, ImageFault> {
        let format = image::guess_format(bytes).map_err(|_| ImageFault::Broken)?;
        if !format.reading_enabled() {
            return Err(ImageFault::Unsupported);
        }
        if bytes.len() > MAX_FILE_BYTES {
            return Err(ImageFault::TooLarge);
        }
        let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
        let mut limits = image::Limits::default();
        limits.max_alloc = Some(MAX_METADATA_BYTES);
        reader.limits(limits);
        let mut decoder = reader.into_decoder().map_err(|error| match error {
            image::ImageError::Limits(_) => ImageFault::TooLarge,
            _ => ImageFault::Broken,
        })?;
        let size @ (width, height) = decoder.dimensions();
        let pixels = u64::from(width) * u64::from(height);
        if pixels == 0 {
            return Err(ImageFault::Broken);
        }
        if pixels > MAX_PIXELS || width.max(height) > MAX_SIDE {
            return Err(ImageFault::TooLarge);
        }
        let held = match format {
            ImageFormat::Jpeg => jpeg_memory(bytes, pixels)?,
            ImageFormat::WebP => webp_memory(bytes, pixels, decoder.color_type().has_alpha()),
            _ => 0,
        };
        let memory = held + bytes.len() as u64;
        if memory > MAX_MEMORY {
            return Err(ImageFault::TooLarge);
        }
        let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
        Ok(Self { format, size, orientation, memory })
    }

    /// From a size as it is stored to the size as it is shown, or back.
    pub fn turned(&self, (width, height): (u32, u32)) -> (u32, u32) {
        use Orientation::{Rotate90, Rotate90FlipH, Rotate270, Rotate270FlipH};
        match self.orientation {
            Rotate90 | Rotate270 | Rotate90FlipH | Rotate270FlipH => (height, width),
            _ => (width, height),
        }
    }

    pub fn upright_size(&self) -> (u32, u32) {
        self.turned(self.size)
    }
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
fn webp_memory(bytes: &[u8], pixels: u64, has_alpha: bool) -> u64 {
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
