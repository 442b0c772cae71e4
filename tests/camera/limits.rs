use fastrand::Rng;
use pinchread::camera::{Anchor, Hold, Locks, Move, Pose, ZoomFloor, ZoomRange};
use pinchread::input::{Event, Pinch, Pointer, Wheel};
use pinchread::kurbo::{Point, Rect};

use crate::support::*;

/// Does one thing at random, and lets a little time pass.
fn stir(rig: &mut Rig, rng: &mut Rng) {
    let Point { x, y } = point_in(rng, SCREEN);
    let by = point_in(rng, Rect::new(-900.0, -900.0, 900.0, 900.0)).to_vec2();
    let (ratio, angle) = (between(rng, -2.0, 2.0).exp(), between(rng, -2.0, 2.0));
    let about = Anchor::Screen(Point::new(x, y));
    match rng.u8(..7) {
        0 => rig.drag(Pointer::touch(1, x, y), by, 0.0),
        1 => {
            let mut pinch = Pinch::new(x, y, ratio);
            pinch.rotation = angle;
            rig.send(Event::Pinch(pinch));
        }
        2 => _ = rig.send(Event::Wheel(Wheel::new(x, y, by.y))),
        3 => _ = rig.key(["+", "-", "ArrowLeft", "ArrowDown"][rng.usize(..4)]),
        4 => rig.apply(Move::pan_by(by * 10.0).over(100.0)),
        5 => rig.apply(Move::zoom_by(ratio).about(about).over(100.0)),
        _ => rig.apply(Move::rotate_by(angle).about(about).over(100.0)),
    }
    rig.wait(0.0);
    rig.wait(between(rng, 0.0, 200.0));
}

fn always(hold: Hold, floor: ZoomFloor, check: impl Fn(&Rig)) {
    for_seeds(40, |rng| {
        let mut rig = Rig::random(rng, |options| {
            (options.content, options.controls.rotation) = (Some(CONTENT), true);
            (options.limits.hold, options.limits.zoom_floor) = (hold, floor);
            options.limits.zoom = ZoomRange::new(8.0, 0.2).unwrap();
            options.limits.rotation = Some((1.0, -0.5));
        });
        for _ in 0..60 {
            stir(&mut rig, rng);
            let Pose { zoom, rotation, .. } = rig.pose();
            assert!((0.2..=8.0).contains(&zoom) && (-0.5..=1.0).contains(&rotation));
            check(&rig);
        }
    });
}

#[test]
fn the_centre_stays_in_bounds() {
    always(Hold::Center, ZoomFloor::None, |rig| {
        assert!(CONTENT.inset(1e-6).contains(rig.world(rig.view().safe_area().center())));
    });
}

#[test]
fn the_whole_rotated_view_stays_in_bounds() {
    always(Hold::View, ZoomFloor::Cover, |rig| {
        let seen = rig.view().rect_to_world(rig.view().safe_area());
        assert!(CONTENT.inset(1e-6).contains_rect(seen), "{seen:?}");
    });
}

#[test]
fn some_content_stays_in_sight() {
    always(Hold::Visible(50.0), ZoomFloor::None, |rig| {
        // A second camera whose viewport is the part of the screen that the content must reach.
        let target = rig.view().safe_area().inset(-49.999);
        let Point { x, y } = rig.world(target.center());
        let mut inner = Rig::new(|options| options.y_up = rig.options().y_up);
        inner.send(Event::Resize(viewport(target.width(), target.height())));
        inner.apply(Move::to(Pose { x, y, ..rig.pose() }));
        assert!(inner.view().is_visible(CONTENT));
    });
}

#[test]
fn each_hold_stops_where_it_says_with_its_margin() {
    for (hold, left_edge) in
        [(Hold::Center, 420.0), (Hold::View, 20.0), (Hold::Visible(50.0), 770.0)]
    {
        let mut rig =
            Rig::fitted(|options| (options.limits.hold, options.limits.margin) = (hold, 20.0));
        rig.apply(Move::zoom_to(2.0));
        rig.apply(Move::pan_by((-1e6, 0.0)));
        assert_near(rig.screen((0.0, 0.0)).x, left_edge);
    }
}

#[test]
fn content_smaller_than_the_view_is_centred_or_kept_fitted() {
    let mut rig = Rig::fitted(|options| options.limits.hold = Hold::View);
    rig.apply(Move::zoom_to(0.1).about(Anchor::Screen(Point::ORIGIN)));
    assert_at(rig.pose().center(), CONTENT.center());
    rig.configure(|options| options.limits.zoom_floor = ZoomFloor::Fit);
    assert_near(rig.pose().zoom, 0.5);
}

#[test]
fn locks_hold_even_against_a_slanted_wall() {
    type Case = (fn(&mut Locks), fn(&Rig, Point) -> f64);
    let cases: [Case; 4] = [
        (|locks| locks.world_x = true, |rig, _| rig.pose().x),
        (|locks| locks.world_y = true, |rig, _| rig.pose().y),
        (|locks| locks.screen_x = true, |rig, mark| rig.screen(mark).x),
        (|locks| locks.screen_y = true, |rig, mark| rig.screen(mark).y),
    ];
    for (lock, measure) in cases {
        for_seeds(10, |rng| {
            let mut rig = Rig::random(rng, |options| {
                (options.content, options.controls.rotation) = (Some(CONTENT), true);
                (options.limits.locks.zoom, options.limits.locks.rotation) = (true, true);
                lock(&mut options.limits.locks);
            });
            let (start, mut has_moved) = (rig.pose(), false);
            let locked = measure(&rig, start.center());
            for _ in 0..30 {
                stir(&mut rig, rng);
                assert_near(measure(&rig, start.center()), locked);
                assert_near(rig.pose().zoom, start.zoom);
                assert_near(rig.pose().rotation, start.rotation);
                has_moved |= rig.pose().center().distance(start.center()) > 1.0;
            }
            assert!(has_moved);
        });
    }
}

#[test]
fn a_program_may_bypass_limits_but_the_next_gesture_may_not() {
    let mut rig = Rig::fitted(|_| {});
    let far = Pose { x: -5000.0, y: 0.0, zoom: 1000.0, rotation: 0.0 };
    rig.apply(Move::to(far).ignoring_limits().over(100.0));
    rig.settle();
    assert_eq!(rig.pose(), far);
    rig.send(Event::Wheel(Wheel::new(0.0, 0.0, 1.0)));
    assert_eq!((rig.pose().x, rig.pose().zoom), (0.0, 100.0));
}
