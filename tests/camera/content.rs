//! Content with no end, margins for each axis, and fractions of the content.

use pinchread::camera::{Anchor, Camera, CameraOptions, Distance, Hold, Move, Pose, ZoomFloor};
use pinchread::input::{Event, Pointer};
use pinchread::kurbo::{Axis, Point, Rect};

use crate::support::*;

const ENDLESS: f64 = f64::INFINITY;
const COLUMN: Rect = Rect::new(0.0, -ENDLESS, 1600.0, ENDLESS);
const FEED: Rect = Rect::new(0.0, 100.0, 1600.0, ENDLESS);

fn over(content: Rect, hold: Hold) -> Rig {
    Rig::fitted(|options| (options.content, options.limits.hold) = (Some(content), hold))
}

#[test]
fn bounds_with_an_endless_side_hold_the_other_axis_alone() {
    for (hold, last_x) in
        [(Hold::Center, 1600.0), (Hold::View, 1200.0), (Hold::Visible(50.0), 1950.0)]
    {
        let mut rig = over(COLUMN, hold);
        assert_eq!(rig.pose(), Pose { x: 800.0, y: 0.0, zoom: 0.5, rotation: 0.0 });
        rig.apply(Move::zoom_to(1.0));
        for y in [1e9, -1e9] {
            rig.apply(Move::pan_to(Anchor::World((1e6, y).into())));
            assert_at(rig.pose().center(), (last_x, y));
        }
        rig.apply(Move::fit_content());
        assert_eq!(rig.pose(), Pose { x: 800.0, y: -1e9, zoom: 0.5, rotation: 0.0 });
    }
}

#[test]
fn content_with_one_end_starts_there_and_has_one_scrollbar() {
    let mut rig = over(FEED, Hold::View);
    rig.configure(|options| options.controls.scrollbars = true);
    assert_at(rig.screen((0.0, 100.0)), (0.0, 0.0));
    rig.apply(Move::zoom_to(2.0));
    rig.apply(Move::pan_by((-1e7, -1e7)));
    assert_at(rig.screen((0.0, 100.0)), (0.0, 0.0));
    rig.apply(Move::pan_by((0.0, 1e7)));
    assert_at(rig.screen((0.0, 100.0)), (0.0, -1e7));
    assert_eq!(rig.scrollbars().map(|thumb| thumb.axis).collect::<Vec<_>>(), [Axis::Horizontal]);
}

#[test]
fn no_endless_content_makes_a_pose_that_is_not_finite() {
    for_seeds(300, |rng| {
        let mut end = |at: f64, open: f64| if rng.bool() { at } else { open };
        let (x0, y0) = (end(0.0, -ENDLESS), end(0.0, -ENDLESS));
        let content = Rect::new(x0, y0, end(900.0, ENDLESS), end(700.0, ENDLESS));
        let hold = rng.choice([Hold::Center, Hold::View, Hold::Visible(40.0)]).unwrap();
        let floor = rng.choice([ZoomFloor::None, ZoomFloor::Fit, ZoomFloor::Cover]).unwrap();
        let auto_fit = rng.bool();
        let mut rig = Rig::random(rng, |options| {
            (options.content, options.auto_fit) = (Some(content), auto_fit);
            (options.limits.hold, options.limits.zoom_floor) = (hold, floor);
            (options.pan_share, options.controls.scrollbars) = (Some(0.1), true);
            options.limits.margin_y = Some(Distance::Share(0.1));
        });
        let moves = [
            Move::pan_by((5e4, -5e4)),
            Move::pan_steps(1.0, 1.0),
            Move::zoom_to_share(0.3),
            Move::pin((0.2, 0.9), (0.5, 0.5), 2.0),
            Move::to(Pose::default()).in_content_units(),
            Move::fit_content(),
            Move::reset(),
        ];
        for request in moves {
            rig.apply(request);
            let Pose { x, y, zoom, .. } = rig.pose();
            assert!(x.abs() < 1e7 && y.abs() < 1e7 && zoom.is_finite(), "{request:?} {content:?}");
            let near = content.inflate(0.0, 70.1).intersect(SCREEN.inflate(1e7, 1e7));
            assert!(rig.view().is_visible(near), "{request:?} {content:?}");
            assert!(rig.scrollbars().all(|thumb| thumb.rect.is_finite()));
        }
    });
}

