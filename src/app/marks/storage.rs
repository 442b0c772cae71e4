//! Between the marks in hand and the notebooks that a host keeps.

use std::cell::OnceCell;

use serde::Serialize;

use super::identity::{Identity, Kinship};
use super::notebook::{self, Change};
use super::{Mark, Marks, place};
use crate::Document;

/// Changes for [`merge_notebook`](super::merge_notebook) to make in the notebook under `key`.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct NotebookUpdate {
    pub key: String,
    pub update: String,
}

#[derive(Debug, Default)]
pub(super) struct Storage {
    pub name: String,
    /// Found when it is first needed, since that reads the whole text.
    identity: OnceCell<Identity>,
    /// The notebooks that are the text's own. New marks go to the first.
    own: Vec<String>,
    /// For each notebook that needs a save, by its key.
    unsaved: Vec<(String, Vec<Change>)>,
}

impl Storage {
    pub fn new(name: &str) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    pub fn identity(&self, document: &Document) -> &Identity {
        self.identity.get_or_init(|| Identity::of(document, &self.name))
    }

    pub fn forget_identity(&mut self) {
        self.identity.take();
    }

    pub fn home(&mut self, document: &Document) -> String {
        if self.own.is_empty() {
            self.own.push(self.identity(document).key.clone());
        }
        self.own[0].clone()
    }

    fn changes_in(&mut self, key: &str) -> &mut Vec<Change> {
        let index = self.unsaved.iter().position(|own| own.0 == key).unwrap_or_else(|| {
            self.unsaved.push((key.into(), Vec::new()));
            self.unsaved.len() - 1
        });
        &mut self.unsaved[index].1
    }

    pub fn note(&mut self, before: Option<&Mark>, after: Option<&Mark>) {
        let Some(mark) = after.or(before).filter(|_| before != after) else { return };
        let [before, after] = [before, after].map(|own| own.map(Mark::to_line).unwrap_or_default());
        let changes = self.changes_in(&mark.notebook);
        match changes.last_mut() {
            // Typing a note is one change.
            Some(last) if last.after == before && !before.is_empty() => last.after = after,
            _ => changes.push(Change { before, after }),
        }
    }

    /// A notebook that may be another book's does not learn this text's name.
    fn update(&self, key: &String, changes: &[Change], document: &Document) -> String {
        let mut header = self.identity(document).header.clone();
        header.0.truncate(if self.own.contains(key) { usize::MAX } else { 1 });
        notebook::update(&header, changes.iter())
    }
}

impl Marks {
    /// Names the open text in a store.
    pub fn text_key(&self) -> &str {
        &self.storage.identity(&self.document).key
    }

    /// Whether the notebook that starts with `first_line` may be for the open text.
    pub fn wants_notebook(&self, key: &str, first_line: &str) -> bool {
        let header = notebook::header_of(first_line).unwrap_or_default();
        self.storage.own.iter().any(|own| own == key)
            || self.storage.identity(&self.document).kinship(key, &header) != Kinship::None
    }

    /// Replaces the marks with those of the wanted notebooks, which come with their keys. Changes
    /// that have not been taken yet stay. The error is for a notebook that had to be left out.
    pub fn load(&mut self, mut notebooks: Vec<(String, String)>) -> Result<(), String> {
        for (key, changes) in &self.storage.unsaved {
            if notebooks.iter().all(|own| own.0 != *key) {
                notebooks.push((key.clone(), String::new()));
            }
            let update = self.storage.update(key, changes, &self.document);
            for (_, text) in notebooks.iter_mut().filter(|own| own.0 == *key) {
                *text = notebook::merge(text, &update).unwrap_or(std::mem::take(text));
            }
        }
        self.all.clear();
        let mut outcome = Ok(());
        for (key, text) in &notebooks {
            outcome = self.load_notebook(key, text).and(outcome);
        }
        self.sort();
        outcome
    }

    fn load_notebook(&mut self, key: &String, text: &str) -> Result<(), String> {
        let header = notebook::header_of(text)?;
        let mut marks = Vec::from_iter(text.lines().filter_map(|line| Mark::parse(line, key)));
        place(&self.document, &mut marks);
        let found = marks.iter().filter(|mark| mark.range.is_some()).count();
        let identity = self.storage.identity(&self.document);
        let (kinship, is_named) = (identity.kinship(key, &header), identity.is_named_in(&header));
        let was_own = self.storage.own.contains(key);
        let is_own = was_own || kinship == Kinship::Same || (found > 0 && 2 * found >= marks.len());
        if is_own && !was_own {
            self.storage.own.push(key.clone());
        }
        if is_own && !is_named {
            self.storage.changes_in(key);
        }
        if is_own || kinship == Kinship::SameName {
            // Two copies of a book may each have had the same mark imported.
            let earlier = self.all.len();
            for mark in marks {
                let twin = self.all[..earlier].iter().position(|other| other.id == mark.id);
                match twin {
                    None => self.all.push(mark),
                    Some(twin) if mark.note.len() > self.all[twin].note.len() => {
                        self.all[twin] = mark
                    }
                    Some(_) => {}
                }
            }
        }
        Ok(())
    }

    pub fn take_updates(&mut self) -> Vec<NotebookUpdate> {
        let unsaved = std::mem::take(&mut self.storage.unsaved).into_iter();
        let updates = unsaved.map(|(key, changes)| {
            let update = self.storage.update(&key, &changes, &self.document);
            NotebookUpdate { key, update }
        });
        updates.collect()
    }
}
