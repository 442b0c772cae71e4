//! A footnote in a sheet over the text, which stays where it is.

mod card;
mod controls;
mod painting;

use std::{ops::Range, sync::Arc};

use self::card::Card;
use super::{Reader, text_view::TextView};
use crate::camera::{Scroller, Track};
use crate::{BlockKind, Document, DocumentBuilder, Link, Style, input::Viewport};

#[derive(Debug)]
pub(super) struct Sheet {
    note: Range<usize>,
    /// The words of a note that the book keeps out of its text. Then `note` is empty, at the link.
    hidden: Option<Arc<Document>>,
    /// An offset in the link of the text that opened it, and in the last link that was followed.
    openers: [usize; 2],
    card: Card,
    /// What the card was made for.
    made_for: Option<(Viewport, f64)>,
    is_at_top: bool,
    scroller: Scroller,
    track: NoteTrack,
    /// The link that Tab has chosen.
    chosen: Option<Range<usize>>,
}

#[derive(Debug, Default)]
struct NoteTrack {
    at: f64,
    end: f64,
}

impl Track for NoteTrack {
    fn travel(&mut self, distance: f64) -> f64 {
        let wanted = self.at + distance;
        self.at = wanted.clamp(0.0, self.end);
        wanted - self.at
    }
}

impl Sheet {
    /// For the note that the last of `openers` leads to, if it does.
    fn new(view: &mut TextView, openers: [usize; 2]) -> Option<Self> {
        let (document, link) = (view.document(), openers[1]);
        let hidden = document.hidden_note_at(link).map(|text| {
            let mut builder = DocumentBuilder::new();
            text.split("\n\n")
                .for_each(|own| _ = builder.block(BlockKind::Paragraph).push(own, Style::PLAIN));
            Arc::new(builder.finish())
        });
        let note = document.note_at(link).or(hidden.is_some().then_some(link..link))?;
        let card = Card::new(view, &note, hidden.as_ref());
        let (made_for, is_at_top, scroller, track, chosen) = Default::default();
        Some(Self { note, hidden, openers, card, made_for, is_at_top, scroller, track, chosen })
    }

    /// The fonts or the options have changed.
    pub fn forget(&mut self) {
        self.made_for = None;
    }

    /// Makes the card again if the view has changed. A pinch does not move it to the other end.
    fn refresh(&mut self, view: &mut TextView) {
        let Self { made_for, card, track, .. } = self;
        let (viewport, size) = (view.geometry().viewport, view.geometry().font_size);
        let before = made_for.replace((viewport, size));
        if before == *made_for {
            return;
        }
        *card = Card::new(view, &self.note, self.hidden.as_ref());
        if before.is_none_or(|(own, _)| own != viewport) {
            let link = self.openers[0]..self.openers[0] + 1;
            let reach = card.rect.inflate(8.0, 4.0);
            self.is_at_top = view.visible().rects(&link).any(|(_, rect)| rect.overlaps(reach));
        }
        if self.is_at_top {
            card.move_to_top(view.geometry().safe_area);
        }
        let share = if track.end > 0.0 { track.at / track.end } else { 0.0 };
        *track = NoteTrack { at: share * card.overflow(), end: card.overflow() };
        self.scroller.is_calm = view.options().reduced_motion;
    }

    fn scrolled(&self) -> f64 {
        self.track.at + self.scroller.overshoot()
    }

    pub fn is_gliding(&self) -> bool {
        self.scroller.is_animating()
    }
}

impl Reader {
    /// The text of the note that is open. For one that the book hides it is empty, at the link.
    pub(crate) fn footnote(&self) -> Option<Range<usize>> {
        self.sheet.as_ref().map(|sheet| sheet.note.clone())
    }

    pub(crate) fn close_footnote(&mut self) {
        if self.sheet.take().is_some() {
            self.view.invalidate();
        }
    }

    /// The open sheet, up to date.
    fn sheet(&mut self) -> Option<&mut Sheet> {
        let sheet = self.sheet.as_deref_mut()?;
        sheet.refresh(&mut self.view);
        Some(sheet)
    }

    /// Opens the note that the link at `offset` leads to, or closes the open one if it is a link
    /// back from there. Returns whether it did either.
    pub(super) fn follow_to_sheet(&mut self, offset: usize) -> bool {
        let document = self.document().clone();
        let from = self.sheet.as_ref().filter(|sheet| sheet.note.contains(&offset));
        if let (Some(sheet), Some(&Link::Inside(target))) = (from, document.link_at(offset))
            && sheet
                .openers
                .iter()
                .any(|&at| document.passage_at(at) == document.passage_at(target))
        {
            self.close_footnote();
            return true;
        }
        let opener = from.map_or(offset, |sheet| sheet.openers[0]);
        let opens = self.options().footnote_sheets;
        let Some(sheet) = opens.then(|| Sheet::new(&mut self.view, [opener, offset])).flatten()
        else {
            return false;
        };
        self.end_swipe();
        self.view.scroll(|scroller, _| _ = scroller.stop());
        self.sheet = Some(Box::new(sheet));
        self.view.invalidate();
        true
    }

    fn go_to_note(&mut self) {
        match self.footnote().filter(|note| !note.is_empty()) {
            Some(note) => self.follow(Link::Inside(note.start)),
            None => self.close_footnote(),
        }
    }
}
