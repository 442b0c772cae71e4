use pinchread::{Bookmark, Mode, ReaderOptions, SavedState, Settings, Theme};
use serde_json::{Value, json};

use crate::{books, prose, session::*};

fn saved(text: &str, offset: usize) -> SavedState {
    let mut session = Session::new(text, options(|options| options.mode = Mode::PinchMorph));
    session.reader.set_font_size(31.5).unwrap();
    session.reader.go_to(offset);
    let mut state = SavedState::default();
    state.remember(Bookmark::new(&mut session.reader, "book.txt"));
    state.to_string().parse().unwrap()
}

fn reopened(state: &SavedState, text: &str, name: &str) -> Option<usize> {
    let mut session = Session::new(text, ReaderOptions::default());
    state.bookmark_for(session.reader.document(), name)?.restore(&mut session.reader);
    assert_eq!(
        (session.reader.options().mode, session.reader.font_size()),
        (Mode::PinchMorph, 31.5)
    );
    Some(session.reader.offset())
}

#[test]
fn the_place_comes_back_after_a_rename_an_edit_or_both() {
    let (text, mut random) = (prose::book(200), fastrand::Rng::with_seed(3));
    for _ in 0..40 {
        let offset = random.usize(1000..50_000);
        let state = saved(&text, offset);
        assert_eq!(reopened(&state, &text, "renamed.txt"), Some(offset));
        let near = offset - 150 + random.usize(..300);
        let at = if random.bool() { near } else { random.usize(1..text.len() - 1) };
        let edited = format!("A new first paragraph.\n\n{}added{}", &text[..at], &text[at..]);
        for name in ["book.txt", "renamed.txt"] {
            assert!(reopened(&state, &edited, name).unwrap().abs_diff(offset + 24) <= 10);
        }
    }
}

#[test]
fn another_text_under_the_same_name_starts_afresh_and_the_first_is_not_forgotten() {
    let (text, other) = (prose::book(50), "Something else entirely.\n\nAnd more of it.");
    let mut state = saved(&text, 9000);
    assert_eq!(reopened(&state, other, "book.txt"), None);
    state.remember(saved(other, 0).bookmarks()[0].clone());
    assert_eq!(reopened(&state, &text, "moved.txt"), Some(9000));
}

#[test]
fn a_version_1_state_opens_whole() {
    let state: SavedState = include_str!("../samples/state-1.json").parse().unwrap();
    let mut options = ReaderOptions::default();
    state.settings.apply(&mut options);
    assert_eq!(
        (state.settings.theme, state.settings.font.as_deref()),
        (Some(Theme::Sepia), Some("Noto Serif"))
    );
    assert_eq!((options.line_height, options.padding, options.measure), (1.75, 40.0, 31.0));
    assert_eq!((options.justify, options.hyphenate, options.size_locked), (true, false, true));
    let text: String =
        (0..300).map(|number| format!("Paragraph number {number} of the sample.\n\n")).collect();
    assert_eq!(reopened(&state, &text, "renamed.txt"), Some(5000));
    assert_eq!(reopened(&state, &format!("New.\n\n{text}"), "renamed.txt"), Some(5006));
    assert_eq!(state.to_string().parse(), Ok(state));
}

#[test]
fn damaged_and_newer_states_are_refused_with_the_cause() {
    let whole = include_str!("../samples/state-1.json");
    for (text, cause) in
        [(&whole[..200], "damaged"), ("[]", "damaged"), ("{\"version\":2}", "newer")]
    {
        assert!(text.parse::<SavedState>().unwrap_err().to_string().contains(cause));
    }
}

#[test]
fn what_cannot_be_read_costs_only_itself_and_is_written_back() {
    let mut stored: Value = serde_json::from_str(include_str!("../samples/state-1.json")).unwrap();
    let later = [
        ("/settings", "theme", json!("aurora")),
        ("/settings", "line_height", json!(-3)),
        ("/settings", "columns", json!(false)),
        ("/bookmarks/0", "mode", json!("spiral")),
        ("/bookmarks/0", "rating", json!({"stars": 5})),
        ("", "shelves", json!(["Sea"])),
    ];
    for (part, name, value) in later.clone() {
        stored.pointer_mut(part).unwrap()[name] = value;
    }
    stored["bookmarks"].as_array_mut().unwrap().push(json!({"offset": "far"}));
    let mut state: SavedState = stored.to_string().parse().unwrap();
    let Settings { theme, line_height, padding, .. } = state.settings;
    assert_eq!((theme, line_height, padding), (None, None, Some(40.0)));
    let written: Value = serde_json::from_str(&state.to_string()).unwrap();
    for (part, name, value) in later {
        assert_eq!(written.pointer(part).unwrap()[name], value);
    }
    assert_eq!(written["bookmarks"].as_array().unwrap().last(), Some(&json!({"offset": "far"})));

    let text: String =
        (0..300).map(|number| format!("Paragraph number {number} of the sample.\n\n")).collect();
    let mut reader = Session::new(&text, ReaderOptions::default()).reader;
    state.bookmark_for(reader.document(), "").unwrap().restore(&mut reader);
    assert_eq!(reader.offset(), 5000);
    state.remember(Bookmark::new(&mut reader, "sample.txt"));
    state.settings.theme = Some(Theme::Light);
    let written: Value = serde_json::from_str(&state.to_string()).unwrap();
    let (place, theme) = (&written["bookmarks"][0], &written["settings"]["theme"]);
    assert_eq!(
        [&place["mode"], &place["rating"]["stars"], theme],
        [&json!("type"), &json!(5), &json!("light")]
    );
}

#[test]
fn picture_books_do_not_share_a_place() {
    let book = |first: u32| {
        let mut builder = pinchread::DocumentBuilder::new();
        for width in first..first + 9 {
            builder.image(books::picture(width, 400, image::ImageFormat::Gif), "").unwrap();
        }
        books::shown(builder.finish()).reader
    };
    let (mut state, mut readers) = (SavedState::default(), [book(20), book(40)]);
    assert_eq!(readers[0].document().text(), readers[1].document().text());
    readers[0].go_to(10);
    state.remember(Bookmark::new(&mut readers[0], "book.epub"));
    assert_eq!(state.bookmark_for(readers[1].document(), "book.epub"), None);
    readers[1].go_to(20);
    state.remember(Bookmark::new(&mut readers[1], "other.epub"));
    let state: SavedState = state.to_string().parse().unwrap();
    for (first, offset) in [(20, 10), (40, 20), (21, 10)] {
        let mut reader = book(first);
        state.bookmark_for(reader.document(), "renamed.epub").unwrap().restore(&mut reader);
        assert_eq!(reader.offset(), offset);
    }
}
