//! Writing a trace as it happens.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use serde_json::{Map, Value, json};

use super::files;
use crate::app::Step;
use crate::input::{Trace, TraceLine};

#[derive(Debug)]
pub(crate) struct Recorder {
    path: PathBuf,
    file: BufWriter<File>,
}

impl Recorder {
    pub fn create(path: &Path, options: Map<String, Value>) -> io::Result<Self> {
        let mut file = BufWriter::new(File::create(path)?);
        write!(file, "{}", Trace { options, ..Trace::default() })?;
        file.flush()?;
        Ok(Self { path: path.to_owned(), file })
    }

    /// Each frame is flushed, so that a killed window leaves a whole trace.
    pub fn write(&mut self, time: f64, step: &Step) -> Result<(), String> {
        let line = match step {
            Step::Event(event) => TraceLine::new(time, Some(event.clone())).to_string(),
            Step::Command(own) => json!({"t": time, "type": "command", "command": own}).to_string(),
            Step::Frame => TraceLine::new(time, None).to_string(),
        };
        let written = self.file.write_all((line + "\n").as_bytes());
        written
            .and_then(|()| if *step == Step::Frame { self.file.flush() } else { Ok(()) })
            .map_err(|error| format!("{}: {}", files::describe(&self.path), files::cause(&error)))
    }
}
