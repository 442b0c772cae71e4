//! What each sheet lists.

use std::path::{Path, PathBuf};

use super::Shell;
use crate::desktop::command::{Command, HostRequest, SHORTCUTS, Setting, Sheet};
use crate::desktop::files;
use crate::desktop::ui::{Content, Row, RowKind};

const MAX_RECENT: usize = 12;
const MAX_FOLDER_ROWS: usize = 5000;
const READABLE_ENDINGS: [&str; 8] =
    ["txt", "text", "md", "markdown", "html", "htm", "xhtml", "epub"];
const ENCODINGS: [(&str, &str); 23] = [
    ("UTF-8", "Unicode"),
    ("UTF-16LE", "Unicode"),
    ("UTF-16BE", "Unicode"),
    ("windows-1252", "Western"),
    ("macintosh", "Western"),
    ("windows-1250", "Central European"),
    ("ISO-8859-2", "Central European"),
    ("windows-1251", "Cyrillic"),
    ("KOI8-R", "Russian"),
    ("KOI8-U", "Ukrainian"),
    ("IBM866", "Cyrillic"),
    ("windows-1253", "Greek"),
    ("windows-1254", "Turkish"),
    ("windows-1255", "Hebrew"),
    ("windows-1256", "Arabic"),
    ("windows-1257", "Baltic"),
    ("windows-1258", "Vietnamese"),
    ("windows-874", "Thai"),
    ("Shift_JIS", "Japanese"),
    ("EUC-JP", "Japanese"),
    ("gb18030", "Chinese, simplified"),
    ("Big5", "Chinese, traditional"),
    ("EUC-KR", "Korean"),
];

impl Sheet {
    /// Whether it changes the text behind it, and so itself.
    pub(in crate::desktop) fn shows_settings(&self) -> bool {
        matches!(self, Self::Settings | Self::Fonts | Self::Encodings)
    }
}

fn percent(share: f64) -> String {
    format!("{:.0}%", share * 100.0)
}

fn file_name(path: &Path) -> String {
    files::describe(path.file_name().map_or(path, Path::new))
}

impl Shell {
    pub(super) fn content_of(&mut self, sheet: &Sheet) -> Content {
        let (title, rows, empty) = match sheet {
            Sheet::Contents => {
                ("Contents".into(), self.contents(), "This document has no headings")
            }
            Sheet::Settings => ("Settings".into(), self.settings(), ""),
            Sheet::Fonts => ("Font".into(), self.fonts(), "No font has this script"),
            Sheet::Encodings => {
                ("Encoding".into(), self.encodings(), "This document has no encoding to choose")
            }
            Sheet::Open => ("Open".into(), self.recent(), "A replay opens no files"),
            Sheet::Folder(folder) => (file_name(folder), folder_rows(folder), ""),
            Sheet::Help => (
                "Keys".into(),
                SHORTCUTS
                    .iter()
                    .map(|(what, keys)| Row::new(*what, *keys, RowKind::Note))
                    .collect(),
                "",
            ),
        };
        Content {
            title,
            rows: if rows.is_empty() { vec![Row::new(empty, "", RowKind::Note)] } else { rows },
        }
    }

    fn contents(&mut self) -> Vec<Row> {
        let (here, document) = (self.reader.offset(), self.reader.document());
        let current = document.chapter_at(here);
        let rows = document.contents().iter().map(|entry| Row {
            indent: entry.level.min(6) - 1,
            is_current: current.is_some_and(|current| std::ptr::eq(current, entry)),
            ..Row::item(
                &entry.title,
                percent(entry.offset as f64 / document.text().len().max(1) as f64),
                Command::JumpTo(entry.offset),
            )
        });
        rows.collect()
    }

