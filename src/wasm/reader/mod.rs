//! The reader, with JSON for structures and a frame in wasm memory.

mod document;
mod host_text;
mod memory;
mod navigation;
mod passages;

use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

use crate::input::{Event, TraceLine, Viewport, parse_object};
use crate::paint::LazyBackground;
use crate::wasm::refusal::Refusal;
use crate::{Bookmark, Fonts, Frame, Overview, PixelFormat, Reader, ReaderOptions, Theme};
use host_text::BrowserText;

#[wasm_bindgen]
pub struct WasmReader {
    reader: Reader,
    overview: Overview,
    pixels: Vec<u32>,
    /// What `pixels` hold from the last frame.
    backdrop: LazyBackground,
    pixel_size: (u32, u32),
    /// The reader does not count a supplied image as a change.
    has_new_image: bool,
    /// The open file's.
    name: String,
    /// Made at the first save, since that reads the whole text.
    bookmark: Option<Bookmark>,
}

/// Serde's messages leave out the field, so this looks for the one that fails by itself.
fn options_from(given: &Value) -> Result<ReaderOptions, Refusal> {
    ReaderOptions::deserialize(given).map_err(|error| {
        let fails = |(name, value): &(&String, &Value)| {
            ReaderOptions::deserialize(&json!({ *name: value })).is_err()
        };
        match given.as_object().into_iter().flatten().find(fails) {
            Some((name, _)) if !error.to_string().starts_with(name) => {
                format!("{name}: {error}").into()
            }
            _ => error.into(),
        }
    })
}

#[wasm_bindgen]
impl WasmReader {
    #[wasm_bindgen(constructor)]
    pub fn new(host: BrowserText, font: Vec<u8>) -> Result<Self, Refusal> {
        let mut fonts = Fonts::with_only(Arc::new(font))?;
        fonts.set_host(Box::new(host));
        let reader = Reader::with_fonts(
            Arc::default(),
            ReaderOptions::default(),
            Viewport::default(),
            fonts,
        )?;
        let (overview, pixels, backdrop, pixel_size, name) = Default::default();
        Ok(Self {
            reader,
            overview,
            pixels,
            backdrop,
            pixel_size,
            has_new_image: false,
            name,
            bookmark: None,
        })
    }

    /// Takes the options as a trace's start line has them: a `theme` gives the colours left out.
    #[wasm_bindgen(js_name = setOptions)]
    pub fn set_options(&mut self, json: &str) -> Result<(), Refusal> {
        let mut given = parse_object(json)?;
        let mut themed = ReaderOptions::default();
        if let Some(theme) = given.as_object_mut().and_then(|object| object.remove("theme")) {
            themed.set_theme(Theme::deserialize(&theme).map_err(|why| format!("theme: {why}"))?);
        }
        let mut options = options_from(&given)?;
        if given["background"].is_null() {
            options.background = themed.background;
        }
        options.color = options.color.or(themed.color);
        Ok(self.reader.set_options(options)?)
    }

    /// The options of a trace's start line. It moves to where a replay of them would begin.
    #[wasm_bindgen(js_name = startTrace)]
    pub fn start_trace(&mut self, time: f64) -> Result<String, Refusal> {
        self.overview.set_open(&mut self.reader, false);
        self.reader.handle(&Event::Blur, time);
        let offset = self.reader.offset();
        self.reader.go_to(offset);
        Ok(serde_json::to_string(&(self.reader.options(), offset))?)
    }

    /// Its family's name, if it is a font that the engine can draw.
    #[wasm_bindgen(js_name = addFont)]
    pub fn add_font(&mut self, bytes: Vec<u8>) -> Option<String> {
        self.reader.fonts_mut().add(bytes).ok()
    }

    #[wasm_bindgen(js_name = setFontFamily)]
    pub fn set_font_family(&mut self, name: Option<String>) -> Result<(), Refusal> {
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

    /// The tag that the text is set by: the option, the document's own, or a guess.
    pub fn language(&self) -> String {
        self.reader.fonts().language().into()
    }

    /// Forgets all that the host has measured, drawn and hyphenated.
    pub fn reshape(&mut self) {
        self.reader.fonts_mut();
    }

    pub fn handle(&mut self, line: &str) -> Result<bool, Refusal> {
        let line = TraceLine::parse(&parse_object(line)?, self.reader.viewport())?;
        Ok(line
            .event
            .is_some_and(|event| self.overview.handle(&mut self.reader, &event, line.time)))
    }

    /// Whether it painted.
    pub fn frame(&mut self, time: f64, width: u32, height: u32) -> Result<bool, Refusal> {
        Viewport::new(width.into(), height.into(), 1.0)?;
        let is_resized =
            std::mem::replace(&mut self.pixel_size, (width, height)) != (width, height);
        let has_new_image = std::mem::take(&mut self.has_new_image);
        if !self.overview.advance(&mut self.reader, time) && !is_resized && !has_new_image {
            return Ok(false);
        }
        self.pixels.resize(width as usize * height as usize, 0);
        let mut frame = Frame::new(&mut self.pixels, width, height, PixelFormat::Rgba)?;
        frame.swap_background(&mut self.backdrop);
        self.overview.paint(&mut self.reader, &mut frame);
        frame.swap_background(&mut self.backdrop);
        Ok(true)
    }

    /// Moves the clock on without painting, so that what a call starts counts from now.
    #[wasm_bindgen(js_name = runUntil)]
    pub fn run_until(&mut self, time: f64) {
        self.reader.run_until(time);
    }

    pub fn pixels(&self) -> *const u32 {
        self.pixels.as_ptr()
    }

    #[wasm_bindgen(js_name = needsFrame)]
    pub fn needs_frame(&self) -> bool {
        self.overview.is_animating(&self.reader)
    }

    #[wasm_bindgen(js_name = isMoving)]
    pub fn is_moving(&self) -> bool {
        self.overview.is_moving(&self.reader)
    }

    #[wasm_bindgen(js_name = fontSize)]
    pub fn font_size(&self) -> f64 {
        self.reader.font_size()
    }

    #[wasm_bindgen(js_name = edgeFontSize)]
    pub fn edge_font_size(&self) -> f64 {
        self.reader.edge_font_size()
    }

    #[wasm_bindgen(js_name = lensIntensity)]
    pub fn lens_intensity(&self) -> f64 {
        self.reader.lens_intensity()
    }

    pub fn state(&mut self) -> Result<String, Refusal> {
        Ok(serde_json::to_string(&self.overview.state(&mut self.reader))?)
    }
}
