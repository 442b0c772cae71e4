//! What turns a page: taps, swipes, wheels, keys, auto-scroll, and a selection at the edge.

use std::ops::Range;

use kurbo::{Point, Vec2};

use super::wheel::WheelTurns;
use crate::input::{Direction, Event, Gesture, Key, Pointer, PointerKind, Thresholds};
use crate::reader::Reader;

/// A tap in this share of the width, at either side, turns the page.
const SIDE_SHARE: f64 = 0.3;
/// A swipe turns the page if it goes this far, or ends at this many pixels a millisecond.
const SWIPE_PX: f64 = 80.0;
const FLICK_SPEED: f64 = 0.3;
/// How much of a swipe shows when there is no page to turn to.
const GIVE_AT_ENDS: f64 = 0.25;
/// A click this soon after one that turned the page is no start of a double click.
const LEAFING_MS: f64 = 1000.0;
/// A selection turns the page once it has been this near the edge for this long, and again at
/// each further pause.
const EDGE_PX: f64 = 16.0;
const EDGE_PAUSES_MS: (f64, f64) = (500.0, 1200.0);
/// Auto-scroll makes up for no longer a stall than this.
const MAX_AUTO_STEP_MS: f64 = 100.0;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
enum Swipe {
    #[default]
    None,
    Landed(Point),
    /// How far it has gone.
    Across(f64),
    Upright,
}

#[derive(Debug, Default)]
pub(in crate::reader) struct Turner {
    swipe: Swipe,
    wheel: WheelTurns,
    /// When a click on a word will turn the page, unless another follows, and whether onward.
    click: Option<(f64, bool)>,
    clicked_at: Option<f64>,
    /// How long a selection has been at the edge.
    at_edge_for: f64,
    /// The page that auto-scroll is on, and how many pixels of it it has gone through.
    auto: (usize, f64),
}

impl Reader {
    pub(crate) fn is_paged(&self) -> bool {
        self.view.geometry().is_paged
    }

    /// Returns whether there was a page to turn to.
    fn turn_over(&mut self, is_onward: bool) -> bool {
        self.resizer.reset(&mut self.view);
        self.history.came_by_link = false;
        self.view.change_pages(|pager| pager.turn(is_onward)) == Some(true)
    }

    pub(in crate::reader) fn turn_for_user(&mut self, is_onward: bool) {
        self.turn_over(is_onward);
        self.scrolling.note_user(self.clock.now());
    }

    /// Turns to the start of `range` if that is a page away. Returns whether any of it is in view.
    pub(in crate::reader) fn turn_to(&mut self, range: &Range<usize>) -> bool {
        let Some(mut pager) = self.view.pager() else { return false };
        let spread = pager.spread();
        if spread.contains(range.start) || (range.start..range.end).contains(&spread.start) {
            return true;
        }
        let is_onward = range.start > spread.start;
        match pager.beside(is_onward) {
            Some(other) => other.contains(range.start) && self.turn_over(is_onward),
            None => true,
        }
    }

    /// Whether a tap at `x` turns the page, and if so whether onward.
    pub(in crate::reader) fn side_at(&self, x: f64) -> Option<bool> {
        let from_middle = x / self.viewport().width() - 0.5;
        (self.is_paged() && from_middle.abs() > 0.5 - SIDE_SHARE)
            .then(|| from_middle * self.view.pages().onward() > 0.0)
    }

    /// Whether `pointer` goes on with a run of taps or clicks that turn pages.
    pub(in crate::reader) fn is_leafing(&self, pointer: Pointer) -> bool {
        self.side_at(pointer.x).is_some()
            && self.turner.clicked_at.is_some_and(|at| self.clock.now() - at < LEAFING_MS)
    }

    /// A click on a word waits, as it may be the first half of a double click.
    pub(in crate::reader) fn tap_side(&mut self, pointer: Pointer, is_onward: bool) {
        let now = self.clock.now();
        if pointer.kind == PointerKind::Mouse
            && !self.is_leafing(pointer)
            && self.offset_at(pointer.x, pointer.y).is_some()
        {
            self.turner.click = Some((now + Thresholds::default().double_tap_time, is_onward));
        } else {
            self.turner.clicked_at = Some(now);
            self.turn_for_user(is_onward);
        }
    }

    /// For what an event rules out, before its gestures are seen.
    pub(in crate::reader) fn interrupt_turn(&mut self, event: &Event) {
        let is_swipe_lost = match event {
            Event::Cancel(pointer) => pointer.kind != PointerKind::Mouse,
            _ => matches!(event, Event::Blur),
        };
        if is_swipe_lost {
            self.end_swipe();
        } else if matches!(event, Event::Down(_) | Event::Key(_)) {
            self.turner.click = None;
        }
    }

