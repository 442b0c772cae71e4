//! Selecting text by mouse, finger and keyboard. A selection is offsets, so a pinch leaves it be.

use std::ops::Range;

use kurbo::Point;

use super::text_view::TextView;
use super::visible::{VisibleLine, VisibleLines};
use crate::input::{Gesture, Key, PointerKind};

/// A drag this near the top or bottom edge scrolls.
const EDGE_PX: f64 = 16.0;
/// Pixels a millisecond, for each pixel past that.
const EDGE_SPEED: f64 = 0.02;
const HANDLE_REACH_PX: f64 = 24.0;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
enum Unit {
    #[default]
    Character,
    Word,
    Paragraph,
}

impl Unit {
    fn at(self, point: Point, view: &mut TextView) -> Option<Range<usize>> {
        let (visible, document) = (view.visible(), view.document());
        let line = visible.line_near(point)?;
        Some(match self {
            Self::Character => {
                let caret = line.caret_near(point.x, document);
                caret..caret
            }
            Self::Word => document.word_at(line.offset_near(point.x)),
            Self::Paragraph => document.paragraph_at(line.offset_near(point.x)),
        })
    }
}

/// Selected text, or a caret that a selection may grow from.
#[derive(Debug, Clone, Default, PartialEq)]
struct Selected {
    /// What was selected first, which stays selected.
    origin: Range<usize>,
    /// The end that moves.
    reach: Range<usize>,
    unit: Unit,
    /// Where the pointer that is dragging it is.
    drag: Option<Point>,
    /// Whether a finger made it, and so it has handles.
    has_handles: bool,
}

impl Selected {
    fn between(origin: usize, reach: usize) -> Self {
        Self { origin: origin..origin, reach: reach..reach, ..Self::default() }
    }
}

#[derive(Debug, Default)]
pub(super) struct Selection(Option<Selected>);

impl Selection {
    pub fn range(&self) -> Option<Range<usize>> {
        let Selected { origin, reach, .. } = self.0.as_ref()?;
        Some(origin.start.min(reach.start)..origin.end.max(reach.end)).filter(|own| !own.is_empty())
    }

    pub fn select(&mut self, view: &mut TextView, range: Option<Range<usize>>) {
        self.set(view, range.map(|range| Selected::between(range.start, range.end)));
    }

    fn set(&mut self, view: &mut TextView, selected: Option<Selected>) {
        if self.0 != selected {
            self.0 = selected;
            view.invalidate();
        }
    }

    /// `clicks` picks the unit. With `extends`, the present selection keeps its origin.
    fn start(&mut self, view: &mut TextView, at: Point, clicks: u8, extends: bool, drags: bool) {
        let unit =
            [Unit::Character, Unit::Word, Unit::Paragraph][usize::from(clicks.clamp(1, 3)) - 1];
        let kept = self.0.as_ref().filter(|_| extends).map(|selected| selected.origin.clone());
        let started = unit.at(at, view).map(|reach| {
            let origin = kept.unwrap_or(reach.clone());
            Selected { origin, reach, unit, drag: drags.then_some(at), has_handles: false }
        });
        self.set(view, started);
    }

    /// Takes a selection that is being dragged to its pointer, or to where that now is.
    pub fn drag(&mut self, view: &mut TextView, to: Option<Point>) -> bool {
        let Some(held @ Selected { drag: Some(from), .. }) = self.0.clone() else { return false };
        let point = to.unwrap_or(from);
        let reach = held.unit.at(point, view).unwrap_or(held.reach.clone());
        self.set(view, Some(Selected { reach, drag: Some(point), ..held }));
        true
    }

    /// Where the pointer that is dragging it is.
    pub fn dragged_to(&self) -> Option<Point> {
        self.0.as_ref()?.drag
    }

    /// How fast a drag past an edge scrolls, in pixels a millisecond.
    pub fn scroll_speed(&self, view: &TextView) -> f64 {
        let Some(Point { y, .. }) = self.dragged_to() else { return 0.0 };
        let bottom = view.geometry().viewport.height() - EDGE_PX;
        ((y - bottom).max(0.0) - (EDGE_PX - y).max(0.0)).clamp(-200.0, 200.0) * EDGE_SPEED
    }

    pub fn has_handles(&self) -> bool {
        self.range().is_some() && self.0.as_ref().is_some_and(|selected| selected.has_handles)
    }

