//! What the selectors library needs to know of a [`Node`].

use std::{borrow::Borrow, cell::Cell, fmt};

use cssparser::{ParseError, ToCss};
use selectors::attr::{AttrSelectorOperation, CaseSensitivity, NamespaceConstraint};
use selectors::matching::{ElementSelectorFlags, MatchingContext};
use selectors::parser::{NonTSPseudoClass, PseudoElement, SelectorParseErrorKind};
use selectors::{OpaqueElement, SelectorImpl, bloom::BloomFilter};

use crate::formats::tree::Node;

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(super) struct Name(pub String);

impl From<&str> for Name {
    fn from(name: &str) -> Self {
        Self(name.into())
    }
}

impl Borrow<str> for Name {
    fn borrow(&self) -> &str {
        &self.0
    }
}

impl AsRef<str> for Name {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

/// Only for Bloom filters, which are not used.
impl precomputed_hash::PrecomputedHash for Name {
    fn precomputed_hash(&self) -> u32 {
        0
    }
}

impl ToCss for Name {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        out.write_str(&self.0)
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Pseudo {
    Link,
    Language(String),
    /// `:hover`, `::before` and all others. They must parse, or their whole rule would be dropped.
    Never,
}

impl ToCss for Pseudo {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        write!(out, ":{self:?}")
    }
}

impl PseudoElement for Pseudo {}

impl NonTSPseudoClass for Pseudo {
    fn is_active_or_hover(&self) -> bool {
        false
    }

