use pinchread::input::{Event, Key, Pinch, Wheel, WheelUnit};
use pinchread::{Document, FrameState, LineState, Mode};

use crate::session::*;

/// Left of the column, so the character under it is the first of its line.
const LINE_START: f64 = 20.0;

#[track_caller]
fn assert_on_line_at(state: &FrameState, offset: usize, y: f64) {
    let LineState { y: top, height, text, .. } = state.line_of(offset);
    assert!(
        (*top..=top + height).contains(&y),
        "{text:?} is at {top}, not {y}, at size {}",
        state.font_size
    );
}

#[test]
fn doubling_the_spread_doubles_the_size_through_fractions_and_rewraps_each_frame() {
    let mut session = Session::mid_book(Mode::Type);
    let frames = session.pinch((195.0, 400.0), 100.0, 200.0);
    assert_near(frames[29].font_size, 36.0, 0.36);
    assert!(frames[2..].windows(2).all(|pair| pair[0].font_size < pair[1].font_size));
    assert!(frames.iter().filter(|frame| frame.font_size.fract() != 0.0).count() > 15);
    for frame in &frames {
        let widest = frame.lines.iter().map(|line| line.width).fold(0.0, f64::max);
        assert!((290.0..=334.01).contains(&widest), "{widest} at size {}", frame.font_size);
        assert!(frame.lines.iter().all(|line| line.size == frame.font_size));
    }
}

#[test]
fn the_character_under_the_fingers_stays_there_and_follows_them() {
    let mut random = fastrand::Rng::with_seed(2);
    for mode in [Mode::Type, Mode::PinchMorph].repeat(15) {
        let mut session = Session::book(mode);
        session.reader.go_to(random.usize(10_000..40_000));
        let line = session.frame().line_at(100.0 + 600.0 * random.f64()).clone();
        let (mut y, mut spread) = (middle(&line), 150.0);
        session.fingers(Event::Down, (LINE_START, y), spread);
        for _ in 0..25 {
            y = (y + 30.0 * (random.f64() - 0.5)).clamp(40.0, 800.0);
            spread *= 0.85 + 0.33 * random.f64();
            session.fingers(Event::Move, (LINE_START, y), spread);
            assert_on_line_at(&session.frame(), line.start, y);
        }
        session.fingers(Event::Up, (LINE_START, y), spread);
        assert_on_line_at(&session.settle(), line.start, y);
    }
}

#[test]
fn the_character_under_the_cursor_stays_there_for_a_wheel_or_a_trackpad() {
    for mode in [Mode::Type, Mode::PinchMorph] {
        for is_wheel in [true, false] {
            let mut session = Session::mid_book(mode);
            let line = session.frame().line_at(600.0).clone();
            let (x, y) = (line.x + line.width + 5.0, middle(&line));
            for _ in 0..8 {
                let wheel = Event::Wheel(Wheel::new(x, y, -53.0).with_ctrl());
                session.send(if is_wheel { wheel } else { Event::Pinch(Pinch::new(x, y, 1.1)) });
                assert_on_line_at(&session.frame(), line.end - 1, y);
            }
            assert!(session.reader.font_size() > 38.0);
        }
    }
}

#[test]
fn in_a_gap_between_paragraphs_the_nearest_line_serves() {
    let mut session = Session::mid_book(Mode::Type);
    let lines = session.frame().lines;
    let below =
        lines.windows(2).skip(5).find(|pair| pair[1].y > pair[0].y + pair[0].height + 5.0).unwrap()
            [1]
        .clone();
    let frames = session.pinch((LINE_START, below.y - 2.0), 100.0, 200.0);
    assert_on_line_at(&frames[29], below.start, below.y - 2.0);
}

#[test]
fn keys_resize_about_the_reading_position_with_or_without_ctrl() {
    for (mode, ctrl) in [(Mode::Type, false), (Mode::Type, true), (Mode::PinchMorph, false)] {
        let mut session = Session::mid_book(mode);
        let before = session.scroll(5.0);
        let y = before.line_of(before.offset).y + if mode == Mode::Type { 1.0 } else { 20.0 };
        let mut sizes = Vec::new();
        for name in ["+", "=", "-", "-", "-", "0"] {
            let mut key = Key::new(name);
            key.ctrl = ctrl;
            assert!(session.send(Event::Key(key)));
            let state = session.settle();
            assert_eq!(state.offset, before.offset);
            assert_on_line_at(&state, before.offset, y);
            sizes.push(state.font_size);
        }
        assert!(before.font_size < sizes[0] && sizes[0] < sizes[1] && sizes[4] < before.font_size);
        assert_eq!(session.frame().lines, before.lines);
    }
}

