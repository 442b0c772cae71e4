//! What is painted behind words: matches, the selection, and the word that a resize holds.

use std::ops::Range;

use kurbo::{Point, Rect, Size};

use super::{Reader, view::View};
use crate::paint::{Color, Frame};

const HELD_WORD_OPACITY: f64 = 0.24;
const SELECTION_OPACITY: f64 = 0.32;
const MATCH: Color = Color { r: 0xff, g: 0xc4, b: 0x00, a: 0x48 };
const CURRENT_MATCH: Color = Color { r: 0xff, g: 0x8a, b: 0x00, a: 0x90 };
const HANDLE_PX: f64 = 12.0;

impl Reader {
    pub(super) fn paint_marks(&mut self, frame: &mut Frame, view: &View, resize_hint: f64) {
        let (Some(first), Some(last), 0.0) =
            (view.lines.first(), view.lines.last(), self.lens_intensity())
        else {
            return;
        };
        let (accent, scale, selected) =
            (self.page.palette().accent, self.viewport().scale(), self.selection());
        let round_mark = |frame: &mut Frame, range: &Range<usize>, margin: f64, color| {
            for (line, rect) in view.boxes(range) {
                let rect = Rect::from_center_size(
                    rect.center(),
                    Size::new(rect.width() + 2.0 * margin * line.size, 1.32 * line.size),
                );
                frame.fill_rounded_rect(
                    rect.scale_from_origin(scale),
                    0.22 * line.size * scale,
                    color,
                );
            }
        };
        for found in self.matches_within(first.line().range.start..last.line().range.end) {
            round_mark(
                frame,
                &found,
                0.04,
                if self.current_match() == Some(&found) { CURRENT_MATCH } else { MATCH },
            );
        }
        let is_match = |range: &Range<usize>| {
            self.current_match()
                .is_some_and(|found| range.contains(&found.start) && range.len() < found.len() + 16)
        };
        for (_, rect) in
            selected.iter().filter(|range| !is_match(range)).flat_map(|range| view.boxes(range))
        {
            frame.fill_rect(rect.scale_from_origin(scale), accent.faded(SELECTION_OPACITY));
        }
        for (at, _) in self.handles() {
            let dot = Rect::from_center_size(
                Point::new(at.x, at.y + HANDLE_PX / 2.0),
                Size::new(HANDLE_PX, HANDLE_PX),
            );
            frame.fill_rounded_rect(dot.scale_from_origin(scale), HANDLE_PX * scale, accent);
        }
        if let Some(word) = self.marked_word.as_ref().filter(|_| resize_hint > 0.0) {
            round_mark(frame, word, 0.16, accent.faded(HELD_WORD_OPACITY * resize_hint));
        }
    }
}
