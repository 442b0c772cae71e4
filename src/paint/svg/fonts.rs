//! The fonts of an SVG's text: the bundled Inter, and the reader's own choices for the rest.

use std::sync::Mutex;

use damascene_fonts_inter::{INTER_VARIABLE, INTER_VARIABLE_ITALIC};
use resvg::usvg::{Font, FontData, FontFamily, FontKey, FontResolver, FontStyle};

use crate::layout::{Fonts, Style};

const UPRIGHT: FontKey = FontKey(u64::MAX);
const ITALIC: FontKey = FontKey(u64::MAX - 1);

/// Any other key is the number of one of the reader's faces.
pub(super) struct SvgFonts<'a>(Mutex<&'a mut Fonts>);

impl<'a> SvgFonts<'a> {
    pub fn new(fonts: &'a mut Fonts) -> Self {
        Self(Mutex::new(fonts))
    }

    fn choose(&self, character: char, font: &Font, mut style: Style) -> Option<FontKey> {
        if font.weight() >= 600 {
            style = style | Style::BOLD;
        }
        Some(FontKey(self.0.lock().ok()?.face_number(character, style)?.into()))
    }
}

impl FontResolver for SvgFonts<'_> {
    fn select_font(&self, font: &Font) -> Option<FontKey> {
        let is_code = font.families().contains(&FontFamily::Monospace);
        let inter = if font.style() == FontStyle::Normal { UPRIGHT } else { ITALIC };
        is_code.then(|| self.choose('m', font, Style::CODE)).flatten().or(Some(inter))
    }

    fn select_fallback(&self, character: char, font: &Font, _: &[FontKey]) -> Option<FontKey> {
        self.choose(character, font, Style::PLAIN)
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        Some(match key {
            UPRIGHT => FontData::new(INTER_VARIABLE, 0),
            ITALIC => FontData::new(INTER_VARIABLE_ITALIC, 0),
            FontKey(number) => {
                let (data, index) = self.0.lock().ok()?.face_file(number as u32)?;
                FontData { data, index }
            }
        })
    }
}
