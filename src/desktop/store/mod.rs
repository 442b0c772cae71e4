//! What is kept on disk. Every save reads, changes and replaces its file under a lock, so windows do
//! not undo each other, and a kill or a full disk leaves the old file whole.

mod covers;
mod disk;
mod notebooks;

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};
use std::{fs, io};

use self::notebooks::Notebooks;
use super::files;
use crate::SavedState;

const FILE_NAME: &str = "state.json";

#[derive(Debug)]
pub(crate) struct Store {
    folder: PathBuf,
    pub notebooks: Notebooks,
    /// Saving the place happens on a thread of its own, since a disk may be slow.
    writer: Option<(Sender<SavedState>, JoinHandle<()>)>,
    troubles: Receiver<String>,
}

fn read(folder: &Path) -> io::Result<Result<SavedState, crate::Error>> {
    Ok(disk::read(&folder.join(FILE_NAME))?.map_or(Ok(SavedState::default()), |text| text.parse()))
}

fn keep_aside(folder: &Path) -> io::Result<String> {
    let mut names = (1..).map(|number| format!("state.kept-{number}.json"));
    let name = names.find(|name| folder.join(name).symlink_metadata().is_err()).unwrap_or_default();
    fs::rename(folder.join(FILE_NAME), folder.join(&name))?;
    Ok(name)
}

fn save(folder: &Path, update: &SavedState, report: &Sender<String>) -> io::Result<()> {
    let _lock = disk::lock(folder)?;
    let mut state = match read(folder)? {
        Ok(state) => state,
        Err(error) => {
            let _ = report.send(format!("Kept as {}: the {error}", keep_aside(folder)?));
            SavedState::default()
        }
    };
    state.merge(update);
    disk::replace(&folder.join(FILE_NAME), state.to_string().as_bytes())
}

fn write_updates(folder: &Path, updates: &Receiver<SavedState>, report: &Sender<String>) {
    let (mut unsaved, mut has_complained) = (SavedState::default(), false);
    while let Ok(update) = updates.recv() {
        [update].into_iter().chain(updates.try_iter()).for_each(|update| unsaved.merge(&update));
        match save(folder, &unsaved, report) {
            Ok(()) => (unsaved, has_complained) = Default::default(),
            Err(error) if !std::mem::replace(&mut has_complained, true) => {
                let _ =
                    report.send(format!("Your place cannot be saved: {}", files::cause(&error)));
            }
            Err(_) => {}
        }
    }
}

impl Store {
    /// `None` where there is no home folder.
    pub fn of_user() -> Option<Self> {
        let usual = || {
            let folders = directories::ProjectDirs::from("", "", "pinchread")?;
            Some(folders.state_dir().unwrap_or(folders.data_local_dir()).to_owned())
        };
        let given = std::env::var_os("PINCHREAD_STATE_DIR").filter(|folder| !folder.is_empty());
        given.map(PathBuf::from).or_else(usual).map(Self::in_folder)
    }

    pub fn in_folder(folder: PathBuf) -> Self {
        let ((sender, updates), (report, troubles)) = (mpsc::channel(), mpsc::channel());
        let own_folder = folder.clone();
        let thread = thread::spawn(move || write_updates(&own_folder, &updates, &report));
        let notebooks = Notebooks::in_folder(folder.join("marks"));
        Self { folder, notebooks, writer: Some((sender, thread)), troubles }
    }

    /// Empty if it cannot be read. The next save says why.
    pub fn load(&self) -> SavedState {
        read(&self.folder).ok().and_then(Result::ok).unwrap_or_default()
    }

    /// Lays `update` over what is stored.
    pub fn save(&self, update: &SavedState) {
        if let Some((sender, _)) = &self.writer {
            let _ = sender.send(update.clone());
        }
    }

    pub fn take_trouble(&self) -> Option<String> {
        self.troubles.try_recv().ok()
    }
}

impl Drop for Store {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.writer.take() {
            drop(sender);
            let _ = thread.join();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Bookmark, Document, Reader, Settings};

    fn update(name: &str, settings: Settings) -> SavedState {
        let mut reader =
            Reader::new(Document::from_text(name), Default::default(), Default::default()).unwrap();
        let mut state = SavedState::default();
        state.remember(Bookmark::new(&mut reader, name));
        state.settings = settings;
        state
    }

    fn save_once(folder: &Path, name: &str) -> Vec<String> {
        let mut store = Store::in_folder(folder.into());
        store.save(&update(name, Settings::default()));
        let troubles = std::mem::replace(&mut store.troubles, mpsc::channel().1);
        drop(store);
        troubles.iter().collect()
    }

    fn names(folder: &Path) -> Vec<String> {
        let state = read(folder).unwrap().unwrap();
        state.bookmarks().iter().map(|bookmark| bookmark.name().into()).collect()
    }

    #[test]
    fn windows_saving_at_once_keep_each_others_bookmarks_and_settings() {
        let folder = tempfile::tempdir().unwrap();
        let stores = [(); 2].map(|()| Store::in_folder(folder.path().into()));
        let settings = [
            Settings { justify: Some(true), ..Settings::default() },
            Settings { padding: Some(9.0), ..Settings::default() },
        ];
        for book in 0..40 {
            stores[book % 2].save(&update(&format!("book {book}"), settings[book % 2].clone()));
        }
        drop(stores);
        assert_eq!(names(folder.path()).len(), 40);
        let saved = read(folder.path()).unwrap().unwrap().settings;
        assert_eq!((saved.justify, saved.padding), (Some(true), Some(9.0)));
    }

    #[test]
    fn damaged_and_newer_files_are_each_kept_aside() {
        let folder = tempfile::tempdir().unwrap();
        for (number, (text, cause)) in
            (1..).zip([("{\"vers", "damaged"), ("{\"version\":2}", "newer"), ("", "damaged")])
        {
            fs::write(folder.path().join(FILE_NAME), text).unwrap();
            assert!(save_once(folder.path(), "book")[0].contains(cause));
            let kept = folder.path().join(format!("state.kept-{number}.json"));
            assert_eq!(fs::read_to_string(kept).unwrap(), text);
            assert_eq!(names(folder.path()), ["book"]);
        }
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn a_full_disk_or_a_draft_left_by_a_kill_loses_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let draft = folder.path().join("state.draft");
        save_once(folder.path(), "first");
        std::os::unix::fs::symlink("/dev/full", &draft).unwrap();
        assert!(save_once(folder.path(), "second")[0].contains("cannot be saved"));
        assert_eq!(names(folder.path()), ["first"]);

        fs::remove_file(&draft).unwrap();
        fs::write(&draft, "{\"version\":1,\"half".repeat(999)).unwrap();
        assert!(save_once(folder.path(), "third").is_empty());
        assert_eq!(names(folder.path()), ["third", "first"]);
    }
}
