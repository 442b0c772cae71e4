//! The open document: its text, what is known about it, and its images.

use serde_json::json;
use wasm_bindgen::prelude::*;

use super::WasmReader;
use crate::document::DocumentFields;
use crate::wasm::refusal::Refusal;
use crate::{Bookmark, Document};

#[wasm_bindgen]
impl WasmReader {
    #[wasm_bindgen(js_name = setText)]
    pub fn set_text(&mut self, text: &str) {
        self.show(Document::from_text(text), String::new());
    }

    /// Takes what the parsers' module packed. `keeps_place` is for the same file, read another way.
    #[wasm_bindgen(js_name = setDocument)]
    pub fn set_document(
        &mut self,
        packed: &[u8],
        name: String,
        keeps_place: bool,
    ) -> Result<(), Refusal> {
        let document = DocumentFields::deserialize(&mut postcard::Deserializer::from_bytes(packed))
            .map_err(|_| "formats.wasm and pinchread.wasm are of different builds")?;
        let place = keeps_place.then(|| Bookmark::new(&mut self.reader, "").offset_in(&document));
        self.show(document, name);
        self.reader.go_to(place.unwrap_or(0));
        Ok(())
    }

    pub fn about(&self) -> String {
        let document = self.reader.document();
        let contents = document.contents().iter().map(
            |entry| json!({ "title": entry.title, "level": entry.level, "offset": entry.offset }),
        );
        let about = json!({
            "title": document.title(),
            "language": Some(self.language()).filter(|tag| !tag.is_empty()),
            "encoding": document.encoding(),
            "encodingGuessed": document.is_encoding_guessed(),
            "length": document.text().len(),
            "contents": serde_json::Value::Array(contents.collect()),
        });
        about.to_string()
    }

    #[wasm_bindgen(js_name = textLength)]
    pub fn text_length(&self) -> usize {
        self.reader.document().text().len()
    }

    /// The start of the character at `offset`, or the end of the text.
    pub fn boundary(&self, offset: usize) -> usize {
        self.reader.document().text().floor_char_boundary(offset)
    }

    /// The whole characters that the range touches.
    pub fn text(&self, start: usize, end: usize) -> String {
        let text = self.reader.document().text();
        let range = text.floor_char_boundary(start)..text.ceil_char_boundary(end);
        text.get(range).unwrap_or_default().into()
    }

    #[wasm_bindgen(js_name = wantedImage)]
    pub fn wanted_image(&mut self) -> Option<u32> {
        self.reader.wanted_image()
    }

    #[wasm_bindgen(js_name = imageBytes)]
    pub fn image_bytes(&self, index: u32) -> Vec<u8> {
        self.reader.document().image(index).map_or(Vec::new(), |image| image.bytes.clone())
    }

    /// With no pixels, the image is marked as broken.
    #[wasm_bindgen(js_name = supplyImage)]
    pub fn supply_image(&mut self, index: u32, rgba: &[u8], width: u32) {
        self.reader.supply_image(index, rgba, width);
        self.has_new_image = true;
    }
}

impl WasmReader {
    fn show(&mut self, document: Document, name: String) {
        self.reader.set_document(document);
        (self.name, self.bookmark) = (name, None);
    }
}
