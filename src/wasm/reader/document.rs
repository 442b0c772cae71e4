//! The open document: its text, what is known about it, and its images.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::WasmReader;
use crate::document::DocumentFields;
use crate::paint::Want;
use crate::wasm::message::{self, ApiError};
use crate::{ContentsEntry, Document, Format, OpenOptions};

/// What is known about the open text.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(super) struct DocumentFacts<'a> {
    /// The title that the file gives.
    title: Option<&'a str>,
    /// The author that the file gives.
    author: Option<&'a str>,
    /// Whether its pages turn from right to left.
    right_to_left: bool,
    /// The tag that the text is set by.
    language: Option<String>,
    /// What the file was read as. A text that was set has none.
    format: Option<Format>,
    /// What the bytes were read as. An EPUB has no single encoding.
    encoding: Option<&'a str>,
    /// The encoding is a guess, which the user should be able to change by opening the file again.
    encoding_guessed: bool,
    /// The offset of the text's end.
    length: usize,
    contents: &'a [ContentsEntry],
}

#[wasm_bindgen]
impl WasmReader {
    pub fn set_text(&mut self, text: &str) {
        self.session.open(Document::from_text(text), String::new(), OpenOptions::default());
    }

    /// Takes what the parsers' module packed. `keeps_place` is for the same file, read another way.
    pub fn set_document(
        &mut self,
        packed: &[u8],
        options: JsValue,
        keeps_place: bool,
    ) -> Result<(), ApiError> {
        let document = DocumentFields::deserialize(&mut postcard::Deserializer::from_bytes(packed))
            .map_err(|_| {
                ApiError::new("formats.wasm and pinchread.wasm are of different builds")
            })?;
        let options: OpenOptions = message::read(&options, "options")?;
        match keeps_place {
            true => self.session.reopen(document, options),
            false => self.session.open(document, options.name.clone().unwrap_or_default(), options),
        }
        Ok(())
    }

    #[wasm_bindgen(unchecked_return_type = "reader.DocumentFacts")]
    pub fn about(&self) -> JsValue {
        let document = self.session.reader.document();
        message::write(&DocumentFacts {
            title: document.title(),
            author: document.author(),
            right_to_left: document.is_right_to_left(),
            language: Some(self.language()).filter(|tag| !tag.is_empty()),
            format: document.format(),
            encoding: document.encoding(),
            encoding_guessed: document.is_encoding_guessed(),
            length: document.text().len(),
            contents: document.contents(),
        })
    }

    pub fn text_length(&self) -> usize {
        self.session.reader.document().text().len()
    }

    /// The start of the character at `offset`, or the end of the text.
    pub fn boundary(&self, offset: usize) -> usize {
        self.session.reader.document().text().floor_char_boundary(offset)
    }

    /// The whole characters that the range touches.
    pub fn text(&self, start: usize, end: usize) -> String {
        let text = self.session.reader.document().text();
        let range = text.floor_char_boundary(start)..text.ceil_char_boundary(end);
        text.get(range).unwrap_or_default().into()
    }

    /// The index of an image to decode, and the width and height to decode it at. Or nothing.
    pub fn wanted_image(&mut self) -> Vec<u32> {
        let wanted = self.session.reader.wanted_image();
        wanted.map_or(Vec::new(), |Want { index, size }| vec![index, size.0, size.1])
    }

    /// The index of the image that is the book's cover.
    pub fn cover(&self) -> Option<u32> {
        self.session.reader.document().cover()
    }

    pub fn image_bytes(&self, index: u32) -> Vec<u8> {
        self.session.reader.document().image(index).map_or(Vec::new(), |image| image.bytes.clone())
    }

    /// With no pixels, the image is marked as broken.
    pub fn supply_image(&mut self, index: u32, width: u32, height: u32, rgba: &[u8]) {
        self.session.reader.supply_image(Want { index, size: (width, height) }, rgba);
    }
}
