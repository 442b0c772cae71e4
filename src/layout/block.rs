//! How each kind of block is set: its size, indents and spacing.

use std::ops::Range;

use kurbo::Rect;

use super::passage::Ornament;
use super::shape::{CELL_EM, ShapedText, Source};
use super::wrap::{Room, Scratch};
use super::{Fonts, Line, Measure, Passage};
use crate::document::{BlockKind, BlockStyle, Document, Style};

/// Between blocks, as a share of a line's height.
const BLOCK_GAP: f64 = 0.55;
const HEADING_SCALES: [f64; 6] = [1.6, 1.35, 1.15, 1.0, 1.0, 1.0];
const CODE_SCALE: f64 = 0.86;
/// A table of characters shrinks this far to keep its columns, and then wraps.
const MIN_GRID_SCALE: f64 = 0.45;
const PANEL_PADDING_EM: f64 = 0.5;
const PANEL_STRENGTH: f64 = 0.07;
const HANG_EM: f32 = 1.0;
/// Indents never take more of the column than this share.
const MAX_INDENT_SHARE: f32 = 0.3;

/// A passage, shaped and ready to wrap to any column.
#[derive(Debug)]
pub(super) struct ShapedPassage {
    text: ShapedText,
    style: BlockStyle,
    opens_block: bool,
    closes_block: bool,
    newlines_before: usize,
    previous: BlockStyle,
}

impl ShapedPassage {
    pub fn new(document: &Document, range: Range<usize>, fonts: &mut Fonts) -> Self {
        let block = document.block_at(range.start);
        let style = block.map(|block| block.style).unwrap_or_default();
        let source = Source {
            text: &document.text()[range.clone()],
            start: range.start,
            spans: document.spans_in(range.clone()),
            style: match style.kind {
                BlockKind::Heading(_) => Style::BOLD,
                BlockKind::Code => Style::CODE,
                _ => Style::PLAIN,
            },
        };
        let previous =
            document.offset_before(range.start).and_then(|offset| document.block_at(offset));
        Self {
            text: ShapedText::new(source, fonts),
            style,
            opens_block: block.is_none_or(|block| block.range.start == range.start),
            closes_block: block.is_none_or(|block| block.range.end == range.end),
            newlines_before: document.newlines_before(range.start),
            previous: previous.map(|block| block.style).unwrap_or_default(),
        }
    }

    pub fn wrap(
        &mut self,
        measure: Measure,
        document: &Document,
        fonts: &Fonts,
        scratch: &mut Scratch,
    ) -> Passage {
        let is_panel = self.style.kind == BlockKind::Code;
        let padding = if is_panel { PANEL_PADDING_EM.min(measure.width / 8.0) } else { 0.0 };
        let width = measure.width - 2.0 * padding;
        let scale = self.scale(width);
        let line_height = scale * self.line_height(measure);
        let mut passage = Passage {
            range: self.text.range.clone(),
            is_rtl: self.text.is_rtl,
            gap_before: self.gap_before(measure, line_height),
            height: if self.opens_block { padding } else { 0.0 },
            glyphs: Vec::with_capacity(self.text.glyphs.len()),
            ..Passage::default()
        };
        let room = self.room((width / scale) as f32);
        for row in self.text.wrap(room, document.text(), fonts, scratch, &mut passage.glyphs) {
            passage.lines.push(Line {
                range: row.range,
                glyphs: row.glyphs,
                x: padding + f64::from(row.x) * scale,
                width: f64::from(row.width) * scale,
                top: passage.height,
                height: line_height,
                scale,
            });
            passage.height += line_height;
        }
        if self.closes_block {
            passage.height += padding;
        }
        if is_panel {
            let top = if self.opens_block { 0.0 } else { -passage.gap_before };
            let rect = Rect::new(0.0, top, measure.width, passage.height);
            passage.ornaments.push(Ornament { rect, strength: PANEL_STRENGTH });
        }
        passage
    }

    fn scale(&self, width: f64) -> f64 {
        match self.style.kind {
            BlockKind::Heading(level) => HEADING_SCALES[usize::from(level.clamp(1, 6)) - 1],
            BlockKind::Code => {
                let grid_width = (f64::from(self.style.columns) + 0.1) * f64::from(CELL_EM);
                (width / grid_width).clamp(MIN_GRID_SCALE, CODE_SCALE)
            }
            _ => 1.0,
        }
    }

    /// In the passage's own em.
    fn line_height(&self, measure: Measure) -> f64 {
        match self.style.kind {
            BlockKind::Heading(..=3) => measure.line_height.min(1.3),
            BlockKind::Code if self.style.columns > 0 => measure.line_height.min(1.25),
            BlockKind::Code => measure.line_height.min(1.45),
            _ => measure.line_height,
        }
    }

    fn gap_before(&self, measure: Measure, own_line_height: f64) -> f64 {
        if self.newlines_before < 2 {
            return 0.0;
        }
        if !self.opens_block {
            return (self.newlines_before - 1) as f64 * own_line_height;
        }
        // A heading sits nearer to its own text than to the text before.
        let gaps = match (self.previous.kind, self.style.kind) {
            (BlockKind::Heading(_), _) => 0.8,
            (_, BlockKind::Heading(_)) => 2.0,
            _ => 1.0,
        };
        gaps * BLOCK_GAP * measure.line_height
    }

    fn room(&self, width: f32) -> Room {
        let leading = self.text.leading_space();
        let hang = match self.style.kind {
            BlockKind::ListItem if self.opens_block => leading + self.marker_width(),
            BlockKind::Verse => leading + HANG_EM,
            BlockKind::Code => leading + 2.0 * CELL_EM,
            _ => 0.0,
        };
        let most = width * MAX_INDENT_SHARE;
        // Indents give way only when the line would not fit with them.
        let first_indent = if self.text.width() <= width { leading } else { leading.min(most) };
        let indent = if self.text.width() <= width { first_indent } else { hang.min(most) };
        Room { width, first_indent, indent }
    }

    /// A list item's marker, with the space after it.
    fn marker_width(&self) -> f32 {
        let words = self.text.words.iter().skip_while(|word| word.is_blank);
        let length = words.clone().position(|word| word.is_blank).map_or(0, |blank| blank + 1);
        words.take(length).map(|word| word.width).sum()
    }
}
