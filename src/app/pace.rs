//! How fast the user reads, and so how long the chapter has left.

use std::ops::Range;

use crate::Reader;

// A pace is in letters a minute, where an ideograph or a syllable counts for several.
const USUAL_PACE: f64 = 1350.0;
/// Outside this, the user was away or only leafing through.
const READING_PACES: Range<f64> = 200.0..6000.0;
const LETTERS_PER_IDEOGRAPH: f64 = 3.5;
const MAX_PAUSE_MS: f64 = 300_000.0;
/// Scrolls come in bursts, so a pace is taken over at least this long.
const STRETCH_MS: f64 = 30_000.0;
/// What has been measured counts for at most this long against the next stretch.
const MEMORY_MS: f64 = 600_000.0;
const SAMPLE_BYTES: usize = 2000;

#[derive(Debug, Default)]
pub(super) struct Pace {
    measured: Option<f64>,
    weight_ms: f64,
    /// Where the text came to rest, and when.
    rest: Option<(usize, f64)>,
    /// The letters and the time since the last stretch.
    stretch: (f64, f64),
}

/// From a sample, since a chapter may be a whole book.
fn letters(text: &str) -> f64 {
    let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let weight = |c| match c {
        '\u{2e80}'..='\u{d7ff}' => LETTERS_PER_IDEOGRAPH,
        _ => 1.0,
    };
    sample.chars().map(weight).sum::<f64>() * text.len() as f64 / sample.len().max(1) as f64
}

impl Pace {
    pub fn measured(&self) -> Option<f64> {
        self.measured
    }

    pub fn restore(&mut self, pace: Option<f64>) {
        if let Some(pace) = pace.filter(|pace| READING_PACES.contains(pace)) {
            (self.measured, self.weight_ms) = (Some(pace), MEMORY_MS / 2.0);
        }
    }

    /// The time until the next rest is not reading.
    pub fn interrupt(&mut self) {
        self.rest = None;
    }

    /// Call it when the text is at rest.
    pub fn note_rest(&mut self, reader: &mut Reader, now: f64) {
        let here = reader.offset();
        let (from, since) = *self.rest.get_or_insert((here, now));
        if here == from {
            return;
        }
        self.rest = Some((here, now));
        let (shown, text) =
            (reader.shown_range().len().max(SAMPLE_BYTES / 2), reader.document().text());
        let Some(passed) = text.get(from.min(here)..from.max(here)) else { return };
        if passed.len() > 2 * shown || !(0.0..MAX_PAUSE_MS).contains(&(now - since)) {
            return;
        }
        self.stretch.0 += if here > from { letters(passed) } else { -letters(passed) };
        self.stretch.1 += now - since;
        if self.stretch.1 >= STRETCH_MS {
            let (letters, ms) = std::mem::take(&mut self.stretch);
            let pace = letters / ms * 60_000.0;
            if READING_PACES.contains(&pace) {
                let (old, weight) = (self.pace(), self.weight_ms.max(STRETCH_MS));
                self.measured = Some(((old * weight + pace * ms) / (weight + ms)).round());
                self.weight_ms = (weight + ms).min(MEMORY_MS);
            }
        }
    }

    fn pace(&self) -> f64 {
        self.measured.unwrap_or(USUAL_PACE)
    }

    /// To the next entry of the contents, or else the end. `None` in an empty text.
    pub fn minutes_left(&self, reader: &mut Reader) -> Option<f64> {
        let (here, document) = (reader.offset(), reader.document());
        let (contents, text) = (document.contents(), document.text());
        let next = contents.get(contents.partition_point(|entry| entry.offset <= here));
        let rest = text.get(here..next.map_or(text.len(), |entry| entry.offset))?;
        (!text.is_empty()).then(|| (letters(rest) / self.pace() * 10.0).round() / 10.0)
    }

    /// The same in words.
    pub fn time_left(&self, reader: &mut Reader) -> String {
        let Some(minutes) = self.minutes_left(reader) else { return String::new() };
        let scope = if reader.document().contents().is_empty() { "" } else { " in the chapter" };
        match minutes.round() as u32 {
            0 => format!("Under 1 min left{scope}"),
            minutes @ ..60 => format!("{minutes} min left{scope}"),
            minutes => format!("{} h {} min left{scope}", minutes / 60, minutes % 60),
        }
    }
}
