//! What the window's controls can ask for.

use std::path::PathBuf;

use crate::app::{Command, HostRequest};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Action {
    Run(Command),
    /// Closes the sheet if it is shown already.
    Show(Sheet),
    CloseSheet,
    CloseFind,
    Open(PathBuf),
    Ask(WindowRequest),
}

impl From<Command> for Action {
    fn from(command: Command) -> Self {
        Self::Run(command)
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Sheet {
    Contents,
    Settings,
    Fonts,
    Encodings,
    Open,
    Folder(PathBuf),
    Help,
}

impl Sheet {
    /// Whether it changes the text behind it, and so itself.
    pub fn shows_settings(&self) -> bool {
        matches!(self, Self::Settings | Self::Fonts | Self::Encodings)
    }
}

/// What takes a real window, so that a replay leaves it undone.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum WindowRequest {
    Session(HostRequest),
    Paste,
    ChooseFile,
}
