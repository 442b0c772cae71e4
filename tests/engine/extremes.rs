//! Nothing panics or hangs, and the state stays finite.

use pinchread::input::{Event, Key, Pinch, Pointer, Viewport, Wheel};
use pinchread::{Document, Error, FrameState, Mode, Reader, ReaderOptions};

use crate::{prose, session::*};

#[track_caller]
pub fn assert_finite(state: &FrameState) {
    let of_lines = state
        .lines
        .iter()
        .flat_map(|line| [line.x, line.y, line.width, line.height, line.size, line.opacity]);
    let of_camera = state.camera.iter().flat_map(|pose| [pose.x, pose.y, pose.zoom, pose.rotation]);
    assert!(
        of_lines
            .chain(of_camera)
            .chain([state.t, state.font_size, state.progress])
            .all(f64::is_finite),
        "{state:?}"
    );
    assert!((0.0..=1.0).contains(&state.progress));
}

fn use_everything(session: &mut Session) {
    session.pinch((10.0, 10.0), 100.0, 300.0);
    session.drag(300.0, 0.0, 5);
    session.lift();
    for key in ["End", "PageUp", "-", "Home"] {
        assert_finite(&session.press(key));
        session.picture();
    }
}

#[test]
fn empty_texts_and_cramped_viewports_are_harmless() {
    for text in ["", "   \n\t\n ", "\u{200b}", "a", &prose::book(3)] {
        for (width, height, padding) in
            [(0.0, 0.0, 28.0), (1.0, 300.0, 28.0), (300.0, 1.0, 0.0), (200.0, 200.0, 5000.0)]
        {
            for mode in [Mode::Type, Mode::PinchMorph] {
                let options = options(|options| (options.mode, options.padding) = (mode, padding));
                use_everything(&mut Session::of(
                    Document::from_text(text),
                    options,
                    viewport(width, height, 1.0),
                ));
            }
        }
    }
}

#[test]
fn wild_numbers_leave_the_state_finite() {
    for mode in [Mode::Type, Mode::PinchMorph] {
        for wild in
            [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, f64::MAX, -f64::MAX, 1e-320, 0.0, 9e8]
        {
            let mut session = Session::mid_book(mode);
            let before = session.frame().lines;
            for event in [
                Event::Wheel(Wheel::new(9.0, 9.0, wild)),
                Event::Wheel(Wheel::new(wild, wild, wild).with_ctrl()),
                Event::Pinch(Pinch::new(9.0, 9.0, wild)),
                Event::Down(Pointer::touch(1, wild, wild)),
                Event::Down(Pointer::touch(2, 9.0, 9.0)),
                Event::Move(Pointer::touch(2, -wild, -wild)),
                Event::Blur,
            ] {
                session.send(event);
                assert_finite(&session.wait(200.0));
            }
            session.reader.advance(wild);
            session.reader.handle(&Event::Key(Key::new("Shift")), wild);
            assert_finite(&session.reader.state());
            assert!(wild.is_finite() || session.reader.state().lines == before);
        }
    }
}

#[test]
fn five_megabytes_with_no_newline_or_no_space_open_and_pinch() {
    for unit in ["some words ", "x", "漢", "🇯🇵", "a\u{301}", "\u{301}"] {
        let mut session =
            Session::new(&unit.repeat(5_000_000 / unit.len()), ReaderOptions::default());
        session.reader.go_to(2_500_000);
        let last = session.pinch((195.0, 400.0), 100.0, 200.0).pop().unwrap();
        assert_near(last.font_size, 36.0, 1e-6);
        assert!(last.lines.iter().all(|line| line.start.abs_diff(2_500_000) < 200_000), "{unit}");
        session.picture();
    }
}

#[test]
fn a_change_of_pixel_ratio_keeps_the_place_and_fills_the_buffer_exactly() {
    let mut session = Session::mid_book(Mode::Type);
    let before = session.scroll(17.0).lines;
    for (scale, pixels) in [(1.25, (488, 1055)), (2.625, (1024, 2216))] {
        session.send(Event::Resize(viewport(390.0, 844.0, scale)));
        assert_eq!(session.reader.viewport().pixel_size(), pixels);
        assert_eq!(session.frame().lines, before);
        let picture = session.picture();
        assert!(picture.pixels.iter().all(|pixel| pixel[3] == 255));
        let left = picture.ink().map(|(x, ..)| x).min().unwrap();
        assert_near(left as f64 / scale, 28.0, 1.5);
    }
}

#[test]
fn a_wide_viewport_centres_the_column_at_the_measure() {
    for (measure, left) in [(36.0, 476.0), (20.0, 620.0), (0.0, 28.0)] {
        let options = options(|options| options.measure = measure);
        let lines = Session::of(
            Document::from_text(&prose::book(9)),
            options,
            viewport(1600.0, 900.0, 1.0),
        )
        .frame()
        .lines;
        assert!(
            lines.iter().all(|line| line.x == left && line.x + line.width <= 1600.0 - left + 0.01)
        );
    }
}

#[test]
fn bad_options_are_refused_by_name() {
    for (name, bad) in [
        ("font_size", options(|options| options.font_size = Some(0.0))),
        ("line_height", options(|options| options.line_height = f64::NAN)),
        ("friction", options(|options| options.friction = 1.0)),
        ("min_font_size", options(|options| options.min_font_size = 61.0)),
    ] {
        let error = Reader::new(Document::default(), bad, Viewport::default()).unwrap_err();
        assert!(
            matches!(error, Error::InvalidValue { name: named, .. } if named == name),
            "{error}"
        );
    }
    assert!(Viewport::new(8193.0, 10.0, 2.0).is_err() && Viewport::new(8192.0, 10.0, 2.0).is_ok());
}
