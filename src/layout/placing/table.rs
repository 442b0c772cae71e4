//! Tables. Each row is a passage, whose cells' lines stand side by side.

use std::{ops::Range, sync::Arc};

use kurbo::Rect;
use rustc_hash::FxHashMap;

use super::passage::{Measure, Ornament, Passage, RULE_EM};
use super::stacked::{self, Heading};
use super::typesetter::{LineStyle, Typesetter};
use crate::document::{Alignment, Alignments, Block, Direction, Document, Style};
use crate::layout::breaking::{self, BreakableText};
use crate::layout::shaping::{StyledText, TextShaper};

const SCALE: f64 = 0.92;
/// A table shrinks this far to keep its words whole. Then its cells are stacked instead.
const MIN_SCALE: f64 = 0.6;
const GUTTER_EM: f64 = 1.0;
const ROW_PADDING_EM: f64 = 0.3;
const RULE_STRENGTH: f64 = 0.18;
/// A longer word is broken, instead of widening its column.
const MAX_WORD_EM: f64 = 9.0;
/// A longer cell wraps, even where there is room.
const EASY_CELL_EM: f64 = 14.0;
/// A longer table is measured by rows from all through it.
const SAMPLE_BYTES: usize = 4096;
const MAX_REMEMBERED: usize = 256;

#[derive(Debug, Clone, Copy, Default)]
struct Column {
    longest_word: f64,
    longest_cell: f64,
}

#[derive(Debug, Default)]
pub(super) struct Columns {
    columns: Vec<Column>,
    is_rtl: bool,
    /// Of each column, and where the rows that give them end.
    headings: (Vec<String>, usize),
}

/// The tables that have been measured, by where they start.
#[derive(Debug, Default)]
pub(in crate::layout) struct Tables(FxHashMap<usize, Arc<Columns>>);

impl Tables {
    pub(super) fn columns(
        &mut self,
        document: &Document,
        table: &Block,
        shaper: &mut TextShaper,
    ) -> Arc<Columns> {
        if self.0.len() >= MAX_REMEMBERED {
            self.0.clear();
        }
        let measure = || Arc::new(Columns::of(document, table, shaper));
        self.0.entry(table.range.start).or_insert_with(measure).clone()
    }
}

/// `None` for an empty cell.
fn shape_cells(
    document: &Document,
    row: Range<usize>,
    shaper: &mut TextShaper,
) -> Vec<Option<BreakableText>> {
    let mut start = row.start;
    let cells = document.text()[row].split('\t').map(|text| {
        let range = start..start + text.len();
        start = range.end + 1;
        let source = StyledText::within(document, range, Style::PLAIN);
        (!text.is_empty())
            .then(|| BreakableText::new(shaper.shape_in(document, source), source.start))
    });
    cells.collect()
}

impl Columns {
    fn of(document: &Document, block: &Block, shaper: &mut TextShaper) -> Self {
        let table = &block.range;
        let mut measured =
            Self { headings: stacked::headings(document, table.clone()), ..Self::default() };
        let (mut at, mut rtl_lead) = (table.start, 0);
        while at < table.end {
            let row = document.passage_at(at);
            // Past the start, skips ever further, and ends on the last row.
            let skip = if row.end - table.start > SAMPLE_BYTES {
                row.len() * (table.len() / SAMPLE_BYTES)
            } else {
                0
            };
            at = if row.end < table.end {
                (row.end + 1 + skip).min(table.end - 1)
            } else {
                table.end
            };
            let cells = shape_cells(document, row, shaper);
            measured.columns.resize(cells.len().max(measured.columns.len()), Column::default());
            for (column, cell) in measured.columns.iter_mut().zip(&cells) {
                let Some(text) = cell.as_ref().map(|cell| &cell.shaped) else { continue };
                // A little over, so that rounding never breaks the longest.
                let longest_word =
                    text.words.iter().map(|word| word.width).fold(0.0, f32::max) + 0.01;
                column.longest_word =
                    column.longest_word.max(f64::from(longest_word).min(MAX_WORD_EM));
                column.longest_cell = column.longest_cell.max(f64::from(text.width()) + 0.01);
                rtl_lead += if text.is_rtl { 2 } else { -1 };
            }
        }
        Self {
            is_rtl: block.style.direction.map_or(rtl_lead > 0, |own| own == Direction::RightToLeft),
            ..measured
        }
    }

    fn easy_width(&self) -> f64 {
        self.columns.iter().map(|column| column.longest_cell.min(EASY_CELL_EM) + GUTTER_EM).sum()
    }

