//! A message that shows over the text for a moment.

use kurbo::{Point, Rect, Size};

use crate::camera::Fade;
use crate::{Frame, Reader, Style};

const FONT_SIZE: f64 = 14.0;
const HEIGHT: f64 = 34.0;
const MARGIN: f64 = 14.0;
const FADE_MS: f64 = 250.0;

#[derive(Debug)]
pub(super) struct Notice {
    pub text: String,
    fade: Fade,
}

impl Notice {
    /// It stays for as long as it takes to read.
    pub fn new(text: String, time: f64) -> Self {
        let mut fade = Fade::new(900.0 + 60.0 * text.chars().count().min(100) as f64, FADE_MS);
        fade.show(time);
        Self { text, fade }
    }

    pub fn opacity(&self, time: f64) -> f64 {
        self.fade.opacity(time)
    }

    pub fn paint(&self, frame: &mut Frame, reader: &mut Reader, time: f64) {
        let (palette, viewport, opacity) =
            (reader.palette(), reader.viewport(), self.opacity(time));
        let label = reader.label(&self.text, Style::INTERFACE);
        let size = FONT_SIZE.min((viewport.width() - 4.0 * MARGIN) / label.width).max(1.0);
        let center = Point::new(viewport.width() / 2.0, MARGIN + HEIGHT / 2.0);
        let pill =
            Rect::from_center_size(center, Size::new(label.width * size + 2.0 * MARGIN, HEIGHT));
        let scale = viewport.scale();
        let [card, ink] = [palette.text, palette.paper].map(|color| color.faded(opacity));
        frame.fill_rounded_rect(pill.scale_from_origin(scale), HEIGHT / 2.0 * scale, card);
        reader.paint_label(frame, &label, (pill.x0 + MARGIN, center.y).into(), size, ink);
    }
}
