use pinchread::camera::{ClickZoom, Cursor, Hold, WheelAction};
use pinchread::input::{Button, Event, Key, Pointer, Wheel, WheelUnit};

use crate::support::*;

fn mouse() -> Pointer {
    Pointer::mouse(300.0, 200.0)
}

fn notch() -> Wheel {
    let mut wheel = Wheel::new(300.0, 200.0, -3.0);
    wheel.unit = WheelUnit::Line;
    wheel
}

fn pans(rig: &mut Rig, button: Button) -> bool {
    let before = rig.pose().x;
    rig.drag(mouse().with_button(button), (-30.0, 0.0), 100.0);
    let travel = rig.pose().x - before;
    assert!(travel == 0.0 || (travel - 30.0).abs() < 1e-9);
    travel != 0.0
}

/// The ratio of zooms and the centre's travel that a turn of the wheel comes to.
fn turn(rig: &mut Rig, wheel: Wheel) -> (f64, (f64, f64)) {
    let before = rig.pose();
    rig.send(Event::Wheel(wheel));
    rig.settle();
    (rig.pose().zoom / before.zoom, (rig.pose().center() - before.center()).into())
}

#[test]
fn each_way_of_dragging_can_be_switched_off() {
    let mut rig = Rig::new(|_| {});
    let buttons = [Button::Left, Button::Middle, Button::Right];
    assert_eq!(buttons.map(|button| pans(&mut rig, button)), [true, true, false]);
    rig.configure(|options| {
        (options.controls.left_drag, options.controls.middle_drag) = (false, false)
    });
    assert_eq!(buttons.map(|button| pans(&mut rig, button)), [false; 3]);

    for release in [Event::KeyUp(Key::new(" ")), Event::Blur] {
        assert!(rig.key(" ") && pans(&mut rig, Button::Left));
        rig.send(release);
        assert!(!pans(&mut rig, Button::Left));
    }
    rig.configure(|options| options.controls.space_drag = false);
    assert!(!rig.key(" ") && !pans(&mut rig, Button::Left));
}

#[test]
fn the_wheel_pans_zooms_at_the_cursor_or_is_left_alone() {
    let mut rig = Rig::new(|_| {});
    assert_eq!(turn(&mut rig, notch()), (1.0, (0.0, -96.0)));
    let mut sideways = Wheel::new(0.0, 0.0, 10.0);
    sideways.shift = true;
    assert_eq!(turn(&mut rig, sideways), (1.0, (10.0, 0.0)));

    let held = rig.world((300.0, 200.0));
    assert!((1.05..1.25).contains(&turn(&mut rig, notch().with_ctrl()).0));
    rig.configure(|options| options.controls.wheel = WheelAction::Zoom);
    assert!(turn(&mut rig, notch()).0 > 1.05);
    assert_at(rig.screen(held), (300.0, 200.0));

    rig.configure(|options| options.controls.wheel = WheelAction::Off);
    assert!(!rig.send(Event::Wheel(notch())));
    assert!(rig.send(Event::Wheel(notch().with_ctrl())));
}

#[test]
fn a_chosen_key_zooms_while_it_is_held() {
    let mut rig = Rig::new(|options| options.controls.zoom_keys = vec!["z".into()]);
    assert!(!rig.send(Event::Wheel(notch().with_ctrl())));
    rig.key("z");
    assert!(turn(&mut rig, notch()).0 > 1.05);
    rig.send(Event::KeyUp(Key::new("Z")));
    assert_eq!(turn(&mut rig, notch()).0, 1.0);
}

#[test]
fn mouse_and_trackpad_have_their_own_speeds() {
    let mut rig = Rig::new(|options| {
        (options.controls.mouse_speed, options.controls.trackpad_speed) = (2.0, 0.5)
    });
    assert_near(turn(&mut rig, notch()).1.1, -192.0);
    assert_near(turn(&mut rig, Wheel::new(0.0, 0.0, 10.0)).1.1, 5.0);
    assert_near(turn(&mut rig, notch().with_ctrl()).0.ln(), 0.21);
    assert_near(turn(&mut rig, Wheel::new(0.0, 0.0, -4.0).with_ctrl()).0.ln(), 0.02);
}

#[test]
fn the_chosen_click_toggles_the_zoom() {
    for (click_zoom, clicks, zoom) in [
        (ClickZoom::Double, 1, 0.5),
        (ClickZoom::Double, 2, 1.25),
        (ClickZoom::Single, 1, 1.25),
        (ClickZoom::Single, 2, 0.5),
        (ClickZoom::Off, 2, 0.5),
    ] {
        let mut rig = Rig::fitted(|options| options.controls.click_zoom = click_zoom);
        (0..clicks).for_each(|_| rig.drag(mouse(), (3.0, 0.0), 0.0));
        rig.settle();
        assert_near(rig.pose().zoom, zoom);
    }
}

#[test]
fn keys_zoom_pan_and_reset() {
    let mut rig = Rig::new(|_| {});
    for key in ["+", "+", "-", "ArrowRight", "ArrowRight", "ArrowUp"] {
        assert!(rig.key(key));
    }
    rig.settle();
    assert_near(rig.pose().zoom, 1.25);
    assert_at(rig.pose().center(), (128.0, -64.0));
    assert!(rig.key("Escape"));
    rig.settle();
    assert_at(rig.pose().center(), (0.0, 0.0));
    assert!(!rig.key("Escape"), "at home, Escape is free to close a dialog");
    rig.configure(|options| options.controls.keys = false);
    assert!(!rig.key("+"));
}

#[test]
fn the_cursor_tells_what_the_mouse_would_do() {
    let mut rig = Rig::fitted(|options| options.limits.hold = Hold::View);
    assert_eq!(rig.cursor(), Cursor::Default);
    rig.configure(|options| options.controls.click_zoom = ClickZoom::Single);
    assert_eq!(rig.cursor(), Cursor::ZoomIn);
    rig.tap(mouse());
    assert_eq!(rig.cursor(), Cursor::ZoomOut);
    rig.key(" ");
    assert_eq!(rig.cursor(), Cursor::Grab);
    rig.send(Event::Down(mouse()));
    rig.send(Event::Move(Pointer::mouse(0.0, 0.0)));
    assert_eq!(rig.cursor(), Cursor::Grabbing);
    rig.configure(|options| options.controls.cursors = false);
    assert_eq!(rig.cursor(), Cursor::Default);
}
