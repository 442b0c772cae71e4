use pinchread::input::{Event, Pointer};
use pinchread::{Mode, ReaderOptions, Request};

use crate::{books::markdown, prose, session::*};

fn linked() -> Session {
    let source = format!(
        "[Down to the note](#note)\n\n[Out](https://example.org/)\n\n{0}\n\n## Note\n\n{0}",
        prose::book(30)
    );
    Session::of(markdown(&source), ReaderOptions::default(), Default::default())
}

#[test]
fn a_link_is_followed_by_a_click_or_the_keyboard_and_there_is_a_way_back() {
    let mut session = linked();
    let note = session.text().find("Note").unwrap();
    session.click(60.0, 40.0, 1);
    assert_eq!(session.frame().offset, note);
    assert_eq!(session.reader.document().chapter_at(note + 99).unwrap().title, "Note");
    assert_eq!(session.press("Backspace").offset, 0);
    session.press("Tab");
    assert_eq!(session.press("Enter").offset, note);
}

#[test]
fn an_outside_link_is_asked_for_only_on_a_click() {
    let mut session = linked();
    let y = middle(&session.frame().lines[1]);
    session.send(Event::Move(Pointer::mouse(40.0, y)));
    session.pinch((40.0, y), 20.0, 20.5);
    session.click(300.0, y, 1);
    assert_eq!(session.reader.take_request(), None);
    session.click(40.0, y, 1);
    assert_eq!(
        session.reader.take_request(),
        Some(Request::OpenLink("https://example.org/".into()))
    );
}

#[test]
fn a_touch_that_stops_a_glide_is_no_tap() {
    let mut session = Session::mid_book(Mode::Type);
    session.drag(700.0, 400.0, 12);
    session.lift();
    for request in [None, Some(Request::ToggleControls)] {
        session.wait(600.0);
        session.send(Event::Down(Pointer::touch(1, 150.0, 400.0)));
        session.send(Event::Up(Pointer::touch(1, 150.0, 400.0)));
        assert_eq!(session.reader.take_request(), request);
    }
}

#[test]
fn auto_scroll_keeps_its_speed_and_stops_at_the_end() {
    let mut session = Session::new(&prose::book(8), ReaderOptions::default());
    let line = session.frame().lines[10].clone();
    session.reader.set_auto_scroll(120.0).unwrap();
    let after_a_second = (0..60).map(|_| session.frame()).last().unwrap();
    assert_near(line.y - after_a_second.line_of(line.start).y, 2.0 * line.height, 1e-3);
    session.reader.set_auto_scroll(3000.0).unwrap();
    assert_eq!((session.settle().progress, session.reader.auto_scroll()), (1.0, 0.0));
}

#[test]
fn a_locked_size_ignores_gestures_and_keys() {
    let mut session = Session::new(&prose::book(20), options(|options| options.size_locked = true));
    session.pinch((195.0, 400.0), 100.0, 200.0);
    session.send(Event::Wheel(pinchread::input::Wheel::new(9.0, 9.0, -53.0).with_ctrl()));
    assert_eq!(session.press("+").font_size, 18.0);
}
