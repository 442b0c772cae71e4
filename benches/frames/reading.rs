//! The reader's frames.

use std::sync::Arc;

use pinchread::input::{Event, Pinch, Viewport, Wheel};
use pinchread::{
    Breaks, Document, Frame, Mode, OpenOptions, PixelFormat, Reader, ReaderOptions, SystemFonts,
};

use crate::timing::{Samples, at_most, race, ratio_at_least, ratio_at_most};
use crate::{baseline::Baseline, texts};

const FRAME_MS: f64 = 1000.0 / 60.0;

pub fn phone() -> Viewport {
    Viewport::new(390.0, 844.0, 3.0).unwrap()
}

/// From 14 to 40, by 1.8% a frame. Each round starts with empty caches.
fn sizes() -> impl Iterator<Item = f64> {
    (1..=60).map(|step| 14.0 * (40.0f64 / 14.0).powf(f64::from(step) / 60.0))
}

pub fn pixels_for(viewport: Viewport) -> Vec<u32> {
    let (width, height) = viewport.pixel_size();
    vec![1; width as usize * height as usize]
}

pub struct Reading {
    pub reader: Reader,
    pub pixels: Vec<u32>,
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
        Self::of(reader)
    }

    pub fn of(reader: Reader) -> Self {
        Self { pixels: pixels_for(reader.viewport()), reader, time: 0.0 }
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

pub fn copy(viewport: Viewport, samples: &mut Samples) {
    let (from, mut to) = (pixels_for(viewport), pixels_for(viewport));
    (0..60).for_each(|_| {
        samples.time(|| std::hint::black_box(&mut to).copy_from_slice(std::hint::black_box(&from)))
    });
}

fn sweep(document: &Arc<Document>, offset: usize, samples: &mut Samples) {
    Reading::new(document, offset, ReaderOptions::default(), phone()).sweep(samples);
}

fn article() -> (Arc<Document>, usize) {
    let document = Document::from_text(&texts::article());
    let middle = document.text().len() / 2;
    (document.into(), middle)
}

pub fn pinch() {
    let (short, offset) = article();
    let mut baseline = |samples: &mut Samples| {
        let text = short.text();
        let start = text[..text.floor_char_boundary(offset)].rfind('\n').map_or(0, |at| at + 1);
        let (mut baseline, mut pixels) =
            (Baseline::new(&text[start..], phone()), pixels_for(phone()));
        baseline.frame(14.0, &mut pixels);
        sizes().for_each(|size| samples.time(|| baseline.frame(size as f32, &mut pixels)));
    };
    let set = |hyphenate, justify, samples: &mut Samples| {
        let mut options = ReaderOptions::default();
        (options.hyphenate, options.justify) = (hyphenate, justify);
        Reading::new(&short, offset, options, phone()).sweep(samples);
    };
    let as_book = |breaks, family, samples: &mut Samples| {
        let (mut options, is_refined) = (ReaderOptions::default(), breaks == Breaks::Best);
        (options.breaks, options.justify, options.tuning) = (breaks, is_refined, is_refined);
        let mut reading = Reading::new(&short, offset, options, phone());
        reading.reader.fonts_mut().set_family(family).unwrap();
        reading.sweep(samples);
    };
    let desktop = Viewport::new(1920.0, 1080.0, 2.0).unwrap();
    let full_width = |samples: &mut Samples| {
        let mut options = ReaderOptions::default();
        options.measure = 0.0;
        Reading::new(&short, 0, options, desktop).sweep(samples);
    };
    let [fill, baseline, pinch, plain, fine, greedy, book, serif, large_fill, large, wide] = race(
        12,
        [
            ("Plain fill", &mut |samples| fill(phone(), samples)),
            ("cosmic-text baseline, pinch frame", &mut baseline),
            ("Pinch frame", &mut |samples| sweep(&short, offset, samples)),
            ("Pinch frame, no hyphens", &mut |samples| set(false, false, samples)),
            ("Pinch frame, hyphenated and justified", &mut |samples| set(true, true, samples)),
            ("Pinch frame, greedy", &mut |samples| as_book(Breaks::Greedy, "sans", samples)),
            ("Pinch frame, justified and tuned", &mut |samples| {
                as_book(Breaks::Best, "sans", samples)
            }),
            ("The same, in the serif", &mut |samples| as_book(Breaks::Best, "serif", samples)),
            ("Plain fill, 3840x2160", &mut |samples| fill(desktop, samples)),
            ("Pinch frame, 3840x2160", &mut |samples| {
                Reading::new(&short, offset, ReaderOptions::default(), desktop).sweep(samples)
            }),
            ("Pinch frame, 3840x2160, full width", &mut { full_width }),
        ],
    );
    ratio_at_least("baseline / pinch", &baseline, &pinch, 3.0);
    ratio_at_most("pinch / fill", &pinch, &fill, 4.0);
    ratio_at_most("hyphenated and justified / neither", &fine, &plain, 1.15);
    ratio_at_most("best breaks, justified and tuned / greedy", &book, &greedy, 1.15);
    ratio_at_most("the same, in the serif", &serif, &greedy, 1.15);
    let at_phone_size = pinch.median() / fill.median();
    at_most(
        "(pinch / fill) at 3840x2160 / at phone size",
        large.median() / large_fill.median() / at_phone_size,
        1.0,
    );
    at_most("the same, at full width", wide.median() / large_fill.median() / at_phone_size, 1.0);
}

/// The same words are on screen at every length.
pub fn length() {
    let (article, (short, offset)) = (texts::article(), article());
    let [small, medium, large] = [10, 150, 1500].map(|copies| {
        let document = Arc::new(Document::from_text(&article.repeat(copies)));
        move |samples: &mut Samples| {
            sweep(&document, offset + copies / 2 * (document.text().len() + 2) / copies, samples)
        }
    });
    let paragraph = article.replace('\n', " ").repeat(5_000_000 / article.len());
    let paragraph = Arc::new(Document::from_text(&paragraph));
    let [short, .., long, unbroken] = race(
        12,
        [
            ("Pinch frame, 20 KB", &mut |samples| sweep(&short, offset, samples)),
            ("Pinch frame, 200 KB", &mut { small }),
            ("Pinch frame, 3 MB", &mut { medium }),
            ("Pinch frame, 30 MB", &mut { large }),
            ("Pinch frame, one paragraph of 5 MB", &mut |samples| {
                sweep(&paragraph, 2_500_000, samples)
            }),
        ],
    );
    ratio_at_most("30 MB / 20 KB", &long, &short, 1.2);
    ratio_at_most("one paragraph of 5 MB / 20 KB", &unbroken, &short, 1.2);
}

/// Screens that are full of formulas or of ruby.
pub fn objects() {
    let open = |name: &str, source: String| {
        let mut options = OpenOptions::default();
        options.name = Some(name.into());
        Arc::new(options.open(source.as_bytes()).unwrap())
    };
    let formulas = (0..200).map(|n| {
        format!(
            "Let $x_{{{n}}} = \\frac{{a+{n}}}{{b^2}}$ and $\\sqrt{{y+{n}}} \\le \\sum_k \\alpha_k$, so\n\n\
            $$A = \\begin{{bmatrix}} 1 & {n} & -3 & 4 & 0 & \\lambda \\\\ 5 & 2 & 7 & {n} & 1 & 9 \\end{{bmatrix}}$$\n\n"
        )
    });
    let sentence = "<ruby>朝<rt>あさ</rt></ruby>の<ruby>漁港<rt>ぎょこう</rt></ruby>は<ruby>静<rt>しず</rt></ruby>かで、\
        <ruby>灯台<rt>とうだい</rt></ruby>の<ruby>光<rt>ひかり</rt></ruby>だけが<ruby>見<rt>み</rt></ruby>えた。";
    let ruby = format!("<p lang=ja>{}</p>", sentence.repeat(6)).repeat(100);
    let fonts = SystemFonts::scan();
    let documents = [article().0, open("a.md", formulas.collect()), open("a.html", ruby)];
    let [mut prose, mut formulas, mut ruby] = documents.map(|document| {
        let fonts = fonts.clone();
        move |samples: &mut Samples| {
            let middle = document.text().len() / 2;
            let mut reading = Reading::new(&document, middle, ReaderOptions::default(), phone());
            reading.reader.fonts_mut().add_system_fonts(fonts.clone());
            reading.sweep(samples);
        }
    });
    let [prose, formulas, ruby] = race(
        12,
        [
            ("Pinch frame, prose", &mut prose),
            ("Pinch frame, formulas", &mut formulas),
            ("Pinch frame, ruby", &mut ruby),
        ],
    );
    ratio_at_most("formulas / prose", &formulas, &prose, 2.0);
    ratio_at_most("ruby / prose", &ruby, &prose, 2.0);
}

pub fn scripts() {
    let names = ["en", "zh-Hans", "ar", "hi"];
    let Some(texts) = names
        .iter()
        .map(|name| texts::corpus_text(&format!("scripts/udhr-{name}.txt")))
        .collect::<Option<Vec<_>>>()
    else {
        return println!("  needs PINCHREAD_CORPUS, and the Noto fonts");
    };
    let fonts = SystemFonts::scan();
    let [mut english, mut chinese, mut arabic, mut hindi] = [0, 1, 2, 3].map(|index| {
        let (document, fonts) = (Arc::new(Document::from_text(&texts[index])), fonts.clone());
        move |samples: &mut Samples| {
            let mut reading = Reading::new(
                &document,
                document.text().len() / 2,
                ReaderOptions::default(),
                phone(),
            );
            reading.reader.fonts_mut().add_system_fonts(fonts.clone());
            reading.sweep(samples);
        }
    });
    let [english, others @ ..] = race(
        12,
        [
            ("Pinch frame, English", &mut english),
            ("Pinch frame, Chinese", &mut chinese),
            ("Pinch frame, Arabic", &mut arabic),
            ("Pinch frame, Hindi", &mut hindi),
        ],
    );
    for (name, other) in ["Chinese", "Arabic", "Hindi"].iter().zip(&others) {
        ratio_at_most(&format!("{name} / English"), other, &english, 2.0);
    }
}

pub fn scroll() {
    let book = Arc::new(Document::from_text(&texts::long_book()));
    let mut places = (1..).map(|round| round * 97_003 % book.text().len());
    let scroll = |mode, pixels: f64, frames: usize, offset, samples: &mut Samples| {
        let mut options = ReaderOptions::default();
        options.mode = mode;
        let (mut reading, event) = (
            Reading::new(&book, offset, options, phone()),
            Event::Wheel(Wheel::new(0.0, 0.0, pixels)),
        );
        reading.frame(&event);
        (0..frames).for_each(|_| samples.time(|| reading.frame(&event)));
    };
    let (short, offset) = article();
    let [copy, pinch, flat, fisheye, fling] = race(
        12,
        [
            ("Plain copy", &mut |samples| copy(phone(), samples)),
            ("Pinch frame", &mut |samples| sweep(&short, offset, samples)),
            ("Scroll frame, 9.3 px", &mut |samples| {
                scroll(Mode::Type, 9.3, 120, 1_000_000, samples)
            }),
            ("Fisheye scroll frame, 9.3 px", &mut |samples| {
                scroll(Mode::Morph, 9.3, 120, 1_000_000, samples)
            }),
            ("Fling through unshaped text, 80 px a frame", &mut |samples| {
                scroll(Mode::Type, 80.0, 240, places.next().unwrap(), samples)
            }),
        ],
    );
    ratio_at_most("scroll / copy", &flat, &copy, 3.0);
    ratio_at_most("fisheye scroll / pinch", &fisheye, &pinch, 1.5);
    at_most("fling, p99 / median", fling.percentile(0.99) / fling.median(), 3.0);
}

pub fn find() {
    let book = Arc::new(Document::from_text(&texts::long_book()));
    let mut typing = |samples: &mut Samples| {
        let mut reading = Reading::new(&book, 0, ReaderOptions::default(), phone());
        reading.frame(&Event::Blur);
        for query in ["the emperor’s eyes", "zzzz"]
            .iter()
            .flat_map(|words| words.char_indices().map(|(at, c)| &words[..at + c.len_utf8()]))
        {
            samples.time(|| {
                reading.reader.find(query);
                reading.frame(&Event::Blur);
            });
        }
    };
    let [typing] = race(12, [("A keystroke in find and its frame, 3.3 MB", &mut typing)]);
    at_most("p99 / a frame at 60 Hz", typing.percentile(0.99) / FRAME_MS, 1.0);
}