    fn is_user_action_state(&self) -> bool {
        false
    }
}

/// Parses selectors. It holds the prefixes that a sheet has declared, each with the tree's.
#[derive(Debug, Clone, Default)]
pub(super) struct Syntax(pub Vec<(String, &'static str)>);

impl SelectorImpl for Syntax {
    type ExtraMatchingData<'a> = ();
    type AttrValue = Name;
    type Identifier = Name;
    type LocalName = Name;
    type NamespaceUrl = Name;
    type NamespacePrefix = Name;
    type BorrowedNamespaceUrl = str;
    type BorrowedLocalName = str;
    type NonTSPseudoClass = Pseudo;
    type PseudoElement = Pseudo;
}

type Parsed = Result<Pseudo, ParseError<SelectorParseErrorKind>>;

impl<'i> selectors::Parser<'i> for Syntax {
    type Impl = Self;
    type Error = SelectorParseErrorKind;

    fn parse_is_and_where(&self) -> bool {
        true
    }

    fn parse_non_ts_pseudo_class(&self, name: &str) -> Parsed {
        Ok(if matches!(name, "link" | "any-link") { Pseudo::Link } else { Pseudo::Never })
    }

    fn parse_non_ts_functional_pseudo_class(
        &self,
        name: &str,
        input: &mut cssparser::Parser<'i>,
        _: bool,
    ) -> Parsed {
        let language = input.expect_ident_or_string().ok().filter(|_| name == "lang");
        let pseudo = language.map_or(Pseudo::Never, |tag| Pseudo::Language(tag.to_string()));
        while input.next().is_ok() {}
        Ok(pseudo)
    }

    fn parse_pseudo_element(&self, _: &str) -> Parsed {
        Ok(Pseudo::Never)
    }

    /// Many books use `epub|type` without declaring it.
    fn namespace_for_prefix(&self, prefix: &Name) -> Option<Name> {
        let declared = self.0.iter().rfind(|(own, _)| *own == prefix.0);
        Some(declared.map_or(prefix.clone(), |&(_, own)| own.into()))
    }
}

/// A node that pays for what is asked of it. With no steps left it has no names and no parent,
/// so that any match ends soon.
#[derive(Debug, Clone, Copy)]
pub(super) struct Subject<'a> {
    pub node: Node<'a>,
    pub steps: &'a Cell<usize>,
}

impl<'a> Subject<'a> {
    pub fn pay(&self, steps: usize) -> bool {
        self.steps.set(self.steps.get().saturating_sub(steps));
        self.steps.get() > 0
    }

    fn go(&self, way: impl FnOnce(Node<'a>) -> Option<Node<'a>>) -> Option<Self> {
        Some(Self { node: self.pay(1).then(|| way(self.node))??, ..*self })
    }

    /// It pays, but always goes: the library keeps counts of siblings, which must be right.
    fn beside(&self, sibling: Option<Node<'a>>) -> Option<Self> {
        self.pay(1);
        Some(Self { node: sibling?, ..*self })
    }

    fn passes(&self, value: Option<&str>, test: impl FnOnce(&str) -> bool) -> bool {
        self.pay(1 + value.map_or(0, str::len) / 16) && value.is_some_and(test)
    }
}

fn split_name(name: &str) -> (&str, &str) {
    name.split_once(':').unwrap_or(("", name))
}

impl selectors::Element for Subject<'_> {
    type Impl = Syntax;

    fn opaque(&self) -> OpaqueElement {
        OpaqueElement::new(self.node.identity())
    }

    fn parent_element(&self) -> Option<Self> {
        self.go(Node::parent)
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.beside(self.node.previous_element())
    }

    fn next_sibling_element(&self) -> Option<Self> {
        self.beside(self.node.next_element())
    }

    fn first_element_child(&self) -> Option<Self> {
        self.go(|node| node.elements().next())
    }

    /// So that names are compared in lower case, as a tree has them.
    fn is_html_element_in_html_document(&self) -> bool {
        true
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.pay(1) && self.node.is(name)
    }

    fn has_namespace(&self, prefix: &str) -> bool {
        split_name(self.node.name()).0 == prefix
    }

    fn is_same_type(&self, other: &Self) -> bool {
        self.node.name() == other.node.name()
    }

    fn attr_matches(
        &self,
        namespace: &NamespaceConstraint<&Name>,
        name: &Name,
        operation: &AttrSelectorOperation<&Name>,
    ) -> bool {
        let mut named = self.node.attributes().filter(|(own, _)| match namespace {
            NamespaceConstraint::Any => split_name(own).1 == name.0,
            NamespaceConstraint::Specific(prefix) if prefix.0.is_empty() => *own == name.0,
            NamespaceConstraint::Specific(prefix) => split_name(own) == (&prefix.0, &name.0),
        });
        self.passes(named.next().map(|(_, value)| value), |value| operation.eval_str(value))
    }

    fn match_non_ts_pseudo_class(&self, class: &Pseudo, _: &mut MatchingContext<Syntax>) -> bool {
        match class {
            Pseudo::Link => self.is_link(),
            Pseudo::Language(wanted) => {
                let mut above = std::iter::successors(Some(*self), Self::parent_element);
                self.passes(above.find_map(|own| own.node.language()), |tag| {
                    [tag, tag.split('-').next().unwrap_or(tag)]
                        .iter()
                        .any(|own| own.eq_ignore_ascii_case(wanted))
                })
            }
            Pseudo::Never => false,
        }
    }

    fn is_link(&self) -> bool {
        self.node.name() == "a" && self.node.attribute("href").is_some()
    }

    fn has_id(&self, id: &Name, _: CaseSensitivity) -> bool {
        self.passes(self.node.attribute("id"), |own| own == id.0)
    }

    fn has_class(&self, class: &Name, _: CaseSensitivity) -> bool {
        self.passes(self.node.attribute("class"), |all| {
            all.split_ascii_whitespace().any(|own| own == class.0)
        })
    }

    fn is_empty(&self) -> bool {
        self.node.indices().len() == 1
    }

    fn is_root(&self) -> bool {
        self.node.parent().is_none()
    }

    // A book has no shadow trees and no generated boxes, and is never restyled.

    fn parent_node_is_shadow_root(&self) -> bool {
        false
    }

    fn containing_shadow_host(&self) -> Option<Self> {
        None
    }

    fn is_pseudo_element(&self) -> bool {
        false
    }

    fn match_pseudo_element(&self, _: &Pseudo, _: &mut MatchingContext<Syntax>) -> bool {
        false
    }

    fn apply_selector_flags(&self, _: ElementSelectorFlags) {}

    fn is_html_slot_element(&self) -> bool {
        false
    }

    fn has_custom_state(&self, _: &Name) -> bool {
        false
    }

    fn imported_part(&self, _: &Name) -> Option<Name> {
        None
    }

    fn is_part(&self, _: &Name) -> bool {
        false
    }

    fn add_element_unique_hashes(&self, _: &mut BloomFilter) -> bool {
        false
    }
}
