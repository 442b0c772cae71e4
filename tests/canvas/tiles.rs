use std::collections::BTreeSet;

use pinchread::Color;
use pinchread::camera::Move;
use pinchread::canvas::{Drawing, Item, Painter, Tile, TileId, TileOptions, TileStatus};
use pinchread::kurbo::Rect;

use crate::{heap::held_bytes, support::*};

/// A disc on blue. Tiles at a zoom of `waits_from` or more are pending.
struct Disc {
    color: Color,
    waits_from: f64,
    asked: Vec<Tile>,
    pending: BTreeSet<TileId>,
}

impl Disc {
    fn new() -> Self {
        Self { color: RED, waits_from: f64::INFINITY, asked: Vec::new(), pending: BTreeSet::new() }
    }

    fn item(&self) -> Item {
        Item::ellipse(square(120.0)).with_fill(self.color)
    }
}

impl Drawing for Disc {
    fn tile(&mut self, painter: &mut Painter, tile: &Tile) -> TileStatus {
        self.asked.push(*tile);
        if tile.zoom >= self.waits_from {
            assert!(self.pending.insert(tile.id), "a pending tile is not asked for again");
            return TileStatus::Pending;
        }
        self.pending.remove(&tile.id);
        painter.draw(&Item::rect(tile.area.inflate(9.0, 9.0)).with_fill(BLUE)).unwrap();
        painter.draw(&self.item()).unwrap();
        TileStatus::Ready
    }

    fn cancel_tile(&mut self, id: TileId) {
        assert!(self.pending.remove(&id), "only a pending tile is cancelled");
    }
}

fn tiled(change: impl FnOnce(&mut TileOptions)) -> Board {
    let mut tiles = TileOptions::default();
    tiles.size = 64;
    change(&mut tiles);
    Board::with(|_, options| options.tiles = Some(tiles))
}

#[test]
fn at_rest_tiles_give_the_picture_that_a_scene_does_at_any_zoom_and_angle() {
    let (mut board, mut plain, mut disc) = (tiled(|_| {}), Board::new(), Disc::new());
    plain.add(disc.item());
    for (zoom, rotation) in [(1.0, 0.0), (1.37, 0.0), (0.61, 0.8)] {
        board.look((0.0, 0.0), zoom, rotation);
        plain.look((0.0, 0.0), zoom, rotation);
        let (tiled, whole) = (board.rest_with(&mut disc), plain.picture());
        assert!(tiled.all().zip(whole.all()).all(|(a, b)| a.1.r.abs_diff(b.1.r) < 70));
        assert_eq!(tiled.count(BLACK), 0);
    }
}

#[test]
fn a_pan_draws_only_new_tiles_and_a_frame_draws_only_its_share() {
    let (mut board, mut disc) = (tiled(|tiles| tiles.per_frame = 6), Disc::new());
    // Coarse tiles fill the very first frame.
    assert_eq!(board.frame(&mut disc).count(BLACK), 0);
    assert_eq!(disc.asked.len(), 6);
    let before = board.rest_with(&mut disc);
    disc.asked.clear();
    board.look((64.0, 0.0), 1.0, 0.0);
    board.rest_with(&mut disc);
    assert!(disc.asked.len() == 6 && disc.asked.iter().all(|tile| tile.area.x0 == 256.0));
    board.look((0.0, 0.0), 1.0, 0.0);
    assert!(board.frame(&mut disc) == before && disc.asked.len() == 6);
}

#[test]
fn a_virtual_size_ends_the_content_on_either_axis() {
    for (width, height) in [(Some(128.0), None), (None, Some(64.0)), (Some(128.0), Some(64.0))] {
        let mut board = tiled(|tiles| (tiles.width, tiles.height) = (width, height));
        let shown = board.rest_with(&mut Disc::new()).bounds(|color| color != BLACK).unwrap();
        assert_eq!((shown.x0, shown.x1), width.map_or((0.0, 400.0), |_| (200.0, 328.0)));
        assert_eq!((shown.y0, shown.y1), height.map_or((0.0, 300.0), |_| (150.0, 214.0)));
    }
}

#[test]
fn invalidation_redraws_a_region_or_everything_and_the_old_tiles_stay_until_then() {
    let (mut board, mut disc) = (tiled(|_| {}), Disc::new());
    let whole = board.rest_with(&mut disc).count(RED);
    (disc.color, disc.asked) = (WHITE, Vec::new());
    board.canvas.invalidate_tiles(Some(Rect::new(10.0, 10.0, 20.0, 20.0))).unwrap();
    assert!(board.canvas.is_animating());
    let quarter = board.rest_with(&mut disc).count(WHITE);
    assert!(disc.asked.len() == 1 && quarter.abs_diff(whole / 4) < 30);

    disc.waits_from = 0.0;
    board.canvas.invalidate_tiles(None).unwrap();
    assert_eq!(board.rest_with(&mut disc).count(WHITE), quarter);
    disc.waits_from = f64::INFINITY;
    disc.pending.iter().for_each(|&id| board.canvas.resume_tile(id));
    assert_eq!(board.rest_with(&mut disc).count(WHITE), whole);
    assert!(board.canvas.invalidate_tiles(Some(square(f64::NAN))).is_err());
}

