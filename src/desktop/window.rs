//! The event loop. It sleeps unless there is input or something moves.

use std::error::Error;
use std::time::Instant;

use winit::application::ApplicationHandler;
use winit::error::EventLoopError;
use winit::event::{Ime, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow};
use winit::window::{CursorIcon, Fullscreen, Theme, WindowId};

use super::action::{Action, Sheet, WindowRequest};
use super::services::{Message, Services};
use super::speech::SpeechEvent;
use super::surface::{Surface, opening_size};
use super::{Recorder, Shell, display, identity, pace::Pace};
use crate::app::{Command, HostCommand, HostRequest, Step};
use crate::camera::Cursor;
use crate::input::{Event, Pointer, PointerKind, WinitInput};

pub(crate) struct Launch {
    pub shell: Shell,
    /// In logical pixels.
    pub size: Option<(f64, f64)>,
    /// Overrides the screen's.
    pub scale: Option<f64>,
    pub scans_fonts: bool,
    pub recorder: Option<Recorder>,
}

struct Host {
    launch: Launch,
    surface: Option<Surface>,
    services: Services,
    input: WinitInput,
    began: Instant,
    /// Whether there has been input since the last frame.
    is_stirred: bool,
    pace: Pace,
    failure: Option<String>,
}

pub(crate) fn run(mut launch: Launch) -> Result<(), String> {
    let event_loop = display::connect()?;
    let services = Services::start(event_loop.create_proxy(), launch.scans_fonts);
    launch.shell.is_live = true;
    let began = Instant::now();
    let mut host = Host {
        launch,
        surface: None,
        services,
        input: WinitInput::default(),
        began,
        is_stirred: false,
        pace: Pace::starting_at(began),
        failure: None,
    };
    let outcome = event_loop.run_app(&mut host);
    drop(host.services);
    host.launch.shell.save();
    outcome.map_err(|error| match error {
        EventLoopError::ExitFailure(_) => "the connection to the display was lost".into(),
        _ => format!("the window failed: {error}"),
    })?;
    host.failure.map_or(Ok(()), Err)
}

impl Host {
    fn now(&self) -> f64 {
        self.began.elapsed().as_micros() as f64 / 1000.0
    }

    fn record(&mut self, time: f64, step: &Step) {
        if let Some(Err(message)) =
            self.launch.recorder.as_mut().map(|recorder| recorder.write(time, step))
        {
            self.launch.recorder = None;
            self.launch.shell.say(format!("Recording stopped. {message}"));
            self.failure = Some(message);
        }
    }

    fn send(&mut self, event: &Event) {
        let time = self.now();
        self.record(time, &Step::Event(event.clone()));
        self.launch.shell.handle(event, time);
        self.is_stirred = true;
    }

    /// For a command that no key or click in the recording would lead to.
    fn run(&mut self, command: Command) {
        self.record(self.now(), &Step::Command(command.clone()));
        self.stir().perform(command.into());
    }

    fn open_window(&mut self, event_loop: &ActiveEventLoop) -> Result<(), Box<dyn Error>> {
        let size = opening_size(event_loop, self.launch.size, self.launch.scale);
        let attributes = identity::window_attributes()
            .with_title(self.launch.shell.title())
            .with_inner_size(size);
        self.services.connect(event_loop);
        let surface = Surface::open(event_loop, attributes, self.services.proxy.clone())?;
        surface.window.theme().into_iter().for_each(|theme| self.set_system_theme(theme));
        self.surface = Some(surface);
        self.stir().mention_guessed_encoding();
        self.fit()
    }

    fn set_system_theme(&mut self, theme: Theme) {
        let name = if theme == Theme::Dark { "dark" } else { "light" };
        self.stir().perform(Command::set("system_theme", name).into());
    }

    /// Follows the window's size, and its screen's.
    fn fit(&mut self) -> Result<(), Box<dyn Error>> {
        let Some(surface) = &self.surface else { return Ok(()) };
        self.pace.period = surface.refresh_period();
        let viewport = surface.viewport(self.launch.scale)?;
        if viewport != self.launch.shell.viewport() {
            self.send(&Event::Resize(viewport));
        }
        Ok(())
    }

    /// Whether the picture has changed.
    fn advance(&mut self) -> bool {
        let time = self.now();
        self.record(time, &Step::Frame);
        self.is_stirred = false;
        let shell = &mut self.launch.shell;
        let has_changed = shell.advance(time);
        if let Some(surface) = &mut self.surface {
            surface.set_title(shell.title());
            surface.set_typing_area(
                shell.ui.typing_area().map(|area| area.scale_from_origin(shell.viewport().scale())),
            );
            // A screen reader wants the text where it comes to rest, not every frame on the way.
            if !shell.session.is_moving() {
                surface.access.update_if_active(|| shell.access_tree());
            }
        }
        has_changed
    }

    /// The shell, for a change that is no event.
    fn stir(&mut self) -> &mut Shell {
        self.is_stirred = true;
        self.launch.shell.set_time(self.now());
        &mut self.launch.shell
    }

