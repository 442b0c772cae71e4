//! Traces: events and frames as JSON, one object a line.

use std::fmt;

use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::{Map, Value, json};

use super::{Event, Viewport};
use crate::Error;

const VERSION: u64 = 1;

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

/// A whole trace. It displays as a file that [`Trace::parse`] reads back.
///
/// ```
/// use pinchread::input::{Trace, Viewport};
///
/// let text = "{\"t\":0,\"type\":\"key\",\"key\":\"End\"}\n{\"t\":16,\"type\":\"frame\"}";
/// let trace = Trace::parse(text, Viewport::default())?;
/// assert_eq!(trace.lines.len(), 2);
/// assert!(trace.lines[1].event.is_none());
/// # Ok::<(), pinchread::Error>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Trace {
    /// The events and frames, in time order.
    pub lines: Vec<TraceLine>,
    /// What the recording began with: command-line options, spelled with underscores.
    pub(crate) options: Map<String, Value>,
    /// Whether it says so, or has no start line as a recording would.
    pub(crate) is_scripted: bool,
}

impl Trace {
    /// Reads a trace that starts on `viewport`. An error gives the broken line's number.
    pub fn parse(text: &str, mut viewport: Viewport) -> Result<Self, Error> {
        let mut trace = Self { is_scripted: true, ..Self::default() };
        for (position, (line, text)) in numbered_lines(text).enumerate() {
            trace
                .push(text, position == 0, &mut viewport)
                .map_err(|reason| Error::Trace { line, reason })?;
        }
        Ok(trace)
    }

    /// `text` up to the end of its first line that is not empty.
    #[cfg(feature = "desktop")]
    pub(crate) fn through_first_line(text: &str) -> &str {
        let start = text.find(|c: char| !c.is_whitespace() && c != '\u{feff}').unwrap_or(0);
        &text[..text[start..].find(['\n', '\r']).map_or(text.len(), |end| start + end)]
    }

    fn push(&mut self, text: &str, is_first: bool, viewport: &mut Viewport) -> Result<(), String> {
        let object = parse_object(text)?;
        if is_first && object["type"] == "start" {
            (self.options, self.is_scripted) =
                (start_options(&object)?, object["scripted"] == true);
            return Ok(());
        }
        let line = TraceLine::parse(&object, *viewport)?;
        if let Some(last) = self.lines.last().filter(|last| line.time < last.time) {
            return Err(format!("time runs backwards, from {} to {}", last.time, line.time));
        }
        if let Some(Event::Resize(resized)) = line.event {
            *viewport = resized;
        }
        self.lines.push(line);
        Ok(())
    }
}

fn numbered_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = text.trim_start_matches('\u{feff}').lines().flat_map(|line| line.split('\r'));
    (1..).zip(lines).filter(|(_, line)| !line.trim().is_empty())
}

pub(crate) fn parse_object(text: &str) -> Result<Value, String> {
    match serde_json::from_str(text) {
        Ok(object @ Value::Object(_)) => Ok(object),
        Ok(_) => Err("it is not a JSON object".into()),
        Err(error) => Err(format!("it is not valid JSON (at column {})", error.column())),
    }
}

fn start_options(start: &Value) -> Result<Map<String, Value>, String> {
    let version = &start["version"];
    if !version.is_null() && version.as_f64() != Some(VERSION as f64) {
        return Err(format!("trace version {version} is unknown; this program reads {VERSION}"));
    }
    match &start["options"] {
        Value::Null => Ok(Map::new()),
        Value::Object(options) => Ok(options.clone()),
        _ => Err("\"options\" is not an object".into()),
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let options = Value::Object(self.options.clone());
        let label = if self.is_scripted { r#""scripted":true,"# } else { "" };
        writeln!(
            out,
            r#"{{"t":0,"type":"start","version":{VERSION},{label}"options":{options}}}"#
        )?;
        self.lines.iter().try_for_each(|line| writeln!(out, "{line}"))
    }
}
