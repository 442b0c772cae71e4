//! The camera, with plain objects for structures.

mod gestures;
pub(super) mod methods;
pub(super) mod options;
pub(super) mod record;
pub(super) mod reports;
pub(super) mod requests;

use wasm_bindgen::prelude::*;

use self::record::{Read, Record};
use super::message::ApiError;
use crate::camera::Camera;

#[wasm_bindgen]
pub struct WasmCamera(Camera);

#[wasm_bindgen]
impl WasmCamera {
    #[wasm_bindgen(constructor)]
    pub fn new(options: &Record, size: &Record) -> Result<Self, ApiError> {
        Ok(Self(Camera::new(options::camera_options(options)?, requests::viewport(size)?)?))
    }

    #[wasm_bindgen(js_name = setOptions)]
    pub fn set_options(&mut self, options: &Record) -> Result<(), ApiError> {
        Ok(self.0.set_options(options::camera_options(options)?)?)
    }

    pub fn handle(&mut self, line: &Record) -> Result<bool, ApiError> {
        Ok(self.0.handle(&requests::event(line)?, line.get("t")?))
    }

    pub fn advance(&mut self, time: f64) -> bool {
        self.0.advance(time)
    }

    #[wasm_bindgen(js_name = needsFrame)]
    pub fn needs_frame(&self) -> bool {
        self.0.is_animating()
    }

    #[wasm_bindgen(js_name = takeEvents)]
    pub fn take_events(&mut self) -> Vec<Record> {
        self.0.take_events().into_iter().filter_map(reports::camera_event).collect()
    }
}

impl WasmCamera {
    fn camera(&self) -> &Camera {
        &self.0
    }

    fn camera_mut(&mut self) -> &mut Camera {
        &mut self.0
    }
}

methods::camera_methods!(WasmCamera);
