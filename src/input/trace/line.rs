//! One line of a trace.

use std::fmt;

use serde::{Deserialize, Serialize, de::Error as _};
use serde_json::{Value, json};

use crate::input::object::Object;
use crate::input::{Event, Key, Pinch, Pointer, Viewport, Wheel};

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

    pub(crate) fn parse(object: &Value, viewport: Viewport) -> Result<Self, String> {
        Self::read(object, viewport).map_err(|error| error.to_string())
    }

    /// A resize with no scale keeps that of `viewport`.
    pub(crate) fn read<'de, O: Object<'de>>(
        object: O,
        viewport: Viewport,
    ) -> Result<Self, O::Error> {
        let missing = |what: &str| O::Error::custom(format_args!("it has no {what}"));
        let kind: String = object.field("type").map_err(|_| missing("\"type\""))?;
        let time = object.field("t").map_err(|_| missing("time \"t\""))?;
        let positioned = || {
            object.field::<Option<f64>>("x")?.ok_or_else(|| missing("\"x\""))?;
            object.field::<Option<f64>>("y")?.ok_or_else(|| missing("\"y\""))?;
            Pointer::deserialize(object)
        };
        let event = match kind.as_str() {
            "frame" => return Ok(Self::new(time, None)),
            "down" => Event::Down(positioned()?),
            "move" => Event::Move(positioned()?),
            "up" => Event::Up(Pointer::deserialize(object)?),
            "cancel" => Event::Cancel(Pointer::deserialize(object)?),
            "wheel" => Event::Wheel(Wheel::deserialize(object)?),
            "pinch" => Event::Pinch(Pinch::deserialize(object)?),
            "key" => Event::Key(Key::deserialize(object)?),
            "keyup" => Event::KeyUp(Key::deserialize(object)?),
            "text" => Event::Text(object.field("text").map_err(|_| missing("\"text\""))?),
            "resize" => {
                let Resize { width, height, scale } = Resize::deserialize(object)?;
                let resized = Viewport::new(width, height, scale.unwrap_or(viewport.scale()));
                Event::Resize(resized.map_err(O::Error::custom)?)
            }
            "blur" => Event::Blur,
            "start" => return Err(O::Error::custom("\"start\" may only be the first line")),
            unknown => return Err(O::Error::custom(format_args!("unknown type \"{unknown}\""))),
        };
        Ok(Self::new(time, Some(event)))
    }
}

#[derive(Deserialize)]
struct Resize {
    width: f64,
    height: f64,
    scale: Option<f64>,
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
