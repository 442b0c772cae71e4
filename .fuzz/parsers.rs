//! Any bytes are read or refused, as each kind of file. With no layout, it gets through many.
#![no_main]

use pinchread::{Link, OpenOptions};

const NAMES: [&str; 6] = ["a.html", "a.xhtml", "a.md", "a.txt", "a.log", ""];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&kind, bytes)) = input.split_first() else { return };
    let mut options = OpenOptions::default();
    options.name = Some(NAMES[usize::from(kind) % NAMES.len()].into());
    // What follows a zero byte is every style sheet and image that the file names.
    let mut parts = bytes.splitn(2, |&byte| byte == 0);
    let (file, beside) = (parts.next().unwrap_or_default(), parts.next());
    let Ok(document) = options.open_with_images(file, |_| beside.map(Vec::from)) else { return };
    let text = document.text();
    assert!(document.contents().iter().all(|entry| text.is_char_boundary(entry.offset)));
    for offset in (0..text.len()).step_by(7) {
        if let Some(Link::Inside(target)) = document.link_at(offset) {
            assert!(text.is_char_boundary(*target));
        }
    }
});
