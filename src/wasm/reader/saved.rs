//! Saved states, for the page to keep where it likes.

use wasm_bindgen::prelude::*;

use super::WasmReader;
use crate::wasm::message::{self, ApiError};
use crate::{Error, SavedState, app::Given};

fn read(saved: &JsValue) -> Result<SavedState, Error> {
    SavedState::from_stored(message::read(saved, "state").unwrap_or_default())
}

#[wasm_bindgen]
impl WasmReader {
    /// Takes the settings and the open document's place from `saved`, each laid over the one before.
    /// A state that cannot be read counts as none.
    pub fn restore(&mut self, saved: Vec<JsValue>, keeps_mode: bool) -> Result<(), ApiError> {
        let mut state = SavedState::default();
        saved.iter().filter_map(|own| read(own).ok()).for_each(|later| state.merge(&later));
        self.session.configure(state.settings.to_options())?;
        self.session.restore(&state, Given { mode: keeps_mode, ..Given::default() });
        Ok(())
    }

    pub fn save(&mut self) {
        self.session.save();
    }

    /// Refuses a state that is damaged or newer.
    #[wasm_bindgen(unchecked_return_type = "object")]
    pub fn merge_saved(&self, earlier: JsValue, update: JsValue) -> Result<JsValue, ApiError> {
        let mut state = read(&earlier)?;
        state.merge(&read(&update)?);
        Ok(message::write(&state.to_stored()))
    }
}
