//! Links to footnotes and endnotes. `formats` finds them, and here they are only looked up.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::Document;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Notes {
    /// In order, and not overlapping.
    pub links: Vec<NoteLink>,
    /// The words of the notes that the book hides, which are no part of the document's text.
    pub hidden_text: String,
    /// Links to notes and back from them, and page numbers. In order, and not overlapping.
    pub unspoken: Vec<Range<usize>>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct NoteLink {
    pub label: Range<usize>,
    /// In the document's text, or in the hidden text.
    pub note: Range<usize>,
    pub is_hidden: bool,
}

impl Document {
    fn note_link_at(&self, offset: usize) -> Option<&NoteLink> {
        let links = &self.notes.links;
        let link = links.get(links.partition_point(|link| link.label.end <= offset))?;
        (link.label.start <= offset).then_some(link)
    }

    /// The whole of the note that the character at `offset` is a link to.
    pub(crate) fn note_at(&self, offset: usize) -> Option<Range<usize>> {
        self.note_link_at(offset).filter(|link| !link.is_hidden).map(|link| link.note.clone())
    }

    /// As [`Self::note_at`], for a note that is not in the text: its paragraphs, with no styles.
    pub(crate) fn hidden_note_at(&self, offset: usize) -> Option<&str> {
        let link = self.note_link_at(offset).filter(|link| link.is_hidden)?;
        self.notes.hidden_text.get(link.note.clone())
    }

    pub(crate) fn set_notes(&mut self, notes: Notes) {
        self.notes = notes;
    }
}
