//! The text in its viewport: its size, its place, and the ways that those change.

mod moving;
mod paged;
mod revealing;

use std::{ops::Range, sync::Arc};

use super::flow::{Anchor, Flow};
use super::{ReaderOptions, geometry::Geometry, lens::Lens, palette::Palette};
use super::{pages::Pages, projection::Projection, visible::VisibleLines};
use crate::camera::{Scroller, Thumb};
use crate::layout::{Fonts, Layout};
use crate::{Document, input::Viewport};

#[derive(Debug)]
pub(super) struct TextView {
    layout: Layout,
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
    /// In place of the anchor and the scroller, unless the anchor is pinned.
    pages: Pages,
    lens: Lens,
    scroller: Scroller,
    /// The distance scrolled since the last jump, in device pixels.
    travel: f64,
    visible: Arc<VisibleLines>,
    is_stale: bool,
    /// Counts changes to the picture.
    revision: u64,
    /// Counts those of them that are not scrolls.
    content_revision: u64,
}

impl TextView {
    pub fn new(layout: Layout, options: ReaderOptions, viewport: Viewport) -> Self {
        let (font_size, projection) = (options.initial_font_size(), Projection::new(&options));
        let geometry = Geometry::new(viewport, &options, font_size, projection);
        let mut scroller = Scroller::default();
        scroller.is_calm = options.reduced_motion;
        let mut view = Self {
            layout,
            palette: Palette::new(&options),
            options,
            anchor: Anchor { offset: 0, within: geometry.projection.reading_point(), y: 0.0 },
            geometry,
            is_focused: false,
            is_pinned: false,
            held_wrapping: None,
            pages: Pages::default(),
            lens: Lens::default(),
            scroller,
            travel: 0.0,
            visible: Arc::default(),
            is_stale: true,
            revision: 0,
            content_revision: 0,
        };
        view.set_language();
        view.pages.is_right_to_left = view.document().is_right_to_left();
        view
    }

    fn set_language(&mut self) {
        let ReaderOptions { language, hyphenate, breaks, .. } = &self.options;
        self.layout.set_language(language.as_deref(), *hyphenate, *breaks);
    }

    pub fn set_document(&mut self, document: Arc<Document>) {
        self.pages.is_right_to_left = document.is_right_to_left();
        self.layout.set_document(document);
        self.set_language();
        self.go_to(0, 0.0);
    }

    pub fn document(&self) -> &Arc<Document> {
        self.layout.document()
    }

    pub fn fonts(&self) -> &Fonts {
        self.layout.fonts()
    }

    /// For changes to the fonts, after which the text is set afresh.
    pub fn fonts_mut(&mut self) -> &mut Fonts {
        self.invalidate();
        self.pages.forget();
        self.layout.fonts_mut()
    }

    /// Call [`Self::invalidate`] if what is done to it changes the lines.
    pub fn layout(&mut self) -> &mut Layout {
        &mut self.layout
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

    /// Device pixels to a logical one.
    pub fn scale(&self) -> f64 {
        self.geometry.viewport.scale()
    }

    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub fn content_revision(&self) -> u64 {
        self.content_revision
    }

    pub fn scroller(&self) -> &Scroller {
        &self.scroller
    }

    pub fn invalidate(&mut self) {
        self.content_revision += 1;
        self.note_change();
    }

    fn note_change(&mut self) {
        self.is_stale = true;
        self.revision += 1;
    }

    /// How far down the anchor must move for the text to be within its ends.
    fn correction(&mut self) -> f64 {
        let anchor = self.anchor;
        self.flow().correction(anchor)
    }

    pub fn flow(&mut self) -> Flow<'_> {
        Flow { layout: &mut self.layout, geometry: &self.geometry }
    }

    /// The anchor as it is on screen.
    pub fn shown_anchor(&mut self) -> Anchor {
        if self.geometry.is_paged && !self.is_pinned {
            return Anchor { offset: self.offset(), within: 0.0, y: 0.0 };
        }
        let correction = if self.is_pinned { 0.0 } else { self.correction() };
        Anchor { y: self.anchor.y + correction - self.scroller.overshoot(), ..self.anchor }
    }

    pub fn visible(&mut self) -> Arc<VisibleLines> {
        if std::mem::take(&mut self.is_stale) {
            let visible = self.paged_lines().unwrap_or_else(|| {
                let mut visible = self.lines_within(0.0..self.geometry.viewport.height());
                self.lens.distort(&mut visible, &self.options, self.geometry.viewport.rect());
                visible
            });
            self.visible = Arc::new(visible);
        }
        self.visible.clone()
    }

    /// The lines at these screen heights, which may reach beyond the viewport.
    pub fn lines_within(&mut self, heights: Range<f64>) -> VisibleLines {
        if let Some(lines) = self.paged_lines() {
            return lines;
        }
        let (anchor, edge_opacity) = (self.shown_anchor(), self.palette.edge_opacity);
        VisibleLines::new(&mut self.flow(), anchor, &heights, edge_opacity)
    }

    pub fn shape_ahead(&mut self) {
        let visible = self.visible();
        if let (Some(first), Some(last)) = (visible.lines.first(), visible.lines.last()) {
            self.layout.shape_ahead(first.passage.range.start..last.passage.range.end);
        }
    }

    /// How far the picture has scrolled, in device pixels.
    pub fn travel(&self) -> f64 {
        self.travel + self.scroller.overshoot() * self.scale()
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
        match self.pager() {
            Some(mut pager) => pager.offset(),
            None => self.reading_anchor().offset,
        }
    }

    pub fn thumb(&mut self) -> Thumb {
        if let Some(mut pager) = self.pager() {
            return pager.thumb();
        }
        let (offset, length) = (self.offset(), self.document().text().len());
        self.visible().thumb(&self.geometry, offset, length)
    }

    /// The inverse of [`Self::thumb`], whose position counts only the text that is out of view.
    pub fn offset_at(&self, Thumb { position, share }: Thumb) -> usize {
        let text = self.document().text();
        let outside = if position < 1.0 { 1.0 - share } else { 1.0 };
        text.floor_char_boundary((position * outside * text.len() as f64) as usize)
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
        let projection = std::mem::take(&mut self.geometry.projection);
        let geometry = Geometry::new(viewport, &self.options, wrapped_at, projection);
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
        let was_paged = self.geometry.is_paged;
        let place = if was_paged || options.paged { self.offset() } else { self.anchor.offset };
        let old = std::mem::replace(&mut self.options, options);
        let (options, initial) = (&self.options, self.options.initial_font_size());
        let keeps_pinch = options.font_size == old.font_size;
        let pinch =
            if keeps_pinch { self.geometry.font_size / old.initial_font_size() } else { 1.0 };
        let size = (initial * pinch)
            .clamp(options.min_font_size.min(initial), options.max_font_size.max(initial));
        if (&options.language, options.hyphenate) != (&old.language, old.hyphenate) {
            self.pages.forget();
        }
        self.palette = Palette::new(options);
        self.scroller.is_calm = options.reduced_motion;
        let before = std::mem::replace(&mut self.geometry.projection, Projection::new(options));
        self.reshape(self.geometry.viewport, size);
        if self.geometry.projection.reading_point() != before.reading_point()
            || self.geometry.is_paged != was_paged
        {
            self.go_to(place, 0.0);
        }
        self.set_language();
    }

    /// Resizes about the anchor if it is pinned, and otherwise about the reading position.
    pub fn set_font_size(&mut self, size: f64) {
        self.unfocus();
        self.reshape(self.geometry.viewport, size);
    }
}
