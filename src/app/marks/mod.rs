//! A user's highlights, notes and bookmarks in the open text.

mod anchoring;
mod annotations;
mod fields;
mod identity;
mod import;
mod letters;
mod mark;
mod markdown;
mod matching;
mod notebook;
mod quote;
mod storage;
#[cfg(test)]
mod tests;

use std::{ops::Range, sync::Arc};

pub(crate) use import::Imported;
pub(crate) use mark::Mark;
pub(crate) use notebook::merge as merge_notebook;
pub(crate) use storage::NotebookUpdate;

use self::{mark::tidy_note, notebook::both_notes, quote::Quote, storage::Storage};
use crate::paint::{Marker, Markers};
use crate::{Document, MarkColor};

#[derive(Debug, Default)]
pub(crate) struct Marks {
    document: Arc<Document>,
    /// In the order of the text, and then those that it does not have.
    all: Vec<Mark>,
    /// Marks as they were before they were deleted, or lost their ends or their notes. The latest last.
    undoable: Vec<Mark>,
    storage: Storage,
}

impl Marks {
    /// `name` is the document's path or address, or empty if it has none.
    pub fn new(document: Arc<Document>, name: &str) -> Self {
        Self { document, storage: Storage::new(name), ..Self::default() }
    }

    pub fn all(&self) -> &[Mark] {
        &self.all
    }

    pub fn get(&self, id: &str) -> Option<&Mark> {
        self.all.iter().find(|mark| mark.id == id)
    }

    /// Those that overlap `range`, each with its own.
    pub fn within(&self, range: Range<usize>) -> impl Iterator<Item = (&Mark, Range<usize>)> {
        let placed = self.all.iter().map_while(|mark| Some((mark, mark.range.clone()?)));
        let started = placed.take_while(move |(_, own)| own.start < range.end);
        started.filter(move |(_, own)| own.end > range.start)
    }

    pub fn markers(&self) -> Markers {
        let markers = self.within(0..usize::MAX).map(|(mark, range)| Marker {
            range,
            color: mark.color,
            has_note: !mark.note.is_empty(),
        });
        Markers::new(markers.collect())
    }

    /// Finds them all in the same file, read in another way.
    pub fn move_to(&mut self, document: Arc<Document>) {
        self.document = document;
        self.storage.forget_identity();
        place(&self.document, &mut self.all);
        place(&self.document, &mut self.undoable);
        self.sort();
    }

    /// `range` is not empty, and lies between characters. Returns the new mark's id.
    pub fn add(&mut self, range: Range<usize>, color: Option<MarkColor>, note: &str) -> String {
        let quote = Quote::of(self.document.text(), range.clone());
        let note = tidy_note(note);
        let id = self.insert(Mark { color, note, range: Some(range), quote, ..Mark::default() });
        self.sort();
        id
    }

    /// It keeps its id, unless that is empty or taken.
    fn insert(&mut self, mut mark: Mark) -> String {
        for attempt in 0.. {
            let is_taken = |marks: &[Mark]| marks.iter().any(|other| other.id == mark.id);
            if !mark.id.is_empty() && !is_taken(&self.all) && !is_taken(&self.undoable) {
                break;
            }
            mark.id = mark.id_for(attempt + if attempt > 1 { self.all.len() } else { 0 });
        }
        if mark.notebook.is_empty() {
            mark.notebook = self.storage.home(&self.document);
        }
        self.storage.note(None, Some(&mark));
        let id = mark.id.clone();
        self.all.push(mark);
        id
    }

    /// Changes what is given. A bookmark takes no colour.
    pub fn edit(
        &mut self,
        id: &str,
        color: Option<MarkColor>,
        note: Option<&str>,
        range: Option<Range<usize>>,
    ) {
        let Some(mark) = self.all.iter_mut().find(|mark| mark.id == id) else { return };
        let before = mark.clone();
        mark.color = mark.color.map(|own| color.unwrap_or(own));
        note.into_iter().for_each(|note| mark.note = tidy_note(note));
        if let Some(range) = range {
            (mark.quote, mark.range) =
                (Quote::of(self.document.text(), range.clone()), Some(range));
        }
        self.storage.note(Some(&before), Some(mark));
        if mark.range != before.range {
            self.sort();
        }
    }

    pub fn delete(&mut self, id: &str) {
        let Some(index) = self.all.iter().position(|mark| mark.id == id) else { return };
        let mark = self.all.remove(index);
        self.storage.note(Some(&mark), None);
        self.undoable.push(mark);
    }

    /// Lets [`Self::undo`] return to `mark`.
    pub fn keep_for_undo(&mut self, mark: Mark) {
        self.undoable.push(mark);
    }

    /// Brings back the last mark that was deleted, or its ends and its note, and returns its kind.
    /// What has been written in the note since stays too.
    pub fn undo(&mut self) -> Option<&'static str> {
        let old = self.undoable.pop()?;
        let kind = old.kind();
        match self.get(&old.id) {
            Some(own) => {
                let note = both_notes(&old.note, &own.note).unwrap_or(own.note.clone());
                self.edit(&old.id, None, Some(&note), old.range);
            }
            None => {
                // Its id is its own, though earlier states of it may wait to be undone.
                let earlier = std::mem::take(&mut self.undoable);
                self.insert(old);
                self.undoable = earlier;
                self.sort();
            }
        }
        Some(kind)
    }

    fn sort(&mut self) {
        let start = |mark: &Mark| mark.range.as_ref().map_or(usize::MAX, |range| range.start);
        let mut order: Vec<(usize, usize)> = self.all.iter().map(start).zip(0..).collect();
        order.sort_unstable();
        self.all = order.iter().map(|&(_, index)| std::mem::take(&mut self.all[index])).collect();
    }
}

fn place(document: &Document, marks: &mut [Mark]) {
    let quotes = Vec::from_iter(marks.iter().map(|mark| &mark.quote));
    let places = anchoring::place(document.text(), &quotes);
    marks.iter_mut().zip(places).for_each(|(mark, place)| mark.range = place);
}
