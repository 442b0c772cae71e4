use pinchread::input::{Button, Event, Gesture, Key, Pointer, Recognizer, Trace, Viewport};

use crate::support::{assert_at, assert_near};

fn recognize(events: impl IntoIterator<Item = (f64, Event)>) -> Vec<Gesture> {
    let mut recognizer = Recognizer::default();
    events.into_iter().flat_map(|(time, event)| recognizer.handle(&event, time)).collect()
}

fn tap_counts(events: impl IntoIterator<Item = (f64, Event)>) -> Vec<u8> {
    let count = |gesture| if let Gesture::Tap { count, .. } = gesture { Some(count) } else { None };
    recognize(events).into_iter().filter_map(count).collect()
}

#[test]
fn taps_count_to_three_while_they_are_close_in_time_and_place() {
    for at in [|x| Pointer::mouse(x, 0.0), |x| Pointer::touch(x as i64, x, 0.0)] {
        let taps =
            [(0.0, 0.0), (200.0, 2.0), (400.0, 4.0), (600.0, 4.0), (1200.0, 4.0), (1400.0, 90.0)];
        let events =
            taps.map(|(time, x)| [(time, Event::Down(at(x))), (time + 50.0, Event::Up(at(x)))]);
        assert_eq!(tap_counts(events.concat()), [1, 2, 3, 1, 1, 1]);
    }
}

#[test]
fn straying_a_second_finger_or_a_cancel_is_no_tap() {
    let (finger, other) = (Pointer::touch(1, 0.0, 0.0), Pointer::touch(2, 50.0, 0.0));
    for between in [
        vec![Event::Move(Pointer::touch(1, 11.0, 0.0)), Event::Move(finger)],
        vec![Event::Down(other), Event::Up(other)],
        vec![Event::Cancel(finger)],
        vec![Event::Blur],
    ] {
        let events = [vec![Event::Down(finger)], between, vec![Event::Up(finger)]].concat();
        assert!(tap_counts(events.into_iter().map(|event| (0.0, event))).is_empty());
    }
}

#[test]
fn a_mouse_drag_starts_past_the_threshold_and_loses_no_travel() {
    let at = |x| Pointer::mouse(x, 0.0);
    let right = at(3.0).with_button(Button::Right);
    let events = [Event::Down(at(0.0)), Event::Move(at(3.0)), Event::Down(right), Event::Up(right)];
    let events = events.into_iter().chain([Event::Move(at(9.0)), Event::Up(at(9.0))]);
    let gestures = recognize(events.map(|event| (0.0, event)));
    let [
        Gesture::MouseDragStart { pointer, count: 1, .. },
        Gesture::MouseDrag { delta, .. },
        Gesture::MouseDragEnd { .. },
    ] = gestures[..]
    else {
        panic!("{gestures:?}")
    };
    assert_eq!((pointer, delta.x), (at(0.0), 9.0));
}

#[test]
fn a_long_press_comes_once_when_due_and_only_from_a_finger() {
    let (mut recognizer, finger) = (Recognizer::default(), Pointer::touch(1, 5.0, 6.0));
    recognizer.handle(&Event::Down(finger), 100.0);
    assert_eq!(recognizer.long_press_due(), Some(600.0));
    assert!(recognizer.advance(599.0).is_empty());
    let [Gesture::LongPress { position, .. }] = recognizer.advance(600.0)[..] else { panic!() };
    assert_at(position, (5.0, 6.0));
    assert!(matches!(recognizer.handle(&Event::Up(finger), 700.0)[..], [Gesture::Release { .. }]));

    recognizer.handle(&Event::Down(Pointer::mouse(0.0, 0.0)), 800.0);
    assert_eq!(recognizer.long_press_due(), None);
}

#[test]
fn a_pinch_reports_its_ratio_angle_and_velocity() {
    let mut recognizer = Recognizer::default();
    recognizer.handle(&Event::Down(Pointer::touch(1, 0.0, 0.0)), 0.0);
    recognizer.handle(&Event::Down(Pointer::touch(2, 100.0, 0.0)), 0.0);
    recognizer.handle(&Event::Move(Pointer::touch(2, 150.0, 0.0)), 25.0);
    recognizer.advance(25.0);
    recognizer.handle(&Event::Move(Pointer::touch(2, 0.0, 200.0)), 50.0);
    let [Gesture::Pinch { total_scale, total_rotation, velocity, .. }] =
        recognizer.advance(50.0)[..]
    else {
        panic!("no pinch")
    };
    assert_near(total_scale, 2.0);
    assert_near(total_rotation.to_degrees(), 90.0);
    assert_near(velocity, 2.0);
}

#[test]
fn buttons_shift_and_key_ups_round_trip_in_traces_and_are_optional() {
    let text = r#"{"t":0,"type":"down","pointer":"mouse","x":1,"y":2,"button":"middle","shift":true}
        {"t":1,"type":"wheel","dy":3,"shift":true}
        {"t":2,"type":"keyup","key":" "}
        {"t":3,"type":"down","pointer":"mouse","x":1,"y":2}"#;
    let trace = Trace::parse(text, Viewport::default()).unwrap();
    assert_eq!(Trace::parse(&trace.to_string(), Viewport::default()).unwrap(), trace);
    let event = |line: usize| trace.lines[line].event.clone().unwrap();
    assert!(matches!(event(0), Event::Down(Pointer { button: Button::Middle, shift: true, .. })));
    assert!(matches!(event(1), Event::Wheel(wheel) if wheel.shift));
    assert_eq!(
        [event(2), event(3)],
        [Event::KeyUp(Key::new(" ")), Event::Down(Pointer::mouse(1.0, 2.0))]
    );
    assert!(!trace.lines[3].to_string().contains("button"));
}
