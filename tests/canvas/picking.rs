//! Picking, against a search through every item with geometry of its own.

use fastrand::Rng;
use pinchread::camera::View;
use pinchread::canvas::{Item, ItemId, Kind, Length, Pick, Pin, Scene, Shape, Text, Units};
use pinchread::kurbo::{self, Affine, BezPath, ParamCurveNearest, Point, Rect, Shape as _};

use crate::support::*;

/// Within this many pixels of an edge, either answer is right.
const DOUBT_PX: f64 = 0.3;

fn between(random: &mut Rng, from: f64, to: f64) -> f64 {
    from + random.f64() * (to - from)
}

fn point(random: &mut Rng, reach: f64) -> Point {
    Point::new(between(random, -reach, reach), between(random, -reach, reach))
}

fn random_item(random: &mut Rng, reach: f64) -> Item {
    let rect = Rect::from_points(point(random, 30.0), point(random, 30.0));
    let mut curve = BezPath::new();
    curve.move_to(point(random, 30.0));
    curve.curve_to(point(random, 40.0), point(random, 40.0), point(random, 30.0));
    curve.line_to(point(random, 30.0));
    let item = match random.u8(..7) {
        0 => Item::group(),
        1 | 2 => Item::rect(rect).with_fill(RED),
        3 => Item::ellipse(rect).with_fill(RED),
        4 => Item::path(curve).with_fill(RED),
        5 => Item::path(curve).with_stroke(RED, Length::Screen(between(random, 2.0, 20.0))),
        _ => Item::ellipse(rect).with_stroke(RED, Length::World(between(random, 6.0, 12.0))),
    };
    let turn = Affine::rotate(between(random, 0.0, 6.3)).then_scale(between(random, 0.7, 1.4));
    let units = if random.u8(..6) == 0 { Units::Screen } else { Units::World };
    let mut item = item.with_transform(turn).at(point(random, 20.0));
    (item.visible, item.pickable) = (random.u8(..20) > 0, random.u8(..20) > 0);
    item.with_pin(Pin::Point(point(random, reach)), units)
}

/// An item's outline on screen, and half the width of its stroke if it has no fill.
struct Flat {
    id: ItemId,
    outline: BezPath,
    half_width: Option<f64>,
}

impl Flat {
    /// How far outside it a point is.
    fn distance(&self, at: Point) -> f64 {
        let away = |segment: kurbo::PathSeg| segment.nearest(at, 1e-4).distance_sq.sqrt();
        let edge = self.outline.segments().map(away).fold(f64::INFINITY, f64::min);
        match self.half_width {
            Some(half) => edge - half,
            None if self.outline.contains(at) => -edge,
            None => edge,
        }
    }
}

fn flatten(scene: &Scene, parent: Option<ItemId>, to_screen: Affine, out: &mut Vec<Flat>) {
    for id in scene.children(parent) {
        let item = scene.get(id).unwrap();
        let (Pin::Point(pin), true) = (item.pin, item.visible && item.pickable) else { continue };
        let at_pin = match item.units {
            Units::Screen => Affine::translate((to_screen * pin).to_vec2()),
            _ => to_screen * Affine::translate(pin.to_vec2()),
        };
        let own = at_pin * item.transform;
        let mut outline = own
            * match &item.shape {
                Shape::Rect { rect, .. } => rect.to_path(1e-3),
                Shape::Ellipse(rect) => rect.to_ellipse().to_path(1e-3),
                Shape::Path(path) => path.clone(),
                _ => BezPath::new(),
            };
        let half_width = item.stroke.map(|stroke| match stroke.width {
            Length::World(width) => width * own.determinant().sqrt() / 2.0,
            Length::Screen(width) => width / 2.0,
            _ => unreachable!(),
        });
        if !outline.is_empty() {
            if half_width.is_none() {
                outline.close_path();
            }
            out.push(Flat { id, outline, half_width });
        }
        flatten(scene, Some(id), own, out);
    }
}

fn flattened(scene: &Scene, view: View) -> Vec<Flat> {
    let mut all = Vec::new();
    flatten(scene, None, view.matrix(), &mut all);
    all
}

/// Adds, moves, raises and removes at random.
fn stir(board: &mut Board, ids: &mut Vec<ItemId>, random: &mut Rng, steps: usize) {
    let scene = board.canvas.scene_mut();
    for _ in 0..steps {
        ids.retain(|id| scene.get(*id).is_some());
        match (random.u8(..20), random.choice(ids.iter().copied())) {
            (0, Some(id)) => _ = scene.remove(id),
            (1, Some(id)) => scene.raise(id).unwrap(),
            (2..=5, Some(id)) => {
                scene.update(id, |item| *item = random_item(random, 150.0)).unwrap()
            }
            (6..=11, Some(id)) => ids.push(scene.add_to(id, random_item(random, 40.0)).unwrap()),
            _ => ids.push(scene.add(random_item(random, 250.0)).unwrap()),
        }
    }
    board.look(point(random, 100.0).into(), between(random, 0.6, 3.0), between(random, -3.0, 3.0));
}

