//! Gestures and a bounded zoom, with no camera.

use kurbo::Size;
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use super::methods::JsLine;
use super::options::zoom_range;
use super::reports;
use crate::camera::ZoomRange;
use crate::input::{Gesture, Recognizer, Viewport};
use crate::wasm::message::{ApiError, js_types, read, read_line, write};

js_types! {
    JsOptions = "camera.ZoomSettings & camera.Thresholds",
    JsGestures = "[step: camera.GestureStep, zoom: number][]",
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ZoomSettings {
    /// Where the bounded zoom starts. Default 1.
    zoom: Option<f64>,
    min_zoom: Option<f64>,
    max_zoom: Option<f64>,
}

#[wasm_bindgen]
pub struct WasmGestures {
    recognizer: Recognizer,
    range: ZoomRange,
    zoom: f64,
}

#[wasm_bindgen]
impl WasmGestures {
    #[wasm_bindgen(constructor)]
    pub fn new(options: &JsOptions) -> Result<Self, ApiError> {
        let ZoomSettings { zoom, min_zoom, max_zoom } = read(options, "options")?;
        let range = zoom_range(min_zoom, max_zoom)?;
        let mut recognizer = Recognizer::default();
        recognizer.set_thresholds(read(options, "options")?)?;
        Ok(Self { recognizer, range, zoom: range.clamp(zoom.unwrap_or(1.0)) })
    }

    pub fn set_zoom(&mut self, zoom: f64) {
        self.zoom = self.range.clamp(zoom);
    }

    pub fn zoom(&self) -> f64 {
        self.zoom
    }

    pub fn handle(
        &mut self,
        line: &JsLine,
        width: f64,
        height: f64,
    ) -> Result<JsGestures, ApiError> {
        let line = read_line(line, Viewport::default())?;
        let gestures = line.event.map(|event| self.recognizer.handle(&event, line.time));
        Ok(self.report(gestures.unwrap_or_default(), Size::new(width, height)))
    }

    pub fn advance(&mut self, time: f64) -> JsGestures {
        let gestures = self.recognizer.advance(time);
        self.report(gestures, Size::ZERO)
    }

    pub fn needs_frame(&self) -> bool {
        self.recognizer.has_pending() || self.recognizer.long_press_due().is_some()
    }

    fn report(&mut self, gestures: Vec<Gesture>, page: Size) -> JsGestures {
        let with_zoom = |gesture| {
            self.zoom = self.range.follow(self.zoom, &gesture);
            Some((reports::gesture(gesture, page)?, self.zoom))
        };
        write(&gestures.into_iter().filter_map(with_zoom).collect::<Vec<_>>()).into()
    }
}
