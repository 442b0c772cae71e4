//! Tables of data. Those that only lay a page out are read as ordinary blocks.

use super::walk::{Context, Walker};
use super::{Node, tags, writer::Gap};
use crate::document::{Alignment, Alignments, BlockKind, BlockStyle, Form};

/// Longer rows are prose. It also keeps a row within one passage.
const MAX_ROW_BYTES: usize = 2000;
const MAX_COLUMNS: usize = 64;

fn rows(table: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    table.descendants().filter(|node| node.name() == "tr")
}

fn cells(row: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    row.children().filter(|node| matches!(node.name(), "td" | "th"))
}

fn holds_data(table: Node) -> bool {
    let is_layout = |node: Node| {
        matches!(node.name(), "table" | "pre" | "blockquote" | "hr")
            || tags::heading_level(node.name()).is_some()
            || (node.name() == "img" && node.attribute("alt").is_none())
    };
    let ink = |node: Node| node.text().bytes().filter(|byte| !byte.is_ascii_whitespace()).count();
    let in_cells = || {
        rows(table)
            .flat_map(cells)
            .chain(table.children().filter(|node| node.name() == "caption"))
            .map(ink)
            .sum::<usize>()
    };
    !table.lists("role", "presentation")
        && !table.descendants().any(is_layout)
        && rows(table).any(|row| cells(row).count() >= 2)
        && rows(table).all(|row| ink(row) <= MAX_ROW_BYTES && cells(row).count() <= MAX_COLUMNS)
        // Text that strays outside the cells must not be lost.
        && in_cells() == ink(table)
}

fn alignment(cell: Node) -> Alignment {
    match cell.inline_style("text-align").or(cell.attribute("align")) {
        Some("center") => Alignment::Center,
        Some("right" | "end") => Alignment::End,
        _ => Alignment::Start,
    }
}

impl Walker<'_, '_> {
    pub fn table(&mut self, table: Node, mut context: Context) {
        if !holds_data(table) {
            return self.children(table, context);
        }
        table
            .children()
            .filter(|node| node.name() == "caption")
            .for_each(|caption| self.node(caption, context));
        let alignments =
            Alignments::new(rows(table).last().into_iter().flat_map(cells).map(alignment));
        context.setting.block = BlockStyle {
            kind: BlockKind::Paragraph,
            form: Form::Table(alignments),
            ..context.setting.block
        };
        context.in_cell = true;
        // For each column, how many more rows a cell from above covers.
        let mut covered = [0; MAX_COLUMNS];
        for row in rows(table) {
            if let Some(context) = self.enter(row, context) {
                self.row(row, context, &mut covered);
                self.writer.separate(Gap::Break);
            }
        }
    }

    fn row(&mut self, row: Node, context: Context, covered: &mut [usize; MAX_COLUMNS]) {
        let span = |cell: Node, attribute| {
            cell.attribute(attribute).and_then(|count| count.parse().ok()).unwrap_or(1usize).max(1)
        };
        let (mut column, mut tabs) = (0, 0);
        for cell in cells(row) {
            column =
                (column..MAX_COLUMNS).find(|&free| covered[free] == 0).unwrap_or(MAX_COLUMNS - 1);
            (tabs..column).for_each(|_| self.writer.tab(context.setting));
            tabs = column;
            if let Some(context) = self.enter(cell, context) {
                self.children(cell, context);
            }
            let end = column.saturating_add(span(cell, "colspan")).min(MAX_COLUMNS);
            covered[column..end].fill(span(cell, "rowspan"));
            column = end;
            self.writer.separate(Gap::Space);
        }
        covered.iter_mut().for_each(|rows| *rows = rows.saturating_sub(1));
    }
}
