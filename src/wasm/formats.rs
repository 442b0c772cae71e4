//! The parsers, as a module of their own that is fetched only when a file is opened.

use postcard::ser_flavors::{AllocVec, Flavor};
use wasm_bindgen::prelude::*;

use crate::document::DocumentFields;
use crate::wasm::message::{self, ApiError};
use crate::{Document, OpenOptions};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "{ report(share: number): void }")]
    pub type Progress;

    #[wasm_bindgen(method)]
    fn report(this: &Progress, share: f64);
}

#[wasm_bindgen]
pub struct WasmFile(Document);

#[wasm_bindgen]
impl WasmFile {
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: &[u8], options: JsValue, progress: &Progress) -> Result<Self, ApiError> {
        let options: OpenOptions = message::read(&options, "options")?;
        Ok(Self(options.read(bytes, None, &|share| progress.report(share))?))
    }

    pub fn text(&self) -> String {
        self.0.text().into()
    }

    /// Whether the build with the typesetter should read the file instead.
    pub fn needs_typesetter(&mut self) -> bool {
        self.0.about_mut().needs_typesetter
    }

    /// The document, as the reader's `setDocument` takes it.
    pub fn packed(&self) -> Result<Vec<u8>, ApiError> {
        let mut serializer = postcard::Serializer { output: AllocVec::new() };
        DocumentFields::serialize(&self.0, &mut serializer).map_err(ApiError::new)?;
        serializer.output.finalize().map_err(ApiError::new)
    }
}
