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
    /// The events and frames, in time order. Commands are not among them: they are for the
    /// `pinchread` program and the web package.
    pub lines: Vec<TraceLine>,
    /// The lines of the commands, each with the number of `lines` before it.
    pub(crate) commands: Vec<(usize, Value)>,
    /// What the recording began with: command-line options, spelled with underscores.
    pub(crate) options: Map<String, Value>,
    /// Whether it says so, or has no start line as a recording would.
    pub(crate) is_scripted: bool,
}

impl Trace {
    /// Reads a trace that starts on `viewport`. An error gives the broken line's number.
    pub fn parse(text: &str, viewport: Viewport) -> Result<Self, Error> {
        Self::parse_each(text, viewport, |_, _| Ok(()))
    }

    /// `visit` gets each line, and the command if it holds one, and may refuse it.
    pub(crate) fn parse_each(
        text: &str,
        mut viewport: Viewport,
        mut visit: impl FnMut(&TraceLine, Option<&Value>) -> Result<(), String>,
    ) -> Result<Self, Error> {
        let (mut trace, mut latest) = (Self { is_scripted: true, ..Self::default() }, f64::MIN);
        let mut read = |text: &str, is_first: bool| -> Result<(), String> {
            let object = parse_object(text)?;
            if is_first && object["type"] == "start" {
                (trace.options, trace.is_scripted) =
                    (start_options(&object)?, object["scripted"] == true);
                return Ok(());
            }
            let command = (object["type"] == "command").then(|| &object["command"]);
            let line = match command {
                Some(_) => {
                    TraceLine::new(object["t"].as_f64().ok_or("it has no time \"t\"")?, None)
                }
                None => TraceLine::parse(&object, viewport)?,
            };
            if line.time < latest {
                return Err(format!("time runs backwards, from {latest} to {}", line.time));
            }
            latest = line.time;
            visit(&line, command)?;
            if let Some(Event::Resize(resized)) = line.event {
                viewport = resized;
            }
            match command {
                Some(_) => trace.commands.push((trace.lines.len(), object)),
                None => trace.lines.push(line),
            }
            Ok(())
        };
        for (position, (line, text)) in numbered_lines(text).enumerate() {
            read(text, position == 0).map_err(|reason| Error::Trace { line, reason })?;
        }
        Ok(trace)
    }

    /// `text` up to the end of its first line that is not empty.
    pub(crate) fn through_first_line(text: &str) -> &str {
        let start = text.find(|c: char| !c.is_whitespace() && c != '\u{feff}').unwrap_or(0);
        &text[..text[start..].find(['\n', '\r']).map_or(text.len(), |end| start + end)]
    }
}

fn numbered_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = text.trim_start_matches('\u{feff}').lines().flat_map(|line| line.split('\r'));
    (1..).zip(lines).filter(|(_, line)| !line.trim().is_empty())
}

fn parse_object(text: &str) -> Result<Value, String> {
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
        let mut commands = self.commands.iter().peekable();
        for (index, line) in self.lines.iter().enumerate() {
            while let Some((_, command)) = commands.next_if(|(before, _)| *before <= index) {
                writeln!(out, "{command}")?;
            }
            writeln!(out, "{line}")?;
        }
        commands.try_for_each(|(_, command)| writeln!(out, "{command}"))
    }
}
