//! Plain JavaScript objects, read and written in place. A JSON library would double the download.

use kurbo::{Point, Rect};
use wasm_bindgen::prelude::*;

use super::ApiError;
use crate::camera::Pose;
use crate::input::Insets;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = Object, typescript_type = "object")]
    pub type Record;

    #[wasm_bindgen(constructor, js_class = "Object")]
    pub fn new() -> Record;

    #[wasm_bindgen(method, indexing_getter)]
    fn field(this: &Record, name: &str) -> JsValue;

    #[wasm_bindgen(method, indexing_setter)]
    fn set_field(this: &Record, name: &str, value: JsValue);
}

/// Something that can be read from a JavaScript value. `name` is for the error.
pub trait Read: Sized {
    fn read(value: JsValue, name: &'static str) -> Result<Self, ApiError>;
}

impl Record {
    /// `None` if the field is undefined or null.
    pub fn optional<T: Read>(&self, name: &'static str) -> Result<Option<T>, ApiError> {
        let value = self.field(name);
        if value.is_null_or_undefined() { Ok(None) } else { T::read(value, name).map(Some) }
    }

    pub fn get<T: Read>(&self, name: &'static str) -> Result<T, ApiError> {
        T::read(self.field(name), name)
    }

    pub fn or<T: Read>(&self, name: &'static str, default: T) -> Result<T, ApiError> {
        Ok(self.optional(name)?.unwrap_or(default))
    }

    /// Whether the field is a string, for options that take a word or a number.
    pub fn has_word(&self, name: &str) -> bool {
        self.field(name).is_string()
    }

    /// What the field's word stands for. The first choice is the default.
    pub fn choice<T: Copy>(
        &self,
        name: &'static str,
        choices: &[(&str, T)],
    ) -> Result<T, ApiError> {
        self.optional::<String>(name)?.map_or(Ok(choices[0].1), |word| choose(name, &word, choices))
    }

    pub fn with(self, name: &str, value: impl Into<JsValue>) -> Self {
        self.set_field(name, value.into());
        self
    }

    pub fn of(numbers: &[(&str, f64)]) -> Self {
        // Adding zero turns -0 into 0.
        numbers.iter().fold(Self::new(), |record, &(name, value)| record.with(name, value + 0.0))
    }

    pub fn point(point: impl Into<(f64, f64)>) -> Self {
        let (x, y) = point.into();
        Self::of(&[("x", x), ("y", y)])
    }

    pub fn rect(rect: Rect) -> Self {
        Self::point(rect.origin()).with("width", rect.width()).with("height", rect.height())
    }

    pub fn pose(pose: Pose) -> Self {
        Self::of(&[("x", pose.x), ("y", pose.y), ("zoom", pose.zoom), ("rotation", pose.rotation)])
    }

    pub fn insets(Insets { top, right, bottom, left }: Insets) -> Self {
        Self::of(&[("top", top), ("right", right), ("bottom", bottom), ("left", left)])
    }

    /// Its pose, with any missing part taken from `base`.
    pub fn to_pose(&self, base: Pose) -> Result<Pose, ApiError> {
        Ok(Pose {
            x: self.or("x", base.x)?,
            y: self.or("y", base.y)?,
            zoom: self.or("zoom", base.zoom)?,
            rotation: self.or("rotation", base.rotation)?,
        })
    }
}

pub fn choose<T: Copy>(
    name: &'static str,
    word: &str,
    choices: &[(&str, T)],
) -> Result<T, ApiError> {
    choices.iter().find(|choice| choice.0 == word).map(|choice| choice.1).ok_or_else(|| {
        let words: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
        ApiError::invalid(name, &format!("must be one of {}, not \"{word}\"", words.join(", ")))
    })
}

impl Read for f64 {
    fn read(value: JsValue, name: &'static str) -> Result<Self, ApiError> {
        let number = value.as_f64().filter(|number| number.is_finite());
        number.ok_or_else(|| ApiError::invalid(name, "must be a finite number"))
    }
}

impl Read for bool {
    fn read(value: JsValue, name: &'static str) -> Result<Self, ApiError> {
        value.as_bool().ok_or_else(|| ApiError::invalid(name, "must be true or false"))
    }
}

impl Read for String {
    fn read(value: JsValue, name: &'static str) -> Result<Self, ApiError> {
        value.as_string().ok_or_else(|| ApiError::invalid(name, "must be a string"))
    }
}

impl Read for Record {
    fn read(value: JsValue, name: &'static str) -> Result<Self, ApiError> {
        let is_object = value.is_object();
        is_object
            .then(|| value.unchecked_into())
            .ok_or_else(|| ApiError::invalid(name, "must be an object"))
    }
}

impl Read for Vec<String> {
    fn read(value: JsValue, name: &'static str) -> Result<Self, ApiError> {
        let refusal = |_| ApiError::invalid(name, "must be an array of strings");
        let list = Record::read(value, name).map_err(refusal)?;
        let length = list.get::<f64>("length").map_err(refusal)? as u32;
        (0..length)
            .map(|at| String::read(list.field(&at.to_string()), name).map_err(refusal))
            .collect()
    }
}

impl Read for Point {
    fn read(value: JsValue, name: &'static str) -> Result<Self, ApiError> {
        let read = |point: Record| Ok(Self::new(point.get("x")?, point.get("y")?));
        (Record::read(value, name).and_then(read))
            .map_err(|_| ApiError::invalid(name, "must have a finite x and y"))
    }
}

impl Read for Rect {
    fn read(value: JsValue, name: &'static str) -> Result<Self, ApiError> {
        let read = |rect: Record| {
            let (x, y) = (rect.or("x", 0.0)?, rect.or("y", 0.0)?);
            Ok(Self::from_origin_size((x, y), (rect.get::<f64>("width")?, rect.get("height")?)))
        };
        (Record::read(value, name).and_then(read))
            .map_err(|_| ApiError::invalid(name, "must have a finite x, y, width and height"))
    }
}

impl Read for Insets {
    fn read(value: JsValue, name: &'static str) -> Result<Self, ApiError> {
        let insets = Record::read(value, name)?;
        let side = |name| insets.or(name, 0.0);
        Ok(Self {
            top: side("top")?,
            right: side("right")?,
            bottom: side("bottom")?,
            left: side("left")?,
        })
    }
}
