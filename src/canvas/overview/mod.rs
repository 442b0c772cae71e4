//! A whole document as pages, to zoom, pan and rotate.

mod arrangement;
mod draw;
mod look;
mod marks;
mod page_layout;
mod pagination;
mod titles;

use std::{ops::Range, sync::Arc};

use kurbo::{Affine, Point, Rect};

use arrangement::Arrangement;
use marks::PageMarks;
use page_layout::{PageLayout, PageLayouts};
use pagination::{EM, Pagination};
use titles::Titles;

use super::{debounce::ZoomDebounce, fragment::PlacedLine};
use crate::camera::{Anchor, Camera, CameraOptions, ClickZoom, Hold, Move, ZoomRange};
use crate::input::{Event, Viewport};
use crate::layout::Layout;
use crate::{Document, Error, paint::Markers};

/// Smaller text, in logical pixels, is drawn as bars.
const MIN_TEXT_PX: f64 = 8.0;
const FIT_PADDING_PX: f64 = 20.0;
const MAX_ZOOM: f64 = 64.0;
/// The least zoom, as a share of the fitted one.
const MIN_ZOOM_SHARE: f64 = 0.25;
const REVEAL_MS: f64 = 260.0;
/// A frame after an event is no later than this, however long the host slept before it.
const FRAME_MS: f64 = 17.0;

/// The place that a reader is at, and those that the user has marked.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Place {
    pub offset: usize,
    pub selection: Option<Range<usize>>,
    pub markers: Arc<Markers>,
}

/// A document's pages under a camera. It shapes and paints with a reader's own layout and glyphs.
#[derive(Debug)]
pub(crate) struct PageCanvas {
    pub camera: Camera,
    document: Arc<Document>,
    pagination: Pagination,
    arrangement: Arrangement,
    page_layouts: PageLayouts,
    titles: Titles,
    debounce: ZoomDebounce,
    place: Place,
    marks: PageMarks,
    shaped_at: f64,
    is_shaping: bool,
    has_changed: bool,
    has_painted: bool,
    /// The last frame left some to be decoded in the next.
    lacks_pictures: bool,
}

impl PageCanvas {
    /// Fitted to the view. Of `options` it keeps the insets, the friction and reduced motion.
    pub fn new(
        document: Arc<Document>,
        mut options: CameraOptions,
        viewport: Viewport,
    ) -> Result<Self, Error> {
        (options.auto_fit, options.fit_padding) = (true, FIT_PADDING_PX);
        options.limits.hold = Hold::Visible(4.0 * FIT_PADDING_PX);
        let controls = &mut options.controls;
        (controls.rotation, controls.space_drag) = (true, false);
        (controls.double_tap, controls.click_zoom) = (false, ClickZoom::Off);
        let pagination = Pagination::new(&document);
        let mut canvas = Self {
            camera: Camera::new(options, viewport)?,
            arrangement: Arrangement::new(1, &[], Default::default()),
            titles: Titles::new(&document, &pagination),
            page_layouts: PageLayouts::new(),
            debounce: ZoomDebounce::default(),
            place: Place::default(),
            marks: PageMarks::default(),
            shaped_at: 0.0,
            is_shaping: false,
            has_changed: true,
            has_painted: false,
            lacks_pictures: false,
            document,
            pagination,
        };
        canvas.arrange()?;
        Ok(canvas)
    }

    pub fn document(&self) -> &Arc<Document> {
        &self.document
    }

    fn arrange(&mut self) -> Result<(), Error> {
        let room = self.camera.view().safe_area().size();
        self.arrangement =
            Arrangement::new(self.pagination.pages.len(), &self.titles.chapters(), room);
        let (mut options, bounds) = (self.camera.options().clone(), self.arrangement.bounds());
        let fitted = (room.width / bounds.width()).min(room.height / bounds.height());
        options.content = Some(bounds);
        options.limits.zoom = ZoomRange::new((fitted * MIN_ZOOM_SHARE).max(1e-9), MAX_ZOOM)?;
        self.camera.set_options(options)
    }

    pub fn handle(&mut self, event: &Event, time: f64) -> bool {
        let is_used = self.camera.handle(event, time);
        self.shaped_at = self.shaped_at.max(self.camera.time() - FRAME_MS);
        // Pages change places only while nobody has gone to look at one.
        if matches!(event, Event::Resize(_)) && self.camera.save().fitting {
            // Its bounds and zooms come from a valid viewport.
            let _ = self.arrange();
        }
        is_used
    }

