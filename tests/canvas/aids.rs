use pinchread::canvas::Item;
use pinchread::input::{Event, Pointer};
use pinchread::kurbo::Rect;

use crate::support::*;

#[test]
fn the_grid_keeps_a_readable_spacing_of_round_numbers_at_any_zoom() {
    for zoom in [1e-6, 0.37, 1.0, 2.9, 1e6] {
        let mut board = Board::with(|_, options| options.grid = true);
        board.look((0.0, 0.0), zoom, 0.0);
        let picture = board.picture();
        let majors: Vec<u32> = (0..400).filter(|&x| picture.at(x, 153).r > 25).collect();
        let gap = f64::from(majors[1] - majors[0]);
        assert!(majors.contains(&200) && (80.0..=200.0).contains(&gap), "{zoom}: {majors:?}");
        let digit = 10_f64.powf((gap / zoom).log10().rem_euclid(1.0));
        assert!([1.0, 2.0, 5.0, 10.0].iter().any(|round| (digit / round - 1.0).abs() < 0.02));
    }
}

#[test]
fn rulers_mark_the_origin_and_leave_the_rest_alone() {
    let mut board = Board::with(|_, options| options.rulers = true);
    board.look((30.0, -10.0), 1.0, 0.0);
    let picture = board.picture();
    assert!(picture.at(170, 10).r > 90 && picture.at(10, 160).r > 90 && picture.at(166, 10).r < 30);
    assert_eq!(picture.count(BLACK), 380 * 280);
}

#[test]
fn only_edges_with_more_content_fade() {
    let mut board = Board::with(|_, options| options.edge_fade = 30.0);
    board.add(Item::rect(Rect::new(-200.0, -150.0, 900.0, 150.0)).with_fill(RED));
    let picture = board.picture();
    assert_eq!([picture.at(0, 150), picture.at(200, 0), picture.at(200, 299)], [RED; 3]);
    assert!(
        picture.at(399, 150).r < 10
            && (370..399).all(|x| picture.at(x, 9).r >= picture.at(x + 1, 9).r)
    );
    board.look((700.0, 0.0), 1.0, 0.0);
    let picture = board.picture();
    assert!(picture.at(0, 150).r < 10 && picture.at(399, 150) == RED);
}

#[test]
fn the_debug_view_shows_the_axes_and_follows_the_pointer() {
    let mut board = Board::with(|_, options| options.debug = true);
    board.look((0.5, 0.5), 1.0, 0.0);
    let still = board.picture();
    assert!(still.at(20, 149).r > 200 && still.at(199, 20).g > 150);
    board.send(Event::Move(Pointer::mouse(50.0, 40.0)));
    assert!(board.canvas.advance(board.time));
    let readout = board.picture().bounds(|color| color.b > 150).unwrap();
    assert!(Rect::new(50.0, 40.0, 160.0, 80.0).contains_rect(readout), "{readout:?}");
}

#[test]
fn a_rulers_number_is_whole_or_left_out() {
    let mut board = Board::with(|_, options| options.rulers = true);
    // Ticks are darker than this.
    let is_text = |color: pinchread::Color| color.r > 125;
    let mut ink_near = |offset: f64, area: Rect| {
        board.look((-200.0 - offset, -250.0 - offset), 1.0, 0.0);
        let picture = board.picture();
        picture.all().filter(|&(at, color)| area.contains(at) && is_text(color)).count()
    };
    // "-400" has its tick at `offset` on both rulers, and "-100" has its own 300 further on.
    let (top, left) = (Rect::new(0.0, 0.0, 70.0, 20.0), Rect::new(0.0, 0.0, 20.0, 70.0));
    let right = Rect::new(340.0, 0.0, 400.0, 20.0);
    for (area, offsets) in [(top, -20..30), (left, 20..70), (right, 55..100)] {
        let mut amounts: Vec<usize> =
            offsets.step_by(3).map(|at| ink_near(at.into(), area)).collect();
        amounts.dedup();
        assert!(amounts.len() == 2 && amounts.contains(&0), "{area:?}: {amounts:?}");
    }
}

#[test]
fn endless_content_fades_at_its_open_edges() {
    let content = Rect::new(-200.0, f64::NEG_INFINITY, 200.0, 150.0);
    let mut board = Board::with(|camera, options| {
        (camera.content, camera.home) = (Some(content), Some(Default::default()));
        options.edge_fade = 30.0;
    });
    board.add(Item::rect(square(1000.0)).with_fill(RED));
    let picture = board.picture();
    assert!(picture.at(200, 0).r < 10);
    assert_eq!([picture.at(0, 150), picture.at(399, 150), picture.at(200, 299)], [RED; 3]);
}
