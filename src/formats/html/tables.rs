//! Tables of data. Those that only lay a page out are read as ordinary blocks.

use super::walk::{Context, Walker};
use super::writer::Gap;
use crate::document::{Alignment, Alignments, BlockKind, BlockStyle, Form, Style};
use crate::formats::tree::{Node, tags};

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
    };
    let ink = |node: Node| node.text().bytes().filter(|byte| !byte.is_ascii_whitespace()).count();
    let in_cells = || {
        rows(table)
            .flat_map(cells)
            .chain(table.children().filter(|node| node.name() == "caption"))
            .map(ink)
            .sum::<usize>()
    };
    // A picture beside its caption is no table.
    let is_figure =
        || table.find("img").is_some() && rows(table).count() == 1 && table.find("th").is_none();
    !table.lists("role", "presentation")
        && !is_figure()
        && !table.descendants().any(is_layout)
        && rows(table).any(|row| cells(row).count() >= 2)
        && rows(table).all(|row| ink(row) <= MAX_ROW_BYTES && cells(row).count() <= MAX_COLUMNS)
        // Text that strays outside the cells must not be lost.
        && in_cells() == ink(table)
}

impl<'t> Walker<'_, '_, 't> {
    pub fn table(&mut self, table: Node<'t>, outer: &Context) {
        if !holds_data(table) {
            return self.children(table, outer);
        }
        let captions = table.children().filter(|node| node.name() == "caption");
        captions.for_each(|caption| self.node(caption, outer));
        let (mut context, form) = (*outer, Form::Table(self.alignments(table, outer)));
        let block = &mut context.style.setting.block;
        *block = BlockStyle { kind: BlockKind::Paragraph, form, ..*block };
        context.in_cell = true;
        self.rows(table, &context, &mut [0; MAX_COLUMNS]);
    }

    /// The columns are aligned as the last row's cells are.
    fn alignments(&mut self, table: Node<'t>, context: &Context) -> Alignments {
        let last = rows(table).last().into_iter().flat_map(cells);
        Alignments::new(last.map(|cell| {
            self.styled(cell, context).and_then(|own| own.alignment()).unwrap_or(Alignment::Start)
        }))
    }

    /// `covered` has, for each column, how many more rows a cell from above covers.
    fn rows(&mut self, group: Node<'t>, outer: &Context, covered: &mut [usize; MAX_COLUMNS]) {
        let mut parts: Vec<Node> =
            group.elements().filter(|node| node.name() != "caption").collect();
        parts.sort_by_key(|part| (part.name() != "thead", part.name() == "tfoot"));
        for node in parts {
            self.within(node, outer, |walker, _, context| {
                if node.name() == "tr" {
                    walker.row(node, &context, covered);
                    walker.book.writer.separate(Gap::Break);
                } else {
                    walker.rows(node, &context, covered);
                }
            });
        }
    }

    fn row(&mut self, row: Node<'t>, outer: &Context, covered: &mut [usize; MAX_COLUMNS]) {
        let span = |cell: Node, attribute| {
            cell.attribute(attribute).and_then(|count| count.parse().ok()).unwrap_or(1usize).max(1)
        };
        let (mut column, mut tabs) = (0, 0);
        for cell in cells(row) {
            column =
                (column..MAX_COLUMNS).find(|&free| covered[free] == 0).unwrap_or(MAX_COLUMNS - 1);
            (tabs..column).for_each(|_| self.book.writer.tab(outer.setting()));
            tabs = column;
            self.within(cell, outer, |walker, element, mut context| {
                // Layout knows a row of headings by its being bold.
                if cell.name() == "th" || row.parent().is_some_and(|own| own.name() == "thead") {
                    context.style.setting.style = context.setting().style.with(Style::BOLD);
                }
                walker.embedding(element.bidi(true), |walker| walker.children(cell, &context));
            });
            let end = column.saturating_add(span(cell, "colspan")).min(MAX_COLUMNS);
            covered[column..end].fill(span(cell, "rowspan"));
            column = end;
            self.book.writer.separate(Gap::Space);
        }
        covered.iter_mut().for_each(|rows| *rows = rows.saturating_sub(1));
    }
}