    /// The handles at the selection's start and end, each with its offset and the other's.
    pub fn handles(&self, visible: &VisibleLines) -> Vec<(Point, (usize, usize))> {
        let Some(Range { start, end }) = self.range().filter(|_| self.has_handles()) else {
            return Vec::new();
        };
        let handle = |character: Range<usize>, is_end: bool| {
            let (line, rect) = visible.rects(&character).next()?;
            let x = if is_end == line.passage.is_rtl { rect.x0 } else { rect.x1 };
            let offsets = if is_end { (end, start) } else { (start, end) };
            Some((Point::new(x, rect.center().y + 0.5 * line.size), offsets))
        };
        handle(start..start + 1, false).into_iter().chain(handle(end - 1..end, true)).collect()
    }

    fn grab_handle(&mut self, view: &mut TextView, position: Point) -> bool {
        let handles = self
            .handles(&view.visible())
            .into_iter()
            .map(|(at, ends)| (at.distance(position), ends));
        let nearest = handles.min_by(|a, b| a.0.total_cmp(&b.0));
        let Some((..HANDLE_REACH_PX, (own, other))) = nearest else { return false };
        let drag = Some(position);
        self.0 = Some(Selected { drag, has_handles: true, ..Selected::between(other, own) });
        true
    }

    /// Returns whether the gesture has no other meaning now.
    pub fn apply(&mut self, view: &mut TextView, gesture: Gesture) -> bool {
        match gesture {
            Gesture::MouseDragStart { pointer, count } => {
                self.start(view, pointer.position(), count, pointer.shift, true)
            }
            Gesture::Tap { pointer, count } if pointer.kind == PointerKind::Mouse => {
                self.start(view, pointer.position(), count, pointer.shift, false);
                return count > 1 || pointer.shift;
            }
            Gesture::Tap { .. } if self.range().is_some() => self.set(view, None),
            Gesture::LongPress { position } => {
                self.start(view, position, 2, false, true);
                self.0.iter_mut().for_each(|selected| selected.has_handles = true);
            }
            Gesture::Press { position } => return self.grab_handle(view, position),
            Gesture::MouseDrag { position, .. } | Gesture::Drag { position, .. } => {
                return self.drag(view, Some(position));
            }
            Gesture::MouseDragEnd { .. } | Gesture::Release { .. } | Gesture::PinchStart { .. } => {
                let was_dragged = self.0.as_mut().and_then(|own| own.drag.take()).is_some();
                return was_dragged && matches!(gesture, Gesture::Release { .. });
            }
            _ => return false,
        }
        true
    }

    /// Goes through the links in view. Returns whether there was another.
    pub fn select_link(&mut self, view: &mut TextView, backwards: bool) -> bool {
        let visible = view.visible().range().unwrap_or_default();
        let selected = self.range().filter(|range| visible.contains(&range.start));
        let from = if backwards {
            selected.map_or(visible.end, |range| range.start)
        } else {
            selected.map_or(visible.start, |range| range.end)
        };
        let link = view.document().link_from(from, backwards);
        self.select(view, link.filter(|link| visible.contains(&link.start)));
        self.0.is_some()
    }

    /// Moves the selection's end by an arrow key. Returns its offset if it has left the view.
    pub fn extend(&mut self, view: &mut TextView, key: &Key) -> Option<usize> {
        let (here, visible, document) = (view.offset(), view.visible(), view.document());
        let shown = visible.range().unwrap_or_default();
        let is_near = |selected: &Selected| (shown.start..=shown.end).contains(&selected.reach.end);
        let held = self.0.clone().filter(is_near).unwrap_or(Selected::between(here, here));
        let caret =
            if held.reach.start < held.origin.start { held.reach.start } else { held.reach.end };
        let unit = |offset: usize| {
            if key.has_command() { document.word_at(offset) } else { document.grapheme_at(offset) }
        };
        let lines = || visible.lines.iter().map(|line| &line.line().range);
        let below = lines().map(|line| line.end).find(|&end| end > caret);
        let above = lines().map(|line| line.start).rfind(|&start| start < caret);
        let moved = match key.key.as_str() {
            "ArrowRight" => unit(caret).end,
            "ArrowLeft" => unit(caret.saturating_sub(1)).start,
            "ArrowDown" => below.unwrap_or(document.word_at(caret).end),
            _ => above.unwrap_or(unit(caret.saturating_sub(1)).start),
        };
        let extended = Selected { reach: moved..moved, unit: Unit::Character, drag: None, ..held };
        self.set(view, Some(extended));
        let shows_it = |line: &VisibleLine| {
            line.rect.y0 >= 0.0
                && line.rect.y1 <= view.geometry().viewport.height()
                && (line.line().range.start..=line.line().range.end + 2).contains(&moved)
        };
        (!visible.lines.iter().any(shows_it)).then_some(moved)
    }
}
