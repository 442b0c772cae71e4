//! Fonts, together with the words that have been shaped in them.

use super::word_cache::{self, WordCache};
use super::{ruby, stand_in::StandIn};
use super::{
    styled_text::StyledText,
    word_shaper::{shape_paragraph, shape_runs},
    words::ShapedText,
};
use crate::document::{Document, Ruby, TextStyle};
use crate::layout::fonts::Fonts;

#[derive(Debug, Default)]
pub(crate) struct TextShaper {
    fonts: Fonts,
    cache: WordCache,
}

impl TextShaper {
    pub fn new(fonts: Fonts) -> Self {
        Self { fonts, cache: WordCache::default() }
    }

    pub fn fonts(&self) -> &Fonts {
        &self.fonts
    }

    /// Forgets every word, since the fonts may change.
    pub fn fonts_mut(&mut self) -> &mut Fonts {
        self.cache = WordCache::default();
        &mut self.fonts
    }

    /// As [`Self::shape`], for a part of `document`, with all that lies over it.
    pub(in crate::layout) fn shape_in(
        &mut self,
        document: &Document,
        source: StyledText,
    ) -> ShapedText {
        let shaped = match StandIn::of(source, document, &mut self.fonts) {
            Some(stand_in) => {
                stand_in.restore(&self.shape(stand_in.styled(source)), source, document)
            }
            None => self.shape(source),
        };
        let shape_reading = |own: &Ruby| {
            let language = source.style_at(own.base.start - source.start).language;
            self.shape(StyledText::plain(
                &own.reading,
                TextStyle { language, ..TextStyle::default() },
            ))
        };
        match document.rubies_in(source.range()) {
            [] => shaped,
            rubies => ruby::annotate(&shaped, rubies, shape_reading),
        }
    }

    pub fn fonts_for_drawing(&mut self) -> &mut Fonts {
        &mut self.fonts
    }

    /// `source` is one bidi paragraph.
    pub(in crate::layout) fn shape(&mut self, source: StyledText) -> ShapedText {
        if word_cache::suits(source.text) {
            self.cache.shape(source, &mut self.fonts)
        } else {
            shape_paragraph(source, &mut self.fonts)
        }
    }

    /// Shapes the words of `source` for later.
    pub(super) fn prefetch(&mut self, source: StyledText) {
        if word_cache::suits(source.text) {
            self.cache.fill(source, &mut self.fonts);
        }
    }

    /// A line in the face of `family`, if that has all of its characters.
    pub(in crate::layout) fn shape_in_family(
        &mut self,
        source: StyledText,
        family: &str,
    ) -> Option<ShapedText> {
        let choice = self.fonts.choose_from(family, source.text, source.style.marks)?;
        Some(shape_runs(source, &[(0..source.text.len(), choice)], &mut self.fonts))
    }
}
