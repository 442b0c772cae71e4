use pinchread::input::{Event, Pointer, WheelUnit};
use pinchread::{Document, LineState, Mode, ReaderOptions};

use crate::{prose, session::*};

/// Lines that are all alike, so that a position in pixels follows from an offset.
fn ruled(lines: usize) -> Session {
    let mut builder = pinchread::DocumentBuilder::new();
    builder.push(&"A line.\n".repeat(lines), pinchread::Style::PLAIN);
    Session::of(builder.finish(), ReaderOptions::default(), viewport(390.0, 844.0, 1.0))
}

fn scrolled(session: &mut Session) -> f64 {
    let first = &session.reader.state().lines[0];
    (first.start / 8) as f64 * first.height + 28.0 - first.y
}

#[test]
fn text_stays_under_a_dragging_finger() {
    let mut session = Session::mid_book(Mode::Type);
    let line = session.frame().line_at(600.0).clone();
    assert_near(session.drag(600.0, 123.5, 20).line_of(line.start).y, line.y - 476.5, 1e-6);
}

#[test]
fn in_a_fisheye_the_centre_line_moves_with_the_finger() {
    let mut session = Session::mid_book(Mode::Morph);
    let line = session.drag(452.0, 422.0, 3).line_at(422.0).clone();
    session.send(Event::Move(Pointer::touch(1, 150.0, 418.0)));
    assert_near(middle(session.wait(0.0).line_of(line.start)), middle(&line) - 4.0, 0.5);
}

#[test]
fn a_fling_rests_in_the_same_place_at_any_frame_rate() {
    let fling = |rate: f64, stall: f64| {
        let mut session = ruled(2000);
        session.drag(700.0, 400.0, 12);
        session.lift();
        session.wait(stall);
        session.settle_at(1000.0 / rate);
        scrolled(&mut session) - 300.0
    };
    let usual = fling(60.0, 0.0);
    // 3.125 pixels a millisecond, keeping 95% of it each 1/60 s.
    assert_near(usual, 3.125 * FRAME_MS / -0.95f64.ln(), 10.0);
    for (rate, stall) in [(30.0, 0.0), (120.0, 0.0), (144.0, 0.0), (60.0, 400.0)] {
        assert_near(fling(rate, stall), usual, 0.01);
    }
}

#[test]
fn a_finger_that_rests_before_lifting_does_not_fling() {
    let mut session = ruled(2000);
    session.drag(700.0, 400.0, 12);
    session.wait(100.0);
    session.lift();
    session.settle();
    assert_near(scrolled(&mut session), 300.0, 1e-6);
}

#[test]
fn a_touch_stops_a_glide() {
    let mut session = ruled(2000);
    session.drag(700.0, 400.0, 12);
    session.lift();
    let moving = session.wait(100.0);
    session.send(Event::Down(Pointer::touch(1, 150.0, 400.0)));
    session.wait(50.0);
    session.lift();
    assert_eq!(session.settle().lines, moving.lines);
}

#[test]
fn either_end_resists_and_springs_back() {
    for mode in [Mode::Type, Mode::Morph] {
        for (key, pull) in [("Home", 200.0), ("End", -200.0)] {
            let mut session = Session::book(mode);
            let rest = session.press(key);
            let line = rest.line_at(422.0);
            let shown =
                (session.drag(400.0, 400.0 + pull, 20).line_of(line.start).y - line.y) / pull;
            assert!((0.1..0.6).contains(&shown), "{shown} of the pull shows");
            session.lift();
            assert_eq!(session.settle().lines, rest.lines);
        }
    }
}

#[test]
fn a_fling_into_an_end_bounces_and_rests_there() {
    let mut session = ruled(2000);
    session.scroll(500.0);
    session.drag(400.0, 700.0, 12);
    session.lift();
    let furthest = (0..60).map(|_| (session.frame(), scrolled(&mut session)).1).fold(0.0, f64::min);
    assert!((-120.0..-10.0).contains(&furthest), "{furthest}");
    assert_eq!(session.settle().lines[0].y, 28.0);
}

