//! Pages instead of a scroll.
//!
//! A page starts wherever the reader is, so nothing but the pages in view is ever laid out. Those
//! that have been seen are remembered, so that turning back finds them again.

mod breaks;
mod spread;
mod turning;
mod wheel;

use kurbo::Rect;

pub(super) use self::turning::Turner;
use self::{breaks::END, spread::Spread};
use super::flow::{Anchor, Flow};
use super::visible::VisibleLines;
use crate::camera::{Glide, Thumb};
use crate::layout::Measure;

#[derive(Debug, Default)]
pub(super) struct Pages {
    /// The reading position. A change of size or shape leaves it be, and so can be undone exactly.
    place: usize,
    /// In order, each ending where the next starts. Empty until they are needed.
    spreads: Vec<Spread>,
    shown: usize,
    /// The measure, the size and the number of pages that they were found for.
    cut_for: Option<(Measure, f64, bool)>,
    /// What a resize pins, and which of the two pages that is on.
    pinned: Option<Anchor>,
    held_page: usize,
    /// How far that page is below its place, to keep its word under the fingers.
    drop: f64,
    /// How far the spread is to the right of its place, in a swipe or a turn.
    pub slide: f64,
    /// Whether a finger holds it there.
    pub is_held: bool,
    pub is_right_to_left: bool,
}

impl Pages {
    /// The spreads are found afresh, from the same place.
    pub fn forget(&mut self) {
        self.spreads.clear();
    }

    pub fn open_at(&mut self, offset: usize) {
        *self = Self { place: offset, is_right_to_left: self.is_right_to_left, ..Self::default() };
    }

    pub fn is_displaced(&self) -> bool {
        self.slide != 0.0 || self.drop != 0.0
    }

    pub fn is_easing(&self) -> bool {
        (self.slide != 0.0 && !self.is_held) || (self.drop != 0.0 && self.pinned.is_none())
    }

    /// Toward their places. Returns whether they moved.
    pub fn ease(&mut self, elapsed: f64) -> bool {
        let before = (self.slide, self.drop);
        let moving = [(&mut self.slide, !self.is_held), (&mut self.drop, self.pinned.is_none())];
        for (distance, _) in moving.into_iter().filter(|(_, is_free)| *is_free) {
            let mut glide = Glide::ease(*distance);
            glide.advance(elapsed);
            *distance = glide.remaining();
        }
        before != (self.slide, self.drop)
    }

    /// 1 if later pages lie to the right, and otherwise -1.
    pub fn onward(&self) -> f64 {
        if self.is_right_to_left { -1.0 } else { 1.0 }
    }

    fn start_over(&mut self, spread: Spread) {
        (self.spreads, self.shown) = (vec![spread], 0);
    }
}

/// [`Pages`] that are up to date with a flow.
pub(super) struct Pager<'a> {
    pub pages: &'a mut Pages,
    flow: Flow<'a>,
}

impl<'a> Pager<'a> {
    pub fn new(pages: &'a mut Pages, flow: Flow<'a>, pinned: Option<Anchor>) -> Self {
        let geometry = flow.geometry;
        let cut_for = Some((geometry.measure, geometry.font_size, geometry.has_two_pages()));
        if std::mem::replace(&mut pages.cut_for, cut_for) != cut_for {
            pages.forget();
        }
        pages.held_page *= usize::from(geometry.has_two_pages());
        let was_pinned = std::mem::replace(&mut pages.pinned, pinned);
        let mut pager = Self { pages, flow };
        match (pinned, pager.pages.spreads.is_empty()) {
            (Some(anchor), is_stale) if is_stale || was_pinned != pinned => pager.hold(anchor),
            (None, true) => pager.open(),
            (None, false) if was_pinned.is_some() => pager.let_go(),
            _ => {}
        }
        pager
    }

    fn open(&mut self) {
        let Self { pages, flow } = self;
        let is_at_end = pages.place >= flow.layout.document().text().len();
        let last = is_at_end.then(|| Spread::ending_at(flow, END)).flatten();
        let spread = last.unwrap_or_else(|| {
            let start = breaks::start_at(flow, pages.place);
            Spread::from(flow, start)
        });
        pages.start_over(spread);
    }

    /// Shows the page that `anchor` would be left on, moved so that it is in its place.
    fn hold(&mut self, anchor: Anchor) {
        let Self { pages, flow } = self;
        let page = pages.held_page;
        if let Some((start, end)) = pages.spreads.get(pages.shown).map(|own| own.pages()[page])
            && (start..end).contains(&anchor.offset)
        {
            pages.drop = breaks::top_under(flow, start, anchor);
            if pages.drop.abs() <= flow.geometry.line_height() / 2.0 {
                return;
            }
        }
        let spread = Spread::around(flow, anchor, page);
        pages.drop = breaks::top_under(flow, spread.pages()[page].0, anchor);
        pages.place = spread.start;
        pages.start_over(spread);
    }

    /// A resize on the second page can leave the first with little or nothing of a text's start.
    fn let_go(&mut self) {
        let (start, middle) = self.spread().pages()[0];
        let Self { pages, flow } = self;
        if pages.held_page == 1
            && breaks::start_before(flow, start).is_none()
            && (start == middle
                || breaks::extent(flow, start, middle).1 < flow.geometry.column.height() / 2.0)
        {
            pages.drop = 0.0;
            pages.start_over(Spread::from(flow, start));
        }
    }

