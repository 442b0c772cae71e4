//! Any text is refused, or makes a trace that prints as it was read and can be played.
#![no_main]

use pinchread::input::{Trace, Viewport};
use pinchread::{Document, Reader};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(trace) = Trace::parse(text, Viewport::default()) else { return };
    assert_eq!(Trace::parse(&trace.to_string(), Viewport::default()).unwrap().lines, trace.lines);
    let document = Document::from_text(&"Some words to move about.\n\n".repeat(60));
    let mut reader = Reader::new(document, Default::default(), Viewport::default()).unwrap();
    for line in &trace.lines {
        match &line.event {
            Some(event) => reader.handle(event, line.time),
            None => reader.advance(line.time),
        };
    }
    let state = reader.state();
    assert!(state.font_size.is_finite() && state.lines.iter().all(|line| line.y.is_finite()));
});
