//! Pinches, zooming wheels and size keys.

use kurbo::{Point, Vec2};

use super::{Mode, Reader, ResizeAnchor, Rewrap, focus::Focus};
use crate::Error;
use crate::error::check_range;
use crate::input::PinchDeadZone;

const KEY_STEP: f64 = 1.1;
/// A wheel or trackpad has stopped zooming after this long. A lens waits for the next notch.
const ZOOM_ENDS_AFTER_MS: f64 = 180.0;
const LENS_ENDS_AFTER_MS: f64 = 600.0;
/// A cursor that jumps further during a zoom has gone to another word.
const MAX_CURSOR_STEP_PX: f64 = 64.0;

/// What holds the focus.
#[derive(Debug, Clone, Copy)]
pub(super) enum Grip {
    None,
    Fingers(PinchDeadZone),
    Wheel { center: Point, last_at: f64 },
}

/// A resize so far, as the gain sees it.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Spread {
    start: f64,
    ratio: f64,
    /// The size that those gave.
    size: f64,
}

impl Reader {
    /// The present size of body text; in a fisheye, at the centre.
    pub fn font_size(&self) -> f64 {
        self.page.geometry().font_size
    }

    /// Resizes about the reading position, as the keys do. The limits and the lock bind only
    /// gestures, not this.
    pub fn set_font_size(&mut self, size: f64) -> Result<(), Error> {
        check_range("font_size", size, 1.0..=1000.0)?;
        self.let_go();
        self.page.set_font_size(size);
        Ok(())
    }

    /// Goes back to the size that the options give.
    pub fn reset_font_size(&mut self) {
        self.resize_to(self.options().initial_font_size());
    }

    /// How far the lens is open, from -1 to 1. It is 0 at rest, and in other modes.
    pub fn lens_intensity(&self) -> f64 {
        self.page.lens().intensity()
    }

    pub(super) fn resizes(&self) -> bool {
        self.options().mode.resizes() && !self.options().size_locked
    }

    pub(super) fn is_lens(&self) -> bool {
        self.options().mode == Mode::Lens
    }

    /// The size after the spread changes by `ratio`. A size outside the limits may only move
    /// toward them.
    fn spread_by(&mut self, ratio: f64) -> f64 {
        let (size, options) = (self.font_size(), self.page.options());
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

    fn grab(&mut self, fingers: Point) {
        let (anchor, column) = (self.options().anchor, self.page.geometry().column);
        let point = match anchor {
            ResizeAnchor::Fingers => fingers,
            ResizeAnchor::Center => column.center(),
            ResizeAnchor::Top | ResizeAnchor::None => {
                let view = self.page.view();
                let top = view
                    .lines
                    .iter()
                    .find(|line| line.rect.y0 >= self.page.geometry().safe_area.y0 - 1e-6);
                top.map_or(column.origin(), |line| {
                    Point::new(
                        if line.passage.is_rtl { line.rect.x1 } else { line.rect.x0 },
                        line.rect.y0,
                    )
                })
            }
        };
        self.focus =
            Focus::grab(&mut self.page, point, self.focus.filter(|_| anchor != ResizeAnchor::None));
        if let Some(focus) = self.focus.as_mut().filter(|_| anchor == ResizeAnchor::None) {
            focus.let_drift(self.page.geometry());
        }
    }

    fn resize_by(&mut self, ratio: f64, center: Point, travel: Vec2) {
        if self.options().rewrap == Rewrap::Release {
            self.page.hold_wrapping(center.x);
        }
        let size = self.spread_by(ratio);
        match &mut self.focus {
            Some(focus) => focus.follow(&mut self.page, travel, size),
            None => self.page.set_font_size(size),
        }
        let marked = self.focus.filter(|_| self.options().anchor != ResizeAnchor::None);
        self.note_resize(marked.map(|focus| focus.offset));
    }

    fn followed(&self, travel: Vec2) -> Vec2 {
        if self.options().anchor == ResizeAnchor::Fingers { travel } else { Vec2::ZERO }
    }

    pub(super) fn start_pinch(&mut self, center: Point) {
        if !self.is_lens() {
            self.grab(center);
        }
        (self.grip, self.spread) = (Grip::Fingers(PinchDeadZone::default()), Spread::default());
    }

    pub(super) fn pinch(&mut self, center: Point, travel: Vec2, spread_ratio: f64) {
        if self.is_lens() {
            return self.page.change_lens(|lens, options| lens.hold(center, spread_ratio, options));
        }
        let (resizes, size) = (self.resizes(), self.font_size());
        let (Grip::Fingers(dead_zone), Some(focus)) = (&mut self.grip, &mut self.focus) else {
            return;
        };
        let was_scrolling = !dead_zone.has_left();
        let ratio = if resizes { dead_zone.filter(spread_ratio, travel.y) } else { 1.0 };
        if !dead_zone.has_left() {
            focus.follow(&mut self.page, travel, size);
            self.page.resist_ends();
            return self.note_scroll();
        }
        // An end may have held the text back from the fingers; it goes on from where it is.
        let held_back = if was_scrolling { focus.held_back(&mut self.page) } else { Vec2::ZERO };
        self.resize_by(ratio, center, self.followed(travel) + held_back);
    }

    pub(super) fn zoom(&mut self, center: Point, ratio: f64) {
        if self.is_lens() {
            self.page.change_lens(|lens, options| lens.hold(center, ratio, options));
        } else if self.resizes() {
            let travel = match self.grip {
                Grip::Wheel { center: before, .. }
                    if (center - before).hypot() < MAX_CURSOR_STEP_PX =>
                {
                    center - before
                }
                _ => {
                    self.grab(center);
                    Vec2::ZERO
                }
            };
            self.resize_by(ratio, center, self.followed(travel));
        } else {
            return;
        }
        self.grip = Grip::Wheel { center, last_at: self.time() };
    }

    /// When a wheel's zoom will count as over.
    pub(super) fn zoom_ends_at(&self) -> Option<f64> {
        let Grip::Wheel { last_at, .. } = self.grip else { return None };
        Some(last_at + if self.is_lens() { LENS_ENDS_AFTER_MS } else { ZOOM_ENDS_AFTER_MS })
    }

    pub(super) fn let_go(&mut self) {
        self.grip = Grip::None;
        self.page.change_lens(|lens, options| lens.release(options.reduced_motion));
        self.page.unpin();
    }

    /// One step of the keys, or as many as the gain needs to give another size.
    pub(crate) fn step_size(&mut self, larger: bool) {
        let (size, ratio) = (self.font_size(), if larger { KEY_STEP } else { KEY_STEP.recip() });
        self.spread = Spread::default();
        let stepped = (0..30).map(|_| self.spread_by(ratio)).find(|&next| next != size);
        self.spread = Spread::default();
        self.resize_to(stepped.unwrap_or(size));
    }

    fn resize_to(&mut self, size: f64) {
        self.let_go();
        self.page.set_font_size(size);
        let offset = self.offset();
        self.note_resize(Some(offset));
    }

    fn note_resize(&mut self, offset: Option<usize>) {
        self.resized_at = self.time();
        self.resize_hint.show(self.time());
        self.marked_word = offset.map(|offset| self.document().word_near(offset));
    }
}
