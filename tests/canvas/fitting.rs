//! The scene as the camera's content.

use pinchread::camera::{Move, Pose};
use pinchread::canvas::{Item, Pin, TileOptions, Units};
use pinchread::input::{Event, Pointer, Wheel};
use pinchread::kurbo::{Point, Rect};

use crate::support::*;

fn block(x0: f64, y0: f64, x1: f64, y1: f64) -> Item {
    Item::rect(Rect::new(x0, y0, x1, y1)).with_fill(RED)
}

fn fitting() -> Board {
    Board::with(|camera, _| camera.auto_fit = true)
}

fn view(board: &mut Board) -> (f64, f64, f64) {
    board.picture();
    let Pose { x, y, zoom, .. } = board.canvas.camera().pose();
    (x, y, zoom)
}

#[test]
fn auto_fit_follows_the_scene_until_the_user_moves_and_again_after_a_reset() {
    let mut board = fitting();
    assert_eq!(view(&mut board), (0.0, 0.0, 1.0));
    board.add(block(100.0, 100.0, 300.0, 200.0));
    assert_eq!(view(&mut board), (200.0, 150.0, 2.0));
    let far = board.add(block(800.0, 100.0, 900.0, 200.0));
    assert_eq!(view(&mut board), (500.0, 150.0, 0.5));
    board.send(Event::Wheel(Wheel::new(0.0, 0.0, 10.0)));
    board.canvas.scene_mut().remove(far);
    assert_eq!(view(&mut board), (500.0, 170.0, 0.5));
    board.canvas.camera_mut().apply(Move::reset()).unwrap();
    board.add(block(-100.0, 100.0, 0.0, 200.0));
    assert_eq!(view(&mut board), (100.0, 150.0, 1.0));
}

#[test]
fn a_fit_sees_what_was_just_added_but_the_scene_neither_holds_the_view_nor_is_its_home() {
    let mut board = Board::new();
    assert!(board.canvas.camera_mut().apply(Move::fit_content()).is_err());
    board.add(block(100.0, 100.0, 300.0, 200.0));
    assert_eq!(view(&mut board), (0.0, 0.0, 1.0));
    board.add(block(300.0, 100.0, 500.0, 200.0));
    board.canvas.camera_mut().apply(Move::fit_content()).unwrap();
    assert_eq!(board.canvas.camera().pose().center(), Point::new(300.0, 150.0));
    board.look((1e6, 0.0), 1.0, 0.0);
    assert_eq!(view(&mut board), (1e6, 0.0, 1.0));
    board.canvas.camera_mut().apply(Move::reset()).unwrap();
    assert_eq!(view(&mut board), (0.0, 0.0, 1.0));
}

#[test]
fn given_content_wins_until_it_is_taken_away() {
    let mut board = Board::with(|own, _| (own.auto_fit, own.content) = (true, Some(square(100.0))));
    let mut options = board.canvas.camera().options().clone();
    board.add(block(100.0, 100.0, 300.0, 200.0));
    assert_eq!(view(&mut board), (0.0, 0.0, 3.0));
    options.content = None;
    board.canvas.camera_mut().set_options(options).unwrap();
    assert_eq!(board.canvas.camera().pose().zoom, 2.0);
}

#[test]
fn the_fit_waits_for_a_dragged_item_to_be_dropped() {
    let mut board = fitting();
    board.add(block(-200.0, -10.0, -190.0, 10.0));
    board.add(block(0.0, -10.0, 200.0, 10.0).draggable());
    let before = view(&mut board);
    board.send(Event::Down(Pointer::mouse(210.0, 150.0)));
    board.send(Event::Move(Pointer::mouse(610.0, 150.0)));
    assert_eq!(view(&mut board), before);
    board.send(Event::Up(Pointer::mouse(610.0, 150.0)));
    assert_eq!(view(&mut board), (200.0, 0.0, 0.5));
}

#[test]
fn what_is_pinned_to_the_viewport_is_no_part_of_the_content() {
    let mut board = fitting();
    let badge = || block(0.0, 0.0, 9.0, 9.0).with_pin(Pin::Viewport(Point::ZERO), Units::Screen);
    let group = board.add(Item::group());
    for _ in 0..20 {
        board.add(badge());
        board.add_to(group, badge());
    }
    assert_eq!(board.canvas.bounds(None), None);
    board.add_to(group, block(1000.0, 1000.0, 1400.0, 1100.0));
    assert_eq!(view(&mut board), (1200.0, 1050.0, 1.0));
    assert_eq!(board.picture().at(4, 4), RED);
}

#[test]
fn tiles_count_where_they_have_a_length() {
    let mut tiles = TileOptions::default();
    tiles.width = Some(4000.0);
    let mut board = Board::with(|own, options| (own.auto_fit, options.tiles) = (true, Some(tiles)));
    assert_eq!(view(&mut board), (2000.0, 0.0, 0.1));
    board.add(block(0.0, 0.0, 10.0, 6000.0));
    assert_eq!(view(&mut board), (2000.0, 3000.0, 0.05));
}
