use pinchread::input::{Event, Wheel};
use pinchread::{
    Falloff, FisheyeAlign, FrameState, Gain, Mode, ReaderOptions, ResizeAnchor, Rewrap,
};

use crate::{extremes::assert_finite, prose, session::*};

fn mid_book(change: impl FnOnce(&mut ReaderOptions)) -> Session {
    let mut session = Session::new(&prose::book(200), options(change));
    session.reader.go_to(30_000);
    session
}

fn sizes(gain: Gain) -> Vec<f64> {
    mid_book(|options| options.gain = gain)
        .pinch((195.0, 400.0), 100.0, 200.0)
        .iter()
        .map(|frame| frame.font_size)
        .collect()
}

fn starts(state: &FrameState) -> Vec<usize> {
    state.lines.iter().map(|line| line.start).collect()
}

#[test]
fn each_gain_gives_its_own_sizes() {
    assert_near(sizes("power:0.5".parse().unwrap())[29], 18.0 * 2f64.sqrt(), 1e-6);
    let whole = sizes("pixels".parse().unwrap());
    assert!(whole.iter().all(|size| size.fract() == 0.0) && whole[29] == 36.0);
    let mut snapped = sizes("scale:1.5".parse().unwrap());
    snapped.dedup();
    assert_eq!(snapped, [18.0, 27.0, 40.5]);
    assert_near(sizes(Gain::custom(|start, spread| start + 10.0 * (spread - 1.0)))[29], 28.0, 1e-6);
    assert_eq!(sizes(Gain::custom(|_, _| f64::NAN))[29], 18.0);
    assert!(
        ["power:0", "power:x", "scale:1", "pixels:2", "custom"]
            .iter()
            .all(|name| name.parse::<Gain>().is_err())
    );
}

#[test]
fn keys_and_single_notches_get_past_a_coarse_gain() {
    let mut session = mid_book(|options| options.gain = "scale:1.5".parse().unwrap());
    assert_eq!(session.press("+").font_size, 27.0);
    for _ in 0..3 {
        session.send(Event::Wheel(Wheel::new(99.0, 99.0, -53.0).with_ctrl()));
        session.settle();
    }
    assert_eq!(session.reader.font_size(), 40.5);
}

#[test]
fn rewrapping_on_release_magnifies_until_then_and_ends_the_same() {
    let mut session = mid_book(|options| options.rewrap = Rewrap::Release);
    let before = session.frame();
    let during = session.pinch((195.0, 400.0), 100.0, 200.0).pop().unwrap();
    assert!(starts(&during).iter().all(|start| starts(&before).contains(start)));
    assert_near(during.lines[0].x, 195.0 - 2.0 * (195.0 - 28.0), 1e-6);
    let mut live = mid_book(|_| {});
    live.pinch((195.0, 400.0), 100.0, 200.0);
    assert_eq!(session.settle().lines, live.settle().lines);
}

#[test]
fn each_anchor_holds_its_own_place() {
    for (anchor, y) in
        [(ResizeAnchor::Top, 2.0), (ResizeAnchor::Center, 422.0), (ResizeAnchor::Fingers, 700.0)]
    {
        let mut session = mid_book(|options| options.anchor = anchor);
        session.scroll(-1.0);
        let before = session.frame().line_at(y).clone();
        let after = session.pinch((195.0, 700.0), 100.0, 200.0).pop().unwrap();
        let line = after.line_at(y);
        assert!(line.start < before.end && before.start < line.end, "{anchor:?}");
    }
    // Twice the size takes four times the height, so the same scroll is a quarter as far in.
    let after = mid_book(|options| options.anchor = ResizeAnchor::None)
        .pinch((195.0, 700.0), 100.0, 200.0)
        .pop()
        .unwrap();
    assert_near(after.offset as f64, 7500.0, 100.0);
}

