//! Emoji from COLR fonts.

mod builder;

use pinchread::Document;

use crate::{heap::peak_bytes, session::*};
use builder::{Extend, *};

const SOURCE_IN: u8 = 5;
const DESTINATION_OUT: u8 = 8;
const PLUS: u8 = 12;

fn picture_with(font: Option<Vec<u8>>) -> Picture {
    let large = options(|options| options.font_size = Some(50.0));
    let document = Document::from_text(&EMOJI.to_string());
    let mut session = Session::of(document, large, viewport(390.0, 400.0, 2.0));
    if let Some(font) = font {
        session.reader.fonts_mut().add(font).unwrap();
    }
    session.settle();
    session.picture()
}

/// An emoji whose ink is as wide and as high as the font's square.
struct Square {
    picture: Picture,
    left: usize,
    bottom: usize,
}

impl Square {
    const UNITS_PER_PIXEL: usize = 10;

    #[track_caller]
    fn of(font: Vec<u8>) -> Self {
        let picture = picture_with(Some(font));
        let (xs, ys): (Vec<_>, Vec<_>) = picture.ink().map(|(x, y, _)| (x, y)).unzip();
        let [(left, _), (_, bottom)] = [xs, ys].map(|all| {
            let (least, most) = (*all.iter().min().unwrap(), *all.iter().max().unwrap());
            assert_near((most + 1 - least) as f64, 80.0, 2.0);
            (least, most)
        });
        Self { picture, left, bottom }
    }

    #[track_caller]
    fn filled(paint: Paint) -> Self {
        Self::of(version_1(inside(SQUARE, paint), &[], None))
    }

    fn paper(&self) -> [u8; 3] {
        let [r, g, b, _] = self.picture.pixels[0];
        [r, g, b]
    }

    /// `x` and `y` are in font units.
    #[track_caller]
    fn has(&self, (x, y): (usize, usize), expected: [u8; 3]) -> &Self {
        let column = self.left + x / Self::UNITS_PER_PIXEL;
        let row = self.bottom - y / Self::UNITS_PER_PIXEL;
        let actual = self.picture.pixels[row * self.picture.width + column];
        let is_near = actual.iter().zip(expected).all(|(a, b)| a.abs_diff(b) <= 12);
        assert!(is_near, "{actual:?} at {x}, {y} is not {expected:?}");
        self
    }
}

/// The colour `share` of the way from red to blue.
fn blend(share: f32) -> [u8; 3] {
    [(255.0 * (1.0 - share)) as u8, 0, (255.0 * share) as u8]
}

#[test]
fn a_half_transparent_layer_shows_what_is_under_it() {
    let square = Square::of(version_0(&[[LEFT_HALF, RED], [SQUARE, HALF_GREEN]]));
    let [r, g, b] = square.paper().map(|channel| channel / 2);
    square.has((200, 400), [127, 128, 0]).has((600, 400), [r, g + 128, b]);
}

#[test]
fn layers_take_their_colours_from_the_palette_and_the_foreground_is_grey() {
    let both = [inside(SQUARE, solid(FOREGROUND)), inside(LEFT_HALF, solid(BLUE))];
    for clip_box in [None, Some([0, 0, 800, 800]), Some([-32000, -32000, 32000, 32000])] {
        let square = Square::of(version_1(layers(0, 2), &both, clip_box));
        square.has((200, 400), [0, 0, 255]).has((600, 400), [128; 3]);
    }
}

#[test]
fn a_clip_box_is_the_edge_of_a_fill_that_has_none() {
    Square::of(version_1(solid(RED), &[], Some([0, 0, 800, 800]))).has((400, 400), [255, 0, 0]);
}

#[test]
fn a_linear_gradient_is_padded_repeated_or_reflected() {
    for (extend, beyond) in [(Extend::Pad, 1.0), (Extend::Repeat, 0.25), (Extend::Reflect, 0.75)] {
        let square = Square::filled(linear(0, 500, red_to_blue(extend, [0, ONE])));
        square.has((125, 400), blend(0.25)).has((625, 400), blend(beyond));
    }
}

#[test]
fn a_radial_gradient_runs_between_two_circles() {
    let colors = red_to_blue(Extend::Pad, [0, ONE]);
    let square = Square::filled(radial([[200, 400, 100], [400, 400, 600]], colors));
    square.has((200, 400), blend(0.0)).has((650, 400), blend(0.5)).has((300, 750), blend(0.5));
}

