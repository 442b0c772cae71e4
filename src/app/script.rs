//! A trace as a session plays it: with its commands among its events and frames.

use serde::Deserialize;
use serde_json::Value;

use super::{Command, Options, Session};
use crate::input::{Event, Trace, Viewport};
use crate::{Error, Fonts};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Step {
    Event(Event),
    Command(Command),
    Frame,
}

#[derive(Debug, Clone)]
pub(crate) struct Script {
    /// Each with its time.
    pub steps: Vec<(f64, Step)>,
    /// Whether no person made it.
    pub is_scripted: bool,
}

impl Script {
    /// `options` are those that it starts with. Each command is tried on an empty session, so that
    /// one that would be refused is found before anything is played.
    pub fn parse(text: &str, viewport: Viewport, options: &Options) -> Result<Self, Error> {
        let mut rehearsal = Session::new(options.clone(), viewport, Fonts::new())
            .map_err(|why| Error::Trace { line: 1, reason: why.0 })?;
        let mut steps = Vec::new();
        let trace = Trace::parse_each(text, viewport, |line, command: Option<&Value>| {
            let step = match command {
                Some(command) => {
                    let command = Command::deserialize(command).map_err(|why| why.to_string())?;
                    if !command.names_a_mark() {
                        rehearsal.run(command.clone()).map_err(|why| why.0)?;
                    }
                    Step::Command(command)
                }
                None => line.event.clone().map_or(Step::Frame, Step::Event),
            };
            steps.push((line.time, step));
            Ok(())
        })?;
        Ok(Self { steps, is_scripted: trace.is_scripted })
    }
}
