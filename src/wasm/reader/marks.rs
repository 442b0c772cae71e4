//! Highlights, notes and bookmarks: listing, storing, exporting and importing them.

use std::ops::Range;

use serde::Serialize;
use serde_json::Value;
use wasm_bindgen::prelude::*;

use super::WasmReader;
use crate::MarkColor;
use crate::app::marks::{Imported, merge_notebook};
use crate::wasm::message::{self, ApiError};

/// Reading a value takes stack for each level.
const MAX_JSON_DEPTH: usize = 100;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = JSON)]
    fn parse(text: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(js_namespace = JSON)]
    fn stringify(value: &JsValue, replacer: &JsValue, indent: u8) -> String;
}

/// A highlight or a bookmark.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Mark<'a> {
    id: &'a str,
    #[cfg_attr(test, ts(type = "'highlight' | 'bookmark'"))]
    kind: &'static str,
    /// A bookmark has none.
    color: Option<MarkColor>,
    note: &'a str,
    /// The words that it is on.
    quote: &'a str,
    /// Null if the text does not have its passage.
    range: Option<Range<usize>>,
    /// The title of the chapter that it is in.
    chapter: Option<&'a str>,
    /// How far through the text it is, from 0 to 1.
    progress: Option<f64>,
}

/// What an import came to.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(super) struct ImportResult {
    /// The new marks, and those whose notes have grown.
    added: usize,
    /// Those that were here already.
    known: usize,
    /// Of those added, the ones whose passages the text does not have.
    not_found: usize,
    /// The same in words.
    text: String,
}

fn is_too_deep(json: &str) -> bool {
    let (mut depth, mut in_string, mut is_escaped) = (0usize, false, false);
    json.bytes().any(|byte| {
        match byte {
            b'"' if !is_escaped => in_string ^= true,
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        is_escaped = byte == b'\\' && !is_escaped;
        depth > MAX_JSON_DEPTH
    })
}

#[wasm_bindgen]
impl WasmReader {
    /// In the order of the text, and then those that it does not have.
    #[wasm_bindgen(unchecked_return_type = "reader.Mark[]")]
    pub fn marks(&self) -> JsValue {
        let document = self.session.reader.document();
        let marks = self.session.marks().all().iter().map(|mark| {
            let start = mark.range.as_ref().map(|range| range.start);
            Mark {
                id: &mark.id,
                kind: mark.kind(),
                color: mark.color,
                note: &mark.note,
                quote: mark.words(document.text()),
                range: mark.range.clone(),
                chapter: start.and_then(|start| Some(document.chapter_at(start)?.title.as_str())),
                progress: start.map(|start| start as f64 / document.text().len() as f64),
            }
        });
        message::write(&Vec::from_iter(marks))
    }

    pub fn last_mark(&self) -> Option<String> {
        self.session.last_mark().map(Into::into)
    }

    #[wasm_bindgen(unchecked_return_type = "reader.Menu | null")]
    pub fn menu(&mut self) -> JsValue {
        message::write(&self.session.menu())
    }

    /// See `Session::mark_ticks`.
    pub fn mark_ticks(&self, slots: u16) -> Vec<u8> {
        self.session.mark_ticks(slots.into())
    }

    pub fn export_marks(&self, as_json: bool) -> String {
        let marks = self.session.marks();
        match as_json {
            true => stringify(&message::write(&marks.to_annotations()), &JsValue::NULL, 2) + "\n",
            false => marks.to_markdown(),
        }
    }

    #[wasm_bindgen(unchecked_return_type = "reader.ImportResult")]
    pub fn import_marks(&mut self, json: &str) -> Result<JsValue, ApiError> {
        let refused =
            |cause: &str| ApiError::new(["the marks cannot be imported: ", cause].concat());
        if is_too_deep(json) {
            return Err(refused("it is nested too deeply"));
        }
        let parsed = parse(json.trim_start_matches('\u{feff}'))
            .map_err(|_| refused("it is not JSON, or it is cut short"))?;
        let value: Value = message::read(&parsed, "marks")?;
        let imported = self.session.import_marks(&value).map_err(|cause| refused(&cause))?;
        let Imported { added, known, not_found } = imported;
        Ok(message::write(&ImportResult { added, known, not_found, text: imported.to_string() }))
    }

    /// Refuses a notebook from a newer release. Updates that are joined are one update.
    pub fn merge_notebook(
        &self,
        earlier: Option<String>,
        update: &str,
    ) -> Result<String, ApiError> {
        merge_notebook(&earlier.unwrap_or_default(), update).map_err(ApiError::new)
    }

    pub fn wants_notebook(&self, key: &str, first_line: &str) -> bool {
        self.session.marks().wants_notebook(key, first_line)
    }

    pub fn load_notebooks(&mut self, keys: Vec<String>, notebooks: Vec<String>) {
        if let Err(cause) = self.session.load_notebooks(keys.into_iter().zip(notebooks).collect()) {
            self.session.say(["This book's marks cannot be read: ", &cause].concat());
        }
    }
}
