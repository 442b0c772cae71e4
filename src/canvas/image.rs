//! Pictures for a scene.

use std::{any::Any, sync::Arc};

use kurbo::{Affine, Size};

use crate::paint::{Picture, Texture};
use crate::{Color, Error, Frame};

/// A longer side would overflow the sampler's fixed-point numbers.
const MAX_SIDE: u32 = 1 << 20;

/// A picture. Clones share its pixels.
#[derive(Debug, Clone)]
pub struct Image {
    size: Size,
    /// A [`Picture`], or whatever a browser draws.
    source: Arc<dyn Any + Send + Sync>,
}

impl PartialEq for Image {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.source, &other.source)
    }
}

impl Image {
    /// From the bytes R, G, B, A of each pixel, with straight alpha, in rows from the top.
    pub fn from_rgba(rgba: &[u8], width: u32, height: u32) -> Result<Self, Error> {
        if ![width, height].iter().all(|side| (1..=MAX_SIDE).contains(side)) {
            let reason = format!("each side must be from 1 to {MAX_SIDE}, not {width}x{height}");
            return Err(Error::invalid("size", reason));
        }
        let needed = 4 * u64::from(width) * u64::from(height);
        if rgba.len() as u64 != needed {
            let reason = format!("{width}x{height} needs {needed} bytes, not {}", rgba.len());
            return Err(Error::invalid("rgba", reason));
        }
        let full = Texture::from_rgba(rgba.as_chunks().0, width as usize, 0);
        let size = full.size();
        Ok(Self::of(Picture::of(full), size))
    }

    pub(crate) fn of(source: impl Any + Send + Sync, size: Size) -> Self {
        Self { size, source: Arc::new(source) }
    }

    /// In pixels.
    pub fn size(&self) -> Size {
        self.size
    }

    pub(crate) fn source<T: Any>(&self) -> Option<&T> {
        self.source.downcast_ref()
    }

    /// `to_device` maps the unit square.
    pub(super) fn paint(&self, frame: &mut Frame, to_device: Affine) {
        let Some(picture) = self.source::<Picture>() else { return };
        frame.blend_picture(picture, to_device, Color::rgb(0, 0, 0));
    }
}
