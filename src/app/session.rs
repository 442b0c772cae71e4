//! The one application under every host.

use serde_json::Value;

use super::options::{self, Options};
use super::settings::{SCROLL_SPEED, SPEECH_RATE, Setting, USUAL_SPEECH_RATE};
use super::{Bookmark, Command, CommandError, HostRequest, Overview, SavedState};
use super::{
    autosave::Autosave,
    keymap::Keymap,
    marks::{Mark, Marks},
    menu::MenuState,
};
use super::{navigation::Scrubber, pace::Pace, speech::Speech};
use crate::input::{Event, Key, Viewport};
use crate::{Document, Fonts, Frame, FrameState, MarkColor, OpenOptions, Reader, Request};

/// In lines a minute.
const USUAL_SCROLL_SPEED: f64 = 24.0;

/// What the host has been told to start with, which the saved state must not override.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Given {
    pub place: bool,
    pub size: bool,
    pub mode: bool,
}

/// Takes events and commands, and gives frames and [`HostRequest`]s. Like the engine, it has no
/// clock and does no input or output.
#[derive(Debug)]
pub(crate) struct Session {
    /// For a host to read and to give fonts and images. Anything else is a [`Command`].
    pub reader: Reader,
    pub overview: Overview,
    /// The reader's own options follow from these.
    options: Options,
    /// The last search, which outlasts its matches.
    pub(super) query: String,
    pub(super) scrubber: Scrubber,
    pub(super) marks: Marks,
    /// When a note that is being typed is to be saved.
    pub(super) marks_due: Option<f64>,
    /// The mark whose note was last opened, as it was then.
    pub(super) edited: Option<Mark>,
    pub(super) last_mark: Option<String>,
    pub(super) last_color: MarkColor,
    pub(super) menu: MenuState,
    pub(super) speech: Speech,
    pace: Pace,
    pub(super) autosave: Autosave,
    pub(super) requests: Vec<HostRequest>,
    now: f64,
}

impl Session {
    /// A longer selection is not taken as something to find.
    pub const MAX_QUERY_SEED_BYTES: usize = 200;

    /// It shows an empty document.
    pub fn new(options: Options, viewport: Viewport, fonts: Fonts) -> Result<Self, CommandError> {
        let reader =
            Reader::with_fonts(Default::default(), options::resolve(&options)?, viewport, fonts)?;
        let (overview, query, scrubber, autosave, requests, now) = Default::default();
        let (marks, marks_due, edited, last_mark, last_color, menu, speech, pace) =
            Default::default();
        Ok(Self {
            reader,
            overview,
            options,
            query,
            scrubber,
            marks,
            marks_due,
            edited,
            last_mark,
            last_color,
            menu,
            speech,
            pace,
            autosave,
            requests,
            now,
        })
    }

    /// Returns whether the event meant anything to the reader or the overview.
    pub fn handle(&mut self, event: &Event, time: f64) -> bool {
        let is_used = self.overview.handle(&mut self.reader, event, time);
        self.autosave.is_stale |= is_used;
        self.follow_menu(event);
        if matches!(event, Event::Blur) {
            self.pace.interrupt();
            self.save_marks();
        }
        is_used
    }

    /// Runs and returns the command of a key that nothing else wanted.
    pub fn press(&mut self, key: &Key, keymap: Keymap, is_typing: bool) -> Option<Command> {
        let command = keymap.command_for(key, is_typing)?;
        self.run(command.clone()).ok()?;
        // No control may be in sight to show the new value.
        let setting = match &command {
            Command::Step(name, _) => Setting::named(name).ok(),
            Command::ToggleAutoScroll if self.reader.auto_scroll() > 0.0 => Some(&SCROLL_SPEED),
            _ => None,
        };
        if let Some(setting @ &Setting { name, label, .. }) = setting {
            let text = format!("{label}: {}", setting.describe(&self.value_of(setting)));
            self.requests.push(HostRequest::Announce { setting: name, text });
        }
        Some(command)
    }

    /// Changes options that are not the user's choice, and so are not remembered.
    pub fn configure(&mut self, changes: Options) -> Result<(), CommandError> {
        let mut all = self.options.clone();
        all.extend(changes.clone());
        self.reader.set_options(options::resolve(&all)?)?;
        self.options = all;
        if changes.contains_key(SCROLL_SPEED.name) && self.reader.auto_scroll() > 0.0 {
            self.reader.set_auto_scroll(self.scroll_speed())?;
        }
        if changes.contains_key(SPEECH_RATE.name) {
            self.repeat_sentence();
        }
        self.requests.push(HostRequest::Changed(changes));
        Ok(())
    }

    /// Every option, as a trace's start line has them. The font is the host's to add.
    pub fn options(&self) -> Options {
        let mut all = options::by_name(self.reader.options());
        // These follow from the theme, the mode and the size unless they were given, and must go on
        // doing so.
        let following = ["background", "color", "font_size", "line_height", "padding"];
        all.retain(|name, _| !following.contains(&name.as_str()));
        let is_given = |(name, value): &(String, Value)| {
            name != "font" && (!value.is_null() || name == "center_font_size")
        };
        all.extend(self.options.clone().into_iter().filter(is_given));
        all
    }

    pub fn font(&self) -> Option<&str> {
        self.options.get("font")?.as_str().filter(|family| !family.is_empty())
    }

