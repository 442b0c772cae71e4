//! A diagram with draggable nodes: `cargo run --release --example diagram`
//!
//! Drag a node to move it, and click one to select it. Drag elsewhere or scroll to pan, and
//! ctrl-wheel or pinch to zoom. `r` rotates, `d` shows the debug view and Escape fits.

mod graph;
#[path = "../host/mod.rs"]
mod host;

use std::{f64::consts::PI, process::ExitCode};

use pinchread::camera::{Camera, CameraOptions, Move};
use pinchread::canvas::{Canvas, CanvasEvent, CanvasOptions, CursorIcon};
use pinchread::input::{Event, Viewport};
use pinchread::{Frame, PixelFormat};

use graph::Graph;
use host::Outcome;

struct Diagram {
    canvas: Canvas,
    graph: Graph,
}

fn main() -> ExitCode {
    host::show("Diagram", diagram())
}

fn diagram() -> Outcome<Diagram> {
    let mut options = CameraOptions::default();
    (options.auto_fit, options.fit_padding, options.controls.rotation) = (true, 60.0, true);
    let camera = Camera::new(options, Viewport::default())?;

    let mut options = CanvasOptions::default();
    (options.grid, options.rulers, options.edge_fade) = (true, true, 48.0);
    let mut canvas = Canvas::new(camera, options)?;
    let graph = Graph::new(canvas.scene_mut())?;
    Ok(Diagram { canvas, graph })
}

impl host::Content for Diagram {
    fn camera(&self) -> &Camera {
        self.canvas.camera()
    }

    fn cursor(&self) -> CursorIcon {
        self.canvas.cursor()
    }

    fn handle(&mut self, event: &Event, time: f64) -> Outcome {
        match event {
            Event::Key(key) if key.key == "r" => {
                self.canvas.camera_mut().apply(Move::rotate_by(PI / 12.0).over(200.0))?
            }
            Event::Key(key) if key.key == "d" => {
                let mut options = self.canvas.options().clone();
                options.debug ^= true;
                self.canvas.set_options(options)?;
            }
            _ => _ = self.canvas.handle(event, time),
        }
        for event in self.canvas.take_events() {
            let scene = self.canvas.scene_mut();
            match event {
                CanvasEvent::Click { on, .. } => self.graph.select(scene, on.item)?,
                CanvasEvent::DragStart(drag) => scene.raise(drag.item)?,
                CanvasEvent::Drag(_) => self.graph.route_edges(scene)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn advance(&mut self, time: f64) -> (bool, bool) {
        (self.canvas.advance(time), self.canvas.is_animating())
    }

    fn paint(&mut self, pixels: &mut [u32], width: u32, height: u32) -> Outcome {
        self.canvas.paint(&mut Frame::new(pixels, width, height, PixelFormat::Argb)?);
        Ok(())
    }
}
