//! The commands for highlights, notes and bookmarks.

use std::{ops::Range, sync::Arc};

use serde_json::Value;

use super::marks::{Imported, Mark, Marks};
use super::{CommandError, HostCommand, HostRequest, Session};
use crate::MarkColor;

/// A bookmark quotes about this much, up to the end of a word.
const BOOKMARK_BYTES: usize = 80;

impl Session {
    pub fn marks(&self) -> &Marks {
        &self.marks
    }

    /// The mark that was last added.
    pub fn last_mark(&self) -> Option<&str> {
        self.last_mark.as_deref()
    }

    /// Takes the stored notebooks that [`Marks::wants_notebook`], each with its key. The error
    /// says why one had to be left out.
    pub fn load_notebooks(&mut self, notebooks: Vec<(String, String)>) -> Result<(), String> {
        let outcome = self.marks.load(notebooks);
        self.show_marks();
        outcome
    }

    /// Takes W3C Web Annotations. If any is broken, nothing changes.
    pub fn import_marks(&mut self, json: &Value) -> Result<Imported, String> {
        let imported = self.marks.import(json)?;
        self.show_marks();
        Ok(imported)
    }

    /// Call it after each change to them.
    pub(super) fn show_marks(&mut self) {
        self.redraw_marks();
        self.save_marks();
    }

    fn redraw_marks(&mut self) {
        let markers = self.marks.markers();
        if markers != **self.reader.markers() {
            self.reader.set_markers(Arc::new(markers));
        }
        self.open_mark(self.menu.mark.clone());
        self.requests.push(HostRequest::MarksChanged);
    }

    pub(super) fn save_marks(&mut self) {
        self.marks_due = None;
        self.requests.extend(self.marks.take_updates().into_iter().map(HostRequest::SaveMarks));
    }

    /// The whole graphemes that `range` touches, without the space at its ends.
    pub(super) fn passage(&self, range: &Range<usize>) -> Result<Range<usize>, CommandError> {
        let (document, text) = (self.reader.document(), self.reader.document().text());
        let whole = document.grapheme_at(range.start.min(text.len())).start
            ..document.grapheme_at(range.end.min(text.len()).saturating_sub(1)).end;
        let words = text.get(whole.clone()).filter(|_| !range.is_empty()).unwrap_or_default();
        let start = whole.end - words.trim_start().len();
        let trimmed = start..start + words.trim().len();
        if trimmed.is_empty() { Err("range: has no text to mark".into()) } else { Ok(trimmed) }
    }

    fn known(&self, id: &str) -> Result<&Mark, CommandError> {
        self.marks.get(id).ok_or_else(|| "id: no mark has it".into())
    }

    pub(super) fn add_mark(
        &mut self,
        range: &Range<usize>,
        color: Option<MarkColor>,
        note: &str,
    ) -> Result<(), CommandError> {
        self.last_mark = Some(self.marks.add(self.passage(range)?, color, note));
        self.show_marks();
        Ok(())
    }

    pub(super) fn edit_mark(
        &mut self,
        id: &str,
        color: Option<MarkColor>,
        note: Option<&str>,
        range: Option<Range<usize>>,
    ) -> Result<(), CommandError> {
        /// A note is edited by each key, and saved this often, in milliseconds.
        const TYPING_PAUSE: f64 = 500.0;
        let before = self.known(id)?.clone();
        let range = range.map(|range| self.passage(&range)).transpose()?;
        if range.is_some() && range == self.selection().and_then(|own| self.passage(&own).ok()) {
            self.clear_selection();
            self.marks.keep_for_undo(before);
            self.offer_undo("Highlight adjusted");
        }
        if let Some(opened) = self.edited.take_if(|own| own.id == id && note == Some("")) {
            self.marks.keep_for_undo(opened);
            self.offer_undo("Note erased");
        }
        let is_typing = color.is_none() && range.is_none();
        self.marks.edit(id, color, note, range);
        self.redraw_marks();
        match is_typing {
            true => _ = self.marks_due.get_or_insert(self.reader.now() + TYPING_PAUSE),
            false => self.save_marks(),
        }
        Ok(())
    }

    /// The highlight that the selection is, or else the open one.
    pub(super) fn chosen_highlight(&self) -> Option<String> {
        let Some(range) = self.selection().and_then(|own| self.passage(&own).ok()) else {
            return self.menu.mark.clone();
        };
        let mut near = self.marks.within(range.clone());
        Some(near.find(|(mark, own)| *own == range && mark.color.is_some())?.0.id.clone())
    }

