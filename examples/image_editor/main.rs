//! An image editor's view: `cargo run --release --example image_editor [PICTURE.png]`
//!
//! Drag or scroll to pan, ctrl-wheel or pinch to zoom, or use the scrollbars. `+`, `-` and the
//! arrows step, `r` rotates, `1` shows actual pixels and Escape fits.

mod input;
mod picture;
mod render;

use std::time::{Duration, Instant};
use std::{error::Error, f64::consts::PI, num::NonZeroU32, process::ExitCode, rc::Rc};

use pinchread::camera::{Camera, CameraOptions, Hold, Move};
use pinchread::input::{Event, Viewport};
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop};
use winit::window::{Window, WindowId};

use picture::Picture;

type Outcome = Result<(), Box<dyn Error>>;

struct Editor {
    camera: Camera,
    picture: Picture,
    devices: input::Devices,
    surface: Option<softbuffer::Surface<Rc<Window>, Rc<Window>>>,
    clock: Instant,
    outcome: Outcome,
}

fn main() -> ExitCode {
    run().map_or_else(
        |error| {
            eprintln!("image_editor: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run() -> Outcome {
    let picture = match std::env::args_os().nth(1) {
        Some(path) => {
            Picture::open(path.as_ref()).map_err(|why| format!("{}: {why}", path.display()))?
        }
        None => Picture::fractal(),
    };
    let mut options = CameraOptions::default();
    options.content = Some(picture.bounds());
    options.auto_fit = true;
    options.fit_padding = 32.0;
    options.limits.hold = Hold::Visible(160.0);
    options.controls.rotation = true;
    options.controls.scrollbars = true;

    let mut editor = Editor {
        camera: Camera::new(options, Viewport::default())?,
        picture,
        devices: input::Devices::default(),
        surface: None,
        clock: Instant::now(),
        outcome: Ok(()),
    };
    EventLoop::new()?.run_app(&mut editor)?;
    editor.outcome
}

impl Editor {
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
        self.camera.handle(&Event::Resize(Viewport::new(size.width, size.height, scale)?), time);
        let Some((width, height)) =
            NonZeroU32::new(pixels.width).zip(NonZeroU32::new(pixels.height))
        else {
            return Ok(());
        };
        surface.resize(width, height)?;
        let mut buffer = surface.buffer_mut()?;
        render::draw(&mut buffer, pixels.width as usize, &self.picture, &self.camera);
        window.set_title(&format!("Image editor: {:.0}%", self.camera.pose().zoom * 100.0));
        Ok(buffer.present()?)
    }

    fn act(&mut self, event: &WindowEvent) -> Outcome {
        match self.devices.translate(event, self.camera.view().viewport().scale()) {
            Some(Event::Key(key)) if key.key == "r" => {
                self.camera.apply(Move::rotate_by(PI / 12.0).over(200.0))?
            }
            Some(Event::Key(key)) if key.key == "1" => {
                self.camera.apply(Move::zoom_to(1.0).over(200.0))?
            }
            Some(event) => _ = self.camera.handle(&event, self.time()),
            None => {}
        }
        Ok(())
    }
}

impl ApplicationHandler for Editor {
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
        let (Ok(()), Some(surface)) = (&self.outcome, &self.surface) else {
            return event_loop.exit();
        };
        if self.camera.advance(self.time()) {
            surface.window().request_redraw();
        }
        surface.window().set_cursor(input::icon(self.camera.cursor()));
        event_loop.set_control_flow(if self.camera.is_animating() {
            ControlFlow::wait_duration(Duration::from_millis(8))
        } else {
            ControlFlow::Wait
        });
    }
}
