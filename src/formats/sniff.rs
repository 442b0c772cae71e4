//! Telling a file's format from its content and its name.

use super::plain::{has_listing_name, looks_like_listing};
use crate::Error;
pub use crate::document::Format;

const SAMPLE_BYTES: usize = 32 << 10;

pub(super) fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

fn extension(name: &str) -> String {
    name.rsplit_once('.').map_or(String::new(), |(_, extension)| extension.to_ascii_lowercase())
}

pub(super) fn unreadable(kind: &str) -> Error {
    Error::document(format!("it is {kind}; Pinchread reads plain text, Markdown, HTML and EPUB"))
}

/// For bytes that are not a zip archive.
pub(super) fn refuse_other_kinds(bytes: &[u8], name: &str) -> Result<(), Error> {
    const SIGNATURES: [(usize, &[u8], &str); 11] = [
        (0, b"%PDF-", "a PDF"),
        (0, b"\xd0\xcf\x11\xe0", "a Word or other Office file"),
        (0, b"{\\rtf", "a rich text (RTF) file, as Word saves"),
        (60, b"BOOKMOBI", "a Kindle book"),
        (0, b"\x1f\x8b", "a binary file, compressed by gzip"),
        (0, b"\x89PNG", "a binary file, a PNG image"),
        (0, b"\xff\xd8\xff", "a binary file, a JPEG image"),
        (0, b"GIF89a", "a binary file, a GIF image"),
        (0, b"\x7fELF", "a binary file, a program"),
        (0, b"\xff\xfe\0\0", "in UTF-32, which must be saved as UTF-8 first"),
        (0, b"\0\0\xfe\xff", "in UTF-32, which must be saved as UTF-8 first"),
    ];
    let has = |at: usize, signature: &[u8]| {
        bytes.get(at..).is_some_and(|rest| rest.starts_with(signature))
    };
    if let Some((.., kind)) = SIGNATURES.iter().find(|(at, signature, _)| has(*at, signature)) {
        return Err(unreadable(kind));
    }
    if extension(name) == "epub" && b"PK\x03\x04".starts_with(bytes) {
        return Err(Error::document("the EPUB is truncated: it has no content"));
    }
    Ok(())
}

pub(super) fn text_format(text: &str, name: &str) -> Format {
    let sample =
        text[..text.floor_char_boundary(SAMPLE_BYTES)].trim_start_matches('\u{feff}').trim_start();
    match extension(name).as_str() {
        "html" | "htm" | "xhtml" | "xht" => Format::Html,
        // A page may be saved under the name of the script that made it.
        "xml" | "php" if opens_as_page(sample) && !sample.contains("<?php") => Format::Html,
        _ if has_listing_name(name) => Format::Text,
        _ if opens_as_page(sample) => Format::Html,
        "md" | "markdown" | "mdown" | "mkd" => Format::Markdown,
        // Plain text may well have a line that starts with #, so its name counts for something.
        "txt" | "text" if kinds_of_markdown(sample) < 3 => Format::Text,
        _ if opens_as_fragment(sample) => Format::Html,
        _ if kinds_of_markdown(sample) >= 2 && !looks_like_listing(sample) => Format::Markdown,
        _ => Format::Text,
    }
}

fn starts_with_any(text: &str, openings: &[&str]) -> bool {
    openings.iter().any(|opening| {
        text.get(..opening.len()).is_some_and(|start| start.eq_ignore_ascii_case(opening))
    })
}

fn opens_as_page(mut sample: &str) -> bool {
    while let Some(closer) = [("<?", ">"), ("<!--", "-->")]
        .iter()
        .find(|(opener, _)| sample.starts_with(opener))
        .map(|pair| pair.1)
    {
        sample = sample.split_once(closer).map_or("", |(_, rest)| rest.trim_start());
    }
    starts_with_any(
        sample,
        &["<!doctype html", "<html>", "<html ", "<html\n", "<html\r", "<head>", "<body>", "<body "],
    )
}

fn opens_as_fragment(sample: &str) -> bool {
    let openings = [
        "<p>", "<p ", "<div", "<h1", "<h2", "<article", "<section", "<main", "<meta", "<title",
        "<table", "<ul",
    ];
    starts_with_any(sample, &openings) && sample.contains("</") && kinds_of_markdown(sample) < 2
}

/// How many different marks of Markdown there are that plain text seldom has.
fn kinds_of_markdown(sample: &str) -> usize {
    if memchr::memchr3(b'#', b'`', b'|', sample.as_bytes()).is_none() && !sample.contains("](") {
        return 0;
    }
    let lines: Vec<&str> = sample.lines().map(str::trim_end).collect();
    let any_line = |test: &dyn Fn(&str) -> bool| lines.iter().any(|line| test(line));
    let encloses = |line: &str, opener: &str, closer: &str| {
        let inside = line.split_once(opener).and_then(|(_, rest)| rest.split_once(closer));
        inside.is_some_and(|(inside, _)| {
            inside.starts_with(char::is_alphanumeric) && !inside.ends_with(' ')
        })
    };
    let heads =
        |marks: &str| lines.windows(2).any(|pair| pair[0].starts_with(marks) && pair[1].is_empty());
    let kinds = [
        heads("# "),
        heads("## ") || heads("### "),
        any_line(&|line| line.starts_with("```")),
        any_line(&|line| encloses(line, "[", "](")),
        any_line(&|line| encloses(line, "**", "**")),
        any_line(&|line| encloses(line, " *", "*")),
        any_line(&|line| {
            line.contains('|') && line.contains("--") && line.chars().all(|c| "|-: ".contains(c))
        }),
        sample.starts_with("# ")
            && any_line(&|line| line.starts_with("- ") || line.starts_with("* ")),
        super::markdown::front_matter(sample).is_some(),
    ];
    kinds.into_iter().filter(|&found| found).count()
}
