use pinchread::input::{Event, Key, Pointer};
use pinchread::{Mode, ReaderOptions, Request};
use unicode_segmentation::UnicodeSegmentation;

use crate::session::*;

const TEXT: &str =
    "Call me Ishmael, and don’t ask how long ago it was that I sailed.\n\nSecond paragraph.";

impl Session {
    pub fn click(&mut self, x: f64, y: f64, times: usize) {
        for _ in 0..times {
            self.send(Event::Down(Pointer::mouse(x, y)));
            self.send(Event::Up(Pointer::mouse(x, y)));
            self.wait(60.0);
        }
        self.wait(1000.0);
    }

    fn drag_mouse(&mut self, (x, y): (f64, f64), to: (f64, f64)) {
        self.send(Event::Down(Pointer::mouse(x, y)));
        self.send(Event::Move(Pointer::mouse(to.0, to.1 + 9.0)));
        self.send(Event::Move(Pointer::mouse(to.0, to.1)));
        self.send(Event::Up(Pointer::mouse(to.0, to.1)));
        self.wait(1000.0);
    }

    fn chord(&mut self, name: &str, ctrl: bool, shift: bool) {
        let mut key = Key::new(name);
        (key.ctrl, key.shift) = (ctrl, shift);
        self.send(Event::Key(key));
    }

    fn copied(&mut self) -> String {
        self.chord("c", true, false);
        match self.reader.take_request() {
            Some(Request::Copy(text)) => text,
            _ => String::new(),
        }
    }
}

#[test]
fn the_mouse_selects_characters_words_and_paragraphs() {
    let mut session = Session::new(TEXT, ReaderOptions::default());
    session.drag_mouse((380.0 - 20.0, 800.0), (10.0, 40.0));
    assert_eq!(session.copied(), TEXT);
    for (clicks, selected) in [(2, "Ishmael"), (3, TEXT.lines().next().unwrap()), (1, "")] {
        session.click(120.0, 40.0, clicks);
        assert_eq!(session.copied(), selected);
    }
    let mut shifted = Pointer::mouse(10.0, 40.0);
    shifted.shift = true;
    session.send(Event::Down(shifted));
    session.send(Event::Up(shifted));
    assert!(session.copied().starts_with("Call me I"));
}

#[test]
fn a_selection_is_whole_graphemes_in_the_order_of_the_text_across_bidi_and_emoji() {
    let text = "one שלום 👨‍👩‍👧 עולם e\u{301}\u{323} 🇯🇵🇧🇷 two";
    let boundaries: Vec<usize> =
        text.grapheme_indices(true).map(|(at, _)| at).chain([text.len()]).collect();
    let mut session = Session::new(text, options(|options| options.font_size = Some(12.0)));
    let mut ends = Vec::new();
    for x in 34..360 {
        session.drag_mouse((10.0, 38.0), (f64::from(x), 38.0));
        ends.push(session.reader.selection().unwrap().end);
    }
    assert!(ends.iter().all(|end| boundaries.contains(end)) && ends.contains(&text.len()));
    let first_x =
        |word: &str| ends.iter().position(|&end| end == text.find(word).unwrap()).unwrap();
    assert!(first_x("ולם") < first_x("לום"), "Hebrew runs from the right");
}

#[test]
fn a_selection_survives_a_pinch_and_copies_no_hyphen_that_was_only_drawn() {
    let text = "The lantern and the extraordinary understanding of it";
    let mut session = Session::new(text, ReaderOptions::default());
    session.chord("a", true, false);
    let lines = session.pinch((100.0, 40.0), 50.0, 200.0).pop().unwrap().lines;
    assert!(lines.windows(2).any(|pair| pair[0].end == pair[1].start));
    assert_eq!(session.copied(), text);
}

#[test]
fn a_long_press_selects_a_word_and_its_handle_extends_it() {
    let mut session = Session::new(TEXT, ReaderOptions::default());
    session.send(Event::Down(Pointer::touch(1, 120.0, 40.0)));
    assert!(session.frame().animating);
    session.wait(700.0);
    session.lift();
    assert_eq!(session.copied(), "Ishmael");
    for event in [
        Event::Down(Pointer::touch(1, 96.0, 52.0)),
        Event::Move(Pointer::touch(1, 10.0, 45.0)),
        Event::Up(Pointer::touch(1, 10.0, 45.0)),
    ] {
        session.send(event);
    }
    assert_eq!(session.copied(), "Call me Ishmael");
    session.send(Event::Down(Pointer::touch(1, 200.0, 500.0)));
    session.send(Event::Up(Pointer::touch(1, 200.0, 500.0)));
    assert_eq!(session.settle().selection, None);
}

#[test]
fn dragging_past_the_edge_scrolls_and_selects_on() {
    let mut session = Session::book(Mode::Type);
    let end_of_view = session.frame().lines.pop().unwrap().end;
    session.send(Event::Down(Pointer::mouse(10.0, 40.0)));
    session.send(Event::Move(Pointer::mouse(100.0, 900.0)));
    let state = (0..60).map(|_| session.frame()).last().unwrap();
    assert!(state.offset > 0 && state.selection.unwrap().end > 2 * end_of_view);
    session.send(Event::Up(Pointer::mouse(100.0, 900.0)));
    assert_eq!(session.settle().offset, state.offset);
}

#[test]
fn the_keyboard_selects_from_the_reading_position() {
    let mut session = Session::new(TEXT, ReaderOptions::default());
    for (key, ctrl, selected) in [
        ("ArrowRight", true, "Call"),
        ("ArrowRight", false, "Call "),
        ("ArrowRight", false, "Call m"),
        ("ArrowLeft", true, "Call "),
    ] {
        session.chord(key, ctrl, true);
        assert_eq!(session.copied(), selected);
    }
    session.chord("ArrowDown", false, true);
    assert_eq!(session.copied(), session.frame().lines[0].text);
    assert_eq!(session.press("Escape").selection, None);
}
