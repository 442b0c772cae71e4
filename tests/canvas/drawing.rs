use std::f64::consts::{FRAC_PI_2, PI};

use pinchread::Color;
use pinchread::canvas::{Drawing, Image, Item, Length, Painter, Pin, Shape, Text, Units};
use pinchread::input::{Event, Viewport};
use pinchread::kurbo::{Affine, BezPath, Point, Rect};

use crate::support::*;

fn is_red(color: Color) -> bool {
    color.r > 127
}

#[test]
fn shapes_cover_their_areas_at_any_angle_and_pixel_ratio() {
    let triangle = BezPath::from_svg("M0 0H60V40z").unwrap();
    let shapes = [
        (Item::rect(square(40.5)).with_fill(RED), 40.5 * 40.5),
        (Item::ellipse(Rect::new(0.0, 0.0, 60.0, 30.0)).with_fill(RED), PI * 30.0 * 15.0),
        (Item::path(triangle).with_fill(RED), 1200.0),
        (Item::rect(square(40.0)).with_stroke(RED, Length::World(4.0)), 44.0 * 44.0 - 36.0 * 36.0),
        (Item::ellipse(square(2.0)).with_stroke(RED, Length::World(30.0)), PI * 16.0 * 16.0),
    ];
    for (item, area) in shapes {
        for (rotation, ratio) in [(0.0, 1.0), (0.7, 1.0), (2.0, 2.625)] {
            let mut board = Board::new();
            board.send(Event::Resize(Viewport::new(400.0, 300.0, ratio).unwrap()));
            board.add(item.clone());
            board.look((0.0, 0.0), 1.5, rotation);
            let share = board.picture().redness() / (area * (1.5 * ratio).powi(2));
            assert!((share - 1.0).abs() < 0.02, "{item:?} at {rotation}: {share}");
        }
    }
}

#[test]
fn nested_transforms_multiply_and_later_items_lie_on_top() {
    let mut board = Board::new();
    let outer = board.add(Item::group().with_transform(Affine::rotate(FRAC_PI_2)).at((50.0, 0.0)));
    let inner = board.add_to(outer, Item::group().with_transform(Affine::scale(2.0)));
    board.add_to(inner, Item::rect(Rect::new(10.0, 0.0, 30.0, 5.0)).with_fill(RED));
    assert_eq!(board.picture().bounds(is_red), Some(Rect::new(240.0, 170.0, 250.0, 210.0)));

    board.add(Item::rect(square(500.0)).with_fill(BLUE));
    assert_eq!(board.picture().count(RED), 0);
    board.canvas.scene_mut().raise(outer).unwrap();
    assert_eq!(board.picture().count(RED), 400);
    board.canvas.scene_mut().update(inner, |item| item.visible = false).unwrap();
    assert_eq!(board.picture().count(RED), 0);
}

#[test]
fn screen_sizes_and_widths_ignore_the_zoom_while_their_pins_follow_it() {
    for zoom in [0.01, 1.0, 7.0] {
        let mut board = Board::new();
        let side = 100.0 / zoom;
        let frame = board.add(Item::rect(square(side)).with_stroke(BLUE, Length::Screen(2.0)));
        let marker = Item::rect(square(10.0)).with_fill(RED).at((20.0, 0.0));
        board.add_to(frame, marker.with_pin(Pin::Bounds(Point::new(1.0, 0.0)), Units::Screen));
        board.look((0.0, 0.0), zoom, FRAC_PI_2);
        let picture = board.picture();
        assert_eq!(picture.bounds(is_red), Some(Rect::new(265.0, 195.0, 275.0, 205.0)));
        assert_eq!(picture.count(BLUE), 102 * 102 - 98 * 98);
    }
}

