//! The text around the view with its structure, from which the DOM text is made.

use std::ops::Range;

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::WasmReader;
use crate::document::{self, BlockStyle, Form};
use crate::wasm::message;
use crate::{BlockKind, Document, Link, Style};

/// In the order of their bits in `host-text.ts`, where 8 is the direction.
const STYLE_BITS: [(Style, u8); 6] = [
    (Style::BOLD, 1),
    (Style::ITALIC, 2),
    (Style::CODE, 4),
    (Style::SUPERSCRIPT, 16),
    (Style::SUBSCRIPT, 16),
    (Style::RUBY, 32),
];

/// A hard line of the text, or a piece of a giant one.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Passage<'a> {
    start: usize,
    end: usize,
    text: &'a str,
    #[cfg_attr(test, ts(type = "'text' | 'code' | 'row' | 'rule' | 'image'"))]
    kind: &'static str,
    /// 1 to 6, or 0 for body text.
    heading: u8,
    spans: Vec<Span>,
}

/// A styled or linked stretch of a passage.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Span {
    start: usize,
    end: usize,
    /// The bits of host-text.ts.
    style: u8,
    /// An offset in the text, or an http, https or mailto address.
    #[cfg_attr(test, ts(type = "number | string | null"))]
    link: Option<serde_json::Value>,
}

#[wasm_bindgen]
impl WasmReader {
    /// About `bytes` of passages from the one at `offset` on; if negative, those before it.
    #[wasm_bindgen(unchecked_return_type = "reader.Passage[]")]
    pub fn passages(&self, offset: usize, bytes: i32) -> JsValue {
        let document = self.session.reader.document();
        let here = document.passage_at(offset).start;
        let (mut next, end) = match bytes {
            0.. => (Some(here), here + bytes as usize),
            _ => (Some(here.saturating_sub(bytes.unsigned_abs() as usize)), here),
        };
        let mut passages = Vec::new();
        while let Some(range) = next
            .map(|at| document.passage_at(at))
            .filter(|range| range.start < end && !range.is_empty())
        {
            next = document.offset_after(range.end);
            passages.push(describe_passage(document, range));
        }
        message::write(&passages)
    }
}

fn describe_passage(document: &Document, range: Range<usize>) -> Passage<'_> {
    let BlockStyle { kind, form, .. } =
        document.block_at(range.start).map(|block| block.style).unwrap_or_default();
    let name = match (form, kind) {
        (Form::Table(_), _) => "row",
        (Form::Rule, _) => "rule",
        (Form::Image(_), _) => "image",
        (Form::Grid(_), _) | (_, BlockKind::Code) => "code",
        _ => "text",
    };
    let spans = document.spans_in(range.clone()).iter().map(|span| describe_span(document, span));
    Passage {
        start: range.start,
        end: range.end,
        text: &document.text()[range.clone()],
        kind: name,
        heading: if let BlockKind::Heading(level) = kind { level } else { 0 },
        spans: spans.collect(),
    }
}

fn describe_span(document: &Document, span: &document::Span) -> Span {
    let bits = STYLE_BITS.iter().filter(|(style, _)| span.style.contains(*style));
    let link = document.target_of(span).map(|link| match link {
        Link::Inside(offset) => (*offset).into(),
        Link::Outside(address) => address.as_str().into(),
    });
    let style = bits.fold(0, |all, (_, bit)| all | bit);
    Span { start: span.range.start, end: span.range.end, style, link }
}
