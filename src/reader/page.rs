//! The text on its surface: its size, its place, and the ways that those change.

use std::sync::Arc;

use super::fisheye::Fisheye;
use super::flow::{Anchor, Flow, FlowTrack};
use super::{ReaderOptions, geometry::Geometry, lens::Lens, palette::Palette, view::View};
use crate::camera::{Scroller, Thumb};
use crate::{Document, input::Viewport, layout::Layout};

#[derive(Debug)]
pub(super) struct Page {
    pub layout: Layout,
    options: ReaderOptions,
    palette: Palette,
    geometry: Geometry,
    /// It may lie past the ends; the view corrects that without rewriting it, so that a change
    /// of size or shape can always be undone exactly.
    anchor: Anchor,
    /// Whether the anchor is under the fingers instead of at the reading position.
    is_focused: bool,
    /// Whether fingers hold the anchor where it is, even past an end.
    is_pinned: bool,
    /// While a resize only magnifies: the size that the lines are wrapped at, and about what x.
    held_wrapping: Option<(f64, f64)>,
    lens: Lens,
    scroller: Scroller,
    /// The distance scrolled, in device pixels, less its whole pixels.
    scroll_phase: f64,
    view: Arc<View>,
    is_stale: bool,
    /// Counts changes to the picture.
    revision: u64,
}

fn fisheye_for(options: &ReaderOptions) -> Option<Arc<Fisheye>> {
    options.mode.is_fisheye().then(|| Arc::new(Fisheye::new(options)))
}

impl Page {
    pub fn new(layout: Layout, options: ReaderOptions, viewport: Viewport) -> Self {
        let geometry =
            Geometry::new(viewport, &options, options.initial_font_size(), fisheye_for(&options));
        let mut scroller = Scroller::default();
        scroller.is_calm = options.reduced_motion;
        let mut page = Self {
            layout,
            palette: Palette::new(&options),
            options,
            anchor: Anchor { offset: 0, within: geometry.reading_point(), y: 0.0 },
            geometry,
            is_focused: false,
            is_pinned: false,
            held_wrapping: None,
            lens: Lens::default(),
            scroller,
            scroll_phase: 0.0,
            view: Arc::default(),
            is_stale: true,
            revision: 0,
        };
        page.set_language();
        page
    }

    fn set_language(&mut self) {
        self.layout.set_language(self.options.language.as_deref(), self.options.hyphenate);
    }

    pub fn set_document(&mut self, document: Arc<Document>) {
        self.layout.set_document(document);
        self.set_language();
        self.go_to(0, 0.0);
    }

    pub fn lens(&self) -> &Lens {
        &self.lens
    }

    pub fn change_lens(&mut self, change: impl FnOnce(&mut Lens, &ReaderOptions)) {
        let before = self.lens;
        change(&mut self.lens, &self.options);
        if self.lens != before {
            self.invalidate();
        }
    }

    pub fn options(&self) -> &ReaderOptions {
        &self.options
    }

    pub fn palette(&self) -> Palette {
        self.palette
    }

    pub fn geometry(&self) -> &Geometry {
        &self.geometry
    }

    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub fn is_animating(&self) -> bool {
        self.scroller.is_animating()
    }

    pub fn time_to_rest(&self) -> f64 {
        self.scroller.time_to_rest()
    }

    pub fn invalidate(&mut self) {
        self.is_stale = true;
        self.revision += 1;
    }