    /// Marks `place`, and goes there if it has moved out of view.
    pub fn mark(&mut self, place: Place) {
        if place == self.place {
            // Equal markers are compared only once.
            self.place = place;
            return;
        }
        let offset = place.selection.as_ref().map_or(place.offset, |range| range.start);
        let has_moved =
            (place.offset, &place.selection) != (self.place.offset, &self.place.selection);
        if place.markers != self.place.markers {
            self.marks = PageMarks::new(&place.markers, &self.pagination);
        }
        (self.place, self.has_changed) = (place, true);
        let page = self.arrangement.rect(self.pagination.page_of(offset));
        let at = Point::new(page.center().x, page.y0 + self.pagination.height_of(offset));
        let view = self.camera.view();
        if has_moved
            && !view.safe_area().contains(view.to_screen(at))
            && !self.camera.save().fitting
        {
            // A point on a page is a valid one.
            let _ = self.camera.apply(Move::pan_to(Anchor::World(at)).over(REVEAL_MS));
        }
    }

    /// For a change of fonts or colours.
    pub fn forget_shaping(&mut self) {
        (self.page_layouts, self.has_changed) = (PageLayouts::new(), true);
        self.titles.forget_shaping();
    }

    fn is_readable(&self) -> bool {
        self.camera.pose().zoom * EM >= MIN_TEXT_PX
    }

    /// The page in type, if that is how it is shown.
    fn typeset(&self, page: usize) -> Option<&PageLayout> {
        self.is_readable().then(|| self.page_layouts.get(page))?
    }

    /// Moves the camera on to `time`. Returns whether the picture has changed since the last call.
    pub fn advance(&mut self, time: f64, layout: &mut Layout) -> bool {
        let (was_settled, has_moved) = (self.debounce.is_settled(), self.camera.advance(time));
        self.debounce.follow(&self.camera);
        self.shape(layout);
        has_moved
            | (was_settled != self.debounce.is_settled())
            | std::mem::take(&mut self.has_changed)
            | std::mem::take(&mut self.lacks_pictures)
    }

    /// Shapes what the time since the last call pays for, from the middle of the view outward.
    pub fn shape(&mut self, layout: &mut Layout) {
        let (view, now) = (self.camera.view(), self.camera.time());
        let elapsed = (now - std::mem::replace(&mut self.shaped_at, now)).max(0.0);
        let mut wanted: Vec<usize> = Vec::new();
        if self.is_readable() {
            wanted.extend(self.arrangement.pages_in_view(&view));
        }
        let away =
            |page: &usize| self.arrangement.rect(*page).center().distance(view.pose().center());
        wanted.sort_by(|a, b| away(a).total_cmp(&away(b)));
        self.has_changed |= self.page_layouts.advance((&wanted, &self.pagination), elapsed, layout);
        self.is_shaping = wanted.iter().any(|&page| self.page_layouts.get(page).is_none());
    }

    pub fn is_animating(&self) -> bool {
        self.camera.is_animating()
            || !self.debounce.is_settled()
            || self.is_shaping
            || self.lacks_pictures
    }

    /// The start of the word that is nearest to a point on screen, if the point is on a page.
    pub fn word_at(&mut self, screen: Point, layout: &mut Layout) -> Option<usize> {
        let world = self.camera.view().to_world(screen);
        let page = self.arrangement.page_near(world)?;
        let on_page = world - self.arrangement.rect(page).origin().to_vec2();
        let offset = self.page_layouts.demand(page, &self.pagination, layout).offset_near(on_page);
        Some(self.document.word_at(offset.unwrap_or(self.pagination.range(page).start)).start)
    }

    fn page_to_world(&self, page: usize) -> Affine {
        Affine::translate(self.arrangement.rect(page).origin().to_vec2())
    }

    /// The lines of real text in view, in order, each with the box around it and its font size.
    pub fn lines(&self) -> Vec<(Range<usize>, Rect, f64)> {
        let view = self.camera.view();

        let mut lines = Vec::new();
        for page in self.arrangement.pages_in_view(&view) {
            let Some(typeset) = self.typeset(page) else { continue };
            let to_screen = view.matrix() * self.page_to_world(page) * typeset.to_page();
            let size = to_screen.determinant().sqrt();
            for PlacedLine { line, rect, .. } in typeset.lines() {
                let rect = to_screen.transform_rect_bbox(rect);
                if !line.range.is_empty() && rect.overlaps(view.viewport().rect()) {
                    lines.push((line.range.clone(), rect, size * line.scale));
                }
            }
        }
        lines
    }
}

#[cfg(test)]
mod tests;