#[test]
fn a_radial_gradient_may_start_at_a_negative_radius() {
    for (extend, beyond) in [(Extend::Pad, 1.0), (Extend::Repeat, 0.25), (Extend::Reflect, 0.75)] {
        let colors = red_to_blue(extend, [-ONE, ONE]);
        let square = Square::filled(radial([[0, 400, 0], [0, 400, 400]], colors));
        square.has((200, 400), blend(0.75)).has((600, 400), blend(beyond));
    }
}

#[test]
fn a_sweep_turns_anticlockwise_between_its_angles() {
    let colors = || red_to_blue(Extend::Pad, [0, ONE]);
    let upper = Square::filled(sweep(-ONE, 0, colors()));
    upper.has((700, 700), blend(0.25)).has((100, 700), blend(0.75)).has((400, 100), blend(1.0));
    let lower = Square::filled(sweep(0, ONE, colors()));
    lower.has((400, 700), blend(0.0)).has((100, 100), blend(0.25)).has((700, 100), blend(0.75));
}

#[test]
fn transforms_nest_and_end_with_their_paint() {
    let top_right = translated(400, 400, scaled(ONE / 2, ONE / 2, inside(SQUARE, solid(RED))));
    let both = [top_right, inside(LEFT_HALF, solid(BLUE))];
    let square = Square::of(version_1(layers(0, 2), &both, None));
    square
        .has((600, 600), [255, 0, 0])
        .has((600, 200), square.paper())
        .has((200, 200), [0, 0, 255]);

    let moved = translated(400, 0, linear(0, 400, red_to_blue(Extend::Pad, [0, ONE])));
    Square::filled(moved).has((200, 400), blend(0.0)).has((600, 400), blend(0.5));
}

#[test]
fn clips_nest() {
    let band = translated(200, 0, inside(LEFT_HALF, inside(SQUARE, solid(RED))));
    let both = [inside(SQUARE, solid(BLUE)), inside(LEFT_HALF, band)];
    let square = Square::of(version_1(layers(0, 2), &both, None));
    square.has((100, 400), blend(1.0)).has((300, 400), blend(0.0)).has((500, 400), blend(1.0));
}

#[test]
fn a_composite_mixes_its_two_paints_and_nothing_under_them() {
    let left = |color| inside(LEFT_HALF, solid(color));
    for (paint, expected) in [
        (composite(left(RED), PLUS, left(BLUE)), [255, 0, 255]),
        (composite(solid(RED), SOURCE_IN, left(BLUE)), [255, 0, 0]),
        (composite(left(RED), DESTINATION_OUT, left(BLUE)), [128; 3]),
    ] {
        let both = [inside(SQUARE, solid(FOREGROUND)), paint];
        let square = Square::of(version_1(layers(0, 2), &both, None));
        square.has((200, 400), expected).has((600, 400), [128; 3]);
    }
}

#[test]
fn a_glyph_that_is_endless_or_vast_is_soon_passed_over() {
    let red = || inside(SQUARE, solid(RED));
    let nested = |depth, wrap: fn(Paint) -> Paint| (0..depth).fold(red(), |paint, _| wrap(paint));
    let doubling = (1..=50).flat_map(|level| [layers(2 * level, 2), layers(2 * level, 2)]);
    let doubling: Vec<Paint> = doubling.chain([red(), red()]).collect();
    let blended = composite(solid(RED), PLUS, solid(BLUE));
    let costly = [vec![layers(50, 255); 50], vec![blended; 255]].concat();
    let fonts = [
        ("itself", version_1(color_glyph(BASE), &[], None)),
        ("a cycle", version_1(layers(0, 2), &[red(), layers(0, 2)], None)),
        ("doubling layers", version_1(layers(0, 2), &doubling, None)),
        ("deep clips", version_1(nested(60, |paint| inside(SQUARE, paint)), &[], None)),
        ("a vast shape", version_1(nested(60, |paint| scaled(32767, 32767, paint)), &[], None)),
        ("a vast box", version_1(solid(RED), &[], Some([-32000, -32000, 32000, 32000]))),
        ("many blends", version_1(layers(0, 50), &costly, Some([0, 0, 3900, 3900]))),
    ];
    let without = picture_with(None);
    for (name, font) in fonts {
        let bytes = peak_bytes(|| assert!(picture_with(Some(font)) == without, "{name}"));
        assert!(bytes < 64 << 20, "{name}");
    }
}
