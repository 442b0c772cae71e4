//! Tables of data. Those that only lay a page out are read as ordinary blocks.

use super::{Node, tags};
use crate::document::{Alignment, Alignments};

/// Longer rows are prose. It also keeps a row within one passage.
const MAX_ROW_BYTES: usize = 2000;
pub(super) const MAX_COLUMNS: usize = 64;

pub(super) fn rows(table: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    table.descendants().filter(|node| node.name() == "tr")
}

pub(super) fn cells(row: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    row.children().filter(|node| matches!(node.name(), "td" | "th"))
}

pub(super) fn holds_data(table: Node) -> bool {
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

/// The columns are aligned as the last row's cells are.
pub(super) fn alignments(table: Node) -> Alignments {
    Alignments::new(rows(table).last().into_iter().flat_map(cells).map(|cell| {
        match cell.inline_style("text-align").or(cell.attribute("align")) {
            Some("center") => Alignment::Center,
            Some("right" | "end") => Alignment::End,
            _ => Alignment::Start,
        }
    }))
}
