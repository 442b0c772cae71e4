use pinchread::canvas::{CanvasEvent, CursorIcon, Item, ItemId};
use pinchread::input::{Event, Pointer};
use pinchread::kurbo::{Affine, Point};

use crate::support::*;

/// A draggable card of side 100 in the middle of the screen, with a badge of side 20 on it.
fn board() -> (Board, ItemId, ItemId) {
    let mut board = Board::new();
    let card = Item::rect(square(100.0)).with_fill(RED).draggable();
    let card = board.add(card.with_cursor(CursorIcon::Move));
    let badge = board.add_to(card, Item::rect(square(20.0)).with_fill(BLUE));
    (board, card, badge)
}

fn events(board: &mut Board) -> Vec<(&'static str, ItemId)> {
    board.picture();
    let named = |event| match event {
        CanvasEvent::Enter(own) => Some(("enter", own.item)),
        CanvasEvent::Leave(own) => Some(("leave", own.item)),
        CanvasEvent::DragEnd(own) => Some(("drop", own.item)),
        CanvasEvent::Click { on, .. } => Some(("click", on.item)),
        _ => None,
    };
    board.canvas.take_events().into_iter().filter_map(named).collect()
}

/// With a browser's pointer id.
fn mouse(x: f64) -> Pointer {
    let mut mouse = Pointer::mouse(x, 150.0);
    mouse.id = 1;
    mouse
}

fn point_at(board: &mut Board, x: f64) -> Vec<(&'static str, ItemId)> {
    board.send(Event::Move(mouse(x)));
    events(board)
}

#[test]
fn an_item_is_entered_and_left_once_with_its_children_and_lends_them_its_cursor() {
    let (mut board, card, badge) = board();
    assert_eq!(point_at(&mut board, 160.0), [("enter", card)]);
    assert_eq!(point_at(&mut board, 170.0), []);
    assert_eq!(point_at(&mut board, 200.0), [("enter", badge)]);
    assert_eq!(board.canvas.cursor(), CursorIcon::Move);
    board.canvas.scene_mut().update(badge, |own| own.cursor = Some(CursorIcon::Help)).unwrap();
    assert_eq!(board.canvas.cursor(), CursorIcon::Help);
    assert_eq!(point_at(&mut board, 20.0), [("leave", badge), ("leave", card)]);
    assert_eq!(board.canvas.cursor(), CursorIcon::Grab);
    assert_eq!(point_at(&mut board, 200.0), [("enter", card), ("enter", badge)]);
    board.send(Event::Cancel(mouse(200.0)));
    assert_eq!(events(&mut board), [("leave", badge), ("leave", card)]);

    board.send(Event::Down(Pointer::touch(0, 160.0, 150.0)));
    board.send(Event::Up(Pointer::touch(0, 160.0, 150.0)));
    assert_eq!(events(&mut board), [("click", card)]);
}

#[test]
fn a_still_mouse_follows_the_camera_and_the_scene() {
    let (mut board, card, badge) = board();
    point_at(&mut board, 160.0);
    board.look((40.0, 0.0), 1.0, 0.0);
    assert_eq!(events(&mut board), [("enter", badge)]);
    board.canvas.scene_mut().remove(card);
    assert_eq!(events(&mut board), [("leave", badge), ("leave", card)]);
}

#[test]
fn a_dragged_item_keeps_the_mouse_until_input_is_disabled() {
    let (mut board, card, _) = board();
    board.add(Item::rect(square(40.0)).with_fill(WHITE).at((-150.0, 0.0)));
    point_at(&mut board, 160.0);
    board.send(Event::Down(mouse(160.0)));
    assert_eq!((point_at(&mut board, 50.0), board.canvas.cursor()), (vec![], CursorIcon::Move));

    let mut options = board.canvas.camera().options().clone();
    options.controls.disabled = true;
    board.canvas.camera_mut().set_options(options).unwrap();
    assert_eq!(events(&mut board), [("drop", card), ("leave", card)]);
    for event in [Event::Move, Event::Up, Event::Down, Event::Up] {
        assert!(!board.canvas.handle(&event(mouse(90.0)), board.time));
    }
    assert_eq!((events(&mut board), board.canvas.cursor()), (vec![], CursorIcon::Default));
    assert_eq!(board.canvas.scene().get(card).unwrap().transform.translation().x, -110.0);
}

#[test]
fn an_items_matrix_goes_to_the_screen_while_it_is_shown() {
    let (mut board, card, badge) = board();
    let skew = Affine::new([1.0, 0.0, 0.5, 1.0, 10.0, 0.0]);
    board.canvas.scene_mut().update(card, |own| own.transform = skew).unwrap();
    board.look((0.0, 0.0), 2.0, 0.0);
    let matrix = board.canvas.item_matrix(badge).unwrap();
    assert_eq!(matrix * Point::new(0.0, 10.0), Point::new(230.0, 170.0));
    board.canvas.scene_mut().update(card, |own| own.visible = false).unwrap();
    assert_eq!(board.canvas.item_matrix(badge), None);
    board.canvas.scene_mut().clear();
    assert_eq!(board.canvas.item_matrix(card), None);
}
