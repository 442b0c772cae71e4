//! What each sheet lists.

use std::path::{Path, PathBuf};

use super::Shell;
use crate::app::settings::{ENCODINGS, LAYOUT, MODE, Offer, SCROLL_SPEED, Setting, THEME};
use crate::app::{Command, keymap::Keymap};
use crate::desktop::action::{Action, Sheet, WindowRequest};
use crate::desktop::files::file_name;
use crate::desktop::ui::{Content, Row, RowKind};
use crate::layout::BUNDLED_FAMILIES;
use crate::{Format, OpenOptions};

const MAX_RECENT: usize = 12;
const MAX_FOLDER_ROWS: usize = 5000;
const READABLE_ENDINGS: [&str; 11] =
    ["txt", "text", "md", "markdown", "html", "htm", "xhtml", "epub", "log", "csv", "tsv"];
/// The settings that an old recording knows nothing of.
const LATER_ROWS: [&str; 5] =
    ["Indent paragraphs", "Tune to the size", "Pages", "Book's styles", "Whole page"];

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
            Sheet::Fonts => ("Font".into(), self.fonts(), ""),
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
        let rows = if rows.is_empty() { vec![Row::new(empty, "", RowKind::Note)] } else { rows };
        Content { title, rows }
    }

    fn contents(&mut self) -> Vec<Row> {
        let (here, document) = (self.session.reader.offset(), self.session.reader.document());
        let current = document.chapter_at(here);
        let place = |offset| percent(offset as f64 / document.text().len().max(1) as f64);
        let rows = document.contents().iter().map(|entry| Row {
            indent: entry.level.min(6) - 1,
            is_current: current.is_some_and(|current| std::ptr::eq(current, entry)),
            ..Row::item(&entry.title, place(entry.offset), Command::JumpTo(entry.offset))
        });
        rows.collect()
    }

    fn setting_row(&self, setting: &Setting) -> Row {
        let (value, step) = (self.session.value_of(setting), |by| Command::step(setting.name, by));
        let (detail, kind) = match setting.offer {
            Offer::Switch => (String::new(), RowKind::Switch(step(1), value == true)),
            _ => (setting.describe(&value), RowKind::Stepper([-1, 1].map(step))),
        };
        Row::new(setting.label, detail, kind)
    }

    fn settings(&self) -> Vec<Row> {
        let reader = &self.session.reader;
        let size = format!("{:.0} px", reader.font_size());
        let family = reader.fonts().family().unwrap_or_default();
        let mut rows = vec![
            self.setting_row(&THEME),
            Row::item("Font", family, Action::Show(Sheet::Fonts)),
            Row::new("Size", size, RowKind::Stepper([-1, 1].map(Command::StepSize))),
            Row::item("Reset the size", "", Command::ResetSize),
        ];
        rows.extend(LAYOUT.iter().chain([&MODE, &SCROLL_SPEED]).map(|own| self.setting_row(own)));
        rows.extend(self.reading_rows());
        rows.retain(|row| !self.has_first_panels || !LATER_ROWS.contains(&row.label.as_str()));
        rows
    }

    /// The ways to read the file that mean something for its format.
    fn reading_rows(&self) -> Vec<Row> {
        let (document, options) = (self.session.reader.document(), self.open_options());
        let mut rows = Vec::new();
        if let Some(encoding) = document.encoding() {
            let guess = if document.is_encoding_guessed() { ", a guess" } else { "" };
            let show = Action::Show(Sheet::Encodings);
            rows.push(Row::item("Encoding", format!("{encoding}{guess}"), show));
        }
        let switch = |label, is_on, flipped| {
            Row::new(label, "", RowKind::Switch(Command::Reread(flipped), is_on))
        };
        let OpenOptions { keep_lines, book_styles, whole_page, .. } = options;
        if document.format() == Some(Format::Text) {
            let flipped = OpenOptions { keep_lines: !keep_lines, ..options.clone() };
            rows.push(switch("Join wrapped lines", !keep_lines, flipped));
        }
        if matches!(document.format(), Some(Format::Html | Format::Epub)) {
            let flipped = OpenOptions { book_styles: !book_styles, ..options.clone() };
            rows.push(switch("Book's styles", book_styles, flipped));
        }
        if document.format() == Some(Format::Html) {
            let flipped = OpenOptions { whole_page: !whole_page, ..options };
            rows.push(switch("Whole page", whole_page, flipped));
        }
        rows
    }

    fn fonts(&mut self) -> Vec<Row> {
        let reader = &mut self.session.reader;
        let (here, current) = (reader.offset(), reader.fonts().family().map(String::from));
        let letter = reader.document().text()[here..].chars().take(200).find(|c| c.is_alphabetic());
        let row = |name: &str, label: &str, detail: &str, family: &str| Row {
            is_current: Some(family) == current.as_deref(),
            family: Some(name.into()),
            ..Row::item(label, detail, Command::set("font", name))
        };
        let mut rows = Vec::from(
            BUNDLED_FAMILIES.map(|[name, label, family]| row(name, label, family, family)),
        );
        let mut others = reader.fonts_mut().families_with(letter.unwrap_or('a'));
        if self.has_first_panels && !others.is_empty() {
            return others.iter().map(|family| row(family, family, "", family)).collect();
        }
        others.retain(|family| BUNDLED_FAMILIES.iter().all(|own| own[2] != family));
        rows.extend((!others.is_empty()).then(|| Row::new("Installed", "", RowKind::Heading)));
        rows.extend(others.iter().map(|family| row(family, family, "", family)));
        rows
    }

    fn encodings(&self) -> Vec<Row> {
        let (Some(source), Some(used)) = (&self.source, self.session.reader.document().encoding())
        else {
            return Vec::new();
        };
        let is_chosen = source.options.encoding.is_some();
        let read_as = |name: Option<&str>| {
            let encoding = name.map(Into::into);
            Command::Reread(OpenOptions { encoding, ..source.options.clone() })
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
        let file = self.source.as_ref().and_then(|source| source.path.canonicalize().ok());
        let beside = file.and_then(|file| Some(file.parent()?.to_owned()));
        let folder = beside.or_else(|| std::env::current_dir().ok()).unwrap_or_default();
        let mut rows = vec![
            Row::item("Choose a file…", "", Action::Ask(WindowRequest::ChooseFile)),
            Row::item("Browse this folder", file_name(&folder), browse(&folder)),
        ];
        let present =
            state.bookmarks().iter().filter(|bookmark| Path::new(bookmark.name()).is_file());
        for (index, bookmark) in present.take(MAX_RECENT).enumerate() {
            rows.extend((index == 0).then(|| Row::new("Recent", "", RowKind::Heading)));
            let (path, progress) = (Path::new(bookmark.name()), percent(bookmark.progress()));
            rows.push(Row::item(file_name(path), progress, Action::Open(path.into())));
        }
        rows
    }
}

fn browse(folder: &Path) -> Action {
    Action::Show(Sheet::Folder(folder.into()))
}

/// For systems that have no file dialog of their own.
fn folder_rows(folder: &Path) -> Vec<Row> {
    let is_listed = |path: &PathBuf| {
        let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
        let is_readable = READABLE_ENDINGS.iter().any(|own| ending == *own) && path.is_file();
        !file_name(path).starts_with('.') && (is_readable || path.is_dir())
    };
    let paths = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
    let mut listed: Vec<PathBuf> = paths.filter(is_listed).take(MAX_FOLDER_ROWS).collect();
    listed.sort_by_cached_key(|path| (!path.is_dir(), file_name(path).to_lowercase()));
    let up = folder.parent().map(|parent| Row::item("Up one folder", "", browse(parent)));
    let rows = listed.iter().map(|path| {
        let action = if path.is_dir() { browse(path) } else { Action::Open(path.clone()) };
        Row::item(file_name(path), "", action)
    });
    up.into_iter().chain(rows).collect()
}
