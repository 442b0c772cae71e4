use std::f64::consts::{FRAC_PI_2, PI};

use pinchread::camera::{Anchor, Move, Pose, ZoomRange};
use pinchread::input::{Event, Pointer};
use pinchread::kurbo::{Point, Rect};

use crate::support::*;

#[test]
fn anchors_stay_put_at_the_limits_when_rotated_and_all_through_an_animation() {
    for_seeds(300, |rng| {
        let mut rig = Rig::random(rng, |options| {
            options.limits.zoom = ZoomRange::new(0.5, 4.0).unwrap();
            options.limits.rotation = Some((-1.0, 1.0));
        });
        let screen = point_in(rng, SCREEN);
        let world = rig.world(screen);
        for _ in 0..6 {
            let amount = between(rng, -3.0, 3.0);
            let request = [
                Move::zoom_by(amount.exp()),
                Move::zoom_to(amount.exp()),
                Move::zoom_steps(amount),
                Move::rotate_by(amount),
                Move::rotate_to(amount),
            ][rng.usize(..5)];
            let anchor = if rng.bool() { Anchor::Screen(screen) } else { Anchor::World(world) };
            rig.apply(request.about(anchor).over(if rng.bool() { 100.0 } else { 0.0 }));
            for _ in 0..4 {
                rig.wait(20.0);
                assert_at(rig.screen(world), screen);
            }
        }
    });
}

#[test]
fn pans_in_either_unit() {
    let pose = Pose { zoom: 2.0, rotation: FRAC_PI_2, ..Pose::default() };
    for (request, center) in [
        (Move::pan_by((20.0, 0.0)), (0.0, -10.0)),
        (Move::pan_by_world((20.0, 0.0)), (20.0, 0.0)),
        (Move::pan_steps(0.0, 2.0), (80.0, 0.0)),
        (Move::pan_to(Anchor::World(Point::new(7.0, 8.0))), (7.0, 8.0)),
        (Move::pan_to(Anchor::Screen(Point::new(400.0, 400.0))), (50.0, 0.0)),
    ] {
        let mut rig = Rig::new(|options| options.home = Some(pose));
        rig.apply(request);
        assert_at(rig.pose().center(), center);
        rig.apply(Move::reset());
        assert_eq!(rig.pose(), pose);
    }
}

#[test]
fn a_fit_touches_the_padding_inside_the_insets() {
    for_seeds(200, |rng| {
        let mut rig = Rig::random(rng, |_| {});
        let rect = Rect::from_points(point_in(rng, CONTENT), point_in(rng, CONTENT));
        rig.apply(Move::fit(rect, 25.0).ignoring_limits());
        let (shown, room) = (rig.view().rect_to_screen(rect), rig.view().safe_area().inset(-25.0));
        assert_at(shown.center(), room.center());
        assert_near((room.width() - shown.width()).min(room.height() - shown.height()), 0.0);
    });
}

#[test]
fn pins_shares_and_the_slider() {
    let mut rig = Rig::fitted(|options| options.limits.zoom = ZoomRange::new(16.0, 0.25).unwrap());
    rig.apply(Move::pin((0.25, 0.25), (0.5, 1.0), 3.0));
    assert_at(rig.screen((400.0, 300.0)), (400.0, 600.0));
    assert_near(rig.pose().zoom, 3.0);

    rig.apply(Move::zoom_to_share(0.25));
    assert_near(rig.view().bounding_box().width(), 400.0);
    assert_near(rig.content_share().unwrap(), 0.25);

    rig.apply(Move::zoom_to_slider(1.0 / 3.0));
    assert_near(rig.pose().zoom, 1.0);
    assert_near(rig.zoom_range().slider_position(2.0), 0.5);
    assert_eq!(ZoomRange::new(2.0, 2.0).unwrap().slider_position(2.0), 0.0);
}

#[test]
fn animated_steps_add_up_and_start_at_the_next_frame() {
    let mut rig = Rig::new(|options| options.zoom_step = 2.0);
    rig.wait(16.0);
    rig.time += 60_000.0;
    for _ in 0..3 {
        rig.apply(Move::zoom_steps(1.0).over(200.0));
        rig.wait(16.0);
        rig.wait(16.0);
    }
    assert!((1.1..7.9).contains(&rig.pose().zoom));
    rig.settle();
    assert_near(rig.pose().zoom, 8.0);
}

#[test]
fn a_touch_a_stop_or_another_move_interrupts_an_animation() {
    let interruptions: [fn(&mut Rig); 3] = [
        |rig| rig.tap(Pointer::touch(1, 5.0, 5.0)),
        |rig| rig.camera.stop(),
        |rig| rig.apply(Move::pan_by((1.0, 0.0))),
    ];
    for interrupt in interruptions {
        let mut rig = Rig::new(|_| {});
        rig.apply(Move::zoom_to(10.0).over(500.0));
        rig.wait(0.0);
        rig.wait(100.0);
        let zoom = rig.pose().zoom;
        interrupt(&mut rig);
        rig.settle();
        assert!(zoom > 1.0 && zoom < 10.0 && rig.pose().zoom == zoom);
    }
}

#[test]
fn rotation_goes_the_short_way_and_wraps() {
    let mut rig = Rig::new(|_| {});
    rig.apply(Move::rotate_to(3.0));
    rig.apply(Move::rotate_to(-3.0).over(100.0));
    while rig.is_animating() {
        rig.wait(10.0);
        assert!((3.0 - 1e-9..=PI).contains(&rig.pose().rotation.abs()));
    }
    assert_near(rig.pose().rotation, -3.0);
}

#[test]
fn reduced_motion_lands_at_once_and_never_coasts() {
    let mut rig = Rig::new(|options| options.reduced_motion = true);
    rig.apply(Move::zoom_to(2.0).over(500.0));
    assert_eq!(rig.pose().zoom, 2.0);
    rig.drag(Pointer::touch(1, 0.0, 0.0), (200.0, 0.0), 0.0);
    assert!(!rig.is_animating());
}

#[test]
fn auto_fit_lasts_until_the_user_takes_over_and_returns_with_a_reset() {
    let mut rig = Rig::fitted(|_| {});
    rig.tap(Pointer::touch(1, 5.0, 5.0));
    rig.send(Event::Resize(viewport(400.0, 600.0)));
    assert_near(rig.pose().zoom, 0.25);
    rig.configure(|options| options.content = Some(SCREEN));
    assert_near(rig.pose().zoom, 0.5);

    rig.drag(Pointer::mouse(50.0, 50.0), (30.0, 0.0), 200.0);
    rig.send(Event::Resize(viewport(800.0, 600.0)));
    assert_near(rig.pose().zoom, 0.5);

    rig.key("Escape");
    rig.wait(50.0);
    rig.send(Event::Resize(viewport(1600.0, 1200.0)));
    rig.settle();
    assert_near(rig.pose().zoom, 2.0);
}
