//! The sheet's shape, and the note's lines in it.

use std::{ops::Range, sync::Arc};

use kurbo::{Point, Rect, Vec2};

use crate::layout::{Label, Layout, Measure};
use crate::reader::flow::{Anchor, Flow};
use crate::reader::{geometry::Geometry, projection::Projection};
use crate::reader::{text_view::TextView, visible::VisibleLines};
use crate::{Document, Style};

/// Between the card and the edges of the safe area.
const MARGIN: f64 = 10.0;
pub(super) const PADDING: f64 = 18.0;
/// Of the row of buttons above the note.
const BAR_HEIGHT: f64 = 42.0;
pub(super) const LABEL_SIZE: f64 = 14.0;
/// The most of the safe area's height that it takes, so that one half is always clear.
const MAX_SHARE: f64 = 0.46;
/// With wider margins than these beside the column, it is as wide as the column.
const NARROW_MARGINS: f64 = 130.0;
const TEXT_SCALE: f64 = 0.92;
/// The size of a note against that at a fisheye's centre.
const FISHEYE_SCALE: f64 = 0.65;
/// No more of a note than this is laid out. "Go to note" leads to the rest.
const MAX_BYTES: usize = 48 << 10;

/// In logical pixels.
#[derive(Debug)]
pub(super) struct Card {
    pub rect: Rect,
    /// Where the note scrolls.
    pub window: Rect,
    /// All of the note, with its top at a height of 0.
    pub lines: VisibleLines,
    pub text_height: f64,
    pub line_height: f64,
    /// A note that is not in the text cannot be gone to.
    pub go_label: Option<Label>,
}

impl Card {
    /// At the bottom of the view. It shows all of `hidden` if there is that, and otherwise `note`.
    pub fn new(view: &mut TextView, note: &Range<usize>, hidden: Option<&Arc<Document>>) -> Self {
        let main = view.geometry();
        let (area, column) = (main.safe_area, main.column.width());
        let is_narrow = area.width() - column < NARROW_MARGINS;
        let width = if is_narrow { area.width() - 2.0 * MARGIN } else { column.min(area.width()) };
        let width = width.max(3.0 * PADDING);
        let left = (area.center().x - width / 2.0).round();
        let tallest = (area.height() * MAX_SHARE - MARGIN - BAR_HEIGHT).max(BAR_HEIGHT);

        let size =
            main.font_size * if main.projection.is_uniform() { TEXT_SCALE } else { FISHEYE_SCALE };
        let usual = Geometry::new(main.viewport, view.options(), size, Projection::Flat);
        let column = Rect::new(left + PADDING, 0.0, left + width - PADDING, tallest);
        let measure = Measure {
            width: column.width() / size,
            line_height: usual.measure.line_height.min(1.5),
            page_height: f64::INFINITY,
            overhang: 0.0,
            indents_paragraphs: false,
            ..usual.measure
        };
        let geometry = Geometry { column, measure, reading_height: 0.0, ..usual };
        let set =
            |layout: &mut Layout, range| set(&mut Flow { layout, geometry: &geometry }, range);
        let (lines, text_height) = match hidden {
            Some(own) => {
                view.layout().lend_to(own.clone(), |layout| set(layout, 0..own.text().len()))
            }
            None => set(view.layout(), note.clone()),
        };

        let bottom = area.y1 - MARGIN;
        let top = (bottom - (text_height + PADDING).min(tallest) - BAR_HEIGHT).round();
        let rect = Rect::new(left, top, left + width, bottom);
        Self {
            rect,
            window: Rect { y0: top + BAR_HEIGHT, y1: bottom - 1.0, ..rect },
            lines,
            text_height,
            line_height: geometry.line_height(),
            go_label: hidden.is_none().then(|| view.layout().label("Go to note", Style::INTERFACE)),
        }
    }

    pub fn move_to_top(&mut self, area: Rect) {
        let up = Vec2::new(0.0, (area.y0 + MARGIN - self.rect.y0).round());
        (self.rect, self.window) = (self.rect + up, self.window + up);
    }

    /// How far the note can scroll.
    pub fn overflow(&self) -> f64 {
        let over = self.text_height + PADDING - self.window.height();
        if over > 2.0 { over } else { 0.0 }
    }

    pub fn close_button(&self) -> Rect {
        Rect { x0: self.rect.x1 - BAR_HEIGHT - 4.0, y1: self.window.y0, ..self.rect }
    }

    /// It is empty if there is no room for it, or nowhere to go.
    pub fn go_button(&self) -> Rect {
        let width =
            self.go_label.as_ref().map_or(0.0, |own| own.width * LABEL_SIZE + 2.0 * PADDING);
        let width = if self.rect.x0 + width > self.close_button().x0 { 0.0 } else { width };
        Rect::from_origin_size(self.rect.origin(), (width, BAR_HEIGHT))
    }

    /// A point of the viewport among [`Self::lines`], if it is in the window.
    pub fn in_note(&self, point: Point, scrolled: f64) -> Option<Point> {
        self.window.contains(point).then(|| point + (0.0, scrolled - self.window.y0))
    }
}

/// The lines of `note`, and their height.
fn set(flow: &mut Flow, note: Range<usize>) -> (VisibleLines, f64) {
    let end = note.end.min(note.start + MAX_BYTES);
    let anchor = Anchor { offset: note.start, within: 0.0, y: 0.0 };
    let mut last = flow.place(anchor);
    while let Some(next) = flow.next(&last).filter(|next| next.passage.range.start < end) {
        last = next;
    }
    let passage = &last.passage;
    let is_whole = end >= passage.range.end;
    let bottom = if is_whole { passage.height } else { passage.line_of(end.max(1) - 1).bottom() };
    let heights = 0.0..flow.height_in(&last, bottom);
    let mut lines = VisibleLines::new(flow, anchor, &heights, 1.0);
    lines.cut_ornaments(&heights);
    (lines, heights.end)
}
