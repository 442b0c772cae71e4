//! One line of a trace.

use std::fmt;

use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::{Value, json};

use crate::input::{Event, Viewport};

/// An event or a frame, and when it happened. It displays as its line of JSON.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct TraceLine {
    /// Milliseconds from any origin.
    pub time: f64,
    /// What happened, or `None` for a frame.
    pub event: Option<Event>,
}

impl TraceLine {
    /// A line for `event`, or for a frame if there is none.
    pub fn new(time: f64, event: Option<Event>) -> Self {
        Self { time, event }
    }

    /// A resize that leaves out a field keeps that field of `viewport`.
    pub(crate) fn parse(object: &Value, viewport: Viewport) -> Result<Self, String> {
        let kind = object["type"].as_str().ok_or("it has no \"type\"")?;
        let time = object["t"].as_f64().ok_or("it has no time \"t\"")?;
        let event = match kind {
            "frame" => return Ok(Self::new(time, None)),
            "down" => Event::Down(positioned(object)?),
            "move" => Event::Move(positioned(object)?),
            "up" => Event::Up(fields(object)?),
            "cancel" => Event::Cancel(fields(object)?),
            "wheel" => Event::Wheel(fields(object)?),
            "pinch" => Event::Pinch(fields(object)?),
            "key" => Event::Key(fields(object)?),
            "keyup" => Event::KeyUp(fields(object)?),
            "text" => Event::Text(object["text"].as_str().ok_or("it has no \"text\"")?.into()),
            "resize" => Event::Resize(resized(viewport, fields(object)?)?),
            "blur" => Event::Blur,
            "start" => return Err("\"start\" may only be the first line".into()),
            unknown => return Err(format!("unknown type {unknown:?}")),
        };
        Ok(Self::new(time, Some(event)))
    }
}

fn fields<T: DeserializeOwned>(object: &Value) -> Result<T, String> {
    T::deserialize(object).map_err(|error| error.to_string())
}

fn positioned<T: DeserializeOwned>(object: &Value) -> Result<T, String> {
    match ["x", "y"].into_iter().find(|axis| object[axis].is_null()) {
        Some(axis) => Err(format!("it has no {axis:?}")),
        None => fields(object),
    }
}

#[derive(Deserialize)]
struct Resize {
    width: f64,
    height: f64,
    scale: Option<f64>,
}

fn resized(before: Viewport, to: Resize) -> Result<Viewport, String> {
    Viewport::new(to.width, to.height, to.scale.unwrap_or(before.scale()))
        .map_err(|error| error.to_string())
}

impl fmt::Display for TraceLine {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        #[derive(Serialize)]
        struct Line<'a> {
            t: f64,
            #[serde(rename = "type")]
            kind: &'a str,
            #[serde(flatten)]
            fields: Value,
        }
        let (kind, fields) = match &self.event {
            None => ("frame", json!({})),
            Some(Event::Down(pointer)) => ("down", json!(pointer)),
            Some(Event::Move(pointer)) => ("move", json!(pointer)),
            Some(Event::Up(pointer)) => ("up", json!(pointer)),
            Some(Event::Cancel(pointer)) => ("cancel", json!(pointer)),
            Some(Event::Wheel(wheel)) => ("wheel", json!(wheel)),
            Some(Event::Pinch(pinch)) => ("pinch", json!(pinch)),
            Some(Event::Key(key)) => ("key", json!(key)),
            Some(Event::KeyUp(key)) => ("keyup", json!(key)),
            Some(Event::Text(text)) => ("text", json!({ "text": text })),
            Some(Event::Resize(viewport)) => ("resize", json!(viewport)),
            Some(Event::Blur) => ("blur", json!({})),
        };
        let line = Line { t: self.time, kind, fields };
        out.write_str(&serde_json::to_string(&line).map_err(|_| fmt::Error)?)
    }
}
