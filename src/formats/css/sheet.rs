//! A style sheet, with its rules filed by what an element must have to match them.

use std::rc::Rc;

use cssparser::{
    AtRuleParser, CowRcStr, ParseError, Parser, ParserState, QualifiedRuleParser, StyleSheetParser,
};
use rustc_hash::FxHashMap;
use selectors::parser::{Component, ParseRelative, Selector, SelectorList};

use super::declaration::{self, Declaration, Property};
use super::{media, selector::Syntax};
use crate::formats::tree::{Node, prefix_of};

/// Matching goes a level down the stack for each part.
const MAX_SELECTOR_PARTS: usize = 64;
const MAX_NESTED_BLOCKS: u8 = 8;
const MAX_NAMESPACES: usize = 32;

pub(super) struct Rule {
    pub selector: Selector<Syntax>,
    pub declarations: Rc<[Declaration]>,
    /// Its place in its sheet.
    pub order: usize,
    /// A rule in an `@layer` gives way to all others.
    pub is_layered: bool,
}

#[derive(Default)]
pub(super) struct Sheet {
    /// The addresses of the sheets that come before it.
    pub imports: Vec<String>,
    by_id: FxHashMap<String, Vec<Rule>>,
    by_class: FxHashMap<String, Vec<Rule>>,
    /// Under the empty name are those that may match anything.
    by_name: FxHashMap<String, Vec<Rule>>,
    pub rule_count: usize,
}

impl Sheet {
    /// It keeps only the first `max_rules`, though it counts one more if there are others.
    pub fn parse(source: &str, max_rules: usize) -> Self {
        let (sheet, syntax) = Default::default();
        let mut reader = SheetReader { sheet, syntax, max_rules, is_layered: false };
        let mut input = Parser::new(source);
        input.set_nested_block_limit(MAX_NESTED_BLOCKS);
        reader.read(&mut input);
        reader.sheet
    }

    /// The rules that may match `node`.
    pub fn rules_for<'a>(&'a self, node: Node<'a>) -> impl Iterator<Item = &'a Rule> {
        const MAX_CLASSES: usize = 64;
        let classes = node.attribute("class").unwrap_or_default().split_ascii_whitespace();
        let by_class = classes.take(MAX_CLASSES).map(|class| self.by_class.get(class));
        let by_id = node.attribute("id").and_then(|id| self.by_id.get(id));
        let by_name = [node.name().rsplit(':').next().unwrap_or_default(), ""]
            .map(|name| self.by_name.get(name));
        by_class.chain([by_id]).chain(by_name).flatten().flatten()
    }

    fn add(&mut self, rule: Rule) {
        let keys = rule.selector.iter().map(|part| match part {
            Component::ID(id) => (0, id.0.as_str()),
            Component::Class(class) => (1, class.0.as_str()),
            Component::LocalName(name) => {
                (2, name.lower_name.0.rsplit(':').next().unwrap_or_default())
            }
            _ => (3, ""),
        });
        let (kind, key) = keys.min().unwrap_or((3, ""));
        let index = match kind {
            0 => &mut self.by_id,
            1 => &mut self.by_class,
            _ => &mut self.by_name,
        };
        index.entry(key.into()).or_default().push(rule);
    }
}

struct SheetReader {
    sheet: Sheet,
    syntax: Syntax,
    max_rules: usize,
    is_layered: bool,
}

impl SheetReader {
    fn read(&mut self, input: &mut Parser) {
        StyleSheetParser::new(input, self).for_each(drop);
    }

