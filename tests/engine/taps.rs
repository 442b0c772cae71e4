//! Fingers that wobble.

use pinchread::input::{Event, Pointer};
use pinchread::{Mode, ReaderOptions, Request};

use crate::{books::markdown, prose, session::*};

/// Where a finger goes after it lands, a frame apart. The last move is quick enough to fling.
const WOBBLE: [(f64, f64); 5] = [(1.0, -1.0), (3.0, 3.0), (-2.0, 0.0), (0.0, -3.0), (-3.0, 3.0)];

fn wobble(session: &mut Session, (x, y): (f64, f64), rounds: usize) {
    let lines = session.frame().lines;
    session.send(Event::Down(Pointer::touch(1, x, y)));
    for (dx, dy) in WOBBLE.repeat(rounds) {
        session.send(Event::Move(Pointer::touch(1, x + dx, y + dy)));
        assert_eq!(session.frame().lines, lines);
    }
    session.lift();
}

/// Just scrolled, so that the scrollbar shows. Every line is a link, up to the screen's edge.
fn links() -> Session {
    let source = format!("[{}](https://example.org/)", prose::book(40).replace("\n\n", " "));
    let options = options(|own| (own.padding, own.justify) = (4.0, true));
    let mut session = Session::of(markdown(&source), options, Default::default());
    session.scroll(30.0);
    session.wait(200.0);
    session
}

#[test]
fn a_wobbling_tap_follows_a_link_even_beside_the_scrollbar() {
    for x in [100.0, 375.0] {
        let mut session = links();
        let before = session.frame();
        wobble(&mut session, (x, middle(&before.lines[1])), 1);
        let asked = session.reader.take_request();
        assert_eq!(asked, Some(Request::OpenLink("https://example.org/".into())), "at {x}");
        assert_eq!(session.settle().lines, before.lines);
    }
}

#[test]
fn a_wobbling_long_press_selects_one_word_even_at_its_edge() {
    let mut session = Session::new("One lighthouse keeper", ReaderOptions::default());
    let word = session.reader.text_rects(4..14)[0];
    wobble(&mut session, (word.x1 - 1.0, word.center().y), 10);
    assert_eq!(session.settle().selection, Some(4..14));
}

#[test]
fn a_drag_catches_up_with_the_finger_without_a_jump() {
    for step in [0.5, 3.0, 7.0, 15.0] {
        let mut session = Session::mid_book(Mode::Type);
        let line = session.frame().line_at(400.0).clone();
        session.send(Event::Down(Pointer::touch(1, 150.0, 400.0)));
        let mut moved = 0.0;
        for travel in (1..=50).map(|count| f64::from(count) * step).filter(|&all| all < 100.0) {
            session.send(Event::Move(Pointer::touch(1, 150.0, 400.0 - travel)));
            let now = line.y - session.frame().line_of(line.start).y;
            assert!((-1e-6..=2.0 * step + 1e-6).contains(&(now - moved)), "{step}: {now}");
            if travel > 20.0 || step > 10.0 {
                assert_near(now, travel, 1e-6);
            }
            moved = now;
        }
    }
}

#[test]
fn a_finger_that_catches_a_glide_moves_the_text_from_its_first_pixel() {
    let mut session = Session::mid_book(Mode::Type);
    session.drag(700.0, 400.0, 12);
    session.lift();
    let line = session.wait(50.0).line_at(400.0).clone();
    assert_near(session.drag(400.0, 398.0, 2).line_of(line.start).y, line.y - 2.0, 1e-6);
}
