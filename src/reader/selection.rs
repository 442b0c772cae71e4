//! Selecting text by mouse, finger and keyboard. A selection is offsets, so a pinch leaves it be.

use std::ops::Range;

use kurbo::Point;

use super::{Reader, Request};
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

#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct Selection {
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

impl Selection {
    fn of(range: Range<usize>) -> Self {
        Self { origin: range.start..range.start, reach: range.end..range.end, ..Self::default() }
    }

    pub fn range(&self) -> Range<usize> {
        self.origin.start.min(self.reach.start)..self.origin.end.max(self.reach.end)
    }
}

impl Reader {
    /// The selected text, or the current match of a search, as offsets in the document's text.
    pub fn selection(&self) -> Option<Range<usize>> {
        self.selection.as_ref().map(Selection::range).filter(|range| !range.is_empty())
    }

    /// Selects the whole graphemes that `range` touches, or nothing.
    pub fn select(&mut self, range: Option<Range<usize>>) {
        let document = self.document();
        let whole = |range: Range<usize>| {
            document.grapheme_at(range.start).start..document.grapheme_at(range.end - 1).end
        };
        self.set_selection(range.filter(|range| !range.is_empty()).map(whole).map(Selection::of));
    }

    fn set_selection(&mut self, selection: Option<Selection>) {
        if self.selection != selection {
            self.selection = selection;
            self.page.invalidate();
        }
    }

    fn unit_at(&mut self, point: Point, unit: Unit) -> Option<Range<usize>> {
        let (view, document) = (self.page.view(), self.document());
        let line = view.line_near(point)?;
        Some(match unit {
            Unit::Character => {
                Some(line.caret_near(point.x, document)).map(|caret| caret..caret)?
            }
            Unit::Word => document.word_at(line.offset_near(point.x)),
            Unit::Paragraph => document.paragraph_at(line.offset_near(point.x)),
        })
    }

    /// `clicks` picks the unit. With `extends`, the present selection keeps its origin.
    fn start_selection(&mut self, point: Point, clicks: u8, extends: bool, drag: Option<Point>) {
        let unit =
            [Unit::Character, Unit::Word, Unit::Paragraph][usize::from(clicks.clamp(1, 3)) - 1];
        let kept =
            self.selection.as_ref().filter(|_| extends).map(|selection| selection.origin.clone());
        let started = self.unit_at(point, unit).map(|reach| Selection {
            origin: kept.unwrap_or(reach.clone()),
            reach,
            unit,
            drag,
            has_handles: false,
        });
        self.set_selection(started);
    }

    /// Takes a selection that is being dragged to its pointer, or to where that now is.
    pub(super) fn drag_selection(&mut self, to: Option<Point>) -> bool {
        let Some(held @ Selection { drag: Some(from), .. }) = self.selection.clone() else {
            return false;
        };
        let point = to.unwrap_or(from);
        let reach = self.unit_at(point, held.unit).unwrap_or(held.reach.clone());
        self.set_selection(Some(Selection { reach, drag: Some(point), ..held }));
        true
    }

    /// How fast a drag past an edge scrolls, in pixels a millisecond.
    pub(super) fn selection_pull(&self) -> f64 {
        let Some(Point { y, .. }) = self.selection.as_ref().and_then(|selection| selection.drag)
        else {
            return 0.0;
        };
        let past = (y - (self.viewport().height() - EDGE_PX)).max(0.0) - (EDGE_PX - y).max(0.0);
        past.clamp(-200.0, 200.0) * EDGE_SPEED
    }

    pub(crate) fn has_selection_handles(&self) -> bool {
        self.selection.as_ref().is_some_and(|own| own.has_handles && !own.range().is_empty())
    }

    /// The handles at the selection's start and end, each with the offset of the other end.
    pub(super) fn handles(&mut self) -> Vec<(Point, usize)> {
        let Some(range) = self.selection().filter(|_| self.has_selection_handles()) else {
            return Vec::new();
        };
        let view = self.page.view();
        let ends = [
            (range.start..range.start + 1, range.end, false),
            (range.end - 1..range.end, range.start, true),
        ];
        let handles = ends.into_iter().filter_map(|(own, other, is_end)| {
            let (line, rect) = view.boxes(&own).next()?;
            Some((
                Point::new(
                    if is_end == line.passage.is_rtl { rect.x0 } else { rect.x1 },
                    rect.center().y + 0.5 * line.size,
                ),
                other,
            ))
        });
        handles.collect()
    }

