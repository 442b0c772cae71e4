//! What is read: real books where `PINCHREAD_CORPUS` names them, and otherwise made-up prose.

use std::path::PathBuf;

use pinchread::Document;

use crate::prose;

pub fn corpus_file(name: &str) -> Option<PathBuf> {
    Some(PathBuf::from(std::env::var_os("PINCHREAD_CORPUS")?).join(name))
}

pub fn corpus_text(name: &str) -> Option<String> {
    Some(std::fs::read_to_string(corpus_file(name)?).expect(name))
}

/// 20 KB, in whole paragraphs.
pub fn article() -> String {
    let book = corpus_text("books/moby-dick.txt").unwrap_or_else(|| prose::book(400));
    let document = Document::from_text(&book);
    let text = document.text();
    let paragraph_after = |at: usize| {
        let at = text.floor_char_boundary(at);
        at + text[at..].find("\n\n").unwrap() + 2
    };
    let start = paragraph_after(text.len() / 2);
    text[start..paragraph_after(start + 20_000)].to_owned()
}

/// A file of the size of War and Peace.
pub fn long_book() -> String {
    corpus_text("books/war-and-peace.txt").unwrap_or_else(|| prose::book(10_500))
}
