//! The reading surface: a document, a place in it, and the gestures that change them.
//!
//! [`Reader`] joins parts that know nothing of it. Its commands are in this file and `navigation`,
//! what it shows is in `frames` and `output`, and how events and time drive it is in `controls`.

mod clock;
mod controls;
mod figures;
mod fisheye;
mod flow;
mod focus;
mod footnote;
mod frames;
mod geometry;
mod highlights;
mod history;
mod keys;
mod lens;
mod marks;
mod navigation;
mod options;
mod output;
mod pages;
mod painter;
mod palette;
mod pictures;
mod policy;
mod projection;
mod resize;
mod scrolling;
mod search;
mod selection;
mod state;
mod taps;
#[cfg(test)]
mod tests;
mod text_view;
mod theme;
mod visible;

use std::{ops::Range, sync::Arc};

pub use options::{Mode, ReaderOptions};
pub(crate) use palette::Palette;
pub use policy::{Falloff, FisheyeAlign, Gain, ResizeAnchor, Rewrap};
pub use search::Matches;
pub use state::{FrameState, Highlight, LineState};
pub use theme::Theme;

use self::{clock::FrameClock, history::History, painter::Painter, resize::Resizer};
use self::{footnote::Sheet, marks::Marks, pages::Turner, text_view::TextView};
use self::{scrolling::Scrolling, search::Finder, selection::Selection};
use crate::input::{Recognizer, TouchSlop, Viewport};
use crate::layout::{Fonts, Layout};
use crate::{Document, Error, document::Search, error::check_range, paint::GlyphPainter};

/// Something that the user asked for and only the host can do.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Request {
    /// Put this on the clipboard.
    Copy(String),
    /// Open this `http`, `https` or `mailto` address. The user clicked it, or pressed Enter on it.
    OpenLink(String),
    /// A finger tapped the text, which usually shows or hides a host's controls.
    ToggleControls,
}

/// A document on a surface. It has no window and no clock: a host gives it timed events with
/// [`handle`](Self::handle), and for each frame calls [`advance`](Self::advance) and
/// [`paint`](Self::paint), for as long as it [`is_animating`](Self::is_animating).
///
/// Times are milliseconds from any origin. One that runs backwards counts as no time.
#[derive(Debug)]
pub struct Reader {
    view: TextView,
    clock: FrameClock,
    recognizer: Recognizer,
    slop: TouchSlop,
    scrolling: Scrolling,
    turner: Turner,
    resizer: Resizer,
    selection: Selection,
    finder: Option<Finder>,
    history: History,
    marks: Marks,
    sheet: Option<Box<Sheet>>,
    painter: Painter,
    request: Option<Request>,
    tapped_figure: Option<usize>,
}

impl Reader {
    /// A reader at the start of `document`, with the bundled font.
    pub fn new(
        document: impl Into<Arc<Document>>,
        options: ReaderOptions,
        viewport: Viewport,
    ) -> Result<Self, Error> {
        Self::with_fonts(document.into(), options, viewport, Fonts::new())
    }

    pub(crate) fn with_fonts(
        document: Arc<Document>,
        options: ReaderOptions,
        viewport: Viewport,
        fonts: Fonts,
    ) -> Result<Self, Error> {
        options.validate()?;
        Ok(Self {
            view: TextView::new(Layout::new(document, fonts), options, viewport),
            clock: FrameClock::new(),
            recognizer: Recognizer::default(),
            slop: TouchSlop::default(),
            scrolling: Scrolling::new(),
            turner: Turner::default(),
            resizer: Resizer::new(),
            selection: Selection::default(),
            finder: None,
            history: History::default(),
            marks: Marks::default(),
            sheet: None,
            painter: Painter::default(),
            request: None,
            tapped_figure: None,
        })
    }

    /// The open document.
    pub fn document(&self) -> &Arc<Document> {
        self.view.document()
    }

    /// Opens another document at its start. The size stays.
    pub fn set_document(&mut self, document: impl Into<Arc<Document>>) {
        self.view.set_document(document.into());
        (self.selection, self.finder, self.history, self.scrolling.auto_speed) = Default::default();
        // Glyphs go too, since those of formulas belong to a document.
        (self.painter, self.tapped_figure, self.marks, self.turner) = Default::default();
        self.go_to(0);
    }

    /// The settings.
    pub fn options(&self) -> &ReaderOptions {
        self.view.options()
    }

    /// Changes the settings and keeps the place. A pinched size stays, in proportion to the
    /// mode's usual size, unless `font_size` changes.
    pub fn set_options(&mut self, options: ReaderOptions) -> Result<(), Error> {
        options.validate()?;
        if options != *self.options() {
            self.resizer.end_gesture(&mut self.view);
            self.end_swipe();
            self.sheet.iter_mut().for_each(|sheet| sheet.forget());
            self.view.set_options(options);
        }
        Ok(())
    }

    /// The fonts.
    pub fn fonts(&self) -> &Fonts {
        self.view.fonts()
    }

