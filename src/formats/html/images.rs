//! Images, and the words that stand in for those that cannot be shown.

use data_url::DataUrl;
use rustc_hash::FxHashMap;

use super::Address;
use crate::Document;
use crate::document::{DocumentBuilder, Image, ImageFault};

/// Reads a file beside the document, where there is such a place.
pub(in crate::formats) type Folder<'a> = Option<&'a mut dyn FnMut(&str) -> Option<Vec<u8>>>;

/// The image's index in the document, and its size.
type Loaded = Result<(u32, (u32, u32)), ImageFault>;

pub(super) struct ImageLoader<'a> {
    folder: Folder<'a>,
    by_path: FxHashMap<String, Loaded>,
    bytes_read: usize,
}

impl<'a> ImageLoader<'a> {
    pub fn new(folder: Folder<'a>) -> Self {
        Self { folder, by_path: FxHashMap::default(), bytes_read: 0 }
    }

    pub fn load(&mut self, source: &str, base: &str, builder: &mut DocumentBuilder) -> Loaded {
        let mut add = |bytes: Vec<u8>| {
            let image = Image::new(bytes)?;
            let size = image.size;
            Ok((builder.add_image(image), size))
        };
        if let Ok(inline) = DataUrl::process(source) {
            return add(inline.decode_to_vec().map_err(|_| ImageFault::Broken)?.0);
        }
        let address = Address::resolve(source, base);
        let path = address.path().filter(|path| !path.to_ascii_lowercase().ends_with(".svg"));
        let (Some(path), Some(read)) = (path, &mut self.folder) else {
            return Err(ImageFault::Unsupported);
        };
        *self.by_path.entry(path.to_owned()).or_insert_with(|| {
            if self.bytes_read > Document::MAX_BYTES {
                return Err(ImageFault::TooLarge);
            }
            let bytes = read(path).ok_or(ImageFault::Missing)?;
            self.bytes_read += bytes.len();
            add(bytes)
        })
    }
}

pub(super) fn stand_in(fault: ImageFault, description: &str, source: &str) -> Option<String> {
    let name = source.rsplit('/').next().filter(|name| name.len() < 100).unwrap_or_default();
    let about = if description.is_empty() { name } else { description };
    let label = match fault {
        ImageFault::Unsupported => {
            return (!description.is_empty()).then(|| format!("[{description}]"));
        }
        ImageFault::Missing => "Missing image",
        ImageFault::Broken => "Broken image",
        ImageFault::TooLarge => "Image too large",
    };
    Some(if about.is_empty() { format!("[{label}]") } else { format!("[{label}: {about}]") })
}
