//! The text as it is read aloud, a sentence at a time.
//!
//! Each passage is divided by itself, so utterances come out the same from any direction.

mod script;
mod sentences;

use std::ops::Range;

use self::script::Script;
use super::{Document, Language};

/// A sentence, a line that stands alone, or a part of a long one.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Utterance {
    /// From the first character that is spoken to the last.
    pub range: Range<usize>,
    pub text: String,
    /// Where it is not the document's.
    pub language: Option<String>,
}

impl Document {
    /// The sentence that holds `offset`, or the next one that has something to say.
    pub(crate) fn utterance_from(&self, offset: usize) -> Option<Utterance> {
        let mut passage = self.passage_at(offset);
        loop {
            let mut all = self.utterances_in(passage.clone()).into_iter();
            if let Some(found) = all.find(|own| own.range.end > offset) {
                return Some(found);
            }
            let letter = self.text[passage.end..].find(char::is_alphanumeric)?;
            passage = self.passage_at(passage.end + letter);
        }
    }

    /// The last one that ends at or before `offset`.
    pub(crate) fn utterance_before(&self, offset: usize) -> Option<Utterance> {
        let mut passage = self.passage_at(offset);
        loop {
            let mut all = self.utterances_in(passage.clone()).into_iter();
            if let Some(found) = all.rfind(|own| own.range.end <= offset) {
                return Some(found);
            }
            passage = self.passage_at(self.text[..passage.start].rfind(char::is_alphanumeric)?);
        }
    }

    fn utterances_in(&self, passage: Range<usize>) -> Vec<Utterance> {
        let script = Script::of(self, passage);
        let language = || self.language().unwrap_or_else(|| self.guess_language());
        let mut utterances = Vec::new();
        for part in sentences::divide(&script.text, &language) {
            let range = script.source_of(part.clone());
            let language = self.other_language_in(&range);
            utterances.push(Utterance { range, text: script.text[part].into(), language });
        }
        utterances
    }

    /// A foreign word does not change the voice, but a sentence that is mostly foreign does.
    fn other_language_in(&self, range: &Range<usize>) -> Option<String> {
        let runs = self.spans_in(range.clone()).iter().map(|span| {
            let bytes = span.range.end.min(range.end) - span.range.start.max(range.start);
            (self.text_styles[span.style as usize].language, bytes)
        });
        let bytes_in = |language: Language| -> usize {
            runs.clone().filter(|run| run.0 == language).map(|run| run.1).sum()
        };
        let mut foreign = runs.clone().map(|run| run.0).filter(|own| own.tag().is_some());
        foreign.find(|&own| 2 * bytes_in(own) > range.len())?.tag().map(Into::into)
    }
}

#[cfg(test)]
mod tests;
