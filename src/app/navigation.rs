//! Moving by the scrubber and by chapters.

use crate::Reader;

/// A slider over the whole text, from 0 to 1.
#[derive(Debug, Default)]
pub(super) struct Scrubber {
    /// Where it last led, and its position then. While the text is there it keeps that position,
    /// so that steps of less than a line add up.
    last: Option<(usize, f64)>,
}

impl Scrubber {
    pub fn position(&self, reader: &mut Reader) -> f64 {
        let kept = self.last.filter(|(offset, _)| *offset == reader.offset());
        kept.map_or_else(|| reader.progress(), |(_, position)| position)
    }

    pub fn move_to(&mut self, reader: &mut Reader, to: f64, is_jump: bool) {
        let (here, to) = (reader.offset(), to.clamp(0.0, 1.0));
        // It goes by how much text is in view, which varies, so it may point the wrong way.
        let estimate = reader.offset_at_progress(to);
        let offset =
            if to < self.position(reader) { estimate.min(here) } else { estimate.max(here) };
        if is_jump {
            reader.jump_to(offset)
        } else {
            reader.go_to(offset)
        }
        self.last = Some((reader.offset(), to));
    }
}

/// Of the next chapter, or with a negative `by` the last start before the place.
pub(super) fn chapter_start(reader: &mut Reader, by: i32) -> Option<usize> {
    let here = reader.offset();
    let mut starts = reader.document().contents().iter().map(|entry| entry.offset);
    match by {
        0.. => starts.find(|&start| start > here),
        _ => starts.rfind(|&start| start < here),
    }
}
