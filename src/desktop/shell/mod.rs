//! Everything in the window but the window, so that `replay` shows what a window would.

mod commands;
mod opening;
mod settings;
mod sheets;

use super::command::{Command, HostRequest};
use super::ui::{Status, Ui};
use super::{Store, files::Source, notice::Notice};
use crate::camera::Camera;
use crate::input::{Event, Viewport};
use crate::{Bookmark, Frame, FrameState, Overview, Reader, Request, Settings, Theme};

pub(crate) use opening::Given;

/// While the text keeps moving, its place is saved this often.
const SAVE_EVERY_MS: f64 = 700.0;

#[derive(Debug)]
pub(crate) struct Shell {
    pub(super) reader: Reader,
    pub(super) overview: Overview,
    pub(super) ui: Ui,
    /// Off for a trace from a host that has controls of its own.
    has_controls: bool,
    source: Option<Source>,
    memory: Option<Memory>,
    /// The theme and font that were chosen. The reader's options hold the rest.
    look: Settings,
    system_theme: Theme,
    scroll_speed: f64,
    requests: Vec<HostRequest>,
    pub(super) notice: Option<Notice>,
    /// The notice's, as `advance` last reported it.
    reported_opacity: f64,
    now: f64,
}

#[derive(Debug)]
struct Memory {
    store: Store,
    bookmark: Bookmark,
    /// The settings that have changed since the last save.
    changes: Settings,
    is_unsaved: bool,
    saved_at: f64,
}

impl Shell {
    pub fn new(reader: Reader, source: Option<Source>, look: Settings, has_controls: bool) -> Self {
        Self {
            reader,
            overview: Overview::default(),
            ui: Ui::default(),
            has_controls,
            source,
            memory: None,
            look,
            system_theme: Theme::Dark,
            scroll_speed: 24.0,
            requests: Vec::new(),
            notice: None,
            reported_opacity: 0.0,
            now: 0.0,
        }
    }

    pub fn reader(&mut self) -> &mut Reader {
        &mut self.reader
    }

    pub fn views(&mut self) -> (&mut Overview, &mut Reader) {
        (&mut self.overview, &mut self.reader)
    }

    /// Whether the picture is moving, or held so that it may.
    pub fn is_moving(&self) -> bool {
        self.overview.is_moving(&self.reader)
    }

    pub fn title(&self) -> String {
        let name = self
            .reader
            .document()
            .title()
            .or_else(|| self.source.as_ref()?.options.name.as_deref());
        name.map_or("Pinchread".into(), |name| {
            format!("{} – Pinchread", name.replace(char::is_control, " "))
        })
    }

    pub fn viewport(&self) -> Viewport {
        self.reader.viewport()
    }

    pub fn say(&mut self, text: String) {
        self.notice = Some(Notice::new(text, self.now));
        self.reported_opacity = 0.0;
    }

    pub fn set_time(&mut self, time: f64) {
        self.now = time;
    }

    pub fn is_typing(&mut self) -> bool {
        self.lay_out();
        self.ui.typing_area().is_some()
    }

    pub fn take_requests(&mut self) -> Vec<HostRequest> {
        std::mem::take(&mut self.requests)
    }

    pub fn handle(&mut self, event: &Event, time: f64) {
        self.now = time;
        if !self.has_controls {
            self.overview.handle(&mut self.reader, event, time);
            return;
        }
        self.reader.run_until(time);
        self.lay_out();
        let is_held =
            self.reader.is_pressed() || self.overview.camera().is_some_and(Camera::is_pressed);
        let (is_used, command) = self.ui.handle(event, time, is_held);
        if let Some(command) = command {
            self.run(command);
        }
        if !is_used && !self.overview.handle(&mut self.reader, event, time) {
            match event {
                Event::Key(key) if key.key == "Tab" => self.ui.focus_toolbar(),
                Event::Key(key) => {
                    Command::for_key(key).into_iter().for_each(|command| self.run_by_key(command))
                }
                _ => {}
            }
        }
        self.pass_on_request();
    }

    pub(super) fn pass_on_request(&mut self) {
        match self.reader.take_request() {
            Some(Request::Copy(text)) => self.requests.push(HostRequest::Copy(text)),
            Some(Request::OpenLink(address)) => self.requests.push(HostRequest::OpenLink(address)),
            Some(Request::ToggleControls) => self.ui.toggle_toolbar(),
            None => {}
        }
    }

    pub(super) fn lay_out(&mut self) {
        let viewport = self.viewport();
        let status = Status::of(&mut self.reader, self.ui.shows_toolbar(), self.overview.is_open());
        self.ui.lay_out(viewport, &status);
    }

    /// Whether the picture has changed.
    pub fn advance(&mut self, time: f64) -> bool {
        self.now = time;
        let has_changed = self.overview.advance(&mut self.reader, time);
        self.ui.advance(time);
        if self.has_controls {
            self.lay_out();
        }
        self.save(!self.is_animating());
        self.notice.take_if(|notice| notice.opacity(time) == 0.0);
        let opacity = self.notice.as_ref().map_or(0.0, |notice| notice.opacity(time));
        has_changed
            | self.ui.take_change()
            | (std::mem::replace(&mut self.reported_opacity, opacity) != opacity)
    }

    /// Saves what has changed, if `at_once` or if it has been a while.
    pub fn save(&mut self, at_once: bool) {
        let Some(memory) = &mut self.memory else { return };
        memory.is_unsaved |= memory.bookmark.update(&mut self.reader);
        if memory.is_unsaved && (at_once || self.now - memory.saved_at > SAVE_EVERY_MS) {
            memory.store.save(memory.bookmark.clone(), std::mem::take(&mut memory.changes));
            (memory.is_unsaved, memory.saved_at) = (false, self.now);
        }
        if let Some(trouble) = memory.store.take_trouble() {
            self.say(trouble);
        }
    }

    pub fn is_animating(&self) -> bool {
        self.overview.is_animating(&self.reader) || self.ui.is_animating() || self.notice.is_some()
    }

    pub fn paint(&mut self, frame: &mut Frame) {
        self.overview.paint(&mut self.reader, frame);
        self.ui.paint(frame, &mut self.reader);
        if let Some(notice) = &self.notice {
            notice.paint(frame, &mut self.reader, self.now);
        }
    }

    pub fn state(&mut self) -> FrameState {
        FrameState { animating: self.is_animating(), ..self.overview.state(&mut self.reader) }
    }
}
