//! Text to words of glyphs, in em. This is the slow step, and no size comes into it.

use std::ops::Range;

use unicode_bidi::Level;

use super::{Fonts, Glyph, lexicon, words::Words, wrap::Breaker};
use crate::document::{Document, Span, Style};

/// The width of a character in a table drawn in characters.
pub(super) const CELL_EM: f32 = 0.6;

/// What a line may break around: a word, a run of spaces, or a grapheme of an overlong word.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Word {
    /// In the document.
    pub range: Range<usize>,
    /// From left to right, each placed from the word's left edge.
    pub glyphs: Range<usize>,
    pub width: f32,
    pub level: Level,
    pub is_blank: bool,
    /// For a syllable, the width of the hyphen that it may end a line with; otherwise 0. That is
    /// the glyph after its own.
    pub hyphen: f32,
    /// Whether the author put the hyphen there.
    pub is_soft: bool,
}

/// How far a text's letters may be set apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Tracking {
    /// They join, as in Arabic and Hindi.
    Never,
    Slight,
    Wide,
}

impl Tracking {
    fn of(text: &str) -> Self {
        let stands_apart = |c: char| matches!(c, ..'\u{600}' | '\u{e00}'..='\u{eff}' | '\u{1e00}'..='\u{a7ff}' | '\u{ac00}'..='\u{d7af}' | '\u{ff00}'..);
        match () {
            _ if !text.chars().all(stands_apart) => Self::Never,
            _ if text.bytes().filter(|&byte| byte == b' ').count() * 40 < text.len() => Self::Wide,
            _ => Self::Slight,
        }
    }
}

/// One bidi paragraph, shaped.
#[derive(Debug)]
pub(super) struct ShapedText {
    pub range: Range<usize>,
    /// In the order of the text.
    pub words: Vec<Word>,
    pub glyphs: Vec<Glyph>,
    pub is_rtl: bool,
    pub has_syllables: bool,
    pub tracking: Tracking,
    pub breaker: Breaker,
}

/// What to shape.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub text: &'a str,
    /// Where `text` starts in the document.
    pub start: usize,
    pub spans: &'a [Span],
    /// Applies to all of it.
    pub style: Style,
    pub hyphenates: bool,
}

impl<'a> Source<'a> {
    pub fn within(document: &'a Document, range: Range<usize>, style: Style) -> Self {
        Self {
            text: &document.text()[range.clone()],
            start: range.start,
            spans: document.spans_in(range),
            style,
            hyphenates: false,
        }
    }

    /// Part of it, by indices into `text`.
    pub fn slice(&self, range: Range<usize>) -> Self {
        Self { start: self.start + range.start, text: &self.text[range], ..*self }
    }

    /// Its style, if that is the same throughout.
    pub fn only_style(&self) -> Option<Style> {
        let end = self.start + self.text.len();
        let first = self.spans.partition_point(|span| span.range.end <= self.start);
        match self.spans.get(first).filter(|span| span.range.start < end) {
            None => Some(self.style),
            Some(span) => (span.range.start <= self.start && span.range.end >= end)
                .then(|| self.style | span.style),
        }
    }

    pub fn style_at(&self, index: usize) -> Style {
        let offset = self.start + index;
        let span = self.spans.get(self.spans.partition_point(|span| span.range.end <= offset));
        span.filter(|span| span.range.start <= offset)
            .map_or(self.style, |span| self.style | span.style)
    }
}

impl ShapedText {
    pub fn new(source: Source, fonts: &mut Fonts) -> Self {
        let mut shaped = Words::default();
        shaped.glyphs.reserve(source.text.len());
        let line = if lexicon::suits(source.text) {
            lexicon::append(source, fonts, &mut shaped);
            fonts.empty_line()
        } else {
            shaped.append_paragraph(source, fonts)
        };
        let Words { words, glyphs } = shaped;
        Self {
            range: source.start..source.start + source.text.len(),
            has_syllables: words.iter().any(|word| word.hyphen > 0.0),
            tracking: Tracking::of(source.text),
            words,
            glyphs,
            is_rtl: line.rtl,
            breaker: Breaker::new(line),
        }
    }

    pub fn width(&self) -> f32 {
        self.words.iter().map(|word| word.width).sum()
    }
}
