use pinchread::camera::{Hold, Move, ScrollbarThumb};
use pinchread::input::{Event, Pointer};
use pinchread::kurbo::Axis;

use crate::support::*;

fn editor() -> Rig {
    Rig::fitted(|options| (options.controls.scrollbars, options.limits.hold) = (true, Hold::View))
}

fn thumb(rig: &Rig, axis: Axis) -> ScrollbarThumb {
    rig.scrollbars().find(|thumb| thumb.axis == axis).unwrap()
}

fn drag_thumb(rig: &mut Rig, axis: Axis, pixels: f64) {
    let grip = thumb(rig, axis).rect.center();
    rig.drag(Pointer::mouse(grip.x, grip.y), axis.pack_vec2(pixels, 0.0), 0.0);
}

#[test]
fn thumbs_show_the_share_in_view_and_reach_both_ends_at_every_zoom() {
    let mut rig = editor();
    assert_eq!(rig.scrollbars().count(), 0);
    for zoom in [0.6, 1.0, 7.0, 100.0] {
        rig.apply(Move::zoom_to(zoom));
        for axis in [Axis::Horizontal, Axis::Vertical] {
            assert_near(thumb(&rig, axis).share, 0.5 / zoom);
            drag_thumb(&mut rig, axis, -900.0);
        }
        assert_at(rig.screen((0.0, 0.0)), (0.0, 0.0));
        drag_thumb(&mut rig, Axis::Horizontal, 900.0);
        drag_thumb(&mut rig, Axis::Vertical, 900.0);
        assert_at(rig.screen((1600.0, 1200.0)), (800.0, 600.0));
        assert!(!thumb(&rig, Axis::Horizontal).rect.overlaps(thumb(&rig, Axis::Vertical).rect));
    }
}

#[test]
fn a_dragged_thumb_stays_under_the_mouse_and_the_view_follows_it() {
    for_seeds(60, |rng| {
        let hold = [Hold::Center, Hold::View, Hold::Visible(40.0)][rng.usize(..3)];
        let mut rig = Rig::random(rng, |options| {
            (options.content, options.limits.hold) = (Some(CONTENT), hold);
            options.controls.scrollbars = true;
        });
        rig.apply(Move::pin((0.5, 0.5), (0.5, 0.5), between(rng, 2.0, 50.0)));
        let axis = if rng.bool() { Axis::Horizontal } else { Axis::Vertical };
        let before = thumb(&rig, axis).rect.center();
        drag_thumb(&mut rig, axis, 25.0);
        assert_at(thumb(&rig, axis).rect.center(), before + axis.pack_vec2(25.0, 0.0));
        let slid = rig.screen(CONTENT.center()) - rig.view().safe_area().center();
        assert!(slid.get_coord(axis) < -25.0);
        assert_near(slid.get_coord(axis.cross()), 0.0);
    });
}

#[test]
fn a_click_on_the_track_brings_the_thumb_there() {
    let mut rig = editor();
    rig.apply(Move::zoom_to(4.0));
    rig.tap(Pointer::mouse(795.0, 100.0));
    assert_near(thumb(&rig, Axis::Vertical).rect.center().y, 100.0);
}

#[test]
fn a_thumb_is_let_go_while_another_finger_is_down() {
    let mut rig = editor();
    rig.apply(Move::zoom_to(4.0));
    let grip = thumb(&rig, Axis::Vertical).rect.center();
    let finger = Pointer::touch(1, grip.x, grip.y);
    rig.send(Event::Down(finger));
    assert!(thumb(&rig, Axis::Vertical).is_active);
    rig.send(Event::Down(Pointer::touch(2, 100.0, 100.0)));
    rig.send(Event::Up(finger));
    assert!(!thumb(&rig, Axis::Vertical).is_active);
}
