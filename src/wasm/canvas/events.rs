//! Hits and events on items, as the web package receives them.

use serde::Serialize;

use super::items::id_number;
use crate::canvas::{self, CanvasEvent, ItemId, Scene};
use crate::wasm::camera::geometry::Point;
use crate::wasm::camera::reports::{JsEvent, camera_event};
use crate::wasm::message::write;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Hit {
    item: f64,
    /// Its parent, then that one's, and so on.
    ancestors: Vec<f64>,
    /// The point, in the item's own coordinates.
    local: Point,
}

pub fn hit(canvas::Hit { item, ancestors, local }: canvas::Hit) -> Hit {
    let ancestors = ancestors.into_iter().map(id_number).collect();
    Hit { item: id_number(item), ancestors, local: Point::of(local) }
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct ItemEvent {
    #[cfg_attr(
        test,
        ts(type = "`item${'click' | 'dragstart' | 'drag' | 'dragend' | 'enter' | 'leave'}`")
    )]
    r#type: &'static str,
    item: f64,
    /// The pointer, on screen and in the world.
    point: Point,
    world: Point,
    /// The item's `x` and `y`, unless it has been removed.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(type = "Point | undefined"))]
    position: Option<Point>,
    /// Of a click: 1, 2 or 3.
    #[serde(skip_serializing_if = "Option::is_none")]
    count: Option<u8>,
}

pub fn canvas_event(event: CanvasEvent, scene: &Scene) -> Option<JsEvent> {
    let (kind, on, count) = match event {
        CanvasEvent::Camera(event) => return camera_event(event),
        CanvasEvent::Click { on, count } => ("itemclick", on, Some(count)),
        CanvasEvent::DragStart(on) => ("itemdragstart", on, None),
        CanvasEvent::Drag(on) => ("itemdrag", on, None),
        CanvasEvent::DragEnd(on) => ("itemdragend", on, None),
        CanvasEvent::Enter(on) => ("itementer", on, None),
        CanvasEvent::Leave(on) => ("itemleave", on, None),
    };
    let (item, position) = (id_number(on.item), position(on.item, scene));
    let (point, world) = (Point::of(on.screen), Point::of(on.world));
    Some(write(&ItemEvent { r#type: kind, item, point, world, position, count }).into())
}

pub fn position(item: ItemId, scene: &Scene) -> Option<Point> {
    scene.get(item).map(|item| Point::of(item.transform.translation()))
}