    /// With no `color`, a highlight keeps its own and a new one takes the last. Returns its id.
    pub(super) fn highlight(&mut self, color: Option<MarkColor>) -> Option<String> {
        self.last_color = color.unwrap_or(self.last_color);
        let id = match (self.chosen_highlight(), self.selection()) {
            (Some(id), _) => self.edit_mark(&id, color, None, None).ok().map(|()| id),
            (None, Some(range)) => {
                self.add_mark(&range, Some(self.last_color), "").ok().and(self.last_mark.clone())
            }
            (None, None) => {
                self.requests.push(HostRequest::Do(HostCommand::Marks));
                None
            }
        };
        self.clear_selection();
        id
    }

    pub(super) fn ask_for_note(&mut self, id: String) -> Result<(), CommandError> {
        let mark = self.known(&id)?;
        let (quote, note) = (mark.words(self.reader.document().text()).into(), mark.note.clone());
        self.edited = Some(mark.clone()).filter(|_| !note.is_empty());
        self.requests.push(HostRequest::EditNote { id, quote, note });
        Ok(())
    }

    pub(super) fn delete_mark(&mut self, id: &str) -> Result<(), CommandError> {
        let is_highlight = self.known(id)?.color.is_some();
        self.marks.delete(id);
        self.offer_undo(if is_highlight { "Highlight deleted" } else { "Bookmark removed" });
        self.show_marks();
        Ok(())
    }

    fn offer_undo(&mut self, text: &str) {
        self.requests.push(HostRequest::Say { text: text.into(), offers_undo: true });
    }

    pub(super) fn undo_delete(&mut self) {
        if let Some(kind) = self.marks.undo() {
            self.say(format!("The {kind} is as it was"));
            self.show_marks();
        }
    }

    pub(super) fn go_to_mark(&mut self, id: &str) -> Result<(), CommandError> {
        match self.known(id)?.range.clone() {
            Some(range) => self.jump_to(range.start),
            None => self.say("Its passage is not in this text".into()),
        }
        Ok(())
    }

    /// The first in view, from the reading position on.
    pub fn bookmark_here(&mut self) -> Option<String> {
        let here = self.reader.offset();
        let shown = here..self.reader.shown_range().end.max(here + 1);
        let mut near = self.marks.within(shown.clone());
        // After a rewrap, the line may start a few words into it.
        let is_here = |own: &Range<usize>| shown.contains(&own.start) || own.contains(&here);
        Some(near.find(|(mark, own)| mark.color.is_none() && is_here(own))?.0.id.clone())
    }

    pub(super) fn toggle_bookmark(&mut self) -> Result<(), CommandError> {
        if let Some(id) = self.bookmark_here() {
            return self.delete_mark(&id);
        }
        let (state, document) = (self.reader.state(), self.reader.document().clone());
        let line = state.lines.iter().map(|line| line.start).rfind(|&start| start <= state.offset);
        let here = line.unwrap_or(state.offset);
        let (most, text) = (document.passage_at(here).end, document.text());
        // A line may start with the end of a hyphenated word.
        let space =
            text[here..most.max(here)].find(' ').filter(|&bytes| bytes < BOOKMARK_BYTES / 2);
        let start = here + space.filter(|_| document.word_at(here).start < here).unwrap_or(0);
        let end = document.word_at((start + BOOKMARK_BYTES).min(most)).end.min(most);
        if self.add_mark(&(start..end), None, "").is_ok() {
            self.say("Bookmark set".into());
        }
        Ok(())
    }

    /// For each of `slots` equal parts of the text: 0 for no mark, 1 to 4 for the colours in their
    /// order, or 5 for a bookmark.
    pub fn mark_ticks(&self, slots: usize) -> Vec<u8> {
        let (mut ticks, length) = (vec![0; slots], self.reader.document().text().len() as u64);
        for (mark, range) in self.marks.within(0..usize::MAX).take_while(|_| slots > 0) {
            if let Some(tick) = ticks.get_mut((range.start as u64 * slots as u64 / length) as usize)
            {
                *tick = if *tick == 5 { 5 } else { mark.color.map_or(5, |color| color as u8 + 1) };
            }
        }
        ticks
    }
}