#[test]
fn content_that_is_nowhere_is_refused() {
    for content in [Rect::new(0.0, 0.0, f64::NAN, 1.0), Rect::new(ENDLESS, 0.0, ENDLESS, 1.0)] {
        let mut options = CameraOptions::default();
        options.content = Some(content);
        let error = Camera::new(options, viewport(800.0, 600.0)).unwrap_err();
        assert!(error.to_string().contains("content"), "{error}");
    }
}

#[test]
fn each_axis_has_its_own_margin_in_pixels_or_as_a_share() {
    let mut rig = over(CONTENT, Hold::View);
    rig.configure(|options| {
        (options.limits.margin, options.limits.margin_y) = (30.0, Some(Distance::Share(0.1)))
    });
    for zoom in [1.0, 4.0] {
        rig.apply(Move::zoom_to(zoom));
        rig.drag(Pointer::mouse(0.0, 0.0), (1e5, 1e5), 500.0);
        assert_at(rig.screen((0.0, 0.0)), (30.0, 120.0 * zoom));
    }
    rig.configure(|options| options.limits.margin_x = Some(Distance::Pixels(5.0)));
    assert_near(rig.screen((0.0, 0.0)).x, 5.0);
}

#[test]
fn a_step_can_be_a_share_of_the_content_wherever_that_ends() {
    for (content, expected) in [(CONTENT, (960.0, 720.0)), (COLUMN, (960.0, 20.0))] {
        let mut rig = over(content, Hold::Center);
        rig.configure(|options| options.pan_share = Some(0.1));
        rig.apply(Move::zoom_to(4.0));
        rig.key("ArrowRight");
        rig.key("ArrowDown");
        rig.settle();
        assert_at(rig.pose().center(), expected);
    }
}

#[test]
fn moves_take_fractions_of_the_content() {
    let mut rig = Rig::fitted(|_| {});
    assert_eq!(rig.content_pose(), Some(Pose { x: 0.5, y: 0.5, zoom: 1.0, rotation: 0.0 }));
    rig.apply(Move::fit(Rect::new(0.5, 0.0, 1.0, 0.5), 0.0).in_content_units());
    assert_eq!(rig.pose(), Pose { x: 1200.0, y: 300.0, zoom: 1.0, rotation: 0.0 });
    rig.apply(Move::pan_by_world((-0.25, 0.5)).in_content_units());
    assert_at(rig.pose().center(), (800.0, 900.0));
    rig.apply(Move::pan_to(Anchor::World(Point::new(0.1, 0.1))).in_content_units());
    assert_at(rig.pose().center(), (160.0, 120.0));

    let mut empty = Rig::new(|_| {});
    assert_eq!(empty.content_pose(), None);
    assert!(empty.camera.apply(Move::to(Pose::default()).in_content_units()).is_err());
}

#[test]
fn a_view_in_content_units_survives_a_new_size_of_view_and_of_content() {
    for_seeds(100, |rng| {
        let mut rig = Rig::random(rng, |options| {
            (options.content, options.limits.hold) = (Some(CONTENT), Hold::Free)
        });
        let (saved, share) = (rig.content_pose().unwrap(), rig.content_share().unwrap());
        let middle = rig.world(rig.view().safe_area().center());
        rig.send(Event::Resize(viewport(between(rng, 300.0, 2000.0), 900.0)));
        rig.configure(|options| options.content = Some(CONTENT.scale_from_origin(3.0)));
        rig.apply(Move::to(saved).in_content_units());
        assert_at(rig.world(rig.view().safe_area().center()), (3.0 * middle.x, 3.0 * middle.y));
        assert_near(rig.content_share().unwrap(), share);
    });
}

#[test]
fn a_pin_stays_on_content_that_has_no_height_or_no_width() {
    let lines = [Rect::new(0.0, 50.0, 1600.0, 50.0), Rect::new(400.0, 0.0, 400.0, 100.0)];
    for content in lines {
        let mut rig = over(content, Hold::Free);
        rig.apply(Move::pin((0.25, 0.5), (0.5, 0.5), 100.0));
        assert_at(rig.pose().center(), (400.0, 50.0));
    }
}
