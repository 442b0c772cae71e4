//! The reading surface: a document, a place in it, and the gestures that change them.

mod controls;
mod draw;
mod find;
mod fisheye;
mod flow;
mod focus;
mod geometry;
mod lending;
mod lens;
mod marks;
mod navigation;
mod options;
mod page;
mod palette;
mod pictures;
mod policy;
#[cfg(feature = "desktop")]
mod probe;
mod resize;
mod selection;
mod state;
mod theme;
mod view;

use std::{ops::Range, sync::Arc};

use find::Find;
pub use find::Matches;
use flow::FlowTrack;
use focus::Focus;
pub use navigation::Request;
pub use options::{Mode, ReaderOptions};
use page::Page;
#[cfg(feature = "desktop")]
pub(crate) use palette::Palette;
pub use policy::{Falloff, Gain, ResizeAnchor, Rewrap};
use resize::{Grip, Spread};
use selection::Selection;
pub use state::{FrameState, LineState};
pub use theme::Theme;

use crate::camera::{Fade, Scrollbar, Scroller};
use crate::input::{Recognizer, Viewport};
use crate::layout::{Fonts, Layout};
use crate::paint::{GlyphPainter, Pictures, Quality};
use crate::{Document, Error};

/// Text that has been still for this long is drawn at its exact size.
const SETTLES_AFTER_MS: f64 = 90.0;
/// Beyond any real clock, and small enough for differences to be finite.
const MAX_TIME_MS: f64 = 1e15;

/// A document on a surface. It has no window and no clock: a host gives it timed events with
/// [`handle`](Self::handle), and for each frame calls [`advance`](Self::advance) and
/// [`paint`](Self::paint), for as long as it [`is_animating`](Self::is_animating).
///
/// Times are milliseconds from any origin. One that runs backwards counts as no time.
#[derive(Debug)]
pub struct Reader {
    page: Page,
    glyphs: GlyphPainter,
    pictures: Pictures,
    recognizer: Recognizer,
    scrollbar: Scrollbar,
    grip: Grip,
    focus: Option<Focus>,
    spread: Spread,
    selection: Option<Selection>,
    find: Option<Find>,
    /// The places that jumps started from.
    history: Vec<usize>,
    /// Whether the last jump was by a link.
    came_by_link: bool,
    /// In lines a minute.
    auto_scroll: f64,
    request: Option<Request>,
    /// The size readout and the marked word.
    resize_hint: Fade,
    marked_word: Option<Range<usize>>,
    now: Option<f64>,
    scrolled_at: f64,
    resized_at: f64,
    /// The picture that `advance` last reported.
    reported: Option<Look>,
    /// The size in the last frame, and how its latest change lets glyphs be drawn.
    pace: (f64, Quality),
}

