//! Type that follows its size.

use pinchread::{Document, LineState, ReaderOptions};

use crate::session::*;

fn session(family: &str, text: &str, size: f64, change: fn(&mut ReaderOptions)) -> Session {
    let mut options = options(|options| (options.tuning, options.font_size) = (true, Some(size)));
    change(&mut options);
    let mut session = Session::of(Document::from_text(text), options, viewport(390.0, 400.0, 1.0));
    session.reader.fonts_mut().set_family(family).unwrap();
    session
}

/// The width and the height in em, and the margin in pixels.
fn proportions(family: &str, size: f64, change: fn(&mut ReaderOptions)) -> [f64; 3] {
    let LineState { width, height, x, .. } =
        session(family, "one ten", size, change).frame().lines[0];
    [width / size, height / size, x]
}

#[test]
fn spacing_leading_and_margins_shrink_continuously_as_the_size_grows() {
    for family in ["sans", "serif"] {
        let sizes = (0..=100).map(|step| 8.0 * 7.5f64.powf(f64::from(step) / 100.0));
        let all: Vec<[f64; 3]> = sizes.map(|size| proportions(family, size, |_| {})).collect();
        for (index, most_step) in [0.015, 0.005, 0.8].into_iter().enumerate() {
            let mut steps = all.windows(2).map(|pair| pair[0][index] - pair[1][index]);
            assert!(steps.all(|step| (-1e-5..most_step).contains(&step)), "{family} {index}");
            assert!(all[100][index] < 0.96 * all[0][index], "{family} {index}");
        }
        let untuned = proportions(family, 18.0, |options| options.tuning = false);
        assert_eq!(proportions(family, 18.0, |_| {}), untuned);
    }
}

#[test]
fn it_is_off_by_default_and_leaves_stated_options_alone() {
    let usual = proportions("sans", 18.0, |_| {});
    let large = proportions("sans", 50.0, |own| own.tuning = ReaderOptions::default().tuning);
    usual.into_iter().zip(large).for_each(|(usual, large)| assert_near(large, usual, 1e-6));
    let [_, height, x] =
        proportions("sans", 50.0, |own| (own.line_height, own.padding) = (2.0, 30.0));
    assert_eq!((height, x), (2.0, 30.0));
}

#[test]
fn large_type_takes_the_display_shapes_of_the_optical_axis() {
    // Inter's have a lower x-height.
    let height = |change| {
        let picture = session("sans", "z", 200.0, change).picture();
        let rows = || picture.ink().map(|(_, y, _)| y as f64);
        rows().fold(0.0, f64::max) - rows().fold(f64::MAX, f64::min) + 1.0
    };
    assert_near(height(|options| options.tuning = false), 109.2, 1.0);
    assert_near(height(|_| {}), 103.2, 1.0);
}

#[test]
fn letters_that_join_are_never_set_apart() {
    let width = |size: f64| session("sans", "سلام", size, |_| {}).frame().lines[0].width / size;
    assert_near(width(8.0), width(18.0), 1e-6);
}
