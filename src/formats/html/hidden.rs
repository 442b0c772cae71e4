//! What a page has but does not show, besides what its CSS hides.

use super::lists::is_page_roman;
use crate::formats::tree::{Node, tags};

pub(super) fn is_hidden(node: Node) -> bool {
    (tags::is_never_shown(node.name()) && !is_formula(node))
        || node.attribute("hidden").is_some_and(|value| value != "until-found")
        || is_page_number(node)
        || is_copy_of_formula(node)
}

/// Whether it holds only the number of a printed page, which would land in mid-sentence.
fn is_page_number(node: Node) -> bool {
    if !node.lists("epub:type", "pagebreak") && !node.lists("role", "doc-pagebreak") {
        return false;
    }
    let text = node.text().trim_matches(|c: char| c.is_whitespace() || "[](){}-–—|".contains(c));
    let words = ["Page", "page", "Pg", "pg", "p.", "P.", "S."];
    let number = words
        .into_iter()
        .find_map(|word| text.strip_prefix(word))
        .map_or(text, |rest| rest.trim_start_matches(['.', ' ']));
    let is_numeral =
        number.chars().all(char::is_numeric) || (number != "I" && is_page_roman(number));
    let is_label = match node.attribute("title").or(node.attribute("aria-label")) {
        Some(label) => label.trim() == text || (is_numeral && label.contains(number)),
        None => is_numeral,
    };
    (text.is_empty() || is_label) && node.text().len() < 40 && node.find("img").is_none()
}

fn is_formula(node: Node) -> bool {
    node.name() == "math"
        || (node.name() == "script"
            && node.attribute("type").is_some_and(|kind| kind.starts_with("math/tex")))
}

fn holds_only_formula(node: Node) -> bool {
    let inside = std::iter::successors(Some(node), |own| {
        let is_all = |first: &Node| first.text().trim().len() == own.text().trim().len();
        own.elements().next().filter(|first| own.elements().nth(1).is_none() && is_all(first))
    });
    inside.take(3).any(is_formula)
}

/// KaTeX, MathJax and Wikipedia give a formula twice: as MathML or TeX, and as they draw it.
fn is_copy_of_formula(node: Node) -> bool {
    if node.attribute("aria-hidden") == Some("true") {
        return [node.previous_element(), node.next_element()]
            .into_iter()
            .flatten()
            .any(holds_only_formula);
    }
    let is_mathjax = node.attribute("class").is_some_and(|class| class.starts_with("MathJax"));
    is_mathjax && node.later_siblings().take(6).any(|own| own.name() == "script" && is_formula(own))
}

/// Whether it is the formula that such a copy is shown in place of.
pub(super) fn is_original_of_formula(node: Node) -> bool {
    let mut beside = [node.previous_element(), node.next_element()].into_iter().flatten();
    beside.any(|own| own.attribute("aria-hidden") == Some("true")) && holds_only_formula(node)
}
