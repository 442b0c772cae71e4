//! Which declarations win on an element.

use std::{cell::Cell, rc::Rc};

use cssparser::Parser;
use rustc_hash::FxHashMap;
use selectors::context::{
    MatchingContext, MatchingForInvalidation, MatchingMode, NeedsSelectorFlags, QuirksMode,
    SelectorCaches,
};

use super::declaration::{self, Property};
use super::value::Value;
use super::{media, selector::Subject, sheet::Sheet};
use crate::formats::tree::Node;
use crate::formats::{address::Address, encoding, files::Files};

/// In one sheet, counting each selector of a rule that sets something of use.
const MAX_RULES: usize = 50_000;
/// For one page, with those that are imported.
const MAX_SHEETS: usize = 256;
const MAX_IMPORT_DEPTH: usize = 8;
/// The work that matching may take: so much to start with, and more for each node of a page.
const FIRST_STEPS: usize = 20_000_000;
const STEPS_PER_NODE: usize = 200;

/// What a document's pages share.
pub(in crate::formats) struct SheetCache {
    /// `None` for one that cannot be read.
    by_path: FxHashMap<String, Option<Rc<Sheet>>>,
    steps: Cell<usize>,
    /// Whether some rules had to be left out.
    pub is_past_limit: bool,
}

impl Default for SheetCache {
    fn default() -> Self {
        Self { by_path: FxHashMap::default(), steps: FIRST_STEPS.into(), is_past_limit: false }
    }
}

/// The winning value of each property that is set on an element.
#[derive(Debug, Clone)]
pub(in crate::formats) struct Declared([Option<Value>; Property::COUNT]);

impl Default for Declared {
    fn default() -> Self {
        Self([None; Property::COUNT])
    }
}

impl Declared {
    pub fn get(&self, property: Property) -> Option<Value> {
        self.0[property as usize]
    }

    pub fn word(&self, property: Property) -> Option<&'static str> {
        if let Value::Word(word) = self.get(property)? { Some(word) } else { None }
    }
}

/// The sheets of one page, in their order.
#[derive(Default)]
pub(in crate::formats) struct Cascade {
    sheets: Vec<Rc<Sheet>>,
    caches: SelectorCaches,
}

impl Cascade {
    /// For the page at `path`.
    pub fn of(root: Node, path: &str, cache: &mut SheetCache, files: &mut Files) -> Self {
        let mut cascade = Self::default();
        let mut skipped_until = 0;
        cache.steps.set(
            cache.steps.get().saturating_add(root.indices().len().saturating_mul(STEPS_PER_NODE)),
        );
        for node in root.descendants().filter(|node| node.is_element()) {
            let applies = || {
                node.indices().start >= skipped_until
                    && media::matches(&mut Parser::new(node.attribute("media").unwrap_or_default()))
            };
            let has_rel = |wanted| {
                let mut words = node.attribute("rel").unwrap_or_default().split_whitespace();
                words.any(|word| word.eq_ignore_ascii_case(wanted))
            };
            match node.name() {
                "svg" | "template" => skipped_until = skipped_until.max(node.indices().end),
                "style" if applies() => cascade.add(
                    Sheet::parse(node.source(), MAX_RULES).into(),
                    &[path],
                    cache,
                    files,
                ),
                "link" if has_rel("stylesheet") && !has_rel("alternate") && applies() => {
                    cascade.link(node.attribute("href").unwrap_or_default(), &[path], cache, files)
                }
                _ => {}
            }
        }
        cascade
    }

    /// `paths` lead from the page to the file that has `reference`.
    fn link(&mut self, reference: &str, paths: &[&str], cache: &mut SheetCache, files: &mut Files) {
        let base = paths[paths.len() - 1];
        let address = Address::resolve(reference, base);
        let Some(path) = address.path().filter(|path| !paths.contains(path)) else { return };
        if paths.len() > MAX_IMPORT_DEPTH || self.sheets.len() >= MAX_SHEETS {
            cache.is_past_limit = true;
            return;
        }
        let sheet = cache.by_path.entry(path.into()).or_insert_with(|| {
            let (bytes, _) = files.read(reference, base).ok()?;
            let decoded = encoding::decode(&bytes, None, None).ok()?;
            Some(Sheet::parse(&decoded.text, MAX_RULES).into())
        });
        if let Some(sheet) = sheet.clone() {
            self.add(sheet, &[paths, &[path]].concat(), cache, files);
        }
    }

    fn add(&mut self, sheet: Rc<Sheet>, paths: &[&str], cache: &mut SheetCache, files: &mut Files) {
        for reference in sheet.imports.iter().take(MAX_SHEETS) {
            self.link(reference, paths, cache, files);
        }
        let has_room = self.sheets.len() < MAX_SHEETS;
        cache.is_past_limit |= !has_room || sheet.rule_count > MAX_RULES;
        self.sheets.extend(has_room.then_some(sheet));
    }

    pub fn has_rules(&self) -> bool {
        self.sheets.iter().any(|sheet| sheet.rule_count > 0)
    }

    pub fn declared(&mut self, node: Node, cache: &mut SheetCache) -> Declared {
        let subject = Subject { node, steps: &cache.steps };
        let mut context = MatchingContext::new(
            MatchingMode::Normal,
            None,
            &mut self.caches,
            QuirksMode::NoQuirks,
            NeedsSelectorFlags::No,
            MatchingForInvalidation::No,
        );
        let mut matched = Vec::new();
        for (index, sheet) in
            self.sheets.iter().enumerate().take_while(|_| !cache.is_past_limit_of_work())
        {
            for rule in sheet.rules_for(node).take_while(|_| subject.pay(1)) {
                if selectors::matching::matches_selector(
                    &rule.selector,
                    0,
                    None,
                    subject,
                    &mut context,
                ) {
                    let rank = (!rule.is_layered, rule.selector.specificity(), index, rule.order);
                    matched.push((rank, &rule.declarations));
                }
            }
        }
        // A match that ran out of steps may be wrong, and could hide text.
        if !self.sheets.is_empty() && cache.is_past_limit_of_work() {
            cache.is_past_limit = true;
            matched.clear();
        }
        matched.sort_unstable_by_key(|(rank, _)| *rank);
        let own =
            node.attribute("style").map(|source| declaration::parse_all(&mut Parser::new(source)));
        let all = matched
            .iter()
            .flat_map(|(_, declarations)| declarations.iter())
            .chain(own.iter().flatten());
        let mut declared = Declared::default();
        for is_important in [false, true] {
            for declaration in all.clone().filter(|own| own.is_important == is_important) {
                declared.0[declaration.property as usize] = Some(declaration.value);
            }
        }
        declared
    }
}

impl SheetCache {
    fn is_past_limit_of_work(&self) -> bool {
        self.steps.get() == 0
    }
}
