//! Any text is refused, or makes a state that prints as it was read and can be restored.
#![no_main]

use pinchread::{Document, Reader, ReaderOptions, SavedState};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(state) = text.parse::<SavedState>() else { return };
    assert_eq!(state.to_string().parse::<SavedState>().unwrap(), state);
    let mut options = ReaderOptions::default();
    state.settings.apply(&mut options);
    let document = Document::from_text(&"Paragraph número 138 of the sample.\n\n".repeat(9));
    let mut reader = Reader::new(document, options, Default::default()).unwrap();
    state.bookmark_for(reader.document(), "books/sample.txt");
    for bookmark in state.bookmarks() {
        assert!(bookmark.progress().is_finite());
        bookmark.restore(&mut reader);
        assert!(reader.state().font_size.is_finite());
    }
});
