//! What a session can be told to do, and what it asks of its host in return.

use std::{borrow::Cow, ops::Range};

use serde::{Deserialize, Serialize};

use super::{Options, SavedState, marks::NotebookUpdate};
use crate::{MarkColor, OpenOptions};

/// What a key, a button, a script or a line of a trace asks for. Traces store these names.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub(crate) enum Command {
    /// Changes some options. Those that are settings are remembered.
    Set(#[cfg_attr(test, ts(type = "Record<string, unknown>"))] Options),
    /// Takes a setting to its next value, or with -1 to the one before.
    Step(Cow<'static, str>, i32),
    SetSize(f64),
    StepSize(i32),
    ResetSize,
    GoTo(usize),
    /// A move that `Back` returns from.
    JumpTo(usize),
    /// The scrubber, from 0 to 1. Only the first step of a drag is a jump.
    Scrub {
        to: f64,
        is_first: bool,
    },
    /// To the start of the next chapter, or with -1 to the last start before the place.
    Chapter(i32),
    TurnPage(i32),
    Back,
    /// As a click on the link that has this offset in its text.
    FollowLink(usize),
    CloseFootnote,
    ShowFind,
    FindSelection,
    Find(String),
    FindNext,
    FindPrevious,
    /// Ends the search, and keeps the match selected.
    EndFind,
    /// From a host that selects text itself.
    HostSelection(Option<Range<usize>>),
    CloseMenu,
    Copy,
    /// The selection, the current match or the open highlight. With none, it shows the marks.
    Highlight(Option<MarkColor>),
    /// Highlights likewise, and asks for a note.
    AddNote,
    /// Asks for the note of the mark with this id.
    EditNote(String),
    ToggleBookmark,
    /// With no colour it is a bookmark.
    AddMark {
        range: Range<usize>,
        color: Option<MarkColor>,
        note: String,
    },
    EditMark {
        id: String,
        #[cfg_attr(test, ts(optional = nullable))]
        color: Option<MarkColor>,
        #[cfg_attr(test, ts(optional = nullable))]
        note: Option<String>,
        #[cfg_attr(test, ts(optional = nullable))]
        range: Option<Range<usize>>,
    },
    DeleteMark(String),
    /// The one that is open.
    DeleteHighlight,
    /// Also an erased note, or moved ends.
    UndoDelete,
    GoToMark(String),
    ToggleSpeech,
    SetSpeech(bool),
    ToggleSpeechPause,
    /// To the next sentence, or with -1 the one before.
    SkipSpeech(i32),
    /// The host has said the utterance with this id to its end.
    Spoken(u32),
    ToggleAutoScroll,
    /// In lines a minute.
    SetAutoScroll(f64),
    ToggleOverview,
    SetOverview(bool),
    /// Reads the open file again in another way.
    Reread(OpenOptions),
    Escape,
    Host(HostCommand),
}

impl Command {
    pub fn set(name: &str, value: impl Into<serde_json::Value>) -> Self {
        Self::Set(Options::from_iter([(name.into(), value.into())]))
    }

    /// Whether only the open text and its marks can tell if it will be refused.
    pub fn names_a_mark(&self) -> bool {
        use Command::{AddMark, DeleteMark, EditMark, EditNote, GoToMark};
        matches!(self, AddMark { .. } | EditMark { .. } | EditNote(_) | DeleteMark(_) | GoToMark(_))
    }

    pub const fn step(setting: &'static str, by: i32) -> Self {
        Self::Step(Cow::Borrowed(setting), by)
    }
}

/// Why a command was refused, starting with the name of what was wrong.
#[derive(Debug)]
pub(crate) struct CommandError(pub String);

impl<Cause: std::fmt::Display> From<Cause> for CommandError {
    fn from(cause: Cause) -> Self {
        Self(cause.to_string())
    }
}

/// A command that a session only passes on: most show one of the host's panels.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub(crate) enum HostCommand {
    Contents,
    Marks,
    Settings,
    Encodings,
    Library,
    Help,
    FullScreen,
    LeaveFullScreen,
    Quit,
}

/// A session does no input or output itself. A host ignores the requests that it has no use for.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub(crate) enum HostRequest {
    Do(HostCommand),
    /// Show the find box, with this in it.
    ShowFind(String),
    ToggleControls,
    /// Say what a key has done to a setting.
    Announce {
        setting: &'static str,
        text: String,
    },
    /// These options have changed. Finding the `font` is up to the host.
    Changed(#[cfg_attr(test, ts(type = "Record<string, unknown>"))] Options),
    Say {
        text: String,
        offers_undo: bool,
    },
    /// What the host has selected has been used.
    ClearSelection,
    EditNote {
        id: String,
        quote: String,
        note: String,
    },
    MarksChanged,
    /// Make these changes, each once and in order.
    SaveMarks(NotebookUpdate),
    /// Say this in place of whatever is being said, and then run `Spoken`.
    Speak {
        id: u32,
        text: String,
        language: String,
        rate: f64,
    },
    Silence,
    Copy(String),
    OpenLink(String),
    /// Read the open file with these options, and give the result to `Session::reopen`.
    Reread(OpenOptions),
    /// Lay this over the stored state. It holds only what has changed.
    Save(
        #[serde(serialize_with = "as_stored")]
        #[cfg_attr(test, ts(type = "object"))]
        SavedState,
    ),
}

fn as_stored<S: serde::Serializer>(state: &SavedState, out: S) -> Result<S::Ok, S::Error> {
    state.to_stored().serialize(out)
}
