//! Painting the sheet.

use kurbo::{Point, Rect, TranslateScale, Vec2};

use super::Sheet;
use super::card::{LABEL_SIZE, PADDING};
use crate::paint::{Color, Frame};
use crate::reader::painter::{Pass, label_pen, paint_ornaments};
use crate::reader::{Reader, frames::NUDGE, visible::VisibleLines};

const RADIUS: f64 = 14.0;
/// The text fades out over this far round the card.
const HALO_PX: f64 = 12.0;
const CROSS_PX: f64 = 11.0;
const THUMB_WIDTH: f64 = 3.0;

impl Sheet {
    /// Those in its window, with the top of the note at a height of 0.
    fn shown_lines(&self) -> VisibleLines {
        let (all, top) = (&self.card.lines, self.scrolled());
        let bottom = top + self.card.window.height();
        let lines = all.lines.iter().filter(|line| line.rect.y1 > top && line.rect.y0 < bottom);
        VisibleLines { lines: lines.cloned().collect(), ornaments: all.ornaments.clone() }
    }

    fn thumb(&self) -> Option<Rect> {
        let track = Rect { y1: self.card.window.y1 - RADIUS, ..self.card.window };
        let share = self.card.window.height() / (self.card.window.height() + self.track.end);
        let length = (track.height() * share).max(16.0);
        let top = track.y0 + (track.height() - length) * self.track.at / self.track.end;
        let origin = (track.x1 - 2.5 * THUMB_WIDTH, top);
        (self.track.end > 0.0).then(|| Rect::from_origin_size(origin, (THUMB_WIDTH, length)))
    }
}

impl Reader {
    /// The lines of the open note that are in view.
    pub(in crate::reader) fn note_lines(&mut self) -> VisibleLines {
        self.sheet().map(|sheet| sheet.shown_lines()).unwrap_or_default()
    }

    /// `pass` has the [`note_lines`](Self::note_lines).
    pub(in crate::reader) fn paint_sheet(&mut self, frame: &mut Frame, pass: &Pass) {
        let Some(sheet) = &self.sheet else { return };
        let (card, palette, to_frame) = (&sheet.card, self.view.palette(), pass.to_frame);
        // No scrap of text shows between the card and the edge that it is at.
        let screen = self.view.geometry().viewport.rect();
        let cleared = match sheet.is_at_top {
            true => Rect { y0: screen.y0, ..card.rect },
            false => Rect { y1: screen.y1, ..card.rect },
        };
        if !(to_frame * cleared.inflate(HALO_PX, HALO_PX)).overlaps(frame.bounds()) {
            return;
        }
        clear_with_halo(
            frame,
            (to_frame * cleared).round(),
            (HALO_PX * to_frame.scale).floor(),
            palette.paper,
        );
        let (rect, radius) = ((to_frame * card.rect).round(), RADIUS * to_frame.scale);
        let mut fill = |wider: f64, color| {
            frame.fill_rounded_rect(rect.inflate(wider, wider), radius + wider, color)
        };
        let tint = |share: f64| palette.text.faded(share).over(palette.paper);
        fill(0.0, tint(0.3));
        fill(
            -to_frame.scale.round().max(1.0),
            tint(if palette.has_dark_text { 0.04 } else { 0.09 }),
        );

        if let Some(thumb) = sheet.thumb() {
            frame.fill_rounded_rect(to_frame * thumb, radius, palette.text.faded(0.35));
        }
        paint_cross(frame, to_frame, card.close_button().center(), tint(0.75));
        let button = card.go_button();
        if let Some(label) = card.go_label.as_ref().filter(|_| button.width() > 0.0) {
            let pen =
                label_pen(to_frame, Point::new(button.x0 + PADDING, button.center().y), LABEL_SIZE);
            self.painter.glyphs.draw(frame, self.view.fonts(), &label.glyphs, pen, palette.accent);
        }

        let window = (to_frame * card.window).round();
        if sheet.scrolled() > 0.5 {
            frame.fill_rect(Rect { y0: window.y0 - 1.0, y1: window.y0, ..window }, tint(0.3));
        }
        let first_row = window.y0.max(0.0);
        let band = &mut frame
            .band(first_row as usize..(window.y1 - to_frame.scale.ceil()).max(0.0) as usize);
        let top = window.y0 - first_row - (sheet.scrolled() * to_frame.scale).round();
        let to_frame = TranslateScale::new(Vec2::new(0.0, top + NUDGE), to_frame.scale);
        let pass = Pass { to_frame, ..*pass };
        paint_ornaments(band, &pass, palette.text);
        for (_, rect) in sheet.chosen.iter().flat_map(|link| pass.visible.rects(link)) {
            band.fill_rect(to_frame * rect, palette.accent.faded(0.32));
        }
        self.painter.paint_images(band, &mut self.view, &pass);
        for line in pass.lines_near(band) {
            self.painter.paint_text(band, &self.view, line, &pass);
        }
    }
}

/// In device pixels.
fn clear_with_halo(frame: &mut Frame, rect: Rect, reach: f64, paper: Color) {
    frame.fill_rect(rect, paper);
    for away in (0..reach as u32).map(f64::from) {
        let (inner, outer) = (rect.inflate(away, away), rect.inflate(away + 1.0, away + 1.0));
        for side in [
            Rect { y1: inner.y0, ..outer },
            Rect { y0: inner.y1, ..outer },
            Rect { x0: outer.x0, x1: inner.x0, ..inner },
            Rect { x0: inner.x1, x1: outer.x1, ..inner },
        ] {
            frame.fill_rect(side, paper.faded(1.0 - away / reach));
        }
    }
}

/// Each row has a smooth-ended piece of both strokes, so it is the same in any strip.
fn paint_cross(frame: &mut Frame, to_frame: TranslateScale, center: Point, ink: Color) {
    let (center, arm) = ((to_frame * center).round(), (CROSS_PX / 2.0 * to_frame.scale).round());
    let half_width = 1.05 * to_frame.scale;
    for down in (-arm as i32..arm as i32).map(f64::from) {
        for x in [center.x + down + 0.5, center.x - down - 0.5] {
            let y = center.y + down;
            frame.fill_box(Rect::new(x - half_width, y, x + half_width, y + 1.0), ink);
        }
    }
}
