//! The fields of a JavaScript object.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    pub type Object;

    #[wasm_bindgen(constructor)]
    pub fn new() -> Object;
    #[wasm_bindgen(static_method_of = Object)]
    pub fn keys(object: &Object) -> Vec<JsValue>;
    #[wasm_bindgen(method, indexing_getter)]
    pub fn get(this: &Object, name: &str) -> JsValue;
    #[wasm_bindgen(method, indexing_setter)]
    pub fn set(this: &Object, name: &str, value: JsValue);
    #[wasm_bindgen(method, indexing_setter)]
    pub fn set_key(this: &Object, key: &JsValue, value: JsValue);

    #[wasm_bindgen(js_namespace = Array, js_name = isArray)]
    pub fn is_array(value: &JsValue) -> bool;
    #[wasm_bindgen(js_namespace = Array, js_name = from)]
    pub fn elements(array: &JsValue) -> Vec<JsValue>;
}
