//! Pages side by side, in rows.

use kurbo::{Point, Rect, Size};

use super::pagination::PAGE;
use crate::camera::View;

const GAP: f64 = 64.0;
const PITCH: Size = Size::new(PAGE.width + GAP, PAGE.height + GAP);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Arrangement {
    pages: usize,
    columns: usize,
}

impl Arrangement {
    /// The one that shows `pages` largest in `room`.
    pub fn new(pages: usize, room: Size) -> Self {
        let aspect = (room.width.max(1.0) / room.height.max(1.0)).clamp(0.1, 10.0);
        let ideal = (pages as f64 * aspect * PITCH.height / PITCH.width).sqrt() as usize;
        let near = ideal.saturating_sub(2)..=ideal + 2;
        let all = near.map(|columns| Self { pages, columns: columns.clamp(1, pages) });
        let bulk = |own: &Self| own.bounds().width().max(own.bounds().height() * aspect);
        all.min_by(|a, b| bulk(a).total_cmp(&bulk(b))).unwrap_or(Self { pages, columns: 1 })
    }

    pub fn bounds(self) -> Rect {
        let rows = self.pages.div_ceil(self.columns) as f64;
        Rect::new(0.0, 0.0, self.columns as f64 * PITCH.width - GAP, rows * PITCH.height - GAP)
    }

    pub fn rect(self, page: usize) -> Rect {
        let (column, row) = ((page % self.columns) as f64, (page / self.columns) as f64);
        Rect::from_origin_size((column * PITCH.width, row * PITCH.height), PAGE)
    }

    /// In order.
    pub fn pages_in(self, area: Rect) -> impl Iterator<Item = usize> {
        let span = |from: f64, to: f64, pitch: f64, count: usize| {
            ((from + GAP) / pitch) as usize..((to / pitch + 1.0) as usize).min(count)
        };
        let columns = span(area.x0, area.x1, PITCH.width, self.columns);
        let rows = span(area.y0, area.y1, PITCH.height, self.pages.div_ceil(self.columns));
        rows.flat_map(move |row| columns.clone().map(move |column| row * self.columns + column))
            .filter(move |&page| page < self.pages)
    }

    /// In order.
    pub fn pages_in_view(self, view: &View) -> impl Iterator<Item = usize> {
        let (matrix, screen) = (view.matrix(), view.viewport().rect());
        self.pages_in(view.bounding_box())
            .filter(move |&page| matrix.transform_rect_bbox(self.rect(page)).overlaps(screen))
    }

    /// The page at a point, or beside it.
    pub fn page_near(self, world: Point) -> Option<usize> {
        self.pages_in(Rect::from_center_size(world, (GAP, GAP))).next()
    }
}
