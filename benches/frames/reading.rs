//! The reader's frames.

use std::sync::Arc;

use pinchread::input::{Event, Pinch, Viewport};
use pinchread::{Document, Frame, PixelFormat, Reader, ReaderOptions};

use crate::timing::{Samples, at_least, at_most, race};
use crate::{baseline::Baseline, texts};

const FRAME_MS: f64 = 1000.0 / 60.0;

pub fn phone() -> Viewport {
    Viewport::new(390.0, 844.0, 3.0).unwrap()
}

/// From 14 to 40. The steps are wider than the engine's ladder of sizes, and each round starts
/// with an empty cache, so every frame makes its glyphs afresh.
fn sizes() -> impl Iterator<Item = f64> {
    (1..=60).map(|step| 14.0 * (40.0f64 / 14.0).powf(f64::from(step) / 60.0))
}

pub fn pixels_for(viewport: Viewport) -> Vec<u32> {
    let (width, height) = viewport.pixel_size();
    vec![1; width as usize * height as usize]
}

pub struct Reading {
    pub reader: Reader,
    pixels: Vec<u32>,
    time: f64,
}

impl Reading {
    pub fn new(
        document: &Arc<Document>,
        offset: usize,
        options: ReaderOptions,
        viewport: Viewport,
    ) -> Self {
        let mut reader = Reader::new(document.clone(), options, viewport).unwrap();
        reader.go_to(offset);
        Self { reader, pixels: pixels_for(viewport), time: 0.0 }
    }

    pub fn frame(&mut self, event: &Event) {
        self.time += FRAME_MS;
        self.reader.handle(event, self.time);
        assert!(self.reader.advance(self.time), "a timed frame changes the picture");
        let (width, height) = self.reader.viewport().pixel_size();
        self.reader
            .paint(&mut Frame::new(&mut self.pixels, width, height, PixelFormat::Argb).unwrap());
    }

    fn pinch_to(&mut self, size: f64) {
        self.frame(&Event::Pinch(Pinch::new(195.0, 422.0, size / self.reader.font_size())));
    }

    pub fn sweep(mut self, samples: &mut Samples) {
        self.pinch_to(14.0);
        sizes().for_each(|size| samples.time(|| self.pinch_to(size)));
    }
}

pub fn fill(viewport: Viewport, samples: &mut Samples) {
    let mut pixels = pixels_for(viewport);
    (0..60).for_each(|_| {
        samples.time(|| std::hint::black_box(&mut pixels).fill(std::hint::black_box(0xff0a_0b0c)))
    });
}

pub fn pinch() {
    let article = texts::article();
    let short = Arc::new(Document::from_text(&article));
    let long = Arc::new(Document::from_text(&article.repeat(30_000_000 / article.len())));
    // The same words are on screen in both.
    let offset = short.text().len() / 2;
    let far_offset = offset + 1000 * (short.text().len() + 2);
    let sweep = |document, offset, samples: &mut Samples| {
        Reading::new(document, offset, ReaderOptions::default(), phone()).sweep(samples)
    };
    let mut baseline = |samples: &mut Samples| {
        let text = short.text();
        let start = text[..text.floor_char_boundary(offset)].rfind('\n').map_or(0, |at| at + 1);
        let (mut baseline, mut pixels) =
            (Baseline::new(&text[start..], phone()), pixels_for(phone()));
        baseline.frame(14.0, &mut pixels);
        sizes().for_each(|size| samples.time(|| baseline.frame(size as f32, &mut pixels)));
    };
    let [fill, baseline, short, long] = race(
        12,
        [
            ("Plain fill", &mut |samples| fill(phone(), samples)),
            ("cosmic-text baseline, pinch frame", &mut baseline),
            ("Pinch frame, 20 KB", &mut |samples| sweep(&short, offset, samples)),
            ("Pinch frame, 30 MB", &mut |samples| sweep(&long, far_offset, samples)),
        ],
    )
    .map(|samples| samples.median());
    at_least("baseline / pinch", baseline / short, 3.0);
    at_most("pinch / fill", short / fill, 5.0);
    at_most("30 MB / 20 KB", long / short, 1.2);
}
