//! A window for the examples: winit's events in, softbuffer's pixels out.

use std::time::{Duration, Instant};
use std::{error::Error, num::NonZeroU32, process::ExitCode, rc::Rc};

use pinchread::camera::Camera;
use pinchread::input::{Event, Viewport, WinitInput};
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop};
use winit::window::{CursorIcon, Window, WindowId};

pub type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// What the window shows. Times are milliseconds.
pub trait Content {
    fn camera(&self) -> &Camera;

    fn cursor(&self) -> CursorIcon;

    fn handle(&mut self, event: &Event, time: f64) -> Outcome;

    /// Whether the picture has changed, and whether it will go on changing.
    fn advance(&mut self, time: f64) -> (bool, bool);

    /// Pixels are `0xAARRGGBB`.
    fn paint(&mut self, pixels: &mut [u32], width: u32, height: u32) -> Outcome;
}

struct Host<C> {
    name: &'static str,
    content: C,
    input: WinitInput,
    surface: Option<softbuffer::Surface<Rc<Window>, Rc<Window>>>,
    clock: Instant,
    outcome: Outcome,
}

/// Shows `content` until the window is closed, or says what went wrong.
pub fn show(name: &'static str, content: Outcome<impl Content>) -> ExitCode {
    let run = |content| {
        let (input, clock) = (WinitInput::default(), Instant::now());
        let mut host = Host { name, content, input, surface: None, clock, outcome: Ok(()) };
        EventLoop::new()?.run_app(&mut host)?;
        host.outcome
    };
    match content.and_then(run) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{name}: {error}");
            ExitCode::FAILURE
        }
    }
}

impl<C: Content> Host<C> {
    fn time(&self) -> f64 {
        self.clock.elapsed().as_secs_f64() * 1000.0
    }

    fn open(&mut self, event_loop: &ActiveEventLoop) -> Outcome {
        let size = winit::dpi::LogicalSize::new(960, 640);
        let window =
            Rc::new(event_loop.create_window(Window::default_attributes().with_inner_size(size))?);
        self.surface =
            Some(softbuffer::Surface::new(&softbuffer::Context::new(window.clone())?, window)?);
        Ok(())
    }

    fn draw(&mut self) -> Outcome {
        let time = self.time();
        let Some(surface) = &mut self.surface else { return Ok(()) };
        let window = surface.window().clone();
        let (pixels, scale) = (window.inner_size(), window.scale_factor());
        let size = pixels.to_logical(scale);
        self.content
            .handle(&Event::Resize(Viewport::new(size.width, size.height, scale)?), time)?;
        let Some((width, height)) =
            NonZeroU32::new(pixels.width).zip(NonZeroU32::new(pixels.height))
        else {
            return Ok(());
        };
        surface.resize(width, height)?;
        let mut buffer = surface.buffer_mut()?;
        self.content.paint(&mut buffer, pixels.width, pixels.height)?;
        let percent = self.content.camera().pose().zoom * 100.0;
        window.set_title(&format!("{}: {percent:.0}%", self.name));
        Ok(buffer.present()?)
    }

    fn act(&mut self, event: &WindowEvent) -> Outcome {
        let scale = self.content.camera().view().viewport().scale();
        let (event, time) = (self.input.translate(event, scale), self.time());
        event.map_or(Ok(()), |event| self.content.handle(&event, time))
    }
}

impl<C: Content> ApplicationHandler for Host<C> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.outcome = self.open(event_loop);
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        match event {
            _ if self.outcome.is_err() => {}
            WindowEvent::CloseRequested => event_loop.exit(),
            WindowEvent::RedrawRequested => self.outcome = self.draw(),
            _ => self.outcome = self.act(&event),
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        let (Ok(()), Some(surface), time) = (&self.outcome, &self.surface, self.time()) else {
            return event_loop.exit();
        };
        let (has_changed, is_animating) = self.content.advance(time);
        if has_changed {
            surface.window().request_redraw();
        }
        surface.window().set_cursor(self.content.cursor());
        event_loop.set_control_flow(if is_animating {
            ControlFlow::wait_duration(Duration::from_millis(8))
        } else {
            ControlFlow::Wait
        });
    }
}
