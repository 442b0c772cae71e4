//! Any bytes are refused, or make a document that can be laid out.
#![no_main]

use pinchread::{Format, OpenOptions, Reader};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut options = OpenOptions::default();
    let formats =
        [None, Some(Format::Text), Some(Format::Text), Some(Format::Markdown), Some(Format::Html)];
    options.format = formats[bytes.len() % formats.len()];
    let Ok(document) = options.open(bytes) else { return };
    assert!(document.contents().iter().all(|entry| document.text().is_char_boundary(entry.offset)));
    let mut reader = Reader::new(document, Default::default(), Default::default()).unwrap();
    reader.go_to(bytes.len() / 2);
    reader.find("e");
    reader.advance(0.0);
    assert!(reader.state().lines.iter().all(|line| line.y.is_finite() && line.width.is_finite()));
});
