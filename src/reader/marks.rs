//! The user's highlights and bookmarks, and the sentence that is being read aloud, behind the text.

use std::{ops::Range, sync::Arc};

use kurbo::{Point, Rect};

use super::visible::{VisibleLine, VisibleLines};
use super::{Highlight, Reader, painter::Pass, text_view::TextView};
use crate::paint::{Color, Frame, Marker, Markers};

/// On a dark background and on a light one.
const HIGHLIGHT_OPACITY: [f64; 2] = [0.3, 0.36];
const EMPHASIS_OPACITY: [f64; 2] = [0.42, 0.6];
const SPOKEN_OPACITY: [f64; 2] = [0.17, 0.12];
const NOTE_DOT_EM: f64 = 0.44;
/// A ribbon narrows with the margin.
const RIBBON_WIDTHS_PX: (f64, f64) = (3.0, 9.0);
const RIBBON_HEIGHT_PX: f64 = 16.0;

#[derive(Debug, Default)]
pub(super) struct Marks {
    markers: Arc<Markers>,
    emphasis: Option<Range<usize>>,
    spoken: Option<Range<usize>>,
    /// The offset of a tap on a highlight, until the host takes it.
    pub tapped: Option<usize>,
}

impl Reader {
    pub(crate) fn markers(&self) -> &Arc<Markers> {
        &self.marks.markers
    }

    /// They last until another document is opened.
    pub(crate) fn set_markers(&mut self, markers: Arc<Markers>) {
        if !Arc::ptr_eq(&self.marks.markers, &markers) {
            self.marks.markers = markers;
            self.view.invalidate();
        }
    }

    /// The highlight with this range is painted stronger.
    pub(crate) fn set_emphasis(&mut self, range: Option<Range<usize>>) {
        if self.marks.emphasis != range {
            self.marks.emphasis = range;
            self.view.invalidate();
        }
    }

    /// The sentence that is being read aloud.
    pub(crate) fn set_spoken(&mut self, range: Option<Range<usize>>) {
        if self.marks.spoken != range {
            self.marks.spoken = range;
            self.view.invalidate();
        }
    }

    /// Where the last events tapped a highlight.
    pub(crate) fn take_tapped_mark(&mut self) -> Option<usize> {
        self.marks.tapped.take()
    }
}

impl Marks {
    pub fn has_emphasis(&self) -> bool {
        self.emphasis.is_some()
    }

    pub fn is_highlighted(&self, offset: usize) -> bool {
        self.markers.within(offset..offset + 1).any(|marker| marker.color.is_some())
    }

    pub fn highlights(&self, visible: &VisibleLines) -> Vec<Highlight> {
        let markers = self.markers.within(visible.range().unwrap_or_default());
        let highlight = |Marker { range, color, .. }: &Marker| {
            Some(Highlight { start: range.start, end: range.end, color: (*color)? })
        };
        markers.filter_map(highlight).collect()
    }

    pub fn paint_line(&self, frame: &mut Frame, view: &TextView, pass: &Pass, line: &VisibleLine) {
        let (palette, text, own) = (view.palette(), view.document().text(), &line.line().range);
        let tone = usize::from(palette.has_dark_text);
        // On bare paper the pixels can be set, which is quicker than blending them.
        let is_bare = line.passage.ornaments.is_empty() && palette.background == palette.paper;
        let mut painted_until = if is_bare { 0 } else { usize::MAX };
        for marker @ Marker { range, color, has_note } in self.markers.within(own.clone()) {
            if color.is_none() {
                if own.contains(&range.start) {
                    paint_ribbon(frame, pass, line, view.geometry().side_padding);
                }
                continue;
            }
            let is_open = self.emphasis.as_ref() == Some(range);
            let opacity = if is_open { EMPHASIS_OPACITY } else { HIGHLIGHT_OPACITY }[tone];
            let tint = marker.solid().faded(opacity * line.opacity);
            let is_first = painted_until <= range.start.max(own.start);
            fill(frame, pass, line, range, if is_first { tint.over(palette.paper) } else { tint });
            let rest = text.get(own.end..range.end).unwrap_or_default();
            if *has_note && rest.trim_start().is_empty() {
                let ink = palette.text.faded(0.25).over(marker.solid());
                paint_note_dot(frame, pass, line, range, ink);
            }
            painted_until = painted_until.max(range.end);
        }
        if let Some(spoken) =
            self.spoken.as_ref().filter(|it| it.start < own.end && own.start < it.end)
        {
            let tint = palette.accent.faded(SPOKEN_OPACITY[tone] * line.opacity);
            fill(frame, pass, line, spoken, tint);
        }
    }
}

/// As high as the line, so that the lines of one mark join.
fn fill(frame: &mut Frame, pass: &Pass, line: &VisibleLine, range: &Range<usize>, color: Color) {
    let own = &line.line().range;
    if range.start <= own.start && own.end <= range.end && !line.glyphs().is_empty() {
        return frame.fill_rect(pass.to_frame * line.rect, color);
    }
    line.rects(range).for_each(|rect| frame.fill_rect(pass.to_frame * rect, color));
}

/// On the top corner where the mark ends. It keeps within the line, which a strip may lack.
fn paint_note_dot(
    frame: &mut Frame,
    pass: &Pass,
    line: &VisibleLine,
    range: &Range<usize>,
    ink: Color,
) {
    let Some(rect) = line.rects(range).reduce(|all, one| all.union(one)) else { return };
    let x = if line.passage.is_rtl { rect.x0 } else { rect.x1 };
    let side = (NOTE_DOT_EM * line.size * pass.to_frame.scale).round().max(3.0);
    let corner = (pass.to_frame * Point::new(x, rect.y0)).round();
    let origin = corner - ((side / 2.0).round(), 0.0);
    frame.fill_rounded_rect(Rect::from_origin_size(origin, (side, side)), side, ink);
}

/// In the left margin. It is drawn in whole pixels, so that it is the same in every strip.
fn paint_ribbon(frame: &mut Frame, pass: &Pass, line: &VisibleLine, margin: f64) {
    let width = (margin - 3.0).clamp(RIBBON_WIDTHS_PX.0, RIBBON_WIDTHS_PX.1);
    let left = (line.column.0 - (margin.min(28.0) + width) / 2.0).max(0.0);
    let height = RIBBON_HEIGHT_PX.min(line.rect.height() - 2.0);
    let middle = line.rect.center().y.min(line.rect.y0 + line.size.max(height));
    let corner = (pass.to_frame * Point::new(left, middle - height / 2.0)).round();
    let [width, height] = [width, height].map(|own| (own * pass.to_frame.scale).round());
    for x in (0..width as u32).map(f64::from) {
        let notch = x.min(width - 1.0 - x);
        let column = Rect::from_origin_size(corner + (x, 0.0), (1.0, height - notch));
        frame.fill_rect(column, Marker::BOOKMARK_COLOR);
    }
}
