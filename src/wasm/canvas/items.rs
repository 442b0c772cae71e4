//! Items and picks, as the web package writes them.

use kurbo::{Affine, BezPath, Point, Rect, Size};
use wasm_bindgen::prelude::*;

use crate::canvas::{Image, Item, ItemId, Kind, Length, Pick, Pin, Shape, Stroke, Text, Units};
use crate::wasm::camera::record::{Read, Record, choose};
use crate::wasm::message::ApiError;
use crate::{Color, Style};

/// An id is one number, with the slot in this many low bits. No more items fit in wasm's memory.
const SLOT_BITS: u32 = 25;
const KINDS: [(&str, Kind); 6] = [
    ("group", Kind::Group),
    ("rect", Kind::Rect),
    ("ellipse", Kind::Ellipse),
    ("path", Kind::Path),
    ("image", Kind::Image),
    ("text", Kind::Text),
];
const UNITS: [(&str, Units); 2] = [("world", Units::World), ("screen", Units::Screen)];

impl From<ItemId> for JsValue {
    fn from(ItemId { slot, generation }: ItemId) -> Self {
        ((u64::from(generation) << SLOT_BITS | u64::from(slot)) as f64).into()
    }
}

impl Read for ItemId {
    fn read(value: JsValue, name: &'static str) -> Result<Self, ApiError> {
        let number = value.as_f64().filter(|number| number.fract() == 0.0);
        let number = number.ok_or_else(|| ApiError::invalid(name, "must be an item's id"))? as u64;
        Ok(Self {
            slot: (number % (1 << SLOT_BITS)) as u32,
            generation: (number >> SLOT_BITS) as u32,
        })
    }
}

impl Read for Color {
    fn read(value: JsValue, name: &'static str) -> Result<Self, ApiError> {
        let text = String::read(value, name)?;
        text.parse()
            .map_err(|_| ApiError::invalid(name, &format!("\"{text}\" is not a CSS colour")))
    }
}

impl Read for Pin {
    fn read(value: JsValue, name: &'static str) -> Result<Self, ApiError> {
        let from = Record::read(value, name)?;
        let pin = (from.optional("point")?.map(Pin::Point))
            .or(from.optional("bounds")?.map(Pin::Bounds))
            .or(from.optional("along")?.map(Pin::Along))
            .or(from.optional("tangent")?.map(Pin::Tangent))
            .or(from.optional("viewport")?.map(Pin::Viewport));
        pin.ok_or_else(|| {
            ApiError::invalid(name, "must have point, bounds, along, tangent or viewport")
        })
    }
}

fn shape(from: &Record) -> Result<Shape, ApiError> {
    let align = from.or("align", Point::ORIGIN)?;
    let rect = || -> Result<Rect, ApiError> {
        let size = Size::new(from.get("width")?, from.get("height")?);
        Ok(Rect::from_origin_size((-align.x * size.width, -align.y * size.height), size))
    };
    Ok(match choose("kind", &from.get::<String>("kind")?, &KINDS)? {
        Kind::Group => Shape::Group,
        Kind::Rect => Shape::Rect { rect: rect()?, radius: from.or("radius", 0.0)? },
        Kind::Ellipse => Shape::Ellipse(rect()?),
        Kind::Path => Shape::Path(
            BezPath::from_svg(&from.get::<String>("path")?)
                .map_err(|_| ApiError::invalid("path", "is not SVG path data"))?,
        ),
        Kind::Image => {
            let (source, rect) = (JsValue::from(from.get::<Record>("image")?), rect()?);
            Shape::Image { image: Image::of(source, rect.size()), rect }
        }
        Kind::Text => {
            let mut style = Style::PLAIN;
            for (name, own) in
                [("bold", Style::BOLD), ("italic", Style::ITALIC), ("monospace", Style::CODE)]
            {
                style = if from.or(name, false)? { style | own } else { style };
            }
            Shape::Text(Text { text: from.get("text")?, size: from.get("size")?, style, align })
        }
    })
}

pub fn item(from: &Record) -> Result<Item, ApiError> {
    let width = from.or("strokeWidth", 1.0)?;
    let width = match from.choice("strokeUnits", &UNITS)? {
        Units::World => Length::World(width),
        Units::Screen => Length::Screen(width),
    };
    let scale = from.or("scale", 1.0)?;
    let transform = Affine::scale_non_uniform(from.or("scaleX", scale)?, from.or("scaleY", scale)?)
        .then_rotate(from.or("rotation", 0.0)?)
        .then_translate((from.or("x", 0.0)?, from.or("y", 0.0)?).into());
    Ok(Item {
        shape: shape(from)?,
        fill: from.optional("fill")?,
        stroke: from.optional("stroke")?.map(|color| Stroke { color, width }),
        pin: from.or("pin", Pin::default())?,
        units: from.choice("units", &UNITS)?,
        transform,
        visible: from.or("visible", true)?,
        pickable: from.or("pickable", true)?,
        draggable: from.or("draggable", false)?,
    })
}

pub fn pick(from: &Record) -> Result<Pick, ApiError> {
    let kinds = from.or::<Vec<String>>("kinds", Vec::new())?;
    Ok(Pick {
        deepest: from.or("deepest", false)?,
        kinds: kinds.iter().map(|word| choose("kinds", word, &KINDS)).collect::<Result<_, _>>()?,
        tolerance: from.or("tolerance", 0.0)?,
    })
}