    /// Returns whether the gesture has no other meaning now.
    pub(super) fn select_by(&mut self, gesture: Gesture) -> bool {
        match gesture {
            Gesture::MouseDragStart { pointer, count } => self.start_selection(
                pointer.position(),
                count,
                pointer.shift,
                Some(pointer.position()),
            ),
            Gesture::Tap { pointer, count } if pointer.kind == PointerKind::Mouse => {
                self.start_selection(pointer.position(), count, pointer.shift, None);
                return count > 1 || pointer.shift;
            }
            Gesture::Tap { .. } if self.selection().is_some() => self.set_selection(None),
            Gesture::LongPress { position } => {
                self.start_selection(position, 2, false, Some(position));
                self.selection.iter_mut().for_each(|selection| selection.has_handles = true);
            }
            Gesture::Press { position } => {
                let held = self
                    .handles()
                    .into_iter()
                    .filter(|(at, _)| at.distance(position) < HANDLE_REACH_PX);
                let Some((_, other)) =
                    held.min_by(|a, b| a.0.distance(position).total_cmp(&b.0.distance(position)))
                else {
                    return false;
                };
                let Range { start, end } = self.selection().unwrap_or_default();
                let own = start + end - other;
                self.recognizer.cancel_tap();
                self.selection = Some(Selection {
                    origin: other..other,
                    reach: own..own,
                    unit: Unit::Character,
                    drag: Some(position),
                    has_handles: true,
                });
            }
            Gesture::MouseDrag { position, .. } | Gesture::Drag { position, .. } => {
                return self.drag_selection(Some(position));
            }
            Gesture::MouseDragEnd { .. } | Gesture::Release { .. } | Gesture::PinchStart { .. } => {
                let was_dragged =
                    self.selection.as_mut().and_then(|selection| selection.drag.take()).is_some();
                if was_dragged && matches!(gesture, Gesture::Release { .. }) {
                    self.scroll(|scroller, _| scroller.release(0.0, 0.0));
                    return true;
                }
                return false;
            }
            _ => return false,
        }
        true
    }

    pub(super) fn select_by_key(&mut self, key: &Key) -> bool {
        let (document, selected) = (self.document().clone(), self.selection());
        match (key.key.as_str(), selected) {
            ("a" | "A", _) if key.has_command() => {
                self.set_selection(Some(Selection::of(0..document.text().len())))
            }
            ("c" | "C" | "Insert", Some(range)) if key.has_command() => {
                self.request = Some(Request::Copy(document.text()[range].into()))
            }
            ("Escape", Some(_)) => self.set_selection(None),
            ("Enter", Some(range)) => {
                return document
                    .link_at(range.start)
                    .map(|link| self.follow(link.clone()))
                    .is_some();
            }
            ("Tab", _) => return self.select_link(key.shift),
            ("ArrowLeft" | "ArrowRight" | "ArrowUp" | "ArrowDown", _) if key.shift => {
                self.extend_by_key(key)
            }
            _ => return false,
        }
        true
    }

    fn visible_range(&mut self) -> Range<usize> {
        let view = self.page.view();
        view.lines
            .first()
            .zip(view.lines.last())
            .map_or(0..0, |(first, last)| first.line().range.start..last.line().range.end)
    }

    /// Goes through the links in view, and then gives the key back to the host.
    fn select_link(&mut self, backwards: bool) -> bool {
        let visible = self.visible_range();
        let selected = self.selection().filter(|range| visible.contains(&range.start));
        let from = if backwards {
            selected.map_or(visible.end, |range| range.start)
        } else {
            selected.map_or(visible.start, |range| range.end)
        };
        let link =
            self.document().link_from(from, backwards).filter(|link| visible.contains(&link.start));
        self.set_selection(link.map(Selection::of));
        self.selection.is_some()
    }

    fn extend_by_key(&mut self, key: &Key) {
        let (here, visible, document, view) =
            (self.offset(), self.visible_range(), self.document().clone(), self.page.view());
        let is_near =
            |selection: &Selection| (visible.start..=visible.end).contains(&selection.reach.end);
        let held = self.selection.clone().filter(is_near).unwrap_or(Selection::of(here..here));
        let caret =
            if held.reach.start < held.origin.start { held.reach.start } else { held.reach.end };
        let unit = |offset: usize| {
            if key.has_command() { document.word_at(offset) } else { document.grapheme_at(offset) }
        };
        let lines = || view.lines.iter().map(|line| &line.line().range);
        let moved = match key.key.as_str() {
            "ArrowRight" => unit(caret).end,
            "ArrowLeft" => unit(caret.saturating_sub(1)).start,
            "ArrowDown" => lines()
                .map(|line| line.end)
                .find(|&end| end > caret)
                .unwrap_or(document.word_at(caret).end),
            _ => lines()
                .map(|line| line.start)
                .rfind(|&start| start < caret)
                .unwrap_or(unit(caret.saturating_sub(1)).start),
        };
        self.set_selection(Some(Selection {
            reach: moved..moved,
            unit: Unit::Character,
            drag: None,
            ..held
        }));
        if !view.lines.iter().any(|line| {
            line.rect.y0 >= 0.0
                && line.rect.y1 <= self.viewport().height()
                && (line.line().range.start..=line.line().range.end + 2).contains(&moved)
        }) {
            self.reveal(moved);
        }
    }
}
