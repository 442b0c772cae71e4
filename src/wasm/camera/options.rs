//! The web package's flat options as the camera's. One that is left out has its default.

use std::{fmt, marker::PhantomData};

use serde::de::{self, Deserializer, IntoDeserializer};
use serde::{Deserialize, de::DeserializeOwned};
use wasm_bindgen::prelude::*;

use super::geometry::{Area, PartialPose};
use crate::camera::{CameraOptions, Controls, Distance, Hold, Limits, Locks, OnResize};
use crate::camera::{Pose, ZoomFloor, ZoomRange};
use crate::input::Insets;
use crate::wasm::message::{ApiError, read};

/// Stands in for the open end of a rotation range.
const ANY_ROTATION: f64 = 1e15;

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ViewSettings {
    /// The part of the world that has something in it. `x` and `y` default to 0. A side may be
    /// `Infinity`, and then has no start either unless one is given.
    #[cfg_attr(test, ts(type = "Partial<Rect> & Pick<Rect, 'width' | 'height'>"))]
    content: Option<Area>,
    fit_padding: f64,
    /// Keeps the content fitted until something moves the camera, and again after a reset.
    auto_fit: bool,
    /// Where the camera starts and a reset goes.
    #[cfg_attr(test, ts(type = "Partial<CameraState>"))]
    home: Option<PartialPose>,
    y_up: bool,
    /// Edges of the element that something else covers.
    #[cfg_attr(test, ts(type = "Partial<Insets>"))]
    insets: Insets,
    resize: OnResize,
    /// Default 1.25.
    zoom_step: Option<f64>,
    /// Pixels, or a percentage of the content. Default 80.
    pan_step: Option<NumberOr<Percent>>,
    /// Default: the user's system setting.
    reduced_motion: bool,
    /// Default 0.01. At `'fit'` the whole content is in view; at `'cover'` the bounds fill the view.
    min_zoom: Option<NumberOr<MinZoom>>,
    /// Default 100.
    max_zoom: Option<f64>,
    min_rotation: Option<f64>,
    max_rotation: Option<f64>,
    /// Default: the content.
    #[cfg_attr(test, ts(type = "Partial<Rect> & Pick<Rect, 'width' | 'height'>"))]
    bounds: Option<Area>,
    /// What the bounds hold: the centre (the default), the whole view, nothing, or this many pixels
    /// in sight.
    hold: Option<NumberOr<Held>>,
    /// Room around the bounds: pixels, or a percentage of their side. The next two set it for one axis.
    margin: Option<NumberOr<Percent>>,
    margin_x: Option<NumberOr<Percent>>,
    margin_y: Option<NumberOr<Percent>>,
    lock: Vec<Lock>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum MinZoom {
    Fit,
    Cover,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Held {
    Center,
    View,
    Free,
}

#[derive(PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Lock {
    Zoom,
    Rotation,
    WorldX,
    WorldY,
    ScreenX,
    ScreenY,
}

/// Such as `'10%'`, held as a share.
#[derive(Clone, Copy)]
#[cfg_attr(test, derive(ts_rs::TS), ts(type = "`${number}%`"))]
pub struct Percent(f64);

#[wasm_bindgen]
extern "C" {
    /// Rust's own parser would add a tenth to the download.
    #[wasm_bindgen(js_name = Number)]
    fn parse_number(text: &str) -> f64;
}

impl<'de> Deserialize<'de> for Percent {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        let percent = String::deserialize(source)?.strip_suffix("%").map(parse_number);
        let share = percent.filter(|own| *own >= 0.0).map(|own| Self(own / 100.0));
        share.ok_or_else(|| de::Error::custom("must be pixels or a percentage, such as \"10%\""))
    }
}

impl NumberOr<Percent> {
    fn pixels(self) -> Option<f64> {
        if let Self::Number(pixels) = self { Some(pixels) } else { None }
    }

    fn share(self) -> Option<f64> {
        if let Self::Word(Percent(share)) = self { Some(share) } else { None }
    }

    fn distance(self) -> Distance {
        match self {
            Self::Number(pixels) => Distance::Pixels(pixels),
            Self::Word(Percent(share)) => Distance::Share(share),
        }
    }
}

#[derive(Clone, Copy)]
#[cfg_attr(test, derive(ts_rs::TS), ts(untagged))]
pub enum NumberOr<Word> {
    Number(f64),
    Word(Word),
}

