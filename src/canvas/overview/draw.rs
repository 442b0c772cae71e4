//! Painting the pages, the reading place and the titles.

use kurbo::Rect;

use super::pagination::{EM, MARGIN, MEASURE, PAGE};
use super::{PageCanvas, titles};
use crate::canvas::fragment::{Colors, FragmentPainter, PlacedLine, fill};
use crate::layout::{BASELINE_EM, Layout};
use crate::paint::{GlyphPainter, Inks, Pictures, Quality, TextPen};
use crate::{Color, Frame};

const PAGE_STRENGTH: f64 = 0.07;
const BAR_STRENGTH: f64 = 0.42;
const MARK_STRENGTH: f64 = 0.3;
const MARK_WIDTH_PX: f64 = 2.0;
/// The frame around the present page is never smaller.
const MIN_MARK_PX: f64 = 12.0;
/// A lower page, in device pixels, is one tone.
const MIN_BARRED_PX: f64 = 6.0;

impl PageCanvas {
    pub fn paint(
        &mut self,
        frame: &mut Frame,
        (layout, glyphs, pictures): (&mut Layout, &mut GlyphPainter, &mut Pictures),
        colors: Colors,
    ) {
        self.shape(layout);
        let (view, is_readable) = (self.camera.view(), self.is_readable());
        let paper = colors.text.faded(PAGE_STRENGTH).over(colors.background);
        let bar = colors.text.faded(BAR_STRENGTH).over(paper);
        let (matrix, mut readable) = (view.device_matrix(), Vec::new());
        let is_speck = PAGE.height * view.pose().zoom * view.viewport().scale() < MIN_BARRED_PX;
        for index in self.arrangement.pages_in_view(&view) {
            let (to_device, page) =
                (matrix * self.page_to_world(index), &self.pagination.pages[index]);
            if is_speck {
                frame.fill_box(to_device.transform_rect_bbox(PAGE.to_rect()), bar.faded(0.4));
            } else if let Some(typeset) = self.page_layouts.get(index).filter(|_| is_readable) {
                frame.fill_plain((PAGE, to_device), paper);
                readable.push((typeset, to_device * typeset.to_page()));
            } else {
                frame.fill_with_bars((PAGE, to_device), [paper, bar], |top, height| {
                    page.slice(top, height)
                });
            }
        }
        self.paint_marked_text(frame, colors.accent.faded(MARK_STRENGTH));
        let (fonts, quality) = (layout.fonts(), self.debounce.quality());
        let inks = Inks { text: colors.text, link: colors.accent };
        let mut painter = FragmentPainter { glyphs, fonts, quality, inks, images: Vec::new() };
        for (typeset, to_device) in readable {
            painter.paint(frame, &typeset.fragments, typeset.column(), to_device);
        }
        let images = painter.images;
        pictures.paint(frame, layout, &images, (colors.text, quality));
        if !is_readable {
            self.paint_titles(frame, (layout, glyphs), colors);
        }
        self.paint_page_mark(frame, colors.accent);
    }

    /// The reading line, and the selection.
    fn paint_marked_text(&self, frame: &mut Frame, color: Color) {
        let (view, offset) = (self.camera.view(), self.place.offset);
        let to_device = |page: usize| view.device_matrix() * self.page_to_world(page);
        let page = self.pagination.page_of(offset);
        // A line that starts on the page before may run on past this one's first offset.
        let in_text = [page, page.saturating_sub(1)].into_iter().find_map(|page| {
            let typeset = self.typeset(page)?;
            let placed =
                typeset.lines().take_while(|placed| placed.line.range.start <= offset).last()?;
            Some((page, typeset.to_page().transform_rect_bbox(placed.rect)))
        });
        let (page, line) = in_text.unwrap_or_else(|| {
            let top = self.pagination.height_of(offset) - EM * MEASURE.line_height / 4.0;
            (page, Rect::new(0.0, top, 0.0, top + EM * MEASURE.line_height))
        });
        let band = Rect { x0: MARGIN / 2.0, x1: PAGE.width - MARGIN / 2.0, ..line };
        fill(frame, band, to_device(page), color);

        let Some(selection) = self.place.selection.as_ref().filter(|_| self.is_readable()) else {
            return;
        };
        for page in self.arrangement.pages_in_view(&view) {
            let Some(typeset) = self.typeset(page) else { continue };
            let to_device = to_device(page) * typeset.to_page();
            for PlacedLine { passage, line, rect } in typeset.lines() {
                for span in passage.extents(line, selection) {
                    let [x0, x1] = [span.start, span.end].map(|x| rect.x0 + x * line.scale);
                    fill(frame, Rect { x0, x1, ..rect }, to_device, color);
                }
            }
        }
    }

    fn paint_page_mark(&self, frame: &mut Frame, color: Color) {
        let view = self.camera.view();
        let page = self.arrangement.rect(self.pagination.page_of(self.place.offset));
        let growth = (MIN_MARK_PX / (PAGE.width * view.pose().zoom)).max(1.0);
        let ring = Rect::from_center_size(page.center(), PAGE * growth);
        let half = MARK_WIDTH_PX / 2.0 / view.pose().zoom;
        for side in [
            Rect { y1: ring.y0, ..ring },
            Rect { y0: ring.y1, ..ring },
            Rect { x1: ring.x0, ..ring },
            Rect { x0: ring.x1, ..ring },
        ] {
            fill(frame, side.inflate(half, half), view.device_matrix(), color);
        }
    }

    fn paint_titles(
        &mut self,
        frame: &mut Frame,
        (layout, glyphs): (&mut Layout, &mut GlyphPainter),
        colors: Colors,
    ) {
        let view = self.camera.view();
        let scale = view.viewport().scale();
        let placed = self.titles.place((&view, self.arrangement), layout);
        for (rect, label, is_major) in placed {
            let (card, ink) = match is_major {
                true => (colors.text, colors.background),
                false => (colors.background, colors.text),
            };
            frame.fill_box(rect.scale_from_origin(scale).round(), card);
            let size = titles::FONT_SIZE;
            let start = rect.center() + (-label.width * size / 2.0, BASELINE_EM * size);
            let origin = (start.to_vec2() * scale).round().to_point();
            let pen = TextPen::new(origin, size * scale, Quality::Exact);
            glyphs.draw(frame, layout.fonts(), &label.glyphs, pen, ink);
        }
    }
}