    /// Returns whether the gesture has no other meaning now.
    pub(in crate::reader) fn turn_by_gesture(&mut self, gesture: Gesture) -> bool {
        match gesture {
            Gesture::Press { position } => {
                self.turner.swipe = Swipe::Landed(position);
                return false;
            }
            Gesture::PinchStart { .. } => {
                self.end_swipe();
                return false;
            }
            Gesture::Drag { position, delta } => self.drag_page(position, delta),
            Gesture::Release { velocity } => {
                self.view.scroll(|scroller, _| scroller.release(0.0, 0.0));
                if let Swipe::Across(travel) = self.turner.swipe {
                    let speed = velocity.x * travel.signum();
                    let is_far = travel.abs() > SWIPE_PX.min(self.viewport().width() / 4.0);
                    if speed > FLICK_SPEED || (is_far && speed > -FLICK_SPEED) {
                        self.turn_for_user(travel * self.view.pages().onward() < 0.0);
                    }
                    self.end_swipe();
                }
            }
            Gesture::Swipe { direction: way @ (Direction::Up | Direction::Down) } => {
                if std::mem::take(&mut self.turner.swipe) == Swipe::Upright {
                    self.turn_for_user(way == Direction::Up);
                }
            }
            Gesture::Scroll(wheel) => {
                let onward = self.view.pages().onward();
                if let Some(is_onward) = self.turner.wheel.turn(wheel, onward, self.clock.now()) {
                    self.turn_for_user(is_onward);
                }
            }
            _ => return false,
        }
        true
    }

    fn drag_page(&mut self, position: Point, delta: Vec2) {
        if let Swipe::Landed(origin) = self.turner.swipe {
            let way = position - origin;
            self.turner.swipe =
                if way.x.abs() > way.y.abs() { Swipe::Across(0.0) } else { Swipe::Upright };
        }
        let width = self.viewport().width();
        let Swipe::Across(travel) = &mut self.turner.swipe else { return };
        *travel += delta.x;
        self.view.change_pages(|pager| {
            let is_onward = (pager.pages.slide + delta.x) * pager.pages.onward() < 0.0;
            let give = if pager.beside(is_onward).is_some() { 1.0 } else { GIVE_AT_ENDS };
            pager.pages.slide = (pager.pages.slide + give * delta.x).clamp(-width, width);
            pager.pages.is_held = true;
        });
    }

    pub(in crate::reader) fn end_swipe(&mut self) {
        if matches!(std::mem::take(&mut self.turner.swipe), Swipe::Across(_)) {
            self.view.change_pages(|pager| pager.pages.is_held = false);
        }
    }

    /// Returns whether the key is one that turns pages.
    pub(in crate::reader) fn turn_by_key(&mut self, key: &Key) -> bool {
        let is_right_onward = !self.view.pages().is_right_to_left;
        let is_onward = match key.key.as_str() {
            " " | "Space" => !key.shift,
            "PageDown" | "ArrowDown" => true,
            "PageUp" | "ArrowUp" => false,
            "ArrowRight" => is_right_onward,
            "ArrowLeft" => !is_right_onward,
            _ => return false,
        };
        self.turn_for_user(is_onward);
        true
    }

    /// Whether a selection is dragged to an edge, and if so whether to the onward one.
    fn selection_edge(&self) -> Option<bool> {
        let (Point { x, y }, geometry) = (self.selection.dragged_to()?, self.view.geometry());
        let inside = geometry.safe_area.inflate(-EDGE_PX, -EDGE_PX);
        let is_later_half = (x - inside.center().x) * self.view.pages().onward() > 0.0;
        if x < inside.x0 || x > inside.x1 {
            return Some(is_later_half);
        }
        let is_below = y > inside.y1.min(geometry.column.y1);
        let is_outside = is_below || y < inside.y0.max(geometry.column.y0);
        // Below the first of two pages, the text goes on in view.
        (is_outside && (!geometry.has_two_pages() || is_below == is_later_half)).then_some(is_below)
    }

    /// Whether a page will turn or move without more input.
    pub(in crate::reader) fn is_turning(&self) -> bool {
        self.is_paged()
            && (self.view.pages().is_easing()
                || self.turner.click.is_some()
                || self.selection_edge().is_some())
    }

    /// `auto_speed` is in pixels a millisecond.
    pub(in crate::reader) fn pass_time_on_pages(&mut self, elapsed: f64, auto_speed: f64) {
        let now = self.clock.now();
        let mut has_moved = self.view.ease_pages(elapsed);
        if let Some((_, is_onward)) = self.turner.click.take_if(|(due, _)| *due <= now) {
            self.turner.clicked_at = Some(now);
            self.turn_for_user(is_onward);
        }
        let edge = self.selection_edge();
        self.turner.at_edge_for = edge.map_or(0.0, |_| self.turner.at_edge_for + elapsed);
        if let Some(is_onward) = edge.filter(|_| self.turner.at_edge_for >= EDGE_PAUSES_MS.0) {
            self.turner.at_edge_for = EDGE_PAUSES_MS.0 - EDGE_PAUSES_MS.1;
            self.turn_for_user(is_onward);
            has_moved = true;
        }
        if has_moved && !self.view.pages().is_displaced() {
            self.selection.drag(&mut self.view, None);
        }
        if auto_speed > 0.0 {
            self.auto_turn(auto_speed * elapsed.min(MAX_AUTO_STEP_MS));
        }
    }

    /// A page stays for as long as its lines would take to scroll by.
    fn auto_turn(&mut self, distance: f64) {
        let Some(mut pager) = self.view.pager() else { return };
        let (start, (page, gone)) = (pager.spread().start, self.turner.auto);
        let gone = distance + if page == start { gone } else { 0.0 };
        self.turner.auto = (start, gone);
        if gone >= pager.text_height() {
            self.turner.auto.1 = 0.0;
            if !self.turn_over(true) {
                self.scrolling.auto_speed = 0.0;
            }
        }
    }
}
