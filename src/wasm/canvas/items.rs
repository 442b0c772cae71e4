//! Items, as the web package writes them.

use kurbo::{Affine, BezPath, Rect, Size};
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use crate::canvas::{self, Image, Item, ItemId, Kind, Length, Shape, Stroke, Text, Units};
use crate::wasm::camera::geometry::{Matrix, Point};
use crate::wasm::message::{ApiError, read};
use crate::{Color, Style};

/// An id is one number, with the slot in this many low bits. No more items fit in wasm's memory.
const SLOT_BITS: u32 = 25;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "canvas.ItemBase & canvas.ShapeFields")]
    pub type JsItem;

    /// It stays a JavaScript object, for the surface to draw.
    #[wasm_bindgen(method, getter)]
    fn image(this: &JsItem) -> JsValue;
}

pub fn id_number(ItemId { slot, generation }: ItemId) -> f64 {
    (u64::from(generation) << SLOT_BITS | u64::from(slot)) as f64
}

pub fn read_id(value: &JsValue, name: &'static str) -> Result<ItemId, ApiError> {
    let number = value.as_f64().filter(|number| number.fract() == 0.0);
    let number = number.ok_or_else(|| ApiError::invalid(name, "must be an item's id"))? as u64;
    Ok(ItemId {
        slot: (number % (1 << SLOT_BITS)) as u32,
        generation: (number >> SLOT_BITS) as u32,
    })
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ItemBase {
    /// Its origin, from its pin. Dragging changes them.
    x: f64,
    y: f64,
    /// About its origin, in clockwise radians.
    rotation: f64,
    scale: Option<f64>,
    scale_x: Option<f64>,
    scale_y: Option<f64>,
    /// Applied after `scale` and `rotation`, and before `x` and `y`.
    matrix: Option<Matrix>,
    pin: Option<Pin>,
    /// In screen units it keeps its size and stays upright, and only its pin moves.
    units: Units,
    /// Any CSS colour. Text needs one.
    #[cfg_attr(test, ts(type = "string"))]
    fill: Option<Color>,
    #[cfg_attr(test, ts(type = "string"))]
    stroke: Option<Color>,
    /// Default 1.
    stroke_width: Option<f64>,
    stroke_units: Units,
    /// Each covers its children too. Default true.
    visible: Option<bool>,
    pickable: Option<bool>,
    /// Whether a drag on it, or on one of its children, moves it instead of the camera.
    draggable: bool,
    /// A CSS cursor keyword, for it and its children.
    cursor: Option<String>,
}

/// What an item's `x` and `y` count from: a `point` in its parent's coordinates (by default the
/// origin), a fraction of its parent's `bounds`, a share of the way `along` its parent's outline,
/// the same but turned to the `tangent`, or a fraction of the `viewport`, in screen units.
#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Pin {
    Point(Point),
    Bounds(Point),
    Along(f64),
    Tangent(f64),
    Viewport(Point),
}

#[derive(Default, Deserialize)]
#[serde(default)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ShapeFields {
    kind: Option<Kind>,
    width: Option<f64>,
    height: Option<f64>,
    align: Point,
    radius: f64,
    path: Option<String>,
    text: Option<String>,
    size: Option<f64>,
    bold: bool,
    italic: bool,
    monospace: bool,
}

fn needed<T>(field: Option<T>, name: &'static str) -> Result<T, ApiError> {
    field.ok_or_else(|| serde::de::Error::missing_field(name))
}

fn shape(item: &JsItem) -> Result<Shape, ApiError> {
    let given: ShapeFields = read(item, "item")?;
    let align = given.align;
    let rect = || -> Result<Rect, ApiError> {
        let size = Size::new(needed(given.width, "width")?, needed(given.height, "height")?);
        Ok(Rect::from_origin_size((-align.x * size.width, -align.y * size.height), size))
    };
    Ok(match needed(given.kind, "kind")? {
        Kind::Group => Shape::Group,
        Kind::Rect => Shape::Rect { rect: rect()?, radius: given.radius },
        Kind::Ellipse => Shape::Ellipse(rect()?),
        Kind::Path => Shape::Path(
            BezPath::from_svg(&needed(given.path, "path")?)
                .map_err(|_| ApiError::invalid("path", "is not SVG path data"))?,
        ),
        Kind::Image => {
            let source = Some(item.image()).filter(JsValue::is_object);
            let source = source.ok_or_else(|| ApiError::invalid("image", "must be an object"))?;
            rect().map(|rect| Shape::Image { image: Image::of(source, rect.size()), rect })?
        }
        Kind::Text => {
            let face = |is_on, style| if is_on { style } else { Style::PLAIN };
            let style = face(given.bold, Style::BOLD)
                | face(given.italic, Style::ITALIC)
                | face(given.monospace, Style::CODE);
            let (text, size) = (needed(given.text, "text")?, needed(given.size, "size")?);
            Shape::Text(Text { text, size, style, align: align.into() })
        }
    })
}

pub fn item(item: &JsItem) -> Result<Item, ApiError> {
    let given: ItemBase = read(item, "item")?;
    let width = given.stroke_width.unwrap_or(1.0);
    let width = match given.stroke_units {
        Units::World => Length::World(width),
        Units::Screen => Length::Screen(width),
    };
    let [scale_x, scale_y] =
        [given.scale_x, given.scale_y].map(|own| own.or(given.scale).unwrap_or(1.0));
    let transform = Affine::translate((given.x, given.y))
        * given.matrix.map_or(Affine::IDENTITY, Affine::from)
        * Affine::scale_non_uniform(scale_x, scale_y).then_rotate(given.rotation);
    let cursor = given.cursor.map(|name| name.parse()).transpose();
    let pin = given.pin.map(|pin| match pin {
        Pin::Point(point) => canvas::Pin::Point(point.into()),
        Pin::Bounds(fraction) => canvas::Pin::Bounds(fraction.into()),
        Pin::Along(share) => canvas::Pin::Along(share),
        Pin::Tangent(share) => canvas::Pin::Tangent(share),
        Pin::Viewport(fraction) => canvas::Pin::Viewport(fraction.into()),
    });
    Ok(Item {
        shape: shape(item)?,
        fill: given.fill,
        stroke: given.stroke.map(|color| Stroke { color, width }),
        pin: pin.unwrap_or_default(),
        units: given.units,
        transform,
        visible: given.visible.unwrap_or(true),
        pickable: given.pickable.unwrap_or(true),
        draggable: given.draggable,
        cursor: cursor.map_err(|_| ApiError::invalid("cursor", "is not a CSS cursor keyword"))?,
    })
}
