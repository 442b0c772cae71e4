//! A reader with a clock and fingers.

use pinchread::input::{Event, Key, Pointer, Viewport, Wheel, WheelUnit};
use pinchread::{
    Document, Frame, FrameState, LineState, Mode, Overview, PixelFormat, Reader, ReaderOptions,
};

use crate::prose;

pub const FRAME_MS: f64 = 1000.0 / 60.0;

pub struct Session {
    pub reader: Reader,
    pub overview: Overview,
    pub time: f64,
}

pub fn options(change: impl FnOnce(&mut ReaderOptions)) -> ReaderOptions {
    let mut options = ReaderOptions::default();
    change(&mut options);
    options
}

pub fn viewport(width: f64, height: f64, scale: f64) -> Viewport {
    Viewport::new(width, height, scale).unwrap()
}

pub fn wheel(y: f64, dy: f64, unit: WheelUnit) -> Wheel {
    let mut wheel = Wheel::new(150.0, y, dy);
    wheel.unit = unit;
    wheel
}

#[track_caller]
pub fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!(
        (actual - expected).abs() <= tolerance,
        "{actual} is not within {tolerance} of {expected}"
    );
}

impl Session {
    pub fn of(document: Document, options: ReaderOptions, viewport: Viewport) -> Self {
        let reader = Reader::new(document, options, viewport).unwrap();
        Self { reader, overview: Overview::default(), time: 0.0 }
    }

    pub fn new(text: &str, options: ReaderOptions) -> Self {
        Self::of(Document::from_text(text), options, Viewport::default())
    }

    pub fn book(mode: Mode) -> Self {
        Self::new(&prose::book(200), options(|options| options.mode = mode))
    }

    pub fn mid_book(mode: Mode) -> Self {
        let mut session = Self::book(mode);
        session.reader.go_to(30_000);
        session
    }

    pub fn text(&self) -> &str {
        self.reader.document().text()
    }

    pub fn send(&mut self, event: Event) -> bool {
        self.overview.handle(&mut self.reader, &event, self.time)
    }

    pub fn wait(&mut self, milliseconds: f64) -> FrameState {
        self.time += milliseconds;
        self.overview.advance(&mut self.reader, self.time);
        self.overview.state(&mut self.reader)
    }

    pub fn frame(&mut self) -> FrameState {
        self.wait(FRAME_MS)
    }

    pub fn settle_at(&mut self, frame_ms: f64) -> FrameState {
        let mut frames = (0..(10_000.0 / frame_ms) as usize).map(|_| self.wait(frame_ms));
        frames.find(|state| !state.animating).expect("it comes to rest within ten seconds")
    }

    pub fn settle(&mut self) -> FrameState {
        self.settle_at(FRAME_MS)
    }

    pub fn press(&mut self, key: &str) -> FrameState {
        self.send(Event::Key(Key::new(key)));
        self.settle()
    }

    /// As a trackpad does.
    pub fn scroll(&mut self, pixels: f64) -> FrameState {
        self.send(Event::Wheel(Wheel::new(150.0, 400.0, pixels)));
        self.frame()
    }

    /// Two fingers side by side, `spread` apart.
    pub fn fingers(&mut self, phase: fn(Pointer) -> Event, (x, y): (f64, f64), spread: f64) {
        self.send(phase(Pointer::touch(1, x - spread / 2.0, y)));
        self.send(phase(Pointer::touch(2, x + spread / 2.0, y)));
    }

    /// A whole pinch at one spot. Returns each of its frames.
    pub fn pinch(&mut self, center: (f64, f64), from: f64, to: f64) -> Vec<FrameState> {
        self.fingers(Event::Down, center, from);
        let mut step = |step: i32| {
            self.fingers(Event::Move, center, from + (to - from) * f64::from(step) / 30.0);
            self.frame()
        };
        let frames = (1..=30).map(&mut step).collect();
        self.fingers(Event::Up, center, to);
        frames
    }

    /// A finger lands at `from`, and moves to `to` in `steps` of 8 ms. It stays down.
    pub fn drag(&mut self, from: f64, to: f64, steps: u32) -> FrameState {
        self.send(Event::Down(Pointer::touch(1, 150.0, from)));
        for step in 1..=steps {
            self.time += 8.0;
            let y = from + (to - from) * f64::from(step) / f64::from(steps);
            self.send(Event::Move(Pointer::touch(1, 150.0, y)));
        }
        self.wait(0.0)
    }

    pub fn tap(&mut self, pointer: Pointer) {
        self.send(Event::Down(pointer));
        self.send(Event::Up(pointer));
    }

    pub fn lift(&mut self) {
        self.send(Event::Up(Pointer::touch(1, 150.0, 0.0)));
    }

    pub fn picture(&mut self) -> Picture {
        let (width, height) = self.reader.viewport().pixel_size();
        let mut pixels = vec![0; (width * height) as usize];
        self.overview.paint(
            &mut self.reader,
            &mut Frame::new(&mut pixels, width, height, PixelFormat::Rgba).unwrap(),
        );
        Picture {
            pixels: pixels.into_iter().map(u32::to_ne_bytes).collect(),
            width: width as usize,
        }
    }
}

#[derive(PartialEq)]
pub struct Picture {
    pub pixels: Vec<[u8; 4]>,
    pub width: usize,
}

impl Picture {
    /// The pixels that differ from the top left one: x, y and colour.
    pub fn ink(&self) -> impl Iterator<Item = (usize, usize, [u8; 4])> {
        let inked = self.pixels.iter().enumerate().filter(|(_, pixel)| **pixel != self.pixels[0]);
        inked.map(|(at, pixel)| (at % self.width, at / self.width, *pixel))
    }
}

pub trait Lines {
    /// The line whose box holds `y`, or else the nearest.
    fn line_at(&self, y: f64) -> &LineState;
    fn line_of(&self, offset: usize) -> &LineState;
}

impl Lines for FrameState {
    #[track_caller]
    fn line_at(&self, y: f64) -> &LineState {
        let away = |line: &LineState| (line.y - y).max(y - line.y - line.height);
        self.lines.iter().min_by(|a, b| away(a).total_cmp(&away(b))).unwrap()
    }

    #[track_caller]
    fn line_of(&self, offset: usize) -> &LineState {
        let line = self.lines.iter().rfind(|line| (line.start..=line.end).contains(&offset));
        line.unwrap_or_else(|| panic!("offset {offset} is not on screen"))
    }
}

pub fn middle(line: &LineState) -> f64 {
    line.y + line.height / 2.0
}
