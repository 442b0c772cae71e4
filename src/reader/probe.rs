//! Where things are on screen, for measuring.

use kurbo::Point;

use super::{Reader, view::ViewLine};

impl ViewLine {
    fn x_of(&self, glyph: usize) -> f64 {
        let glyphs = self.passage.glyphs_of(self.line());
        match self.pieces.iter().find(|piece| piece.glyphs.contains(&glyph)) {
            Some(piece) => {
                piece.span.start
                    + f64::from(glyphs[glyph].x - glyphs[piece.glyphs.start].x) * piece.size
            }
            None => self.rect.x0 + f64::from(glyphs[glyph].x) * self.size,
        }
    }
}

impl Reader {
    /// The character at `point`, or the nearest.
    pub(crate) fn offset_near(&mut self, point: Point) -> Option<usize> {
        Some(self.page.view().line_near(point)?.offset_near(point.x))
    }

    /// The top and bottom of the line that holds `offset`, even if that is off screen.
    pub(crate) fn heights_of(&mut self, offset: usize) -> (f64, f64) {
        let anchor = self.page.shown_anchor();
        let (top, bottom) = self.page.flow().heights_of(offset, anchor);
        (self.page.geometry().to_screen(top), self.page.geometry().to_screen(bottom))
    }

    /// Where the first character of each visible word is, by its offset. In Chinese and Japanese,
    /// each character counts.
    pub(crate) fn word_starts(&mut self) -> Vec<(usize, Point)> {
        let (view, text) = (self.page.view(), self.document().text());
        let starts_word = |offset: usize| {
            text[..offset].chars().next_back().is_none_or(|c| c.is_whitespace() || c >= '\u{3000}')
        };
        let mut starts: Vec<(usize, Point)> = view
            .lines
            .iter()
            .flat_map(|line| {
                let offsets = line
                    .passage
                    .glyphs_of(line.line())
                    .iter()
                    .map(|glyph| glyph.cluster.start as usize)
                    .enumerate();
                offsets.filter(|&(_, offset)| starts_word(offset)).map(|(glyph, offset)| {
                    (offset, Point::new(line.x_of(glyph), line.rect.center().y))
                })
            })
            .collect();
        starts.sort_by_key(|(offset, _)| *offset);
        starts.dedup_by_key(|(offset, _)| *offset);
        starts
    }
}
