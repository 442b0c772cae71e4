//! The images among the lines in view.

use kurbo::Rect;

use super::painter::{Painter, Pass, label_pen};
use super::text_view::TextView;
use crate::Style;
use crate::paint::{Failure, Frame};

/// An image on screen.
#[derive(Debug, Clone, Copy)]
struct ShownImage {
    index: u32,
    /// In logical pixels.
    rect: Rect,
    opacity: f64,
}

impl Painter {
    pub fn paint_images(&mut self, frame: &mut Frame, view: &mut TextView, pass: &Pass) {
        let images = pass.visible.lines.iter().flat_map(|line| {
            line.pictures().map(|(index, rect)| ShownImage { index, rect, opacity: line.opacity })
        });
        let (images, text) = (images.collect::<Vec<_>>(), view.palette().text);
        let sizes: Vec<_> =
            images.iter().map(|image| (image.index, image.rect.size() * view.scale())).collect();
        self.pictures.prepare(view.layout(), &sizes, pass.quality);
        for ShownImage { index, rect, opacity } in images {
            let on_frame = pass.to_frame * rect;
            match self.pictures.get(index) {
                Some(Ok(picture)) => frame.draw_picture(picture, on_frame, opacity, text),
                missing => {
                    frame.fill_rect(on_frame, text.faded(0.07));
                    if let Some(&Err(failure)) = missing {
                        self.paint_failure(frame, view, pass, rect, failure);
                    }
                }
            }
        }
    }

    fn paint_failure(
        &mut self,
        frame: &mut Frame,
        view: &mut TextView,
        pass: &Pass,
        rect: Rect,
        why: Failure,
    ) {
        let words = match why {
            Failure::Broken => "Broken image",
            Failure::TooLarge => "Image too large",
        };
        let label = view.layout().label(words, Style::ITALIC);
        let size = view.geometry().font_size.min(rect.width() / label.width).max(1.0);
        let start = rect.center() - (label.width * size / 2.0, 0.0);
        let pen = label_pen(pass.to_frame, start, size);
        self.glyphs.draw(frame, view.fonts(), &label.glyphs, pen, view.palette().text.faded(0.7));
    }
}
