//! An image editor's view: `cargo run --release --example image_editor [PICTURE.png]`
//!
//! Drag or scroll to pan, ctrl-wheel or pinch to zoom, or use the scrollbars. `+`, `-` and the
//! arrows step, `r` rotates, `1` shows actual pixels and Escape fits.

#[path = "../host/mod.rs"]
mod host;
mod picture;
mod render;

use std::{f64::consts::PI, process::ExitCode};

use pinchread::camera::{Camera, CameraOptions, Cursor, Hold, Move};
use pinchread::input::{Event, Viewport};
use winit::window::CursorIcon;

use host::Outcome;
use picture::Picture;

struct Editor {
    camera: Camera,
    picture: Picture,
}

fn main() -> ExitCode {
    host::show("Image editor", editor())
}

fn editor() -> Outcome<Editor> {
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
    Ok(Editor { camera: Camera::new(options, Viewport::default())?, picture })
}

impl host::Content for Editor {
    fn camera(&self) -> &Camera {
        &self.camera
    }

    fn cursor(&self) -> CursorIcon {
        match self.camera.cursor() {
            Cursor::Grab => CursorIcon::Grab,
            Cursor::Grabbing => CursorIcon::Grabbing,
            _ => CursorIcon::Default,
        }
    }

    fn handle(&mut self, event: &Event, time: f64) -> Outcome {
        match event {
            Event::Key(key) if key.key == "r" => {
                self.camera.apply(Move::rotate_by(PI / 12.0).over(200.0))?
            }
            Event::Key(key) if key.key == "1" => {
                self.camera.apply(Move::zoom_to(1.0).over(200.0))?
            }
            _ => _ = self.camera.handle(event, time),
        }
        Ok(())
    }

    fn advance(&mut self, time: f64) -> (bool, bool) {
        (self.camera.advance(time), self.camera.is_animating())
    }

    fn paint(&mut self, pixels: &mut [u32], width: u32, _: u32) -> Outcome {
        render::draw(pixels, width as usize, &self.picture, &self.camera);
        Ok(())
    }
}
