//! Views, events and gestures, as the web package receives them.

use kurbo::Axis;

use super::record::Record;
use crate::camera::{Camera, CameraEvent, Cause, Cursor, SavedCamera, ScrollbarThumb};
use crate::input::{Button, Direction, Gesture, PointerKind};

pub fn view(camera: &Camera) -> Record {
    let (view, range) = (camera.view(), camera.zoom_range());
    let (viewport, [a, b, c, d, e, f]) = (view.viewport(), view.matrix().as_coeffs());
    Record::pose(view.pose())
        .with("width", viewport.width())
        .with("height", viewport.height())
        .with("pixelRatio", viewport.scale())
        .with("matrix", Record::of(&[("a", a), ("b", b), ("c", c), ("d", d), ("e", e), ("f", f)]))
        .with("translation", Record::point(view.translation()))
        .with("scale", Record::point(view.scale()))
        .with("css", view.css())
        .with("corners", Vec::from(view.corners().map(Record::point)))
        .with("boundingBox", Record::rect(view.bounding_box()))
        .with("minZoom", range.min())
        .with("maxZoom", range.max())
        .with("sliderPosition", range.slider_position(view.pose().zoom))
        .with("contentShare", camera.content_share())
        .with("zoomedIn", camera.is_zoomed_in())
        .with("scrollbars", camera.scrollbars().map(thumb).collect::<Vec<_>>())
}

fn thumb(thumb: ScrollbarThumb) -> Record {
    let axis = if thumb.axis == Axis::Horizontal { "x" } else { "y" };
    Record::rect(thumb.rect).with("axis", axis).with("active", thumb.is_active)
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

pub fn saved_camera(saved: SavedCamera) -> Record {
    Record::of(&[
        ("version", saved.version.into()),
        ("width", saved.width),
        ("height", saved.height),
    ])
    .with("pose", Record::pose(saved.pose))
    .with("pixelRatio", saved.pixel_ratio)
    .with("insets", Record::insets(saved.insets))
    .with("yUp", saved.y_up)
    .with("fitting", saved.fitting)
}

fn typed(kind: &str) -> Record {
    Record::new().with("type", kind)
}

pub fn camera_event(event: CameraEvent) -> Option<Record> {
    let (kind, motion) = match event {
        CameraEvent::Start(motion) => ("start", motion),
        CameraEvent::Change(motion) => ("change", motion),
        CameraEvent::End(motion) => ("end", motion),
        CameraEvent::Gesture(found) => return gesture(found),
    };
    let record = typed(kind)
        .with("state", Record::pose(motion.pose))
        .with("pan", Record::point(motion.pan))
        .with("scale", motion.scale)
        .with("rotation", motion.rotation)
        .with("anchor", Record::point(motion.anchor))
        .with("cause", if motion.cause == Cause::User { "user" } else { "program" });
    Some(record)
}

/// The web package calls a drag the same, whether by finger or by mouse.
pub fn gesture(gesture: Gesture) -> Option<Record> {
    let at = |kind: &str, point| typed(kind).with("point", Record::point(point));
    Some(match gesture {
        Gesture::Press { position } => at("press", position),
        Gesture::MouseDragStart { pointer, .. } => at("press", pointer.position()),
        Gesture::Drag { position, delta } | Gesture::MouseDrag { position, delta } => {
            at("drag", position).with("delta", Record::point(delta))
        }
        Gesture::Release { velocity } | Gesture::MouseDragEnd { velocity } => {
            typed("release").with("velocity", Record::point(velocity))
        }
        Gesture::PinchStart { center } => at("pinchstart", center),
        Gesture::Pinch {
            center,
            delta,
            scale,
            rotation,
            total_scale,
            total_rotation,
            velocity,
        } => at("pinch", center)
            .with("delta", Record::point(delta))
            .with("scale", scale)
            .with("rotation", rotation)
            .with("totalScale", total_scale)
            .with("totalRotation", total_rotation)
            .with("velocity", velocity),
        Gesture::PinchEnd => typed("pinchend"),
        Gesture::Zoom { center, scale, rotation } => {
            at("zoom", center).with("scale", scale).with("rotation", rotation)
        }
        Gesture::Swipe { direction } => typed("swipe").with("direction", direction_name(direction)),
        Gesture::Tap { pointer, count } if pointer.button == Button::Left => {
            at("tap", pointer.position())
                .with("count", count)
                .with("pointer", kind_name(pointer.kind))
        }
        Gesture::LongPress { position } => at("longpress", position),
        Gesture::Tap { .. } | Gesture::Scroll(_) => return None,
    })
}

fn direction_name(direction: Direction) -> &'static str {
    match direction {
        Direction::Left => "left",
        Direction::Right => "right",
        Direction::Up => "up",
        Direction::Down => "down",
    }
}

fn kind_name(kind: PointerKind) -> &'static str {
    match kind {
        PointerKind::Touch => "touch",
        PointerKind::Mouse => "mouse",
        PointerKind::Pen => "pen",
    }
}