#[test]
fn a_finger_lifting_from_a_pinch_or_a_third_landing_causes_no_jump_or_fling() {
    let mut session = Session::mid_book(Mode::Type);
    session.fingers(Event::Down, (195.0, 600.0), 100.0);
    for step in 1..=10 {
        session.fingers(
            Event::Move,
            (195.0, 600.0 - 20.0 * f64::from(step)),
            100.0 + 5.0 * f64::from(step),
        );
        session.frame();
    }
    let pinched = session.wait(0.0).lines;
    let third = Pointer::touch(3, 50.0, 50.0);
    let (first, second) = (Pointer::touch(1, 120.0, 400.0), Pointer::touch(2, 270.0, 400.0));
    for event in [
        Event::Down(third),
        Event::Up(first),
        Event::Move(second),
        Event::Up(third),
        Event::Up(second),
    ] {
        session.send(event);
        assert_eq!(session.frame().lines, pinched);
    }
    assert_eq!(session.settle().lines, pinched);
}

#[test]
fn no_finger_is_remembered_after_a_cancel_or_lost_focus() {
    let cancels = [1, 2].map(|id| Event::Cancel(Pointer::touch(id, 0.0, 0.0)));
    for events in [&cancels[..], &[Event::Blur]] {
        let mut session = ruled(2000);
        session.fingers(Event::Down, (195.0, 400.0), 100.0);
        events.iter().for_each(|event| _ = session.send(event.clone()));
        session.fingers(Event::Move, (195.0, 100.0), 300.0);
        session.send(Event::Down(Pointer::touch(7, 100.0, 500.0)));
        session.send(Event::Move(Pointer::touch(7, 100.0, 400.0)));
        assert_eq!(session.frame().font_size, 18.0);
        assert_near(scrolled(&mut session), 100.0, 1e-6);
    }
}

#[test]
fn a_notch_eases_and_trackpad_pixels_apply_at_once() {
    let mut session = ruled(2000);
    session.scroll(40.0);
    assert_near(scrolled(&mut session), 40.0, 1e-6);
    session.send(Event::Wheel(wheel(400.0, 3.0, WheelUnit::Line)));
    session.frame();
    assert!((45.0..100.0).contains(&scrolled(&mut session)));
    session.wait(300.0);
    assert_near(scrolled(&mut session), 40.0 + 3.0 * 28.26, 1e-6);
}

#[test]
fn quarter_pixels_add_up_fifty_million_pixels_in() {
    let mut session = ruled(1_800_000);
    session.reader.go_to(1_790_000 * 8);
    let start = scrolled(&mut session);
    assert!(start > 50e6);
    (0..1000).for_each(|_| _ = session.scroll(0.25));
    assert_near(scrolled(&mut session) - start, 250.0, 1e-6);
}

#[test]
fn every_character_passes_once_and_lines_wrap_alike_in_both_directions() {
    let giant = prose::paragraphs(3, 60).join(" ");
    let text =
        format!("{}\n\n{giant}\n\n{}\n\n{}", prose::book(10), "x".repeat(9000), prose::book(10));
    for mode in [Mode::Type, Mode::Morph] {
        let sweep = |key: &str, step: f64| {
            let mut session = Session::new(&text, options(|options| options.mode = mode));
            let mut state = session.press(key);
            let mut seen = std::collections::BTreeMap::new();
            loop {
                assert!(
                    state
                        .lines
                        .windows(2)
                        .all(|pair| pair[0].end <= pair[1].start && pair[0].y < pair[1].y)
                );
                seen.extend(
                    state.lines.iter().map(|line| ((line.start, line.end), line.text.clone())),
                );
                if state.progress == f64::from(step > 0.0) {
                    return seen;
                }
                state = session.scroll(step);
            }
        };
        let down = sweep("Home", 500.0);
        let unspaced = |text: &str| text.split_whitespace().collect::<String>();
        assert!(unspaced(&down.values().cloned().collect::<String>()) == unspaced(&text));
        assert!(down == sweep("End", -500.0));
    }
}