    /// The fonts, to add to or choose among. The text is set afresh, and keeps its place.
    pub fn fonts_mut(&mut self) -> &mut Fonts {
        self.painter.glyphs = GlyphPainter::default();
        self.sheet.iter_mut().for_each(|sheet| sheet.forget());
        self.view.fonts_mut()
    }

    /// The surface. Change it with [`Event::Resize`](crate::input::Event::Resize).
    pub fn viewport(&self) -> Viewport {
        self.view.geometry().viewport
    }

    /// The present size of body text; in a fisheye, at the centre.
    pub fn font_size(&self) -> f64 {
        self.view.geometry().font_size
    }

    /// Outside a fisheye it is the same as at the centre.
    pub(crate) fn edge_font_size(&self) -> f64 {
        let (options, size) = (self.options(), self.font_size());
        let edge = options.edge_font_size * size / options.initial_font_size();
        if options.mode.has_center_size() { edge } else { size }
    }

    /// Resizes about the reading position, as the keys do. The limits and the lock bind only
    /// gestures, not this.
    pub fn set_font_size(&mut self, size: f64) -> Result<(), Error> {
        check_range("font_size", size, 1.0..=1000.0)?;
        self.resizer.end_gesture(&mut self.view);
        self.view.set_font_size(size);
        Ok(())
    }

    /// Goes back to the size that the options give.
    pub fn reset_font_size(&mut self) {
        let size = self.options().initial_font_size();
        self.resizer.resize_to(&mut self.view, size, self.clock.now());
    }

    pub(crate) fn step_size(&mut self, larger: bool) {
        self.resizer.step(&mut self.view, larger, self.clock.now());
    }

    /// How far the lens is open, from -1 to 1. It is 0 at rest, and in other modes.
    pub fn lens_intensity(&self) -> f64 {
        self.view.lens().intensity()
    }

    /// What the last events asked of the host. Call it after [`handle`](Self::handle).
    pub fn take_request(&mut self) -> Option<Request> {
        self.request.take()
    }

    pub(crate) fn set_request(&mut self, request: Request) {
        self.request = Some(request);
    }

    /// The lines a minute that the text scrolls by itself; 0 if it does not.
    pub fn auto_scroll(&self) -> f64 {
        self.scrolling.auto_speed
    }

    /// Scrolls by itself until the end of the text, and waits while a finger is down. 0 stops it.
    pub fn set_auto_scroll(&mut self, lines_per_minute: f64) -> Result<(), Error> {
        check_range("lines_per_minute", lines_per_minute, 0.0..=10_000.0)?;
        self.scrolling.auto_speed = lines_per_minute;
        Ok(())
    }

    /// The selected text, or the current match of a search, as offsets in the document's text.
    pub fn selection(&self) -> Option<Range<usize>> {
        self.selection.range()
    }

    /// Selects the whole graphemes that `range` touches, or nothing.
    pub fn select(&mut self, range: Option<Range<usize>>) {
        let document = self.document();
        let whole = range.filter(|range| !range.is_empty()).map(|range| {
            document.grapheme_at(range.start).start..document.grapheme_at(range.end - 1).end
        });
        self.selection.select(&mut self.view, whole);
    }

    /// Whether a pointer is dragging the selection.
    pub(crate) fn is_selecting(&self) -> bool {
        self.selection.dragged_to().is_some()
    }

    pub(crate) fn has_selection_handles(&self) -> bool {
        self.selection.has_handles()
    }

    /// Highlights every match of `query`, and selects the first from the reading position on.
    /// Case, accents, kinds of quote and line ends make no difference. A long text is searched
    /// over the next frames. An empty query ends the search, and leaves the selection.
    pub fn find(&mut self, query: &str) {
        let earlier = self.finder.take();
        self.view.invalidate();
        let Some(search) = Search::new(query, self.document()) else { return };
        if earlier.is_none() {
            self.history.push(self.view.offset());
        }
        self.finder = Some(Finder::new(search, earlier, &mut self.view));
        self.advance_search();
    }

    /// Selects the next match, going round from the end to the start.
    pub fn find_next(&mut self) {
        self.finder.iter_mut().for_each(|finder| finder.seek_next(&mut self.view, false));
        self.advance_search();
    }

    /// Selects the match before.
    pub fn find_previous(&mut self) {
        self.finder.iter_mut().for_each(|finder| finder.seek_next(&mut self.view, true));
        self.advance_search();
    }

    fn advance_search(&mut self) {
        if let Some(finder) = &mut self.finder
            && finder.advance(self.view.document())
        {
            let found = finder.current();
            self.select(found.clone());
            found.into_iter().for_each(|found| self.reveal(found.start));
        }
    }

    /// `None` when there is no search.
    pub fn matches(&mut self) -> Option<Matches> {
        Some(self.finder.as_mut()?.matches(self.view.document()))
    }

    pub(crate) fn is_searching(&self) -> bool {
        self.finder.as_ref().is_some_and(Finder::is_busy)
    }
}
