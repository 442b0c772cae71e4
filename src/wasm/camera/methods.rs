//! The methods of every exported class that has a camera.

use wasm_bindgen::prelude::*;

use crate::camera::SavedCamera;
use crate::wasm::message::{ApiError, js_types, read, read_field};

js_types! {
    JsLine = "import('../src/dom-input.js').TraceEvent",
    JsState = "camera.CameraState",
    JsSaved = "camera.SavedCamera"
}

/// The version is read first, since another version may have other fields.
pub fn saved_camera(saved: &JsSaved) -> Result<SavedCamera, ApiError> {
    let version = read_field(saved, "version").map_err(|error| error.in_field("saved"))?;
    SavedCamera::check_version(version)?;
    read(saved, "saved")
}

/// The class needs `camera` and `camera_mut`, and the names used here in scope.
macro_rules! camera_methods {
    ($class:ident) => {
        #[wasm_bindgen]
        impl $class {
            pub fn apply(
                &mut self,
                method: &str,
                values: Vec<JsValue>,
                options: &moves::JsMoveOptions,
            ) -> Result<(), ApiError> {
                let request = moves::camera_move(method, values, options, self.camera_mut())?;
                Ok(self.camera_mut().apply(request)?)
            }

            pub fn stop(&mut self) {
                self.camera_mut().stop();
            }

            pub fn state(&mut self) -> methods::JsState {
                write(&self.camera_mut().pose()).into()
            }

            pub fn content_state(&mut self) -> Result<methods::JsState, ApiError> {
                Ok(write(&moves::content_pose(self.camera_mut())?).into())
            }

            pub fn view(&mut self) -> reports::JsView {
                write(&reports::view(self.camera_mut())).into()
            }

            pub fn point(&self, point: &JsPoint, to_world: bool) -> Result<JsPoint, ApiError> {
                let (view, point) = (self.camera().view(), read::<Point>(point, "point")?.into());
                let point = if to_world { view.to_world(point) } else { view.to_screen(point) };
                Ok(write(&Point::of(point)).into())
            }

            pub fn vector(&self, by: &JsPoint, to_world: bool) -> Result<JsPoint, ApiError> {
                let (view, by) = (self.camera().view(), read::<Point>(by, "vector")?.into());
                let by =
                    if to_world { view.vector_to_world(by) } else { view.vector_to_screen(by) };
                Ok(write(&Point::of(by)).into())
            }

            pub fn rect(&self, rect: &JsRect, to_world: bool) -> Result<JsRect, ApiError> {
                let (view, rect) = (self.camera().view(), read::<Rect>(rect, "rect")?.into());
                let rect =
                    if to_world { view.rect_to_world(rect) } else { view.rect_to_screen(rect) };
                Ok(write(&Rect::from(rect)).into())
            }

            pub fn is_visible(&self, rect: &JsRect) -> Result<bool, ApiError> {
                Ok(self.camera().view().is_visible(read::<Rect>(rect, "rect")?.into()))
            }

            pub fn save(&self) -> methods::JsSaved {
                write(&self.camera().save()).into()
            }

            pub fn restore(&mut self, saved: &methods::JsSaved) -> Result<(), ApiError> {
                Ok(self.camera_mut().restore(&methods::saved_camera(saved)?)?)
            }
        }
    };
}

pub(in crate::wasm) use camera_methods;
