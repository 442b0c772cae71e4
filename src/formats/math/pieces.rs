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
    let is_equation = |row: &Element| {
        let mut signs =
            row.children.iter().flat_map(|cell| &cell.children).filter_map(Element::operator);
        signs.any(is_relation)
    };
    let has_equations = table.children.len() == 1 || table.children.iter().any(is_equation);
    if !has_equations || (table.children.len() > 1 && !is_wide(&table)) {
        return vec![vec![table]];
    }
    table.children.into_iter().map(joined_cells).filter(|line| !line.is_empty()).collect()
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

pub(super) fn split(line: Vec<Element>) -> Vec<Vec<Element>> {
    // With no fence among its items, nothing stretches to a row's height, and it can be opened.
    let is_open = |item: &Element| {
        let mut signs = item.children.iter().filter_map(Element::operator);
        item.name == "mrow"
            && item.children.first().is_some_and(|first| first.name != "mo")
            && signs.all(|sign| nesting_of(sign) == 0 && !matches!(sign, "|" | "‖"))
    };
    let mut rest: Vec<Element> = line.into_iter().rev().collect();
    let (mut pieces, mut piece, mut depth) = (Vec::<Vec<Element>>::new(), Vec::<Element>::new(), 0);
    let mut is_in_bars = false;
    while let Some(mut item) = rest.pop() {
        if is_open(&item) {
            rest.extend(item.children.into_iter().rev());
            continue;
        }
        let sign = item.operator().unwrap_or_default();
        depth = (depth + nesting_of(sign)).max(0);
        is_in_bars ^= matches!(sign, "|" | "‖");
        let follows_operand = piece.iter().rfind(|own| !own.is_blank()).is_some_and(|last| {
            last.operator().is_none_or(|sign| !is_relation(sign) && !is_binary(sign) && sign != ",")
        });
        let is_joint = is_relation(sign) || is_binary(sign) || matches!(sign, "," | ";");
        let starts_afresh = pieces.last().is_none_or(|last| last.last().is_some_and(is_gap));
        let is_short_subject = is_joint
            && starts_afresh
            && piece.len() <= MAX_SUBJECT_TOKENS
            && piece.iter().map(Element::size).sum::<usize>() <= MAX_SUBJECT_TOKENS
            && piece.iter().all(|own| {
                !own.operator().is_some_and(is_relation) && !own.operator().is_some_and(is_binary)
            });
        let may_break = depth == 0 && !is_in_bars && !rest.is_empty();
        if may_break && is_gap(&item) {
            // The space between pieces is narrow, so a little more stays with the one before.
            let before = if piece.is_empty() { pieces.last_mut() } else { Some(&mut piece) };
            let gap = Element { name: "mspace", ..Element::default() };
            before
                .filter(|own| !own.last().is_some_and(is_gap))
                .into_iter()
                .for_each(|own| own.push(gap.clone()));
        } else if may_break && is_joint && follows_operand && !is_short_subject {
            item.is_cut[1] = true;
            piece.push(item);
        } else {
            // A row of equations may go on from the one above.
            item.is_cut[0] =
                pieces.is_empty() && piece.is_empty() && is_relation(sign) && !rest.is_empty();
            // Empty rows would only make each search for an operand longer.
            piece.extend(
                (item.name == "mspace" || item.name == "mphantom" || !item.is_blank())
                    .then_some(item),
            );
            continue;
        }
        pieces.push(std::mem::take(&mut piece));
        pieces.pop_if(|last| last.is_empty());
    }
    pieces.push(piece);
    pieces.retain(|piece| !piece.iter().all(Element::is_blank));
    pieces
}
