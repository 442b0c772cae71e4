//! Painting the lines and images in view, and what floats over them.

use kurbo::{Point, Rect, Size, TranslateScale};

use super::text_view::TextView;
use super::visible::{VisibleLine, VisibleLines};
use crate::Style;
use crate::layout::BASELINE_EM;
use crate::paint::{Color, Frame, GlyphPainter, Inks, Pictures, Quality, TextPen};

const READOUT_SIZE: Size = Size::new(68.0, 30.0);
const READOUT_FONT_SIZE: f64 = 14.0;
const READOUT_MARGIN: f64 = 14.0;
const NOTICE_FONT_SIZE: f64 = 16.0;

/// Lines to paint, and how.
pub(super) struct Pass<'a> {
    pub visible: &'a VisibleLines,
    /// From the viewport's logical pixels.
    pub to_frame: TranslateScale,
    pub quality: Quality,
}

impl<'a> Pass<'a> {
    /// Those that may reach into `frame`: accents and tails reach out of a line that is set tight.
    pub fn lines_near(&self, frame: &Frame) -> impl Iterator<Item = &'a VisibleLine> + use<'a> {
        let shown = self.to_frame.inverse() * frame.bounds();
        let lines = self.visible.lines.iter();
        lines.filter(move |line| {
            line.rect.y1 + line.size > shown.y0 && line.rect.y0 - line.size < shown.y1
        })
    }
}

/// What is kept from frame to frame: rasters of glyphs, and decoded images.
#[derive(Debug, Default)]
pub(super) struct Painter {
    pub glyphs: GlyphPainter,
    pub pictures: Pictures,
}

impl Painter {
    pub fn paint_text(
        &mut self,
        frame: &mut Frame,
        view: &TextView,
        line: &VisibleLine,
        pass: &Pass,
    ) {
        let (palette, &Pass { to_frame, quality, .. }) = (view.palette(), pass);
        let mut baseline = (to_frame * Point::new(0.0, line.baseline())).y;
        if quality == Quality::Exact && view.geometry().projection.is_uniform() {
            baseline = baseline.round();
        }
        let [text, link] = [palette.text, palette.accent].map(|color| color.faded(line.opacity));
        let mut draw = |glyphs, x: f64, size: f64| {
            let (origin, optical) = (Point::new(x * to_frame.scale, baseline), line.line().optical);
            let pen = TextPen { origin, size: size * to_frame.scale, quality, optical };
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

    pub fn paint_readout(
        &mut self,
        frame: &mut Frame,
        view: &mut TextView,
        to_frame: TranslateScale,
        opacity: f64,
    ) {
        let (palette, geometry) = (view.palette(), view.geometry());
        let area = geometry.safe_area;
        // At the bottom, clear of the reading position and the word held there.
        let center =
            Point::new(area.center().x, area.y1 - READOUT_MARGIN - READOUT_SIZE.height / 2.0);
        let pill = to_frame * Rect::from_center_size(center, READOUT_SIZE);
        if !pill.overlaps(frame.bounds()) {
            return;
        }
        frame.fill_rounded_rect(pill, pill.height() / 2.0, palette.text.faded(opacity));
        let text = format!("{} px", geometry.font_size.round() as u32);
        let label = view.layout().label(&text, Style::INTERFACE);
        let start = center - (label.width * READOUT_FONT_SIZE / 2.0, 0.0);
        let pen = label_pen(to_frame, start, READOUT_FONT_SIZE);
        self.glyphs.draw(frame, view.fonts(), &label.glyphs, pen, palette.paper.faded(opacity));
    }

    pub fn paint_empty_notice(
        &mut self,
        frame: &mut Frame,
        view: &mut TextView,
        to_frame: TranslateScale,
    ) {
        let (area, ink) = (view.geometry().safe_area, view.palette().text.faded(0.6));
        let label = view.layout().label("This file is empty", Style::INTERFACE);
        let size = NOTICE_FONT_SIZE.min(area.width() / label.width).max(1.0);
        let start = area.center() - (label.width * size / 2.0, 0.0);
        let pen = label_pen(to_frame, start, size);
        self.glyphs.draw(frame, view.fonts(), &label.glyphs, pen, ink);
    }
}

/// For a label whose left edge has its middle at `start`.
pub(super) fn label_pen(to_frame: TranslateScale, start: Point, size: f64) -> TextPen {
    let origin = to_frame * (start + (0.0, BASELINE_EM * size));
    TextPen::new(origin, size * to_frame.scale, Quality::Exact)
}

pub(super) fn paint_ornaments(frame: &mut Frame, pass: &Pass, text: Color) {
    for &(rect, strength) in &pass.visible.ornaments {
        frame.fill_rect(pass.to_frame * rect, text.faded(strength));
    }
}
