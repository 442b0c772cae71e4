use fastrand::Rng;
use pinchread::canvas::{Image, Item, Length, Pick, Pin, Shape, Text, TileOptions, Units};
use pinchread::input::{Event, Viewport};
use pinchread::kurbo::{Affine, BezPath, Point, Rect};

use crate::support::*;

/// Every pixel that is clearly on one side of an edge has that side's colour.
#[track_caller]
fn assert_red_where(board: &mut Board, depth_inside: impl Fn(Point) -> f64) {
    let picture = board.picture();
    assert!(picture.count(RED) > 100 && picture.count(BLACK) > 100);
    for (at, color) in picture.all().filter(|(at, _)| depth_inside(*at).abs() > 1.2) {
        assert_eq!(color, if depth_inside(at) > 0.0 { RED } else { BLACK }, "{at:?}");
    }
}

#[test]
fn paths_that_reach_far_off_screen_are_right_where_they_cross_it() {
    for far in [1e4, 1e9, 1e13] {
        let mut board = Board::new();
        let wedge = BezPath::from_svg(&format!("M-{far} -{far}L{far} {far}H-{far}z")).unwrap();
        let id = board.add(Item::path(wedge).with_fill(RED));
        let below_diagonal = |at: Point| (at.y - 150.0 - (at.x - 200.0)) / 2_f64.sqrt();
        assert_red_where(&mut board, below_diagonal);

        let line = BezPath::from_svg(&format!("M-{far} -{far}C-9 -9 9 9 {far} {far}")).unwrap();
        let line = Item::path(line).with_stroke(RED, Length::Screen(10.0));
        board.canvas.scene_mut().update(id, |item| *item = line).unwrap();
        assert_red_where(&mut board, |at| 5.0 - below_diagonal(at).abs());
    }
}

#[test]
fn edges_are_in_their_places_at_zooms_of_a_million_and_a_millionth() {
    for (zoom, radius) in [(1e6, 100.0), (1e-6, 1e8), (1e-6, 1e14)] {
        let rim = Point::new(0.6 * radius, 0.8 * radius);
        let items = [
            Item::ellipse(square(2.0 * radius)).with_fill(RED),
            Item::new(Shape::Rect { rect: square(2.0 * radius), radius }).with_fill(RED),
            Item::ellipse(square(1.8 * radius)).with_stroke(RED, Length::World(0.2 * radius)),
        ];
        for item in items.into_iter().take(if radius * zoom > 1e3 { 3 } else { 2 }) {
            let mut board = Board::new();
            board.add(item);
            board.look(rim.into(), zoom, 0.3);
            let view = board.canvas.camera().view();
            assert_red_where(&mut board, |at| {
                (radius - view.to_world(at).to_vec2().hypot()) * zoom
            });
        }
    }
}

#[test]
fn one_pixel_of_an_image_can_fill_the_screen() {
    let mut board = Board::new();
    let image = Image::from_rgba(&[255, 0, 0, 255], 1, 1).unwrap();
    board.add(Item::image(image, Rect::new(0.0, -50.0, 100.0, 50.0)));
    board.look((0.0, 0.0), 1e6, 0.0);
    assert_red_where(&mut board, |at| at.x - 200.0);
}

fn wild(random: &mut Rng) -> f64 {
    let size = match random.u8(..8) {
        0 => 0.0,
        1 => 1e15,
        2 => 1e-300,
        3 | 4 => 10_f64.powf(random.f64() * 30.0 - 15.0),
        _ => random.f64() * 100.0,
    };
    if random.bool() { size } else { -size }
}

fn wild_item(random: &mut Rng) -> Item {
    let mut point = || Point::new(wild(random), wild(random));
    let rect = Rect::from_points(point(), point());
    let mut path = BezPath::new();
    path.move_to(point());
    path.curve_to(point(), point(), point());
    path.quad_to(point(), point());
    let pins =
        [Pin::Point(point()), Pin::Bounds(point()), Pin::Viewport(point()), Pin::Tangent(0.4)];
    let shapes = [
        Shape::Rect { rect, radius: wild(random).abs() },
        Shape::Ellipse(rect),
        Shape::Path(path),
        Shape::Image { image: Image::from_rgba(&[200; 24], 3, 2).unwrap(), rect },
        Shape::Text(Text::new("Wide\n\nשלום", wild(random).abs())),
    ];
    let widths = [Length::World(wild(random).abs()), Length::Screen(wild(random).abs())];
    let mut item = Item::new(random.choice(shapes).unwrap()).with_fill(RED);
    item = item.with_stroke(BLUE, random.choice(widths).unwrap());
    if random.bool() {
        item.transform = Affine::new(std::array::from_fn(|_| wild(random)));
    }
    if random.bool() {
        (item.pin, item.units) =
            (random.choice(pins).unwrap(), random.choice([Units::World, Units::Screen]).unwrap());
    }
    item
}

#[test]
fn any_finite_scene_is_painted_whole_from_anywhere() {
    for seed in 0..150 {
        let mut random = Rng::with_seed(seed);
        let mut board = Board::with(|_, options| {
            (options.grid, options.rulers, options.debug) = (seed % 3 == 0, true, seed % 5 == 0);
            (options.edge_fade, options.tiles) = (20.0, (seed % 2 == 0).then(TileOptions::default));
        });
        let side = random.choice([0.0, 1.0, 90.0, 90.0, 90.0]).unwrap();
        board.send(Event::Resize(Viewport::new(side, 70.0, 1.25).unwrap()));
        let mut ids = vec![board.add(Item::group())];
        for _ in 0..24 {
            let parent = if random.bool() { ids[0] } else { ids[ids.len() - 1] };
            ids.push(board.add_to(parent, wild_item(&mut random)));
        }
        for _ in 0..3 {
            let zoom = random.choice([1e-9, 1e-6, 1.0, 1e6, 1e9]).unwrap();
            let rotation = random.choice([0.0, 1e-14, 0.7]).unwrap();
            board.look((wild(&mut random), wild(&mut random)), zoom, rotation);
            assert!(board.frame(&mut Nothing).all().all(|(_, color)| color.a == 255), "{seed}");
            let found = board.canvas.items_in(square(wild(&mut random)), &Pick::default());
            assert!(found.iter().all(|id| ids.contains(id)));
            assert!(board.canvas.bounds(None).is_none_or(|bounds| bounds.is_finite()), "{seed}");
        }
    }
}
