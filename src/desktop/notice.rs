//! A message that shows over the text for a moment.

use kurbo::{Point, Rect, Size};

use super::ui::{Labels, Ruler};
use crate::camera::Fade;
use crate::{Frame, Reader};

const FONT_SIZE: f64 = 14.0;
const HEIGHT: f64 = 34.0;
const LINE_HEIGHT: f64 = 19.0;
const MAX_LINES: usize = 6;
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
        let (labels, room) =
            (&mut Labels::default(), (viewport.width() - 4.0 * MARGIN) / FONT_SIZE);
        let lines = Ruler { labels, reader }.excerpt(&self.text, room, MAX_LINES).into_iter();
        let lines = Vec::from_iter(
            lines.map(|line| labels.get((line.trim_end(), None), false, room, reader).clone()),
        );
        let width = lines.iter().fold(0.0, |widest, line| line.width.max(widest)) * FONT_SIZE;
        let size = Size::new(width + 2.0 * MARGIN, HEIGHT + (lines.len() - 1) as f64 * LINE_HEIGHT);
        let pill = Rect::from_origin_size(((viewport.width() - size.width) / 2.0, MARGIN), size);
        let scale = viewport.scale();
        let [card, ink] = [palette.text, palette.paper].map(|color| color.faded(opacity));
        frame.fill_rounded_rect(pill.scale_from_origin(scale), HEIGHT / 2.0 * scale, card);
        for (index, line) in (0..).zip(&lines) {
            let y = pill.y0 + HEIGHT / 2.0 + f64::from(index) * LINE_HEIGHT;
            reader.paint_label(frame, line, Point::new(pill.x0 + MARGIN, y), FONT_SIZE, ink);
        }
    }
}
