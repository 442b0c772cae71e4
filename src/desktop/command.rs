//! What the keys and controls around the text can ask for.

use std::path::PathBuf;

use crate::input::Key;

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Command {
    Show(Sheet),
    CloseSheet,
    OpenFind,
    CloseFind,
    Find(String),
    FindNext,
    FindPrevious,
    JumpTo(usize),
    /// The scrubber, from 0 to 1. Only the first step of a drag is a jump to go back from.
    Scrub {
        to: f64,
        is_first: bool,
    },
    /// To the next chapter, or with -1 the one before.
    Chapter(i32),
    Back,
    Copy,
    /// To the next value, or with -1 the one before.
    Adjust(Setting, i32),
    ResetSize,
    SetFont(String),
    SetEncoding(Option<&'static str>),
    Open(PathBuf),
    AutoScroll,
    /// To the overview, or back from it.
    Overview,
    Host(HostRequest),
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

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Setting {
    Theme,
    Mode,
    Size,
    SizeLock,
    LineHeight,
    Margins,
    Measure,
    Justify,
    Hyphenate,
    JoinLines,
    ScrollSpeed,
}

/// What takes a real window.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum HostRequest {
    Copy(String),
    Paste,
    OpenLink(String),
    ChooseFile,
    FullScreen,
    LeaveFullScreen,
    Quit,
}

/// The help sheet.
pub(super) const SHORTCUTS: [(&str, &str); 22] = [
    ("Resize", "Pinch, Ctrl-wheel, + −"),
    ("Reset or lock the size", "0, L"),
    ("Scroll", "↑ ↓, Space, Page keys"),
    ("Start, end", "Home, End"),
    ("Next or previous chapter", "N, P"),
    ("Go back", "Backspace"),
    ("Contents", "T"),
    ("Overview of all pages", "O"),
    ("In it: rotate, fit", "R, Shift-R, 0"),
    ("In it: read at a word", "Double-click, Enter"),
    ("Find", "Ctrl-F, /"),
    ("Next or previous match", "Enter, Shift-Enter"),
    ("Select, copy", "Shift-arrows, Ctrl-C"),
    ("Links, then the toolbar", "Tab, Enter"),
    ("Auto-scroll, slower, faster", "A, [, ]"),
    ("Next mode", "M"),
    ("Settings", "S"),
    ("Encoding", "E"),
    ("Open, recent files", "Ctrl-O"),
    ("Full screen", "F, F11"),
    ("Close a panel", "Esc"),
    ("Quit", "Ctrl-Q"),
];

impl Command {
    /// For keys that work even while typing.
    pub fn for_chord(key: &Key) -> Option<Self> {
        Some(match (key.key.to_ascii_lowercase().as_str(), key.has_command()) {
            ("f", true) => Self::OpenFind,
            ("g", true) | ("f3", false) => {
                if key.shift {
                    Self::FindPrevious
                } else {
                    Self::FindNext
                }
            }
            ("o", true) => Self::Show(Sheet::Open),
            (",", true) => Self::Show(Sheet::Settings),
            ("q" | "w", true) => Self::Host(HostRequest::Quit),
            ("f11", false) => Self::Host(HostRequest::FullScreen),
            ("f1", false) => Self::Show(Sheet::Help),
            _ => return None,
        })
    }

    pub fn for_key(key: &Key) -> Option<Self> {
        Some(match key.key.to_ascii_lowercase().as_str() {
            _ if key.has_command() => return None,
            "?" => Self::Show(Sheet::Help),
            "/" if key.shift => Self::Show(Sheet::Help),
            "/" => Self::OpenFind,
            "t" => Self::Show(Sheet::Contents),
            "s" => Self::Show(Sheet::Settings),
            "e" => Self::Show(Sheet::Encodings),
            "m" => Self::Adjust(Setting::Mode, 1),
            "l" => Self::Adjust(Setting::SizeLock, 1),
            "n" => Self::Chapter(1),
            "p" => Self::Chapter(-1),
            "a" => Self::AutoScroll,
            "[" => Self::Adjust(Setting::ScrollSpeed, -1),
            "]" => Self::Adjust(Setting::ScrollSpeed, 1),
            "f" => Self::Host(HostRequest::FullScreen),
            "escape" => Self::Host(HostRequest::LeaveFullScreen),
            _ => return None,
        })
    }
}
