//! A line of styled text: its glyphs, and the colours, rules and panels of its styles.

use kurbo::Rect;

use super::{Color, Frame, GlyphPainter, TextPen};
use crate::layout::{Fonts, Glyph, Style, extent};

const UNDERLINE_EM: f64 = 0.16;
const OVERLINE_EM: f64 = -0.9;
const STRIKE_EM: f64 = -0.32;
const STROKE_EM: f64 = 0.055;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Inks {
    pub text: Color,
    pub link: Color,
}

impl GlyphPainter {
    pub fn draw_styled(
        &mut self,
        frame: &mut Frame,
        fonts: &Fonts,
        glyphs: &[Glyph],
        pen: TextPen,
        inks: Inks,
    ) {
        for run in glyphs.chunk_by(|a, b| a.style == b.style) {
            let has = |style| run[0].style.contains(style);
            let color = match (has(Style::LINK), has(Style::ANNOTATION)) {
                (true, _) => inks.link,
                (_, true) => inks.text.faded(0.8),
                _ => inks.text,
            };
            let span = extent(run);
            let band = |top: f64, bottom: f64| {
                Rect::new(span.start, top, span.end, bottom).scale_from_origin(pen.size)
                    + pen.origin.to_vec2()
            };
            if has(Style::CODE) && !has(Style::ON_GRID) {
                let card = band(-0.92, 0.28).inflate(0.1 * pen.size, 0.0);
                frame.fill_rect(card, inks.text.faded(0.09));
            }
            if has(Style::OVERLINED) {
                frame.fill_rect(band(OVERLINE_EM, OVERLINE_EM + STROKE_EM), color);
            }
            let is_underlined =
                has(Style::UNDERLINED) || (has(Style::LINK) && !has(Style::SUPERSCRIPT));
            if is_underlined && !has(Style::OBJECT) {
                frame.fill_rect(band(UNDERLINE_EM, UNDERLINE_EM + STROKE_EM), color.faded(0.5));
            }
            self.draw(frame, fonts, run, pen, color);
            if has(Style::STRUCK) {
                frame.fill_rect(band(STRIKE_EM, STRIKE_EM + STROKE_EM), color);
            }
        }
    }
}
