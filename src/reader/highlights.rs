//! What is painted behind words: matches, the selection, and the word that a resize holds.

use std::ops::Range;

use kurbo::{Rect, Size};

use super::{painter::Pass, search::Finder, selection::Selection, text_view::TextView};
use crate::layout::BASELINE_EM;
use crate::paint::{Color, Frame};

const HELD_WORD_OPACITY: f64 = 0.24;
const SELECTION_OPACITY: f64 = 0.32;
const MATCH: Color = Color { r: 0xff, g: 0xc4, b: 0x00, a: 0x48 };
const CURRENT_MATCH: Color = Color { r: 0xff, g: 0x8a, b: 0x00, a: 0x90 };
const HANDLE_PX: f64 = 12.0;

/// `held_word` comes with its opacity.
pub(super) fn paint(
    frame: &mut Frame,
    view: &mut TextView,
    &Pass { visible, to_frame, .. }: &Pass,
    finder: Option<&mut Finder>,
    selection: &Selection,
    held_word: Option<(Range<usize>, f64)>,
) {
    let Some(shown) = visible.range().filter(|_| view.lens().intensity() == 0.0) else { return };
    let (accent, scale) = (view.palette().accent, to_frame.scale);
    let highlight = |frame: &mut Frame, range: &Range<usize>, margin: f64, color| {
        for (line, rect) in visible.rects(range) {
            let size = Size::new(rect.width() + 2.0 * margin * line.size, 1.32 * line.size);
            let center = (rect.center().x, line.baseline() - BASELINE_EM * line.size);
            let rect = to_frame * Rect::from_center_size(center, size);
            frame.fill_rounded_rect(rect, 0.22 * line.size * scale, color);
        }
    };
    let current = finder.as_ref().and_then(|finder| finder.current());
    for found in finder.map_or(Vec::new(), |finder| finder.within(shown, view.document())) {
        let color = if current.as_ref() == Some(&found) { CURRENT_MATCH } else { MATCH };
        highlight(frame, &found, 0.04, color);
    }
    let is_match = |range: &Range<usize>| {
        current.is_some_and(|found| range.contains(&found.start) && range.len() < found.len() + 16)
    };
    if let Some(range) = selection.range()
        && !is_match(&range)
    {
        for (_, rect) in visible.rects(&range) {
            frame.fill_rect(to_frame * rect, accent.faded(SELECTION_OPACITY));
        }
    }
    for (at, _) in selection.handles(visible) {
        let dot = Rect::from_center_size(at + (0.0, HANDLE_PX / 2.0), (HANDLE_PX, HANDLE_PX));
        frame.fill_rounded_rect(to_frame * dot, HANDLE_PX * scale, accent);
    }
    if let Some((word, opacity)) = held_word {
        highlight(frame, &word, 0.16, accent.faded(HELD_WORD_OPACITY * opacity));
    }
}
