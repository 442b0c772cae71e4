//! Speeds, switches and thresholds.

use pinchread::camera::{CameraEvent, Controls, Cursor, Move};
use pinchread::input::{Event, Gesture, Key, Pinch, Pointer, PointerKind, Recognizer, Wheel};
use pinchread::kurbo::Vec2;

use crate::support::*;

fn with(change: impl FnOnce(&mut Controls)) -> Rig {
    Rig::new(|options| change(&mut options.controls))
}

fn wheel(is_notch: bool, zooms: bool) -> Event {
    let mut wheel = Wheel::new(400.0, 300.0, 10.0);
    (wheel.notch, wheel.ctrl) = (is_notch, zooms);
    Event::Wheel(wheel)
}

fn finger(kind: PointerKind) -> Pointer {
    let mut pointer = Pointer::touch(1, 400.0, 300.0);
    pointer.kind = kind;
    pointer
}

#[test]
fn a_wheel_and_a_trackpad_each_have_a_pan_speed_and_a_zoom_speed() {
    let tuned = |event: Event| {
        let mut rig = with(|own| {
            (own.mouse_pan_speed, own.mouse_zoom_speed, own.mouse_speed) = (2.0, 3.0, 0.5);
            (own.trackpad_pan_speed, own.trackpad_zoom_speed) = (4.0, 5.0);
        });
        rig.send(event);
        rig.settle();
        Vec2::new(rig.pose().y, rig.pose().zoom.ln()).to_point()
    };
    assert_at(tuned(wheel(true, false)), (10.0, 0.0));
    assert_at(tuned(wheel(true, true)), (0.0, -0.15));
    assert_at(tuned(wheel(false, false)), (40.0, 0.0));
    assert_at(tuned(wheel(false, true)), (0.0, -0.5));
    assert_at(tuned(Event::Pinch(Pinch::new(400.0, 300.0, 1.1))), (0.0, 5.0 * 1.1_f64.ln()));
}

#[test]
fn each_switch_stops_its_own_kind_of_input_and_disabled_stops_all() {
    type Input = (fn(&mut Controls), fn(&mut Rig));
    let inputs: [Input; 8] = [
        (|own| own.mouse = false, |rig| rig.drag(finger(PointerKind::Mouse), (90.0, 0.0), 0.0)),
        (|own| own.touch = false, |rig| rig.drag(finger(PointerKind::Touch), (90.0, 0.0), 0.0)),
        (|own| own.pen = false, |rig| rig.drag(finger(PointerKind::Pen), (90.0, 0.0), 0.0)),
        (|own| own.keys = false, |rig| _ = rig.key("+")),
        (|own| own.mouse_wheel = false, |rig| _ = rig.send(wheel(true, true))),
        (|own| own.mouse_wheel = false, |rig| _ = rig.send(wheel(true, false))),
        (|own| own.trackpad = false, |rig| _ = rig.send(wheel(false, false))),
        (|own| own.trackpad = false, |rig| _ = rig.send(Event::Pinch(Pinch::new(0.0, 0.0, 2.0)))),
    ];
    for (switch_off, _) in inputs {
        for (own_switch, give) in inputs {
            let mut rig = with(switch_off);
            give(&mut rig);
            rig.settle();
            let is_own = rig.options() == with(own_switch).options();
            assert_eq!(rig.pose() == Default::default(), is_own, "{:?}", rig.options().controls);

            let mut rig = with(|own| own.disabled = true);
            give(&mut rig);
            rig.settle();
            assert_eq!((rig.camera.take_events(), rig.cursor()), (vec![], Cursor::Default));
        }
    }
}

