//! Saved states, as text for the page to keep where it likes.

use serde::Deserialize;
use wasm_bindgen::prelude::*;

use super::WasmReader;
use crate::input::parse_object;
use crate::wasm::refusal::Refusal;
use crate::{Bookmark, SavedState, Settings};

#[wasm_bindgen]
impl WasmReader {
    /// A state that holds only this reader's bookmark, and the [`Settings`] in `changes`.
    pub fn snapshot(&mut self, changes: &str) -> Result<String, Refusal> {
        let mut state = SavedState::default();
        state.settings = Settings::deserialize(&parse_object(changes)?)?;
        if self.text_length() > 0 {
            let Self { reader, name, bookmark, .. } = self;
            let bookmark = bookmark.get_or_insert_with(|| Bookmark::new(reader, name));
            bookmark.update(reader);
            state.remember(bookmark.clone());
        }
        Ok(state.to_string())
    }

    /// Refuses a state that is damaged or newer.
    #[wasm_bindgen(js_name = checkSaved)]
    pub fn check_saved(&self, saved: &str) -> Result<(), Refusal> {
        Ok(saved.parse::<SavedState>().map(drop)?)
    }

    /// Lays a snapshot over an earlier state.
    #[wasm_bindgen(js_name = mergeSaved)]
    pub fn merge_saved(&self, earlier: &str, snapshot: &str) -> Result<String, Refusal> {
        let (mut state, snapshot): (SavedState, SavedState) = (earlier.parse()?, snapshot.parse()?);
        state.settings.merge(&snapshot.settings);
        snapshot.bookmarks().iter().rev().for_each(|bookmark| state.remember(bookmark.clone()));
        Ok(state.to_string())
    }

    /// The settings and the mode that `saved` has for the open document, as a JSON pair.
    #[wasm_bindgen(js_name = savedOptions)]
    pub fn saved_options(&self, saved: &str) -> Result<String, Refusal> {
        let state: SavedState = saved.parse()?;
        let own = state.bookmark_for(self.reader.document(), &self.name);
        let mode = own.or(state.bookmarks().first()).map(Bookmark::mode);
        Ok(serde_json::to_string(&(&state.settings, mode))?)
    }

    /// Goes to the saved place and size. A new document starts at the size of the last one.
    pub fn restore(&mut self, saved: &str) -> Result<(), Refusal> {
        let state: SavedState = saved.parse()?;
        match (state.bookmark_for(self.reader.document(), &self.name), state.bookmarks()) {
            (Some(own), _) => own.restore(&mut self.reader),
            (None, [latest, ..]) => latest.restore_size(&mut self.reader),
            (None, []) => {}
        }
        Ok(())
    }
}
