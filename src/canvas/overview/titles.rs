//! Chapter titles, at a size that can be read however small the pages are.

use kurbo::{Point, Rect, Size};

use super::arrangement::Arrangement;
use super::pagination::{MARGIN, PAGE, Pagination};
use crate::camera::View;
use crate::layout::{Label, Layout};
use crate::{Document, Style};

pub(super) const FONT_SIZE: f64 = 12.0;
const PADDING: Size = Size::new(5.0, 3.0);
/// Kept clear around each minor title, so that the pages show between them.
const CLEARANCE: Size = Size::new(16.0, 18.0);
/// Titles this far out of view still claim their room, so that a pan changes none in view.
const REACH_PX: f64 = 400.0;
const MAX_TITLES: usize = 2000;
const MAX_CHARACTERS: usize = 28;

#[derive(Debug)]
struct Title {
    text: String,
    is_major: bool,
    page: usize,
    /// From the page's top.
    y: f64,
    /// In em. It is a generous guess, so that only the titles that are shown need shaping.
    room: f64,
    label: Option<Label>,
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
        let deepest = entries.last().map_or(0, |entry| entry.level);
        let titles = entries.into_iter().step_by(stride).map(|entry| {
            let text = match entry.title.char_indices().nth(MAX_CHARACTERS) {
                Some((end, _)) => format!("{}…", entry.title[..end].trim_end()),
                None => entry.title.clone(),
            };
            let width = |c: char| match c {
                '\u{2e80}'.. => 1.1,
                _ if c.is_uppercase() => 0.74,
                _ => 0.58,
            };
            Title {
                room: text.chars().map(width).sum(),
                text,
                is_major: entry.level < deepest,
                page: pagination.page_of(entry.offset),
                y: pagination.height_of(entry.offset),
                label: None,
            }
        });
        Self(titles.collect())
    }

    pub fn forget_shaping(&mut self) {
        self.0.iter_mut().for_each(|title| title.label = None);
    }

    /// Those in view that have room, each with its box on screen and whether it is a major one.
    pub fn place(
        &mut self,
        (view, arrangement): (&View, Arrangement),
        layout: &mut Layout,
    ) -> Vec<(Rect, &Label, bool)> {
        let (matrix, screen) = (view.matrix(), view.safe_area());
        let size = |em: f64| Size::new(em * FONT_SIZE, FONT_SIZE) + PADDING * 2.0;
        let (mut taken, mut placed) = (Vec::<Rect>::new(), Vec::new());
        for title in &mut self.0 {
            let half = size(title.room).width / 2.0;
            // It covers its own bar, or the middle of a page that is narrower than it.
            let across = (MARGIN / 2.0 + half / view.pose().zoom).min(PAGE.width / 2.0);
            let mut at: Point =
                matrix * (arrangement.rect(title.page).origin() + (across, title.y));
            if !screen.inflate(REACH_PX, REACH_PX).contains(at) {
                continue;
            }
            if (screen.x0..screen.x1).contains(&at.x) {
                at.x = at.x.min(screen.x1 - half).max(screen.x0 + half);
            }
            let room = Rect::from_center_size(at, size(title.room));
            let clear = if title.is_major { Size::ZERO } else { CLEARANCE };
            let needed = room.inflate(clear.width, clear.height);
            if taken.iter().any(|other| other.overlaps(needed)) {
                continue;
            }
            taken.push(room);
            if room.overlaps(screen) {
                let style = if title.is_major { Style::BOLD } else { Style::PLAIN };
                let label = title.label.get_or_insert_with(|| layout.label(&title.text, style));
                let card = Rect::from_center_size(at, size(label.width));
                placed.push((card, &*label, title.is_major));
            }
        }
        placed
    }
}