#[test]
fn twenty_round_trips_at_one_spot_do_not_creep() {
    for y in [60.0, 333.0, 400.0, 777.0] {
        let mut session = Session::mid_book(Mode::Type);
        let before = session.frame().line_at(y).clone();
        for _ in 0..20 {
            session.pinch((200.0, y), 90.0, 200.0);
            assert_near(session.settle().font_size, 40.0, 1e-6);
            session.pinch((200.0, y), 200.0, 90.0);
            session.settle();
        }
        assert_near(session.frame().line_of(before.start).y, before.y, 1.0);
    }
}

#[test]
fn turning_the_phone_and_back_keeps_the_place() {
    for (mode, offset) in [(Mode::Type, 30_000), (Mode::Morph, 30_000), (Mode::Type, usize::MAX)] {
        let mut session = Session::book(mode);
        session.reader.go_to(offset);
        let before = session.scroll(-37.0);
        for _ in 0..20 {
            session.send(Event::Resize(viewport(844.0, 390.0, 1.0)));
            session.frame().line_of(before.offset);
            session.send(Event::Resize(viewport(390.0, 844.0, 1.0)));
        }
        assert_eq!(session.frame().lines, before.lines);
    }
}

#[test]
fn two_wobbling_fingers_scroll_and_then_leave_the_dead_zone_without_a_jump() {
    let mut session = Session::mid_book(Mode::Type);
    let line = session.frame().line_at(600.0).clone();
    session.fingers(Event::Down, (195.0, 600.0), 100.0);
    for step in 1..=30 {
        let step = f64::from(step);
        session.fingers(Event::Move, (195.0, 600.0 - 10.0 * step), 100.0 + 4.0 * step.sin());
        assert_eq!(session.frame().font_size, 18.0);
    }
    assert_near(session.frame().line_of(line.start).y, line.y - 300.0, 0.01);
    let mut size = 18.0;
    for spread in 100..150 {
        session.fingers(Event::Move, (195.0, 300.0), f64::from(spread));
        let next = session.frame().font_size;
        assert!((1.0..1.025).contains(&(next / size)), "{size} to {next}");
        size = next;
    }
    assert_near(size, 18.0 * 1.49, 0.2);
}

#[test]
fn past_a_limit_nothing_slides_and_reversing_responds_at_once() {
    for (limit, onward) in [(60.0, 1.1), (8.0, 0.9)] {
        let mut session = Session::mid_book(Mode::Type);
        let mut spread = 100.0;
        session.fingers(Event::Down, (195.0, 400.0), spread);
        let mut step = |ratio: f64| {
            spread *= ratio;
            session.fingers(Event::Move, (195.0, 400.0), spread);
            session.frame()
        };
        let frames: Vec<FrameState> = (0..20).map(|_| step(onward)).collect();
        assert_eq!(frames[15].font_size, limit);
        assert_eq!(frames[15].lines, frames[19].lines);
        assert_near(step(1.0 / onward).font_size, limit / onward, 1e-6);
    }
}

#[test]
fn a_notch_is_one_visible_step_however_it_is_reported() {
    use WheelUnit::{Line, Page, Pixel};
    for (amount, unit) in [(3.0, Line), (53.0, Pixel), (100.0, Pixel), (120.0, Pixel), (1.0, Page)]
    {
        for (sign, meta) in [(-1.0, false), (1.0, false), (-1.0, true)] {
            let mut session = Session::mid_book(Mode::Type);
            let mut notch = wheel(400.0, sign * amount, unit);
            (notch.ctrl, notch.meta) = (!meta, meta);
            session.send(Event::Wheel(notch));
            let growth = (session.settle().font_size / 18.0).powf(-sign);
            assert!((1.04..=1.25).contains(&growth), "{growth} for {amount} {unit:?}");
        }
    }
}

