//! Opening documents, at the place where they were left.

use std::path::Path;

use super::{Memory, Shell};
use crate::desktop::{Store, files, files::Source};
use crate::{Bookmark, Document, OpenOptions, SavedState, Settings};

/// What the command line set, which saved state must not override.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Given {
    pub place: bool,
    pub size: bool,
    pub mode: bool,
}

impl Shell {
    fn document_name(&self) -> String {
        self.source.as_ref().map(Source::lasting_name).unwrap_or_default()
    }

    pub fn open_options(&self) -> OpenOptions {
        self.source.as_ref().map(|source| source.options.clone()).unwrap_or_default()
    }

    /// Goes to where the document was left, and saves its place from now on.
    pub fn remember_in(&mut self, store: Store, given: Given) {
        let state = store.load();
        self.read_as_before(&state);
        let own = state.bookmark_for(self.reader.document(), &self.document_name());
        // A new document starts as the last one was left.
        if let Some(bookmark) = own.or(state.bookmarks().first()) {
            if !given.mode {
                bookmark.restore_mode(&mut self.reader);
            }
            if !given.size {
                bookmark.restore_size(&mut self.reader);
            }
        }
        if let Some(bookmark) = own.filter(|_| !given.place) {
            self.reader.go_to(bookmark.offset_in(self.reader.document()));
        }
        self.start_memory(store);
    }

    fn start_memory(&mut self, store: Store) {
        let name = self.document_name();
        let mut bookmark = Bookmark::new(&mut self.reader, &name);
        self.source.iter().for_each(|source| bookmark.set_open_options(&source.options));
        self.memory = Some(Memory {
            store,
            bookmark,
            changes: Settings::default(),
            is_unsaved: true,
            saved_at: f64::NEG_INFINITY,
        });
    }

    /// Uses the encoding that was chosen last time, if the file is still the same text.
    fn read_as_before(&mut self, state: &SavedState) {
        let name = self.document_name();
        let Some(bookmark) =
            state.bookmarks().iter().find(|bookmark| !name.is_empty() && bookmark.name() == name)
        else {
            return;
        };
        let Some(source) = self
            .source
            .as_mut()
            .filter(|source| source.options.encoding.is_none() && !source.options.keep_lines)
        else {
            return;
        };
        let mut chosen = source.clone();
        chosen.options = OpenOptions {
            name: source.options.name.clone(),
            format: source.options.format,
            ..bookmark.open_options()
        };
        if let Some(document) = (chosen.options != source.options)
            .then(|| chosen.open().ok())
            .flatten()
            .filter(|document| bookmark.is_like(document))
        {
            *source = chosen;
            self.reader.set_document(document);
        }
    }

    pub fn mention_guessed_encoding(&mut self) {
        let document = self.reader.document();
        if let Some(encoding) = document.encoding().filter(|_| document.is_encoding_guessed()) {
            self.say(format!("Read as {encoding}, a guess. Press E to change it"));
        }
    }

    /// If the file cannot be used, it says why and the open document stays.
    fn try_to_open(&mut self, source: &mut Source) -> Option<Document> {
        let name = files::describe(source.path.file_name().map_or(&source.path, Path::new));
        let document = source.open().map_err(|cause| self.say(format!("{name}: {cause}"))).ok()?;
        self.save(true);
        Some(document)
    }

    pub(in crate::desktop) fn open(&mut self, path: &Path) {
        let mut source = Source::new(path);
        let Some(document) = self.try_to_open(&mut source) else { return };
        self.reader.set_document(document);
        self.source = Some(source);
        self.ui.close_find();
        if let Some(memory) = self.memory.take() {
            self.remember_in(memory.store, Given::default());
        }
        self.mention_guessed_encoding();
    }

    /// Reads the same file in another way, and keeps the place.
    pub(super) fn reopen(&mut self, change: impl FnOnce(&mut OpenOptions)) {
        let Some(mut source) = self.source.clone() else { return };
        change(&mut source.options);
        let Some(document) = self.try_to_open(&mut source) else { return };
        let place = Bookmark::new(&mut self.reader, "");
        self.reader.set_document(document);
        place.restore(&mut self.reader);
        self.source = Some(source);
        if let Some(memory) = self.memory.take() {
            self.start_memory(memory.store);
        }
    }
}
