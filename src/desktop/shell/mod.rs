//! A session with the window's panels around it, but no window, so that `replay` shows what a
//! window would.

mod opening;
mod sheets;

use super::action::{Action, Sheet, WindowRequest};
use super::ui::{Status, Ui};
use super::{Store, files::Source, notice::Notice};
use crate::app::{Command, HostCommand, HostRequest, Session, Step, keymap::Keymap};
use crate::input::{Event, Viewport};
use crate::{Frame, FrameState, SystemFonts};

#[derive(Debug)]
pub(crate) struct Shell {
    pub session: Session,
    pub(super) ui: Ui,
    /// Off for a trace from a host that has controls of its own.
    has_controls: bool,
    /// Whether sheets have only the rows that they first had, where an old recording expects them.
    pub has_first_panels: bool,
    source: Option<Source>,
    store: Option<Store>,
    requests: Vec<WindowRequest>,
    pub(super) notice: Option<Notice>,
    /// The notice's, as `advance` last reported it.
    reported_opacity: f64,
    now: f64,
}

impl Shell {
    pub fn new(session: Session, source: Option<Source>, has_controls: bool) -> Self {
        let (ui, store, requests, notice, reported_opacity, now) = Default::default();
        Self {
            session,
            ui,
            has_controls,
            has_first_panels: false,
            source,
            store,
            requests,
            notice,
            reported_opacity,
            now,
        }
    }

    pub fn title(&self) -> String {
        let own = self.session.reader.document().title();
        let name = own.or_else(|| self.source.as_ref()?.options.name.as_deref());
        name.map_or("Pinchread".into(), |name| name.replace(char::is_control, " ") + " – Pinchread")
    }

    pub fn viewport(&self) -> Viewport {
        self.session.reader.viewport()
    }

    pub fn say(&mut self, text: String) {
        self.notice = Some(Notice::new(text, self.now));
        self.reported_opacity = 0.0;
    }

    pub fn set_time(&mut self, time: f64) {
        self.now = time;
        self.session.reader.run_until(time);
    }

    pub fn is_typing(&mut self) -> bool {
        self.lay_out();
        self.ui.typing_area().is_some()
    }

    pub fn take_requests(&mut self) -> Vec<WindowRequest> {
        std::mem::take(&mut self.requests)
    }

    /// Plays a step of a trace, which copies nothing and opens no link. Returns whether it was a
    /// frame that changed the picture.
    pub fn play(&mut self, step: &Step, time: f64) -> bool {
        self.requests.clear();
        match step {
            Step::Event(event) => self.handle(event, time),
            Step::Command(command) => {
                self.set_time(time);
                self.perform(command.clone().into());
            }
            Step::Frame => return self.advance(time),
        }
        false
    }

    pub fn handle(&mut self, event: &Event, time: f64) {
        if !self.has_controls {
            self.now = time;
            self.session.handle(event, time);
            return;
        }
        self.set_time(time);
        self.lay_out();
        let (is_used, action) = self.ui.handle(event, time, self.session.is_pressed());
        action.into_iter().for_each(|action| self.perform(action));
        if !is_used && !self.session.handle(event, time) {
            match event {
                Event::Key(key) if key.key == "Tab" => self.ui.focus_toolbar(),
                Event::Key(key) => _ = self.session.press(key, Keymap::Window, false),
                _ => {}
            }
        }
        self.serve_requests();
    }

    pub(super) fn perform(&mut self, action: Action) {
        if matches!(action, Action::CloseSheet | Action::Open(_) | Action::Run(Command::JumpTo(_)))
        {
            self.ui.close_sheet();
        }
        match action {
            Action::Run(command) => self.session.run(command).unwrap_or_else(|why| self.say(why.0)),
            Action::Show(sheet) => self.toggle(sheet),
            Action::CloseSheet => {}
            Action::CloseFind => {
                self.ui.close_find();
                self.perform(Command::EndFind.into());
            }
            Action::Open(path) => self.open(&path),
            Action::Ask(request) => self.requests.push(request),
        }
        self.serve_requests();
        if let Some(sheet) = self.ui.sheet().filter(|sheet| sheet.shows_settings()).cloned() {
            let content = self.content_of(&sheet);
            self.ui.refresh_sheet(content);
        }
    }

    fn toggle(&mut self, sheet: Sheet) {
        if self.ui.sheet() == Some(&sheet) {
            return self.ui.close_sheet();
        }
        let content = self.content_of(&sheet);
        self.ui.show_sheet(sheet, content);
    }

    pub(super) fn serve_requests(&mut self) {
        for request in self.session.take_requests() {
            match request {
                HostRequest::Save(update) => self.store.iter().for_each(|own| own.save(&update)),
                HostRequest::Reread(options) => self.reopen(options),
                HostRequest::Changed(options) if options.contains_key("font") => self.apply_font(),
                _ if !self.has_controls => {}
                HostRequest::Do(HostCommand::Contents) => self.toggle(Sheet::Contents),
                HostRequest::Do(HostCommand::Settings) => self.toggle(Sheet::Settings),
                HostRequest::Do(HostCommand::Encodings) => self.toggle(Sheet::Encodings),
                HostRequest::Do(HostCommand::Library) => self.toggle(Sheet::Open),
                HostRequest::Do(HostCommand::Help) => self.toggle(Sheet::Help),
                HostRequest::ShowFind(query) => self.ui.open_find(&query),
                HostRequest::ToggleControls => self.ui.toggle_toolbar(),
                HostRequest::Announce { text, .. } => self.say(text),
                other => self.requests.push(WindowRequest::Session(other)),
            }
        }
    }

    pub fn add_system_fonts(&mut self, fonts: SystemFonts) {
        self.session.reader.fonts_mut().add_system_fonts(fonts);
        self.apply_font();
    }

    fn apply_font(&mut self) {
        self.ui.forget_labels();
        let Some(family) = self.session.font().map(String::from) else { return };
        if let Err(error) = self.session.reader.fonts_mut().set_family(&family) {
            self.say(format!("The chosen font is gone: {error}"));
        }
    }

    pub(super) fn lay_out(&mut self) {
        let status = Status::of(&mut self.session, self.ui.shows_toolbar());
        self.ui.lay_out(self.viewport(), &status);
    }

    /// Whether the picture has changed.
    pub fn advance(&mut self, time: f64) -> bool {
        self.now = time;
        let has_changed = self.session.advance(time);
        self.serve_requests();
        self.ui.advance(time);
        if self.has_controls {
            self.lay_out();
        }
        if let Some(trouble) = self.store.as_ref().and_then(Store::take_trouble) {
            self.say(trouble);
        }
        self.notice.take_if(|notice| notice.opacity(time) == 0.0);
        let opacity = self.notice.as_ref().map_or(0.0, |notice| notice.opacity(time));
        has_changed
            | self.ui.take_change()
            | (std::mem::replace(&mut self.reported_opacity, opacity) != opacity)
    }

    pub fn save(&mut self) {
        self.session.save();
        self.serve_requests();
    }

    pub fn wants_frame(&self) -> bool {
        self.session.wants_frame() || self.ui.is_animating() || self.notice.is_some()
    }

    pub fn paint(&mut self, frame: &mut Frame) {
        self.session.paint(frame);
        self.ui.paint(frame, &mut self.session.reader);
        if let Some(notice) = &self.notice {
            notice.paint(frame, &mut self.session.reader, self.now);
        }
    }

    pub fn state(&mut self) -> FrameState {
        FrameState { animating: self.wants_frame(), ..self.session.state() }
    }
}
