//! One highlight or bookmark.

use std::ops::Range;

use super::fields::{self, Fields};
use super::quote::Quote;
use crate::MarkColor;
use crate::app::fingerprint::hash;

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Mark {
    pub id: String,
    /// `None` is a bookmark.
    pub color: Option<MarkColor>,
    pub note: String,
    /// `None` if the open text does not have its passage.
    pub range: Option<Range<usize>>,
    pub(super) quote: Quote,
    /// The key of the notebook that it is kept in.
    pub(super) notebook: String,
    /// What a later release has added.
    pub(super) unknown: Fields,
}

/// With one kind of line end, and nothing that a terminal would act on.
pub(super) fn tidy_note(note: &str) -> String {
    let kept = note.replace("\r\n", "\n");
    let kept = kept.chars().map(|c| if c == '\r' { '\n' } else { c });
    kept.filter(|&c| !c.is_control() || c == '\n' || c == '\t').collect()
}

impl Mark {
    /// As the text has it now, or else as it was.
    pub fn words<'a>(&'a self, text: &'a str) -> &'a str {
        self.range.clone().map_or(&self.quote.exact, |range| &text[range])
    }

    pub fn kind(&self) -> &'static str {
        if self.color.is_some() { "highlight" } else { "bookmark" }
    }

    /// A session has no clock and no chance, so an id comes from the passage. `attempt` gives others.
    pub(super) fn id_for(&self, attempt: usize) -> String {
        let Quote { exact, prefix, suffix, offset, .. } = &self.quote;
        let all = format!("{} {attempt} {offset} {prefix} {exact} {suffix}", self.kind());
        format!("{:016x}", hash(all.as_bytes()))
    }

    /// `None` for a line that is no mark.
    pub(super) fn parse(line: &str, notebook: &str) -> Option<Self> {
        let (mut mark, mut is_bookmark) = (Self::default(), false);
        for (name, value) in fields::split(line) {
            match name {
                "id" => mark.id = value.into(),
                "kind" => is_bookmark = value == "bookmark",
                "color" => mark.color = MarkColor::named(&value),
                "note" => mark.note = value.into(),
                "exact" => mark.quote.exact = value.into(),
                "prefix" => mark.quote.prefix = value.into(),
                "suffix" => mark.quote.suffix = value.into(),
                "offset" => mark.quote.offset = value.parse().unwrap_or(0),
                "length" => mark.quote.length = value.parse().unwrap_or(0),
                "unique" => mark.quote.is_unique = value == "true",
                _ => mark.unknown.push(name, &value),
            }
        }
        mark.color = (!is_bookmark).then(|| mark.color.unwrap_or_default());
        mark.notebook = notebook.into();
        (!mark.id.is_empty() && !mark.quote.exact.is_empty()).then_some(mark)
    }

    pub(super) fn to_line(&self) -> String {
        let (quote, mut fields) = (&self.quote, Fields::default());
        for (name, value) in [
            ("id", self.id.as_str()),
            ("kind", self.kind()),
            ("color", self.color.map_or("", MarkColor::name)),
            ("note", &self.note),
            ("exact", &quote.exact),
            ("prefix", &quote.prefix),
            ("suffix", &quote.suffix),
            ("offset", &quote.offset.to_string()),
            ("length", &quote.length.to_string()),
            ("unique", if quote.is_unique { "true" } else { "false" }),
        ] {
            fields.push(name, value);
        }
        fields.0.extend_from_slice(&self.unknown.0);
        fields.to_string()
    }
}
