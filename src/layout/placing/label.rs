//! One line of text that is not part of a document.

use super::typesetter::{LineStyle, Typesetter};
use super::{justify::Tracking, passage::Passage};
use crate::document::Style;
use crate::layout::breaking::{BreakableText, LineWidths};
use crate::layout::shaping::{Glyph, StyledText, TextShaper};

#[derive(Debug, Clone, Default)]
pub(crate) struct Label {
    pub glyphs: Vec<Glyph>,
    /// In em.
    pub width: f64,
}

impl Label {
    pub fn new(text: &str, style: Style, shaper: &mut TextShaper) -> Self {
        let text =
            &text.replace(|c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}'), " ");
        let shaped = shaper.shape(StyledText::plain(text, style));
        let (mut words, mut passage) = (BreakableText::new(shaped, 0, shaper), Passage::default());
        let widths = LineWidths::plain(words.shaped.width() * 1.01 + 1.0);
        let style =
            LineStyle { scale: 1.0, height: 1.0, tracking: Tracking::Never, has_strut: true };
        let mut typesetter =
            Typesetter { text, fonts: shaper.fonts(), breaker: &mut Default::default() };
        typesetter.set(&mut words, (widths, style), 0.0, &mut passage);
        Self { glyphs: passage.glyphs, width: passage.lines[0].width }
    }
}
