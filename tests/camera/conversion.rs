use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use pinchread::camera::{Move, Pose};
use pinchread::input::{Event, Viewport};
use pinchread::kurbo::{Affine, Rect};

use crate::support::*;

#[test]
fn positive_rotation_turns_the_content_clockwise() {
    let pose = Pose { x: 10.0, y: 20.0, zoom: 2.0, rotation: FRAC_PI_2 };
    let mut rig = Rig::new(|options| options.home = Some(pose));
    assert_at(rig.screen((15.0, 20.0)), (400.0, 310.0));
    assert_at(rig.screen((10.0, 25.0)), (390.0, 300.0));
    rig.configure(|options| options.y_up = true);
    assert_at(rig.screen((15.0, 20.0)), (400.0, 310.0));
    assert_at(rig.screen((10.0, 25.0)), (410.0, 300.0));
}

#[test]
fn conversions_round_trip_and_agree_with_the_matrix_and_its_parts() {
    for_seeds(300, |rng| {
        let view = Rig::random(rng, |_| {}).view();
        let (a, b) = (point_in(rng, CONTENT), point_in(rng, CONTENT));
        assert_at(view.to_world(view.to_screen(a)), a);
        assert_at(view.to_screen(a) + view.vector_to_screen(b - a), view.to_screen(b));
        assert_at(a + view.vector_to_world(view.vector_to_screen(b - a)), b);
        assert_at(view.matrix() * a, view.to_screen(a));
        let parts = Affine::scale_non_uniform(view.scale().x, view.scale().y)
            .then_rotate(view.pose().rotation)
            .then_translate(view.translation());
        assert_at(parts * a, view.to_screen(a));

        let rect = Rect::from_points(a, b);
        let boxed = view.matrix().transform_rect_bbox(rect);
        assert_at(view.rect_to_screen(rect).origin(), boxed.origin());
        assert_near(view.rect_to_screen(rect).width(), boxed.width());
        assert_at(view.to_screen(view.corners()[1]), (800.0, 0.0));
        assert_eq!(view.bounding_box(), view.rect_to_world(SCREEN));
    });
}

#[test]
fn css_and_device_pixels() {
    let mut rig = Rig::fitted(|_| {});
    rig.send(Event::Resize(Viewport::new(800.0, 600.0, 3.0).unwrap()));
    assert_eq!(rig.view().css(), "matrix(0.5, 0, 0, 0.5, 0, 0)");
    assert_eq!(rig.view().device_matrix(), Affine::scale(1.5));
}

#[test]
fn a_corner_of_the_bounding_box_is_not_visible_when_rotated() {
    let mut rig = Rig::new(|_| {});
    rig.apply(Move::rotate_to(FRAC_PI_4));
    let (view, around) = (rig.view(), rig.view().bounding_box());
    assert!(!view.is_visible(Rect::from_origin_size(around.origin(), (50.0, 50.0))));
    assert!(view.is_visible(Rect::new(-1e6, -1.0, 1e6, 1.0)));
    assert!(view.is_visible(Rect::new(1e6, 1e6, -1e6, -1e6)));
}