    /// The text's scale, and each column's width in its em. `None` if they cannot fit `width`.
    fn fit(&self, width: f64) -> Option<(f64, Vec<f64>)> {
        // Columns grow evenly, each until its longest cell fits, so short ones are whole first.
        let widths_at = |cap: f64| {
            self.columns
                .iter()
                .map(move |column| cap.min(column.longest_cell).max(column.longest_word))
        };
        let total_at =
            |cap: f64| widths_at(cap).map(|width| width + GUTTER_EM).sum::<f64>() - GUTTER_EM;
        let scale = (width / total_at(0.0)).min(SCALE);
        let (mut fits, mut too_wide) = (0.0, width / scale);
        for _ in 0..20 {
            let cap = (fits + too_wide) / 2.0;
            *(if total_at(cap) * scale <= width { &mut fits } else { &mut too_wide }) = cap;
        }
        (scale >= MIN_SCALE).then(|| (scale, widths_at(fits).collect()))
    }
}

#[derive(Debug)]
pub(super) struct Row {
    cells: Vec<Option<BreakableText>>,
    /// To stand above the cells when they are stacked.
    headings: Vec<Option<Heading>>,
    columns: Arc<Columns>,
    alignments: Alignments,
}

impl Row {
    pub fn new(
        document: &Document,
        range: Range<usize>,
        columns: Arc<Columns>,
        alignments: Alignments,
        shaper: &mut TextShaper,
    ) -> Self {
        let (titles, body_start) = &columns.headings;
        let titles = titles.iter().filter(|_| range.start >= *body_start);
        let headings = titles.map(|title| Heading::new(title, shaper)).collect();
        Self { cells: shape_cells(document, range, shaper), headings, columns, alignments }
    }

    /// A row that is taller than a page is stacked, so that it can be cut between any two lines.
    pub fn wrap(
        &mut self,
        measure: Measure,
        is_first: bool,
        typesetter: &mut Typesetter,
    ) -> Passage {
        let fitted =
            self.columns.fit(measure.width).filter(|(_, widths)| widths.len() >= self.cells.len());
        let is_stacked = fitted.is_none();
        let mut passage = self.set(fitted, measure, is_first, typesetter);
        if passage.height > measure.page_height && !is_stacked {
            passage = self.set(None, measure, is_first, typesetter);
        }
        Passage { stays_whole: passage.height <= measure.page_height, ..passage }
    }

    fn set(
        &mut self,
        fitted: Option<(f64, Vec<f64>)>,
        measure: Measure,
        is_first: bool,
        typesetter: &mut Typesetter,
    ) -> Passage {
        let is_rtl = self.columns.is_rtl;
        let scale = fitted.as_ref().map_or(SCALE, |(scale, _)| *scale);
        let height = scale * measure.line_height.min(1.4);
        let style = LineStyle { scale, height, has_strut: true };
        let (is_cramped, easy_width) =
            (fitted.is_none() || scale < SCALE, self.columns.easy_width());
        let mut passage = Passage {
            is_rtl,
            height: ROW_PADDING_EM,
            is_cramped,
            easy_width,
            ..Passage::default()
        };
        let mut start = 0.0;
        for (index, cell) in self.cells.iter_mut().enumerate() {
            let own_width = fitted.as_ref().map(|(_, widths)| widths[index]);
            let width = own_width.unwrap_or(measure.width / scale);
            if let Some(text) = cell {
                let alignment = own_width.map_or(Alignment::Start, |_| self.alignments.of(index));
                let lean = if alignment == Alignment::End { 1.0 } else { alignment.lean(is_rtl) };
                let left =
                    if is_rtl { measure.width - (start + width) * scale } else { start * scale };
                let top = if own_width.is_some() { ROW_PADDING_EM } else { passage.height };
                let first = passage.lines.len();
                let column = breaking::Column::plain(width as f32, measure.breaks)
                    .on_page(measure.page_height / scale - 2.0);
                typesetter.set(text, (column, style), top, &mut passage);
                passage.align(first, left..left + width * scale, lean);
                if let (None, Some(Some(heading))) = (own_width, self.headings.get_mut(index)) {
                    heading.set_above(first, &mut passage, measure, typesetter);
                }
            }
            start += own_width.map_or(0.0, |width| width + GUTTER_EM);
        }
        passage.height += ROW_PADDING_EM;
        let width = fitted.map_or(measure.width, |(_, widths)| {
            (widths.iter().map(|width| width + GUTTER_EM).sum::<f64>() - GUTTER_EM) * scale
        });
        let left = if is_rtl { measure.width - width } else { 0.0 };
        let rule_at = |y: f64| Ornament {
            rect: Rect::new(left, y, left + width, y + RULE_EM),
            strength: RULE_STRENGTH,
        };
        passage.ornaments.extend(is_first.then(|| rule_at(0.0)));
        passage.ornaments.push(rule_at(passage.height - RULE_EM));
        passage
    }
}