#[test]
fn a_marker_shows_while_its_pin_is_off_screen_and_a_viewport_pin_never_moves() {
    let mut board = Board::new();
    for index in 0..40 {
        board.add(Item::rect(square(1.0)).with_fill(BLUE).at((f64::from(index) * 1e4, 1e6)));
    }
    let marker = Item::rect(Rect::new(0.0, 0.0, 310.0, 10.0)).with_fill(RED);
    board.add(marker.with_pin(Pin::Point(Point::new(-5.0, 0.0)), Units::Screen));
    let corner = Item::rect(Rect::new(-8.0, -8.0, 0.0, 0.0)).with_fill(WHITE);
    board.add(corner.with_pin(Pin::Viewport(Point::new(1.0, 1.0)), Units::Screen));
    board.look((0.0, 0.0), 100.0, 0.0);
    assert_eq!(board.picture().count(RED), 100);
    board.look((9e9, 0.0), 3.0, 1.0);
    let corner = board.picture().bounds(|color| color == WHITE);
    assert_eq!(corner, Some(Rect::new(392.0, 292.0, 400.0, 300.0)));
}

#[test]
fn a_pin_along_a_path_follows_it_and_can_turn_with_it() {
    let mut board = Board::new();
    let path = board.add(Item::path(BezPath::from_svg("M0 0H20V80").unwrap()));
    let arrow = Item::rect(Rect::new(0.0, -1.0, 10.0, 1.0)).with_fill(RED);
    board.add_to(path, arrow.with_pin(Pin::Tangent(0.5), Units::Screen));
    assert_near(
        board.picture().bounds(is_red).unwrap(),
        Rect::new(219.0, 180.0, 221.0, 190.0),
        0.0,
    );
    let level = Item::path(BezPath::from_svg("M0 0H-100").unwrap()).shape;
    board.canvas.scene_mut().update(path, |item| item.shape = level).unwrap();
    assert_near(
        board.picture().bounds(is_red).unwrap(),
        Rect::new(140.0, 149.0, 150.0, 151.0),
        0.0,
    );
}

#[test]
fn a_stretched_group_stretches_its_strokes() {
    let mut board = Board::new();
    let group = board.add(Item::group().with_transform(Affine::scale_non_uniform(5.0, 1.0)));
    board.add_to(group, Item::rect(square(20.0)).with_stroke(RED, Length::World(4.0)));
    assert_eq!(board.picture().count(RED), 5 * (24 * 24 - 16 * 16));
}

#[test]
fn text_is_sharp_at_every_zoom_and_angle() {
    let mut board = Board::new();
    board.add(Item::text(Text::new("I", 1.0).with_align((0.5, 0.5)), RED));
    let mut inked = Vec::new();
    for (zoom, rotation) in [(120.0, 0.0), (120.0, 0.6), (300.0, 0.0), (300.0, 2.0)] {
        board.look((0.0, 0.0), zoom, rotation);
        inked.push(board.picture().redness() / (zoom * zoom));
    }
    assert!(inked.iter().all(|area| (area / inked[0] - 1.0).abs() < 0.05), "{inked:?}");

    // However close, the stem's edge goes from nothing to full ink within two pixels.
    let (mut outside, mut inside) = (-0.2, 0.0);
    for zoom in [1e2, 1e3, 1e4, 1e5, 1e6] {
        for _ in 0..6 {
            let middle = f64::midpoint(outside, inside);
            board.look((middle, 0.0), zoom, 0.4);
            *(if is_red(board.picture().at(200, 150)) { &mut inside } else { &mut outside }) =
                middle;
        }
        (outside, inside) = (outside - 2.0 / zoom, inside + 2.0 / zoom);
        let picture = board.picture();
        let soft = (0..400).filter(|&x| (1..255).contains(&picture.at(x, 150).r)).count();
        assert!(soft <= 4 && picture.count(RED) > 100 && picture.count(BLACK) > 100, "{zoom}");
    }
}

#[test]
fn images_and_text_stay_the_right_way_up_in_a_y_up_world() {
    let image = Image::from_rgba(&[[255, 0, 0, 255], [0, 0, 255, 128]].concat(), 1, 2).unwrap();
    let pictures = [false, true].map(|y_up| {
        let mut board = Board::with(|camera, _| camera.y_up = y_up);
        board.add(Item::image(image.clone(), square(100.0)));
        board.add(Item::text(Text::new("Lp", 30.0).with_align((0.0, 0.5)), WHITE).at((80.0, 0.0)));
        board.picture()
    });
    assert_eq!(pictures[0].at(200, 105), RED);
    assert!(matches!(pictures[0].at(200, 195), Color { r: 0, b: 127..=129, a: 255, .. }));
    assert!(pictures[0].count(WHITE) > 50 && pictures[0] == pictures[1]);
}

