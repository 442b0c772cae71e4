//! Where the note that a link leads to starts and ends.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::labels::{Label, without_brackets};
use super::record::{Kind, Record, Role};
use crate::document::{BlockKind, Document, Form, NoteLink};
use crate::formats::address::Address;

/// So much may stand before an anchor that is at the start of its note: a number, or an arrow.
const MAX_LEAD_BYTES: usize = 12;
/// A note whose end the markup does not give takes in no more blocks than this.
const MAX_FURTHER_BLOCKS: usize = 64;
/// With no markup to say that it is a note, anything longer is a chapter.
const MAX_UNSTATED_BYTES: usize = 32 << 10;

#[derive(Clone, Copy)]
pub(super) struct Start {
    offset: usize,
    /// The innermost there.
    region: usize,
    /// That of its anchor.
    family: u64,
}

/// The record, with its marks as offsets.
pub(super) struct Outline<'a> {
    record: &'a Record,
    document: &'a Document,
    offsets: &'a [usize],
}

impl<'a> Outline<'a> {
    pub fn new(record: &'a Record, document: &'a Document, offsets: &'a [usize]) -> Self {
        Self { record, document, offsets }
    }

    fn range(&self, region: usize) -> Range<usize> {
        let region = &self.record.regions[region];
        region.start.among(self.offsets)..region.end
    }

    fn kind(&self, region: usize) -> Kind {
        self.record.regions[region].kind
    }

