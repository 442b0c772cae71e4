//! The window's side of marks: keeping them on disk, listing them, and letting them leave.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::{Shell, sheets::percent};
use crate::app::marks::{Mark, NotebookUpdate};
use crate::app::{Command, HostRequest};
use crate::desktop::action::{Action, Export, Purpose, Sheet, WindowRequest};
use crate::desktop::files;
use crate::desktop::ui::{Row, RowKind};
use crate::paint::Marker;

/// A row shows no more of a quote or a note.
const EXCERPT_BYTES: usize = 400;

fn excerpt(text: &str) -> String {
    Vec::from_iter(text[..text.floor_char_boundary(EXCERPT_BYTES)].split_whitespace()).join(" ")
}

/// Where a browser would put a file, and so where one from the phone may be.
fn downloads() -> PathBuf {
    let Some(folders) = directories::UserDirs::new() else { return ".".into() };
    let usual = folders.download_dir().map_or(folders.home_dir().join("Downloads"), Into::into);
    if usual.is_dir() { usual } else { folders.home_dir().into() }
}

impl Shell {
    /// Also for what another window has saved since. Not while a note is being typed, whose saves
    /// are merged with that.
    pub fn load_marks(&mut self) {
        let Some(store) = self.store.as_ref().filter(|_| self.ui.editor.is_none()) else { return };
        let notebooks = store.notebooks.load(self.session.marks());
        if let Err(cause) = notebooks.and_then(|own| self.session.load_notebooks(own)) {
            self.say(format!("This book's marks cannot be read: {cause}"));
        }
        self.serve_requests();
    }

    pub(super) fn save_marks(&mut self, update: Option<NotebookUpdate>) {
        let outcome = match &mut self.store {
            Some(store) => store.notebooks.save(update),
            None if self.is_live && update.is_some() => Err("there is no home folder".into()),
            None => return,
        };
        let had_failed = std::mem::replace(&mut self.save_failure, outcome.err()).is_some();
        match &self.save_failure {
            Some(cause) if had_failed || self.ui.editor.is_some() => {
                self.say(format!("Your marks cannot be saved: {cause}"))
            }
            Some(_) => self.show(Sheet::Unsaved),
            None if had_failed => {
                self.ui.list.take_if(|list| list.sheet == Sheet::Unsaved);
                self.say("Your marks are saved now".into())
            }
            None => {}
        }
    }

    /// The first try at quitting with marks that are not saved only warns of it.
    pub fn may_quit(&mut self) -> bool {
        self.save();
        if self.save_failure.is_none() || self.has_warned {
            return true;
        }
        (self.has_warned, self.ui.editor) = (true, None);
        self.show(Sheet::Unsaved);
        false
    }

    pub(super) fn mark_rows(&mut self) -> Vec<Row> {
        let bookmark = match self.session.bookmark_here() {
            Some(_) => "Remove the bookmark here",
            None => "Bookmark this place",
        };
        let mut rows = vec![
            Row::item(bookmark, "B", Command::ToggleBookmark),
            Row::item("Export or import", "", Action::Show(Sheet::Exchange)),
        ];
        let (here, marks) = (self.session.reader.offset(), self.session.marks());
        let is_ahead = |mark: &&Mark| mark.range.as_ref().is_some_and(|range| range.end > here);
        // A short list is in view whole.
        let next = marks.all().iter().find(is_ahead).filter(|_| marks.all().len() > 5);
        let text = self.session.reader.document().text();
        for (heading, marks) in marks.by_heading() {
            rows.extend(heading.map(|heading| Row::new(heading, "", RowKind::Heading)));
            rows.extend(marks.iter().map(|mark| {
                let place =
                    mark.range.as_ref().map(|own| percent(own.start as f64 / text.len() as f64));
                let color = mark.color.map_or(Marker::BOOKMARK_COLOR, |color| color.solid());
                let kind =
                    RowKind::Mark { id: mark.id.clone(), color, is_bookmark: mark.color.is_none() };
                Row {
                    second: excerpt(&mark.note),
                    is_current: next.is_some_and(|next| next.id == mark.id),
                    ..Row::new(excerpt(mark.words(text)), place.unwrap_or_default(), kind)
                }
            }));
        }
        if marks.all().is_empty() {
            rows.push(Row::paragraph("Select some text to highlight it or add a note."));
        }
        rows
    }

