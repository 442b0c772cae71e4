//! One line of text that is not part of a document.

use super::passage::Passage;
use super::typesetter::{LineStyle, Typesetter};
use crate::document::Style;
use crate::layout::breaking::{BreakableText, Breaks, Column};
use crate::layout::shaping::{Glyph, ShapedText, StyledText, TextShaper};

#[derive(Debug, Clone, Default)]
pub(crate) struct Label {
    pub glyphs: Vec<Glyph>,
    /// In em.
    pub width: f64,
}

impl Label {
    pub fn new(text: &str, style: Style, shaper: &mut TextShaper) -> Self {
        let text = &on_one_line(text);
        Self::set(text, shaper.shape(StyledText::plain(text, style)), shaper)
    }

    pub fn in_family(
        family: &str,
        text: &str,
        style: Style,
        shaper: &mut TextShaper,
    ) -> Option<Self> {
        let text = &on_one_line(text);
        Some(Self::set(
            text,
            shaper.shape_in_family(StyledText::plain(text, style), family)?,
            shaper,
        ))
    }

    fn set(text: &str, shaped: ShapedText, shaper: &TextShaper) -> Self {
        let (mut words, mut passage) = (BreakableText::new(shaped, 0), Passage::default());
        let column = Column::plain(words.shaped.width() * 1.01 + 1.0, Breaks::Greedy);
        let style = LineStyle { scale: 1.0, height: 1.0, has_strut: true };
        let mut typesetter =
            Typesetter { text, fonts: shaper.fonts(), breaker: &mut Default::default() };
        typesetter.set(&mut words, (column, style), 0.0, &mut passage);
        Self { glyphs: passage.glyphs, width: passage.lines[0].width }
    }
}

fn on_one_line(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}'), " ")
}
