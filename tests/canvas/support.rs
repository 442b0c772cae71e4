//! A canvas with a clock and a frame.

use pinchread::camera::{Camera, CameraOptions, Move, Pose, ZoomRange};
use pinchread::canvas::{Canvas, CanvasOptions, Drawing, Item, ItemId};
use pinchread::input::{Event, Viewport};
use pinchread::kurbo::{Point, Rect};
use pinchread::{Color, Frame, PixelFormat};

pub const BLACK: Color = Color::rgb(0, 0, 0);
pub const WHITE: Color = Color::rgb(255, 255, 255);
pub const RED: Color = Color::rgb(255, 0, 0);
pub const BLUE: Color = Color::rgb(0, 0, 255);

#[derive(Debug, Clone, PartialEq)]
pub struct Picture {
    pixels: Vec<u32>,
    width: u32,
}

impl Picture {
    pub fn painted(viewport: Viewport, paint: impl FnOnce(&mut Frame)) -> Self {
        let (width, height) = viewport.pixel_size();
        let mut pixels = vec![0x1234_5678; (width * height) as usize];
        paint(&mut Frame::new(&mut pixels, width, height, PixelFormat::Argb).unwrap());
        Self { pixels, width }
    }

    pub fn at(&self, x: u32, y: u32) -> Color {
        let [a, r, g, b] = self.pixels[(y * self.width + x) as usize].to_be_bytes();
        Color { r, g, b, a }
    }

    /// Each pixel's centre and colour.
    pub fn all(&self) -> impl Iterator<Item = (Point, Color)> {
        let places = (0..self.pixels.len() as u32).map(|at| (at % self.width, at / self.width));
        places.map(|(x, y)| (Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5), self.at(x, y)))
    }

    pub fn count(&self, color: Color) -> usize {
        self.all().filter(|pixel| pixel.1 == color).count()
    }

    /// The box around the pixels that pass.
    pub fn bounds(&self, passes: impl Fn(Color) -> bool) -> Option<Rect> {
        let squares = self.all().filter(|pixel| passes(pixel.1));
        squares.map(|(at, _)| Rect::from_center_size(at, (1.0, 1.0))).reduce(|a, b| a.union(b))
    }

    /// In pixels' worth of full red.
    pub fn redness(&self) -> f64 {
        self.all().map(|(_, color)| f64::from(color.r) / 255.0).sum()
    }
}

pub struct Nothing;

impl Drawing for Nothing {}

/// 400 by 300 on black. It starts with the world's origin in the middle.
pub struct Board {
    pub canvas: Canvas,
    pub time: f64,
}

impl Board {
    pub fn new() -> Self {
        Self::with(|_, _| {})
    }

    pub fn with(change: impl FnOnce(&mut CameraOptions, &mut CanvasOptions)) -> Self {
        let (mut camera, mut options) = (CameraOptions::default(), CanvasOptions::default());
        (camera.limits.zoom, options.background) = (ZoomRange::new(1e-9, 1e9).unwrap(), BLACK);
        change(&mut camera, &mut options);
        let camera = Camera::new(camera, Viewport::new(400.0, 300.0, 1.0).unwrap()).unwrap();
        Self { canvas: Canvas::new(camera, options).unwrap(), time: 0.0 }
    }

    pub fn add(&mut self, item: Item) -> ItemId {
        self.canvas.scene_mut().add(item).unwrap()
    }

    pub fn add_to(&mut self, parent: ItemId, item: Item) -> ItemId {
        self.canvas.scene_mut().add_to(parent, item).unwrap()
    }

    pub fn look(&mut self, (x, y): (f64, f64), zoom: f64, rotation: f64) {
        self.canvas.camera_mut().apply(Move::to(Pose { x, y, zoom, rotation })).unwrap();
    }

    pub fn send(&mut self, event: Event) {
        self.time += 8.0;
        self.canvas.handle(&event, self.time);
    }

    pub fn frame(&mut self, drawing: &mut dyn Drawing) -> Picture {
        self.time += 16.0;
        self.canvas.advance(self.time);
        let viewport = self.canvas.camera().view().viewport();
        Picture::painted(viewport, |frame| self.canvas.paint_with(frame, drawing))
    }

    pub fn rest_with(&mut self, drawing: &mut dyn Drawing) -> Picture {
        let frames = (0..500).map(|_| (self.frame(drawing), self.canvas.is_animating()));
        { frames }.find(|(_, is_animating)| !is_animating).expect("it comes to rest").0
    }

    pub fn picture(&mut self) -> Picture {
        self.canvas.advance(self.time);
        self.time += 200.0;
        self.rest_with(&mut Nothing)
    }
}

/// About the origin.
pub fn square(side: f64) -> Rect {
    Rect::from_center_size(Point::ZERO, (side, side))
}

#[track_caller]
pub fn assert_near(found: Rect, expected: Rect, slack: f64) {
    let edges = |rect: Rect| [rect.x0, rect.y0, rect.x1, rect.y1];
    let is_near = edges(found).iter().zip(edges(expected)).all(|(a, b)| (a - b).abs() <= slack);
    assert!(is_near, "{found:?} is not {expected:?}");
}
