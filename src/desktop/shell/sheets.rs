//! What each sheet lists.

use std::path::{Path, PathBuf};

use super::Shell;
use crate::OpenOptions;
use crate::app::settings::{ENCODINGS, LAYOUT, MODE, Offer, SCROLL_SPEED, Setting, THEME};
use crate::app::{Command, keymap::Keymap};
use crate::desktop::action::{Action, Sheet, WindowRequest};
use crate::desktop::files::file_name;
use crate::desktop::ui::{Content, Row, RowKind};

const MAX_RECENT: usize = 12;
const MAX_FOLDER_ROWS: usize = 5000;
const READABLE_ENDINGS: [&str; 8] =
    ["txt", "text", "md", "markdown", "html", "htm", "xhtml", "epub"];

fn percent(share: f64) -> String {
    format!("{:.0}%", share * 100.0)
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
            Sheet::Help => {
                let rows =
                    Keymap::Window.help().map(|(what, keys)| Row::new(what, keys, RowKind::Note));
                ("Keys".into(), rows.collect(), "")
            }
        };
        Content {
            title,
            rows: if rows.is_empty() { vec![Row::new(empty, "", RowKind::Note)] } else { rows },
        }
    }

    fn contents(&mut self) -> Vec<Row> {
        let (here, document) = (self.session.reader.offset(), self.session.reader.document());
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

    fn setting_row(&self, setting: &Setting) -> Row {
        let (value, step) = (self.session.value_of(setting), |by| Command::step(setting.name, by));
        match setting.offer {
            Offer::Switch => Row::new(setting.label, "", RowKind::Switch(step(1), value == true)),
            _ => Row::new(
                setting.label,
                setting.describe(&value),
                RowKind::Stepper([-1, 1].map(step)),
            ),
        }
    }

    fn settings(&self) -> Vec<Row> {
        let (reader, options) = (&self.session.reader, self.open_options());
        let size = format!("{:.0} px", reader.font_size());
        let mut rows = vec![
            self.setting_row(&THEME),
            Row::item(
                "Font",
                reader.fonts().family().unwrap_or_default(),
                Action::Show(Sheet::Fonts),
            ),
            Row::new("Size", size, RowKind::Stepper([-1, 1].map(Command::StepSize))),
            Row::item("Reset the size", "", Command::ResetSize),
        ];
        rows.extend(LAYOUT.iter().chain([&MODE, &SCROLL_SPEED]).map(|own| self.setting_row(own)));
        if let Some(encoding) = reader.document().encoding() {
            let guess = if reader.document().is_encoding_guessed() { ", a guess" } else { "" };
            let joins = !options.keep_lines;
            let switch = Command::Reread(OpenOptions { keep_lines: joins, ..options });
            rows.extend([
                Row::item("Encoding", format!("{encoding}{guess}"), Action::Show(Sheet::Encodings)),
                Row::new("Join wrapped lines", "", RowKind::Switch(switch, joins)),
            ]);
        }
        rows
    }

    fn fonts(&mut self) -> Vec<Row> {
        let (here, current) = (
            self.session.reader.offset(),
            self.session.reader.fonts().family().unwrap_or_default().to_owned(),
        );
        let letter = self.session.reader.document().text()[here..]
            .chars()
            .take(200)
            .find(|c| c.is_alphabetic())
            .unwrap_or('a');
        let families = self.session.reader.fonts_mut().families_with(letter).into_iter();
        families
            .map(|family| Row {
                is_current: family == current,
                ..Row::item(&family, "", Command::set("font", family.as_str()))
            })
            .collect()
    }

    fn encodings(&self) -> Vec<Row> {
        let (Some(source), Some(used)) = (&self.source, self.session.reader.document().encoding())
        else {
            return Vec::new();
        };
        let is_chosen = source.options.encoding.is_some();
        let read_as = |name: Option<&str>| {
            Command::Reread(OpenOptions {
                encoding: name.map(Into::into),
                ..source.options.clone()
            })
        };
        let detect = Row {
            is_current: !is_chosen,
            ..Row::item("Detect", if is_chosen { "" } else { used }, read_as(None))
        };
        let named = ENCODINGS.iter().map(|&(name, script)| Row {
            is_current: is_chosen && name == used,
            ..Row::item(name, script, read_as(Some(name)))
        });
        [detect].into_iter().chain(named).collect()
    }

    fn recent(&self) -> Vec<Row> {
        let Some(state) = self.store.as_ref().map(|store| store.load()) else {
            return Vec::new();
        };
        let beside = self
            .source
            .as_ref()
            .and_then(|source| Some(source.path.canonicalize().ok()?.parent()?.to_owned()));
        let folder = beside.or_else(|| std::env::current_dir().ok()).unwrap_or_default();
        let mut rows = vec![
            Row::item("Choose a file…", "", Action::Ask(WindowRequest::ChooseFile)),
            Row::item(
                "Browse this folder",
                file_name(&folder),
                Action::Show(Sheet::Folder(folder)),
            ),
        ];
        let present =
            state.bookmarks().iter().filter(|bookmark| Path::new(bookmark.name()).is_file());
        for (index, bookmark) in present.take(MAX_RECENT).enumerate() {
            rows.extend((index == 0).then(|| Row::new("Recent", "", RowKind::Heading)));
            rows.push(Row::item(
                file_name(Path::new(bookmark.name())),
                percent(bookmark.progress()),
                Action::Open(bookmark.name().into()),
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
        .map(|parent| Row::item("Up one folder", "", Action::Show(Sheet::Folder(parent.into()))));
    let rows = listed.into_iter().map(|path| {
        let name = file_name(&path);
        Row::item(
            name,
            "",
            if path.is_dir() { Action::Show(Sheet::Folder(path)) } else { Action::Open(path) },
        )
    });
    up.into_iter().chain(rows).collect()
}