    fn serve(
        &mut self,
        request: WindowRequest,
        event_loop: &ActiveEventLoop,
    ) -> Result<(), Box<dyn Error>> {
        let Some(window) = self.surface.as_ref().map(|surface| surface.window.clone()) else {
            return Ok(());
        };
        match request {
            WindowRequest::Paste => {
                self.services.paste()?.into_iter().for_each(|text| self.send(&Event::Text(text)))
            }
            WindowRequest::ChooseFile => self.services.choose_file(&window),
            WindowRequest::Export(format) => self.stir().export(format),
            WindowRequest::Session(request) => match request {
                HostRequest::Copy(text) => self.services.copy(text)?,
                HostRequest::Speak { id, text, language, rate } => {
                    self.services.speaker().speak(id, &text, &language, rate)
                }
                HostRequest::Silence => self.services.speaker().silence(),
                HostRequest::OpenLink(address) => open::that_detached(address)?,
                HostRequest::Do(HostCommand::FullScreen) if window.fullscreen().is_none() => {
                    window.set_fullscreen(Some(Fullscreen::Borderless(None)))
                }
                HostRequest::Do(HostCommand::FullScreen | HostCommand::LeaveFullScreen) => {
                    window.set_fullscreen(None)
                }
                HostRequest::Do(HostCommand::Quit) if self.stir().may_quit() => event_loop.exit(),
                _ => {}
            },
        }
        Ok(())
    }

    fn point_cursor(&mut self, x: f64, y: f64) {
        let shell = &mut self.launch.shell;
        let is_on_text = shell.ui.widgets.iter().all(|widget| !widget.contains((x, y).into()));
        let cursor = match shell.session.overview.camera().map(|camera| camera.cursor()) {
            _ if shell.ui.is_over_control() => CursorIcon::Pointer,
            Some(Cursor::Grabbing) => CursorIcon::Grabbing,
            Some(_) if is_on_text => CursorIcon::Grab,
            _ if is_on_text && shell.session.reader.link_at(x, y).is_some() => CursorIcon::Pointer,
            _ if is_on_text && shell.session.reader.offset_at(x, y).is_some() => CursorIcon::Text,
            _ => CursorIcon::Default,
        };
        self.surface.iter().for_each(|surface| surface.window.set_cursor(cursor));
    }

    fn on_event(&mut self, event: &WindowEvent) -> Result<(), Box<dyn Error>> {
        match event {
            WindowEvent::Resized(_) | WindowEvent::ScaleFactorChanged { .. } => self.fit()?,
            WindowEvent::DroppedFile(path) => self.stir().take_dropped(path.clone()),
            WindowEvent::Focused(true) => self.stir().load_marks(),
            WindowEvent::ThemeChanged(theme) => self.set_system_theme(*theme),
            WindowEvent::Ime(Ime::Preedit(text, _)) => self.stir().ui.set_preedit(text),
            WindowEvent::RedrawRequested => {
                if let Some(surface) = &mut self.surface {
                    surface.present(|frame| self.launch.shell.paint(frame))?;
                }
            }
            _ => {
                // Judged first, since the key that opens the find box must not be typed into it.
                let typed = self.input.typed(event).filter(|_| self.launch.shell.is_typing());
                let own = self.input.translate(event, self.launch.shell.viewport().scale());
                for event in own.into_iter().chain(typed) {
                    self.send(&event);
                    if let Event::Move(mouse @ Pointer { kind: PointerKind::Mouse, .. }) = event {
                        self.point_cursor(mouse.x, mouse.y);
                    }
                }
            }
        }
        Ok(())
    }

    fn stop_on(&mut self, outcome: Result<(), Box<dyn Error>>, event_loop: &ActiveEventLoop) {
        if let Err(error) = outcome {
            self.failure = Some(format!("the window failed: {error}"));
            event_loop.exit();
        }
    }
}

impl ApplicationHandler<Message> for Host {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.surface.is_none() {
            let outcome = self.open_window(event_loop);
            self.stop_on(outcome, event_loop);
        }
    }

    fn user_event(&mut self, _: &ActiveEventLoop, message: Message) {
        let shell = self.stir();
        match message {
            Message::Fonts(fonts) => shell.add_system_fonts(fonts),
            Message::FileChosen(path) => shell.perform(Action::Open(path)),
            Message::NoFileDialog(cause) => shell.explain_unopened(cause),
            Message::Dropped(path) => shell.take_dropped(path),
            Message::Pasted(text) => self.send(&Event::Text(text)),
            Message::Notice(text) => shell.say(text),
            Message::Speech(SpeechEvent::Spoken(id)) => self.run(Command::Spoken(id)),
            Message::Speech(SpeechEvent::Failed(cause)) => {
                shell.show(Sheet::NoVoice(cause));
                self.run(Command::SetSpeech(false));
            }
            Message::SystemTheme(theme) => self.set_system_theme(theme),
            Message::Access(accesskit_winit::WindowEvent::ActionRequested(request)) => {
                shell.act(request).iter().for_each(|event| self.send(event))
            }
            Message::Access(accesskit_winit::WindowEvent::InitialTreeRequested) => {
                shell.meet_screen_reader()
            }
            Message::Access(_) => {}
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let is_closed = event == WindowEvent::CloseRequested && self.stir().may_quit();
        if is_closed || event == WindowEvent::Destroyed {
            return event_loop.exit();
        }
        self.surface
            .iter_mut()
            .for_each(|surface| surface.access.process_event(&surface.window, &event));
        let outcome = self.on_event(&event);
        self.stop_on(outcome, event_loop);
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        for request in self.launch.shell.take_requests() {
            if let Err(error) = self.serve(request, event_loop) {
                self.stir().say(error.to_string());
            }
        }
        let wants_frame = |host: &Self| host.is_stirred || host.launch.shell.wants_frame();
        if wants_frame(self) && self.pace.take_frame(Instant::now()) && self.advance() {
            self.surface.iter().for_each(|surface| surface.window.request_redraw());
        }
        let next_frame = wants_frame(self).then(|| self.pace.next_frame());
        event_loop.set_control_flow(next_frame.map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
    }
}
