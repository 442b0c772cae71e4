//! Painting the lines and images in view, and what floats over them.

use kurbo::{Point, Rect, Size};

use super::text_view::TextView;
use super::visible::VisibleLine;
use crate::layout::{BASELINE_EM, Label};
use crate::paint::{Color, Frame, GlyphPainter, Inks, Pictures, Quality, TextPen};
use crate::{Style, camera::Scrollbar};

const READOUT_SIZE: Size = Size::new(68.0, 30.0);
const READOUT_FONT_SIZE: f64 = 14.0;
const READOUT_MARGIN: f64 = 14.0;
const NOTICE_FONT_SIZE: f64 = 16.0;

/// What is kept from frame to frame: rasters of glyphs, and decoded images.
#[derive(Debug, Default)]
pub(super) struct Painter {
    pub glyphs: GlyphPainter,
    pub pictures: Pictures,
}

impl Painter {
    pub fn paint_lines(&mut self, frame: &mut Frame, view: &mut TextView, quality: Quality) {
        self.paint_images(frame, view, quality);
        for line in &view.visible().lines {
            self.paint_text(frame, view, line, quality);
        }
    }

    fn paint_text(
        &mut self,
        frame: &mut Frame,
        view: &TextView,
        line: &VisibleLine,
        quality: Quality,
    ) {
        let (palette, scale) = (view.palette(), view.scale());
        let mut baseline = line.baseline() * scale;
        if quality == Quality::Exact && view.geometry().projection.is_uniform() {
            // Rounding each line by itself would make the gaps between lines shiver in a scroll.
            let phase = view.scroll_phase();
            baseline = (baseline + phase + 1e-4).round() - phase.round();
        }
        let [text, link] = [palette.text, palette.accent].map(|color| color.faded(line.opacity));
        let mut draw = |glyphs, x: f64, size: f64| {
            let (origin, optical) = (Point::new(x * scale, baseline), line.line().optical);
            let pen = TextPen { origin, size: size * scale, quality, optical };
            self.glyphs.draw_styled(frame, view.fonts(), glyphs, pen, Inks { text, link });
        };
        if line.pieces.is_empty() {
            draw(line.glyphs(), line.rect.x0, line.size);
        }
        for piece in &line.pieces {
            let word = &line.glyphs()[piece.glyphs.clone()];
            draw(word, piece.span.start - f64::from(word[0].x) * piece.size, piece.size);
        }
    }

    pub fn paint_readout(&mut self, frame: &mut Frame, view: &mut TextView, opacity: f64) {
        let (palette, geometry) = (view.palette(), view.geometry());
        let (area, scale) = (geometry.safe_area, geometry.viewport.scale());
        // At the bottom, clear of the reading position and the word held there.
        let center =
            Point::new(area.center().x, area.y1 - READOUT_MARGIN - READOUT_SIZE.height / 2.0);
        let pill = Rect::from_center_size(center, READOUT_SIZE).scale_from_origin(scale);
        frame.fill_rounded_rect(pill, pill.height() / 2.0, palette.text.faded(opacity));
        let text = format!("{} px", geometry.font_size.round() as u32);
        let label = view.layout().label(&text, Style::INTERFACE);
        let start = center - (label.width * READOUT_FONT_SIZE / 2.0, 0.0);
        let ink = palette.paper.faded(opacity);
        self.paint_label(frame, view, &label, start, READOUT_FONT_SIZE, ink);
    }

    pub fn paint_empty_notice(&mut self, frame: &mut Frame, view: &mut TextView) {
        let (area, ink) = (view.geometry().safe_area, view.palette().text.faded(0.6));
        let label = view.layout().label("This file is empty", Style::INTERFACE);
        let size = NOTICE_FONT_SIZE.min(area.width() / label.width).max(1.0);
        let start = area.center() - (label.width * size / 2.0, 0.0);
        self.paint_label(frame, view, &label, start, size, ink);
    }

    pub fn paint_label(
        &mut self,
        frame: &mut Frame,
        view: &TextView,
        label: &Label,
        start: Point,
        size: f64,
        color: Color,
    ) {
        let scale = view.scale();
        let origin = Point::new(start.x * scale, (start.y + BASELINE_EM * size) * scale);
        let pen = TextPen::new(origin, size * scale, Quality::Exact);
        self.glyphs.draw(frame, view.fonts(), &label.glyphs, pen, color);
    }
}

pub(super) fn paint_ornaments(frame: &mut Frame, view: &mut TextView) {
    let (text, scale) = (view.palette().text, view.scale());
    for &(rect, strength) in &view.visible().ornaments {
        frame.fill_rect(rect.scale_from_origin(scale), text.faded(strength));
    }
}

pub(super) fn paint_scrollbar(frame: &mut Frame, view: &mut TextView, bar: &Scrollbar, now: f64) {
    let opacity = bar.opacity(now);
    if opacity > 0.0
        && let Some(rect) = bar.thumb_rect(view.geometry().safe_area, view.thumb())
    {
        let rect = rect.scale_from_origin(view.scale());
        frame.fill_rounded_rect(rect, rect.width() / 2.0, view.palette().text.faded(opacity));
    }
}
