//! Gestures and a bounded zoom, with no camera.

use wasm_bindgen::prelude::*;

use super::{ApiError, options, record::Record, reports, requests};
use crate::camera::ZoomRange;
use crate::input::{Gesture, Recognizer};

#[wasm_bindgen]
pub struct WasmGestures {
    recognizer: Recognizer,
    range: ZoomRange,
    zoom: f64,
}

#[wasm_bindgen]
impl WasmGestures {
    #[wasm_bindgen(constructor)]
    pub fn new(from: &Record) -> Result<Self, ApiError> {
        let range = options::zoom_range(from.optional("minZoom")?, from.optional("maxZoom")?)?;
        let mut recognizer = Recognizer::default();
        recognizer.set_thresholds(options::thresholds(from)?)?;
        Ok(Self { recognizer, range, zoom: range.clamp(from.or("zoom", 1.0)?) })
    }

    pub fn handle(&mut self, line: &Record) -> Result<Vec<Record>, ApiError> {
        let gestures = self.recognizer.handle(&requests::event(line)?, line.get("t")?);
        Ok(self.report(gestures))
    }

    pub fn advance(&mut self, time: f64) -> Vec<Record> {
        let gestures = self.recognizer.advance(time);
        self.report(gestures)
    }

    #[wasm_bindgen(js_name = needsFrame)]
    pub fn needs_frame(&self) -> bool {
        self.recognizer.has_pending() || self.recognizer.long_press_due().is_some()
    }

    fn report(&mut self, gestures: Vec<Gesture>) -> Vec<Record> {
        let with_zoom = |gesture: Gesture| {
            self.zoom = self.range.follow(self.zoom, &gesture);
            Some(reports::gesture(gesture)?.with("zoom", self.zoom))
        };
        gestures.into_iter().filter_map(with_zoom).collect()
    }
}
