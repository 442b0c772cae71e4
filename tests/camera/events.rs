use pinchread::camera::{CameraEvent, Cause, Move};
use pinchread::input::{Event, Pointer, Wheel};
use pinchread::kurbo::Vec2;

use crate::support::*;

/// The events with runs of changes merged, as `[`, `~` and `]`, and each start's cause.
fn outline(rig: &mut Rig) -> String {
    let mut marks: Vec<&str> = (rig.camera.take_events().into_iter())
        .map(|event| match event {
            CameraEvent::Start(motion) if motion.cause == Cause::User => "[user",
            CameraEvent::Start(_) => "[program",
            CameraEvent::Change(_) => "~",
            CameraEvent::End(_) => "]",
            _ => "!",
        })
        .collect();
    marks.dedup();
    marks.concat()
}

#[test]
fn every_run_of_changes_has_a_start_an_end_and_a_cause() {
    let mut rig = Rig::new(|_| {});
    rig.apply(Move::zoom_by(1.0));
    assert_eq!(outline(&mut rig), "");
    rig.apply(Move::zoom_by(2.0));
    assert_eq!(outline(&mut rig), "[program~]");

    rig.drag(Pointer::touch(1, 0.0, 0.0), (100.0, 0.0), 0.0);
    assert_eq!(outline(&mut rig), "[user~", "momentum is part of the run");
    rig.apply(Move::reset().over(100.0));
    rig.settle();
    assert_eq!(outline(&mut rig), "][program~]");

    for _ in 0..5 {
        rig.send(Event::Wheel(Wheel::new(0.0, 0.0, 5.0)));
        rig.wait(30.0);
    }
    rig.settle();
    assert_eq!(outline(&mut rig), "[user~]");
}

#[test]
fn the_changes_add_up_to_the_end() {
    let mut rig = Rig::new(|options| options.controls.rotation = true);
    rig.fingers(Event::Down, around((200.0, 200.0), 100.0, 0.0));
    rig.fingers(Event::Move, around((220.0, 200.0), 150.0, 30.0));
    rig.fingers(Event::Move, around((250.0, 210.0), 300.0, 60.0));
    rig.send(Event::Blur);
    let events = rig.camera.take_events();
    let (mut pan, mut scale, mut rotation) = (Vec2::ZERO, 1.0, 0.0);
    for event in &events {
        if let CameraEvent::Change(step) = event {
            (pan, scale, rotation) = (pan + step.pan, scale * step.scale, rotation + step.rotation);
        }
    }
    let Some(CameraEvent::End(end)) = events.last() else { panic!("no end in {events:?}") };
    assert_eq!(end.pose, rig.pose());
    assert_at(end.anchor, (250.0, 210.0));
    assert_at(end.pan.to_point(), pan.to_point());
    for (total, expected) in [(scale, 3.0), (end.scale, 3.0), (rotation.to_degrees(), 60.0)] {
        assert_near(total, expected);
    }
}

#[test]
fn an_idle_camera_needs_no_frames_and_untaken_events_are_bounded() {
    let mut rig = Rig::new(|_| {});
    (0..2000).for_each(|_| rig.apply(Move::pan_by((1.0, 0.0))));
    assert_eq!(rig.camera.take_events().len(), 1024);
    assert!(rig.camera.advance(0.0));
    assert!(!rig.camera.advance(16.0) && !rig.is_animating());
}
