//! What a reader shows, as data: whether it moves, and where each part of the text is.

use std::ops::Range;

use kurbo::{Point, Rect, TranslateScale};

use super::state::{FrameState, LineState, tidy};
use super::{Palette, Reader, clock::PaintState, painter::label_pen};
use crate::Style;
use crate::layout::{Label, Layout};
use crate::paint::{Color, Frame, GlyphPainter, Pictures, Quality, Want};

impl Reader {
    /// Whether the picture will change without more input. A host can sleep when it will not.
    pub fn is_animating(&self) -> bool {
        let state = self.paint_state();
        self.is_gliding()
            || self.resizer.zoom_ends_at().is_some()
            || self.recognizer.has_pending()
            || self.recognizer.long_press_due().is_some()
            || self.view.lens().is_relaxing()
            || self.auto_scroll() > 0.0
            || self.is_turning()
            || (!self.is_paged() && self.selection.scroll_speed(&self.view) != 0.0)
            || self.is_searching()
            || state.quality != Quality::Exact
            || self.painter.glyphs.ration().has_run_short()
            || self.clock.is_recent(self.scrolling.scrolled_at())
            || state.hint_opacity > 0.0
            || self.scrolling.bar.is_fading(self.clock.now())
    }

    /// Whether the text is moving, or held so that it may. Work that needs it at rest can wait.
    pub fn is_moving(&self) -> bool {
        self.is_gliding()
            || self.recognizer.is_touching()
            || self.scrolling.bar.is_held()
            || self.view.pages().is_displaced()
            || self.lens_intensity() != 0.0
            || self.clock.is_recent(self.scrolling.scrolled_at().max(self.resizer.resized_at()))
    }

    pub(crate) fn is_gliding(&self) -> bool {
        self.view.scroller().is_animating()
            || self.sheet.as_ref().is_some_and(|own| own.is_gliding())
    }

    /// Whether a finger is down that may yet be a tap or a long press.
    pub(crate) fn is_tapping(&self) -> bool {
        self.slop.holds()
    }

    pub(super) fn paint_state(&self) -> PaintState {
        let sizes_change = self.clock.is_recent(self.resizer.resized_at())
            || self.lens_intensity() != 0.0
            || (self.clock.is_recent(self.scrolling.scrolled_at())
                && !self.view.geometry().projection.is_uniform());
        PaintState {
            revision: self.revision(),
            quality: if sizes_change { self.clock.moving_quality() } else { Quality::Exact },
            scrollbar_opacity: self.scrolling.bar.opacity(self.clock.now()),
            hint_opacity: self.resizer.hint_opacity(self.clock.now()),
        }
    }

    pub(crate) fn palette(&self) -> Palette {
        self.view.palette()
    }

    /// Changes whenever the colours, the fonts or the place do.
    pub(crate) fn revision(&self) -> u64 {
        self.view.revision()
    }

    /// For another view of the same document, so that there is one set of fonts and caches.
    pub(crate) fn layout_and_glyphs(&mut self) -> (&mut Layout, &mut GlyphPainter, &mut Pictures) {
        // That view would not come back for what stand-ins left out.
        *self.painter.glyphs.ration_mut() = Default::default();
        (self.view.layout(), &mut self.painter.glyphs, &mut self.painter.pictures)
    }

    /// The line height and the side padding at this size, rounded as a setting is.
    pub(crate) fn tuned_spacing(&self) -> (f64, f64) {
        let geometry = self.view.geometry();
        ((geometry.measure.line_height * 100.0).round() / 100.0, geometry.side_padding.round())
    }

    pub(crate) fn label(&mut self, text: &str, style: Style) -> Label {
        self.view.layout().label(text, style)
    }

    /// In the face of `family`, if that can draw it.
    pub(crate) fn label_in(&mut self, family: &str, text: &str, style: Style) -> Option<Label> {
        self.view.layout().label_in(family, text, style)
    }

    /// `start` is the middle of the label's left edge. It and `size` are in logical pixels.
    pub(crate) fn paint_label(
        &mut self,
        frame: &mut Frame,
        label: &Label,
        start: Point,
        size: f64,
        color: Color,
    ) {
        let pen = label_pen(TranslateScale::scale(self.view.scale()), start, size);
        self.painter.glyphs.draw(frame, self.view.fonts(), &label.glyphs, pen, color);
    }

