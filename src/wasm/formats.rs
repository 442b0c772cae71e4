//! The parsers, as a module of their own that is fetched only when a file is opened.

use postcard::ser_flavors::{AllocVec, Flavor};
use wasm_bindgen::prelude::*;

use crate::document::DocumentFields;
use crate::wasm::refusal::Refusal;
use crate::{Document, OpenOptions};

#[wasm_bindgen]
pub struct WasmFile(Document);

#[wasm_bindgen]
impl WasmFile {
    /// `options` is [`OpenOptions`] as JSON.
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: &[u8], options: &str) -> Result<Self, Refusal> {
        Ok(Self(serde_json::from_str::<OpenOptions>(options)?.open(bytes)?))
    }

    pub fn text(&self) -> String {
        self.0.text().into()
    }

    /// The document, as the reader's `setDocument` takes it.
    pub fn packed(&self) -> Result<Vec<u8>, Refusal> {
        let mut serializer = postcard::Serializer { output: AllocVec::new() };
        DocumentFields::serialize(&self.0, &mut serializer)?;
        Ok(serializer.output.finalize()?)
    }
}
