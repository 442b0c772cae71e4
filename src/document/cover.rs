//! The picture that stands for a book.

use serde::{Deserialize, Serialize};

use super::{Document, Image, Part};

/// The index of a cover that no chapter shows. It is out of the run of the others, because a
/// picture book is known again by that run.
const APART: u32 = 1 << 30;
/// A title may come before the picture that a book starts with.
const MAX_BYTES_BEFORE: usize = 200;
/// In CSS pixels. A smaller picture is an icon or an ornament.
const MIN_SIDE: u32 = 100;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) enum Cover {
    #[default]
    Unstated,
    /// An index into the document's images.
    Shown(u32),
    Apart(Image),
}

impl Document {
    pub(crate) fn image(&self, index: u32) -> Option<&Image> {
        match &self.cover {
            Cover::Apart(image) if index == APART => Some(image),
            _ => self.images.get(index as usize),
        }
    }

    /// An index for [`Self::image`]: the cover that the file names, or a picture that it starts with.
    pub(crate) fn cover(&self) -> Option<u32> {
        match self.cover {
            Cover::Shown(index) => Some(index),
            Cover::Apart(_) => Some(APART),
            Cover::Unstated => self.objects_in(0..MAX_BYTES_BEFORE).iter().find_map(|object| {
                let [Part::Picture(index)] = self.drawing_of(object).parts[..] else { return None };
                let (width, height) = self.image(index)?.size;
                let is_banner = width / 3 > height;
                (width.min(height) >= MIN_SIDE && !is_banner).then_some(index)
            }),
        }
    }
}
