//! The images among the lines in view.

use kurbo::Rect;

use super::{painter::Painter, text_view::TextView};
use crate::Style;
use crate::paint::{Failure, Frame, Quality};

/// An image on screen.
#[derive(Debug, Clone, Copy)]
struct ShownImage {
    index: u32,
    /// In logical pixels.
    rect: Rect,
    opacity: f64,
}

fn images_in_view(view: &mut TextView) -> Vec<ShownImage> {
    let visible = view.visible();
    let shown = visible.lines.iter().flat_map(|line| {
        line.pictures().map(|(index, rect)| ShownImage { index, rect, opacity: line.opacity })
    });
    shown.collect()
}

impl Painter {
    pub fn paint_images(&mut self, frame: &mut Frame, view: &mut TextView, quality: Quality) {
        let (images, scale, text) = (images_in_view(view), view.scale(), view.palette().text);
        let sizes: Vec<_> =
            images.iter().map(|image| (image.index, image.rect.size() * scale)).collect();
        self.pictures.prepare(view.layout(), &sizes, quality);
        for ShownImage { index, rect, opacity } in images {
            let on_device = rect.scale_from_origin(scale);
            match self.pictures.get(index) {
                Some(Ok(picture)) => frame.draw_picture(picture, on_device, opacity, text),
                missing => {
                    frame.fill_rect(on_device, text.faded(0.07));
                    if let Some(&Err(failure)) = missing {
                        self.paint_failure(frame, view, rect, failure);
                    }
                }
            }
        }
    }

    fn paint_failure(&mut self, frame: &mut Frame, view: &mut TextView, rect: Rect, why: Failure) {
        let words = match why {
            Failure::Broken => "Broken image",
            Failure::TooLarge => "Image too large",
        };
        let label = view.layout().label(words, Style::ITALIC);
        let size = view.geometry().font_size.min(rect.width() / label.width).max(1.0);
        let start = rect.center() - (label.width * size / 2.0, 0.0);
        self.paint_label(frame, view, &label, start, size, view.palette().text.faded(0.7));
    }
}
