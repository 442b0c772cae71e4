//! Shaping ahead of a scroll, a little in each frame, so that no frame meets a long paragraph
//! of unknown words.

use std::ops::Range;

use super::{shaper::TextShaper, styled_text::StyledText};
use crate::document::{Document, Style};

/// How far past the view words are shaped.
const REACH_BYTES: usize = 4096;
/// More than a fast fling passes in a frame.
const STEP_BYTES: usize = 320;

#[derive(Debug, Default)]
pub(in crate::layout) struct Prefetcher {
    /// The text whose words are in the word cache.
    known: Range<usize>,
    last_start: usize,
    is_going_back: bool,
}

impl Prefetcher {
    pub fn advance(&mut self, shown: Range<usize>, document: &Document, shaper: &mut TextShaper) {
        let text = document.text();
        if shown.start != self.last_start {
            self.is_going_back = shown.start < std::mem::replace(&mut self.last_start, shown.start);
        }
        let reach =
            shown.start.saturating_sub(REACH_BYTES)..(shown.end + REACH_BYTES).min(text.len());
        if self.known.end < shown.start || self.known.start > shown.end {
            self.known = shown.clone();
        }
        let Range { start, end } = &mut self.known;
        (*start, *end) = ((*start).min(shown.start), (*end).max(shown.end));
        let step = match self.is_going_back {
            true if *start > reach.start => {
                let from = cut_near(text, start.saturating_sub(STEP_BYTES));
                from..std::mem::replace(start, from)
            }
            false if *end < reach.end => {
                let to = cut_near(text, *end + STEP_BYTES);
                std::mem::replace(end, to)..to
            }
            _ => return,
        };
        let source =
            StyledText { hyphenates: true, ..StyledText::within(document, step, Style::PLAIN) };
        let mut at = 0;
        for line in source.text.split('\n') {
            shaper.prefetch(source.slice(at..at + line.len()));
            at += line.len() + 1;
        }
    }
}

/// The start of a word shortly before `offset`, or else of a character.
fn cut_near(text: &str, offset: usize) -> usize {
    let (from, to) = (offset.saturating_sub(STEP_BYTES / 4), text.floor_char_boundary(offset));
    let space = text.as_bytes().get(from..offset).and_then(|near| memchr::memrchr(b' ', near));
    space.map_or(to, |at| from + at + 1)
}
