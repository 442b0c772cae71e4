//! The colours that follow from the options.

use super::ReaderOptions;
use crate::Color;

const LIGHT_TEXT: Color = Color::rgb(0xe5, 0xe5, 0xe5);
const DARK_TEXT: Color = Color::rgb(0x1a, 0x1a, 0x1a);
const LIGHT_ACCENT: Color = Color::rgb(0x8a, 0xb8, 0xff);
const DARK_ACCENT: Color = Color::rgb(0x1a, 0x56, 0xc4);
/// A little over 3:1, since thin strokes never reach their full colour.
const EDGE_CONTRAST: f64 = 3.6;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Palette {
    pub background: Color,
    /// The background, made opaque.
    pub paper: Color,
    pub text: Color,
    pub accent: Color,
    pub edge_opacity: f64,
    pub has_dark_text: bool,
}

impl Palette {
    pub fn new(options: &ReaderOptions) -> Self {
        let given = options.background;
        let is_light = given.a > 0 && given.contrast(DARK_TEXT) > given.contrast(LIGHT_TEXT);
        let text = options.color.unwrap_or(if is_light { DARK_TEXT } else { LIGHT_TEXT });
        let has_dark_text = text.contrast(LIGHT_TEXT) > text.contrast(DARK_TEXT);
        // What shows through a clear background is unknown, so assume that it suits the text.
        let behind = match (given.a, has_dark_text) {
            (0, true) => Color::rgb(255, 255, 255),
            (0, false) => Color::rgb(0, 0, 0),
            _ => given,
        };
        let mut opacities = (40..100).map(|percent| f64::from(percent) / 100.0);
        let legible = opacities
            .find(|&opacity| text.faded(opacity).over(behind).contrast(behind) >= EDGE_CONTRAST);
        Self {
            // Frames have straight alpha, so a clear pixel's colour tints the edges of glyphs.
            background: if given.a == 0 { Color { a: 0, ..text } } else { given },
            paper: Color { a: 255, ..behind },
            text,
            accent: if has_dark_text { DARK_ACCENT } else { LIGHT_ACCENT },
            has_dark_text,
            edge_opacity: options.edge_opacity.or(legible).unwrap_or(1.0),
        }
    }
}