    fn add(&mut self, selectors: &str, declarations: Vec<Declaration>) {
        if declarations.is_empty()
            || self.sheet.rule_count > self.max_rules
            || nests_siblings(selectors)
        {
            return;
        }
        let (mut input, declarations) = (Parser::new(selectors), Rc::<[_]>::from(declarations));
        input.set_nested_block_limit(MAX_NESTED_BLOCKS);
        let list = SelectorList::parse(&self.syntax, &mut input, ParseRelative::No);
        for selector in list.iter().flat_map(SelectorList::slice) {
            if selector.len() <= MAX_SELECTOR_PARTS && !selector.has_pseudo_element() {
                let (order, is_layered) = (self.sheet.rule_count, self.is_layered);
                self.sheet.rule_count += 1;
                if order < self.max_rules {
                    let (selector, declarations) = (selector.clone(), declarations.clone());
                    self.sheet.add(Rule { selector, declarations, order, is_layered });
                }
            }
        }
    }
}

/// Whether it may have `~` inside `:is()` or the like, where one match could take far too long.
fn nests_siblings(selectors: &str) -> bool {
    let inside = selectors
        .find('(')
        .zip(selectors.rfind(')'))
        .and_then(|(open, close)| selectors.get(open..close));
    inside.is_some_and(|inside| inside.replace("~=", "").contains('~'))
}

fn skip_rest(input: &mut Parser) {
    while input.next().is_ok() {}
}

impl<'i> QualifiedRuleParser<'i> for SheetReader {
    /// Most rules set nothing of use, so their selectors are parsed only later.
    type Prelude = &'i str;
    type QualifiedRule = ();
    type Error = ();

    fn parse_prelude(&mut self, input: &mut Parser<'i>) -> Result<&'i str, ParseError<()>> {
        let start = input.position();
        skip_rest(input);
        Ok(input.slice_from(start))
    }

    fn parse_block(
        &mut self,
        selectors: &'i str,
        _: &ParserState,
        input: &mut Parser<'i>,
    ) -> Result<(), ParseError<()>> {
        let mut declarations = declaration::parse_all(input);
        let content = declarations.extract_if(.., |own| own.property == Property::Before).last();
        self.add(selectors, declarations);
        // Generated text is filed under the element that it belongs to.
        for (content, selector) in
            content.iter().flat_map(|own| selectors.split(',').map(move |selector| (own, selector)))
        {
            for (suffix, property) in [(":before", Property::Before), (":after", Property::After)] {
                if let Some(subject) = selector.trim_end().strip_suffix(suffix) {
                    self.add(
                        subject.trim_end_matches(':'),
                        vec![Declaration { property, ..*content }],
                    );
                }
            }
        }
        Ok(())
    }
}

enum Group {
    Applies,
    Layer,
    Skipped,
}

impl<'i> AtRuleParser<'i> for SheetReader {
    type Prelude = Group;
    type AtRule = ();
    type Error = ();

    fn parse_prelude(
        &mut self,
        name: CowRcStr<'i>,
        input: &mut Parser<'i>,
    ) -> Result<Group, ParseError<()>> {
        let mut group = Group::Skipped;
        match name.to_ascii_lowercase().as_str() {
            "import" => {
                let address = input.expect_url_or_string()?.to_string();
                self.sheet.imports.extend(media::matches(input).then_some(address));
            }
            "namespace" if self.syntax.0.len() < MAX_NAMESPACES => {
                let prefix = input.expect_ident()?.to_string();
                self.syntax.0.push((prefix, prefix_of(&input.expect_url_or_string()?)));
            }
            "media" if media::matches(input) => group = Group::Applies,
            // Books test for layouts that are not done here, and give a plainer one first.
            "supports" if input.expect_ident_matching("not").is_ok() => group = Group::Applies,
            "layer" => group = Group::Layer,
            _ => {}
        }
        skip_rest(input);
        Ok(group)
    }

    fn rule_without_block(&mut self, _: Group, _: &ParserState) -> Result<(), ()> {
        Ok(())
    }

    fn parse_block(
        &mut self,
        group: Group,
        _: &ParserState,
        input: &mut Parser<'i>,
    ) -> Result<(), ParseError<()>> {
        let was_layered = self.is_layered;
        self.is_layered |= matches!(group, Group::Layer);
        match group {
            Group::Skipped => skip_rest(input),
            _ => self.read(input),
        }
        self.is_layered = was_layered;
        Ok(())
    }
}
