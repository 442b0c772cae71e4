//! Finding, selecting and getting around.

use serde_json::json;
use wasm_bindgen::prelude::*;

use super::WasmReader;
use crate::wasm::refusal::Refusal;

#[wasm_bindgen]
impl WasmReader {
    /// What a host's controls show, beyond the frame record.
    pub fn status(&mut self) -> String {
        let offset = self.reader.offset();
        let contents = self.reader.document().contents();
        let status = json!({
            "chapter": contents.partition_point(|entry| entry.offset <= offset).checked_sub(1),
            "canGoBack": self.reader.can_go_back(),
            "autoScroll": self.reader.auto_scroll(),
        });
        status.to_string()
    }

    #[wasm_bindgen(js_name = goTo)]
    pub fn go_to(&mut self, offset: usize) {
        self.reader.go_to(offset);
    }

    #[wasm_bindgen(js_name = jumpTo)]
    pub fn jump_to(&mut self, offset: usize) {
        self.reader.jump_to(offset);
    }

    #[wasm_bindgen(js_name = goBack)]
    pub fn go_back(&mut self) {
        self.reader.go_back();
    }

    #[wasm_bindgen(js_name = setOverview)]
    pub fn set_overview(&mut self, is_open: bool) {
        self.overview.set_open(&mut self.reader, is_open);
    }

    #[wasm_bindgen(js_name = isOverview)]
    pub fn is_overview(&self) -> bool {
        self.overview.is_open()
    }

    pub fn find(&mut self, query: &str) {
        self.reader.find(query);
    }

    #[wasm_bindgen(js_name = findNext)]
    pub fn find_next(&mut self) {
        self.reader.find_next();
    }

    #[wasm_bindgen(js_name = findPrevious)]
    pub fn find_previous(&mut self) {
        self.reader.find_previous();
    }

    #[wasm_bindgen(js_name = isSearching)]
    pub fn is_searching(&self) -> bool {
        self.reader.is_searching()
    }

    /// A search selects its match, but on the web the selection is the browser's.
    pub fn deselect(&mut self) {
        self.reader.select(None);
    }

    #[wasm_bindgen(js_name = autoScroll)]
    pub fn auto_scroll(&self) -> f64 {
        self.reader.auto_scroll()
    }

    #[wasm_bindgen(js_name = setAutoScroll)]
    pub fn set_auto_scroll(&mut self, lines_per_minute: f64) -> Result<(), Refusal> {
        Ok(self.reader.set_auto_scroll(lines_per_minute)?)
    }

    /// With no size, it goes back to the one that the options give.
    #[wasm_bindgen(js_name = setFontSize)]
    pub fn set_font_size(&mut self, size: Option<f64>) -> Result<(), Refusal> {
        match size {
            Some(size) => self.reader.set_font_size(size)?,
            None => self.reader.reset_font_size(),
        }
        Ok(())
    }
}
