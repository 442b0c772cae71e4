//! Why the program stops early or may have misread, and how it says so.

use std::{fmt::Display, io, io::Write, path::Path, process::ExitCode};

use crate::desktop::files;
use crate::{Document, Error};

#[derive(Debug)]
pub(super) enum Failure {
    /// A file, or the display, cannot be used.
    Unusable(String),
    Usage(String),
    /// Whoever was reading the output has seen enough.
    ClosedPipe,
}

impl Failure {
    pub fn about(path: &Path, cause: impl Display) -> Self {
        Self::Unusable(format!("{}: {cause}", files::describe(path)))
    }

    pub fn file(path: &Path, error: &io::Error) -> Self {
        Self::about(path, files::cause(error))
    }

    pub fn output(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Unusable(format!("standard output: {}", files::cause(&error))),
        }
    }

    /// Names the option as it is spelled on the command line.
    pub fn flag(error: Error) -> Self {
        Self::Usage(match error {
            Error::InvalidValue { name, reason } => {
                format!("--{}: {reason}", name.replace('_', "-"))
            }
            other => other.to_string(),
        })
    }

    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::Unusable(message) => (message, 1),
            Self::Usage(message) => (message, 2),
            Self::ClosedPipe => return ExitCode::SUCCESS,
        };
        say(message);
        ExitCode::from(status)
    }
}

pub(super) fn report_doubts(path: &Path, document: &Document) {
    let file = files::describe(path);
    if document.is_empty_file() {
        say(format_args!("{file}: it is empty"));
    } else if let Some(encoding) = document.encoding().filter(|_| document.is_encoding_guessed()) {
        say(format_args!("{file}: read as {encoding}, a guess; --encoding chooses another"));
    }
}

fn say(message: impl Display) {
    // Standard error may be closed too, and then there is nobody to tell.
    let _ = writeln!(io::stderr(), "pinchread: {message}");
}