/// Everything that decides the picture.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Look {
    revision: u64,
    quality: Quality,
    scrollbar: f64,
    resize_hint: f64,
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
            page: Page::new(Layout::new(document, fonts), options, viewport),
            glyphs: GlyphPainter::default(),
            pictures: Pictures::default(),
            recognizer: Recognizer::default(),
            scrollbar: Scrollbar::new(kurbo::Axis::Vertical),
            grip: Grip::None,
            focus: None,
            spread: Spread::default(),
            selection: None,
            find: None,
            history: Vec::new(),
            came_by_link: false,
            auto_scroll: 0.0,
            request: None,
            resize_hint: Fade::new(500.0, 250.0),
            marked_word: None,
            now: None,
            scrolled_at: f64::NEG_INFINITY,
            resized_at: f64::NEG_INFINITY,
            reported: None,
            pace: (0.0, Quality::Moving),
        })
    }

    /// The open document.
    pub fn document(&self) -> &Arc<Document> {
        self.page.layout.document()
    }

    /// Opens another document at its start. The size stays.
    pub fn set_document(&mut self, document: impl Into<Arc<Document>>) {
        self.page.set_document(document.into());
        (self.selection, self.find, self.history, self.auto_scroll) = Default::default();
        self.pictures = Pictures::default();
        self.go_to(0);
    }

    /// The settings.
    pub fn options(&self) -> &ReaderOptions {
        self.page.options()
    }

    /// Changes the settings and keeps the place. A pinched size stays, in proportion to the
    /// mode's usual size, unless `font_size` changes.
    pub fn set_options(&mut self, options: ReaderOptions) -> Result<(), Error> {
        options.validate()?;
        if options != *self.options() {
            self.let_go();
            self.page.set_options(options);
        }
        Ok(())
    }

    /// The fonts.
    pub fn fonts(&self) -> &Fonts {
        self.page.layout.fonts()
    }

    /// The fonts, to add to or choose among. The text is set afresh, and keeps its place.
    pub fn fonts_mut(&mut self) -> &mut Fonts {
        self.page.invalidate();
        self.glyphs = GlyphPainter::default();
        self.page.layout.fonts_mut()
    }

    /// The surface. Change it with [`Event::Resize`](crate::input::Event::Resize).
    pub fn viewport(&self) -> Viewport {
        self.page.geometry().viewport
    }

    /// Moves everything on to `time`. Returns whether the picture has changed since the last call.
    pub fn advance(&mut self, time: f64) -> bool {
        self.run_until(time);
        for gesture in self.recognizer.advance(self.time()) {
            self.apply(gesture);
        }
        if self.scrolled_at == self.time() {
            self.drag_selection(None);
        }
        if self.time() - self.scrolled_at < SETTLES_AFTER_MS {
            self.page.shape_ahead();
        }
        self.search_on();
        if self.font_size() != self.pace.0 {
            self.pace = (self.font_size(), Quality::of_change(self.font_size() / self.pace.0));
        } else if self.time() - self.resized_at >= SETTLES_AFTER_MS {
            self.pace.1 = Quality::Moving;
        }
        let look = Some(self.look());
        std::mem::replace(&mut self.reported, look) != look
    }

    /// Whether the picture will change without more input. A host can sleep when it will not.
    pub fn is_animating(&self) -> bool {
        let look = self.look();
        self.page.is_animating()
            || self.zoom_ends_at().is_some()
            || self.recognizer.has_pending()
            || self.recognizer.long_press_due().is_some()
            || self.page.lens().is_relaxing()
            || self.auto_scroll > 0.0
            || self.selection_pull() != 0.0
            || self.find.as_ref().is_some_and(Find::is_busy)
            || look.quality != Quality::Exact
            || self.time() - self.scrolled_at < SETTLES_AFTER_MS
            || look.resize_hint > 0.0
            || self.scrollbar.is_fading(self.time())
    }

    /// Whether the text is moving, or held so that it may. Work that needs it at rest can wait.
    pub fn is_moving(&self) -> bool {
        let since_change = self.time() - self.scrolled_at.max(self.resized_at);
        self.page.is_animating()
            || self.recognizer.is_touching()
            || self.scrollbar.is_held()
            || self.lens_intensity() != 0.0
            || since_change < SETTLES_AFTER_MS
    }

    fn time(&self) -> f64 {
        self.now.unwrap_or(0.0)
    }

    pub(crate) fn run_until(&mut self, time: f64) {
        if time.is_nan() || time.abs() > MAX_TIME_MS || self.now.is_some_and(|now| time <= now) {
            return;
        }
        if let Some(end) = self.zoom_ends_at().filter(|&end| end <= time) {
            self.pass_time(end);
            self.let_go();
        }
        self.pass_time(time);
    }

    fn pass_time(&mut self, time: f64) {
        let elapsed = time - self.now.replace(time).unwrap_or(time);
        let moving_for = self.page.time_to_rest().min(elapsed);
        if self.page.scroll(|scroller, track| scroller.advance(elapsed, track)) {
            // After a stall, what follows a scroll counts from when the scroll really ended.
            self.note_scroll_at(time - elapsed + moving_for);
        }
        self.scroll_by_itself(elapsed);
        self.page.change_lens(|lens, _| lens.advance(elapsed));
    }

    fn scroll(&mut self, action: impl FnOnce(&mut Scroller, &mut FlowTrack)) {
        if self.page.scroll(action) {
            self.note_scroll();
        }
    }

    fn note_scroll(&mut self) {
        self.note_scroll_at(self.time());
    }

    fn note_scroll_at(&mut self, time: f64) {
        self.scrolled_at = time;
        self.scrollbar.wake(time);
    }

    fn look(&self) -> Look {
        let time = self.time();
        // In a fisheye, scrolling changes sizes too.
        let is_fisheye = self.options().mode.is_fisheye();
        let changed_at =
            if is_fisheye { self.resized_at.max(self.scrolled_at) } else { self.resized_at };
        Look {
            revision: self.page.revision(),
            quality: if time - changed_at < SETTLES_AFTER_MS || self.lens_intensity() != 0.0 {
                self.pace.1
            } else {
                Quality::Exact
            },
            scrollbar: self.scrollbar.opacity(time),
            resize_hint: self.resize_hint.opacity(time),
        }
    }

    #[cfg(feature = "desktop")]
    pub(crate) fn is_pressed(&self) -> bool {
        self.recognizer.is_pressed() || self.scrollbar.is_held()
    }

    #[cfg(feature = "wasm-reader")]
    pub(crate) fn edge_font_size(&self) -> f64 {
        self.options().edge_font_size * self.font_size() / self.options().initial_font_size()
    }
}
