//! The camera, with plain objects for structures.

mod gestures;
mod options;
mod record;
mod reports;
mod requests;
mod thrown;

use kurbo::Point;
use wasm_bindgen::prelude::*;

use self::record::{Read, Record};
use self::thrown::Thrown;
use crate::camera::Camera;

#[wasm_bindgen]
pub struct WasmCamera(Camera);

#[wasm_bindgen]
impl WasmCamera {
    #[wasm_bindgen(constructor)]
    pub fn new(options: &Record, size: &Record) -> Result<Self, Thrown> {
        Ok(Self(Camera::new(options::camera_options(options)?, requests::viewport(size)?)?))
    }

    #[wasm_bindgen(js_name = setOptions)]
    pub fn set_options(&mut self, options: &Record) -> Result<(), Thrown> {
        Ok(self.0.set_options(options::camera_options(options)?)?)
    }

    pub fn handle(&mut self, line: &Record) -> Result<bool, Thrown> {
        Ok(self.0.handle(&requests::event(line)?, line.get("t")?))
    }

    pub fn advance(&mut self, time: f64) -> bool {
        self.0.advance(time)
    }

    #[wasm_bindgen(js_name = needsFrame)]
    pub fn needs_frame(&self) -> bool {
        self.0.is_animating()
    }

    pub fn apply(&mut self, name: &str, with: &Record) -> Result<(), Thrown> {
        Ok(self.0.apply(requests::camera_move(name, with, self.0.pose())?)?)
    }

    pub fn stop(&mut self) {
        self.0.stop();
    }

    #[wasm_bindgen(js_name = takeEvents)]
    pub fn take_events(&mut self) -> Vec<Record> {
        self.0.take_events().into_iter().filter_map(reports::camera_event).collect()
    }

    pub fn state(&self) -> Record {
        Record::pose(self.0.pose())
    }

    pub fn view(&self) -> Record {
        reports::view(&self.0)
    }

    pub fn cursor(&self) -> String {
        reports::cursor(self.0.cursor()).into()
    }

    pub fn point(&self, point: JsValue, to_world: bool) -> Result<Record, Thrown> {
        let (view, point) = (self.0.view(), Read::read(point, "point")?);
        Ok(Record::point(if to_world { view.to_world(point) } else { view.to_screen(point) }))
    }

    pub fn vector(&self, vector: JsValue, to_world: bool) -> Result<Record, Thrown> {
        let (view, by) = (self.0.view(), Point::read(vector, "vector")?.to_vec2());
        Ok(Record::point(if to_world {
            view.vector_to_world(by)
        } else {
            view.vector_to_screen(by)
        }))
    }

    pub fn rect(&self, rect: JsValue, to_world: bool) -> Result<Record, Thrown> {
        let (view, rect) = (self.0.view(), Read::read(rect, "rect")?);
        Ok(Record::rect(if to_world {
            view.rect_to_world(rect)
        } else {
            view.rect_to_screen(rect)
        }))
    }

    #[wasm_bindgen(js_name = isVisible)]
    pub fn is_visible(&self, rect: JsValue) -> Result<bool, Thrown> {
        Ok(self.0.view().is_visible(Read::read(rect, "rect")?))
    }

    pub fn save(&self) -> Record {
        reports::saved_camera(self.0.save())
    }

    pub fn restore(&mut self, saved: JsValue) -> Result<(), Thrown> {
        Ok(self.0.restore(&requests::saved_camera(&Record::read(saved, "saved")?)?)?)
    }
}
