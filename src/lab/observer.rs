//! Watches a replay from outside, as a camera over the reader's shoulder would.

use kurbo::Point;

use super::Metrics;
use crate::app::{Session, Step};
use crate::input::{Event, Gesture, Recognizer};
use crate::{FrameState, LineState, Reader};

/// Wheel or trackpad events further apart than this are separate gestures.
const ZOOM_GAP_MS: f64 = 180.0;
/// Smaller moves, in pixels, are rounding.
const STILL_PX: f64 = 1e-6;

/// What one frame shows.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Sample {
    pub time: f64,
    pub font_size: f64,
    pub offset: usize,
    pub drift_px: f64,
    pub drift_characters: usize,
    pub is_rewrapped: bool,
    pub word_travel: f64,
    pub has_moved: bool,
    /// In milliseconds, if it was painted.
    pub cost: Option<f64>,
}

/// The character that a resize began on.
#[derive(Debug, Clone, Copy)]
struct Held {
    offset: usize,
    /// Where the fingers are now.
    y: f64,
    /// How far they began from its line, in a gap between paragraphs.
    slack: f64,
    zoomed_at: Option<f64>,
}

#[derive(Debug)]
pub(crate) struct Observer {
    recognizer: Recognizer,
    held: Option<Held>,
    state: FrameState,
    words: Vec<(usize, Point)>,
    first_size: f64,
    last_input: Option<f64>,
    samples: Vec<Sample>,
}

fn distance((top, bottom): (f64, f64), y: f64) -> f64 {
    (top - y).max(y - bottom).max(0.0)
}

/// Whether a line ends elsewhere, within the text that both frames show.
fn is_rewrapped(before: &[LineState], after: &[LineState]) -> bool {
    let bounds = |lines: &[LineState]| Some((lines.first()?.start, lines.last()?.end));
    let Some((old, new)) = bounds(before).zip(bounds(after)) else { return false };
    let shared = old.0.max(new.0) + 1..old.1.min(new.1);
    let starts = |lines: &[LineState]| {
        let starts = lines.iter().map(|line| line.start);
        starts.filter(|start| shared.contains(start)).collect::<Vec<_>>()
    };
    starts(before) != starts(after)
}

fn mean_travel(before: &[(usize, Point)], after: &[(usize, Point)]) -> f64 {
    let earlier = |offset: &usize| {
        before.binary_search_by_key(offset, |word| word.0).ok().map(|index| before[index].1)
    };
    let moves: Vec<f64> =
        after.iter().filter_map(|(offset, at)| Some(at.distance(earlier(offset)?))).collect();
    moves.iter().sum::<f64>() / moves.len().max(1) as f64
}

/// What is on screen, and where its words start. In the overview, each line's first stands for it.
fn look(session: &mut Session) -> (FrameState, Vec<(usize, Point)>) {
    let state = session.state();
    let starts =
        state.lines.iter().map(|line| (line.start, Point::new(line.x, line.y + line.height / 2.0)));
    let words =
        if session.overview.is_open() { starts.collect() } else { session.reader.word_starts() };
    (state, words)
}

impl Observer {
    pub fn new(session: &mut Session) -> Self {
        let (state, words) = look(session);
        let (recognizer, held, last_input, samples) = Default::default();
        Self {
            recognizer,
            held,
            state,
            words,
            first_size: session.reader.font_size(),
            last_input,
            samples,
        }
    }

    /// Call it before the session gets `step`.
    pub fn before_step(&mut self, reader: &mut Reader, step: &Step, time: f64) {
        if *step == Step::Frame {
            return;
        }
        reader.run_until(time);
        self.last_input = Some(time);
        if matches!(step, Step::Command(_) | Step::Event(Event::Key(_) | Event::Resize(_))) {
            self.held = None;
        }
        let Step::Event(event) = step else { return };
        for gesture in self.recognizer.handle(event, time) {
            self.follow(reader, gesture, time);
        }
    }

    fn follow(&mut self, reader: &mut Reader, gesture: Gesture, time: f64) {
        let mut hold = |center: Point| {
            let offset = reader.offset_near(center)?;
            Some(Held {
                offset,
                y: center.y,
                slack: distance(reader.heights_of(offset), center.y),
                zoomed_at: None,
            })
        };
        self.held = match gesture {
            Gesture::PinchStart { center } => hold(center),
            Gesture::Pinch { center, .. } => self.held.map(|held| Held { y: center.y, ..held }),
            Gesture::Zoom { center, .. } => {
                let going_on = self
                    .held
                    .filter(|held| held.zoomed_at.is_some_and(|at| time - at < ZOOM_GAP_MS));
                going_on.or_else(|| hold(center)).map(|held| Held {
                    y: center.y,
                    zoomed_at: Some(time),
                    ..held
                })
            }
            Gesture::Press { .. } | Gesture::Drag { .. } | Gesture::Scroll(_) => None,
            _ => self.held,
        };
    }

    /// Call it after the reader has advanced to `time`.
    pub fn after_frame(&mut self, session: &mut Session, time: f64, cost: Option<f64>) {
        for gesture in self.recognizer.advance(time) {
            self.follow(&mut session.reader, gesture, time);
        }
        let (state, words) = look(session);
        // A camera keeps the point under the fingers there, and rewraps nothing.
        self.held.take_if(|_| state.camera.is_some());
        let word_travel = mean_travel(&self.words, &words);
        let (drift_px, drift_characters) =
            self.held.map_or((0.0, 0), |held| drift(&mut session.reader, &state, held));
        self.samples.push(Sample {
            time,
            font_size: state.font_size,
            offset: state.offset,
            drift_px,
            drift_characters,
            is_rewrapped: state.camera.or(self.state.camera).is_none()
                && is_rewrapped(&self.state.lines, &state.lines),
            word_travel,
            has_moved: word_travel > STILL_PX
                || state.camera != self.state.camera
                || state.offset != self.state.offset
                || state.font_size != self.state.font_size,
            cost,
        });
        (self.state, self.words) = (state, words);
    }

    pub fn finish(self) -> (Metrics, Vec<Sample>) {
        let Self { samples, first_size, last_input, state, .. } = self;
        (Metrics::of(&samples, first_size, last_input, state.animating), samples)
    }
}

fn drift(reader: &mut Reader, state: &FrameState, held: Held) -> (f64, usize) {
    let pixels = distance(reader.heights_of(held.offset), held.y) - held.slack;
    let away = |line: &&LineState| distance((line.y, line.y + line.height), held.y);
    match state.lines.iter().min_by(|a, b| away(a).total_cmp(&away(b))) {
        Some(line) if pixels > STILL_PX => {
            let between = if held.offset < line.start {
                held.offset..line.start
            } else {
                line.end.min(held.offset)..held.offset
            };
            (pixels, reader.document().text()[between].chars().count())
        }
        _ => (0.0, 0),
    }
}
