//! The keys, and the help screens' rows for them.

use super::Command::{self, *};
use super::HostCommand::*;
use crate::input::Key;

/// A key as the help spells it, and its command. One with none is listed for the help alone: the
/// reader, the overview or a host's widget takes it first.
type Binding = (&'static str, Option<Command>);

/// A row with no label is left out of the help.
static KEYMAP: &[(&str, &[Binding])] = &[
    ("Resize", &[("Pinch", None), ("Ctrl-wheel", None), ("+ −", None)]),
    ("Reset or lock the size", &[("0", None), ("L", Some(Command::step("size_locked", 1)))]),
    ("Scroll", &[("↑ ↓", None), ("Space", None), ("Page keys", None)]),
    ("Start, end", &[("Home", None), ("End", None)]),
    ("Next or previous chapter", &[("N", Some(Chapter(1))), ("P", Some(Chapter(-1)))]),
    ("Go back", &[("Backspace", None)]),
    ("Contents", &[("T", Some(Host(Contents)))]),
    ("Overview of all pages", &[("O", Some(ToggleOverview))]),
    ("In it: rotate, fit", &[("R", None), ("Shift-R", None), ("0", None)]),
    ("In it: read at a word", &[("Double-click", None), ("Enter", None)]),
    ("Find", &[("Ctrl-F", Some(ShowFind)), ("/", Some(ShowFind))]),
    ("Next or previous match", &[("Enter", None), ("Shift-Enter", None)]),
    ("Select", &[("Drag", None), ("hold", None), ("Shift-arrows", None)]),
    ("Select all, copy", &[("Ctrl-A", None), ("Ctrl-C", None)]),
    ("Highlight, or list the marks", &[("H", Some(Highlight(None)))]),
    ("Bookmark", &[("B", Some(ToggleBookmark))]),
    (
        "Delete a highlight, undo",
        &[("Delete", Some(DeleteHighlight)), ("Ctrl-Z", Some(UndoDelete))],
    ),
    ("Read aloud, pause", &[("R", Some(ToggleSpeech)), ("K", Some(ToggleSpeechPause))]),
    ("Sentence before, next", &[(",", Some(SkipSpeech(-1))), (".", Some(SkipSpeech(1)))]),
    ("Menu, links, controls", &[("Tab", None), ("Enter", None)]),
    (
        "Auto-scroll, slower, faster",
        &[
            ("A", Some(ToggleAutoScroll)),
            ("[", Some(Command::step("scroll_speed", -1))),
            ("]", Some(Command::step("scroll_speed", 1))),
        ],
    ),
    ("Next mode", &[("M", Some(Command::step("mode", 1)))]),
    ("Settings", &[("S", Some(Host(Settings)))]),
    ("Encoding", &[("E", Some(Host(Encodings)))]),
    ("Open, the shelf", &[("Ctrl-O", Some(Host(Library)))]),
    ("Full screen", &[("F", Some(Host(FullScreen))), ("F11", Some(Host(FullScreen)))]),
    ("Close a panel", &[("Esc", Some(Escape))]),
    ("Quit", &[("Ctrl-Q", Some(Host(Quit)))]),
    ("", &[("Ctrl-G", Some(FindNext)), ("Ctrl-Shift-G", Some(FindPrevious))]),
    ("", &[("F3", Some(FindNext)), ("Shift-F3", Some(FindPrevious))]),
    ("", &[("?", Some(Host(Help))), ("F1", Some(Host(Help)))]),
    ("", &[("Ctrl-,", Some(Host(Settings))), ("Ctrl-W", Some(Host(Quit)))]),
];

/// A browser keeps these for itself.
const BROWSER_KEYS: [&str; 3] = ["F11", "Ctrl-Q", "Ctrl-W"];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keymap {
    Window,
    Browser,
}

impl Keymap {
    fn bindings(self, row: &'static [Binding]) -> impl Iterator<Item = &'static Binding> {
        row.iter().filter(move |(key, _)| self == Self::Window || !BROWSER_KEYS.contains(key))
    }

    /// While `is_typing`, only function keys and those with Ctrl or ⌘ count.
    pub fn command_for(self, key: &Key, is_typing: bool) -> Option<Command> {
        let name = if key.key == "Escape" { "Esc" } else { &key.key };
        if is_typing && !key.has_command() && !(name.starts_with('F') && name.len() > 1) {
            return None;
        }
        let find = |shift: &str| {
            let spelled = [if key.has_command() { "Ctrl-" } else { "" }, shift, name].concat();
            let bindings = KEYMAP.iter().flat_map(|(_, row)| self.bindings(row));
            bindings
                .filter(|(own, _)| own.eq_ignore_ascii_case(&spelled))
                .find_map(|own| own.1.clone())
        };
        let command = key.shift.then(|| find("Shift-")).flatten().or_else(|| find(""));
        // A text box has its own undo.
        command.filter(|command| !(is_typing && *command == UndoDelete))
    }

    /// What can be done, each with its keys.
    pub fn help(self) -> impl Iterator<Item = (&'static str, String)> {
        KEYMAP.iter().filter_map(move |&(label, row)| {
            let keys = Vec::from_iter(self.bindings(row).map(|(key, _)| *key)).join(", ");
            (!label.is_empty() && !keys.is_empty()).then_some((label, keys))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Document, Reader, input::Event};

    fn key(spelled: &str) -> Key {
        let name = spelled.trim_start_matches("Ctrl-").trim_start_matches("Shift-");
        let (ctrl, shift) = (spelled.contains("Ctrl-"), spelled.contains("Shift-"));
        Key { ctrl, shift, ..Key::new(name.replace("Esc", "Escape")) }
    }

    #[test]
    fn every_binding_is_reached_and_the_reader_leaves_its_key_alone() {
        let document = Document::from_text("Some text");
        let mut reader = Reader::new(document, Default::default(), Default::default()).unwrap();
        let bindings = KEYMAP.iter().flat_map(|(_, row)| *row);
        for (spelled, command) in bindings.filter(|(_, command)| command.is_some()) {
            assert_eq!(&Keymap::Window.command_for(&key(spelled), false), command, "{spelled}");
            assert!(!reader.handle(&Event::Key(key(spelled)), 0.0), "{spelled}");
        }
    }

    #[test]
    fn typing_and_the_browser_keep_their_keys() {
        let typed = ["f", "Shift-F", "/", "Esc", "Ctrl-f", "F3"];
        let found = typed.map(|spelled| Keymap::Window.command_for(&key(spelled), true));
        assert_eq!(found, [None, None, None, None, Some(ShowFind), Some(FindNext)]);
        assert_eq!(Keymap::Browser.command_for(&key("Ctrl-w"), false), None);
        // Where a keyboard needs Shift for the sign.
        assert_eq!(Keymap::Window.command_for(&key("Shift-/"), false), Some(ShowFind));
    }
}
