//! Views, events and gestures, as the web package receives them.

use kurbo::{Axis, Size};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::geometry::{Matrix, Point, Rect};
use crate::camera::{Camera, CameraEvent, Cause, Cursor, Pose};
use crate::input::{Button, Direction, Gesture, PointerKind};
use crate::wasm::message::{js_types, write};

js_types!(JsView = "camera.CameraView", JsEvent = "{ type: string }");

/// All that is needed to draw a frame.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct CameraView {
    #[serde(flatten)]
    pose: Pose,
    /// Of the element, in CSS pixels.
    width: f64,
    height: f64,
    pixel_ratio: f64,
    /// World to screen, as `setTransform` and `DOMMatrix.fromMatrix` take it.
    matrix: Matrix,
    /// The matrix is `scale`, then `rotation`, then `translation`.
    scale: Point,
    translation: Point,
    /// The matrix as a CSS or SVG transform, for `transform-origin: 0 0`.
    css: String,
    /// The world points at the element's corners, clockwise from the top left.
    corners: [Point; 4],
    /// The box around the corners.
    bounding_box: Rect,
    /// The zoom range in force.
    min_zoom: f64,
    max_zoom: f64,
    /// The zoom's place, from 0 to 1, on a logarithmic slider over that range.
    slider_position: f64,
    /// What a fit shows, if there is anything.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(type = "Rect | undefined"))]
    content: Option<Rect>,
    /// The share of the content that spans the view: 1 when it is fitted.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(type = "number | undefined"))]
    content_share: Option<f64>,
    /// Whether the camera is, or is on its way to being, closer than a reset would leave it.
    zoomed_in: bool,
    /// The thumbs to draw, on screen.
    scrollbars: Vec<Thumb>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Thumb {
    #[serde(flatten)]
    rect: Rect,
    #[cfg_attr(test, ts(type = "'x' | 'y'"))]
    axis: &'static str,
    active: bool,
}

pub fn view(camera: &Camera) -> CameraView {
    let (view, range) = (camera.view(), camera.zoom_range());
    let viewport = view.viewport();
    let thumbs = camera.scrollbars().map(|thumb| Thumb {
        rect: thumb.rect.into(),
        axis: if thumb.axis == Axis::Horizontal { "x" } else { "y" },
        active: thumb.is_active,
    });
    CameraView {
        pose: view.pose(),
        width: viewport.width(),
        height: viewport.height(),
        pixel_ratio: viewport.scale(),
        matrix: view.matrix().into(),
        scale: Point::of(view.scale()),
        translation: Point::of(view.translation()),
        css: view.css(),
        corners: view.corners().map(Point::of),
        bounding_box: view.bounding_box().into(),
        min_zoom: range.min(),
        max_zoom: range.max(),
        slider_position: range.slider_position(view.pose().zoom),
        content: camera.content().map(Rect::from),
        content_share: camera.content_share(),
        zoomed_in: camera.is_zoomed_in(),
        scrollbars: thumbs.collect(),
    }
}

pub fn cursor(cursor: Cursor) -> &'static str {
    match cursor {
        Cursor::Default => "",
        Cursor::Grab => "grab",
        Cursor::Grabbing => "grabbing",
        Cursor::ZoomIn => "zoom-in",
        Cursor::ZoomOut => "zoom-out",
    }
}

/// A change's deltas count from the event before, and an end's from the start.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct CameraMotion {
    #[cfg_attr(test, ts(type = "'start' | 'change' | 'end'"))]
    r#type: &'static str,
    state: Pose,
    /// The centre's travel, in world units.
    pan: Point,
    scale: f64,
    rotation: f64,
    /// The screen point that the movement is about.
    anchor: Point,
    cause: Cause,
}

pub fn camera_event(event: CameraEvent) -> Option<JsEvent> {
    let (kind, motion) = match event {
        CameraEvent::Start(motion) => ("start", motion),
        CameraEvent::Change(motion) => ("change", motion),
        CameraEvent::End(motion) => ("end", motion),
        CameraEvent::Gesture(found) => return Some(write(&gesture(found, Size::ZERO)?).into()),
    };
    let report = CameraMotion {
        r#type: kind,
        state: motion.pose,
        pan: Point::of(motion.pan),
        scale: motion.scale,
        rotation: motion.rotation,
        anchor: Point::of(motion.anchor),
        cause: motion.cause,
    };
    Some(write(&report).into())
}

#[derive(Serialize)]
#[serde(tag = "type", rename_all = "lowercase", rename_all_fields = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum GestureStep {
    Press {
        point: Point,
    },
    Drag {
        point: Point,
        delta: Point,
    },
    Release {
        velocity: Point,
    },
    PinchStart {
        point: Point,
    },
    Pinch {
        point: Point,
        delta: Point,
        scale: f64,
        rotation: f64,
        total_scale: f64,
        total_rotation: f64,
        /// How fast the fingers are spreading.
        velocity: f64,
    },
    PinchEnd,
    Zoom {
        point: Point,
        scale: f64,
        rotation: f64,
    },
    Swipe {
        /// The way the finger went.
        direction: Direction,
    },
    Tap {
        point: Point,
        /// 1, 2 or 3.
        count: u8,
        pointer: PointerKind,
    },
    LongPress {
        point: Point,
    },
    /// A wheel or trackpad that does not zoom.
    Wheel {
        point: Point,
        /// In pixels.
        delta: Point,
    },
}

/// The web package calls a drag the same, whether by finger or by mouse. `page` is how far
/// a wheel's page goes.
pub fn gesture(gesture: Gesture, page: Size) -> Option<GestureStep> {
    use GestureStep as Step;
    Some(match gesture {
        Gesture::Press { position } => Step::Press { point: Point::of(position) },
        Gesture::MouseDragStart { pointer, .. } => {
            Step::Press { point: Point::of(pointer.position()) }
        }
        Gesture::Drag { position, delta } | Gesture::MouseDrag { position, delta } => {
            Step::Drag { point: Point::of(position), delta: Point::of(delta) }
        }
        Gesture::Release { velocity } | Gesture::MouseDragEnd { velocity } => {
            Step::Release { velocity: Point::of(velocity) }
        }
        Gesture::PinchStart { center } => Step::PinchStart { point: Point::of(center) },
        Gesture::Pinch {
            center,
            delta,
            scale,
            rotation,
            total_scale,
            total_rotation,
            velocity,
        } => {
            let (point, delta) = (Point::of(center), Point::of(delta));
            Step::Pinch { point, delta, scale, rotation, total_scale, total_rotation, velocity }
        }
        Gesture::PinchEnd => Step::PinchEnd,
        Gesture::Zoom { center, scale, rotation } => {
            Step::Zoom { point: Point::of(center), scale, rotation }
        }
        Gesture::Swipe { direction } => Step::Swipe { direction },
        Gesture::Tap { pointer, count } if pointer.button == Button::Left => {
            Step::Tap { point: Point::of(pointer.position()), count, pointer: pointer.kind }
        }
        Gesture::LongPress { position } => Step::LongPress { point: Point::of(position) },
        Gesture::Scroll(wheel) => {
            Step::Wheel { point: Point::of(wheel.position()), delta: Point::of(wheel.pixels(page)) }
        }
        // The package reports every key by name.
        Gesture::Tap { .. } | Gesture::KeyStep { .. } => return None,
    })
}
