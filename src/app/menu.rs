//! What is selected or tapped, and the small menu that offers what to do with it.

use std::ops::Range;

use kurbo::Rect;
use serde::Serialize;

use super::{Command, HostRequest, Session};
use crate::MarkColor;
use crate::input::Event;

#[derive(Debug, Default)]
pub(super) struct MenuState {
    /// What a host that selects text itself has selected.
    pub host_selection: Option<Range<usize>>,
    /// The id of the highlight that was tapped.
    pub mark: Option<String>,
    /// The one that was open when the last press began.
    pressed_on: Option<String>,
    /// A selection that has no menu: a link that Tab chose, a match, or one that Escape closed.
    quiet: Option<Range<usize>>,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Menu {
    pub range: Range<usize>,
    /// Around its lines that are in view, in logical pixels.
    #[cfg_attr(test, ts(type = "{ x0: number, y0: number, x1: number, y1: number } | null"))]
    pub rect: Option<Bounds>,
    /// The id of the highlight that it is for, if it is not for a selection.
    pub mark: Option<String>,
    pub note: String,
    pub items: Vec<MenuItem>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub(crate) struct Bounds {
    pub x0: f64,
    pub y0: f64,
    pub x1: f64,
    pub y1: f64,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct MenuItem {
    #[cfg_attr(test, ts(type = "'copy' | MarkColor | 'note' | 'find' | 'move_ends' | 'delete'"))]
    pub name: &'static str,
    pub label: &'static str,
    pub command: Command,
    /// Whether it is the highlight's colour.
    pub current: bool,
}

impl Session {
    /// The host's, or the reader's, which may be the current match of a search.
    pub(super) fn selection(&self) -> Option<Range<usize>> {
        self.menu.host_selection.clone().or(self.reader.selection())
    }

    /// The selection, or else the open highlight.
    fn subject(&self) -> Option<Range<usize>> {
        self.selection().or_else(|| self.marks.get(self.menu.mark.as_ref()?)?.range.clone())
    }

    pub(super) fn selected_text(&self) -> Option<String> {
        Some(self.reader.document().text()[self.subject()?].into())
    }

    pub(super) fn set_host_selection(&mut self, range: Option<Range<usize>>) {
        let text = self.reader.document().text();
        let whole =
            range.map(|own| text.floor_char_boundary(own.start)..text.ceil_char_boundary(own.end));
        self.menu.host_selection = whole.filter(|own| !own.is_empty());
        self.menu.quiet.take_if(|quiet| Some(quiet) != self.menu.host_selection.as_mut());
    }

    /// A search keeps its match.
    pub(super) fn clear_selection(&mut self) {
        if self.menu.host_selection.take().is_some() {
            self.requests.push(HostRequest::ClearSelection);
        }
        if self.reader.matches().is_none() {
            self.reader.select(None);
        }
        self.open_mark(None);
    }

    pub(super) fn open_mark(&mut self, id: Option<String>) {
        let range = id.as_ref().and_then(|id| self.marks.get(id)?.range.clone());
        self.menu.mark = id.filter(|_| range.is_some());
        self.reader.set_emphasis(range);
    }

    pub(super) fn close_menu(&mut self) {
        self.menu.quiet = self.selection();
        self.open_mark(None);
    }

    /// Call it after the reader has had `event`.
    pub(super) fn follow_menu(&mut self, event: &Event) {
        match event {
            Event::Down(pointer) => {
                self.menu.pressed_on = self.menu.mark.clone();
                self.menu.quiet = None;
                // A tap that puts a menu away does nothing else.
                let is_on_mark = self.reader.offset_at(pointer.x, pointer.y).is_some_and(|at| {
                    self.marks.within(at..at + 1).any(|(mark, _)| mark.color.is_some())
                });
                if self.menu.host_selection.is_some() || (self.menu.mark.is_some() && !is_on_mark) {
                    self.reader.rule_out_tap();
                }
                self.open_mark(None);
            }
            Event::Key(key) if key.key == "Tab" => self.close_menu(),
            _ => {}
        }
        self.open_tapped_mark();
    }

    /// The shortest there first, and each tap after that the next.
    pub(super) fn open_tapped_mark(&mut self) {
        let Some(offset) = self.reader.take_tapped_mark() else { return };
        let there = self.marks.within(offset..offset + 1).filter(|(mark, _)| mark.color.is_some());
        let there = Vec::from_iter(there.map(|(mark, range)| (range.len(), &mark.id)));
        let last = there.iter().find(|own| Some(own.1) == self.menu.pressed_on.as_ref());
        let next = there.iter().filter(|own| Some(*own) > last).min();
        self.open_mark(next.map(|own| own.1.clone()));
    }

    /// A highlight that has left the view is no longer what keys act on.
    pub(super) fn close_mark_out_of_view(&mut self) {
        if self.menu.mark.is_some() && self.menu().is_none_or(|menu| menu.rect.is_none()) {
            self.open_mark(None);
        }
    }

    /// What to offer for the selection or the open highlight. Hide it while the text moves.
    pub fn menu(&mut self) -> Option<Menu> {
        let (range, selection) = (self.subject()?, self.selection());
        let is_match = self.menu.host_selection.is_none() && self.reader.matches().is_some();
        let is_quiet = selection.is_some() && (is_match || selection == self.menu.quiet);
        let is_covered = self.overview.is_open() || self.reader.footnote().is_some();
        if is_quiet || is_covered || self.reader.is_selecting() {
            return None;
        }
        // Of two pages, it is by the second.
        let is_paged = self.reader.is_paged();
        let join = |all: Rect, next: Rect| {
            if is_paged && next.y1 < all.y1 && !next.overlaps(all) { next } else { all.union(next) }
        };
        let rect = self.reader.text_rects(range.clone()).into_iter().reduce(join);
        let mark = self.chosen_highlight().and_then(|id| self.marks.get(&id));
        let item = |name, label, command| MenuItem { name, label, command, current: false };
        let mut items = vec![item("copy", "Copy", Command::Copy)];
        let labels = ["Yellow highlight", "Green highlight", "Blue highlight", "Pink highlight"];
        for (color, label) in MarkColor::ALL.into_iter().zip(labels) {
            let current = mark.is_some_and(|mark| mark.color == Some(color));
            items.push(MenuItem {
                current,
                ..item(color.name(), label, Command::Highlight(Some(color)))
            });
        }
        let note = mark.map(|mark| mark.note.clone()).unwrap_or_default();
        items.push(item(
            "note",
            if note.is_empty() { "Add a note" } else { "Edit the note" },
            Command::AddNote,
        ));
        if range.len() <= Self::MAX_QUERY_SEED_BYTES {
            items.push(item("find", "Find", Command::FindSelection));
        }
        let shared = |own: &Range<usize>| own.end.min(range.end) - own.start.max(range.start);
        let touched = self.marks.within(range.clone()).filter(|(own, _)| own.color.is_some());
        if let Some(mark) = mark {
            items.push(item(
                "delete",
                "Delete the highlight",
                Command::DeleteMark(mark.id.clone()),
            ));
        } else if let Some((mark, _)) = touched.max_by_key(|(_, own)| shared(own)) {
            let (id, range) = (mark.id.clone(), Some(range.clone()));
            let command = Command::EditMark { id, color: None, note: None, range };
            items.push(item("move_ends", "Adjust the highlight to the selection", command));
        }
        let rect = rect.map(|Rect { x0, y0, x1, y1 }| Bounds { x0, y0, x1, y1 });
        Some(Menu { range, rect, mark: mark.map(|mark| mark.id.clone()), note, items })
    }
}
