//! The images among the lines in view.

use kurbo::Rect;

use super::painter::{Painter, Pass, label_pen};
use super::text_view::TextView;
use super::visible::{VisibleLine, VisibleLines};
use crate::Style;
use crate::paint::{Failure, Frame, Quality};

impl Painter {
    /// For all the lines of a frame at once, as the images of no others are kept.
    pub fn prepare_images(&mut self, view: &mut TextView, all: &[&VisibleLines], quality: Quality) {
        let images = all.iter().flat_map(|own| &own.lines).flat_map(VisibleLine::pictures);
        let sizes: Vec<_> =
            images.map(|(index, rect)| (index, rect.size() * view.scale())).collect();
        self.pictures.prepare(view.layout(), &sizes, quality);
    }

    pub fn paint_images(&mut self, frame: &mut Frame, view: &mut TextView, pass: &Pass) {
        let images = pass
            .visible
            .lines
            .iter()
            .flat_map(|line| line.pictures().map(|image| (image, line.opacity)));
        let text = view.palette().text;
        for ((index, rect), opacity) in images {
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
