//! Shaped text, made ready to break at any width.

use super::column::{Breaks, Column};
use super::joints::{self, Piece};
use super::{best::BestBreaker, greedy};
use crate::document::Style;
use crate::layout::shaping::{ShapedText, Splitter, Word};

/// A taller word holds an object, or letters so large that they may be parted.
const MAX_RUBY_EM: f32 = 2.5;

#[derive(Debug)]
pub(in crate::layout) struct BreakableText {
    /// Where it starts in the document.
    pub start: usize,
    pub shaped: ShapedText,
    /// What lines are made of: the shaped words, with overlong ones shrunk or split into graphemes.
    pub words: Vec<Word>,
    /// One for each of those.
    pub pieces: Vec<Piece>,
    /// How many were overlong, once it has been broken, and the room that any were shrunk to.
    overlong: Option<usize>,
    shrunk_to: Option<(f32, f32)>,
    /// How many glyphs there were before any split added its own.
    unsplit_glyphs: usize,
}

impl BreakableText {
    pub fn new(shaped: ShapedText, start: usize) -> Self {
        Self {
            start,
            words: Vec::new(),
            pieces: Vec::new(),
            overlong: None,
            shrunk_to: None,
            unsplit_glyphs: shaped.glyphs.len(),
            shaped,
        }
    }

    /// For each line, the index into [`Self::words`] after its last word.
    pub fn break_lines(
        &mut self,
        column: &Column,
        splitter: Splitter,
        best: &mut BestBreaker,
    ) -> Vec<usize> {
        self.split_overlong(column.narrowest(), column.tallest, splitter);
        match column.breaks {
            Breaks::Best => best.break_lines(&self.words, &self.pieces, column),
            Breaks::Greedy => greedy::break_lines(&self.words, &self.pieces, column),
        }
    }

    /// Rebuilds the words, if others than last time are wider than `width` or too tall.
    fn split_overlong(&mut self, width: f32, tallest: f32, splitter: Splitter) {
        let ShapedText { words, glyphs, is_rtl } = &mut self.shaped;
        let room_for = |word: &Word| {
            let (room, height) = (width * word.max_share, word.reach.above + word.reach.below);
            if height > tallest.max(MAX_RUBY_EM) {
                room.min(word.width * tallest / height)
            } else {
                room
            }
        };
        let is_overlong =
            |word: &Word| !word.glyphs.is_empty() && word.width + word.hyphen > room_for(word);
        let overlong = words.iter().filter(|word| is_overlong(word)).count();
        if self.overlong.replace(overlong) == Some(overlong)
            && self.shrunk_to.is_none_or(|own| own == (width, tallest))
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
            let (room, first) = (room_for(word), self.words.len());
            if glyphs[word.glyphs.clone()].iter().any(|glyph| glyph.style.contains(Style::OBJECT)) {
                self.shrunk_to = Some((width, tallest));
            }
            // A formula keeps the stop after it, unless that takes too much of its room.
            match Splitter::shrunk(word, room, room / 2.0, glyphs) {
                Some(shrunk) => self.words.push(shrunk),
                None => {
                    splitter.graphemes(word, glyphs, &mut self.words);
                    let inside =
                        |piece: &&mut Word| piece.range.end < word.range.end || word.hyphen > 0.0;
                    self.words[first..]
                        .iter_mut()
                        .filter(inside)
                        .for_each(|piece| piece.is_tied = true);
                }
            }
            for piece in self.words[first..].iter_mut().filter(|piece| is_overlong(piece)) {
                *piece =
                    Splitter::shrunk(piece, room_for(piece), 0.0, glyphs).unwrap_or(piece.clone());
            }
        }
        self.pieces = joints::pieces(&self.words, glyphs, splitter.text, *is_rtl);
    }
}
