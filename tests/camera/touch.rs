use pinchread::camera::{CameraEvent, Hold, Move, TouchPan, ZoomRange};
use pinchread::input::{Direction, Event, Gesture, Pointer};
use pinchread::kurbo::Rect;

use crate::support::*;

fn finger() -> Pointer {
    Pointer::touch(1, 300.0, 200.0)
}

#[test]
fn fingers_stay_on_their_world_points_through_ten_thousand_moves() {
    for_seeds(5, |rng| {
        let mut rig = Rig::random(rng, |options| options.controls.rotation = true);
        let start = around((400.0, 300.0), 200.0, 0.0);
        let held = start.map(|point| rig.world(point));
        rig.fingers(Event::Down, start);
        // Past the dead zone, and caught up.
        rig.fingers(Event::Move, around((400.0, 300.0), 200.0, 25.0));
        for _ in 0..10_000 {
            let (spread, degrees) = (between(rng, 30.0, 500.0), between(rng, 0.0, 360.0));
            let points = around(point_in(rng, SCREEN), spread, degrees);
            rig.fingers(Event::Move, points);
            for (world, point) in held.into_iter().zip(points) {
                assert!(rig.screen(world).distance(point) < 0.01);
            }
        }
    });
}

#[test]
fn past_the_zoom_limit_nothing_slides_and_reversing_responds_at_once() {
    let mut rig = Rig::new(|options| options.limits.zoom = ZoomRange::new(1.0, 2.0).unwrap());
    let held = rig.world((200.0, 200.0));
    rig.fingers(Event::Down, around((200.0, 200.0), 50.0, 0.0));
    for (spread, zoom) in [(200.0, 2.0), (400.0, 2.0), (300.0, 1.5)] {
        rig.fingers(Event::Move, around((200.0, 200.0), spread, 0.0));
        assert_near(rig.pose().zoom, zoom);
        assert_at(rig.screen(held), (200.0, 200.0));
    }
}

#[test]
fn rotation_is_optional_has_a_dead_zone_and_snaps_upright() {
    let twist = |is_on: bool, path: &[f64]| {
        let mut rig = Rig::new(|options| options.controls.rotation = is_on);
        let at = |degrees| around((200.0, 200.0), 200.0, degrees);
        let held = rig.world((200.0, 200.0));
        rig.fingers(Event::Down, at(0.0));
        path.iter().for_each(|&degrees| rig.fingers(Event::Move, at(degrees)));
        let while_held = rig.pose().rotation.to_degrees().round();
        rig.fingers(Event::Up, at(path[path.len() - 1]));
        rig.settle();
        assert_at(rig.screen(held), (200.0, 200.0));
        [while_held, rig.pose().rotation.to_degrees().round()]
    };
    assert_eq!(twist(false, &[45.0]), [0.0, 0.0]);
    assert_eq!(twist(true, &[9.0, -9.0]), [0.0, 0.0]);
    assert_eq!(twist(true, &[11.0]), [2.0, 0.0]);
    assert_eq!(twist(true, &[20.0, 45.0]), [45.0, 45.0]);
    assert_eq!(twist(true, &[45.0, -5.0]), [-5.0, 0.0]);
}

#[test]
fn panning_takes_one_finger_two_or_none() {
    for (touch_pan, after_one, after_two) in [
        (TouchPan::OneFinger, -50.0, -80.0),
        (TouchPan::TwoFingers, 0.0, -30.0),
        (TouchPan::Off, 0.0, 0.0),
    ] {
        let mut rig = Rig::new(|options| options.controls.touch_pan = touch_pan);
        rig.drag(finger(), (50.0, 0.0), 100.0);
        rig.settle();
        assert_near(rig.pose().x, after_one);
        rig.fingers(Event::Down, around((200.0, 200.0), 100.0, 0.0));
        rig.fingers(Event::Move, around((230.0, 200.0), 100.0, 0.0));
        assert_near(rig.pose().x, after_two);
    }
}

#[test]
fn a_fling_rests_in_one_place_at_any_frame_rate() {
    let rest = |frame: f64, friction: f64| {
        let mut rig = Rig::new(|options| options.controls.friction = friction);
        rig.drag(finger(), (120.0, -90.0), 0.0);
        while rig.is_animating() {
            rig.wait(frame);
        }
        rig.pose().center()
    };
    assert!(rest(16.7, 0.95).x < -400.0);
    for frame in [6.9, 33.3, 400.0] {
        assert_at(rest(frame, 0.95), rest(16.7, 0.95));
    }
    assert_at(rest(16.7, 0.0), (-120.0, 90.0));
}

#[test]
fn a_touch_stops_a_fling_and_is_no_tap() {
    let mut rig = Rig::new(|_| {});
    rig.drag(finger(), (200.0, 0.0), 0.0);
    rig.wait(50.0);
    let pose = rig.pose();
    rig.tap(finger());
    rig.settle();
    assert_eq!(rig.pose(), pose);
    assert!(!rig.camera.take_events().iter().any(|event| matches!(event, CameraEvent::Gesture(_))));
}

#[test]
fn a_double_tap_toggles_the_zoom_unless_it_is_off() {
    let mut rig = Rig::fitted(|_| {});
    for (is_on, zoom) in [(true, 1.25), (true, 0.5), (false, 0.5)] {
        rig.configure(|options| options.controls.double_tap = is_on);
        rig.tap(finger());
        rig.tap(finger());
        rig.wait(1000.0);
        assert_near(rig.pose().zoom, zoom);
        assert_at(rig.screen((600.0, 400.0)), (300.0, 200.0));
    }
}

#[test]
fn swipes_are_reported_only_when_not_zoomed_in() {
    let mut rig = Rig::fitted(|options| {
        options.content = Some(Rect::new(0.0, 0.0, 400.0, 300.0));
        (options.controls.swipe, options.limits.hold) = (true, Hold::View);
    });
    let swipe = |rig: &mut Rig, by: (f64, f64)| {
        rig.drag(finger(), by, 0.0);
        rig.camera.take_events().into_iter().find_map(|event| match event {
            CameraEvent::Gesture(Gesture::Swipe { direction, .. }) => Some(direction),
            _ => None,
        })
    };
    assert_eq!(swipe(&mut rig, (-60.0, 5.0)), Some(Direction::Left));
    assert_eq!(swipe(&mut rig, (150.0, 0.0)), Some(Direction::Right));
    assert_eq!(swipe(&mut rig, (20.0, 0.0)), None);
    assert_eq!(swipe(&mut rig, (90.0, 80.0)), None);
    rig.apply(Move::zoom_by(2.0));
    assert_eq!(swipe(&mut rig, (-150.0, 0.0)), None);
}
