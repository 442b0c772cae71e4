//! What to shape.

use std::ops::Range;

use crate::document::{Document, Span, Style};

#[derive(Clone, Copy)]
pub(in crate::layout) struct StyledText<'a> {
    pub text: &'a str,
    /// Where `text` starts in the document.
    pub start: usize,
    pub spans: &'a [Span],
    /// Applies to all of it.
    pub style: Style,
    pub hyphenates: bool,
}

impl<'a> StyledText<'a> {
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
