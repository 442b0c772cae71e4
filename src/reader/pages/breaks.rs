//! Where a page starts and ends, found by laying out only that page.

use crate::layout::Line;
use crate::reader::flow::{Anchor, Flow, Placed};

/// Where the last page ends.
pub(super) const END: usize = usize::MAX;
/// Rounding errors are smaller than this many pixels.
const EPSILON: f64 = 1e-6;

/// What a page is never cut through: a line, or a table's row. Its heights are in the flow.
#[derive(Debug, Clone)]
struct Slab {
    placed: Placed,
    /// Of its first line, in the passage.
    index: usize,
    top: f64,
    bottom: f64,
}

impl Slab {
    fn new(flow: &Flow, placed: Placed, index: usize) -> Self {
        let passage = &placed.passage;
        let index = if passage.stays_whole { 0 } else { index };
        let line = &passage.lines[index];
        let is_last = passage.stays_whole || index + 1 == passage.lines.len();
        let top = flow.height_in(&placed, if index == 0 { 0.0 } else { line.top });
        let bottom = flow.height_in(&placed, if is_last { passage.height } else { line.bottom() });
        Self { placed, index, top, bottom }
    }

    fn pinned(flow: &mut Flow, anchor: Anchor) -> Self {
        let placed = flow.place(anchor);
        let index = placed.passage.line_index(anchor.offset);
        Self::new(flow, placed, index)
    }

    fn at(flow: &mut Flow, offset: usize) -> Self {
        Self::pinned(flow, Anchor { offset, within: 0.0, y: 0.0 })
    }

    fn line(&self) -> &Line {
        &self.placed.passage.lines[self.index]
    }

    fn start(&self) -> usize {
        self.line().range.start
    }

    fn is_heading(&self) -> bool {
        self.placed.passage.is_heading
    }

    fn next(&self, flow: &mut Flow) -> Option<Self> {
        let passage = &self.placed.passage;
        if !passage.stays_whole && self.index + 1 < passage.lines.len() {
            return Some(Self::new(flow, self.placed.clone(), self.index + 1));
        }
        let placed = flow.next(&self.placed)?;
        Some(Self::new(flow, placed, 0))
    }

    fn previous(&self, flow: &mut Flow) -> Option<Self> {
        if self.index > 0 {
            return Some(Self::new(flow, self.placed.clone(), self.index - 1));
        }
        let placed = flow.previous(&self.placed)?;
        let last = placed.passage.lines.len() - 1;
        Some(Self::new(flow, placed, last))
    }
}

fn fits(flow: &Flow, first: &Slab, last: &Slab) -> bool {
    last.bottom - first.top <= flow.geometry.column.height() + EPSILON
}

/// The start of the line or row that holds `offset`.
pub(super) fn slab_start(flow: &mut Flow, offset: usize) -> usize {
    Slab::at(flow, offset).start()
}

/// Where the page after the one from `start` begins.
pub(super) fn end_from(flow: &mut Flow, start: usize) -> usize {
    if start == END {
        return END;
    }
    let first = Slab::at(flow, start);
    let (mut last, mut best) = (first.clone(), None);
    while let Some(next) = last.next(flow) {
        if !last.is_heading() {
            best = Some(next.start());
        }
        if !fits(flow, &first, &next) {
            return best.unwrap_or(next.start());
        }
        last = next;
    }
    END
}

/// Where the fullest page that ends at `end` begins, if there is text before that.
pub(super) fn start_before(flow: &mut Flow, end: usize) -> Option<usize> {
    let last = match end {
        END => Slab::at(flow, flow.layout.document().text().len()),
        _ => Slab::at(flow, end).previous(flow)?,
    };
    let (mut first, mut best) = (last.clone(), None);
    while let Some(previous) = first.previous(flow) {
        if !previous.is_heading() {
            best = Some(first.start());
        }
        if !fits(flow, &previous, &last) {
            return best.or(Some(first.start()));
        }
        first = previous;
    }
    Some(first.start())
}

/// Where a page that opens at `offset` begins. It takes in the headings just above, which would
/// be left at the foot of the page before, unless the contents list leads here.
pub(super) fn start_at(flow: &mut Flow, offset: usize) -> usize {
    let own = Slab::at(flow, offset);
    let chapter = flow.layout.document().chapter_at(offset).map_or(0, |entry| entry.offset);
    let mut first = own.clone();
    while let Some(heading) = first.previous(flow).filter(Slab::is_heading) {
        let opens_chapter = first.start() == own.start() && chapter >= heading.line().range.end;
        if opens_chapter || !fits(flow, &heading, &own) {
            return own.start();
        }
        first = heading;
    }
    first.start()
}

/// Where the page begins that shows `anchor` nearest to its height.
pub(super) fn start_around(flow: &mut Flow, anchor: Anchor) -> usize {
    let own = Slab::pinned(flow, anchor);
    let mut last = own.clone();
    while last.is_heading()
        && let Some(next) = last.next(flow).filter(|next| fits(flow, &own, next))
    {
        last = next;
    }
    let (mut first, mut best) = (Some(own.clone()), None::<Slab>);
    while let Some(slab) = first.filter(|slab| fits(flow, slab, &last)) {
        first = slab.previous(flow);
        if best.as_ref().is_some_and(|best| best.top.abs() <= slab.top.abs()) {
            break;
        }
        if !first.as_ref().is_some_and(Slab::is_heading) {
            best = Some(slab);
        }
    }
    let best = best.map(|slab| slab.start()).filter(|&start| end_from(flow, start) > own.start());
    best.unwrap_or(own.start())
}

/// The height of the top of a page from `start`, when `anchor` is in its place.
pub(super) fn top_under(flow: &mut Flow, start: usize, anchor: Anchor) -> f64 {
    let mut slab = Slab::pinned(flow, anchor);
    while slab.start() > start
        && let Some(previous) = slab.previous(flow)
    {
        slab = previous;
    }
    slab.top
}

/// The anchor that puts the page from `start` to `end` at the top, and the height that it takes.
pub(super) fn extent(flow: &mut Flow, start: usize, end: usize) -> (Anchor, f64) {
    let mut last = Slab::at(flow, start);
    let top = last.top;
    while let Some(next) = last.next(flow).filter(|next| next.start() < end) {
        last = next;
    }
    (Anchor { offset: start, within: 0.0, y: -top }, last.bottom - top)
}
