use pinchread::camera::{Anchor, CameraOptions, Hold, Move, OnResize, Pose, SavedCamera};
use pinchread::camera::{ZoomFloor, ZoomRange};
use pinchread::input::{Event, Pinch, Pointer, Wheel, WheelUnit};
use pinchread::kurbo::{Point, Rect};

use crate::support::*;

fn moves_with(value: f64) -> [Move; 16] {
    let point = Point::new(value, 1.0);
    [
        Move::to(Pose { y: value, ..Pose::default() }),
        Move::pan_by(point.to_vec2()),
        Move::pan_by_world(point.to_vec2()),
        Move::pan_steps(0.0, value),
        Move::pan_to(Anchor::Screen(point)),
        Move::zoom_by(value),
        Move::zoom_to(value),
        Move::zoom_steps(value),
        Move::zoom_to_share(value),
        Move::zoom_to_slider(value),
        Move::rotate_by(value),
        Move::rotate_to(value),
        Move::pin(point, point, 1.0),
        Move::fit(Rect::new(0.0, 0.0, value, value), 0.0),
        Move::zoom_by(2.0).about(Anchor::World(point)),
        Move::reset().over(value),
    ]
}

#[test]
fn non_finite_arguments_are_refused_and_change_nothing() {
    let mut rig = Rig::fitted(|_| {});
    rig.apply(Move::zoom_to(3.0).over(100.0));
    let (view, options) = (rig.view(), rig.options().clone());
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        for request in moves_with(bad) {
            assert!(rig.camera.apply(request).is_err(), "{request:?}");
        }
        let changes: [fn(&mut CameraOptions, f64); 5] = [
            |options, bad| options.content = Some(Rect::new(bad, 0.0, bad, 1.0)),
            |options, bad| options.limits.rotation = Some((0.0, bad)),
            |options, bad| options.limits.hold = Hold::Visible(bad),
            |options, bad| options.controls.friction = bad,
            |options, bad| options.controls.thresholds.tap_distance = bad,
        ];
        for change in changes {
            let mut options = options.clone();
            change(&mut options, bad);
            assert!(rig.camera.set_options(options).is_err());
        }
        assert!(ZoomRange::new(1.0, bad).is_err());
        assert!(!rig.send(Event::Pinch(Pinch::new(0.0, 0.0, bad))));
    }
    assert_eq!((rig.view(), rig.options()), (view, &options));
    rig.settle();
    assert_eq!(rig.pose().zoom, 3.0);
}

#[test]
fn errors_name_the_cause() {
    let mut rig = Rig::new(|_| {});
    let mut refusal = |request| rig.camera.apply(request).unwrap_err().to_string();
    assert_eq!(refusal(Move::fit_content()), "content: this move needs it to be set");
    assert!(refusal(Move::zoom_to(0.0)).starts_with("zoom: must be from"));
}

#[test]
fn no_run_of_extremes_reaches_a_singular_state() {
    let extremes = [0.0, 1e-300, 1e-9, 1.0, -1.0, 1e9, 1e15, -1e15, f64::MAX, f64::NAN];
    for_seeds(200, |rng| {
        let side = [0.0, 1e-300, 1.0, 1e15][rng.usize(..4)];
        let mut rig = Rig::new(|options| {
            options.content = Some(Rect::new(0.0, 0.0, side, [side, 1.0][rng.usize(..2)]));
            options.limits.zoom = ZoomRange::new(1e-9, 1e9).unwrap();
            options.limits.hold = [Hold::Free, Hold::View, Hold::Visible(9.0)][rng.usize(..3)];
            options.limits.zoom_floor = [ZoomFloor::None, ZoomFloor::Cover][rng.usize(..2)];
            (options.limits.locks.screen_x, options.auto_fit) = (rng.bool(), rng.bool());
            (options.controls.rotation, options.controls.scrollbars) = (true, true);
            (options.on_resize, options.controls.trackpad_speed) = (OnResize::KeepArea, 100.0);
        });
        for _ in 0..100 {
            let [a, b] = [(); 2].map(|()| extremes[rng.usize(..extremes.len())]);
            let (mut wheel, mut pinch) = (Wheel::new(a, 0.0, b), Pinch::new(0.0, 0.0, a));
            wheel.unit = [WheelUnit::Pixel, WheelUnit::Page][rng.usize(..2)];
            pinch.rotation = b;
            let finger = Pointer::touch(rng.i64(..3).rem_euclid(3), a, b);
            let size = viewport([0.0, 1e-300, 800.0][rng.usize(..3)], 600.0);
            let events = [Event::Down, Event::Move, Event::Up].map(|kind| kind(finger));
            let others = [Event::Wheel(wheel), Event::Pinch(pinch), Event::Resize(size)];
            rig.send([events, others][rng.usize(..2)][rng.usize(..3)].clone());
            let request = moves_with(a)[rng.usize(..15)].over(rng.u8(..2).into());
            _ = rig.camera.apply(if rng.bool() { request.ignoring_limits() } else { request });
            rig.wait(0.6);
            let matrix = rig.view().matrix();
            assert!(matrix.is_finite() && matrix.inverse().is_finite(), "{:?}", rig.view());
            assert!(rig.scrollbars().all(|thumb| thumb.rect.is_finite()));
        }
    });
}

#[test]
fn a_resize_keeps_the_zoom_or_the_area_and_can_be_undone() {
    for (on_resize, zoom) in [(OnResize::KeepZoom, 1.0), (OnResize::KeepArea, 0.75)] {
        let mut rig = Rig::new(|options| options.on_resize = on_resize);
        rig.apply(Move::pan_by((30.0, 40.0)));
        for (width, height, zoom) in [(600.0, 800.0, zoom), (0.0, 0.0, zoom), (800.0, 600.0, 1.0)] {
            rig.send(Event::Resize(viewport(width, height)));
            assert_near(rig.pose().zoom, zoom);
            assert_at(rig.pose().center(), (30.0, 40.0));
        }
    }
}

#[test]
fn a_saved_state_restores_through_json() {
    for_seeds(50, |rng| {
        let first = Rig::random(rng, |_| {});
        let json = serde_json::to_string(&first.save()).unwrap();
        let mut second = Rig::new(|options| options.insets = first.options().insets);
        second.camera.restore(&serde_json::from_str(&json).unwrap()).unwrap();
        let mark = point_in(rng, CONTENT);
        assert_at(second.screen(mark), first.screen(mark));
    });
}

#[test]
fn a_broken_or_newer_saved_state_is_refused() {
    let mut rig = Rig::fitted(|_| {});
    let (view, json) = (rig.view(), serde_json::to_string(&rig.save()).unwrap());
    for (good, bad, cause) in
        [("\"version\":1", "\"version\":2", "version"), ("\"zoom\":0.5", "\"zoom\":0", "zoom")]
    {
        let saved: SavedCamera = serde_json::from_str(&json.replace(good, bad)).unwrap();
        assert!(rig.camera.restore(&saved).unwrap_err().to_string().starts_with(cause));
    }
    assert_eq!(rig.view(), view);
}