#[test]
fn a_shrunken_image_is_the_mean_of_its_pixels() {
    let checks =
        (0..256 * 256).flat_map(|at| [if (at + at / 256) % 2 == 0 { 255 } else { 0 }, 0, 0, 255]);
    let mut board = Board::new();
    board.add(Item::image(
        Image::from_rgba(&Vec::from_iter(checks), 256, 256).unwrap(),
        square(37.0),
    ));
    board.look((0.0, 0.0), 1.0, 0.3);
    let picture = board.picture();
    assert!((190..210).all(|x| (126..=129).contains(&picture.at(x, 150).r)));
}

#[test]
fn callbacks_draw_under_and_over_the_scene_in_both_coordinate_systems() {
    struct Layers;
    impl Drawing for Layers {
        fn under(&mut self, painter: &mut Painter) {
            painter.draw(&Item::rect(square(30.0)).with_fill(BLUE)).unwrap();
            assert!(painter.draw(&Item::rect(square(f64::NAN))).is_err());
        }

        fn over(&mut self, painter: &mut Painter) {
            let at = painter.view().to_screen(Point::ZERO);
            painter.draw_on_screen(&Item::rect(square(10.0)).with_fill(WHITE).at(at)).unwrap();
        }
    }
    let mut board = Board::new();
    board.add(Item::rect(square(20.0)).with_fill(RED));
    board.look((10.0, 0.0), 2.0, 0.0);
    let picture = board.frame(&mut Layers);
    assert_eq!([WHITE, RED, BLUE].map(|color| picture.count(color)), [100, 1500, 2000]);
}

#[test]
fn small_shapes_look_the_same_at_rest_as_in_a_zoom_whatever_was_drawn_before() {
    let (mut random, mut board) = (fastrand::Rng::with_seed(1), Board::new());
    // So few values that many shapes differ in only one.
    for _ in 0..300 {
        let mut one_of = |values: [f64; 2]| values[random.usize(..2)];
        let rect = Rect::new(0.0, 0.0, one_of([9.0, 30.0]), one_of([9.0, 20.0]));
        let zigzag = format!("M0 0L{} 20L30 0L30 20", one_of([5.0, 25.0]));
        let shapes = [
            Shape::Ellipse(rect),
            Shape::Rect { rect, radius: one_of([0.0, 4.0]) },
            Shape::Path(BezPath::from_svg(&zigzag).unwrap()),
        ];
        let transform =
            Affine::rotate(one_of([0.0, 0.7])).pre_scale_non_uniform(one_of([1.0, -2.0]), 1.0);
        let width = one_of([1.5, 6.0]);
        let item = Item::new(random.choice(shapes).unwrap()).with_transform(transform);
        let item = match random.u8(..3) {
            0 => item.with_fill(RED),
            1 => item.with_stroke(RED, Length::Screen(width)),
            _ => item.with_stroke(RED, Length::World(width)),
        };
        board.canvas.scene_mut().clear();
        board.look((0.0, 0.0), 2.0, 0.0);
        board.frame(&mut Nothing);
        board.add(item.clone().at((150.0 + random.f64() * 50.0, random.f64() * 20.0)));
        board.look((0.0, 0.0), 1.0, 0.0);
        let (in_zoom, at_rest) = (board.frame(&mut Nothing), board.picture());
        let near = |picture: &Picture, at: u32| picture.at(270 + at % 130, 90 + at / 130).r;
        let apart = (0..130 * 140).map(|at| near(&in_zoom, at).abs_diff(near(&at_rest, at))).max();
        assert!(apart < Some(130), "{apart:?} {item:?}");
    }
}
