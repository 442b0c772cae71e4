//! The methods of every exported class that has a camera.

/// The class needs `camera` and `camera_mut`, and this module's siblings in scope.
macro_rules! camera_methods {
    ($class:ident) => {
        #[wasm_bindgen]
        impl $class {
            pub fn apply(&mut self, name: &str, with: &Record) -> Result<(), ApiError> {
                let request = requests::camera_move(name, with, self.camera().pose())?;
                Ok(self.camera_mut().apply(request)?)
            }

            pub fn stop(&mut self) {
                self.camera_mut().stop();
            }

            pub fn state(&self) -> Record {
                Record::pose(self.camera().pose())
            }

            pub fn view(&self) -> Record {
                reports::view(self.camera())
            }

            pub fn cursor(&self) -> String {
                reports::cursor(self.camera().cursor()).into()
            }

            pub fn point(&self, point: JsValue, to_world: bool) -> Result<Record, ApiError> {
                let (view, point) = (self.camera().view(), Read::read(point, "point")?);
                Ok(Record::point(if to_world {
                    view.to_world(point)
                } else {
                    view.to_screen(point)
                }))
            }

            pub fn vector(&self, vector: JsValue, to_world: bool) -> Result<Record, ApiError> {
                let (view, by) =
                    (self.camera().view(), kurbo::Point::read(vector, "vector")?.to_vec2());
                Ok(Record::point(if to_world {
                    view.vector_to_world(by)
                } else {
                    view.vector_to_screen(by)
                }))
            }

            pub fn rect(&self, rect: JsValue, to_world: bool) -> Result<Record, ApiError> {
                let (view, rect) = (self.camera().view(), Read::read(rect, "rect")?);
                Ok(Record::rect(if to_world {
                    view.rect_to_world(rect)
                } else {
                    view.rect_to_screen(rect)
                }))
            }

            #[wasm_bindgen(js_name = isVisible)]
            pub fn is_visible(&self, rect: JsValue) -> Result<bool, ApiError> {
                Ok(self.camera().view().is_visible(Read::read(rect, "rect")?))
            }

            pub fn save(&self) -> Record {
                reports::saved_camera(self.camera().save())
            }

            pub fn restore(&mut self, saved: JsValue) -> Result<(), ApiError> {
                let saved = requests::saved_camera(&Record::read(saved, "saved")?)?;
                Ok(self.camera_mut().restore(&saved)?)
            }
        }
    };
}

pub(in crate::wasm) use camera_methods;
