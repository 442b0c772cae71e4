//! The lens: words near a point grow, and the others make room. Nothing is rewrapped.

use std::ops::Range;

use kurbo::{Point, Rect, Vec2};

use super::ReaderOptions;
use super::visible::{Piece, VisibleLine, VisibleLines};
use crate::camera::Spring;
use crate::layout::{Glyph, extent};

/// The spring counts pixels, and full intensity is this many of them.
const FULL_STRETCH: f64 = 100.0;
const HALF_SPACE_EM: f64 = 0.11;
const SCREEN_MARGIN: f64 = 6.0;
/// Words at a line's ends give up at most this share of their size to stay on screen.
const MAX_SQUEEZE: f64 = 0.8;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct Lens {
    center: Point,
    spring: Spring,
    is_held: bool,
}

impl Lens {
    /// From -1, fully pinched in, to 1.
    pub fn intensity(&self) -> f64 {
        self.spring.stretch / FULL_STRETCH
    }

    pub fn center(&self) -> Point {
        self.center
    }

    pub fn is_relaxing(&self) -> bool {
        !self.is_held && self.spring.is_moving()
    }

    /// Follows fingers at `center`, whose spread has changed by `ratio`.
    pub fn hold(&mut self, center: Point, ratio: f64, options: &ReaderOptions) {
        let intensity =
            (self.intensity() + ratio.ln() / options.max_scale.ln().max(1e-9)).clamp(-1.0, 1.0);
        *self = Self { center, spring: Spring::stretched(intensity * FULL_STRETCH), is_held: true };
    }

    pub fn release(&mut self, at_once: bool) {
        *self = if at_once { Self::default() } else { Self { is_held: false, ..*self } };
    }

    pub fn advance(&mut self, elapsed: f64) {
        if !self.is_held {
            self.spring.advance(elapsed);
        }
    }

    pub fn distort(&self, visible: &mut VisibleLines, options: &ReaderOptions, screen: Rect) {
        if self.intensity() == 0.0 {
            return;
        }
        let field = Field {
            center: self.center,
            radius: options.lens_radius,
            growth: options.max_scale.powf(self.intensity()) - 1.0,
        };
        let lines = visible.lines.iter().enumerate();
        let mut words: Vec<Word> = lines.flat_map(|(index, line)| words_of(index, line)).collect();
        // A table's cells share a row.
        words.sort_by(|a, b| a.y.total_cmp(&b.y).then(a.span.start.total_cmp(&b.span.start)));
        for row in words.chunk_by_mut(|a, b| (a.y - b.y).abs() < 0.01) {
            field.spread_row(row, screen);
        }
        for Word { line, glyphs, span, margin, scale, .. } in words {
            let span = span.start + margin * scale..span.end - margin * scale;
            let line = &mut visible.lines[line];
            line.pieces.push(Piece { glyphs, span, size: line.size * scale });
        }
        // The line under the lens is not cut off by the top or the bottom.
        let lift = visible.line_near(self.center).map_or(0.0, |line| {
            let (was, rect) = (line.rect, field.spread_down(line.rect));
            (screen.y0.min(was.y0) - rect.y0).max(0.0) - (rect.y1 - screen.y1.max(was.y1)).max(0.0)
        });
        let spread_down = |rect: Rect| field.spread_down(rect) + Vec2::new(0.0, lift);
        for line in &mut visible.lines {
            let rect = spread_down(line.rect);
            line.rect = match (line.pieces.first(), line.pieces.last()) {
                (Some(first), Some(last)) => {
                    Rect { x0: first.span.start, x1: last.span.end, ..rect }
                }
                _ => Rect::from_center_size(rect.center(), line.rect.size()),
            };
            line.size =
                line.pieces.iter().map(|piece| piece.size).reduce(f64::max).unwrap_or(line.size);
        }
        visible.lines.retain(|line| line.rect.y1 > screen.y0 && line.rect.y0 < screen.y1);
        visible.ornaments.iter_mut().for_each(|(rect, _)| *rect = spread_down(*rect));
    }
}

struct Word {
    line: usize,
    glyphs: Range<usize>,
    /// From left to right on screen.
    span: Range<f64>,
    /// The part of `span`, at each end, that is half a space.
    margin: f64,
    y: f64,
    scale: f64,
}

