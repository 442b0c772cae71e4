//! Pinches, zooming wheels and size keys.

use std::ops::Range;

use kurbo::{Point, Vec2};

use super::{ResizeAnchor, Rewrap, focus::Focus, text_view::TextView};
use crate::{camera::Fade, input::PinchDeadZone};

const KEY_STEP: f64 = 1.1;
/// A wheel or trackpad has stopped zooming after this long. A lens waits for the next notch.
const ZOOM_ENDS_AFTER_MS: f64 = 180.0;
const LENS_ENDS_AFTER_MS: f64 = 600.0;
/// A cursor that jumps further during a zoom has gone to another word.
const MAX_CURSOR_STEP_PX: f64 = 64.0;

/// The gesture that is under way.
#[derive(Debug, Clone, Copy)]
enum ResizeGesture {
    Pinch(PinchDeadZone),
    Wheel { center: Point, ends_at: f64 },
}

/// A resize so far, as the gain sees it.
#[derive(Debug, Clone, Copy, Default)]
struct Spread {
    start: f64,
    ratio: f64,
    /// The size that those gave.
    size: f64,
}

#[derive(Debug)]
pub(super) struct Resizer {
    gesture: Option<ResizeGesture>,
    focus: Option<Focus>,
    spread: Spread,
    resized_at: f64,
    /// Of the size readout and the held word.
    hint: Fade,
    held_word: Option<Range<usize>>,
}

impl Resizer {
    pub fn new() -> Self {
        let (gesture, focus, spread, held_word) = Default::default();
        let hint = Fade::new(500.0, 250.0);
        Self { gesture, focus, spread, resized_at: f64::NEG_INFINITY, hint, held_word }
    }

    pub fn is_active(&self) -> bool {
        self.gesture.is_some()
    }

    pub fn resized_at(&self) -> f64 {
        self.resized_at
    }

    pub fn hint_opacity(&self, now: f64) -> f64 {
        self.hint.opacity(now)
    }

    /// The word that the last resize kept in place, and its opacity, until that has faded.
    pub fn held_word(&self, now: f64) -> Option<(Range<usize>, f64)> {
        Some((self.held_word.clone()?, self.hint.opacity(now)))
            .filter(|(_, opacity)| *opacity > 0.0)
    }

    /// The size after the spread changes by `ratio`. A size outside the limits may only move
    /// toward them.
    fn spread_by(&mut self, view: &TextView, ratio: f64) -> f64 {
        let (size, options) = (view.geometry().font_size, view.options());
        let fresh = |size| Spread { start: size, ratio: 1.0, size };
        let Spread { start, ratio: before, .. } =
            if self.spread.size == size { self.spread } else { fresh(size) };
        let ratio = (before * ratio).clamp(1e-6, 1e6);
        let wanted =
            Some(options.gain.size(start, ratio)).filter(|wanted| !wanted.is_nan()).unwrap_or(size);
        let size = wanted.clamp(options.min_font_size.min(size), options.max_font_size.max(size));
        // Past a limit it starts afresh, so that reversing responds at once.
        self.spread = if size == wanted { Spread { start, ratio, size } } else { fresh(size) };
        size
    }

    fn grab(&mut self, view: &mut TextView, fingers: Point) {
        let (anchor, column) = (view.options().anchor, view.geometry().column);
        let point = match anchor {
            ResizeAnchor::Fingers => fingers,
            ResizeAnchor::Center => column.center(),
            ResizeAnchor::Top | ResizeAnchor::None => {
                let (visible, top) = (view.visible(), view.geometry().safe_area.y0 - 1e-6);
                let first = visible.lines.iter().find(|line| line.rect.y0 >= top);
                first.map_or(column.origin(), |line| {
                    let x = if line.passage.is_rtl { line.rect.x1 } else { line.rect.x0 };
                    Point::new(x, line.rect.y0)
                })
            }
        };
        self.focus = Focus::grab(view, point, self.focus.filter(|_| anchor != ResizeAnchor::None));
        if let Some(focus) = self.focus.as_mut().filter(|_| anchor == ResizeAnchor::None) {
            focus.let_drift(view.geometry());
        }
    }

    fn resize_by(&mut self, view: &mut TextView, ratio: f64, x: f64, travel: Vec2, now: f64) {
        if view.options().rewrap == Rewrap::Release {
            view.hold_wrapping(x);
        }
        let size = self.spread_by(view, ratio);
        match &mut self.focus {
            Some(focus) => focus.follow(view, travel, size),
            None => view.set_font_size(size),
        }
        let held = self.focus.filter(|_| view.options().anchor != ResizeAnchor::None);
        self.note_resize(held.map(|focus| view.document().word_near(focus.offset)), now);
    }

