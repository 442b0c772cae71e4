//! What turns a page.

use pinchread::input::{Event, Key, Pointer, Viewport, Wheel, WheelUnit};
use pinchread::{Document, ReaderOptions, Request};

use crate::pages::{book, paged};
use crate::session::*;

fn finger(x: f64, y: f64) -> Pointer {
    Pointer::touch(1, x, y)
}

/// The offsets of the page in view and of the three after it.
fn pages_ahead(session: &mut Session) -> [usize; 4] {
    // Once a page has been turned back to, its offset is the start of its first line.
    session.press("PageDown");
    session.press("PageUp");
    let ahead = [(); 4].map(|()| (session.frame().offset, session.press("PageDown")).0);
    (0..4).for_each(|_| _ = session.press("PageUp"));
    ahead
}

fn with(session: &mut Session, change: impl FnOnce(&mut ReaderOptions)) {
    let mut options = session.reader.options().clone();
    change(&mut options);
    session.reader.set_options(options).unwrap();
}

/// A finger goes `by` to the right in `steps` frames, and stays down.
fn swipe(session: &mut Session, by: f64, steps: u32) {
    session.send(Event::Down(finger(200.0, 300.0)));
    for step in 1..=steps {
        session.frame();
        session.send(Event::Move(finger(200.0 + by * f64::from(step) / f64::from(steps), 302.0)));
    }
}

#[test]
fn taps_on_the_sides_turn_however_quick_and_the_middle_toggles_the_controls() {
    for (selectable, pointer) in [true, false]
        .into_iter()
        .flat_map(|own| [(own, finger as fn(_, _) -> _), (own, Pointer::mouse)])
    {
        let mut session = book(390.0);
        with(&mut session, |own| own.selectable = selectable);
        let pages = pages_ahead(&mut session);
        for page in &pages[1..] {
            session.tap(pointer(380.0, 300.0));
            assert_eq!(session.wait(80.0).offset, *page);
        }
        session.tap(pointer(10.0, 300.0));
        let rested = session.settle();
        assert_eq!(
            (rested.offset, rested.selection, session.reader.take_request()),
            (pages[2], None, None)
        );
    }
    let mut session = book(390.0);
    session.tap(finger(195.0, 300.0));
    assert_eq!(session.reader.take_request(), Some(Request::ToggleControls));
    assert_eq!(session.settle().offset, 30_000);
}

#[test]
fn a_click_on_a_word_at_the_side_turns_but_a_double_click_selects() {
    let mut session = book(390.0);
    let start = session.press("PageDown").offset;
    let on_word = Pointer::mouse(32.0, middle(session.frame().line_at(300.0)));
    session.tap(on_word);
    session.wait(120.0);
    session.tap(on_word);
    assert!(session.settle().selection.is_some());
    session.wait(1000.0);
    session.tap(on_word);
    let cleared = session.settle();
    assert_eq!((cleared.offset, cleared.selection), (start, None));
    session.wait(1000.0);
    session.tap(on_word);
    assert!(session.settle().offset < start);
}

#[test]
fn the_page_follows_a_swipe_and_turns_if_that_is_far_or_fast() {
    for (by, steps, pause, turns) in
        [(-150.0, 30, 200.0, 1), (-40.0, 3, 0.0, 1), (-40.0, 20, 200.0, 0)]
    {
        let mut session = book(390.0);
        let (pages, first) = (pages_ahead(&mut session), session.frame().lines[0].clone());
        swipe(&mut session, by, steps);
        let held = session.wait(pause);
        assert_near(held.lines[0].x, first.x + by, 1.0);
        assert!(held.lines.iter().any(|line| line.start == pages[1]) && session.reader.is_moving());
        session.lift();
        assert!(session.frame().animating);
        let rested = session.settle();
        assert_eq!((rested.offset, rested.lines[0].x), (pages[turns], first.x));
        assert!(!session.reader.is_moving());
    }
}

#[test]
fn a_cancelled_swipe_and_one_past_the_start_spring_back() {
    let mut session = book(390.0);
    session.reader.go_to(0);
    let lines = session.frame().lines;
    for (by, end) in [(-150.0, Event::Cancel as fn(_) -> _), (150.0, Event::Up)] {
        swipe(&mut session, by, 5);
        session.send(end(finger(0.0, 0.0)));
        assert_eq!(session.settle().lines, lines);
    }
}

