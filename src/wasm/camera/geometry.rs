//! Points, rectangles, sizes and matrices, as the web package writes them.

use serde::{Deserialize, Deserializer, Serialize, de::Error as _};
use wasm_bindgen::prelude::*;

use crate::camera::Pose;
use crate::input::Viewport;
use crate::wasm::message::{ApiError, Unbounded, js_types, read_field};

js_types! {
    JsPoint = "camera.Point",
    JsRect = "camera.Rect",
    JsSize = "camera.Size",
    JsMatrix = "camera.Matrix",
}

#[derive(Clone, Copy, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl<'de> Deserialize<'de> for Point {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(remote = "Point")]
        struct Fields {
            x: f64,
            y: f64,
        }
        Fields::deserialize(source).map_err(|_| D::Error::custom("must have a finite x and y"))
    }
}

impl Point {
    pub fn of(point: impl Into<(f64, f64)>) -> Self {
        let (x, y) = point.into();
        Self { x, y }
    }
}

impl From<Point> for kurbo::Point {
    fn from(Point { x, y }: Point) -> Self {
        Self { x, y }
    }
}

impl From<Point> for kurbo::Vec2 {
    fn from(Point { x, y }: Point) -> Self {
        Self { x, y }
    }
}

#[derive(Clone, Copy, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Rect {
    x: f64,
    y: f64,
    width: f64,
    height: f64,
}

impl<'de> Deserialize<'de> for Rect {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        let area = Area::deserialize(source).ok().filter(|area| area.0.is_finite());
        let rect = area.map(|area| area.0.into());
        rect.ok_or_else(|| D::Error::custom("must have a finite x, y, width and height"))
    }
}

impl From<kurbo::Rect> for Rect {
    fn from(rect: kurbo::Rect) -> Self {
        Self { x: rect.x0, y: rect.y0, width: rect.width(), height: rect.height() }
    }
}

/// A rectangle whose sides may be infinitely long.
#[derive(Clone, Copy)]
pub struct Area(pub kurbo::Rect);

impl<'de> Deserialize<'de> for Area {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        struct Fields {
            x: Option<Unbounded>,
            y: Option<Unbounded>,
            width: Unbounded,
            height: Unbounded,
        }
        let ends = |start: Option<Unbounded>, Unbounded(length)| match start {
            None if length.is_infinite() => (-length, length),
            None => (0.0, length),
            Some(Unbounded(start)) if length.is_infinite() => (start, length),
            Some(Unbounded(start)) => (start, start + length),
        };
        let given = Fields::deserialize(source)
            .map_err(|_| D::Error::custom("must have numbers as its x, y, width and height"))?;
        let ((x0, x1), (y0, y1)) = (ends(given.x, given.width), ends(given.y, given.height));
        Ok(Self(kurbo::Rect { x0, y0, x1, y1 }))
    }
}

impl From<Rect> for kurbo::Rect {
    fn from(Rect { x, y, width, height }: Rect) -> Self {
        Self::from_origin_size((x, y), (width, height))
    }
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Matrix {
    a: f64,
    b: f64,
    c: f64,
    d: f64,
    e: f64,
    f: f64,
}

impl From<kurbo::Affine> for Matrix {
    fn from(matrix: kurbo::Affine) -> Self {
        let [a, b, c, d, e, f] = matrix.as_coeffs();
        Self { a, b, c, d, e, f }
    }
}

impl From<Matrix> for kurbo::Affine {
    fn from(Matrix { a, b, c, d, e, f }: Matrix) -> Self {
        Self::new([a, b, c, d, e, f])
    }
}

#[derive(Deserialize)]
pub struct PartialPose {
    x: Option<f64>,
    y: Option<f64>,
    zoom: Option<f64>,
    rotation: Option<f64>,
}

impl PartialPose {
    pub fn or(self, base: Pose) -> Pose {
        Pose {
            x: self.x.unwrap_or(base.x),
            y: self.y.unwrap_or(base.y),
            zoom: self.zoom.unwrap_or(base.zoom),
            rotation: self.rotation.unwrap_or(base.rotation),
        }
    }
}

pub fn viewport(size: &JsSize) -> Result<Viewport, ApiError> {
    let field = |name| read_field(size, name);
    Ok(Viewport::new(field("width")?, field("height")?, field("scale")?)?)
}