#[test]
fn disabling_ends_a_gesture_once_and_where_it_is() {
    let gestures: [fn(&mut Rig); 4] = [
        |rig| rig.drag(Pointer::touch(0, 100.0, 100.0), (300.0, 0.0), 0.0),
        |rig| _ = rig.send(wheel(false, false)),
        |rig| {
            rig.send(Event::Down(Pointer::mouse(100.0, 100.0)));
            rig.send(Event::Move(Pointer::mouse(200.0, 100.0)));
        },
        |rig| {
            rig.fingers(Event::Down, around((400.0, 300.0), 100.0, 0.0));
            rig.fingers(Event::Move, around((400.0, 300.0), 200.0, 12.0));
        },
    ];
    for begin in gestures {
        let mut rig = with(|own| own.rotation = true);
        begin(&mut rig);
        assert!(matches!(rig.camera.take_events().last(), Some(CameraEvent::Change(_))));
        let pose = rig.pose();
        rig.configure(|options| options.controls.disabled = true);
        assert!(matches!(rig.camera.take_events()[..], [CameraEvent::End(_)]));
        assert!(!rig.is_animating());

        // What was held does not take up again.
        rig.configure(|options| options.controls.disabled = false);
        rig.send(Event::Move(Pointer::mouse(300.0, 100.0)));
        rig.fingers(Event::Move, around((400.0, 300.0), 300.0, 0.0));
        rig.fingers(Event::Up, around((400.0, 300.0), 300.0, 0.0));
        rig.settle();
        assert_eq!((rig.pose(), rig.camera.take_events()), (pose, vec![]));
        rig.drag(Pointer::touch(5, 100.0, 100.0), (50.0, 0.0), 500.0);
        assert_ne!(rig.pose(), pose);
    }
}

#[test]
fn a_disabled_camera_still_follows_its_program_and_its_size() {
    let mut rig = Rig::fitted(|_| {});
    rig.apply(Move::zoom_to(2.0).over(100.0));
    rig.configure(|options| options.controls.disabled = true);
    rig.settle();
    assert_eq!(rig.pose().zoom, 2.0);
    assert!(!rig.send(wheel(true, true)) && rig.send(Event::Resize(viewport(400.0, 300.0))));
    assert_eq!(rig.view().viewport().width(), 400.0);
}

#[test]
fn a_finger_drags_only_past_its_threshold_and_then_catches_up() {
    let mut rig = with(|own| own.thresholds.drag_distance = 20.0);
    rig.drag(Pointer::touch(0, 100.0, 100.0), (19.0, 0.0), 0.0);
    rig.settle();
    assert_eq!(rig.pose().x, 0.0);
    rig.drag(Pointer::touch(0, 100.0, 100.0), (80.0, 0.0), 500.0);
    assert_near(rig.pose().x, -80.0);
}

#[test]
fn a_pinch_zooms_only_past_its_threshold_and_then_catches_up() {
    let mut rig = with(|own| own.thresholds.pinch_distance = 20.0);
    rig.fingers(Event::Down, around((400.0, 300.0), 100.0, 0.0));
    for (spread, zoom) in [(119.0, 1.0), (81.0, 1.0), (130.0, 1.2), (150.0, 1.5), (105.0, 1.05)] {
        rig.fingers(Event::Move, around((400.0, 300.0), spread, 0.0));
        assert_near(rig.pose().zoom, zoom);
    }
}

#[test]
fn a_swipe_has_a_least_length_and_a_least_speed() {
    let swipes = |(distance, speed): (Option<f64>, f64), length: f64, rest: f64| {
        let mut rig = with(|own| {
            (own.swipe, own.thresholds.swipe_distance) = (true, distance);
            own.thresholds.swipe_speed = speed;
        });
        rig.drag(Pointer::touch(0, 100.0, 100.0), (length, 0.0), rest);
        let is_swipe = |own: &_| matches!(own, CameraEvent::Gesture(Gesture::Swipe { .. }));
        rig.camera.take_events().iter().any(is_swipe)
    };
    assert!(swipes((None, 0.0), 150.0, 0.0) && !swipes((Some(200.0), 0.0), 150.0, 0.0));
    assert!(!swipes((None, 0.0), 60.0, 300.0) && swipes((Some(50.0), 0.0), 60.0, 300.0));
    assert!(swipes((None, 1.5), 150.0, 0.0) && !swipes((None, 2.5), 150.0, 0.0));
    assert!(!swipes((Some(0.0), 0.0), 0.0, 0.0));
}

#[test]
fn a_recogniser_reports_the_keys_that_step() {
    let step = |key: Key| match Recognizer::default().handle(&Event::Key(key), 0.0)[..] {
        [Gesture::KeyStep { zoom, pan, .. }] => Some((zoom, pan)),
        _ => None,
    };
    assert_eq!(step(Key::new("-")), Some((-1.0, Vec2::ZERO)));
    assert_eq!(step(Key::new("ArrowUp")), Some((0.0, Vec2::new(0.0, -1.0))));
    let mut with_ctrl = Key::new("+");
    with_ctrl.ctrl = true;
    assert_eq!([step(with_ctrl), step(Key::new("a"))], [None; 2]);
}
