//! Pages side by side, in rows, with room above some rows for the titles of their chapters.

use kurbo::{Point, Rect, Size};

use super::pagination::PAGE;
use crate::camera::View;

const GAP: f64 = 64.0;
/// Between the rows of a document that has chapters.
pub(super) const TITLED_GAP: f64 = 96.0;
const PITCH: f64 = PAGE.width + GAP;
/// The room above a row with titles, in logical pixels, while all the pages are in view.
const HEADROOM_PX: f64 = 20.0;
/// The most of the view's height that goes to that.
const MAX_HEADROOM_SHARE: f64 = 0.46;

/// The level of a chapter, and the page that it starts on.
pub(super) type Chapter = (u8, usize);

#[derive(Debug, Clone, PartialEq)]
pub(super) struct Arrangement {
    pages: usize,
    columns: usize,
    /// Of each row.
    tops: Vec<f64>,
    /// The deepest level of chapters that room has been left for.
    pub depth: u8,
}

/// Which of `rows` get headroom, if at most `most` can, and down to which level. Levels are taken
/// whole, so that what is shown is a list of like things. `chapters` are in the order of levels.
fn titled_rows(chapters: &[Chapter], columns: usize, rows: usize, most: usize) -> (Vec<bool>, u8) {
    if rows <= most / 2 && !chapters.is_empty() {
        return (vec![true; rows], u8::MAX);
    }
    let count = |rows: &[bool]| rows.iter().filter(|&&is_titled| is_titled).count();
    let (mut titled, mut depth) = (vec![false; rows], 0);
    for level in chapters.chunk_by(|one, other| one.0 == other.0) {
        let mut more = titled.clone();
        level.iter().for_each(|(_, page)| more[page / columns] = true);
        if count(&more) <= most {
            (titled, depth) = (more, level[0].0);
            continue;
        }
        // With next to nothing else to go by, some of the level are better than none.
        if count(&titled) <= most / 6 && most > 0 {
            let stride = count(&more).div_ceil(most.div_ceil(2));
            (0..rows).filter(|&row| more[row]).step_by(stride).for_each(|row| titled[row] = true);
            depth = level[0].0;
        }
        break;
    }
    (titled, depth)
}

impl Arrangement {
    /// The one that shows `pages` largest in `room`.
    pub fn new(pages: usize, chapters: &[Chapter], room: Size) -> Self {
        let height = room.height.max(1.0);
        let room = Size::new(room.width.clamp(height / 10.0, height * 10.0), height);
        let ideal =
            (pages as f64 * room.width / height * (PAGE.height + GAP) / PITCH).sqrt() as usize;
        // Headroom makes the view wider for its height.
        let near = ideal.saturating_sub(2).max(1).min(pages)..=(ideal * 3 / 2 + 2).min(pages);
        let all = near.map(|columns| Self::with_columns(pages, columns, chapters, room));
        let zoom =
            |own: &Self| (room.width / own.bounds().width()).min(height / own.bounds().height());
        // Titles are worth somewhat smaller pages.
        let merit = |own: &Self| zoom(own) * if own.depth > 1 { 1.2 } else { 1.0 };
        let best = all.reduce(|best, next| if merit(&next) > merit(&best) { next } else { best });
        best.unwrap_or_else(|| Self::with_columns(pages, 1, chapters, room))
    }

    fn with_columns(pages: usize, columns: usize, chapters: &[Chapter], room: Size) -> Self {
        let (rows, most) =
            (pages.div_ceil(columns), room.height * MAX_HEADROOM_SHARE / HEADROOM_PX);
        let (titled, depth) = titled_rows(chapters, columns, rows, most as usize);
        let count = titled.iter().filter(|&&is_titled| is_titled).count() as f64;
        let gap = if chapters.is_empty() { GAP } else { TITLED_GAP };
        let height = rows as f64 * (PAGE.height + gap) - count * gap;
        let zoom = (room.width / (columns as f64 * PITCH))
            .min((room.height - count * HEADROOM_PX) / height);
        let mut bottom = 0.0;
        let tops = titled.iter().map(|&is_titled| {
            let usual = if bottom > 0.0 { gap } else { 0.0 };
            let top = bottom + if is_titled { (HEADROOM_PX / zoom).max(usual) } else { usual };
            bottom = top + PAGE.height;
            top
        });
        Self { pages, columns, tops: tops.collect(), depth }
    }

    pub fn bounds(&self) -> Rect {
        let bottom = self.tops[self.tops.len() - 1] + PAGE.height;
        Rect::new(0.0, 0.0, self.columns as f64 * PITCH - GAP, bottom)
    }

    pub fn rect(&self, page: usize) -> Rect {
        let left = (page % self.columns) as f64 * PITCH;
        Rect::from_origin_size((left, self.tops[page / self.columns]), PAGE)
    }

    /// Up to the row above.
    pub fn room_above(&self, page: usize) -> f64 {
        let row = page / self.columns;
        row.checked_sub(1)
            .map_or(f64::INFINITY, |above| self.tops[row] - self.tops[above] - PAGE.height)
    }

    /// In order.
    fn pages_in(&self, area: Rect) -> impl Iterator<Item = usize> + use<> {
        let Self { pages, columns, .. } = *self;
        let across =
            ((area.x0 + GAP) / PITCH) as usize..((area.x1 / PITCH + 1.0) as usize).min(columns);
        let rows_above = |y: f64| self.tops.partition_point(|&top| top <= y);
        (rows_above(area.y0 - PAGE.height)..rows_above(area.y1))
            .flat_map(move |row| across.clone().map(move |column| row * columns + column))
            .filter(move |&page| page < pages)
    }

    /// In order.
    pub fn pages_in_view(&self, view: &View) -> impl Iterator<Item = usize> + use<'_> {
        let (matrix, screen) = (view.matrix(), view.viewport().rect());
        self.pages_in(view.bounding_box())
            .filter(move |&page| matrix.transform_rect_bbox(self.rect(page)).overlaps(screen))
    }

    /// The page at a point, or beside it.
    pub fn page_near(&self, world: Point) -> Option<usize> {
        self.pages_in(Rect::from_center_size(world, (GAP, GAP))).next()
    }
}
