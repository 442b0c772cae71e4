//! Images. They stay encoded until they come into view.

use std::io::Cursor;

use image::{ImageDecoder, ImageReader, metadata::Orientation};
use serde::{Deserialize, Serialize};

const MAX_PIXELS: u64 = 64_000_000;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Image {
    pub bytes: Vec<u8>,
    /// In pixels, once it is turned upright. Neither is zero.
    pub size: (u32, u32),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ImageFault {
    Missing,
    Broken,
    TooLarge,
    /// In another format, or on the network.
    Unsupported,
}

fn decoder(bytes: &[u8]) -> Result<(impl ImageDecoder, Orientation), ImageFault> {
    let mut reader = ImageReader::new(Cursor::new(bytes))
        .with_guessed_format()
        .map_err(|_| ImageFault::Broken)?;
    match reader.format() {
        Some(format) if format.reading_enabled() => {}
        Some(_) => return Err(ImageFault::Unsupported),
        None if bytes.trim_ascii_start().starts_with(b"<") => return Err(ImageFault::Unsupported),
        None => return Err(ImageFault::Broken),
    }
    let mut limits = image::Limits::default();
    limits.max_alloc = Some(8 * MAX_PIXELS);
    reader.limits(limits);
    let mut decoder = reader.into_decoder().map_err(|error| match error {
        image::ImageError::Limits(_) => ImageFault::TooLarge,
        _ => ImageFault::Broken,
    })?;
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    Ok((decoder, orientation))
}

impl Image {
    /// Keeps a description within one passage.
    pub const MAX_DESCRIPTION_BYTES: usize = 2000;

    /// What stands for an image in the document's text.
    pub fn text(description: &str) -> &str {
        if description.is_empty() { "\u{fffc}" } else { description }
    }

    /// Reads only the header.
    pub fn new(bytes: Vec<u8>) -> Result<Self, ImageFault> {
        use Orientation::{Rotate90, Rotate90FlipH, Rotate270, Rotate270FlipH};
        let ((width, height), orientation) =
            decoder(&bytes).map(|(decoder, orientation)| (decoder.dimensions(), orientation))?;
        let size = match orientation {
            Rotate90 | Rotate270 | Rotate90FlipH | Rotate270FlipH => (height, width),
            _ => (width, height),
        };
        match u64::from(width) * u64::from(height) {
            0 => Err(ImageFault::Broken),
            1..=MAX_PIXELS => Ok(Self { bytes, size }),
            _ => Err(ImageFault::TooLarge),
        }
    }

    /// Straight-alpha RGBA, of [`Self::size`]. `None` if it is broken, or the host decodes.
    pub fn decode(&self) -> Option<Vec<u8>> {
        if !crate::platform::DECODES_IMAGES {
            return None;
        }
        let (decoder, orientation) = decoder(&self.bytes).ok()?;
        let mut decoded = image::DynamicImage::from_decoder(decoder).ok()?;
        decoded.apply_orientation(orientation);
        Some(decoded.into_rgba8().into_raw())
    }
}
