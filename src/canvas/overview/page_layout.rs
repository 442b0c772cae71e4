//! The pages that are near enough to read, shaped a little in each frame.

use std::ops::Range;

use kurbo::{Affine, Point, Rect};
use rustc_hash::FxHashMap;

use super::pagination::{COLUMN, EM, MARGIN, MEASURE, Pagination};
use crate::canvas::fragment::{Fragment, PlacedLine, fill};
use crate::{Color, Frame, layout::Layout};

/// The text that is shaped for each millisecond that passes.
const BYTES_PER_MS: f64 = 36.0;
/// This many pages that have left the view stay shaped.
const SPARE_PAGES: usize = 24;
/// Text may run this far into the bottom margin before it is shrunk to fit.
const OVERRUN: f64 = MARGIN / 2.0;

/// A page, set in type.
#[derive(Debug)]
pub(super) struct PageLayout {
    pub fragments: Vec<Fragment>,
    range: Range<usize>,
    /// An offset in the first passage that is still to be shaped.
    next: Option<usize>,
    /// In em.
    height: f64,
}

impl PageLayout {
    fn new(range: Range<usize>) -> Self {
        Self { fragments: Vec::new(), next: Some(range.start), range, height: 0.0 }
    }

    /// Returns how many bytes it shaped.
    fn extend(&mut self, layout: &mut Layout) -> usize {
        let Some(offset) = self.next else { return 0 };
        let passage = layout.passage_at(offset, MEASURE);
        let after = layout.document().offset_after(passage.range.end);
        self.next = after.filter(|&after| after < self.range.end);
        let before = |offset| passage.lines.partition_point(|line| line.range.start < offset);
        let is_last = self.range.end == layout.document().text().len();
        let lines = before(self.range.start)..before(self.range.end + usize::from(is_last));
        let shaped = passage.range.len();
        if !lines.is_empty() {
            let top = match (self.fragments.is_empty(), lines.start) {
                (false, _) => self.height + passage.gap_before,
                (true, 0) => 0.0,
                (true, first) => -passage.lines[first].top,
            };
            let cut = passage.lines.get(lines.end).map(|next| next.top);
            self.height = top + cut.unwrap_or(passage.height);
            self.fragments.push(Fragment { passage, lines, top });
        }
        shaped + 1
    }

    /// From em of the column to the page. A page whose count fell short is set smaller.
    pub fn to_page(&self) -> Affine {
        let scale = EM.min((COLUMN.height + OVERRUN) / self.height.max(1.0));
        Affine::scale(scale).then_translate((MARGIN, MARGIN).into())
    }

    /// The room that it takes, in em.
    pub fn column(&self) -> Rect {
        Rect::new(-1.0, 0.0, MEASURE.width + 1.0, self.height)
    }

    pub fn lines(&self) -> impl Iterator<Item = PlacedLine<'_>> {
        self.fragments.iter().flat_map(Fragment::placed_lines)
    }

    /// The text of its lines, which may run on past where the next page was counted to start.
    pub fn extent(&self) -> Range<usize> {
        self.range.start..self.lines().last().map_or(self.range.end, |last| last.line.range.end)
    }

    /// Colours the part of `range` that is on it. `to_device` is from the page.
    pub fn fill_words(
        &self,
        frame: &mut Frame,
        range: &Range<usize>,
        to_device: Affine,
        color: Color,
    ) {
        let to_device = to_device * self.to_page();
        let is_touched = |own: &Range<usize>| own.start < range.end && range.start < own.end;
        for PlacedLine { passage, line, rect } in
            self.lines().filter(|own| is_touched(&own.line.range))
        {
            for span in passage.extents(line, range) {
                let [x0, x1] = [span.start, span.end].map(|x| rect.x0 + x * line.scale);
                fill(frame, Rect { x0, x1, ..rect }, to_device, color);
            }
        }
    }

    /// The character nearest to a point of the page.
    pub fn offset_near(&self, on_page: Point) -> Option<usize> {
        let at = self.to_page().inverse() * on_page;
        let away = |placed: &PlacedLine| {
            let Rect { x0, y0, x1, y1 } = placed.rect;
            (y0 - at.y).max(at.y - y1).max(0.0) * 1e3 + (x0 - at.x).max(at.x - x1).max(0.0)
        };
        let PlacedLine { passage, line, rect } =
            self.lines().min_by(|a, b| away(a).total_cmp(&away(b)))?;
        let glyph = passage.glyph_near(line, (at.x - rect.x0) / line.scale);
        Some(glyph.map_or(line.range.start, |glyph| glyph.cluster.start as usize))
    }
}

#[derive(Debug)]
pub(super) struct PageLayouts {
    by_page: FxHashMap<usize, PageLayout>,
    /// The bytes that may be shaped now. A long passage leaves a debt.
    credit: f64,
}

impl PageLayouts {
    /// Its first frame is whole, however long that takes.
    pub fn new() -> Self {
        Self { by_page: FxHashMap::default(), credit: f64::INFINITY }
    }

    /// Only one that is whole.
    pub fn get(&self, page: usize) -> Option<&PageLayout> {
        self.by_page.get(&page).filter(|typeset| typeset.next.is_none())
    }

    /// Shapes as much of `wanted`, in order, as `elapsed` milliseconds pay for. Returns whether a
    /// page was finished.
    pub fn advance(
        &mut self,
        (wanted, pagination): (&[usize], &Pagination),
        elapsed: f64,
        layout: &mut Layout,
    ) -> bool {
        if self.by_page.len() > wanted.len() + SPARE_PAGES {
            self.by_page.retain(|page, _| wanted.contains(page));
        }
        self.credit += elapsed * BYTES_PER_MS;
        let mut has_finished = false;
        for &page in wanted {
            let typeset =
                self.by_page.entry(page).or_insert_with(|| PageLayout::new(pagination.range(page)));
            while typeset.next.is_some() && self.credit > 0.0 {
                self.credit -= typeset.extend(layout) as f64;
                has_finished |= typeset.next.is_none();
            }
        }
        self.credit = self.credit.min(0.0);
        has_finished
    }

    /// Shapes one page now.
    pub fn demand(
        &mut self,
        page: usize,
        pagination: &Pagination,
        layout: &mut Layout,
    ) -> &PageLayout {
        let typeset =
            self.by_page.entry(page).or_insert_with(|| PageLayout::new(pagination.range(page)));
        while typeset.extend(layout) > 0 {}
        typeset
    }
}
