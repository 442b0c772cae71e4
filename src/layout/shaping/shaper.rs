//! Fonts, together with the words that have been shaped in them.

use super::word_cache::{self, WordCache};
use super::{styled_text::StyledText, word_shaper::shape_paragraph, words::ShapedText};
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

    pub(in crate::layout) fn empty_line(&mut self) -> cosmic_text::ShapeLine {
        self.fonts.empty_line()
    }
}
