//! What to shape.

use std::ops::Range;

use crate::document::{Direction, Document, Em, Span, TextStyle};

#[derive(Clone, Copy)]
pub(in crate::layout) struct StyledText<'a> {
    pub text: &'a str,
    /// Where `text` starts in the document.
    pub start: usize,
    pub spans: &'a [Span],
    /// What the spans index.
    pub styles: &'a [TextStyle],
    /// Applies to all of it.
    pub style: TextStyle,
    /// As a share of the body text's. The sizes that this gives are shares of it.
    pub block_size: f32,
    pub direction: Option<Direction>,
    pub hyphenates: bool,
}

impl<'a> StyledText<'a> {
    pub fn plain(text: &'a str, style: impl Into<TextStyle>) -> Self {
        let (spans, styles, style) = (&[], &[], style.into());
        Self {
            text,
            start: 0,
            spans,
            styles,
            style,
            block_size: 1.0,
            direction: None,
            hyphenates: false,
        }
    }

    pub fn within(
        document: &'a Document,
        range: Range<usize>,
        style: impl Into<TextStyle>,
    ) -> Self {
        Self {
            start: range.start,
            spans: document.spans_in(range.clone()),
            styles: document.text_styles(),
            ..Self::plain(&document.text()[range], style)
        }
    }

    pub fn range(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// Part of it, by indices into `text`.
    pub fn slice(&self, range: Range<usize>) -> Self {
        Self { start: self.start + range.start, text: &self.text[range], ..*self }
    }

    fn style_of(&self, span: &Span) -> TextStyle {
        let own = span.style_in(self.styles).with(self.style.marks);
        TextStyle { size: own.size.map(|size| Em::new(size.get() / self.block_size)), ..own }
    }

    /// Its style, if that is the same throughout.
    pub fn only_style(&self) -> Option<TextStyle> {
        let end = self.start + self.text.len();
        let first = self.spans.partition_point(|span| span.range.end <= self.start);
        match self.spans.get(first).filter(|span| span.range.start < end) {
            None => Some(self.style),
            Some(span) => (span.range.start <= self.start && span.range.end >= end)
                .then(|| self.style_of(span)),
        }
    }

    pub fn style_at(&self, index: usize) -> TextStyle {
        let offset = self.start + index;
        let span = self.spans.get(self.spans.partition_point(|span| span.range.end <= offset));
        span.filter(|span| span.range.start <= offset)
            .map_or(self.style, |span| self.style_of(span))
    }
}
