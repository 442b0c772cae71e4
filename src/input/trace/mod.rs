//! Traces: events and frames as JSON, one object a line.

mod line;

use std::fmt;

use serde_json::{Map, Value};

use super::{Event, Viewport};
use crate::Error;
pub use line::TraceLine;

const VERSION: u64 = 1;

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
