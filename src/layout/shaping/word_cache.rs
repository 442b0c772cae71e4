//! Words that have been shaped before. Most of a book's words have, and copying one is far
//! quicker than shaping it.

use std::ops::Range;

use rustc_hash::FxHashMap;
use unicode_bidi::{BidiClass, bidi_class};
use unicode_segmentation::GraphemeCursor;

use super::{styled_text::StyledText, word_shaper::append_left_to_right, words::ShapedText};
use crate::{document::TextStyle, layout::fonts::Fonts};

const MAX_TOKEN_BYTES: usize = 64;
/// About 4 MB. A full cache starts afresh.
const MAX_TOKENS: usize = 6000;

#[derive(Debug, Default)]
pub(super) struct WordCache {
    /// By style and whether it is hyphenated, then by text.
    by_style: FxHashMap<(TextStyle, bool), FxHashMap<Box<str>, ShapedText>>,
    tokens: usize,
}

/// Whether the words of `text` look the same wherever they stand: not so beside right-to-left
/// text, or after a tab.
pub(super) fn suits(text: &str) -> bool {
    !text.contains('\t') && !turns(text)
}

/// Whether any of `text` may run from right to left.
pub(super) fn turns(text: &str) -> bool {
    use BidiClass::*;
    let turns = |c: char| {
        c >= '\u{590}'
            && matches!(bidi_class(c), R | AL | AN | LRE | LRO | RLE | RLO | LRI | RLI | FSI)
    };
    !text.is_ascii() && text.contains(turns)
}

/// `text`, cut on both sides of each space that no line-breaking rule looks across.
fn tokens(text: &str) -> impl Iterator<Item = Range<usize>> {
    let closes = |c: char| c.is_alphanumeric() || ".,;:!?)”’\"'।".contains(c);
    let opens = |c: char| match c {
        '“' | '‘' | '"' | '\u{ac00}'..='\u{d7a3}' => true,
        _ => c < '\u{2000}' && c.is_alphanumeric(),
    };
    // Some marks count as letters, and join the space before them.
    let stands_apart = move |at: usize| {
        text.as_bytes()[at].is_ascii()
            || GraphemeCursor::new(at, text.len(), true).is_boundary(text, 0) == Ok(true)
    };
    let gaps = memchr::memchr_iter(b' ', text.as_bytes()).filter(move |&at| {
        text[..at].ends_with(closes) && text[at + 1..].starts_with(opens) && stands_apart(at + 1)
    });
    let ends = gaps.flat_map(|at| [at, at + 1]).chain([text.len()]);
    ends.scan(0, |start, end| Some(std::mem::replace(start, end)..end))
        .filter(|token| !token.is_empty())
}

impl WordCache {
    /// Shapes `source`, which the cache [`suits`].
    pub fn shape(&mut self, source: StyledText, fonts: &mut Fonts) -> ShapedText {
        let mut out = ShapedText::default();
        out.glyphs.reserve(source.text.len());
        for token in tokens(source.text).map(|range| source.slice(range)) {
            if !self.look_up(token, fonts, |known| out.append_moved(known, token.start)) {
                append_left_to_right(token, fonts, &mut out);
            }
        }
        out
    }

    /// As [`Self::shape`], only to have the words later.
    pub fn fill(&mut self, source: StyledText, fonts: &mut Fonts) {
        for range in tokens(source.text) {
            self.look_up(source.slice(range), fonts, |_| {});
        }
    }

    /// Returns whether `token` is one to keep, and so whether `take` was called.
    fn look_up(
        &mut self,
        token: StyledText,
        fonts: &mut Fonts,
        take: impl FnOnce(&ShapedText),
    ) -> bool {
        let Some(style) = token.only_style().filter(|_| token.text.len() <= MAX_TOKEN_BYTES) else {
            return false;
        };
        let key = (style, token.hyphenates);
        if let Some(known) = self.by_style.get(&key).and_then(|words| words.get(token.text)) {
            take(known);
            return true;
        }
        let mut shaped = ShapedText::default();
        let alone = StyledText { start: 0, spans: &[], style, ..token };
        append_left_to_right(alone, fonts, &mut shaped);
        take(&shaped);
        if self.tokens == MAX_TOKENS {
            *self = Self::default();
        }
        self.tokens += 1;
        self.by_style.entry(key).or_default().insert(token.text.into(), shaped);
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::fonts::LanguageRules;
    use crate::layout::shaping::word_shaper::shape_paragraph;
    use crate::{BlockKind, DocumentBuilder, Style};

    #[test]
    fn text_put_together_from_the_cache_equals_text_shaped_whole() {
        let parts = "the|office|understanding|AV|To|é|e\u{301}|\u{301}|12|( |(|)|!|?|.|,|“|”|\"|’s|—|-|/|->\
            |\u{ad}|\u{a0}|\u{200d}|«|»|々|漢|ไทย|🙂| | | | | | |  ";
        let parts: Vec<&str> = parts.split('|').collect();
        let styles = [Style::PLAIN, Style::PLAIN, Style::PLAIN, Style::BOLD, Style::SUPERSCRIPT];
        let (mut random, mut fonts) = (fastrand::Rng::with_seed(5), Fonts::new());
        let mut cache = WordCache::default();
        fonts.set_language(LanguageRules { tag: "en".into(), hyphenates: true, is_refined: true });
        for _ in 0..600 {
            let mut builder = DocumentBuilder::new();
            builder.block(BlockKind::Paragraph).push("Start", Style::PLAIN).block(BlockKind::Verse);
            for _ in 0..random.usize(1..5) {
                let run: String = (0..8).map(|_| *random.choice(&parts).unwrap()).collect();
                builder.push(&run, random.choice(styles).unwrap());
            }
            let document = builder.finish();
            let range = document.passage_at(document.text().len());
            let source = StyledText {
                hyphenates: true,
                ..StyledText::within(&document, range, Style::PLAIN)
            };
            let (whole, put_together) =
                (shape_paragraph(source, &mut fonts), cache.shape(source, &mut fonts));
            assert_eq!(put_together, whole, "{:?}", source.text);
        }
        assert!(cache.tokens > 100);
    }
}
