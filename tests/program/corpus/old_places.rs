//! Places that the first release saved in real books, whose text was read differently then.
//!
//! `samples/corpus-places-1.json` has its bookmarks. The books are not in this repository, so each
//! excerpt is a list of `[start, length]` in the book's [`source`], and of text that is not there.

use std::io::Read;
use std::path::Path;

use pinchread::{OpenOptions, Reader, SavedState, input::Viewport};
use serde_json::{Value, json};

/// A text file in UTF-8, or all the pages of an EPUB as its archive has them.
fn source(path: &Path) -> Vec<u8> {
    let (bytes, name) = (std::fs::read(path).unwrap(), path.to_string_lossy());
    let Ok(mut zip) = zip::ZipArchive::new(std::io::Cursor::new(&bytes)) else {
        let label = ["latin1", "shift_jis"].into_iter().find(|label| name.contains(label));
        let encoding = encoding_rs::Encoding::for_label(label.unwrap_or("utf-8").as_bytes());
        return encoding.unwrap().decode(&bytes).0.as_bytes().to_vec();
    };
    let mut pages = Vec::new();
    for index in 0..zip.len() {
        let mut file = zip.by_index(index).unwrap();
        if file.name_raw().ends_with(b"html") {
            file.read_to_end(&mut pages).unwrap();
        }
    }
    pages
}

fn excerpt(pieces: &Value, source: &[u8]) -> String {
    let bytes = pieces.as_array().unwrap().iter().flat_map(|piece| match piece.as_str() {
        Some(text) => text.as_bytes(),
        None => {
            &source[piece[0].as_u64().unwrap() as usize..][..piece[1].as_u64().unwrap() as usize]
        }
    });
    String::from_utf8(bytes.copied().collect()).unwrap()
}

/// The first letters and digits, without readings in brackets.
fn opening(text: &str) -> String {
    let outside = text.split(['（', '《']).enumerate().map(|(index, part)| match index {
        // A line could start inside one.
        0 => part
            .split_once(['）', '》'])
            .filter(|(rest, _)| rest.len() < 30)
            .map_or(part, |(_, after)| after),
        _ => part.split_once(['）', '》']).map_or("", |(_, after)| after),
    });
    outside.flat_map(str::chars).filter(|c| c.is_alphanumeric()).take(8).collect()
}

#[test]
#[ignore = "needs PINCHREAD_CORPUS"]
fn they_open_at_the_same_passage() {
    let books: Value =
        serde_json::from_str(include_str!("../../samples/corpus-places-1.json")).unwrap();
    for (name, book) in books.as_object().unwrap() {
        let path = super::corpus().join(name);
        let (source, mut options) = (source(&path), OpenOptions::default());
        options.name = Some(name.clone());
        let document = options.open(&std::fs::read(&path).unwrap()).unwrap();
        let mut reader =
            Reader::new(document, Default::default(), Viewport::new(390.0, 40.0, 1.0).unwrap())
                .unwrap();
        for place in book["places"].as_array().unwrap() {
            let [before, after] = ["before", "after"].map(|side| excerpt(&place[side], &source));
            let record = json!({
                "name": name, "fingerprint": book["fingerprint"], "length": book["length"],
                "offset": place["offset"], "before": before, "after": after, "font_size": 18, "mode": "type",
            });
            let state = json!({ "version": 1, "settings": {}, "bookmarks": [record] });
            let state: SavedState = state.to_string().parse().unwrap();
            state.bookmark_for(reader.document(), name).expect(name).restore(&mut reader);
            let offset = reader.offset();
            let (passed, rest) = reader.document().text().split_at(offset);
            if let Some(page) = place["page"].as_u64() {
                assert_eq!(passed.matches('\u{fffc}').count() as u64 + 1, page, "{name}");
                continue;
            }
            assert_eq!(opening(rest), opening(&after), "{name} at {}", place["offset"]);
            assert!(state.bookmark_for(reader.document(), "renamed").is_some(), "{name}");
        }
    }
}
