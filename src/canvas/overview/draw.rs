//! Painting the pages, their pictures, the reading place and the titles.

use kurbo::{Affine, Point, Rect};

use super::pagination::{EM, MARGIN, MEASURE, PAGE};
use super::{PageCanvas, look::Look, titles};
use crate::canvas::fragment::{Colors, FragmentPainter, fill};
use crate::canvas::shape::from_unit_square;
use crate::layout::{BASELINE_EM, Layout};
use crate::paint::{GlyphPainter, Inks, Pictures, Quality, TextPen};
use crate::{Color, Frame};

const MARK_STRENGTH: f64 = 0.3;
const MARK_WIDTH_PX: f64 = 2.0;
/// The frame around the present page is never smaller.
const MIN_MARK_PX: f64 = 12.0;
/// A lower page, in device pixels, is one tone.
const MIN_BARRED_PX: f64 = 6.0;
/// A picture with a shorter side, in device pixels, is not worth decoding.
const MIN_PICTURE_PX: f64 = 4.0;
/// A narrower page, in logical pixels, has no shadow.
const MIN_SHADOWED_PX: f64 = 20.0;
const SHADOW: f64 = 5.0;
const TAB_PX: f64 = 1.5;
/// The source pixels that are decoded for the first frame, and for each one after it.
const PICTURE_BUDGETS: [u64; 2] = [12_000_000, 500_000];

impl PageCanvas {
    pub fn paint(
        &mut self,
        frame: &mut Frame,
        tools: (&mut Layout, &mut GlyphPainter, &mut Pictures),
        colors: Colors,
    ) {
        let look = Look::of(colors, PAGE.width * self.camera.pose().zoom);
        frame.paint_on(look.desk, |frame| self.paint_on_desk(frame, tools, colors, &look));
    }

    fn paint_on_desk(
        &mut self,
        frame: &mut Frame,
        (layout, glyphs, pictures): (&mut Layout, &mut GlyphPainter, &mut Pictures),
        colors: Colors,
        look: &Look,
    ) {
        self.shape(layout);
        let (view, quality) = (self.camera.view(), self.debounce.quality());
        let in_view: Vec<usize> = self.arrangement.pages_in_view(&view).collect();
        let span =
            in_view.first().zip(in_view.last()).map_or(0..0, |(&first, &last)| first..last + 1);
        let images = self.paint_pages(frame, &in_view, look);
        self.paint_highlights(frame, span.clone(), look);
        self.paint_place(frame, colors.accent.faded(MARK_STRENGTH));

        let inks = Inks { text: colors.text, link: colors.accent };
        let mut painter = FragmentPainter { glyphs, fonts: layout.fonts(), quality, inks, images };
        for &page in &in_view {
            let Some(typeset) = self.typeset(page) else { continue };
            let to_device = view.device_matrix() * self.page_to_world(page) * typeset.to_page();
            painter.paint(frame, &typeset.fragments, typeset.column(), to_device);
        }
        let images = painter.images;
        let budget = PICTURE_BUDGETS[usize::from(std::mem::replace(&mut self.has_painted, true))];
        self.lacks_pictures =
            pictures.paint_within(frame, layout, &images, (colors.text, quality), budget);
        self.paint_page_mark(frame, colors.accent);
        self.paint_ribbons(frame, span);
        if !self.is_readable() {
            self.paint_titles(frame, (layout, glyphs), colors.text, look);
        }
    }

    /// The paper, and the bars on it. Returns the pictures that go among the bars.
    fn paint_pages(&self, frame: &mut Frame, pages: &[usize], look: &Look) -> Vec<(u32, Affine)> {
        let view = self.camera.view();
        let (matrix, zoom, mut images) = (view.device_matrix(), view.pose().zoom, Vec::new());
        let pixels = zoom * view.viewport().scale();
        let shadow = look.shadow.filter(|_| PAGE.width * zoom >= MIN_SHADOWED_PX);
        let under = Rect::new(
            0.0,
            PAGE.height,
            PAGE.width,
            PAGE.height + SHADOW.clamp(1.0 / zoom, 3.0 / zoom),
        );
        for &index in pages {
            let (to_device, page) =
                (matrix * self.page_to_world(index), &self.pagination.pages[index]);
            if PAGE.height * pixels < MIN_BARRED_PX {
                frame.fill_box(
                    to_device.transform_rect_bbox(PAGE.to_rect()),
                    look.bar.faded(0.4).over(look.paper),
                );
                continue;
            }
            if let Some(shadow) = shadow {
                let to_device = to_device.pre_translate(under.origin().to_vec2());
                frame.fill_plain((under.size(), to_device), shadow);
            }
            if self.typeset(index).is_some() {
                frame.fill_plain((PAGE, to_device), look.paper);
                continue;
            }
            frame.fill_with_bars((PAGE, to_device), [look.paper, look.bar], |top, height| {
                page.slice(top, height)
            });
            for &(image, rect) in &page.pictures {
                if rect.size().min_side() * pixels >= MIN_PICTURE_PX {
                    images.push((image, to_device * from_unit_square(rect)));
                } else {
                    frame.fill_plain(
                        (rect.size(), to_device.pre_translate(rect.origin().to_vec2())),
                        look.bar,
                    );
                }
            }
        }
        images
    }

    /// The reading line, and the selection.
    fn paint_place(&self, frame: &mut Frame, color: Color) {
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
            typeset.fill_words(frame, selection, to_device(page), color);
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

    /// They turn with the pages, so that they stay between the rows.
    fn paint_titles(
        &mut self,
        frame: &mut Frame,
        (layout, glyphs): (&mut Layout, &mut GlyphPainter),
        ink: Color,
        look: &Look,
    ) {
        let (view, size, quality) =
            (self.camera.view(), titles::FONT_SIZE, self.debounce.quality());
        let (zoom, present) = (view.pose().zoom, self.pagination.page_of(self.place.offset));
        let to_device = view.device_matrix().pre_scale(zoom.recip());
        for title in self.titles.place(&view, &self.arrangement, layout) {
            let ink = if title.is_major { ink } else { look.minor_title };
            let page = self.arrangement.rect(title.page).scale_from_origin(zoom);
            // A tab tells which page a title belongs to. The present page has its frame there.
            if title.page != present {
                fill(
                    frame,
                    Rect { y0: page.y0 - TAB_PX, y1: page.y0, ..page },
                    to_device,
                    ink.faded(0.55),
                );
            }
            let start = Point::new(
                title.rect.x0,
                title.rect.center().y - TAB_PX / 2.0 + BASELINE_EM * size,
            );
            let (fonts, run) = (layout.fonts(), &title.label.glyphs);
            if view.pose().rotation == 0.0 {
                let pen = TextPen::new(
                    (to_device * start).round(),
                    size * view.viewport().scale(),
                    Quality::Exact,
                );
                glyphs.draw(frame, fonts, run, pen, ink);
            } else {
                let pen = to_device.pre_translate(start.to_vec2()).pre_scale(size);
                glyphs.draw_transformed(frame, fonts, run, (pen, quality), ink);
            }
        }
    }
}