#[test]
fn each_falloff_and_focus_height_shapes_the_fisheye() {
    let size_at = |falloff: Falloff, distance: f64| {
        let state = mid_book(|options| {
            (options.mode, options.falloff, options.focus_height) = (Mode::Morph, falloff, 0.25)
        })
        .frame();
        assert_finite(&state);
        assert_near(middle(state.line_of(30_000)), 211.0, 0.5);
        let line = state.line_at(211.0 + distance);
        ((middle(line) - 211.0) / 300.0, line.size)
    };
    let (distance, size) = size_at("linear".parse().unwrap(), 150.0);
    assert_near(size, 26.0 - 15.0 * distance, 1e-6);
    let (distance, size) = size_at("gaussian".parse().unwrap(), 100.0);
    assert_near(size, 11.0 + 15.0 * (-4.5 * distance * distance).exp(), 0.2);
    assert_eq!(size_at("band:0.5".parse().unwrap(), 120.0).1, 26.0);
    assert_eq!(size_at(Falloff::custom(|_| 0.5), 120.0).1, 18.5);
    assert_eq!(size_at(Falloff::custom(|_| f64::NAN), 120.0).1, 11.0);
}

#[test]
fn a_lens_grows_the_words_near_it_without_overlap_and_relaxes() {
    let mut session = mid_book(|options| options.mode = Mode::Lens);
    let (before, plain) = (session.frame(), session.picture());
    let y = middle(before.line_at(400.0));
    for (spread, most) in [(200.0, 36.0), (900.0, 45.0)] {
        let during = session.pinch((60.0, y), 100.0, spread).pop().unwrap();
        assert_near(during.line_at(y).size, most, 0.5);
        assert_eq!((during.font_size, during.line_at(y).start), (18.0, before.line_at(y).start));
        assert!(during.lines.windows(2).all(|pair| pair[0].y + pair[0].height <= pair[1].y + 1e-6));
        assert!(during.lines.iter().all(|line| line.height > line.size * 1.4));
        assert!(
            during.lines.iter().all(|line| (middle(line) - y).abs() < 380.0 || line.size == 18.0)
        );
        assert_eq!(session.settle().lines, before.lines);
        assert!(session.picture() == plain);
    }
    session.pinch((60.0, y), 200.0, 100.0);
    assert!(session.reader.lens_intensity() < -0.5);
}

#[test]
fn under_a_lens_each_word_keeps_a_gap_to_the_next() {
    let mut session =
        Session::new(&"HHH ".repeat(400), options(|options| options.mode = Mode::Lens));
    let line = session.frame().line_at(400.0).clone();
    for x in [40.0, 195.0, 330.0] {
        session.pinch((x, middle(&line)), 100.0, 200.0);
        let picture = session.picture();
        // The baseline is shared, so just above it every stem of every H shows.
        let row = &picture.pixels[(middle(&line) as usize + 11) * 390..][..390];
        let stems =
            row.chunk_by(|a, b| (a[0] > 90) == (b[0] > 90)).filter(|run| run[0][0] > 90).count();
        assert_eq!(stems, 2 * line.text.matches('H').count());
        session.settle();
    }
}

#[test]
fn a_lens_keeps_every_word_of_its_lines_on_the_screen() {
    for (size, x, y) in
        [(18.0, 5.0, 400.0), (18.0, 385.0, 8.0), (40.0, 60.0, 836.0), (60.0, 340.0, 400.0)]
    {
        let mut session = mid_book(|own| (own.mode, own.font_size) = (Mode::Lens, Some(size)));
        let before = session.frame().line_at(y).clone();
        let during = session.pinch((x, y), 100.0, 400.0).pop().unwrap();
        assert!(
            during.lines.iter().all(|line| line.x >= 0.0 && line.x + line.width <= 390.0),
            "{during:?}"
        );
        let held = during.line_of(before.start);
        assert!(held.size > before.size && held.y > before.y.min(0.0) - 1e-6, "{held:?}");
        assert!(held.y + held.height < (before.y + before.height).max(844.0) + 1e-6, "{held:?}");
    }
}

#[test]
fn a_fisheye_shrinks_its_lines_toward_their_start_or_the_middle() {
    let lines =
        |align| mid_book(|own| (own.mode, own.fisheye_align) = (Mode::Morph, align)).frame().lines;
    assert!(lines(FisheyeAlign::default()).iter().all(|line| line.x == 28.0));
    let centered = lines(FisheyeAlign::Center);
    centered.iter().for_each(|line| assert_near(line.x, 195.0 - 167.0 * line.size / 26.0, 1e-4));
    assert!(centered[0].x > 120.0);
}