    fn outward(&self, region: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(region), |&own| self.record.regions[own].parent)
    }

    /// How many regions open at or before `offset`.
    fn opened_by(&self, offset: usize) -> usize {
        self.record.regions.partition_point(|own| own.start.among(self.offsets) <= offset)
    }

    fn innermost_at(&self, offset: usize) -> Option<usize> {
        self.outward(self.opened_by(offset).checked_sub(1)?)
            .find(|&own| self.range(own).contains(&offset) && self.kind(own) != Kind::PageNumber)
    }

    fn is_heading(&self, offset: usize) -> bool {
        matches!(self.document.block_style_at(offset).kind, BlockKind::Heading(_))
    }

    /// A note may start with the rule that parts it from the text.
    fn past_rule(&self, offset: usize) -> usize {
        let rule = self.document.block_at(offset).filter(|block| block.style.form == Form::Rule);
        rule.and_then(|rule| self.document.offset_after(rule.range.end)).unwrap_or(offset)
    }

    /// `None` if what `label` leads to is no note.
    pub fn start_of_note(&self, label: &Label, address: &Address) -> Option<Start> {
        let (Address::Inside { fragment, .. }, text) = (address, self.document.text()) else {
            return None;
        };
        let anchor = self.record.anchors.get(address)?;
        let (mut offset, is_stated) = (anchor.mark.among(self.offsets), label.role == Role::ToNote);
        if let Some(own) = anchor.region {
            let range = self.range(own);
            let has_label = |words: &str| {
                let first = words.split(' ').next().unwrap_or_default();
                without_brackets(first) == label.core
            };
            // An anchor at the end of a block marks the next one, unless this is plainly the note.
            if range.end <= offset
                && !range.is_empty()
                && text
                    .get(range.clone())
                    .is_some_and(|all| self.kind(own) == Kind::Note || has_label(all))
            {
                offset = range.start;
            }
        }
        let region = self.innermost_at(offset)?;
        let from = text.floor_char_boundary(offset.saturating_sub(MAX_LEAD_BYTES));
        let line =
            text[from..offset].rfind('\n').map(|at| from + at + 1).or((from == 0).then_some(0));
        let line = line.filter(|&at| text[at..offset].matches(char::is_alphabetic).count() <= 1);
        if let Some(note) = self.outward(region).find(|&own| self.kind(own) == Kind::Note)
            && (is_stated || line.is_some() || offset > label.range.start)
        {
            // Some books call their whole list a note.
            let offset = line.filter(|_| region != note).unwrap_or(0).max(self.range(note).start);
            let is_own = anchor.region == Some(note) || offset == self.range(note).start;
            let start =
                Start { offset, region: if is_own { note } else { region }, family: anchor.family };
            return Some(start);
        }
        let is_page = ["page", "pg"].iter().any(|word| {
            fragment.get(..word.len()).is_some_and(|own| own.eq_ignore_ascii_case(word))
        });
        let is_numbered_as_note = || {
            let heading = self.document.block_at(offset).map_or("", |own| &text[own.range]);
            (label.is_raised || label.role == Role::Hinted)
                && without_brackets(heading) == label.core
        };
        let is_note = is_stated
            || (offset > label.range.start
                && !fragment.is_empty()
                && (label.role == Role::Hinted
                    || (!is_page && (line.is_some() || label.is_raised)))
                && (!self.is_heading(offset) || is_numbered_as_note()));
        let offset = line.unwrap_or(self.range(region).start);
        is_note.then_some(Start { offset, region, family: anchor.family })
    }

    /// Gives each note its end, which depends on where the others start.
    pub fn complete(&self, mut starts: Vec<(&Label, Start)>) -> Vec<NoteLink> {
        if starts.is_empty() {
            return Vec::new();
        }
        starts.sort_by_key(|(_, start)| start.offset);
        let mut families: FxHashMap<u64, Vec<usize>> = FxHashMap::default();
        for anchor in self.record.anchors.values() {
            families.entry(anchor.family).or_default().push(anchor.mark.among(self.offsets));
        }
        families.values_mut().for_each(|offsets| offsets.sort_unstable());
        let mut notes = starts.chunk_by(|one, other| one.1.offset == other.1.offset).peekable();
        let mut links = Vec::new();
        while let Some(same) = notes.next() {
            let (first, start) = same[0];
            let next = notes.peek().map(|next| (next[0].0.range.start, next[0].1.offset));
            let note = self.past_rule(start.offset)
                ..self.end_of(start, first, next, &families[&start.family]);
            let is_fit = |label: &Label| {
                !note.is_empty()
                    && !note.contains(&label.range.start)
                    && (label.role == Role::ToNote || note.len() <= MAX_UNSTATED_BYTES)
            };
            links.extend(same.iter().filter(|own| is_fit(own.0)).map(|(label, _)| NoteLink {
                label: label.range.clone(),
                note: note.clone(),
                is_hidden: false,
            }));
        }
        links
    }

    /// `next` has the next note's first link, and its start. `kin` are the anchors that are named
    /// as this note's is, which tell of notes that nothing links to.
    fn end_of(
        &self,
        start: Start,
        label: &Label,
        next: Option<(usize, usize)>,
        kin: &[usize],
    ) -> usize {
        let text = self.document.text();
        let next_note = next.map_or(text.len(), |next| next.1);
        let until =
            |end: usize| start.offset + text[start.offset..end.max(start.offset)].trim_end().len();
        let own_end = self.range(start.region).end;
        if self.kind(start.region) == Kind::Note {
            let holds_list = self.innermost_at(next_note).is_some_and(|inner| {
                self.outward(inner).find(|&own| self.kind(own) == Kind::Note) == Some(start.region)
            });
            return if holds_list { until(next_note) } else { own_end };
        }
        let first_line =
            text[start.offset..next_note].find('\n').map_or(next_note, |at| start.offset + at);
        let next_kin = kin.get(kin.partition_point(|&at| at <= first_line));
        let next_kin = next_kin.map_or(next_note, |&at| {
            text[first_line..at.min(next_note)]
                .rfind('\n')
                .map_or(next_note, |line| first_line + line + 1)
        });
        let limit = next_note.min(next_kin);
        if own_end > limit || self.kind(start.region) == Kind::Root {
            return until(limit.min(own_end));
        }
        // The largest element that holds this note and no other.
        let is_only_this = |own: &usize| {
            let range = self.range(*own);
            range.start >= start.offset && range.end <= limit && self.kind(*own) != Kind::Root
        };
        let whole =
            self.outward(start.region).take_while(is_only_this).last().unwrap_or(start.region);
        let region = &self.record.regions[whole];
        let around = region.parent.map_or(0..text.len(), |parent| self.range(parent));
        let is_only_number = without_brackets(&text[start.offset..region.end]) == label.core;
        if region.kind != Kind::Paragraph && !is_only_number {
            return region.end;
        }
        // Among other notes, all up to the next is its own. Among the text, only what is marked so.
        let is_among_notes = around.start > label.range.start
            || (next.is_some_and(|(link, _)| link < start.offset) && next_note < around.end);
        let mut end = region.end;
        for index in 0..MAX_FURTHER_BLOCKS {
            let Some(at) = self.document.offset_after(end).filter(|&at| at < limit.min(around.end))
            else {
                break;
            };
            let is_sibling = |own: &usize| self.record.regions[*own].parent == region.parent;
            let sibling =
                self.innermost_at(at).and_then(|inner| self.outward(inner).find(is_sibling));
            let is_marked = sibling.is_some_and(|own| self.record.regions[own].is_hinted);
            let is_break =
                self.is_heading(at) || self.document.block_style_at(at).form == Form::Rule;
            if is_break || !(is_among_notes || is_marked || (is_only_number && index == 0)) {
                break;
            }
            let line_end = || text[at..limit].find('\n').map_or(limit, |line| at + line);
            end = sibling.map_or_else(line_end, |own| self.range(own).end).min(limit);
        }
        until(end)
    }
}
