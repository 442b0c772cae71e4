use pinchread::{LineState, Mode};

use crate::{prose, session::*};

#[test]
fn size_falls_off_as_a_cubic_and_lines_wrap_at_the_centre_size() {
    let lines = Session::mid_book(Mode::Morph).scroll(13.0).lines;
    for line in &lines {
        let falloff = 1.0 - (1.0 - ((middle(line) - 422.0).abs() / 300.0).min(1.0)).powi(3);
        assert_near(line.size, 26.0 - 15.0 * falloff, 1e-6);
        assert_near(line.opacity, 1.0 - (1.0 - lines[0].opacity) * falloff, 1e-6);
    }
    let mut flat =
        Session::new(&prose::book(200), options(|options| options.font_size = Some(26.0)));
    flat.reader.go_to(lines[5].start);
    let flat_lines = flat.frame().lines;
    assert!(
        flat_lines
            .iter()
            .all(|flat| lines.iter().any(|line| (line.start, line.end) == (flat.start, flat.end)))
    );
}

#[test]
fn the_first_and_last_lines_reach_the_centre_at_full_size() {
    let mut session = Session::book(Mode::Morph);
    let first = session.frame().lines[0].clone();
    let last = session.press("End").lines.pop().unwrap();
    assert_eq!((first.start, last.end), (0, session.text().len()));
    for line in [first, last] {
        assert_near(middle(&line), 422.0, 1e-6);
        assert_near(line.size, 26.0, 1e-6);
    }
}

#[test]
fn spacing_follows_size_unless_it_is_even() {
    let lines = |even_spacing| {
        let mut session = Session::mid_book(Mode::Morph);
        let mut options = session.reader.options().clone();
        options.even_spacing = even_spacing;
        session.reader.set_options(options).unwrap();
        session.frame().lines
    };
    let (by_size, even) = (lines(false), lines(true));
    assert!(by_size.iter().all(|line| (1.45..1.65).contains(&(line.height / line.size))));
    assert!(even.iter().all(|line| (line.height - 26.0 * 1.57).abs() < 1e-6));
    assert!(by_size.len() * 2 > even.len() * 3);
}

fn luminance(grey: u8) -> f64 {
    let value = f64::from(grey) / 255.0;
    if value <= 0.04045 { value / 12.92 } else { ((value + 0.055) / 1.055).powf(2.4) }
}

#[test]
fn edge_lines_keep_three_to_one_contrast_unless_told_otherwise() {
    let contrast = |background: &str, edge_opacity| {
        let options = options(|options| {
            (options.mode, options.edge_opacity) = (Mode::Morph, edge_opacity);
            options.background = background.parse().unwrap();
        });
        let mut session = Session::of(
            pinchread::Document::from_text(&prose::book(20)),
            options,
            viewport(390.0, 844.0, 3.0),
        );
        let picture = session.picture();
        let paper = luminance(picture.pixels[0][0]) + 0.05;
        let ratios = picture
            .ink()
            .filter(|&(_, y, _)| y > 2300)
            .map(|(.., color)| (luminance(color[0]) + 0.05) / paper);
        ratios.map(|ratio| ratio.max(ratio.recip())).fold(1.0, f64::max)
    };
    for background in ["#0a0a0a", "white"] {
        assert!((3.0..5.0).contains(&contrast(background, None)));
        assert!(contrast(background, Some(0.1)) < 1.5 && contrast(background, Some(1.0)) > 12.0);
    }
}

#[test]
fn slow_scrolling_is_smooth_and_lines_never_overlap() {
    let mut session = Session::mid_book(Mode::Morph);
    let mut before = session.frame();
    for _ in 0..400 {
        let after = session.scroll(0.25);
        assert!(after.lines.windows(2).all(|pair| pair[0].y + pair[0].height <= pair[1].y + 1e-6));
        for line in &after.lines[..after.lines.len() - 1] {
            let was = before.line_of(line.start);
            assert!((0.0..=0.26).contains(&(middle(was) - middle(line))), "{was:?} {line:?}");
            assert_near(line.size, was.size, 0.05);
        }
        before = after;
    }
}

#[test]
fn a_pinch_scales_centre_and_edge_together() {
    let mut session = Session::mid_book(Mode::PinchMorph);
    let after = session.pinch((195.0, 422.0), 100.0, 150.0).pop().unwrap();
    let LineState { size: edge, .. } = after.lines[0];
    assert_near(after.font_size, 39.0, 1e-6);
    assert_near(edge, 16.5, 1e-6);
}

#[test]
fn changing_mode_keeps_the_reading_position() {
    let mut session = Session::mid_book(Mode::Type);
    let offset = session.scroll(100.0).offset;
    for mode in [Mode::Morph, Mode::PinchMorph, Mode::Type] {
        session.reader.set_options(options(|options| options.mode = mode)).unwrap();
        let state = session.frame();
        assert_eq!(state.offset, offset);
        assert_eq!(
            state.line_of(offset),
            state.line_at(if mode == Mode::Type { 30.0 } else { 422.0 })
        );
    }
}