/// `#[serde(untagged)]` is more code, and its error would not list the words.
impl<'de, Word: DeserializeOwned> Deserialize<'de> for NumberOr<Word> {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        struct Visitor<Word>(PhantomData<Word>);
        impl<Word: DeserializeOwned> de::Visitor<'_> for Visitor<Word> {
            type Value = NumberOr<Word>;

            fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                out.write_str("a finite number")
            }

            fn visit_i64<E>(self, number: i64) -> Result<Self::Value, E> {
                Ok(NumberOr::Number(number as f64))
            }

            fn visit_f64<E>(self, number: f64) -> Result<Self::Value, E> {
                Ok(NumberOr::Number(number))
            }

            fn visit_str<E: de::Error>(self, word: &str) -> Result<Self::Value, E> {
                Word::deserialize(word.into_deserializer()).map(NumberOr::Word)
            }
        }
        source.deserialize_any(Visitor(PhantomData))
    }
}

pub fn camera_options(options: &JsValue) -> Result<CameraOptions, ApiError> {
    let (given, usual): (ViewSettings, _) = (read(options, "options")?, CameraOptions::default());
    Ok(CameraOptions {
        limits: limits(&given)?,
        controls: Controls { thresholds: read(options, "options")?, ..read(options, "options")? },
        content: given.content.map(|area| area.0),
        fit_padding: given.fit_padding,
        auto_fit: given.auto_fit,
        home: given.home.map(|home| home.or(Pose::default())),
        y_up: given.y_up,
        insets: given.insets,
        on_resize: given.resize,
        zoom_step: given.zoom_step.unwrap_or(usual.zoom_step),
        pan_step: given.pan_step.and_then(NumberOr::pixels).unwrap_or(usual.pan_step),
        pan_share: given.pan_step.and_then(NumberOr::share),
        reduced_motion: given.reduced_motion,
        scene: None,
    })
}

/// An end that is left out gives way to the other, so that `minZoom: 500` means what it says.
pub fn zoom_range(min: Option<f64>, max: Option<f64>) -> Result<ZoomRange, ApiError> {
    let usual = ZoomRange::default();
    let least = min.unwrap_or(usual.min().min(max.filter(|max| *max > 0.0).unwrap_or(f64::MAX)));
    Ok(ZoomRange::new(least, max.unwrap_or(usual.max().max(least)))?)
}

fn limits(given: &ViewSettings) -> Result<Limits, ApiError> {
    let (min_zoom, zoom_floor) = match given.min_zoom {
        None => (None, ZoomFloor::None),
        Some(NumberOr::Number(zoom)) => (Some(zoom), ZoomFloor::None),
        Some(NumberOr::Word(MinZoom::Fit)) => (None, ZoomFloor::Fit),
        Some(NumberOr::Word(MinZoom::Cover)) => (None, ZoomFloor::Cover),
    };
    let hold = match given.hold {
        None | Some(NumberOr::Word(Held::Center)) => Hold::Center,
        Some(NumberOr::Word(Held::View)) => Hold::View,
        Some(NumberOr::Word(Held::Free)) => Hold::Free,
        Some(NumberOr::Number(pixels)) => Hold::Visible(pixels),
    };
    let [zoom, rotation, world_x, world_y, screen_x, screen_y] =
        [Lock::Zoom, Lock::Rotation, Lock::WorldX, Lock::WorldY, Lock::ScreenX, Lock::ScreenY]
            .map(|lock| given.lock.contains(&lock));
    let (min, max) = (given.min_rotation, given.max_rotation);
    Ok(Limits {
        zoom: zoom_range(min_zoom, given.max_zoom)?,
        zoom_floor,
        rotation: min.or(max).map(|_| (min.unwrap_or(-ANY_ROTATION), max.unwrap_or(ANY_ROTATION))),
        bounds: given.bounds.map(|area| area.0),
        hold,
        margin: given.margin.and_then(NumberOr::pixels).unwrap_or_default(),
        margin_x: given.margin_x.or(given.margin).map(NumberOr::distance),
        margin_y: given.margin_y.or(given.margin).map(NumberOr::distance),
        locks: Locks { zoom, rotation, world_x, world_y, screen_x, screen_y },
    })
}
