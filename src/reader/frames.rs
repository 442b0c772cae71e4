//! Painting a frame: all of it, or a strip of its rows.
//!
//! A host that pays to upload pixels keeps the strips of a scrolling page and moves them. That is
//! exact because flat text, and all that is drawn with it, scrolls by whole device pixels.

use std::ops::Range;

use kurbo::{Rect, TranslateScale, Vec2};

use super::painter::{Pass, paint_ornaments};
use super::{Reader, clock::PaintState, highlights, visible::VisibleLine};
use crate::paint::{Color, Frame, Quality};

/// In device pixels. It rounds an edge that lies on a half pixel the same way in every strip.
pub(super) const NUDGE: f64 = 1e-4;
/// No line reaches further out of its box than this many times the body size.
const OVERHANG_EM: f64 = 2.0;

impl Reader {
    /// Paints every pixel of `frame`, which should have the viewport's
    /// [`pixel_size`](crate::input::Viewport::pixel_size).
    pub fn paint(&mut self, frame: &mut Frame) {
        self.paint_part(frame, TranslateScale::scale(self.view.scale()));
    }

    /// While the picture can be scrolled as it is: a number that changes with all else about it.
    pub(crate) fn scrolled_content(&self) -> Option<u64> {
        let state = self.paint_state();
        let is_steady = state.quality == Quality::Exact
            && state.hint_opacity == 0.0
            && !self.painter.glyphs.ration().is_on();
        let scrolls = self.view.geometry().projection.is_uniform()
            && !self.is_paged()
            && self.sheet.is_none();
        (is_steady && scrolls && !self.is_empty_file()).then(|| self.view.content_revision())
    }

    /// The device rows that the picture has scrolled by.
    pub(crate) fn scrolled_rows(&self) -> f64 {
        (self.view.travel() + 0.5).floor()
    }

    /// Paints the rows from `top` down, of a frame with `share` of the device's pixels each way.
    /// Of [content that scrolls](Self::scrolled_content) they may be out of view, and they leave
    /// out the scrollbar.
    pub(crate) fn paint_strip(&mut self, frame: &mut Frame, top: f64, share: f64) {
        let to_frame = TranslateScale::new(Vec2::new(0.0, NUDGE - top), self.view.scale() * share);
        if self.scrolled_content().is_none() {
            return self.paint_part(frame, to_frame);
        }
        self.paint_beyond_view(frame, to_frame, Quality::Exact);
    }

    /// Paints a strip as a scroll would and as a pinch would, and shapes a little ahead, only so
    /// that a gesture will find its words and glyphs in the caches.
    pub(crate) fn rehearse_strip(&mut self, frame: &mut Frame, top: f64) {
        let to_frame = TranslateScale::new(Vec2::new(0.0, -top), self.view.scale());
        self.paint_beyond_view(frame, to_frame, Quality::Moving);
        self.paint_beyond_view(frame, to_frame, Quality::Exact);
        self.view.shape_ahead();
    }

    fn paint_beyond_view(&mut self, frame: &mut Frame, to_frame: TranslateScale, quality: Quality) {
        let geometry = self.view.geometry();
        // With the view, so that its images stay decoded.
        let shown = (to_frame.inverse() * frame.bounds()).union(geometry.viewport.rect());
        let overhang = OVERHANG_EM * geometry.font_size;
        let visible = &self.view.lines_within(shown.y0 - overhang..shown.y1 + overhang);
        self.painter.prepare_images(&mut self.view, &[visible], quality);
        let pass = Pass { visible, to_frame, quality };
        frame.paint_on(self.palette().background, |frame| self.paint_page(frame, pass));
    }

    /// Its thumb in logical pixels, and its colour.
    pub(crate) fn scrollbar(&mut self) -> Option<(Rect, Color)> {
        let bar = Some(self.scrolling.bar).filter(|_| !self.is_paged())?;
        let opacity = Some(bar.opacity(self.clock.now())).filter(|&opacity| opacity > 0.0)?;
        let rect = bar.thumb_rect(self.view.geometry().safe_area, self.view.thumb())?;
        Some((rect, self.palette().text.faded(opacity)))
    }

