//! HTML or XML as a tree, which is the same whichever parser read it.

mod builder;
mod html;
pub(super) mod tags;
mod xml;

use std::ops::Range;

pub(super) use xml::prefix_of;

type Slice = Range<u32>;

#[derive(Debug)]
struct Entry {
    /// In `names`, and empty for text.
    name: Slice,
    attributes: Slice,
    /// In `text`: all that is inside it.
    text: Slice,
    /// The index after its last descendant.
    end: u32,
    parent: u32,
    /// The element before it under the same parent, or 0.
    previous: u32,
}

/// Nodes in the order of the source, after a nameless root.
#[derive(Debug, Default)]
pub(super) struct Tree {
    entries: Vec<Entry>,
    attributes: Vec<(Slice, Slice)>,
    names: String,
    text: String,
}

impl Tree {
    pub fn root(&self) -> Node<'_> {
        Node { tree: self, index: 0 }
    }

    fn name(&self, slice: &Slice) -> &str {
        &self.names[slice.start as usize..slice.end as usize]
    }
}

/// An element, or a run of text.
#[derive(Debug, Clone, Copy)]
pub(super) struct Node<'a> {
    tree: &'a Tree,
    index: usize,
}

impl<'a> Node<'a> {
    fn entry(self) -> &'a Entry {
        &self.tree.entries[self.index]
    }

    /// Its own index, and those of its descendants.
    pub fn indices(self) -> Range<usize> {
        self.index..self.entry().end as usize
    }

    /// In lower case, and empty for text. HTML, MathML and SVG have no prefix.
    pub fn name(self) -> &'a str {
        self.tree.name(&self.entry().name)
    }

    /// Whether it has that name, with any XML prefix.
    pub fn is(self, local_name: &str) -> bool {
        self.name()
            .strip_suffix(local_name)
            .is_some_and(|prefix| prefix.is_empty() || prefix.ends_with(':'))
    }

    pub fn is_element(self) -> bool {
        !self.entry().name.is_empty()
    }

    /// Names and values. The names are in lower case.
    pub fn attributes(self) -> impl Iterator<Item = (&'a str, &'a str)> {
        let Range { start, end } = self.entry().attributes;
        let attributes = self.tree.attributes[start as usize..end as usize].iter();
        attributes.map(move |(name, value)| (self.tree.name(name), self.tree.name(value)))
    }

    pub fn attribute(self, name: &str) -> Option<&'a str> {
        self.attributes().find(|(own, _)| *own == name).map(|(_, value)| value)
    }

    /// The content of a `style` or a `script`, which is no part of the text.
    pub fn source(self) -> &'a str {
        self.attribute(builder::SOURCE).unwrap_or_default()
    }

    /// Whether `word` is in the list that an attribute holds.
    pub fn lists(self, attribute: &str, word: &str) -> bool {
        self.attribute(attribute).is_some_and(|list| list.split_whitespace().any(|own| own == word))
    }

    /// What a link may call it.
    pub fn anchor_names(self) -> impl Iterator<Item = &'a str> {
        let name = self.attribute("name").filter(|_| self.name() == "a");
        self.attribute("id").into_iter().chain(name)
    }

    pub fn language(self) -> Option<&'a str> {
        self.attribute("xml:lang").or(self.attribute("lang")).filter(|tag| !tag.is_empty())
    }

    /// All the text inside it.
    pub fn text(self) -> &'a str {
        let Range { start, end } = self.entry().text;
        &self.tree.text[start as usize..end as usize]
    }

    /// Its text on one line, if it has any.
    pub fn words(self) -> Option<String> {
        let words: Vec<&str> = self.text().split_whitespace().take(200).collect();
        (!words.is_empty()).then(|| words.join(" ").replace(char::is_control, ""))
    }

    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        let at = move |index: usize| (index < self.indices().end).then_some(Self { index, ..self });
        std::iter::successors(at(self.index + 1), move |child| at(child.indices().end))
    }

    pub fn elements(self) -> impl Iterator<Item = Self> + Clone {
        self.children().filter(|child| child.is_element())
    }

    /// The element that it is in.
    pub fn parent(self) -> Option<Self> {
        Some(Self { index: self.entry().parent as usize, ..self }).filter(|own| own.index > 0)
    }

    /// Those of a page's head do not count, wherever they are.
    pub fn previous_element(self) -> Option<Self> {
        Some(Self { index: self.entry().previous as usize, ..self }).filter(|own| own.index > 0)
    }

    pub fn next_element(self) -> Option<Self> {
        self.later_siblings().find(|node| node.is_element() && !tags::is_metadata(node.name()))
    }

    pub fn later_siblings(self) -> impl Iterator<Item = Self> {
        let end = self.tree.entries[self.entry().parent as usize].end as usize;
        let after = move |node: &Self| {
            Some(Self { index: node.indices().end, ..self }).filter(|own| own.index < end)
        };
        std::iter::successors(after(&self), after)
    }

    /// Something that has the same address only for the same node.
    pub fn identity(self) -> &'a impl Sized {
        self.entry()
    }

    /// The root of its tree.
    pub fn root(self) -> Self {
        self.tree.root()
    }

    pub fn descendants(self) -> impl Iterator<Item = Self> {
        self.indices().skip(1).map(move |index| Self { index, ..self })
    }

    pub fn find(self, local_name: &str) -> Option<Self> {
        self.descendants().find(|node| node.is(local_name))
    }
}
