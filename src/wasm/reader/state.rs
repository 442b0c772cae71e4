//! What the page learns of a session.

use std::ops::Range;

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::WasmReader;
use crate::app::{Session, speech::SpeechState};
use crate::camera::{Camera, Pose};
use crate::wasm::message;
use crate::{Highlight, LineState, Matches};

/// What a reader shows at one moment.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(super) struct ReaderState {
    /// The time of the last frame, on the clock of `performance.now()`.
    t: f64,
    font_size: f64,
    /// The reading position, as a text offset.
    offset: usize,
    /// The reading position, from 0 to 1.
    progress: f64,
    animating: bool,
    /// The selected text, or else the current match of a search.
    selection: Option<Range<usize>>,
    /// Null when there is no search.
    matches: Option<Matches>,
    /// The index in the contents list that the reading position comes under.
    chapter: Option<usize>,
    can_go_back: bool,
    /// In lines a minute; 0 when the text does not scroll by itself.
    auto_scroll: f64,
    /// Those in view.
    highlights: Vec<Highlight>,
    /// Whether there is a bookmark in view.
    bookmarked: bool,
    /// The note that is open in a sheet.
    footnote: Option<Range<usize>>,
    /// The sentence that is being read aloud.
    speech: Option<SpeechState>,
    /// In the chapter, at the pace that the user has been reading at.
    minutes_left: Option<f64>,
    /// The overview's, while it is open. At zoom 1 its text is 16 pixels high.
    #[cfg_attr(test, ts(type = "CameraState | null"))]
    camera: Option<Pose>,
    /// From the top. Empty until the engine has loaded.
    lines: Vec<LineState>,
}

#[wasm_bindgen]
impl WasmReader {
    #[wasm_bindgen(unchecked_return_type = "reader.ReaderState")]
    pub fn state(&mut self) -> JsValue {
        let (bookmarked, minutes_left) =
            (self.session.bookmark_here().is_some(), self.session.minutes_left());
        let (frame, reader) = (self.session.state(), &self.session.reader);
        let contents = reader.document().contents();
        message::write(&ReaderState {
            t: frame.t,
            font_size: frame.font_size,
            offset: frame.offset,
            progress: frame.progress,
            animating: frame.animating,
            selection: frame.selection,
            matches: frame.matches,
            chapter: contents.partition_point(|entry| entry.offset <= frame.offset).checked_sub(1),
            can_go_back: reader.can_go_back(),
            auto_scroll: reader.auto_scroll(),
            highlights: frame.highlights,
            bookmarked,
            footnote: frame.footnote,
            speech: self.session.speech(),
            minutes_left,
            camera: frame.camera,
            lines: frame.lines,
        })
    }

    pub fn scrubber(&mut self) -> f64 {
        self.session.scrubber()
    }

    pub fn time_left(&mut self) -> String {
        self.session.time_left()
    }

    /// Whether the engine will act on a tap there.
    pub fn takes_tap(&mut self, x: f64, y: f64) -> bool {
        self.session.reader.takes_tap(x, y)
    }

    /// Whether pages are being turned, which they are not in a fisheye.
    pub fn is_paged(&self) -> bool {
        self.session.reader.is_paged()
    }

    pub fn wants_frame(&self) -> bool {
        self.session.wants_frame()
    }

    pub fn is_animating(&self) -> bool {
        self.session.overview.is_animating(&self.session.reader)
    }

    pub fn is_moving(&self) -> bool {
        self.session.is_moving()
    }

    /// Whether a touch would stop something, and so be no tap.
    pub fn is_gliding(&self) -> bool {
        let Session { reader, overview, .. } = &self.session;
        overview.camera().map_or(reader.is_gliding(), Camera::is_animating)
    }

    pub fn is_tapping(&self) -> bool {
        self.session.reader.is_tapping()
    }

    pub fn is_overview(&self) -> bool {
        self.session.overview.is_open()
    }

    pub fn shows_figure(&self) -> bool {
        self.session.overview.shows_figure()
    }

    pub fn is_searching(&self) -> bool {
        self.session.reader.is_searching()
    }

    pub fn auto_scroll(&self) -> f64 {
        self.session.reader.auto_scroll()
    }

    pub fn font_size(&self) -> f64 {
        self.session.reader.font_size()
    }

    pub fn edge_font_size(&self) -> f64 {
        self.session.reader.edge_font_size()
    }

    pub fn lens_intensity(&self) -> f64 {
        self.session.reader.lens_intensity()
    }
}