    pub fn value_of(&self, setting: &Setting) -> Value {
        let given = self.options.get(setting.name).filter(|value| !value.is_null()).cloned();
        let own = given.or_else(|| match setting.name {
            "line_height" => Some(self.reader.tuned_spacing().0.into()),
            "padding" => Some(self.reader.tuned_spacing().1.into()),
            name => options::by_name(self.reader.options()).remove(name),
        });
        own.unwrap_or_else(|| match setting.name {
            "theme" => "dark".into(),
            "speech_rate" => USUAL_SPEECH_RATE.into(),
            _ => USUAL_SCROLL_SPEED.into(),
        })
    }

    pub(super) fn scroll_speed(&self) -> f64 {
        self.value_of(&SCROLL_SPEED).as_f64().unwrap_or(USUAL_SCROLL_SPEED)
    }

    /// Where the scrubber stands, from 0 to 1.
    pub fn scrubber(&mut self) -> f64 {
        self.scrubber.position(&mut self.reader)
    }

    pub fn minutes_left(&mut self) -> Option<f64> {
        self.pace.minutes_left(&mut self.reader)
    }

    /// In the chapter, in words.
    pub fn time_left(&mut self) -> String {
        self.pace.time_left(&mut self.reader)
    }

    pub fn say(&mut self, text: String) {
        self.requests.push(HostRequest::Say { text, offers_undo: false });
    }

    /// Shows a document from its start. `name` is its path or address, or empty if it has none.
    pub fn open(&mut self, document: Document, name: String, options: OpenOptions) {
        self.show(document, name, options);
        self.marks = Marks::new(self.reader.document().clone(), self.autosave.name());
        self.show_marks();
    }

    fn show(&mut self, document: Document, name: String, options: OpenOptions) {
        self.save();
        self.set_speech(false);
        self.reader.set_document(document);
        self.autosave.follow(name, options);
        self.pace.interrupt();
        (self.scrubber, self.menu, self.edited) = Default::default();
    }

    /// Shows the open file as it has been read in another way, and keeps the place.
    pub fn reopen(&mut self, document: Document, options: OpenOptions) {
        let offset = Bookmark::new(&mut self.reader, "").offset_in(&document);
        self.show(document, self.autosave.name().into(), options);
        self.marks.move_to(self.reader.document().clone());
        self.show_marks();
        self.reader.go_to(offset);
    }

    /// Goes to where the open document was left, and asks for saves from now on. A new document
    /// starts in the mode and at the size of the last one.
    pub fn restore(&mut self, saved: &SavedState, given: Given) {
        let own = saved.bookmark_for(self.reader.document(), self.autosave.name());
        if let Some(bookmark) = own.or(saved.bookmarks().first()) {
            if !given.mode {
                let mode = serde_json::to_value(bookmark.mode()).unwrap_or_default();
                // It fails only if a size that was given for that mode is out of range.
                let _ = self.run(Command::set("mode", mode));
            }
            self.pace.restore(bookmark.pace());
            if !given.size {
                bookmark.restore_size(&mut self.reader);
            }
        }
        if let Some(bookmark) = own.filter(|_| !given.place) {
            self.reader.go_to(bookmark.offset_in(self.reader.document()));
        }
        self.autosave.is_on = true;
    }

    /// Asks for a save of whatever has changed, without waiting for rest.
    pub fn save(&mut self) {
        self.save_place();
        self.save_marks();
    }

    fn save_place(&mut self) {
        let update = self.autosave.take_update(&mut self.reader, self.pace.measured(), self.now);
        self.requests.extend(update.map(HostRequest::Save));
    }

    pub fn take_requests(&mut self) -> Vec<HostRequest> {
        self.requests.extend(self.reader.take_request().map(|request| match request {
            Request::Copy(text) => HostRequest::Copy(text),
            Request::OpenLink(address) => HostRequest::OpenLink(address),
            Request::ToggleControls => HostRequest::ToggleControls,
        }));
        std::mem::take(&mut self.requests)
    }

    /// Returns whether the picture has changed.
    pub fn advance(&mut self, time: f64) -> bool {
        let has_changed = self.overview.advance(&mut self.reader, time);
        self.now = time;
        self.autosave.is_stale |= has_changed;
        self.open_tapped_mark();
        self.note_rest(has_changed);
        if self.marks_due.is_some_and(|due| time >= due) {
            self.save_marks();
        }
        // A save takes a moment, which would show under a finger.
        if self.autosave.is_due(time, self.is_moving()) && !self.is_pressed() {
            self.save_place();
        }
        has_changed
    }

    fn note_rest(&mut self, has_changed: bool) {
        if self.speech().is_some() || self.overview.is_open() {
            self.pace.interrupt();
        } else if !self.is_moving() {
            self.pace.note_rest(&mut self.reader, self.now);
        }
        if has_changed {
            self.close_mark_out_of_view();
        }
    }

    /// Whether the picture will change, or a save fall due, without more input.
    pub fn wants_frame(&self) -> bool {
        self.overview.is_animating(&self.reader)
            || self.marks_due.is_some()
            || (self.autosave.is_waiting() && !self.is_pressed())
    }

    /// Whether the picture is moving, or held so that it may.
    pub fn is_moving(&self) -> bool {
        self.overview.is_moving(&self.reader)
    }

    pub fn is_pressed(&self) -> bool {
        self.reader.is_pressed() || self.overview.camera().is_some_and(|own| own.is_pressed())
    }

    pub fn paint(&mut self, frame: &mut Frame) {
        self.overview.paint(&mut self.reader, frame);
    }

    pub fn state(&mut self) -> FrameState {
        self.overview.state(&mut self.reader)
    }
}
