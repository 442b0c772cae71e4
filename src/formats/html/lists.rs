//! The markers of list items.

use super::Node;
use crate::document::{Container, Nesting};

pub(super) fn marker(list: Node, number: i64, nesting: Nesting) -> String {
    if list.name() != "ol" {
        let depth = nesting.levels().filter(|&level| level == Container::List).count();
        return ["–", "•", "◦"][depth % 3].into();
    }
    let numbering = list.attribute("type").unwrap_or_default();
    let label = match (numbering, number) {
        ("a" | "A", 1..=26) => char::from(b'a' + number as u8 - 1).to_string(),
        ("i" | "I", 1..=39) => {
            let units = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];
            "x".repeat(number as usize / 10) + units[number as usize % 10]
        }
        _ => number.to_string(),
    };
    if matches!(numbering, "A" | "I") { label.to_uppercase() + "." } else { label + "." }
}