#[test]
fn keys_move_by_lines_and_pages_and_to_the_ends() {
    let mut session = ruled(2000);
    let page = 844.0 - 2.0 * 28.0 - 28.26;
    let steps = [
        ("ArrowDown", 28.26),
        ("PageDown", page),
        (" ", page),
        ("PageUp", -page),
        ("ArrowUp", -28.26),
    ];
    for (key, distance) in steps {
        let before = scrolled(&mut session);
        session.press(key);
        assert_near(scrolled(&mut session) - before, distance, 1e-6);
    }
    let end = session.press("End");
    let LineState { y, height, end: last, .. } = *end.lines.last().unwrap();
    assert_eq!((last, end.progress), (session.text().len(), 1.0));
    assert_near(y + height, 844.0 - 28.0, 1e-6);
    let home = session.press("Home");
    assert_eq!((home.offset, home.progress, home.lines[0].y), (0, 0.0, 28.0));
}

#[test]
fn the_scrollbar_can_be_dragged_through_the_text() {
    let mut session = Session::book(Mode::Type);
    session.send(Event::Down(Pointer::mouse(385.0, 10.0)));
    for (y, progress) in [(414.0, 0.5), (900.0, 1.0), (-50.0, 0.0)] {
        session.send(Event::Move(Pointer::mouse(300.0, y)));
        assert_near(session.frame().progress, progress, 0.02);
    }
}

#[test]
fn at_rest_it_wants_no_frames() {
    let mut session = Session::of(
        Document::from_text("Short."),
        ReaderOptions::default(),
        viewport(390.0, 844.0, 1.0),
    );
    assert!(session.reader.advance(0.0));
    session.pinch((100.0, 40.0), 100.0, 150.0);
    session.settle();
    assert!(!session.reader.advance(1e6) && !session.reader.is_animating());
}

#[test]
fn with_reduced_motion_nothing_coasts() {
    let mut session = ruled(2000);
    session.reader.set_options(options(|options| options.reduced_motion = true)).unwrap();
    session.drag(700.0, 400.0, 12);
    session.lift();
    session.send(Event::Wheel(wheel(400.0, 1.0, WheelUnit::Line)));
    assert_near(scrolled(&mut session), 328.26, 1e-6);
    session.settle();
    assert_near(scrolled(&mut session), 328.26, 1e-6);
}

#[test]
fn events_that_arrive_after_later_frames_keep_their_own_speed() {
    use pinchread::input::Pointer;

    let resting_place = |lag: f64, rest: f64| {
        let mut session = Session::mid_book(Mode::Type);
        let mut send = |phase: fn(Pointer) -> Event, y: f64, time: f64| {
            session.wait(lag.max(time) - session.time);
            session.reader.handle(&phase(Pointer::touch(1, 200.0, y)), time);
        };
        send(Event::Down, 600.0, 0.0);
        (1..=10).map(f64::from).for_each(|step| send(Event::Move, 600.0 - 9.0 * step, 8.0 * step));
        send(Event::Up, 510.0, 80.0 + rest);
        session.settle().offset
    };
    assert!(resting_place(0.0, 1.0) > resting_place(0.0, 100.0));
    for lag in [50.0, 150.0, 300.0] {
        for rest in [1.0, 100.0] {
            assert_eq!(resting_place(lag, rest), resting_place(0.0, rest), "{lag} {rest}");
        }
    }
}

#[test]
fn it_wants_frames_for_as_long_as_it_counts_as_moving() {
    let mut session = Session::mid_book(Mode::Type);
    session.reader.set_auto_scroll(120.0).unwrap();
    (0..9).for_each(|_| _ = session.frame());
    session.reader.set_auto_scroll(0.0).unwrap();
    session.settle();
    assert!(!session.reader.is_moving());
}
