//! Reading aloud. The host says one sentence at a time, and tells when it has.

use std::ops::Range;

use serde::Serialize;

use super::settings::{SPEECH_RATE, USUAL_SPEECH_RATE};
use super::{HostRequest, Session};
use crate::document::Utterance;

/// After the user has moved the text, the view stays theirs for this long, in milliseconds.
const LOOK_AROUND_MS: f64 = 8000.0;

#[derive(Debug, Default)]
pub(super) struct Speech {
    /// `None` while it is off.
    sentence: Option<Utterance>,
    is_paused: bool,
    /// Counts the utterances, so that the late end of an earlier one is known for that.
    id: u32,
    /// When it was last sent somewhere. Moves before that are no reason to hold back.
    led_at: f64,
}

/// The sentence that is being read aloud.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct SpeechState {
    pub start: usize,
    pub end: usize,
    pub paused: bool,
}

impl Session {
    pub fn speech(&self) -> Option<SpeechState> {
        let Range { start, end } = self.speech.sentence.as_ref()?.range;
        Some(SpeechState { start, end, paused: self.speech.is_paused })
    }

    pub(super) fn set_speech(&mut self, is_on: bool) {
        if is_on == self.speech.sentence.is_some() {
            return;
        }
        if !is_on {
            return self.speak(None);
        }
        self.overview.set_open(&mut self.reader, false);
        let _ = self.reader.set_auto_scroll(0.0);
        let (selected, shown) = (self.selection(), self.reader.shown_range());
        let selected = selected.map(|range| range.start).filter(|start| shown.contains(start));
        let start = selected.unwrap_or(self.reader.offset());
        self.clear_selection();
        self.speech.is_paused = false;
        self.speak_from(start);
        if self.speech.sentence.is_none() {
            self.say("There is nothing here to read aloud".into());
        }
    }

    pub(super) fn speak_from(&mut self, offset: usize) {
        self.speech.led_at = self.reader.moved_by_user_at();
        self.speak(self.reader.document().utterance_from(offset));
    }

    /// A pause is silence, and the sentence is said again after it: some voices cannot resume.
    pub(super) fn toggle_speech_pause(&mut self) {
        self.speech.is_paused ^= true;
        self.speech.led_at = self.reader.moved_by_user_at();
        self.repeat_sentence();
    }

    pub(super) fn repeat_sentence(&mut self) {
        if self.speech.sentence.is_some() {
            self.speak(self.speech.sentence.clone());
        }
    }

    pub(super) fn skip_speech(&mut self, by: i32) {
        let Some(SpeechState { start, end, .. }) = self.speech() else { return };
        let before = || self.reader.document().utterance_before(start);
        self.speak_from(if by < 0 { before().map_or(start, |own| own.range.start) } else { end });
    }

    pub(super) fn speak_on_after(&mut self, id: u32) {
        if let Some(said) = self.speech().filter(|own| !own.paused && id == self.speech.id) {
            self.speak(self.reader.document().utterance_from(said.end));
        }
    }

    fn speak(&mut self, sentence: Option<Utterance>) {
        self.speech.id = self.speech.id.wrapping_add(1);
        let rate = self.value_of(&SPEECH_RATE).as_f64().unwrap_or(USUAL_SPEECH_RATE);
        self.requests.push(match sentence.clone().filter(|_| !self.speech.is_paused) {
            Some(Utterance { text, language, .. }) => {
                let language = language.unwrap_or(self.reader.fonts().language().into());
                HostRequest::Speak { id: self.speech.id, text, language, rate }
            }
            None => HostRequest::Silence,
        });
        let range = sentence.as_ref().map(|sentence| sentence.range.clone());
        self.speech.sentence = sentence;
        self.reader.set_spoken(range.clone());
        range.into_iter().for_each(|range| self.follow_speech(range));
    }

    fn follow_speech(&mut self, range: Range<usize>) {
        let (moved_at, shown) = (self.reader.moved_by_user_at(), self.reader.shown_range());
        let is_looking_around =
            moved_at > self.speech.led_at && self.reader.now() - moved_at < LOOK_AROUND_MS;
        let is_busy = self.selection().is_some()
            || self.menu.mark.is_some()
            || self.reader.footnote().is_some();
        // The first sentence may have begun above the view.
        let is_under_way = range.start < shown.start && shown.contains(&range.end);
        if !(is_looking_around || is_busy || is_under_way) {
            self.reader.keep_in_view(range);
        }
    }
}
