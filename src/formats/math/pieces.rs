//! Where a formula may break: between the rows of a wide table of equations, and after the
//! operators that are not inside anything.

use super::element::{Element, is_binary, is_relation, nesting_of};

/// So little before the first operator, as in `A =`, stays with what follows.
const MAX_SUBJECT_TOKENS: usize = 2;

fn items(element: Element) -> Vec<Element> {
    if element.name == "mrow" { element.children } else { vec![element] }
}

/// Without the spaces that pad the ends of its cells, and the columns that hold nothing else.
fn trimmed(mut table: Element) -> Element {
    for row in &mut table.children {
        while row.children.pop_if(|cell| cell.is_blank()).is_some() {}
        if let Some(last) = row.children.last_mut() {
            while last.children.pop_if(|item| item.name == "mspace").is_some() {}
        }
    }
    table
}

pub(super) fn lines<'a>(
    formula: Element<'a>,
    is_wide: impl FnOnce(&Element) -> bool,
) -> Vec<Vec<Element<'a>>> {
    if formula.name != "mtable" || formula.children.iter().any(|row| row.name != "mtr") {
        return vec![items(formula)];
    }
    let table = trimmed(formula);
    if table.children.len() > 1 && !(has_equations(&table) && is_wide(&table)) {
        return vec![vec![table]];
    }
    table.children.into_iter().map(joined_cells).filter(|line| !line.is_empty()).collect()
}

pub(super) fn has_equations(table: &Element) -> bool {
    let is_equation = |row: &Element| {
        let mut signs =
            row.children.iter().flat_map(|cell| &cell.children).filter_map(Element::operator);
        signs.any(is_relation)
    };
    table.children.iter().any(is_equation)
}

/// Cells run on where an operator joins them, and are set apart elsewhere.
fn joined_cells(row: Element) -> Vec<Element> {
    let mut line: Vec<Element> = Vec::new();
    for cell in row.children.into_iter().filter(|cell| !cell.is_blank()) {
        let own = if cell.name == "mtd" { items(Element::row(cell.children)) } else { vec![cell] };
        let joins = |item: Option<&Element>| {
            item.and_then(Element::operator)
                .is_some_and(|sign| is_relation(sign) || is_binary(sign))
        };
        if !line.is_empty()
            && !joins(line.last())
            && !joins(own.iter().find(|item| !item.is_blank()))
        {
            line.push(Element { name: "mspace", ..Element::default() });
        }
        line.extend(own);
    }
    line
}

/// Whether a space is as wide as one between words. One that [`joined_cells`] made is.
pub(super) fn is_gap(item: &Element) -> bool {
    let em =
        item.attribute("width").and_then(|width| width.strip_suffix("em")?.parse::<f32>().ok());
    let breaks = item.attribute("linebreak") == Some("newline");
    item.name == "mspace" && (item.source.is_none() || breaks || em.is_some_and(|em| em >= 0.9))
}

/// With no fence among its items, nothing stretches to a row's height, and it can be opened.
fn is_open_row(item: &Element) -> bool {
    let mut signs = item.children.iter().filter_map(Element::operator);
    item.name == "mrow"
        && item.children.first().is_some_and(|first| first.name != "mo")
        && signs.all(|sign| nesting_of(sign) == 0 && !matches!(sign, "|" | "‖"))
}

/// Whether a line may break after it.
fn is_joint(item: &Element) -> bool {
    item.operator().is_some_and(|sign| is_relation(sign) || is_binary(sign) || item.is_separator())
}

fn is_short_subject(piece: &[Element]) -> bool {
    piece.len() <= MAX_SUBJECT_TOKENS
        && piece.iter().map(Element::size).sum::<usize>() <= MAX_SUBJECT_TOKENS
        && !piece.iter().any(is_joint)
}

pub(super) fn split(line: Vec<Element>) -> Vec<Vec<Element>> {
    let mut rest: Vec<Element> = line.into_iter().rev().collect();
    let (mut pieces, mut piece) = (Vec::<Vec<Element>>::new(), Vec::<Element>::new());
    let (mut depth, mut is_in_bars, mut follows_operand) = (0, false, false);
    while let Some(mut item) = rest.pop() {
        if is_open_row(&item) {
            rest.extend(item.children.into_iter().rev());
            continue;
        }
        let sign = item.operator().unwrap_or_default();
        depth = (depth + nesting_of(sign)).max(0);
        is_in_bars ^= matches!(sign, "|" | "‖");
        let may_break = depth == 0 && !is_in_bars && !rest.is_empty();
        if may_break && is_gap(&item) {
            pieces.extend(Some(std::mem::take(&mut piece)).filter(|own| !own.is_empty()));
            // The space between pieces is narrow, so a little more stays with the one before.
            if let Some(last) = pieces.last_mut().filter(|last| !last.last().is_some_and(is_gap)) {
                last.push(Element { name: "mspace", ..Element::default() });
            }
            continue;
        }
        let starts_afresh = pieces.last().is_none_or(|last| last.last().is_some_and(is_gap));
        let is_cut = may_break
            && is_joint(&item)
            && follows_operand
            && !piece.is_empty()
            && !(starts_afresh && is_short_subject(&piece));
        // A row of equations may go on from the one above.
        item.is_cut = [starts_afresh && piece.is_empty() && is_relation(sign) && may_break, is_cut];
        follows_operand = if item.is_blank() { follows_operand } else { !is_joint(&item) };
        piece.push(item);
        pieces.extend(is_cut.then(|| std::mem::take(&mut piece)));
    }
    pieces.push(piece);
    pieces.retain(|piece| !piece.iter().all(Element::is_blank));
    pieces
}