#[test]
fn coarse_tiles_stand_in_for_pending_ones_which_are_cancelled_when_they_leave() {
    let (mut board, mut disc) = (tiled(|_| {}), Disc { waits_from: 1.0, ..Disc::new() });
    let blurred = board.rest_with(&mut disc);
    assert_eq!((blurred.at(200, 150), blurred.count(BLACK), disc.pending.len()), (RED, 0, 48));

    let first = disc.pending.clone();
    board.look((6400.0, 0.0), 1.0, 0.0);
    board.rest_with(&mut disc);
    assert!(disc.pending.len() == 48 && disc.pending.is_disjoint(&first));
    first.iter().for_each(|&id| board.canvas.resume_tile(id));
    assert!(!board.canvas.is_animating());

    board.look((0.0, 0.0), 1.0, 0.0);
    board.rest_with(&mut disc);
    disc.waits_from = f64::INFINITY;
    disc.pending.iter().for_each(|&id| board.canvas.resume_tile(id));
    assert!(board.rest_with(&mut disc).count(RED) > blurred.count(RED) + 300);
    assert!(disc.pending.is_empty());
}

#[test]
fn a_zoom_never_shows_a_hole_and_does_not_draw_tiles_for_every_step() {
    let (mut board, mut disc) = (tiled(|tiles| tiles.per_frame = 16), Disc::new());
    board.rest_with(&mut disc);
    disc.asked.clear();
    for step in 0..60 {
        let ratio = if step < 30 { 0.95 } else { 1.07 };
        board.canvas.camera_mut().apply(Move::zoom_by(ratio)).unwrap();
        board.canvas.camera_mut().apply(Move::rotate_by(0.02)).unwrap();
        assert_eq!(board.frame(&mut disc).count(BLACK), 0, "{step}");
    }
    assert!(disc.asked.len() < 300, "{}", disc.asked.len());
}

#[test]
fn memory_levels_off_under_endless_panning() {
    let (mut board, mut disc) = (tiled(|tiles| tiles.capacity = 80), Disc::new());
    let (before, mut peaks) = (held_bytes(), [0; 2]);
    for step in 0..1200 {
        board.canvas.camera_mut().apply(Move::pan_by((97.0, 31.0))).unwrap();
        board.frame(&mut disc);
        disc.asked.clear();
        // The camera's events are never taken, and have filled their queue by half way.
        peaks[usize::from(step >= 600)] =
            peaks[usize::from(step >= 600)].max(held_bytes() - before);
    }
    // The pool, a copy of the frame, and some to spare.
    let (width, height) = board.canvas.camera().view().viewport().pixel_size();
    let most = 4 * (100 * 64 * 64 + (width * height) as isize);
    assert!(peaks[1] <= peaks[0] * 101 / 100 && peaks[1] < most, "{peaks:?}");
}

#[test]
fn tiles_in_the_margin_are_asked_for_last_and_are_there_when_the_view_comes() {
    let (mut board, mut disc) = (tiled(|tiles| tiles.margin = 100.0), Disc::new());
    board.rest_with(&mut disc);
    let view = board.canvas.camera().view().bounding_box();
    let sharp: Vec<Rect> =
        disc.asked.iter().filter(|own| own.zoom == 1.0).map(|own| own.area).collect();
    assert!(sharp.is_sorted_by_key(|area| !area.overlaps(view)));
    let all = sharp.into_iter().reduce(|a, b| a.union(b));
    assert_eq!(all, Some(Rect::new(-320.0, -256.0, 320.0, 256.0)));

    disc.asked.clear();
    board.canvas.camera_mut().apply(Move::pan_by((100.0, -100.0))).unwrap();
    board.rest_with(&mut disc);
    let view = board.canvas.camera().view().bounding_box();
    assert!(!disc.asked.is_empty() && disc.asked.iter().all(|own| !own.area.overlaps(view)));
}

#[test]
fn a_vast_margin_asks_for_a_bounded_number_of_tiles_and_cancels_none_while_they_wait() {
    let mut board = tiled(|tiles| (tiles.margin, tiles.per_frame) = (1e6, 200));
    let mut disc = Disc { waits_from: 1.0, ..Disc::new() };
    board.rest_with(&mut disc);
    assert_eq!(disc.pending.len(), (8 + 16) * (6 + 16));
    assert_eq!(disc.asked.iter().filter(|own| own.zoom == 1.0).count(), disc.pending.len());
}
