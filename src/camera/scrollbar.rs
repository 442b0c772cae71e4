//! An overlay scrollbar: where its thumb is, when it shows, and dragging it.

use kurbo::{Axis, Point, Rect};

use super::Fade;
use crate::input::{Button, Event, Pointer, PointerKind};

/// How far from the edge a mouse, or a finger, takes hold.
const MOUSE_REACH_PX: f64 = 16.0;
const FINGER_REACH_PX: f64 = 24.0;
const MIN_THUMB_PX: f64 = 36.0;
const MARGIN_PX: f64 = 3.0;
const THIN_PX: f64 = 4.0;
const THICK_PX: f64 = 8.0;

/// What a scrollbar shows.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Thumb {
    /// From 0 at the start to 1 at the end.
    pub position: f64,
    /// The share of the whole that is in view. At 1 there is nothing to scroll.
    pub share: f64,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum ScrollbarResponse {
    Ignored,
    Used,
    /// The thumb was dragged to this position.
    Moved(f64),
}

#[derive(Debug, Clone, Copy)]
struct Drag {
    pointer: (PointerKind, i64),
    /// From the thumb's start to the pointer.
    offset: f64,
    /// Kept as it was grabbed, so that it does not change length under the pointer.
    thumb: Thumb,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Scrollbar {
    axis: Axis,
    held: Option<Drag>,
    is_hovered: bool,
    is_permanent: bool,
    fade: Fade,
}

impl Scrollbar {
    pub fn new(axis: Axis) -> Self {
        let fade = Fade::new(450.0, 200.0);
        Self { axis, held: None, is_hovered: false, is_permanent: false, fade }
    }

    /// A bar that never fades.
    pub fn permanent(axis: Axis) -> Self {
        Self { is_permanent: true, ..Self::new(axis) }
    }

    /// Shows the bar for a moment, because the view moved.
    pub fn wake(&mut self, time: f64) {
        self.fade.show(time);
    }

    pub fn is_held(&self) -> bool {
        self.held.is_some()
    }

    /// The thumb as it was grabbed.
    pub fn held_thumb(&self) -> Option<Thumb> {
        self.held.map(|held| held.thumb)
    }

    pub fn is_active(&self) -> bool {
        self.is_held() || self.is_hovered
    }

    pub fn is_fading(&self, time: f64) -> bool {
        !self.is_active() && self.fade.opacity(time) > 0.0
    }

    pub fn opacity(&self, time: f64) -> f64 {
        let shown = if self.is_permanent { 1.0 } else { self.fade.opacity(time) };
        if self.is_active() { 0.55 } else { 0.35 * shown }
    }

    /// A point's coordinates along and across the bar.
    fn split(&self, point: Point) -> (f64, f64) {
        (point.get_coord(self.axis), point.get_coord(self.axis.cross()))
    }

    /// The track's start, the thumb's length, and how far the thumb can travel.
    fn track(&self, area: Rect, thumb: Thumb) -> (f64, f64, f64) {
        let track = (area.size().get_coord(self.axis) - 2.0 * MARGIN_PX).max(0.0);
        let length = (track * thumb.share).max(MIN_THUMB_PX).min(track);
        (self.split(area.origin()).0 + MARGIN_PX, length, track - length)
    }

    /// The thumb's box, along the right or bottom edge of `area`.
    pub fn thumb_rect(&self, area: Rect, thumb: Thumb) -> Option<Rect> {
        let thumb = self.held_thumb().unwrap_or(thumb);
        let (track_start, length, travel) = self.track(area, thumb);
        let start = track_start + travel * thumb.position;
        let edge = self.split(Point::new(area.x1, area.y1)).1 - MARGIN_PX;
        let inner = edge - if self.is_active() { THICK_PX } else { THIN_PX };
        let [from, to] = [(start, inner), (start + length, edge)]
            .map(|(along, across)| self.axis.pack_point(along, across));
        (thumb.share < 1.0).then(|| Rect::from_points(from, to))
    }

    pub fn handle(
        &mut self,
        event: &Event,
        time: f64,
        area: Rect,
        thumb: Thumb,
    ) -> ScrollbarResponse {
        let was_active = self.is_active();
        let response = match *event {
            Event::Down(pointer) if !self.is_held() => self.grab(pointer, time, area, thumb),
            Event::Move(pointer) if self.is_held_by(pointer) => self.drag(pointer, area),
            Event::Move(pointer) if pointer.kind == PointerKind::Mouse => {
                self.is_hovered = thumb.share < 1.0 && self.is_near(pointer, area);
                ScrollbarResponse::Ignored
            }
            Event::Up(pointer) | Event::Cancel(pointer) if self.is_held_by(pointer) => {
                self.held = None;
                self.is_hovered &= matches!(event, Event::Up(_)) && self.is_near(pointer, area);
                ScrollbarResponse::Used
            }
            Event::Cancel(_) => {
                self.is_hovered = false;
                ScrollbarResponse::Ignored
            }
            Event::Blur => {
                (self.held, self.is_hovered) = (None, false);
                ScrollbarResponse::Ignored
            }
            _ => ScrollbarResponse::Ignored,
        };
        if was_active && !self.is_active() {
            self.wake(time);
        }
        response
    }

    fn is_held_by(&self, pointer: Pointer) -> bool {
        self.held.is_some_and(|held| held.pointer == (pointer.kind, pointer.id))
    }

    fn is_near(&self, pointer: Pointer, area: Rect) -> bool {
        let reach =
            if pointer.kind == PointerKind::Mouse { MOUSE_REACH_PX } else { FINGER_REACH_PX };
        let edge = self.split(Point::new(area.x1, area.y1)).1;
        (0.0..=reach).contains(&(edge - self.split(pointer.position()).1))
    }

    fn grab(&mut self, pointer: Pointer, time: f64, area: Rect, thumb: Thumb) -> ScrollbarResponse {
        if thumb.share >= 1.0 || pointer.button != Button::Left || !self.is_near(pointer, area) {
            return ScrollbarResponse::Ignored;
        }
        let (track_start, length, travel) = self.track(area, thumb);
        let offset = self.split(pointer.position()).0 - track_start - travel * thumb.position;
        let is_on_thumb = (0.0..=length).contains(&offset);
        // A finger near the edge is usually scrolling, so it takes only a thumb that it can see.
        if pointer.kind != PointerKind::Mouse && !(is_on_thumb && self.opacity(time) > 0.0) {
            return ScrollbarResponse::Ignored;
        }
        let offset = if is_on_thumb { offset } else { length / 2.0 };
        self.held = Some(Drag { pointer: (pointer.kind, pointer.id), offset, thumb });
        if is_on_thumb { ScrollbarResponse::Used } else { self.drag(pointer, area) }
    }

    fn drag(&mut self, pointer: Pointer, area: Rect) -> ScrollbarResponse {
        let Some(mut held) = self.held else { return ScrollbarResponse::Ignored };
        let (track_start, _, travel) = self.track(area, held.thumb);
        if travel <= 0.0 {
            return ScrollbarResponse::Used;
        }
        let start = self.split(pointer.position()).0 - held.offset - track_start;
        held.thumb.position = (start / travel).clamp(0.0, 1.0);
        self.held = Some(held);
        ScrollbarResponse::Moved(held.thumb.position)
    }
}
