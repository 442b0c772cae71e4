//! Shaped text, made ready to break at any width.

use super::greedy::{Boxes, GreedyBreaker};
use super::widths::LineWidths;
use crate::layout::shaping::{ShapedText, Splitter, StyledText, TextShaper, Word};

#[derive(Debug)]
pub(in crate::layout) struct BreakableText {
    /// Where it starts in the document.
    pub start: usize,
    pub shaped: ShapedText,
    /// What lines are made of: the shaped words, with overlong ones split into graphemes.
    pub words: Vec<Word>,
    /// How many were overlong, once it has been broken.
    overlong: Option<usize>,
    /// How many glyphs there were before any split added its own.
    unsplit_glyphs: usize,
    boxes: Boxes,
}

impl BreakableText {
    pub fn new(source: StyledText, shaper: &mut TextShaper) -> Self {
        let shaped = shaper.shape(source);
        Self {
            start: source.start,
            words: Vec::new(),
            overlong: None,
            unsplit_glyphs: shaped.glyphs.len(),
            boxes: Boxes::new(shaper.empty_line()),
            shaped,
        }
    }

    /// Each line, as indices into [`Self::words`] from left to right.
    pub fn break_lines<'a>(
        &mut self,
        widths: LineWidths,
        splitter: Splitter,
        breaker: &'a mut GreedyBreaker,
    ) -> impl ExactSizeIterator<Item = impl Iterator<Item = usize> + use<'a>> + use<'a> {
        self.split_overlong(widths.narrowest(), splitter);
        breaker.break_lines(&self.words, &mut self.boxes, widths)
    }

    /// Rebuilds the words, if others than last time are wider than `width`.
    fn split_overlong(&mut self, width: f32, splitter: Splitter) {
        let ShapedText { words, glyphs, is_rtl } = &mut self.shaped;
        let is_overlong = |word: &Word| !word.glyphs.is_empty() && word.width + word.hyphen > width;
        let overlong = words.iter().filter(|word| is_overlong(word)).count();
        if self.overlong.replace(overlong) == Some(overlong) {
            return;
        }
        glyphs.truncate(self.unsplit_glyphs);
        self.words = Vec::with_capacity(words.len());
        for word in words.iter().skip_while(|word| word.is_blank) {
            if is_overlong(word) {
                splitter.graphemes(word, glyphs, &mut self.words);
            } else {
                self.words.push(word.clone());
            }
        }
        self.boxes.set_words(&self.words, *is_rtl);
    }
}