    /// For a host that decodes images.
    pub(crate) fn wanted_image(&self) -> Option<Want> {
        self.painter.pictures.wanted()
    }

    pub(crate) fn supply_image(&mut self, want: Want, rgba: &[u8]) {
        self.painter.pictures.supply(want, rgba);
        self.view.invalidate();
    }

    /// What the next [`paint`](Self::paint) shows.
    pub fn state(&mut self) -> FrameState {
        let (visible, text) = (self.view.visible(), self.document().text());
        FrameState {
            lines: visible.lines.iter().map(|line| LineState::new(line, text)).collect(),
            t: self.clock.now(),
            font_size: tidy(self.font_size()),
            offset: self.offset(),
            progress: self.progress(),
            animating: self.is_animating(),
            selection: self.selection(),
            matches: self.matches(),
            highlights: self.marks.highlights(&visible),
            footnote: self.footnote(),
            camera: None,
        }
    }

    /// Where the visible part of `range` is, in logical pixels: a rectangle for each line, as high
    /// as the line, or several where the text changes direction. They cover every character and
    /// image that the range touches, but not the spaces at its ends.
    ///
    /// ```
    /// use pinchread::{Document, Reader, input::Viewport};
    ///
    /// let document = Document::from_text("Call me Ishmael.");
    /// let mut reader = Reader::new(document, Default::default(), Viewport::default())?;
    /// let rects = reader.text_rects(8..15);
    /// assert_eq!(rects.len(), 1);
    /// assert_eq!(reader.offset_at(rects[0].x0 + 1.0, rects[0].center().y), Some(8));
    /// # Ok::<(), pinchread::Error>(())
    /// ```
    pub fn text_rects(&mut self, range: Range<usize>) -> Vec<Rect> {
        let (visible, text) = (self.view.visible(), self.document().text());
        let whole = text.floor_char_boundary(range.start)..text.ceil_char_boundary(range.end);
        let lines = visible.lines_in(&range).filter(|_| !range.is_empty());
        lines.flat_map(|line| line.rects(&whole)).collect()
    }

    /// The offset of the character at a point of the viewport, if there is one.
    pub fn offset_at(&mut self, x: f64, y: f64) -> Option<usize> {
        self.view.visible().offset_at(Point::new(x, y))
    }

    /// The character at `point`, or the nearest.
    pub(crate) fn offset_near(&mut self, point: Point) -> Option<usize> {
        Some(self.view.visible().line_near(point)?.offset_near(point.x))
    }

    /// From the first visible line to the last.
    pub(crate) fn shown_range(&mut self) -> Range<usize> {
        let shown = self.view.visible().range().unwrap_or_default();
        // While a page slides in, it is the one that counts.
        let is_sliding = self.view.pages().slide != 0.0;
        let length = self.document().text().len();
        let spread = self.view.pager().filter(|_| is_sliding).map(|pager| pager.spread());
        spread.map_or(shown, |spread| spread.start..spread.end.min(length))
    }

    /// The top and bottom of the line that holds `offset`, even if that is off screen.
    pub(crate) fn heights_of(&mut self, offset: usize) -> (f64, f64) {
        if self.is_paged()
            && let Some(line) = self.view.visible().lines.iter().rfind(|line| line.holds(offset))
        {
            return (line.rect.y0, line.rect.y1);
        }
        let anchor = self.view.shown_anchor();
        let (top, bottom) = self.view.flow().heights_of(offset, anchor);
        (self.view.geometry().to_screen(top), self.view.geometry().to_screen(bottom))
    }

    /// Where the first character of each visible word is, by its offset. In Chinese and Japanese,
    /// each character counts.
    pub(crate) fn word_starts(&mut self) -> Vec<(usize, Point)> {
        let (visible, text) = (self.view.visible(), self.document().text());
        let mut starts = Vec::new();
        for line in &visible.lines {
            for glyph in line.glyphs() {
                let (offset, x) = (glyph.cluster.start as usize, f64::from(glyph.x));
                let before = text[..offset].chars().next_back();
                if before.is_none_or(|c| c.is_whitespace() || c >= '\u{3000}') {
                    starts.push((offset, Point::new(line.screen_x(x, x), line.rect.center().y)));
                }
            }
        }
        starts.sort_by_key(|(offset, _)| *offset);
        starts.dedup_by_key(|(offset, _)| *offset);
        starts
    }
}
