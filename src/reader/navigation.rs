//! Getting around: jumps and the way back, links, and scrolling by itself.

use kurbo::Point;

use super::{Reader, resize::Grip};
use crate::camera::Track;
use crate::error::check_range;
use crate::{Error, Link};

const MAX_REMEMBERED_PLACES: usize = 100;
/// What is brought into view lands this far down the column.
const REVEALED_AT: f64 = 0.3;
/// Scrolling by itself makes up for no longer a stall than this.
const MAX_AUTO_STEP_MS: f64 = 100.0;

/// Something that the user asked for and only the host can do.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Request {
    /// Put this on the clipboard.
    Copy(String),
    /// Open this `http`, `https` or `mailto` address. The user clicked it, or pressed Enter on it.
    OpenLink(String),
    /// A finger tapped the text, which usually shows or hides a host's controls.
    ToggleControls,
}

impl Reader {
    /// The reading position: an offset in the first whole line, or in a fisheye's middle one.
    pub fn offset(&mut self) -> usize {
        self.page.offset()
    }

    /// How far through the text the view is, from 0 to 1.
    pub fn progress(&mut self) -> f64 {
        self.page.thumb().position
    }

    /// Puts the line that holds `offset` at the reading position, or as near as the ends allow.
    pub fn go_to(&mut self, offset: usize) {
        self.place(offset, 0.0);
    }

    fn place(&mut self, offset: usize, height: f64) {
        self.let_go();
        (self.grip, self.focus, self.marked_word) = (Grip::None, None, None);
        self.came_by_link = false;
        self.page.go_to(offset, height);
    }

    /// As [`go_to`](Self::go_to), but [`go_back`](Self::go_back) returns from it.
    pub fn jump_to(&mut self, offset: usize) {
        self.remember_place();
        self.go_to(offset);
        self.scrollbar.wake(self.time());
    }

    pub(super) fn remember_place(&mut self) {
        let here = self.offset();
        if self.history.last() != Some(&here) {
            self.history.drain(..self.history.len().saturating_sub(MAX_REMEMBERED_PLACES));
            self.history.push(here);
        }
    }

    /// Whether there is a jump, link or search to return from.
    pub fn can_go_back(&self) -> bool {
        !self.history.is_empty()
    }

    /// Returns to where the last jump, link or search started, if there was one.
    pub fn go_back(&mut self) -> bool {
        self.history.pop().map(|offset| self.go_to(offset)).is_some()
    }

    /// Scrolls only if the line that holds `offset` is not easy to see already.
    pub(super) fn reveal(&mut self, offset: usize) {
        let (view, geometry) = (self.page.view(), self.page.geometry());
        // A host's bars lie over the first and last lines.
        let clear = geometry.column.inflate(0.0, -(geometry.column.height() * 0.08).min(60.0));
        let line = view
            .lines
            .iter()
            .rfind(|line| (line.line().range.start..=line.line().range.end).contains(&offset));
        if geometry.fisheye.is_some() {
            self.go_to(offset);
        } else if !line.is_some_and(|line| line.rect.y0 >= clear.y0 && line.rect.y1 <= clear.y1) {
            self.place(offset, REVEALED_AT * geometry.column.height());
        }
    }

    /// The offset of the character at a point of the viewport, if there is one.
    pub fn offset_at(&mut self, x: f64, y: f64) -> Option<usize> {
        let (view, point) = (self.page.view(), Point::new(x, y));
        let line =
            view.line_near(point).filter(|line| line.rect.inflate(2.0, 0.0).contains(point))?;
        Some(line.offset_near(x))
    }

    pub(crate) fn link_at(&mut self, x: f64, y: f64) -> Option<Link> {
        // A note's mark is a small thing to hit.
        [0.0, -5.0, 5.0].into_iter().find_map(|aside| {
            let offset = self.offset_at(x + aside, y)?;
            self.document().link_at(offset).cloned()
        })
    }

    pub(crate) fn follow(&mut self, link: Link) {
        match link {
            Link::Inside(offset) => {
                self.jump_to(offset);
                self.came_by_link = true;
            }
            Link::Outside(address) => self.request = Some(Request::OpenLink(address)),
        }
    }

    #[cfg(feature = "desktop")]
    pub(crate) fn came_by_link(&self) -> bool {
        self.came_by_link
    }

    /// What the last events asked of the host. Call it after [`handle`](Self::handle).
    pub fn take_request(&mut self) -> Option<Request> {
        self.request.take()
    }

    /// The lines a minute that the text scrolls by itself; 0 if it does not.
    pub fn auto_scroll(&self) -> f64 {
        self.auto_scroll
    }

    /// Scrolls by itself until the end of the text, and waits while a finger is down. 0 stops it.
    pub fn set_auto_scroll(&mut self, lines_per_minute: f64) -> Result<(), Error> {
        check_range("lines_per_minute", lines_per_minute, 0.0..=10_000.0)?;
        self.auto_scroll = lines_per_minute;
        Ok(())
    }

    pub(super) fn scroll_by_itself(&mut self, elapsed: f64) {
        let reading = if self.recognizer.is_pressed() || !matches!(self.grip, Grip::None) {
            0.0
        } else {
            self.auto_scroll
        };
        let speed = reading * self.page.geometry().line_height() / 60_000.0 + self.selection_pull();
        let mut refused = 0.0;
        if self
            .page
            .scroll(|_, track| refused = track.travel(speed * elapsed.min(MAX_AUTO_STEP_MS)))
        {
            self.scrolled_at = self.time();
        }
        if refused > 0.0 {
            self.auto_scroll = 0.0;
        }
    }
}
