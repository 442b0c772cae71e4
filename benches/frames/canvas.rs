//! The canvas's frames: scenes, tiles and the overview.

use std::{f64::consts::TAU, sync::Arc};

use pinchread::camera::{Camera, Move};
use pinchread::canvas::{Canvas, CanvasOptions, Drawing, Item, Length, Painter, Text};
use pinchread::canvas::{Tile, TileOptions, TileStatus};
use pinchread::input::{Event, Pinch, Viewport};
use pinchread::kurbo::{Rect, Vec2};
use pinchread::{Color, Document, Frame, Overview, PixelFormat, Reader, ReaderOptions};

use crate::reading::{Reading, copy, pixels_for};
use crate::texts;
use crate::timing::{Samples, at_most, race, ratio_at_most};

const FRAME_MS: f64 = 1000.0 / 60.0;
/// A 1920x1080 view holds 1,000 squares of this side.
const CELL: f64 = 45.5;
const INK: Color = Color::rgb(0x60, 0x90, 0xe0);

fn screen() -> Viewport {
    Viewport::new(1920.0, 1080.0, 1.0).unwrap()
}

fn frame_of(pixels: &mut [u32]) -> Frame<'_> {
    Frame::new(pixels, 1920, 1080, PixelFormat::Argb).unwrap()
}

/// One step of sixty round a circle.
fn round_step(step: u32) -> Vec2 {
    Vec2::from_angle(f64::from(step) * TAU / 60.0) * 20.3
}

struct Checks;

impl Drawing for Checks {
    fn tile(&mut self, painter: &mut Painter, tile: &Tile) -> TileStatus {
        painter.draw(&Item::ellipse(tile.area).with_fill(INK)).unwrap();
        TileStatus::Ready
    }
}

struct Panning {
    canvas: Canvas,
    pixels: Vec<u32>,
    time: f64,
    /// By too little to see. In a zoom, every shape is filled afresh.
    is_zooming: bool,
}

impl Panning {
    fn new(options: CanvasOptions) -> Self {
        let camera = Camera::new(Default::default(), screen()).unwrap();
        Self {
            canvas: Canvas::new(camera, options).unwrap(),
            pixels: pixels_for(screen()),
            time: 0.0,
            is_zooming: false,
        }
    }

    /// Rectangles, outlined ellipses and labels, in a square about the origin. Each is wider than
    /// the last by `growth`.
    fn scene(side: i32, growth: f64) -> Self {
        let mut panning = Self::new(CanvasOptions::default());
        let (span, mut square) = (-side / 2..side / 2, Rect::new(0.0, 0.0, 30.0, 24.0));
        for (column, row) in
            span.clone().flat_map(|row| span.clone().map(move |column| (column, row)))
        {
            square.x1 += growth;
            let item = match (column + 3 * row).rem_euclid(10) {
                0 => Item::text(Text::new("Ab", 14.0), INK),
                1 | 2 => Item::ellipse(square).with_stroke(INK, Length::Screen(1.5)),
                _ => Item::rect(square).with_fill(INK),
            };
            let at = (f64::from(column) * CELL, f64::from(row) * CELL);
            panning.canvas.scene_mut().add(item.at(at)).unwrap();
        }
        panning.warmed()
    }

    fn tiles(rotation: f64) -> Self {
        let mut options = CanvasOptions::default();
        options.tiles = Some(TileOptions::default());
        let mut panning = Self::new(options);
        panning.canvas.camera_mut().apply(Move::zoom_to(1.37)).unwrap();
        panning.canvas.camera_mut().apply(Move::rotate_to(rotation)).unwrap();
        panning.warmed()
    }

    fn warmed(mut self) -> Self {
        (0..2).for_each(|_| self.circle(&mut Samples::default()));
        self
    }

    fn circle(&mut self, samples: &mut Samples) {
        for step in 0..60 {
            samples.time(|| {
                self.time += FRAME_MS;
                if self.is_zooming {
                    let zoom = 1.0 + f64::from(step % 2) * 1e-6;
                    self.canvas.camera_mut().apply(Move::zoom_to(zoom)).unwrap();
                }
                self.canvas.camera_mut().apply(Move::pan_by(round_step(step))).unwrap();
                assert!(self.canvas.advance(self.time));
                self.canvas.paint_with(&mut frame_of(&mut self.pixels), &mut Checks);
            });
        }
    }
}

struct Surveying {
    reader: Reader,
    overview: Overview,
    pixels: Vec<u32>,
    time: f64,
}

impl Surveying {
    fn new(document: &Arc<Document>, is_open: bool) -> Self {
        let mut reader = Reader::new(document.clone(), ReaderOptions::default(), screen()).unwrap();
        let mut overview = Overview::default();
        overview.set_open(&mut reader, is_open);
        let mut surveying = Self { reader, overview, pixels: pixels_for(screen()), time: 0.0 };
        surveying.frame();
        surveying
    }

