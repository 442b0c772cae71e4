use pinchread::camera::Move;
use pinchread::canvas::{CanvasEvent, Item, ItemId};
use pinchread::input::{Event, Key, Pointer};
use pinchread::kurbo::{Affine, Point};

use crate::support::*;

/// A draggable group in a turned and scaled one, with a square in the middle of the screen.
fn board() -> (Board, ItemId, ItemId) {
    let mut board = Board::new();
    let outer = board.add(Item::group().with_transform(Affine::rotate(1.0).then_scale(3.0)));
    let node = board.add_to(outer, Item::group().draggable());
    let square = board.add_to(node, Item::rect(square(10.0)).with_fill(RED));
    board.look((0.0, 0.0), 2.0, 0.5);
    board.canvas.take_events();
    (board, node, square)
}

fn item_events(board: &mut Board) -> Vec<(&'static str, ItemId)> {
    let named = |event| match event {
        CanvasEvent::Click { on, count, .. } => {
            Some((["click", "double"][usize::from(count - 1)], on.item))
        }
        CanvasEvent::DragStart(drag) => Some(("start", drag.item)),
        CanvasEvent::Drag(drag) => Some(("drag", drag.item)),
        CanvasEvent::DragEnd(drag) => Some(("end", drag.item)),
        _ => None,
    };
    board.canvas.take_events().into_iter().filter_map(named).collect()
}

fn middle_of_square(board: &mut Board) -> Point {
    board.picture().bounds(|color| color.r > 127).unwrap().center()
}

#[test]
fn a_drag_keeps_the_item_under_the_pointer_and_leaves_the_camera_alone() {
    for pointer in [Pointer::mouse, |x, y| Pointer::touch(1, x, y)] {
        let (mut board, node, _) = board();
        let pose = board.canvas.camera().pose();
        board.send(Event::Down(pointer(205.0, 150.0)));
        board.send(Event::Move(pointer(245.0, 160.0)));
        board.send(Event::Move(pointer(305.0, 190.0)));
        board.send(Event::Up(pointer(305.0, 190.0)));
        assert_eq!(
            item_events(&mut board),
            ["start", "drag", "drag", "end"].map(|name| (name, node))
        );
        assert!(middle_of_square(&mut board).distance((300.0, 190.0).into()) < 1.0);
        assert_eq!(board.canvas.camera().pose(), pose);
    }
}

#[test]
fn a_press_that_stays_is_a_click_and_a_double_click_on_a_draggable_item_does_not_zoom() {
    let (mut board, _, square) = board();
    for _ in 0..2 {
        board.send(Event::Down(Pointer::mouse(205.0, 150.0)));
        board.send(Event::Move(Pointer::mouse(207.0, 150.0)));
        board.send(Event::Up(Pointer::mouse(207.0, 150.0)));
    }
    assert_eq!(item_events(&mut board), [("click", square), ("double", square)]);
    assert!(middle_of_square(&mut board).distance((200.0, 150.0).into()) < 1.0);
    assert_eq!(board.canvas.camera().pose().zoom, 2.0);
}

#[test]
fn a_drag_beside_the_items_or_with_space_held_pans() {
    for (x, key) in [(20.0, "a"), (200.0, " ")] {
        let (mut board, ..) = board();
        board.send(Event::Key(Key::new(key)));
        board.send(Event::Down(Pointer::mouse(x, 150.0)));
        board.send(Event::Move(Pointer::mouse(x + 50.0, 150.0)));
        assert!(middle_of_square(&mut board).distance((250.0, 150.0).into()) < 1.0);
        assert_eq!(item_events(&mut board), []);
    }
}

#[test]
fn a_second_finger_ends_the_drag_and_pinches() {
    let (mut board, node, _) = board();
    board.send(Event::Down(Pointer::touch(1, 200.0, 150.0)));
    board.send(Event::Move(Pointer::touch(1, 220.0, 150.0)));
    board.send(Event::Down(Pointer::touch(2, 230.0, 170.0)));
    board.send(Event::Move(Pointer::touch(2, 240.0, 190.0)));
    board.frame(&mut Nothing);
    assert_eq!(item_events(&mut board), ["start", "drag", "end"].map(|name| (name, node)));
    assert!((board.canvas.camera().pose().zoom - 4.0).abs() < 1e-9);
}

#[test]
fn a_dragged_item_stays_under_the_pointer_while_the_camera_moves_and_may_be_removed() {
    let (mut board, node, _) = board();
    board.send(Event::Down(Pointer::mouse(200.0, 150.0)));
    board.send(Event::Move(Pointer::mouse(260.0, 150.0)));
    board.canvas.camera_mut().apply(Move::pan_by((90.0, 30.0))).unwrap();
    assert!(middle_of_square(&mut board).distance((260.0, 150.0).into()) < 1.0);

    board.canvas.take_events();
    board.canvas.scene_mut().remove(node);
    board.send(Event::Move(Pointer::mouse(280.0, 150.0)));
    board.send(Event::Blur);
    assert_eq!(item_events(&mut board), [("end", node)]);
}
