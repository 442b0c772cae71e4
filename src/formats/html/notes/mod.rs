//! Finding footnotes and endnotes. A link and its note may be in different files, so the walk only
//! leaves a record, and the notes are worked out from that once the text is whole.

mod extent;
mod hidden;
mod labels;
mod record;

use std::ops::Range;

use self::{extent::Outline, labels::Label};
use crate::document::{Document, NoteLink, Notes};
use crate::formats::address::Address;
pub(super) use record::Record;
use record::Role;

/// A link back leads to within so many bytes of the link to the note.
const BACK_REACH: usize = 4;

impl Record {
    /// `links` has each link's address, and `offsets` each mark's offset.
    pub fn into_notes(self, document: &Document, links: &[Address], offsets: &[usize]) -> Notes {
        let outline = Outline::new(&self, document, offsets);
        let labels = labels::of(document, &self.links);
        let (mut found, mut starts) = (Vec::new(), Vec::new());
        for label in labels.iter().filter(|label| label.may_be_of_note()) {
            let address = &links[label.link];
            if let Some(note) = self.hidden.note_at(address) {
                // The numbers of printed pages are hidden too.
                if label.role != Role::Unstated || note.len() > record::MAX_PAGE_NUMBER_BYTES {
                    found.push(NoteLink { label: label.range.clone(), note, is_hidden: true });
                }
            } else if let Some(start) = outline.start_of_note(label, address) {
                starts.push((label, start));
            }
        }
        found.extend(outline.complete(starts));
        found.sort_unstable_by_key(|link| link.label.start);

        let mut unspoken: Vec<_> = self.page_numbers(offsets).collect();
        for label in &labels {
            let is_to_note =
                found.binary_search_by_key(&label.range.start, |own| own.label.start).is_ok();
            let is_back = label.role == Role::Back || leads_back(label, &found);
            if (is_to_note && label.is_short()) || is_back {
                unspoken.push(label.with_brackets.clone());
            }
        }
        let hidden_text = self.hidden.into_text_for(&found);
        Notes { links: found, hidden_text, unspoken: merged(unspoken) }
    }
}

/// Whether it is in a note, and leads to the link to that note.
fn leads_back(label: &Label, found: &[NoteLink]) -> bool {
    let near = &found[found.partition_point(|own| own.label.end + BACK_REACH < label.target)..];
    let mut near = near.iter().take_while(|own| own.label.start <= label.target + BACK_REACH);
    label.is_short() && near.any(|own| !own.is_hidden && own.note.contains(&label.range.start))
}

fn merged(mut ranges: Vec<Range<usize>>) -> Vec<Range<usize>> {
    ranges.sort_unstable_by_key(|range| range.start);
    ranges.dedup_by(|next, kept| {
        let touches = next.start <= kept.end;
        if touches {
            kept.end = kept.end.max(next.end);
        }
        touches
    });
    ranges
}

#[cfg(test)]
mod tests;
