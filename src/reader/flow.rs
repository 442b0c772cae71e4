//! The reader's place: one offset in the text pinned to one height. Everything else is laid out
//! up and down from there, only as far as is needed.

use std::sync::Arc;

use super::geometry::Geometry;
use crate::camera::Track;
use crate::layout::{Layout, Line, Passage};

/// A move of more lines than this is estimated, instead of laying out all that it passes.
const MAX_WALKED_LINES: f64 = 2500.0;
const BYTES_PER_EM: f64 = 1.8;
/// Rounding errors are smaller than this many pixels.
const EPSILON: f64 = 1e-6;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Anchor {
    pub offset: usize,
    /// The point of its line that is pinned, from 0 at the top to 1 at the bottom.
    pub within: f64,
    /// That point's height in the flow.
    pub y: f64,
}

/// A passage, and the height of its top in the flow.
#[derive(Debug, Clone)]
pub(super) struct Placed {
    pub passage: Arc<Passage>,
    pub top: f64,
}

pub(super) struct Flow<'a> {
    pub layout: &'a mut Layout,
    pub geometry: &'a Geometry,
}

impl Flow<'_> {
    /// The flow height of `y`, given in em from the passage's top.
    pub fn height_in(&self, placed: &Placed, y: f64) -> f64 {
        placed.top + y * self.geometry.font_size
    }

    fn bottom(&self, placed: &Placed) -> f64 {
        self.height_in(placed, placed.passage.height)
    }

    fn bytes_per_line(&self) -> f64 {
        (self.geometry.measure.width * BYTES_PER_EM).max(1.0)
    }

    pub fn place(&mut self, anchor: Anchor) -> Placed {
        let passage = self.layout.passage_at(anchor.offset, self.geometry.measure);
        let line = passage.line_of(anchor.offset);
        let top = anchor.y - (line.top + anchor.within * line.height) * self.geometry.font_size;
        Placed { passage, top }
    }

    pub fn next(&mut self, placed: &Placed) -> Option<Placed> {
        let passage = self.layout.after(&placed.passage, self.geometry.measure)?;
        let top = self.height_in(placed, placed.passage.height + passage.gap_before);
        Some(Placed { passage, top })
    }

    pub fn previous(&mut self, placed: &Placed) -> Option<Placed> {
        let passage = self.layout.before(&placed.passage, self.geometry.measure)?;
        let top = self.height_in(placed, -placed.passage.gap_before - passage.height);
        Some(Placed { passage, top })
    }

    /// The last passage that starts at or above `y`, or else the first.
    pub fn walk(&mut self, mut placed: Placed, y: f64) -> Placed {
        while placed.top > y
            && let Some(previous) = self.previous(&placed)
        {
            placed = previous;
        }
        while self.bottom(&placed) <= y
            && let Some(next) = self.next(&placed).filter(|next| next.top <= y)
        {
            placed = next;
        }
        placed
    }

    /// How far down `anchor` must move for the text to be within its ends.
    pub fn correction(&mut self, anchor: Anchor) -> f64 {
        let placed = self.place(anchor);
        let geometry = self.geometry;
        let end = geometry.projection.end_height(geometry.column);
        // In a fisheye the middles of the first and last lines go as far as the reading height.
        let within = geometry.projection.reading_point();
        let slack = |line: Option<&Line>| line.map_or(0.0, |line| within * line.height);

        let last = self.walk(placed.clone(), end + 2.0 * geometry.line_height());
        let is_last = last.passage.range.end == self.layout.document().text().len();
        let bottom = self.height_in(&last, last.passage.height - slack(last.passage.lines.last()));
        let down = if is_last { (end - bottom).max(0.0) } else { 0.0 };

        let first = self.walk(placed, -down - 2.0 * geometry.line_height());
        let top = self.height_in(&first, slack(first.passage.lines.first()));
        let correction = if first.passage.range.start == 0 { down.min(-top) } else { down };
        if correction.abs() < EPSILON { 0.0 } else { correction }
    }

    /// The same picture as `anchor` gives, pinned by the line that is being read: the first whole
    /// one below the top padding, or the one in a fisheye's middle.
    pub fn reading_anchor(&mut self, anchor: Anchor) -> Anchor {
        let within = self.geometry.projection.reading_point();
        let placed = self.place(anchor);
        let here = self.walk(placed, 0.0);
        let ends_in_view = self.bottom(&here) < self.geometry.column.height();
        let next = if ends_in_view { self.next(&here) } else { None };
        let near = [&here].into_iter().chain(&next);
        let lines = near.flat_map(|own| own.passage.lines.iter().map(move |line| (own, line)));
        let anchors = lines.map(|(placed, line)| {
            let y = self.height_in(placed, line.top + within * line.height);
            (Anchor { offset: line.range.start, within, y }, line.height * self.geometry.font_size)
        });
        let highest = self.geometry.safe_area.y0 - self.geometry.reading_height - EPSILON;
        let demerit = |&(anchor, height): &(Anchor, f64)| {
            let is_tall = height > 3.0 * self.geometry.line_height();
            let is_passed =
                within == 0.0 && (anchor.y + height <= EPSILON || (anchor.y < highest && !is_tall));
            (is_passed, if within == 0.0 && !is_passed { anchor.y } else { anchor.y.abs() })
        };
        let best = anchors.min_by(|a, b| {
            demerit(a).partial_cmp(&demerit(b)).unwrap_or(std::cmp::Ordering::Equal)
        });
        best.map_or(anchor, |(anchor, _)| anchor)
    }

    /// The top and bottom of the line that holds `offset`. Far from `anchor` it is an estimate.
    pub fn heights_of(&mut self, offset: usize, anchor: Anchor) -> (f64, f64) {
        const MAX_WALKED_BYTES: usize = 20_000;
        if offset.abs_diff(anchor.offset) > MAX_WALKED_BYTES {
            let lines = (offset as f64 - anchor.offset as f64) / self.bytes_per_line();
            let y = anchor.y + lines * self.geometry.line_height();
            return (y, y);
        }
        let mut placed = self.place(anchor);
        while offset < placed.passage.range.start
            && let Some(previous) = self.previous(&placed)
        {
            placed = previous;
        }
        while offset > placed.passage.range.end
            && let Some(next) = self.next(&placed)
        {
            placed = next;
        }
        let line = placed.passage.line_of(offset);
        (self.height_in(&placed, line.top), self.height_in(&placed, line.bottom()))
    }

    /// `anchor`, moved to be within the ends.
    pub fn corrected(&mut self, anchor: Anchor) -> Anchor {
        Anchor { y: anchor.y + self.correction(anchor), ..anchor }
    }
}

/// Scrolls an anchor through the flow.
pub(super) struct FlowTrack<'a> {
    pub flow: Flow<'a>,
    pub anchor: &'a mut Anchor,
    /// The distance that it really went.
    pub travelled: f64,
    /// Whether it went too far to know that exactly.
    pub has_leapt: bool,
}

impl Track for FlowTrack<'_> {
    fn travel(&mut self, distance: f64) -> f64 {
        if distance == 0.0 {
            return 0.0;
        }
        let flow = &mut self.flow;
        let start = flow.corrected(*self.anchor);
        let lines = distance / flow.geometry.line_height();
        let moved = if lines.abs() <= MAX_WALKED_LINES {
            flow.reading_anchor(Anchor { y: start.y - distance, ..start })
        } else {
            self.has_leapt = true;
            let bytes = lines * flow.bytes_per_line();
            let length = flow.layout.document().text().len();
            Anchor { offset: ((start.offset as f64 + bytes) as usize).min(length), ..start }
        };
        let refused = flow.correction(moved);
        *self.anchor = flow.reading_anchor(Anchor { y: moved.y + refused, ..moved });
        self.travelled += distance - refused;
        refused
    }
}