#[test]
fn with_reduced_motion_a_page_is_there_at_once() {
    let mut session = book(390.0);
    with(&mut session, |own| own.reduced_motion = true);
    session.send(Event::Key(Key::new(" ")));
    let state = session.wait(0.0);
    assert!(!state.animating && state.offset > 30_000 && state.lines[0].start == state.offset);
}

#[test]
fn a_notch_or_a_swipe_of_the_trackpad_turns_one_page() {
    let mut session = book(390.0);
    let pages = pages_ahead(&mut session);
    session.send(Event::Wheel(wheel(300.0, 3.0, WheelUnit::Line)));
    assert_eq!(session.settle().offset, pages[1]);
    // The second swipe starts while the first still coasts.
    for page in &pages[2..] {
        for step in 0..50 {
            session.send(Event::Wheel(Wheel::new(150.0, 300.0, 40.0 * 0.93f64.powi(step))));
            session.frame();
        }
        assert_eq!(session.frame().offset, *page);
    }
}

#[test]
fn keys_turn_and_a_right_to_left_book_has_its_sides_swapped() {
    let hebrew = "שלום עולם ושוב שלום לכל הקוראים. ".repeat(12) + "\n\n";
    let right_to_left =
        paged(Document::from_text(&hebrew.repeat(40)), viewport(1300.0, 500.0, 1.0));
    for (mut session, onward) in [(book(1300.0), 1.0), (right_to_left, -1.0)] {
        let pages = pages_ahead(&mut session);
        assert_eq!(session.frame().lines[0].x < 650.0, onward > 0.0);
        let [ahead, behind] =
            if onward > 0.0 { ["ArrowRight", "ArrowLeft"] } else { ["ArrowLeft", "ArrowRight"] };
        for (on, back) in
            [("PageDown", "PageUp"), (" ", "ArrowUp"), ("ArrowDown", behind), (ahead, behind)]
        {
            assert_eq!(
                [session.press(on).offset, session.press(back).offset],
                [pages[1], pages[0]]
            );
        }
        session.tap(finger(650.0 + 600.0 * onward, 200.0));
        assert_eq!(session.settle().offset, pages[1]);
        swipe(&mut session, -150.0 * onward, 5);
        session.lift();
        assert_eq!(session.settle().offset, pages[2]);
    }
}

#[test]
fn a_selection_dragged_to_the_edge_turns_the_page_and_goes_on() {
    for edge in [(200.0, 695.0), (388.0, 400.0)] {
        let mut session = book(390.0);
        let (pages, line) = (pages_ahead(&mut session), session.frame().lines[3].clone());
        session.send(Event::Down(Pointer::mouse(line.x + 1.0, middle(&line))));
        session.send(Event::Move(Pointer::mouse(edge.0, edge.1)));
        assert_eq!(session.wait(200.0).offset, pages[0]);
        (0..60).for_each(|_| _ = session.frame());
        session.send(Event::Up(Pointer::mouse(edge.0, edge.1)));
        let rested = session.settle();
        let selection = rested.selection.unwrap();
        assert_eq!((rested.offset, selection.start), (pages[1], line.start));
        assert!((pages[1] + 100..=pages[2]).contains(&selection.end));
    }
}

#[test]
fn a_search_shows_each_match_and_back_returns() {
    let mut session = book(390.0);
    session.reader.find("harbour lantern");
    for _ in 0..6 {
        let state = session.settle();
        state.line_of(state.selection.clone().unwrap().start);
        assert!(state.lines.iter().all(|line| line.y >= 28.0 && line.y + line.height <= 672.0));
        session.reader.find_next();
    }
    assert_eq!(session.press("Backspace").offset, 30_000);
}

#[test]
fn auto_scroll_turns_at_the_pace_of_its_lines_and_stops_at_the_end() {
    let mut session = paged(Document::from_text(&crate::prose::book(12)), Viewport::default());
    let lines = session.frame().lines.len();
    session.reader.set_auto_scroll(600.0).unwrap();
    let tenths = (1..).find(|_| session.wait(100.0).offset > 0).unwrap();
    assert!((lines..lines + 5).contains(&tenths), "{tenths} for {lines}");
    (0..400).for_each(|_| _ = session.wait(100.0));
    assert_eq!((session.settle().progress, session.reader.auto_scroll()), (1.0, 0.0));
}