    fn settings(&self) -> Vec<Row> {
        use Setting::*;
        let row = |setting: Setting| match self.is_on(setting) {
            Some(is_on) => Row::new(setting.name(), "", RowKind::Switch(setting, is_on)),
            None => Row::new(setting.name(), self.value_of(setting), RowKind::Stepper(setting)),
        };
        let mut rows = vec![
            row(Theme),
            Row::item(
                "Font",
                self.reader.fonts().family().unwrap_or_default(),
                Command::Show(Sheet::Fonts),
            ),
            row(Size),
        ];
        rows.push(Row::item("Reset the size", "", Command::ResetSize));
        rows.extend(
            [SizeLock, LineHeight, Margins, Measure, Justify, Hyphenate, Mode, ScrollSpeed]
                .map(row),
        );
        if let Some(encoding) = self.reader.document().encoding() {
            let guess = if self.reader.document().is_encoding_guessed() { ", a guess" } else { "" };
            rows.extend([
                Row::item(
                    "Encoding",
                    format!("{encoding}{guess}"),
                    Command::Show(Sheet::Encodings),
                ),
                row(JoinLines),
            ]);
        }
        rows
    }

    fn fonts(&mut self) -> Vec<Row> {
        let (here, current) =
            (self.reader.offset(), self.reader.fonts().family().unwrap_or_default().to_owned());
        let letter = self.reader.document().text()[here..]
            .chars()
            .take(200)
            .find(|c| c.is_alphabetic())
            .unwrap_or('a');
        let families = self.reader.fonts_mut().families_with(letter).into_iter();
        families
            .map(|family| Row {
                is_current: family == current,
                ..Row::item(&family, "", Command::SetFont(family.clone()))
            })
            .collect()
    }

    fn encodings(&self) -> Vec<Row> {
        let (Some(source), Some(used)) = (&self.source, self.reader.document().encoding()) else {
            return Vec::new();
        };
        let is_chosen = source.options.encoding.is_some();
        let detect = Row {
            is_current: !is_chosen,
            ..Row::item("Detect", if is_chosen { "" } else { used }, Command::SetEncoding(None))
        };
        let named = ENCODINGS.map(|(name, script)| Row {
            is_current: is_chosen && name == used,
            ..Row::item(name, script, Command::SetEncoding(Some(name)))
        });
        [detect].into_iter().chain(named).collect()
    }

    fn recent(&self) -> Vec<Row> {
        let Some(state) = self.memory.as_ref().map(|memory| memory.store.load()) else {
            return Vec::new();
        };
        let beside = self
            .source
            .as_ref()
            .and_then(|source| Some(source.path.canonicalize().ok()?.parent()?.to_owned()));
        let folder = beside.or_else(|| std::env::current_dir().ok()).unwrap_or_default();
        let mut rows = vec![
            Row::item("Choose a file…", "", Command::Host(HostRequest::ChooseFile)),
            Row::item(
                "Browse this folder",
                file_name(&folder),
                Command::Show(Sheet::Folder(folder)),
            ),
        ];
        let present =
            state.bookmarks().iter().filter(|bookmark| Path::new(bookmark.name()).is_file());
        for (index, bookmark) in present.take(MAX_RECENT).enumerate() {
            rows.extend((index == 0).then(|| Row::new("Recent", "", RowKind::Heading)));
            rows.push(Row::item(
                file_name(Path::new(bookmark.name())),
                percent(bookmark.progress()),
                Command::Open(bookmark.name().into()),
            ));
        }
        rows
    }
}

/// For systems that have no file dialog of their own.
fn folder_rows(folder: &Path) -> Vec<Row> {
    let is_readable = |path: &Path| {
        path.extension().is_some_and(|own| {
            READABLE_ENDINGS.iter().any(|ending| own.eq_ignore_ascii_case(ending))
        })
    };
    let paths = folder
        .read_dir()
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path())
        .filter(|path| !file_name(path).starts_with('.'));
    let mut listed: Vec<PathBuf> = paths
        .filter(|path| path.is_dir() || (is_readable(path) && path.is_file()))
        .take(MAX_FOLDER_ROWS)
        .collect();
    listed.sort_by_cached_key(|path| (!path.is_dir(), file_name(path).to_lowercase()));
    let up = folder
        .parent()
        .map(|parent| Row::item("Up one folder", "", Command::Show(Sheet::Folder(parent.into()))));
    let rows = listed.into_iter().map(|path| {
        let name = file_name(&path);
        Row::item(
            name,
            "",
            if path.is_dir() { Command::Show(Sheet::Folder(path)) } else { Command::Open(path) },
        )
    });
    up.into_iter().chain(rows).collect()
}