    pub fn start_pinch(&mut self, view: &mut TextView, center: Point) {
        if !view.options().mode.has_lens() {
            self.grab(view, center);
        }
        self.gesture = Some(ResizeGesture::Pinch(PinchDeadZone::default()));
        self.spread = Spread::default();
    }

    /// Returns whether the fingers only scrolled, as they do until their spread really changes.
    pub fn pinch(
        &mut self,
        view: &mut TextView,
        center: Point,
        travel: Vec2,
        ratio: f64,
        now: f64,
    ) -> bool {
        if view.options().mode.has_lens() {
            view.change_lens(|lens, options| lens.hold(center, ratio, options));
            return false;
        }
        let (Some(ResizeGesture::Pinch(dead_zone)), Some(focus)) =
            (&mut self.gesture, &mut self.focus)
        else {
            return false;
        };
        let was_scrolling = !dead_zone.has_left();
        let ratio =
            if view.options().is_resizable() { dead_zone.filter(ratio, travel.y) } else { 1.0 };
        if !dead_zone.has_left() {
            focus.follow(view, travel, view.geometry().font_size);
            view.resist_ends();
            return true;
        }
        // An end may have held the text back from the fingers; it goes on from where it is.
        let held_back = if was_scrolling { focus.held_back(view) } else { Vec2::ZERO };
        self.resize_by(view, ratio, center.x, followed(view, travel) + held_back, now);
        false
    }

    pub fn zoom(&mut self, view: &mut TextView, center: Point, ratio: f64, now: f64) {
        if view.options().mode.has_lens() {
            view.change_lens(|lens, options| lens.hold(center, ratio, options));
            self.gesture = Some(ResizeGesture::Wheel { center, ends_at: now + LENS_ENDS_AFTER_MS });
        } else if view.options().is_resizable() {
            let travel = match self.gesture {
                Some(ResizeGesture::Wheel { center: before, .. })
                    if (center - before).hypot() < MAX_CURSOR_STEP_PX =>
                {
                    center - before
                }
                _ => {
                    self.grab(view, center);
                    Vec2::ZERO
                }
            };
            self.resize_by(view, ratio, center.x, followed(view, travel), now);
            self.gesture = Some(ResizeGesture::Wheel { center, ends_at: now + ZOOM_ENDS_AFTER_MS });
        }
    }

    /// When a wheel's zoom will count as over.
    pub fn zoom_ends_at(&self) -> Option<f64> {
        let ResizeGesture::Wheel { ends_at, .. } = self.gesture? else { return None };
        Some(ends_at)
    }

    pub fn end_gesture(&mut self, view: &mut TextView) {
        self.gesture = None;
        view.change_lens(|lens, options| lens.release(options.reduced_motion));
        view.unpin();
    }

    /// Ends the gesture and forgets its word, as the view is about to leave it.
    pub fn reset(&mut self, view: &mut TextView) {
        self.end_gesture(view);
        (self.focus, self.held_word) = (None, None);
    }

    /// One step of the keys, or as many as the gain needs to give another size.
    pub fn step(&mut self, view: &mut TextView, larger: bool, now: f64) {
        let (size, ratio) =
            (view.geometry().font_size, if larger { KEY_STEP } else { KEY_STEP.recip() });
        self.spread = Spread::default();
        let stepped = (0..30).map(|_| self.spread_by(view, ratio)).find(|&next| next != size);
        self.spread = Spread::default();
        self.resize_to(view, stepped.unwrap_or(size), now);
    }

    pub fn resize_to(&mut self, view: &mut TextView, size: f64, now: f64) {
        self.end_gesture(view);
        view.set_font_size(size);
        let offset = view.offset();
        self.note_resize(Some(view.document().word_near(offset)), now);
    }

    fn note_resize(&mut self, held_word: Option<Range<usize>>, now: f64) {
        (self.held_word, self.resized_at) = (held_word, now);
        self.hint.show(now);
    }
}

/// The part of the fingers' travel that the text goes along with.
fn followed(view: &TextView, travel: Vec2) -> Vec2 {
    if view.options().anchor == ResizeAnchor::Fingers { travel } else { Vec2::ZERO }
}
