use pinchread::canvas::{Image, Item, Length, Pin, Text, Units};
use pinchread::kurbo::{Affine, BezPath, Rect};

use crate::{heap::held_bytes, support::*};

#[test]
fn removing_an_item_drops_its_children_and_its_id_is_never_reused() {
    let mut board = Board::new();
    let group = board.add(Item::group());
    let child = board.add_to(group, Item::rect(square(10.0)).with_fill(RED));
    assert_eq!(board.picture().count(RED), 100);
    assert_eq!(board.canvas.scene_mut().remove(group), Some(Item::group()));
    let others = [board.add(Item::group()), board.add(Item::group())];
    assert_eq!(board.picture().count(RED), 0);

    let scene = board.canvas.scene_mut();
    assert_eq!((scene.len(), scene.get(child), scene.children(None)), (2, None, others.into()));
    assert_eq!(scene.update(child, |_| {}).unwrap_err().to_string(), "item: is not in the scene");
    assert!(scene.add_to(group, Item::group()).is_err() && scene.remove(group).is_none());
    scene.clear();
    assert!(scene.is_empty() && scene.get(others[0]).is_none());
}

#[test]
fn bad_geometry_is_refused_by_name_and_changes_nothing() {
    let mut board = Board::new();
    let good = Item::rect(square(10.0)).with_fill(RED);
    let id = board.add(good.clone());
    for bad in [f64::NAN, f64::INFINITY, -1e16] {
        let mut path = BezPath::new();
        path.move_to((0.0, 0.0));
        path.quad_to((bad, 0.0), (1.0, 1.0));
        let items = [
            ("rect", Item::ellipse(Rect::new(0.0, 0.0, bad, 1.0))),
            ("path", Item::path(path)),
            ("size", Item::text(Text::new("a", bad), RED)),
            ("transform", good.clone().with_transform(Affine::scale(bad))),
            ("stroke_width", good.clone().with_stroke(RED, Length::Screen(bad))),
            ("pin", good.clone().with_pin(Pin::Along(bad), Units::World)),
        ];
        for (name, item) in items {
            let scene = board.canvas.scene_mut();
            assert!(scene.add(item.clone()).unwrap_err().to_string().starts_with(name));
            assert!(scene.update(id, |own| *own = item).is_err());
            assert_eq!((scene.len(), scene.get(id)), (1, Some(&good)));
        }
    }
    let short = Image::from_rgba(&[0; 15], 2, 2).unwrap_err();
    assert_eq!(short.to_string(), "rgba: 2x2 needs 16 bytes, not 15");
    assert!(Image::from_rgba(&[], 0, 0).is_err());
}

#[test]
fn nesting_has_a_limit() {
    let mut board = Board::new();
    let top = board.add(Item::group());
    let deepest = (1..64).fold(top, |parent, _| board.add_to(parent, Item::group()));
    let refusal = board.canvas.scene_mut().add_to(deepest, Item::group()).unwrap_err();
    assert_eq!(refusal.to_string(), "parent: items nest at most 64 deep");
}

#[test]
fn bounds_follow_changes_and_an_idle_canvas_wants_no_frame() {
    let mut board = Board::new();
    assert_eq!(board.canvas.bounds(None), None);
    let group = board.add(Item::group().with_transform(Affine::scale(2.0)));
    let child = board.add_to(group, Item::rect(square(10.0)));
    board.look((70.0, 3.0), 3.0, 1.0);
    board.picture();
    assert!(!board.canvas.advance(1e4) && !board.canvas.is_animating());
    board.canvas.scene_mut().update(child, |item| *item = item.clone().at((100.0, 0.0))).unwrap();
    assert!(board.canvas.advance(2e4));
    for item in [None, Some(child)] {
        assert_near(board.canvas.bounds(item).unwrap(), Rect::new(190.0, -10.0, 210.0, 10.0), 1e-9);
    }
}

#[test]
fn memory_levels_off_while_items_come_and_go() {
    let mut board = Board::new();
    let mut ids = std::collections::VecDeque::new();
    let mut peaks = [0; 2];
    let before = held_bytes();
    for step in 0..20_000 {
        ids.push_back(board.add(Item::rect(square(5.0)).at((f64::from(step), 0.0))));
        if ids.len() > 200 {
            board.canvas.scene_mut().remove(ids.pop_front().unwrap());
        }
        if step % 7 == 0 {
            board.canvas.bounds(None);
        }
        peaks[usize::from(step >= 5000)] =
            peaks[usize::from(step >= 5000)].max(held_bytes() - before);
    }
    assert!(peaks[1] < peaks[0] * 11 / 10, "{peaks:?}");
}
