//! Chapter titles, above the pages where they start, at a size that can be read at any zoom.

use kurbo::{Rect, Size};

use super::arrangement::{Arrangement, Chapter, TITLED_GAP};
use super::pagination::Pagination;
use crate::camera::View;
use crate::layout::{Label, Layout};
use crate::{Document, Style};

pub(super) const FONT_SIZE: f64 = 11.0;
/// Of a title's box, which stands on its page. Lengths here are in logical pixels.
const HEIGHT: f64 = 16.0;
/// Between two titles in a row.
const SPACING: f64 = 10.0;
/// Titles this far out of view still claim their room, so that a pan changes none in view.
const REACH: f64 = 600.0;
const MAX_TITLES: usize = 2000;
/// A title is cut to the first of these numbers of characters that there is room for.
const LENGTHS: [usize; 3] = [44, 24, 13];

#[derive(Debug)]
struct Wording {
    text: String,
    /// It is a generous guess, so that only the titles that are shown need shaping.
    room: f64,
    label: Option<Label>,
}

impl Wording {
    fn new(title: &str, length: usize) -> Self {
        let text = match title.char_indices().nth(length) {
            None => title.to_owned(),
            Some((end, _)) => {
                let words =
                    title[..title.ceil_char_boundary(end + 1)].rsplit_once(' ').map(|own| own.0);
                let kept = words.filter(|words| words.len() > end / 2).unwrap_or(&title[..end]);
                format!("{}…", kept.trim_end_matches([' ', '.', ',', ':', ';']))
            }
        };
        let width = |c: char| match c {
            '\u{2e80}'.. => 1.05,
            ' ' | '.' | ',' | ':' | 'I' | 'i' | 'l' => 0.3,
            _ if c.is_uppercase() || matches!(c, 'm' | 'w' | '…') => 0.76,
            _ => 0.58,
        };
        Self { room: FONT_SIZE * text.chars().map(width).sum::<f64>(), text, label: None }
    }
}

#[derive(Debug)]
struct Title {
    level: u8,
    page: usize,
    wordings: [Wording; LENGTHS.len()],
}

pub(super) struct PlacedTitle<'a> {
    pub label: &'a Label,
    /// In the world, scaled by the zoom.
    pub rect: Rect,
    pub page: usize,
    /// Whether it is of the highest level that there is.
    pub is_major: bool,
}

/// From the most important.
#[derive(Debug)]
pub(super) struct Titles(Vec<Title>);

impl Titles {
    pub fn new(document: &Document, pagination: &Pagination) -> Self {
        let mut entries: Vec<_> = document.contents().iter().collect();
        entries.sort_by_key(|entry| entry.level);
        // Of too many, those that are kept are spread through the text.
        let stride = entries.len().div_ceil(MAX_TITLES).max(1);
        let titles = entries.into_iter().step_by(stride).map(|entry| Title {
            level: entry.level,
            page: pagination.page_of(entry.offset),
            wordings: LENGTHS.map(|length| Wording::new(&entry.title, length)),
        });
        Self(titles.collect())
    }

    pub fn chapters(&self) -> Vec<Chapter> {
        self.0.iter().map(|title| (title.level, title.page)).collect()
    }

    pub fn forget_shaping(&mut self) {
        self.0.iter_mut().flat_map(|title| &mut title.wordings).for_each(|own| own.label = None);
    }

    /// Those near the view that have room.
    pub fn place(
        &mut self,
        view: &View,
        arrangement: &Arrangement,
        layout: &mut Layout,
    ) -> Vec<PlacedTitle<'_>> {
        let (zoom, width) = (view.pose().zoom, arrangement.bounds().width() * view.pose().zoom);
        let seen = view.bounding_box().scale_from_origin(zoom);
        let page_of = |title: &Title| arrangement.rect(title.page).scale_from_origin(zoom);
        let has_room = |title: &&mut Title| {
            let is_provided_for = title.level <= arrangement.depth
                && arrangement.room_above(title.page) > TITLED_GAP + 1.0;
            (is_provided_for || TITLED_GAP * zoom >= HEIGHT)
                && page_of(title).overlaps(seen.inflate(REACH, REACH))
        };
        let stand = |title: &Title, room: f64| {
            let page = page_of(title);
            let origin = match arrangement.room_above(title.page) * zoom >= HEIGHT - 2.0 {
                // One near the end of its row starts before its page.
                true => (page.x0.min((width - room).max(0.0)), page.y0 - HEIGHT),
                // Further out than the fitted view, there is room only beside the rows.
                false => (width + SPACING, page.center().y - HEIGHT / 2.0),
            };
            Rect::from_origin_size(origin, (room, HEIGHT))
        };
        let is_clear = |taken: &[Rect], rect: Rect| {
            taken.iter().all(|other| !other.overlaps(rect.inflate(SPACING, 0.0)))
        };
        // Every title gets its shortest wording before any gets a longer one.
        let (mut shown, mut taken) = (Vec::new(), Vec::new());
        for title in self.0.iter_mut().filter(has_room) {
            let rect = stand(title, title.wordings[LENGTHS.len() - 1].room);
            if is_clear(&taken, rect) {
                taken.push(rect);
                shown.push(title);
            }
        }
        let mut placed = Vec::new();
        for (index, title) in shown.into_iter().enumerate() {
            let fits = |wording: &Wording| {
                let rect = stand(title, wording.room);
                rect.x1 <= width.midpoint(seen.width().max(width + 2.0 * SPACING))
                    && is_clear(&taken[..index], rect)
                    && is_clear(&taken[index + 1..], rect)
            };
            let chosen = title.wordings.iter().position(fits).unwrap_or(LENGTHS.len() - 1);
            taken[index] = stand(title, title.wordings[chosen].room);
            if taken[index].overlaps(seen) {
                let (page, is_major) = (title.page, title.level == 1);
                let (left, Wording { text, label, .. }) =
                    (page_of(title).x0, &mut title.wordings[chosen]);
                let label = label.get_or_insert_with(|| layout.label(text, Style::INTERFACE));
                let size = Size::new(label.width * FONT_SIZE, HEIGHT);
                let origin =
                    (left.min(taken[index].x1 - size.width).max(taken[index].x0), taken[index].y0);
                placed.push(PlacedTitle {
                    label,
                    rect: Rect::from_origin_size(origin, size),
                    page,
                    is_major,
                });
            }
        }
        placed
    }
}
