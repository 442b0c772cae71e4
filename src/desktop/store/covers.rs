//! Small pictures of covers, for the shelf.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use kurbo::Affine;

use super::{Store, disk};
use crate::document::encode_png;
use crate::layout::Layout;
use crate::paint::{Pictures, Quality};
use crate::{Color, Document, Fonts, Frame, PixelFormat};

/// In pixels.
const MAX_SIZE: (f64, f64) = (150.0, 216.0);

impl Store {
    /// For the text with this key. There may be no such file.
    pub fn cover_path(&self, key: &str) -> PathBuf {
        let name = key.replace(|c: char| !c.is_ascii_alphanumeric(), "-");
        self.folder.join("covers").join(name + ".png")
    }

    /// On another thread, since a large cover is slow to decode. A failure leaves a plain one.
    pub fn keep_cover(&self, document: &Arc<Document>, key: &str) {
        let (document, path) = (document.clone(), self.cover_path(key));
        if !path.exists() {
            std::thread::spawn(move || save_cover(document, &path));
        }
    }
}

fn save_cover(document: Arc<Document>, path: &Path) -> Option<()> {
    let index = document.cover()?;
    let (width, height) = document.image(index)?.size;
    let scale = (MAX_SIZE.0 / f64::from(width)).min(MAX_SIZE.1 / f64::from(height));
    let [width, height] = [width, height].map(|side| (f64::from(side) * scale).ceil() as u32);
    let mut pixels = vec![u32::MAX; (width * height) as usize];
    let mut frame = Frame::new(&mut pixels, width, height, PixelFormat::Rgba).ok()?;
    let (mut pictures, mut layout) = (Pictures::default(), Layout::new(document, Fonts::new()));
    let whole = [(index, Affine::scale_non_uniform(width.into(), height.into()))];
    pictures.paint(&mut frame, &mut layout, &whole, (Color::rgb(0, 0, 0), Quality::Exact));
    pictures.get(index)?.as_ref().ok()?;
    let png =
        encode_png(bytemuck::cast_slice(&pixels), (width, height), png::Compression::Fast).ok()?;
    let _lock = disk::lock(path.parent()?).ok()?;
    disk::replace(path, &png).ok()
}