    fn frame(&mut self) {
        self.time += FRAME_MS;
        if self.overview.advance(&mut self.reader, self.time) {
            self.overview.paint(&mut self.reader, &mut frame_of(&mut self.pixels));
        }
    }

    fn go(&mut self, step: Move) {
        self.overview.camera_mut().unwrap().apply(step).unwrap();
    }

    /// From the fitted book to a single word, each frame at a new zoom, over text not yet shaped.
    fn dive(mut self, rotation: f64, samples: &mut Samples) {
        self.go(Move::rotate_to(rotation));
        for _ in 0..240 {
            samples.time(|| {
                let pinch = Event::Pinch(Pinch::new(900.0, 500.0, 1.025));
                self.overview.handle(&mut self.reader, &pinch, self.time);
                self.frame();
            });
        }
    }

    /// Pinches to and fro about one zoom, once all that is in view has been shaped.
    fn hover(mut self, (zoom, rotation): (f64, f64), samples: &mut Samples) {
        self.go(Move::zoom_to(zoom));
        self.go(Move::rotate_to(rotation));
        self.time += 5000.0;
        self.frame();
        for step in 0..30 {
            samples.time(|| {
                self.go(Move::zoom_to(zoom * (1.0 + f64::from(step % 10) * 0.018)));
                self.go(Move::pan_by(round_step(step) / 4.0));
                self.frame();
            });
        }
    }
}

pub fn panning() {
    let (mut small, mut large) = (Panning::scene(100, 0.0), Panning::scene(1000, 0.0));
    let mut varied = Panning::scene(100, 1e-4);
    let mut afresh = Panning { is_zooming: true, ..Panning::scene(100, 0.0) };
    let (mut upright, mut turned) = (Panning::tiles(0.0), Panning::tiles(0.5));
    let [small, large, varied, afresh, copied, upright, turned] = race(
        10,
        [
            ("Pan frame, 1,000 of 10,000 items", &mut |samples| small.circle(samples)),
            ("Pan frame, 1,000 of 1,000,000 items", &mut |samples| large.circle(samples)),
            ("Pan frame, no two items alike", &mut |samples| varied.circle(samples)),
            ("The same 1,000 filled afresh, as in a zoom", &mut |samples| afresh.circle(samples)),
            ("Plain copy", &mut |samples| copy(screen(), samples)),
            ("Pan frame, warm tiles", &mut |samples| upright.circle(samples)),
            ("Pan frame, warm tiles, rotated", &mut |samples| turned.circle(samples)),
        ],
    );
    ratio_at_most("pan / filled afresh", &small, &afresh, 0.33);
    ratio_at_most("no two alike / filled afresh", &varied, &afresh, 0.33);
    ratio_at_most("1,000,000 items / 10,000", &large, &small, 1.5);
    ratio_at_most("tiles / copy", &upright, &copied, 3.0);
    ratio_at_most("rotated tiles / copy", &turned, &copied, 3.0);
}

pub fn overview() {
    let text = texts::long_book();
    let book = Arc::new(Document::from_text(&text));
    let pinch = |samples: &mut Samples| {
        Reading::new(&book, book.text().len() / 2, ReaderOptions::default(), screen())
            .sweep(samples)
    };
    let open = |is_open: bool, samples: &mut Samples| {
        samples.time(|| Surveying::new(&Arc::new(Document::from_text(&text)), is_open))
    };
    let [in_reader, in_overview, pinch_frame, upright, turned] = race(
        8,
        [
            ("Open War and Peace in the reader", &mut |samples| open(false, samples)),
            ("Open War and Peace in the overview", &mut |samples| open(true, samples)),
            ("Reader's pinch frame", &mut |samples| pinch(samples)),
            ("Overview, from fitted to one word", &mut |samples| {
                Surveying::new(&book, true).dive(0.0, samples)
            }),
            ("The same, rotated", &mut |samples| Surveying::new(&book, true).dive(0.5, samples)),
        ],
    );
    ratio_at_most("open in the overview / in the reader", &in_overview, &in_reader, 1.5);
    for (name, dive) in [("overview p99 / pinch", upright), ("rotated p99 / pinch", turned)] {
        at_most(name, dive.percentile(0.99) / pinch_frame.median(), 4.0);
    }

    let mut worst: f64 = 0.0;
    for zoom in [0.035, 0.1, 0.4, 0.55, 0.7, 1.0, 4.0, 32.0] {
        let hover = |rotation: f64, samples: &mut Samples| {
            Surveying::new(&book, true).hover((zoom, rotation), samples)
        };
        let [pinch, upright, turned] = race(
            3,
            [
                ("Reader's pinch frame", &mut |samples| pinch(samples)),
                (&format!("Overview at zoom {zoom}"), &mut |samples| hover(0.0, samples)),
                ("The same, rotated", &mut |samples| hover(0.5, samples)),
            ],
        );
        worst = worst.max(upright.median().max(turned.median()) / pinch.median());
    }
    at_most("overview at its worst zoom / pinch", worst, 4.0);
}