#[test]
fn half_pixel_wheel_events_each_count() {
    let mut session = Session::mid_book(Mode::Type);
    let mut size = 18.0;
    for _ in 0..60 {
        session.send(Event::Wheel(Wheel::new(150.0, 400.0, -0.5).with_ctrl()));
        let next = session.frame().font_size;
        assert!(next > size && next < size * 1.01);
        size = next;
    }
}

#[test]
fn ctrl_during_a_trackpad_glide_does_not_resize() {
    let mut session = Session::mid_book(Mode::Type);
    for step in 0..40 {
        let wheel = Wheel::new(150.0, 400.0, 40.0 * 0.93f64.powi(step));
        session.send(Event::Wheel(if step < 10 { wheel } else { wheel.with_ctrl() }));
        assert_eq!(session.frame().font_size, 18.0);
    }
    session.wait(500.0);
    session.send(Event::Wheel(Wheel::new(150.0, 400.0, -5.0).with_ctrl()));
    assert!(session.frame().font_size > 18.0);
}

#[test]
fn a_pinch_reported_twice_is_applied_once() {
    let mut session = Session::mid_book(Mode::Type);
    session.fingers(Event::Down, (195.0, 400.0), 100.0);
    session.fingers(Event::Move, (195.0, 400.0), 150.0);
    session.send(Event::Pinch(Pinch::new(195.0, 400.0, 1.5)));
    assert_near(session.frame().font_size, 27.0, 1e-6);

    let mut session = Session::mid_book(Mode::Type);
    for _ in 0..10 {
        session.send(Event::Pinch(Pinch::new(195.0, 400.0, 1.02)));
        session.send(Event::Wheel(Wheel::new(195.0, 400.0, -2.0).with_ctrl()));
        session.frame();
    }
    assert_near(session.reader.font_size(), 18.0 * 1.02f64.powi(10), 1e-6);
}

#[test]
fn a_long_address_at_the_largest_size_is_broken_and_not_clipped() {
    let address = format!("https://example.org/{}", "We\u{301}m0".repeat(45));
    let large = options(|options| options.font_size = Some(60.0));
    let mut session =
        Session::of(Document::from_text(&address), large, viewport(320.0, 6000.0, 1.0));
    let lines = session.frame().lines;
    assert_eq!(lines.iter().map(|line| line.text.as_str()).collect::<String>(), address);
    assert!(lines.iter().all(|line| line.x >= 28.0 && line.x + line.width <= 292.01));
    assert!(lines.iter().all(|line| !line.text.starts_with('\u{301}')));
    assert!(session.picture().ink().all(|(x, ..)| (20..300).contains(&x)));
}

#[test]
fn morph_mode_is_never_resized() {
    let mut session = Session::mid_book(Mode::Morph);
    session.pinch((195.0, 400.0), 100.0, 200.0);
    session.send(Event::Wheel(Wheel::new(150.0, 400.0, -53.0).with_ctrl()));
    assert_eq!(session.press("+").font_size, 26.0);
}

#[test]
fn a_readout_and_a_mark_on_the_held_word_show_briefly() {
    let is_tinted = |&(_, _, [r, _, b, _]): &(usize, usize, [u8; 4])| b > r.saturating_add(15);
    let mut session = Session::mid_book(Mode::Type);
    let y = middle(session.frame().line_at(400.0));
    session.pinch((LINE_START, y), 100.0, 150.0);
    let during = session.picture();
    let marked: Vec<_> = during.ink().filter(is_tinted).collect();
    assert!(marked.len() > 200 && marked.iter().all(|&(_, at, _)| (at as f64 - y).abs() < 27.0));
    assert_eq!(during.pixels[803 * during.width + 195], [0xe5, 0xe5, 0xe5, 255]);
    session.settle();
    assert_eq!(session.picture().ink().filter(is_tinted).count(), 0);
}

#[test]
fn a_pinch_on_punctuation_marks_the_word_that_it_belongs_to() {
    for (text, x) in [("Something?!”", 300.0), ("“‘Something", 29.0)] {
        let mut session = Session::new(text, Default::default());
        let last = session.pinch((x, 40.0), 100.0, 120.0).pop().unwrap();
        let picture = session.picture();
        let marked = || {
            picture.ink().filter(|&(_, _, [r, _, b, _])| b > r.saturating_add(15)).map(|(x, ..)| x)
        };
        let width = marked().max().unwrap() - marked().min().unwrap();
        assert_near(width as f64, last.lines[0].width, 10.0);
    }
}
