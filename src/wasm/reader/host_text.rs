//! The browser's text engine, for what no held font covers.

use wasm_bindgen::prelude::*;

use crate::layout::{Bitmap, HostText};

#[wasm_bindgen]
extern "C" {
    pub type BrowserText;

    #[wasm_bindgen(method, js_name = measure)]
    fn measure_text(this: &BrowserText, text: &str, style: u8) -> f32;

    #[wasm_bindgen(method, js_name = rasterize)]
    fn rasterize_text(
        this: &BrowserText,
        text: &str,
        style: u8,
        size_px: f32,
        shift_x: f32,
    ) -> BrowserBitmap;

    #[wasm_bindgen(method, js_name = markWords)]
    fn words_of(this: &BrowserText, text: &str) -> String;

    #[wasm_bindgen(method, js_name = markSyllables)]
    fn syllables_of(this: &BrowserText, word: &str, language: &str) -> String;

    type BrowserBitmap;

    #[wasm_bindgen(method, getter)]
    fn left(this: &BrowserBitmap) -> i32;
    #[wasm_bindgen(method, getter)]
    fn top(this: &BrowserBitmap) -> i32;
    #[wasm_bindgen(method, getter)]
    fn width(this: &BrowserBitmap) -> u32;
    #[wasm_bindgen(method, getter)]
    fn height(this: &BrowserBitmap) -> u32;
    #[wasm_bindgen(method, getter)]
    fn data(this: &BrowserBitmap) -> Vec<u8>;
}

impl HostText for BrowserText {
    fn measure(&self, text: &str, style: u8) -> f32 {
        self.measure_text(text, style)
    }

    fn rasterize(&self, text: &str, style: u8, size_px: f32, shift_x: f32) -> Option<Bitmap> {
        let drawn = self.rasterize_text(text, style, size_px, shift_x);
        Bitmap::new((drawn.left(), drawn.top()), (drawn.width(), drawn.height()), drawn.data())
    }

    fn mark_words(&self, text: &str) -> String {
        self.words_of(text)
    }

    fn mark_syllables(&self, word: &str, language: &str) -> String {
        self.syllables_of(word, language)
    }
}