fn words_of(index: usize, line: &VisibleLine) -> impl Iterator<Item = Word> {
    let is_ideograph = |glyph: &Glyph| glyph.cluster.len() >= 3 && glyph.advance >= 0.99;
    let words = line.glyphs().chunk_by(move |a, b| {
        a.cluster == b.cluster || (b.x - a.x - a.advance < 0.11 && !is_ideograph(a))
    });
    let mut end = 0;
    words.map(move |word| {
        let Range { start: left, end: right } = extent(word);
        end += word.len();
        let margin =
            if word.last().is_some_and(is_ideograph) { 0.0 } else { HALF_SPACE_EM * line.size };
        let span =
            line.rect.x0 + left * line.size - margin..line.rect.x0 + right * line.size + margin;
        let (glyphs, y) = (end - word.len()..end, line.rect.center().y);
        Word { line: index, glyphs, span, margin, y, scale: 1.0 }
    })
}

struct Field {
    center: Point,
    radius: f64,
    /// The scale at the centre, less 1.
    growth: f64,
}

impl Field {
    fn scale_at(&self, distance: f64) -> f64 {
        1.0 + self.growth * (1.0 - (distance / self.radius).min(1.0).powi(2)).powi(2)
    }

    /// Each height moves by the integral of [`Self::scale_at`], so every line has room for its
    /// largest word. Lines do not close up round smaller words.
    fn spread_down(&self, rect: Rect) -> Rect {
        let moved = |y: f64| {
            let t = ((y - self.center.y) / self.radius).clamp(-1.0, 1.0);
            y + self.growth.max(0.0) * self.radius * (t - 2.0 * t.powi(3) / 3.0 + t.powi(5) / 5.0)
        };
        Rect { y0: moved(rect.y0), y1: moved(rect.y1), ..rect }
    }

    fn spread_row(&self, row: &mut [Word], screen: Rect) {
        let (left, right) = (row[0].span.start, row[row.len() - 1].span.end);
        let pivot = self.center.x.min(right).max(left);
        let away = |word: &Word, x: f64| (word.span.start - x).max(x - word.span.end).max(0.0);
        for word in row.iter_mut() {
            word.scale = self.scale_at(away(word, self.center.x).hypot(word.y - self.center.y));
        }
        // The outer words shrink, just enough to keep each end of the row on screen, and then all of it.
        let whole = (left..right, screen.width() - SCREEN_MARGIN);
        for (side, room) in
            [(left..pivot, pivot - screen.x0), (pivot..right, screen.x1 - pivot), whole]
        {
            let length = side.end - side.start;
            let part = |word: &Word| {
                (word.span.end.min(side.end) - word.span.start.max(side.start)).max(0.0)
            };
            let yields = |word: &Word| {
                if part(word) > 0.0 { (away(word, pivot) / length).sqrt() } else { 0.0 }
            };
            let grown =
                length + row.iter().map(|word| part(word) * (word.scale - 1.0)).sum::<f64>();
            let give: f64 = row.iter().map(|word| part(word) * word.scale * yields(word)).sum();
            let squeeze = ((grown - (room - SCREEN_MARGIN).max(length)) / give.max(1e-9))
                .clamp(0.0, MAX_SQUEEZE);
            for word in row.iter_mut() {
                let least = word.scale.min(1.0 - MAX_SQUEEZE);
                word.scale = (word.scale * (1.0 - squeeze * yields(word))).max(least);
            }
        }
        // If that is not enough, every word does, and the row moves over.
        let room = (screen.x0 + SCREEN_MARGIN).min(left)..(screen.x1 - SCREEN_MARGIN).max(right);
        let length = |word: &Word| (word.span.end - word.span.start) * word.scale;
        let words: f64 = row.iter().map(length).sum();
        let gaps: f64 = row.windows(2).map(|pair| pair[1].span.start - pair[0].span.end).sum();
        let fit = ((room.end - room.start - gaps) / words.max(1e-9)).min(1.0);
        row.iter_mut().for_each(|word| word.scale *= fit);
        let growth_before = |word: &Word| {
            (word.span.end.min(pivot) - word.span.start).max(0.0) * (word.scale - 1.0)
        };
        let start = left - row.iter().map(growth_before).sum::<f64>();
        let mut shift = start.min(room.end - gaps - words * fit).max(room.start) - left;
        for word in row {
            let start = word.span.start + shift;
            shift += (word.span.end - word.span.start) * (word.scale - 1.0);
            word.span = start..word.span.end + shift;
        }
    }
}
