//! Writing serde types as JavaScript values.

use serde::Serialize;
use serde_json::Value;
use wasm_bindgen::prelude::*;

use super::object::Object;

/// The value has the shape that its JSON would have, so `None` is null.
pub fn write(value: &impl Serialize) -> JsValue {
    from_json(&serde_json::to_value(value).unwrap_or_default())
}

fn from_json(json: &Value) -> JsValue {
    match json {
        Value::Null => JsValue::NULL,
        Value::Bool(flag) => (*flag).into(),
        // Adding zero turns -0 into 0.
        Value::Number(number) => number.as_f64().map(|number| number + 0.0).into(),
        Value::String(text) => text.into(),
        Value::Array(elements) => Vec::from_iter(elements.iter().map(from_json)).into(),
        Value::Object(fields) => {
            let object = Object::new();
            fields.iter().for_each(|(name, value)| object.set(name, from_json(value)));
            object.into()
        }
    }
}
