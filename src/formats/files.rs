//! The files that a document names: its images and style sheets.

use std::borrow::Cow;

use data_url::DataUrl;

use super::address::Address;
use crate::Document;
use crate::document::ImageFault;

/// Reads a file beside the document, where there is such a place.
pub(super) type Folder<'a> = Option<&'a mut dyn FnMut(&str) -> Option<Vec<u8>>>;

pub(super) struct Files<'a> {
    folder: Folder<'a>,
    bytes_taken: usize,
}

impl<'a> Files<'a> {
    pub fn new(folder: Folder<'a>) -> Self {
        Self { folder, bytes_taken: 0 }
    }

    /// What `reference` names in the file at `base`, and the base of its own references.
    pub fn read<'b>(
        &mut self,
        reference: &str,
        base: &'b str,
    ) -> Result<(Vec<u8>, Cow<'b, str>), ImageFault> {
        self.take(0)?;
        let (bytes, path) = match DataUrl::process(reference) {
            Ok(inline) => (inline.decode_to_vec().map_err(|_| ImageFault::Broken)?.0, base.into()),
            Err(_) => {
                let address = Address::resolve(reference, base);
                let (path, read) =
                    address.path().zip(self.folder.as_mut()).ok_or(ImageFault::Unsupported)?;
                (read(path).ok_or(ImageFault::Missing)?, path.to_owned().into())
            }
        };
        self.bytes_taken += bytes.len();
        Ok((bytes, path))
    }

    /// Counts `bytes` that were made from the files against their limit too.
    pub fn take(&mut self, bytes: usize) -> Result<(), ImageFault> {
        self.bytes_taken = self.bytes_taken.saturating_add(bytes);
        if self.bytes_taken > Document::MAX_BYTES { Err(ImageFault::TooLarge) } else { Ok(()) }
    }
}
