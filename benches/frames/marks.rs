//! What thousands of highlights cost a long book.

use std::path::Path;
use std::process::{Command, Stdio};

use pinchread::input::{Event, Wheel};
use pinchread::{Document, Frame, Overview, PixelFormat, cli::open_as_window};
use serde_json::{Value, json};

use crate::reading::{Reading, phone};
use crate::texts;
use crate::timing::{Samples, race, ratio_at_most};

const HIGHLIGHTS: usize = 5000;

/// Evenly spread, each about a sentence long, and every fifth with a note.
fn annotations(text: &str) -> Value {
    let annotation = |index: usize| {
        let start = 100 + index * (text.len() - 400) / HIGHLIGHTS;
        let [a, b, c, d] = [0, 40, 140, 180].map(|own| text.floor_char_boundary(start + own));
        let selector = json!({"type": "TextQuoteSelector", "prefix": text[a..b], "exact": text[b..c], "suffix": text[c..d]});
        let color = ["yellow", "green", "blue", "pink"][index % 4];
        let note = if index.is_multiple_of(5) { "A note of a few words." } else { "" };
        json!({"bodyValue": note, "target": {"styleClass": color, "selector": selector}})
    };
    (0..HIGHLIGHTS).map(annotation).collect()
}

/// One paragraph in a hundred is new, one is gone, and one has other words.
fn edited(text: &str) -> String {
    let paragraphs = text.split("\n\n").enumerate().map(|(index, own)| match index % 100 {
        0 => format!("A paragraph that was not here before.\n\n{own}\n\n"),
        30 => String::new(),
        60 => own.replace(" the ", " that ") + "\n\n",
        _ => format!("{own}\n\n"),
    });
    paragraphs.collect()
}

fn pan(Reading { mut reader, mut pixels, .. }: Reading, samples: &mut Samples) {
    let (mut overview, (width, height)) = (Overview::default(), phone().pixel_size());
    overview.set_open(&mut reader, true);
    for time in (1..20).map(|frame| f64::from(frame) * 16.0) {
        samples.time(|| {
            overview.handle(&mut reader, &Event::Wheel(Wheel::new(9.0, 9.0, 0.5)), time);
            overview.advance(&mut reader, time);
            let frame = Frame::new(&mut pixels, width, height, PixelFormat::Argb);
            overview.paint(&mut reader, &mut frame.unwrap());
        });
    }
}

pub fn highlights() {
    let folder = tempfile::tempdir().unwrap();
    let [book, changed, list, none, marked] =
        ["book.txt", "changed.txt", "marks.json", "none", "marked"]
            .map(|own| folder.path().join(own));
    let source = texts::long_book();
    std::fs::write(&book, &source).unwrap();
    std::fs::write(&changed, edited(&source.replace("\r\n", "\n"))).unwrap();
    let document = Document::from_bytes(source.as_bytes()).unwrap();
    std::fs::write(&list, annotations(document.text()).to_string()).unwrap();
    let mut import = Command::new(env!("CARGO_BIN_EXE_pinchread"));
    import.arg("notes").arg(&book).arg("--import").arg(&list).env("PINCHREAD_STATE_DIR", &marked);
    assert!(import.stdout(Stdio::null()).status().unwrap().success());

    let open = |file: &Path, state: &Path| {
        let mut reader = open_as_window(file, state).unwrap();
        reader.handle(&Event::Resize(phone()), 0.0);
        reader.go_to(document.text().len() / 2);
        Reading::of(reader)
    };
    for file in [&book, &changed] {
        assert!(!open(file, &marked).reader.state().highlights.is_empty());
    }
    let first_frame = |file: &Path, state: &Path, samples: &mut Samples| {
        samples.time(|| open(file, state).frame(&Event::Blur))
    };
    let [plain, with_marks, plain_edited, with_marks_edited] = race(
        20,
        [
            ("Opening, no highlights", &mut |samples| first_frame(&book, &none, samples)),
            ("Opening, 5,000", &mut |samples| first_frame(&book, &marked, samples)),
            ("Opening, edited, none", &mut |samples| first_frame(&changed, &none, samples)),
            ("Opening, edited, 5,000", &mut |samples| first_frame(&changed, &marked, samples)),
        ],
    );
    ratio_at_most("opening, 5,000 / none", &with_marks, &plain, 2.0);
    ratio_at_most("the same after an edit", &with_marks_edited, &plain_edited, 2.0);
    let [plain, with_marks] = race(
        40,
        [
            ("Pinch frame, no highlights", &mut |samples| open(&book, &none).sweep(samples)),
            ("Pinch frame, 5,000", &mut |samples| open(&book, &marked).sweep(samples)),
        ],
    );
    ratio_at_most("pinch, 5,000 / none", &with_marks, &plain, 1.05);
    race(
        10,
        [
            ("The whole overview, no highlights", &mut |samples| pan(open(&book, &none), samples)),
            ("The whole overview, 5,000", &mut |samples| pan(open(&book, &marked), samples)),
        ],
    );
}