    pub fn flow(&mut self) -> Flow<'_> {
        Flow { layout: &mut self.layout, geometry: &self.geometry }
    }

    /// The anchor as it is on screen.
    pub fn shown_anchor(&mut self) -> Anchor {
        let anchor = self.anchor;
        let correction = if self.is_pinned { 0.0 } else { self.flow().correction(anchor) };
        Anchor { y: anchor.y + correction - self.scroller.overshoot(), ..anchor }
    }

    pub fn view(&mut self) -> Arc<View> {
        if std::mem::take(&mut self.is_stale) {
            let (anchor, edge_opacity) = (self.shown_anchor(), self.palette.edge_opacity);
            let mut view = View::new(&mut self.flow(), anchor, edge_opacity);
            let viewport = self.geometry.viewport;
            self.lens.distort(
                &mut view,
                &self.options,
                kurbo::Rect::new(0.0, 0.0, viewport.width(), viewport.height()),
            );
            self.view = Arc::new(view);
        }
        self.view.clone()
    }

    pub fn shape_ahead(&mut self) {
        let view = self.view();
        if let (Some(first), Some(last)) = (view.lines.first(), view.lines.last()) {
            self.layout.shape_ahead(first.passage.range.start..last.passage.range.end);
        }
    }

    /// Baselines are rounded in step with this, so that lines move together when scrolling.
    pub fn scroll_phase(&self) -> f64 {
        (self.scroll_phase + self.scroller.overshoot() * self.geometry.viewport.scale())
            .rem_euclid(1.0)
    }

    fn reading_anchor(&mut self) -> Anchor {
        let anchor = self.anchor;
        let corrected = self.flow().corrected(anchor);
        if self.is_focused || corrected != anchor {
            self.flow().reading_anchor(corrected)
        } else {
            anchor
        }
    }

    pub fn offset(&mut self) -> usize {
        self.reading_anchor().offset
    }

    pub fn thumb(&mut self) -> Thumb {
        let (offset, length) = (self.offset(), self.layout.document().text().len());
        self.view().thumb(&self.geometry, offset, length)
    }

    /// Changes that have no place on screen keep the reading position still.
    fn unfocus(&mut self) {
        if self.is_focused && !self.is_pinned {
            self.anchor = self.reading_anchor();
            self.is_focused = false;
        }
    }

    fn reshape(&mut self, viewport: Viewport, font_size: f64) {
        let wrapped_at = self.held_wrapping.map_or(font_size, |(size, _)| size);
        let geometry =
            Geometry::new(viewport, &self.options, wrapped_at, self.geometry.fisheye.take());
        self.geometry = match self.held_wrapping {
            Some((_, x)) => geometry.magnified(font_size, x),
            None => geometry,
        };
        self.invalidate();
    }

    /// Until [`Self::unpin`], a change of size magnifies the lines as they are, about `x`.
    pub fn hold_wrapping(&mut self, x: f64) {
        self.held_wrapping.get_or_insert((self.geometry.font_size, x));
    }

    pub fn set_viewport(&mut self, viewport: Viewport) {
        if viewport != self.geometry.viewport {
            self.unfocus();
            self.reshape(viewport, self.geometry.font_size);
        }
    }

    /// Keeps the pinched size, in proportion, unless the options name another.
    pub fn set_options(&mut self, options: ReaderOptions) {
        self.unfocus();
        let old = std::mem::replace(&mut self.options, options);
        let (options, initial) = (&self.options, self.options.initial_font_size());
        let keeps_pinch = options.font_size == old.font_size;
        let pinch =
            if keeps_pinch { self.geometry.font_size / old.initial_font_size() } else { 1.0 };
        let size = (initial * pinch)
            .clamp(options.min_font_size.min(initial), options.max_font_size.max(initial));
        self.palette = Palette::new(options);
        self.scroller.is_calm = options.reduced_motion;
        self.geometry.fisheye = fisheye_for(options);
        let changes_height = options.mode.is_fisheye() != old.mode.is_fisheye();
        self.reshape(self.geometry.viewport, size);
        if changes_height {
            self.go_to(self.anchor.offset, 0.0);
        }
        self.set_language();
    }

    /// Resizes about the anchor if it is pinned, and otherwise about the reading position.
    pub fn set_font_size(&mut self, size: f64) {
        self.unfocus();
        self.reshape(self.geometry.viewport, size);
    }

    /// Puts the line of `offset` at a height in the flow.
    pub fn go_to(&mut self, offset: usize, y: f64) {
        let offset = self.layout.document().text().floor_char_boundary(offset);
        self.scroller.stop();
        self.anchor = Anchor { offset, within: self.geometry.reading_point(), y };
        (self.is_focused, self.is_pinned, self.scroll_phase) = (y != 0.0, false, 0.0);
        self.invalidate();
    }

    /// Runs `action` on the scroller, and returns whether the text moved.
    pub fn scroll(&mut self, action: impl FnOnce(&mut Scroller, &mut FlowTrack)) -> bool {
        let before = (self.anchor, self.scroller.overshoot());
        let flow = Flow { layout: &mut self.layout, geometry: &self.geometry };
        let mut track = FlowTrack { flow, anchor: &mut self.anchor, travelled: 0.0 };
        action(&mut self.scroller, &mut track);
        self.scroll_phase =
            (self.scroll_phase + track.travelled * self.geometry.viewport.scale()).rem_euclid(1.0);
        self.is_focused &= self.anchor == before.0;
        let has_moved = (self.anchor, self.scroller.overshoot()) != before;
        if has_moved {
            self.invalidate();
        }
        has_moved
    }

    /// Holds `anchor` where it is, whatever the ends say.
    pub fn pin(&mut self, anchor: Anchor) {
        self.scroll_phase = (self.scroll_phase() + self.pinned_travel(anchor)).rem_euclid(1.0);
        self.scroller.stop();
        (self.anchor, self.is_focused, self.is_pinned) = (anchor, true, true);
        self.invalidate();
    }

    fn pinned_travel(&self, to: Anchor) -> f64 {
        let is_same_point = self.is_focused && self.anchor.offset == to.offset;
        if is_same_point { (self.anchor.y - to.y) * self.geometry.viewport.scale() } else { 0.0 }
    }

    /// Shows only part of the way that a pinned anchor is past an end.
    pub fn resist_ends(&mut self) {
        let anchor = self.anchor;
        let excess = self.flow().correction(anchor);
        self.scroller.stretch_by(excess);
        self.is_pinned = false;
    }

    /// Lets go of the anchor. The text springs back if it is past an end.
    pub fn unpin(&mut self) {
        if self.held_wrapping.take().is_some() {
            self.reshape(self.geometry.viewport, self.geometry.font_size);
        }
        if std::mem::take(&mut self.is_pinned) {
            let anchor = self.anchor;
            let excess = self.flow().correction(anchor);
            self.scroller.return_from(excess);
            self.invalidate();
        }
    }
}
