//! Opening files, at the place where they were left.

use std::path::Path;

use super::Shell;
use crate::app::Given;
use crate::desktop::{Store, files, files::Source};
use crate::{Document, OpenOptions, SavedState};

impl Shell {
    pub fn open_options(&self) -> OpenOptions {
        self.source.as_ref().map(|source| source.options.clone()).unwrap_or_default()
    }

    /// Goes to where the document was left, and saves its place from now on.
    pub fn remember_in(&mut self, store: Store, given: Given) {
        let state = store.load();
        self.reread_as_before(&state);
        self.session.restore(&state, given);
        if self.session.reader.document().cover().is_some() {
            store.keep_cover(self.session.reader.document(), self.session.marks().text_key());
        }
        self.store = Some(store);
        self.load_marks();
    }

    pub fn reread_as_before(&mut self, state: &SavedState) {
        if let Some((document, source)) = self.read_as_before(state) {
            self.session.reopen(document, source.options.clone());
            self.source = Some(source);
        }
    }

    /// The file read as was chosen last time, if it is still the same text and no flag chooses.
    fn read_as_before(&self, state: &SavedState) -> Option<(Document, Source)> {
        let mut source = self.source.clone()?;
        let (name, given) = (source.lasting_name(), source.options.clone());
        let bookmark =
            state.bookmarks().iter().find(|own| !name.is_empty() && own.name() == name)?;
        let of_this_file =
            |options| OpenOptions { name: given.name.clone(), format: given.format, ..options };
        source.options = of_this_file(bookmark.open_options());
        if given != of_this_file(OpenOptions::default()) || source.options == given {
            return None;
        }
        Some((source.open().ok().filter(|document| bookmark.is_like(document))?, source))
    }

    pub fn mention_guessed_encoding(&mut self) {
        let document = self.session.reader.document();
        if let Some(encoding) = document.encoding().filter(|_| document.is_encoding_guessed()) {
            self.say(format!("Read as {encoding}, a guess. Press E to change it"));
        }
    }

    /// If the file cannot be used, it says why and the open document stays.
    fn try_to_open(&mut self, source: &mut Source) -> Option<Document> {
        let name = files::file_name(&source.path);
        source.open().map_err(|cause| self.say(format!("{name}: {cause}"))).ok()
    }

    pub(super) fn open(&mut self, path: &Path) {
        let mut source = Source::new(path);
        let Some(document) = self.try_to_open(&mut source) else { return };
        self.save();
        self.session.open(document, source.lasting_name(), source.options.clone());
        self.source = Some(source);
        self.ui.close_find();
        self.ui.withdraw_undo();
        self.ui.editor = None;
        if let Some(store) = self.store.take() {
            self.remember_in(store, Given::default());
        }
        self.mention_guessed_encoding();
    }

    pub(super) fn reopen(&mut self, options: OpenOptions) {
        let Some(mut source) = self.source.clone() else { return };
        source.options = OpenOptions { name: source.options.name, ..options };
        let Some(document) = self.try_to_open(&mut source) else { return };
        self.session.reopen(document, source.options.clone());
        self.source = Some(source);
    }
}
