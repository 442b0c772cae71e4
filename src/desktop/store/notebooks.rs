//! Marks on disk: a file for each book. They are saved at once, so that a failure is known at once.

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};

use super::disk;
use crate::app::marks::{Marks, NotebookUpdate, merge_notebook};
use crate::desktop::files;

const ENDING: &str = "marks";

#[derive(Debug)]
pub(crate) struct Notebooks {
    folder: PathBuf,
    /// What could not be saved yet, the oldest first.
    unsaved: Vec<NotebookUpdate>,
}

fn first_line(path: &Path) -> io::Result<String> {
    let mut line = Vec::new();
    BufReader::new(File::open(path)?).read_until(b'\n', &mut line)?;
    Ok(String::from_utf8_lossy(&line).into())
}

impl Notebooks {
    pub(super) fn in_folder(folder: PathBuf) -> Self {
        Self { folder, unsaved: Vec::new() }
    }

    fn path(&self, key: &str) -> PathBuf {
        self.folder.join(format!("{key}.{ENDING}"))
    }

    /// Those that `marks` wants, each with its key and with what is still to be saved.
    pub fn load(&self, marks: &Marks) -> Result<Vec<(String, String)>, String> {
        let mut notebooks = self.read(marks).map_err(|error| files::cause(&error))?;
        for NotebookUpdate { key, update } in &self.unsaved {
            if notebooks.iter().all(|own| own.0 != *key) && marks.wants_notebook(key, update) {
                notebooks.push((key.clone(), String::new()));
            }
            for (_, text) in notebooks.iter_mut().filter(|own| own.0 == *key) {
                *text = merge_notebook(text, update).unwrap_or(std::mem::take(text));
            }
        }
        Ok(notebooks)
    }

    fn read(&self, marks: &Marks) -> io::Result<Vec<(String, String)>> {
        use io::ErrorKind::{NotADirectory, NotFound};
        let entries = match self.folder.read_dir() {
            Err(error) if matches!(error.kind(), NotFound | NotADirectory) => return Ok(Vec::new()),
            entries => entries?,
        };
        let mut notebooks = Vec::new();
        for path in entries.flatten().map(|entry| entry.path()) {
            let key = path.file_stem().and_then(|stem| stem.to_str()).unwrap_or_default();
            let is_notebook = path.extension().is_some_and(|own| own == ENDING) && path.is_file();
            // One that cannot be read matters only if its name says that it is this book's.
            if is_notebook && marks.wants_notebook(key, &first_line(&path).unwrap_or_default()) {
                notebooks.extend(disk::read(&path)?.map(|text| (key.to_owned(), text)));
            }
        }
        notebooks.sort();
        Ok(notebooks)
    }

    /// Saves `update`, after all that failed before. What fails now is kept for the next time.
    pub fn save(&mut self, update: Option<NotebookUpdate>) -> Result<(), String> {
        if let Some(new) = update {
            match self.unsaved.iter_mut().find(|own| own.key == new.key) {
                Some(own) => own.update += &new.update,
                None => self.unsaved.push(new),
            }
        }
        let (mut unsaved, mut outcome) = (std::mem::take(&mut self.unsaved), Ok(()));
        unsaved.retain(|own| self.write(own).map_err(|cause| outcome = Err(cause)).is_err());
        self.unsaved = unsaved;
        outcome.map_err(|error| files::cause(&error))
    }

    fn write(&self, NotebookUpdate { key, update }: &NotebookUpdate) -> io::Result<()> {
        let (_lock, path) = (disk::lock(&self.folder)?, self.path(key));
        let merged = merge_notebook(&disk::read(&path)?.unwrap_or_default(), update);
        disk::replace(&path, merged.map_err(io::Error::other)?.as_bytes())?;
        // So that the new name outlasts a power cut too. Not every system can open a folder.
        let _ = File::open(&self.folder).and_then(|folder| folder.sync_all());
        Ok(())
    }
}
