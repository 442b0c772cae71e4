//! Painting the view, and what floats over it.

use kurbo::{Point, Rect, Size};

use super::Reader;
use super::view::{BASELINE_EM, ViewLine};
use crate::Style;
use crate::layout::Label;
use crate::paint::{Color, Frame, Inks, Quality, TextPen};

const READOUT_SIZE: Size = Size::new(68.0, 30.0);
const READOUT_FONT_SIZE: f64 = 14.0;
const READOUT_MARGIN: f64 = 14.0;

impl Reader {
    /// Paints every pixel of `frame`, which should have the viewport's
    /// [`pixel_size`](crate::input::Viewport::pixel_size).
    pub fn paint(&mut self, frame: &mut Frame) {
        frame.paint_on(self.page.palette().background, |frame| self.paint_view(frame));
    }

    fn paint_view(&mut self, frame: &mut Frame) {
        let (view, look) = (self.page.view(), self.look());
        let (palette, scale) = (self.page.palette(), self.viewport().scale());
        self.decode_images();
        for &(rect, strength) in &view.ornaments {
            frame.fill_rect(rect.scale_from_origin(scale), palette.text.faded(strength));
        }
        self.paint_marks(frame, &view, look.resize_hint);
        for line in &view.lines {
            match line.passage.image {
                Some(index) => self.paint_image(frame, line, index),
                None => self.paint_line(frame, line, look.quality),
            }
        }
        if look.scrollbar > 0.0 {
            self.paint_scrollbar(frame, palette.text.faded(look.scrollbar));
        }
        if look.resize_hint > 0.0 {
            self.paint_readout(frame, look.resize_hint);
        }
    }

    fn paint_line(&mut self, frame: &mut Frame, line: &ViewLine, quality: Quality) {
        let scale = self.viewport().scale();
        let mut baseline = line.baseline() * scale;
        if quality == Quality::Exact && !self.options().mode.is_fisheye() {
            // Rounding each line by itself would make the gaps between lines shiver in a scroll.
            let phase = self.page.scroll_phase();
            baseline = (baseline + phase + 1e-4).round() - phase.round();
        }
        let pen = TextPen {
            origin: Point::new(line.rect.x0 * scale, baseline),
            size: line.size * scale,
            quality,
        };
        let palette = self.page.palette();
        let inks = Inks {
            text: palette.text.faded(line.opacity),
            link: palette.accent.faded(line.opacity),
        };
        let (fonts, glyphs) = (self.page.layout.fonts(), line.passage.glyphs_of(line.line()));
        if line.pieces.is_empty() {
            self.glyphs.draw_styled(frame, fonts, glyphs, pen, inks);
        }
        for piece in &line.pieces {
            let word = &glyphs[piece.glyphs.clone()];
            let origin = Point::new(
                (piece.span.start - f64::from(word[0].x) * piece.size) * scale,
                baseline,
            );
            self.glyphs.draw_styled(
                frame,
                fonts,
                word,
                TextPen { origin, size: piece.size * scale, quality },
                inks,
            );
        }
    }

    fn paint_scrollbar(&mut self, frame: &mut Frame, color: Color) {
        let thumb = self.page.thumb();
        if let Some(rect) = self.scrollbar.thumb_rect(self.page.geometry().safe_area, thumb) {
            let rect = rect.scale_from_origin(self.viewport().scale());
            frame.fill_rounded_rect(rect, rect.width() / 2.0, color);
        }
    }

    fn paint_readout(&mut self, frame: &mut Frame, opacity: f64) {
        let (palette, scale, area) =
            (self.page.palette(), self.viewport().scale(), self.page.geometry().safe_area);
        // At the bottom, clear of the reading position and the word marked there.
        let center =
            Point::new(area.center().x, area.y1 - READOUT_MARGIN - READOUT_SIZE.height / 2.0);
        let pill = Rect::from_center_size(center, READOUT_SIZE).scale_from_origin(scale);
        frame.fill_rounded_rect(pill, pill.height() / 2.0, palette.text.faded(opacity));
        let label =
            self.label(&format!("{} px", self.font_size().round() as u32), Style::INTERFACE);
        let start = center - (label.width * READOUT_FONT_SIZE / 2.0, 0.0);
        self.paint_label(frame, &label, start, READOUT_FONT_SIZE, palette.paper.faded(opacity));
    }

    #[cfg(feature = "desktop")]
    pub(crate) fn palette(&self) -> super::Palette {
        self.page.palette()
    }

    pub(crate) fn label(&mut self, text: &str, style: Style) -> Label {
        self.page.layout.label(text, style)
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
        let scale = self.viewport().scale();
        let origin = Point::new(start.x * scale, (start.y + BASELINE_EM * size) * scale);
        let pen = TextPen { origin, size: size * scale, quality: Quality::Exact };
        self.glyphs.draw(frame, self.page.layout.fonts(), &label.glyphs, pen, color);
    }
}
