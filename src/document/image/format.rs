//! Which kind of raster image some bytes are.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum RasterFormat {
    Png,
    Jpeg,
    Gif,
    WebP,
    /// One that is not decoded here, by its media type.
    Other(&'static str),
}

/// Where each format has its mark, and the mark.
const SIGNATURES: [(usize, &[u8], RasterFormat); 9] = [
    (0, b"\x89PNG\r\n\x1a\n", RasterFormat::Png),
    (0, b"\xff\xd8\xff", RasterFormat::Jpeg),
    (0, b"GIF8", RasterFormat::Gif),
    (8, b"WEBP", RasterFormat::WebP),
    (4, b"ftypavif", RasterFormat::Other("image/avif")),
    (0, b"BM", RasterFormat::Other("image/bmp")),
    (0, b"\0\0\x01\0", RasterFormat::Other("image/x-icon")),
    (0, b"II*\0", RasterFormat::Other("image/tiff")),
    (0, b"MM\0*", RasterFormat::Other("image/tiff")),
];

impl RasterFormat {
    pub fn of(bytes: &[u8]) -> Option<Self> {
        SIGNATURES
            .into_iter()
            .find_map(|(at, mark, format)| bytes.get(at..)?.starts_with(mark).then_some(format))
    }

    pub fn media_type(self) -> &'static str {
        match self {
            Self::Png => "image/png",
            Self::Jpeg => "image/jpeg",
            Self::Gif => "image/gif",
            Self::WebP => "image/webp",
            Self::Other(media_type) => media_type,
        }
    }
}
