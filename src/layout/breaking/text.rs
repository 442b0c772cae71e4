//! Shaped text, made ready to break at any width.

use super::greedy::{Boxes, GreedyBreaker};
use super::widths::LineWidths;
use crate::document::Style;
use crate::layout::shaping::{ShapedText, Splitter, TextShaper, Word};

#[derive(Debug)]
pub(in crate::layout) struct BreakableText {
    /// Where it starts in the document.
    pub start: usize,
    pub shaped: ShapedText,
    /// What lines are made of: the shaped words, with overlong ones shrunk or split into graphemes.
    pub words: Vec<Word>,
    /// How many were overlong, once it has been broken, and the width that any were shrunk to.
    overlong: Option<usize>,
    shrunk_to: Option<f32>,
    /// How many glyphs there were before any split added its own.
    unsplit_glyphs: usize,
    boxes: Boxes,
}

impl BreakableText {
    pub fn new(shaped: ShapedText, start: usize, shaper: &mut TextShaper) -> Self {
        Self {
            start,
            words: Vec::new(),
            overlong: None,
            shrunk_to: None,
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
        let is_overlong = |word: &Word| {
            !word.glyphs.is_empty() && word.width + word.hyphen > width * word.max_share
        };
        let overlong = words.iter().filter(|word| is_overlong(word)).count();
        if self.overlong.replace(overlong) == Some(overlong)
            && self.shrunk_to.is_none_or(|own| own == width)
        {
            return;
        }
        glyphs.truncate(self.unsplit_glyphs);
        self.words = Vec::with_capacity(words.len());
        self.shrunk_to = None;
        for word in words.iter().skip_while(|word| word.is_blank) {
            if !is_overlong(word) {
                self.words.push(word.clone());
                continue;
            }
            let (room, first) = (width * word.max_share, self.words.len());
            if glyphs[word.glyphs.clone()].iter().any(|glyph| glyph.style.contains(Style::OBJECT)) {
                self.shrunk_to = Some(width);
            }
            // A formula keeps the stop after it, unless that takes too much of its room.
            match Splitter::shrunk(word, room, room / 2.0, glyphs) {
                Some(shrunk) => self.words.push(shrunk),
                None => splitter.graphemes(word, glyphs, &mut self.words),
            }
            for piece in self.words[first..].iter_mut().filter(|piece| is_overlong(piece)) {
                *piece = Splitter::shrunk(piece, room, 0.0, glyphs).unwrap_or(piece.clone());
            }
        }
        self.boxes.set_words(&self.words, *is_rtl);
    }
}