    fn is_empty_file(&self) -> bool {
        self.document().is_empty_file()
    }

    fn paint_part(&mut self, frame: &mut Frame, to_frame: TranslateScale) {
        let PaintState { quality, hint_opacity, .. } = self.paint_state();
        let (visible, note) = (&*self.view.visible(), &self.note_lines());
        self.painter.prepare_images(&mut self.view, &[visible, note], quality);
        frame.paint_on(self.palette().background, |frame| {
            self.paint_page(frame, Pass { visible, to_frame, quality });
            if self.is_empty_file() {
                self.painter.paint_empty_notice(frame, &mut self.view, to_frame);
            }
            if let Some((thumb, color)) = self.scrollbar() {
                let thumb = to_frame * thumb;
                frame.fill_rounded_rect(thumb, thumb.width() / 2.0, color);
            }
            self.paint_sheet(frame, &Pass { visible: note, to_frame, quality });
            if hint_opacity > 0.0 {
                self.painter.paint_readout(frame, &mut self.view, to_frame, hint_opacity);
            }
        });
    }

    /// All that scrolls.
    fn paint_page(&mut self, frame: &mut Frame, mut pass: Pass) {
        if pass.quality == Quality::Exact && self.view.geometry().projection.is_uniform() {
            // Rounding each line by itself would make the gaps between lines shiver in a scroll.
            let top = pass.to_frame.translation.y.round();
            pass.to_frame.translation.y = top + self.view.travel() - self.scrolled_rows() + NUDGE;
        }
        let (held_word, view) = (self.resizer.held_word(self.clock.now()), &mut self.view);
        paint_ornaments(frame, &pass, view.palette().text);
        // In a pinch, most lines get their marks just before their text, while their rows are in
        // the cache. That may cover the tip of a tail from the line above, so not at rest.
        let is_plain = self.finder.is_none() && self.selection.range().is_none();
        let held = held_word.as_ref().map(|(word, _)| word.clone()).unwrap_or_default();
        let is_late = |line: &VisibleLine| {
            let Range { start, end } = line.line().range;
            let is_held = start < held.end && held.start < end;
            pass.quality != Quality::Exact && is_plain && !is_held && !line.passage.has_pictures
        };
        for line in pass.lines_near(frame).filter(|line| !is_late(line)) {
            self.marks.paint_line(frame, view, &pass, line);
        }
        highlights::paint(frame, view, &pass, self.finder.as_mut(), &self.selection, held_word);
        self.painter.paint_images(frame, view, &pass);
        for line in pass.lines_near(frame) {
            if is_late(line) {
                self.marks.paint_line(frame, view, &pass, line);
            }
            self.painter.paint_text(frame, view, line, &pass);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::{collections::HashMap, sync::Arc};

    use crate::input::{Event, Pinch, Pointer, Viewport, Wheel};
    use crate::paint::{MarkColor, Marker, Markers};
    use crate::{Document, Frame, Mode, PixelFormat, Reader, ReaderOptions};

    const ROWS: i64 = 37;
    const SECTION: &str = "<h2>Åsa's gull</h2><p>The <a href='https://example.org/'>ferry</a> left \
        <code>pier 4</code> before dawn, and a <s>tern</s> gull followed it.</p><hr>\
        <blockquote>Grey water, grey sky.</blockquote><pre>let lamp;</pre>\
        <svg width='90' height='70'><circle cx='40' cy='35' r='30' fill='teal'/></svg>\
        <table><tr><td>Gull<td>Tern</table>";

    fn reader(mode: Mode, scale: f64) -> Reader {
        let page = format!("<!doctype html>{}", SECTION.repeat(6));
        let (document, options) = (Document::from_bytes(page.as_bytes()), ReaderOptions::default());
        let viewport = Viewport::new(240.0, 200.0, scale).unwrap();
        let mut reader =
            Reader::new(document.unwrap(), ReaderOptions { mode, ..options }, viewport).unwrap();
        let marker = |range, color| Marker { range, color, has_note: true };
        let markers = (0..6).flat_map(|section| {
            let at = section * 130;
            [marker(at + 14..at + 60, Some(MarkColor::Pink)), marker(at + 50..at + 51, None)]
        });
        reader.set_markers(Arc::new(Markers::new(markers.collect())));
        reader.set_spoken(Some(40..200));
        reader.find("gull");
        reader.select(Some(20..90));
        reader
    }

    fn painted(reader: &mut Reader, height: u32, paint: impl Fn(&mut Reader, &mut Frame)) -> Rows {
        let width = reader.viewport().pixel_size().0;
        let mut pixels = vec![0; (width * height) as usize];
        paint(reader, &mut Frame::new(&mut pixels, width, height, PixelFormat::Rgba).unwrap());
        pixels.chunks(width as usize).map(Vec::from).collect()
    }

    type Rows = Vec<Vec<u32>>;

    #[test]
    fn strips_that_are_kept_through_any_scroll_add_up_to_the_frame() {
        let mut random = fastrand::Rng::with_seed(1);
        for scale in [1.0, 1.25, 2.625] {
            let (mut reader, mut kept) = (reader(Mode::Type, scale), HashMap::new());
            let (width, height) = reader.viewport().pixel_size();
            let left_of_scrollbar = ..(f64::from(width) - 8.0 * scale) as usize;
            reader.handle(&Event::Down(Pointer::touch(1, 100.0, 100.0)), 0.0);
            for step in 1..200 {
                // Quarters make ties in rounding. It pulls past the start, and later the end.
                let distance = f64::from(random.i32(-200..=100 + 2 * step)) / 4.0;
                reader.handle(&Event::Wheel(Wheel::new(9.0, 9.0, distance)), step.into());
                reader.advance(step.into());
                let (content, top) = (reader.scrolled_content().unwrap(), reader.scrolled_rows());
                for (y, row) in (top as i64..).zip(painted(&mut reader, height, Reader::paint)) {
                    let index = y.div_euclid(ROWS);
                    let strip = kept.entry((content, index)).or_insert_with(|| {
                        painted(&mut reader, ROWS as u32, |reader, frame| {
                            reader.paint_strip(frame, (index * ROWS) as f64 - top, 1.0)
                        })
                    });
                    let own = &strip[y.rem_euclid(ROWS) as usize];
                    assert!(own[left_of_scrollbar] == row[left_of_scrollbar], "{scale} {step} {y}");
                }
            }
            assert!(kept.keys().all(|key| Some(key.0) == reader.scrolled_content()));
        }
    }

    #[test]
    fn strips_of_a_pinch_add_up_to_its_frame_in_every_mode() {
        for mode in [Mode::Type, Mode::PinchMorph, Mode::Lens] {
            let mut reader = reader(mode, 2.0);
            for time in [0.0, 16.0, 32.0] {
                reader.handle(&Event::Wheel(Wheel::new(9.0, 9.0, 70.3)), time);
                reader.handle(&Event::Pinch(Pinch::new(120.0, 100.0, 1.13)), time);
                reader.advance(time);
                assert_eq!(reader.scrolled_content(), None);
                let strips = (0..10).flat_map(|index| {
                    painted(&mut reader, 40, |own, frame| {
                        own.paint_strip(frame, f64::from(index * 40), 1.0)
                    })
                });
                assert!(strips.collect::<Rows>() == painted(&mut reader, 400, Reader::paint));
            }
        }
    }

    #[test]
    fn whatever_else_changes_the_picture_outdates_the_strips() {
        let changes: [fn(&mut Reader); 7] = [
            |reader| reader.set_markers(Default::default()),
            |reader| reader.set_spoken(None),
            |reader| reader.go_to(300),
            |reader| reader.select(None),
            |reader| reader.find("tern"),
            |reader| reader.set_font_size(19.0).unwrap(),
            |reader| _ = reader.handle(&Event::Wheel(Wheel::new(9.0, 9.0, 1e7)), 0.0),
        ];
        for change in changes {
            let mut reader = reader(Mode::Type, 1.0);
            let before = reader.scrolled_content();
            change(&mut reader);
            assert!(before.is_some() && reader.scrolled_content() != before);
        }
    }
}
