//! Which notebooks are a text's own, after renames and edits.

use super::fields::Fields;
use super::notebook::{FORMAT, VERSION};
use crate::Document;
use crate::app::fingerprint::Fingerprint;

/// The share of their lines that two texts have in common if one is the other edited, and the
/// share from which they may be. Two short books may share little but a licence.
const SAME_TEXT_LIKENESS: f64 = 0.85;
const MIN_LIKENESS: f64 = 0.1;

/// What a notebook's header says of the open text, from the least to the most.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kinship {
    None,
    /// It is the text's own if its marks are found there.
    Alike,
    /// Its marks are shown, but the file may have been replaced by another book.
    SameName,
    Same,
}

#[derive(Debug)]
pub(super) struct Identity {
    fingerprint: Fingerprint,
    /// The key of a notebook that is begun for it.
    pub key: String,
    name: String,
    /// Names only this text.
    pub header: Fields,
}

impl Identity {
    pub fn of(document: &Document, name: &str) -> Self {
        let (fingerprint, mut header) = (Fingerprint::of(document), Fields::default());
        header.push(FORMAT, VERSION);
        header.push("title", document.title().unwrap_or_default());
        header.push("text", &[&fingerprint.to_text(), " ", name].concat());
        Self { key: fingerprint.key(), fingerprint, name: name.into(), header }
    }

    pub fn is_named_in(&self, header: &Fields) -> bool {
        header.all("text").any(|text| text == self.header.get("text"))
    }

    pub fn kinship(&self, key: &str, header: &Fields) -> Kinship {
        let [title, own_title] = [header, &self.header].map(|header| header.get("title"));
        let is_retitled = title != own_title && !title.is_empty() && !own_title.is_empty();
        let texts = header.all("text").filter_map(|text| text.split_once(' '));
        let each = texts.map(|(fingerprint, name)| {
            let other = Fingerprint::from_text(fingerprint);
            let (likeness, is_named) =
                (other.likeness(&self.fingerprint), !name.is_empty() && name == self.name);
            match likeness {
                _ if other.is_same(&self.fingerprint) => Kinship::Same,
                SAME_TEXT_LIKENESS.. => Kinship::Same,
                _ if is_named && !is_retitled => Kinship::SameName,
                MIN_LIKENESS.. => Kinship::Alike,
                _ if is_named => Kinship::Alike,
                _ => Kinship::None,
            }
        });
        if key == self.key { Kinship::Same } else { each.max().unwrap_or(Kinship::None) }
    }
}