    pub(super) fn export_rows(&self) -> Vec<Row> {
        let formats = [("Markdown", Export::Markdown), ("JSON", Export::Json)];
        let save = formats.map(|(name, format)| {
            let action = Action::Ask(WindowRequest::Export(format));
            Row::item(format!("Save as {name}"), files::file_name(&downloads()), action)
        });
        let copy = formats.map(|(name, format)| {
            Row::item(format!("Copy as {name}"), "", Action::CopyMarks(format))
        });
        if self.session.marks().all().is_empty() { Vec::new() } else { [save, copy].concat() }
    }

    pub(super) fn exchange_rows(&self) -> Vec<Row> {
        let mut rows = self.export_rows();
        let browse = Action::Show(Sheet::Folder(downloads(), Purpose::Import));
        rows.extend(self.is_live.then(|| Row::item("Import a JSON file", "", browse)));
        rows.push(Row::paragraph(
            "Markdown is for reading. JSON can be imported again, here or on a phone.",
        ));
        rows
    }

    pub(super) fn unsaved_rows(&self) -> Vec<Row> {
        let cause = self.save_failure.as_deref().unwrap_or_default();
        let warning = format!(
            "{cause}. The latest changes will be lost when this window closes, unless you export them."
        );
        let mut letters = warning.chars();
        let warning = letters.next().into_iter().flat_map(char::to_uppercase).chain(letters);
        let mut rows = vec![Row::paragraph(String::from_iter(warning))];
        rows.push(Row::item("Try again", "", Action::SaveAgain));
        rows.extend(self.export_rows());
        rows
    }

    pub fn exported(&self, format: Export) -> String {
        match format {
            Export::Markdown => self.session.marks().to_markdown(),
            Export::Json => format!("{:#}\n", self.session.marks().to_annotations()),
        }
    }

    pub(super) fn copy_marks(&mut self, format: Export) {
        self.requests.push(WindowRequest::Session(HostRequest::Copy(self.exported(format))));
        self.say("Copied".into());
    }

    /// To a new file, with no dialog: a system may have none, and this must work when all else fails.
    pub(in crate::desktop) fn export(&mut self, format: Export) {
        let book = self.source.as_ref().and_then(|source| source.path.file_stem());
        let book = book.map_or("Pinchread".into(), |stem| stem.to_string_lossy());
        let (folder, ending) = (downloads(), if format == Export::Json { "json" } else { "md" });
        let name = |number| match number {
            1 => folder.join(format!("{book} notes.{ending}")),
            _ => folder.join(format!("{book} notes {number}.{ending}")),
        };
        let path =
            (1..).map(name).find(|path| path.symlink_metadata().is_err()).unwrap_or_default();
        let written = std::fs::File::create_new(&path).and_then(|mut file| {
            let written =
                file.write_all(self.exported(format).as_bytes()).and_then(|()| file.sync_all());
            written.inspect_err(|_| _ = std::fs::remove_file(&path))
        });
        self.say(match written {
            Ok(()) => format!("Saved as {}", files::describe(&path)),
            Err(error) => {
                format!("The export failed, but you can copy it: {}", files::cause(&error))
            }
        });
    }

    /// Returns what it came to, in words.
    pub fn import(&mut self, path: &Path) -> Result<String, String> {
        // Windows PowerShell saves as UTF-16.
        let json = serde_json::from_str(&encoding_rs::UTF_8.decode(&files::read(path)?).0)
            .map_err(|error| format!("it is not JSON: {error}"))?;
        Ok(self.session.import_marks(&json)?.to_string())
    }

    pub(super) fn import_and_show(&mut self, path: &Path) {
        let outcome = self.import(path);
        if outcome.is_ok() {
            self.show(Sheet::Marks);
        }
        self.say(outcome.unwrap_or_else(|cause| format!("{}: {cause}", files::file_name(path))));
    }
}
