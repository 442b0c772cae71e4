//! An SVG's style sheets, matched as the renderer will match them, but with the steps counted.

use std::cell::Cell;

use roxmltree::{Document, Node};
use simplecss::{AttributeOperator, Declaration, Element, PseudoClass, StyleSheet};

/// Matching recurses once for each part of a selector.
const MAX_SELECTOR_BYTES: usize = 1000;

pub(super) fn texts(document: &Document) -> Vec<String> {
    let sheets = document.descendants().filter(|node| node.has_tag_name("style"));
    sheets
        .map(|sheet| {
            sheet.children().filter(Node::is_text).filter_map(|part| part.text()).collect()
        })
        .collect()
}

/// The parser reads `css` from its start for each declaration, and copies a block for each selector.
pub(super) fn parsing_steps(css: &str) -> u64 {
    let count = |text: &str, marks: &[char]| text.matches(marks).count() as u64;
    let copies = css.split('}').map(|rule| {
        let (selectors, block) = rule.split_once('{').unwrap_or_default();
        count(selectors, &[',']) * (1 + count(block, &[':']))
    });
    count(css, &['{', '}', ';', '@', ',']) * css.len() as u64 / 32 + 32 * copies.sum::<u64>()
}

/// `None` if a selector is too long.
pub(super) fn parse(texts: &[String]) -> Option<StyleSheet<'_>> {
    let mut sheet = StyleSheet::new();
    for text in texts {
        sheet.rules.append(&mut StyleSheet::parse(text).rules);
    }
    let is_short = |rule: &simplecss::Rule| rule.selector.to_string().len() <= MAX_SELECTOR_BYTES;
    sheet.rules.iter().all(is_short).then_some(sheet)
}

/// What `sheet` declares for `node`. It stops early if `steps_left` runs out.
pub(super) fn declarations<'a>(
    sheet: &'a StyleSheet,
    node: Node<'a, 'a>,
    steps_left: &'a Cell<u64>,
) -> impl Iterator<Item = &'a Declaration<'a>> {
    let element = Counted { node, steps_left };
    let rules = sheet.rules.iter().take_while(move |_| element.spend(1));
    let declared = rules
        .filter(move |rule| rule.selector.matches(&element))
        .flat_map(|rule| &rule.declarations);
    declared.take_while(move |declared| element.spend(4 + declared.value.len() / 8))
}

#[derive(Clone, Copy)]
struct Counted<'a> {
    node: Node<'a, 'a>,
    steps_left: &'a Cell<u64>,
}

impl Counted<'_> {
    fn spend(self, steps: usize) -> bool {
        self.steps_left.set(self.steps_left.get().saturating_sub(steps as u64));
        self.steps_left.get() > 0
    }
}

impl Element for Counted<'_> {
    fn parent_element(&self) -> Option<Self> {
        Some(Self { node: self.node.parent_element().filter(|_| self.spend(1))?, ..*self })
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        let mut before = self.node.prev_siblings().skip(1).take_while(|_| self.spend(1));
        Some(Self { node: before.find(Node::is_element)?, ..*self })
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.node.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator) -> bool {
        let value = self.node.attribute(name);
        value.is_some_and(|value| self.spend(value.len() / 16) && operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass) -> bool {
        class == PseudoClass::FirstChild && self.prev_sibling_element().is_none()
    }
}
