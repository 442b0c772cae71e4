//! The images in view.

use kurbo::{Point, Rect};

use super::{Reader, view::ViewLine};
use crate::paint::Picture;
use crate::{Frame, Style};

impl Reader {
    fn images_in_view(&mut self) -> Vec<u32> {
        self.page.view().lines.iter().filter_map(|line| line.passage.image).collect()
    }

    /// An image in view that has not been decoded.
    pub(crate) fn wanted_image(&mut self) -> Option<u32> {
        self.images_in_view().into_iter().find(|&index| self.pictures.get(index).is_none())
    }

    /// Takes an image's straight-alpha pixels, or none if it is broken.
    pub(crate) fn supply_image(&mut self, index: u32, rgba: &[u8], width: u32) {
        let in_view = self.images_in_view();
        self.pictures.insert(index, Picture::new(rgba, width), &in_view);
    }

    /// In a browser the host decodes, which keeps the decoders out of the download.
    pub(super) fn decode_images(&mut self) {
        #[cfg(not(all(target_arch = "wasm32", feature = "wasm-reader")))]
        while let Some(index) = self.wanted_image() {
            let decoded = self
                .document()
                .image(index)
                .and_then(|image| Some((image.decode()?, image.size.0)));
            let (rgba, width) = decoded.unwrap_or_default();
            self.supply_image(index, &rgba, width);
        }
    }

    pub(super) fn paint_image(&mut self, frame: &mut Frame, line: &ViewLine, index: u32) {
        let (text, rect) =
            (self.page.palette().text, line.rect.scale_from_origin(self.viewport().scale()));
        match self.pictures.get(index) {
            Some(Some(picture)) => frame.draw_picture(picture, rect, line.opacity),
            decoded => {
                frame.fill_rect(rect, text.faded(0.07));
                if decoded.is_some() {
                    self.paint_broken_mark(frame, line.rect, line.size);
                }
            }
        }
    }

    fn paint_broken_mark(&mut self, frame: &mut Frame, rect: Rect, size: f64) {
        let label = self.label("Broken image", Style::ITALIC);
        let size = size.min(rect.width() / label.width).max(1.0);
        let start = Point::new(rect.center().x - label.width * size / 2.0, rect.center().y);
        self.paint_label(frame, &label, start, size, self.page.palette().text.faded(0.7));
    }
}