    /// A resize is about to start at `x`.
    pub fn hold_page_at(&mut self, x: f64) {
        let is_right = x > self.flow.geometry.safe_area.center().x;
        let is_second =
            self.flow.geometry.has_two_pages() && is_right != self.pages.is_right_to_left;
        self.pages.held_page = usize::from(is_second);
    }

    /// Opens the page on which the line of `anchor` is nearest to its height.
    pub fn open_around(&mut self, anchor: Anchor) {
        let spread = Spread::around(&mut self.flow, anchor, 0);
        self.pages.open_at(spread.start);
    }

    pub fn spread(&self) -> Spread {
        self.pages.spreads[self.pages.shown]
    }

    /// The next spread or the one before, if there is one.
    pub fn beside(&mut self, is_onward: bool) -> Option<Spread> {
        let own = self.spread();
        let Self { pages, flow } = self;
        if is_onward && pages.shown + 1 == pages.spreads.len() {
            pages.spreads.push(own.after(flow)?);
        } else if !is_onward && pages.shown == 0 {
            pages.spreads.insert(0, Spread::ending_at(flow, own.start)?);
            pages.shown = 1;
        }
        Some(pages.spreads[if is_onward { pages.shown + 1 } else { pages.shown - 1 }])
    }

    /// Returns whether there was a page to turn to. It starts where it was seen, or out of view.
    pub fn turn(&mut self, is_onward: bool) -> bool {
        let Some(spread) = self.beside(is_onward) else { return false };
        let (pages, width) = (&mut *self.pages, self.flow.geometry.viewport.width());
        pages.shown = if is_onward { pages.shown + 1 } else { pages.shown - 1 };
        let from = if is_onward { width } else { -width } * pages.onward();
        pages.slide = (pages.slide + from).clamp(-width, width);
        (pages.place, pages.drop) = (spread.start, 0.0);
        true
    }

    /// In the first line.
    pub fn offset(&mut self) -> usize {
        let (start, place) = (self.spread().start, self.pages.place);
        let is_in_text = place < self.flow.layout.document().text().len();
        if is_in_text && breaks::slab_start(&mut self.flow, place) == start { place } else { start }
    }

    pub fn thumb(&mut self) -> Thumb {
        let (spread, length) = (self.spread(), self.flow.layout.document().text().len());
        let is_first = breaks::slab_start(&mut self.flow, 0) == spread.start;
        let before = if is_first { 0 } else { spread.start };
        super::visible::thumb(before, length.saturating_sub(spread.end), length)
    }

    /// The height of the text in view, were it one column.
    pub fn text_height(&mut self) -> f64 {
        let Spread { start, end, .. } = self.spread();
        breaks::extent(&mut self.flow, start, end).1
    }

    /// The lines in view. `distort` is given each page with its part of the viewport.
    pub fn lines(&mut self, distort: &dyn Fn(&mut VisibleLines, Rect)) -> VisibleLines {
        let geometry = self.flow.geometry;
        let (screen, scale) = (geometry.viewport.rect(), geometry.viewport.scale());
        // Whole device pixels need no new masks for the glyphs.
        let slide = (self.pages.slide * scale).round() / scale;
        let mut spreads = vec![(self.spread(), slide, self.pages.drop)];
        let is_onward = slide * self.pages.onward() < 0.0;
        if slide != 0.0
            && let Some(other) = self.beside(is_onward)
        {
            let other = (other, slide - screen.width().copysign(slide), 0.0);
            spreads.insert(usize::from(is_onward), other);
        }
        let mut all = VisibleLines::default();
        for (spread, slide, drop) in spreads {
            for (page, (start, end)) in spread.pages().into_iter().enumerate() {
                if start == end {
                    continue;
                }
                let drop = if page == self.pages.held_page { drop } else { 0.0 };
                let mut own = self.page_lines(start, end, drop);
                let is_right = (page == 1) != self.pages.is_right_to_left;
                own.shift(slide + if is_right { geometry.page_stride } else { 0.0 });
                let fold = geometry.safe_area.center().x;
                let part = match (geometry.has_two_pages(), is_right) {
                    (false, _) => screen,
                    (true, false) => Rect { x1: fold, ..screen },
                    (true, true) => Rect { x0: fold, ..screen },
                };
                distort(&mut own, part);
                own.lines.retain(|line| slide == 0.0 || line.rect.overlaps(screen));
                all.lines.append(&mut own.lines);
                all.ornaments.append(&mut own.ornaments);
            }
        }
        all
    }

    fn page_lines(&mut self, start: usize, end: usize, drop: f64) -> VisibleLines {
        let (anchor, height) = breaks::extent(&mut self.flow, start, end);
        let top = self.flow.geometry.to_screen(drop);
        let (anchor, heights) = (Anchor { y: anchor.y + drop, ..anchor }, top..top + height);
        let mut page = VisibleLines::new(&mut self.flow, anchor, &heights, 1.0);
        page.cut_ornaments(&heights);
        page
    }
}
