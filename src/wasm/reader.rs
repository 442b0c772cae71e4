//! The reader, with JSON for structures and a frame in wasm memory.

use std::sync::Arc;

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::host_text::BrowserText;
use crate::input::{TraceLine, Viewport, parse_object};
use crate::{BlockKind, Document, Fonts, Frame, PixelFormat, Reader, ReaderOptions};

#[wasm_bindgen]
pub struct WasmReader {
    reader: Reader,
    pixels: Vec<u32>,
    pixel_size: (u32, u32),
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct PassageText<'a> {
    start: usize,
    end: usize,
    text: &'a str,
    heading: u8,
    starts_block: bool,
}

#[wasm_bindgen]
impl WasmReader {
    #[wasm_bindgen(constructor)]
    pub fn new(host: BrowserText, font: Vec<u8>) -> Result<Self, JsError> {
        let mut fonts = Fonts::with_only(Arc::new(font))?;
        fonts.set_host(Box::new(host));
        let reader = Reader::with_fonts(
            Arc::default(),
            ReaderOptions::default(),
            Viewport::default(),
            fonts,
        )?;
        Ok(Self { reader, pixels: Vec::new(), pixel_size: (0, 0) })
    }

    #[wasm_bindgen(js_name = setOptions)]
    pub fn set_options(&mut self, json: &str) -> Result<(), JsError> {
        let object = parse_object(json).map_err(|reason| JsError::new(&reason))?;
        Ok(self.reader.set_options(serde::Deserialize::deserialize(&object)?)?)
    }

    #[wasm_bindgen(js_name = addFont)]
    pub fn add_font(&mut self, bytes: Vec<u8>) -> Result<String, JsError> {
        Ok(self.reader.fonts_mut().add(bytes)?)
    }

    #[wasm_bindgen(js_name = setFontFamily)]
    pub fn set_font_family(&mut self, name: Option<String>) -> Result<(), JsError> {
        match name {
            Some(name) => self.reader.fonts_mut().set_family(&name)?,
            None => self.reader.fonts_mut().leave_all_to_host(),
        }
        Ok(())
    }

    #[wasm_bindgen(js_name = wantedFaces)]
    pub fn wanted_faces(&self) -> u8 {
        self.reader.fonts().faked_styles()
    }

    #[wasm_bindgen(js_name = setText)]
    pub fn set_text(&mut self, text: &str) {
        self.reader.set_document(Document::from_text(text));
    }

    pub fn handle(&mut self, line: &str) -> Result<bool, JsError> {
        let parsed =
            parse_object(line).and_then(|object| TraceLine::parse(&object, self.reader.viewport()));
        let line = parsed.map_err(|reason| JsError::new(&reason))?;
        Ok(line.event.is_some_and(|event| self.reader.handle(&event, line.time)))
    }

    /// Whether it painted.
    pub fn frame(&mut self, time: f64, width: u32, height: u32) -> Result<bool, JsError> {
        Viewport::new(width.into(), height.into(), 1.0)?;
        let is_resized =
            std::mem::replace(&mut self.pixel_size, (width, height)) != (width, height);
        if !self.reader.advance(time) && !is_resized {
            return Ok(false);
        }
        self.pixels.resize(width as usize * height as usize, 0);
        self.reader.paint(&mut Frame::new(&mut self.pixels, width, height, PixelFormat::Rgba)?);
        Ok(true)
    }

    pub fn pixels(&self) -> *const u32 {
        self.pixels.as_ptr()
    }

    #[wasm_bindgen(js_name = needsFrame)]
    pub fn needs_frame(&self) -> bool {
        self.reader.is_animating()
    }

    #[wasm_bindgen(js_name = isMoving)]
    pub fn is_moving(&self) -> bool {
        self.reader.is_moving()
    }

    #[wasm_bindgen(js_name = fontSize)]
    pub fn font_size(&self) -> f64 {
        self.reader.font_size()
    }

    #[wasm_bindgen(js_name = edgeFontSize)]
    pub fn edge_font_size(&self) -> f64 {
        self.reader.edge_font_size()
    }

    pub fn state(&mut self) -> Result<String, JsError> {
        Ok(serde_json::to_string(&self.reader.state())?)
    }

    #[wasm_bindgen(js_name = goTo)]
    pub fn go_to(&mut self, offset: usize) {
        self.reader.go_to(offset);
    }

    #[wasm_bindgen(js_name = textLength)]
    pub fn text_length(&self) -> usize {
        self.reader.document().text().len()
    }

    /// About `bytes` of passages from the one at `offset` on; if negative, those before it.
    pub fn passages(&self, offset: usize, bytes: i32) -> Result<String, JsError> {
        let document = self.reader.document();
        let here = document.passage_at(offset).start;
        let (mut next, end) = match bytes {
            0.. => (Some(here), here + bytes as usize),
            _ => (Some(here.saturating_sub(bytes.unsigned_abs() as usize)), here),
        };
        let mut passages = Vec::new();
        while let Some(range) = next
            .map(|at| document.passage_at(at))
            .filter(|range| range.start < end && !range.is_empty())
        {
            let kind = document.block_at(range.start).map(|block| block.style.kind);
            passages.push(PassageText {
                start: range.start,
                end: range.end,
                text: &document.text()[range.clone()],
                heading: if let Some(BlockKind::Heading(level)) = kind { level } else { 0 },
                starts_block: range.start == 0 || document.newlines_before(range.start) >= 2,
            });
            next = document.offset_after(range.end);
        }
        Ok(serde_json::to_string(&passages)?)
    }
}
