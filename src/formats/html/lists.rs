//! Lists and their markers.

use super::Node;
use super::walk::{Context, Walker};
use crate::document::Container;

fn marker(number: i64, numbering: &str) -> String {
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

impl Walker<'_, '_> {
    pub fn list(&mut self, list: Node, mut context: Context) {
        let number_in = |node: Node, attribute| {
            node.attribute(attribute)?.trim().parse::<i32>().ok().map(i64::from)
        };
        let nesting = context.setting.block.nesting;
        let depth = nesting.levels().filter(|&level| level == Container::List).count();
        let bullet = ["–", "•", "◦"][depth % 3];
        let mut number = number_in(list, "start").unwrap_or(1);
        context.list_depth += 1;
        for child in list.children() {
            if child.name() == "li" && self.shows(child, context) && !child.text().trim().is_empty()
            {
                number = number_in(child, "value").unwrap_or(number);
                let numbering = list.attribute("type").unwrap_or_default();
                self.writer.set_marker(
                    if list.name() == "ol" { marker(number, numbering) } else { bullet.into() },
                    nesting,
                );
                number += 1;
            }
            self.node(child, context);
            self.writer.drop_marker_of(nesting);
        }
    }

    pub fn checkbox(&mut self, input: Node, context: Context) {
        if input.attribute("type") != Some("checkbox") || context.list_depth == 0 {
            return;
        }
        let sign = if input.attribute("checked").is_some() { "☑" } else { "☐" };
        match self.writer.take_bullet() {
            Some(nesting) => self.writer.set_marker(sign.into(), nesting),
            None => self.writer.text(&format!("{sign} "), context.setting),
        }
    }
}
