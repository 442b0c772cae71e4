//! The user's highlights and bookmarks on the pages, at any zoom.

use std::ops::Range;

use kurbo::{Affine, BezPath, Rect, Size};

use super::pagination::{EM, MARGIN, MEASURE, PAGE, Pagination};
use super::{PageCanvas, look::Look};
use crate::canvas::fragment::fill;
use crate::paint::{Marker, Markers, flatten};
use crate::{Color, Frame};

const LINE: f64 = EM * MEASURE.line_height;
/// On dark paper and on light.
const WORDS_OPACITY: [f64; 2] = [0.3, 0.4];
const BAND_OPACITY: f64 = 0.62;
/// With lines closer than this, in logical pixels, a band hides its bars.
const MIN_LINE_PX: f64 = 3.0;
const MIN_BAND_PX: Size = Size::new(4.0, 2.0);
const RIBBON: Size = Size::new(26.0, 60.0);
const MIN_RIBBON_WIDTH_PX: f64 = 4.0;
/// A narrower ribbon, in device pixels, has no notch.
const MIN_NOTCHED_PX: f64 = 6.0;

/// The lines of one page that a highlight is on, roughly.
#[derive(Debug)]
pub(super) struct Band {
    page: usize,
    heights: Range<f64>,
    color: Color,
}

/// Where the markers are on pages that are not set in type. It is made when they change.
#[derive(Debug, Default)]
pub(super) struct PageMarks {
    pub bands: Vec<Band>,
    /// The pages that have a bookmark, each once.
    ribbons: Vec<usize>,
}

impl PageMarks {
    pub fn new(markers: &Markers, pagination: &Pagination) -> Self {
        let (mut marks, mut reached) = (Self::default(), 0);
        for marker in markers.within(0..usize::MAX) {
            let (start, end) = (marker.range.start, marker.range.end.saturating_sub(1));
            let (first, last) = (pagination.page_of(start), pagination.page_of(end));
            if marker.color.is_none() {
                marks.ribbons.push(first);
                continue;
            }
            // Pages that are coloured from top to bottom already need no second band.
            for page in std::iter::once(first).chain(reached.max(first + 1)..=last) {
                let top = if page == first { pagination.height_of(start) } else { MARGIN };
                let end = end.min(pagination.range(page).end.saturating_sub(1));
                let heights = top - LINE / 4.0..pagination.height_of(end).max(top) + LINE * 0.75;
                marks.bands.push(Band { page, heights, color: marker.solid() });
            }
            reached = reached.max(last);
        }
        marks.ribbons.dedup();
        marks
    }
}

impl PageCanvas {
    /// `pages` reaches from the first in view to the last.
    pub(super) fn paint_highlights(&self, frame: &mut Frame, pages: Range<usize>, look: &Look) {
        let view = self.camera.view();
        let (zoom, matrix, seen) = (view.pose().zoom, view.device_matrix(), view.bounding_box());
        for Band { page, heights, color } in &self.marks.bands {
            if !pages.contains(page) || self.typeset(*page).is_some() {
                continue;
            }
            let band =
                Rect::new(MARGIN * 0.8, heights.start, PAGE.width - MARGIN * 0.8, heights.end);
            let size = band.size().max(MIN_BAND_PX / zoom);
            let band = Rect::from_center_size(band.center(), size)
                + self.arrangement.rect(*page).origin().to_vec2();
            if !band.overlaps(seen) {
                continue;
            }
            if LINE * zoom < MIN_LINE_PX {
                // A thin one needs all its colour to be found.
                let opacity =
                    if size.height * zoom > 2.0 * MIN_BAND_PX.height { BAND_OPACITY } else { 1.0 };
                let to_device = matrix.pre_translate(band.origin().to_vec2());
                frame.fill_plain((size, to_device), color.faded(opacity).over(look.paper));
            } else {
                fill(frame, band, matrix, color.faded(BAND_OPACITY));
            }
        }
        if !self.is_readable() {
            return;
        }
        for page in self.arrangement.pages_in_view(&view) {
            let Some(typeset) = self.typeset(page) else { continue };
            let highlights =
                self.place.markers.within(typeset.extent()).filter(|own| own.color.is_some());
            for marker in highlights {
                let color = marker.solid().faded(WORDS_OPACITY[usize::from(look.is_light)]);
                typeset.fill_words(frame, &marker.range, matrix * self.page_to_world(page), color);
            }
        }
    }

    /// Each hangs from the top of its page, near the right corner.
    pub(super) fn paint_ribbons(&self, frame: &mut Frame, pages: Range<usize>) {
        let view = self.camera.view();
        let size = RIBBON * (MIN_RIBBON_WIDTH_PX / (RIBBON.width * view.pose().zoom)).max(1.0);
        let left = PAGE.width - size.width - (MARGIN - RIBBON.width) / 2.0;
        let is_notched = size.width * view.pose().zoom * view.viewport().scale() >= MIN_NOTCHED_PX;
        let Size { width, height } = size;
        let mut shape = BezPath::new();
        shape.move_to((0.0, 0.0));
        for corner in
            [(width, 0.0), (width, height), (width / 2.0, height - width / 2.0), (0.0, height)]
        {
            shape.line_to(corner);
        }
        for &page in self.marks.ribbons.iter().filter(|page| pages.contains(page)) {
            let to_device =
                view.device_matrix() * self.page_to_world(page) * Affine::translate((left, 0.0));
            if is_notched {
                let polygon = flatten::filled(shape.elements(), to_device, frame.bounds());
                frame.fill_path(&polygon, Marker::BOOKMARK_COLOR);
            } else {
                frame.fill_plain((size, to_device), Marker::BOOKMARK_COLOR);
            }
        }
    }
}