#[test]
fn points_pick_what_a_search_through_every_item_finds() {
    let mut hits = 0;
    for seed in 0..6 {
        let (mut random, mut board, mut ids) = (Rng::with_seed(seed), Board::new(), Vec::new());
        for steps in [300, 10, 30, 150] {
            stir(&mut board, &mut ids, &mut random, steps);
            let all = flattened(board.canvas.scene(), board.canvas.camera().view());
            for _ in 0..120 {
                let at = point(&mut random, 200.0) + (200.0, 150.0);
                let near = all
                    .iter()
                    .filter(|flat| flat.outline.control_box().inflate(99.0, 99.0).contains(at));
                let distances: Vec<_> = near.map(|flat| (flat.id, flat.distance(at))).collect();
                if distances.iter().any(|(_, distance)| distance.abs() < DOUBT_PX) {
                    continue;
                }
                let under: Vec<ItemId> =
                    distances.iter().filter(|own| own.1 < 0.0).map(|own| own.0).collect();
                let mut pick = Pick::default();
                assert_eq!(
                    board.canvas.items_in(Rect::from_points(at, at), &pick),
                    under,
                    "{seed}"
                );
                assert_eq!(board.canvas.pick(at, &pick).map(|hit| hit.item), under.last().copied());
                let depth = |id: &&ItemId| board.canvas.scene().ancestors(**id).count();
                let deepest = under.iter().max_by_key(depth).copied();
                pick.deepest = true;
                assert_eq!(board.canvas.pick(at, &pick).map(|hit| hit.item), deepest);
                hits += under.len();
            }
        }
    }
    assert!(hits > 1000, "{hits}");
}

#[test]
fn rectangles_hold_what_a_search_through_every_item_finds() {
    let (mut random, mut board, mut ids) = (Rng::with_seed(7), Board::new(), Vec::new());
    let mut found_in_all = 0;
    for _ in 0..12 {
        stir(&mut board, &mut ids, &mut random, 40);
        let area = Rect::from_center_size(point(&mut random, 150.0) + (200.0, 150.0), (60.0, 40.0));
        let found = board.canvas.items_in(area, &Pick::default());
        found_in_all += found.len();
        for flat in flattened(board.canvas.scene(), board.canvas.camera().view()) {
            let mut points = vec![];
            for segment in flat.outline.segments() {
                points.extend(
                    (0..=400)
                        .map(|step| kurbo::ParamCurve::eval(&segment, f64::from(step) / 400.0)),
                );
            }
            let outside = |at: Point| {
                (area.x0 - at.x)
                    .max(at.x - area.x1)
                    .max(0.0)
                    .hypot((area.y0 - at.y).max(at.y - area.y1).max(0.0))
            };
            let edge = points.into_iter().map(outside).fold(f64::INFINITY, f64::min);
            let gap = (edge - flat.half_width.unwrap_or(0.0)).min(flat.distance(area.center()));
            if gap == 0.0 || gap.abs() > 1.0 {
                assert_eq!(found.contains(&flat.id), gap <= 0.0, "{gap}");
            }
        }
    }
    assert!(found_in_all > 15, "{found_in_all}");
}

#[test]
fn a_hit_names_its_ancestors_and_kinds_and_tolerance_choose_among_items() {
    let mut board = Board::new();
    let outer = board.add(Item::group().at((10.0, 0.0)));
    let inner = board.add_to(outer, Item::group().with_transform(Affine::scale(2.0)));
    let card = board.add_to(inner, Item::rect(square(40.0)).with_fill(RED));
    let label =
        board.add_to(card, Item::text(Text::new("Label", 8.0).with_align((0.5, 0.5)), WHITE));
    let (middle, mut pick) = (Point::new(214.0, 150.0), Pick::default());
    let hit = board.canvas.pick(middle, &pick).unwrap();
    assert_eq!(
        (hit.item, hit.ancestors, hit.local),
        (label, vec![card, inner, outer], (2.0, 0.0).into())
    );

    for (kind, expected) in
        [(Kind::Rect, Some(card)), (Kind::Group, Some(inner)), (Kind::Path, None)]
    {
        pick.kinds = vec![kind];
        assert_eq!(board.canvas.pick(middle, &pick).map(|hit| hit.item), expected);
    }
    let (beside, mut pick) = (Point::new(255.0, 150.0), Pick::default());
    assert_eq!(board.canvas.pick(beside, &pick), None);
    pick.tolerance = 6.0;
    assert_eq!(board.canvas.pick(beside, &pick).unwrap().item, card);
    assert_eq!(board.canvas.pick(Point::new(f64::NAN, 0.0), &pick), None);
}
