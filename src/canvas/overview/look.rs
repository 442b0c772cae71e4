//! The colours of paper on a desk, from those of the text.

use crate::Color;
use crate::canvas::fragment::Colors;

const WHITE: Color = Color::rgb(255, 255, 255);

/// All are opaque.
#[derive(Debug, Clone, Copy)]
pub(super) struct Look {
    pub desk: Color,
    pub paper: Color,
    /// Under a page's lower edge. On a dark desk there is none.
    pub shadow: Option<Color>,
    pub bar: Color,
    pub minor_title: Color,
    pub is_light: bool,
}

impl Look {
    /// Paper is lighter than the desk, whichever the theme. `page_width` is in logical pixels.
    pub fn of(Colors { background, text, .. }: Colors, page_width: f64) -> Self {
        let is_light = text.contrast(WHITE) > background.contrast(WHITE);
        let tint = |share: f64, under: Color| text.faded(share).over(under);
        let (desk, paper) = match is_light {
            true => (tint(0.14, background), WHITE.faded(0.4).over(background)),
            false => (background, tint(0.11, background)),
        };
        // The bars of a small page blend into a tone, which must not be that of the desk.
        let light_bar = (0.12 + page_width / 300.0).min(0.3);
        Self {
            desk,
            paper,
            shadow: is_light.then(|| tint(0.16, desk)),
            bar: tint(if is_light { light_bar } else { 0.38 }, paper),
            minor_title: tint(0.85, desk),
            is_light,
        }
    }
}
