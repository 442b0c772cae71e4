//! HTML or XML as a tree.
//!
//! html5gum tokenises, and the nesting is worked out here. A browser's tree builder takes more
//! than linear time and memory on some inputs, and misreads the `<title/>` of XHTML.

use std::{borrow::Cow, ops::Range};

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{State, Tokenizer};

use super::tags;

/// Deeper elements are kept, but their content moves up beside them.
const MAX_DEPTH: usize = 256;
const MAX_ATTRIBUTES: usize = 64;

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
}

/// Nodes in the order of the source, after a nameless root.
#[derive(Debug, Default)]
pub(in crate::formats) struct Tree {
    entries: Vec<Entry>,
    attributes: Vec<(Slice, Slice)>,
    names: String,
    text: String,
}

fn append(to: &mut String, bytes: &[u8]) -> Slice {
    let start = to.len() as u32;
    match str::from_utf8(bytes) {
        Ok(text) => to.push_str(text),
        Err(_) => to.push_str(&String::from_utf8_lossy(bytes)),
    }
    start..to.len() as u32
}

/// An HTML tokeniser would take a CDATA section for a comment.
fn without_cdata(source: &str) -> Cow<'_, str> {
    let Some((before, rest)) = source.split_once("<![CDATA[") else { return source.into() };
    let sections = rest.split("<![CDATA[").map(|part| match part.split_once("]]>") {
        Some((data, after)) if !data.contains("</script") && !data.contains("</style") => {
            data.replace('&', "&amp;").replace('<', "&lt;") + after
        }
        _ => part.to_owned(),
    });
    sections.fold(before.to_owned(), |all, section| all + &section).into()
}

impl Tree {
    pub fn parse(source: &str) -> Self {
        let mut builder = TreeBuilder::default();
        builder.start(0..0, 0..0, true);
        let source = without_cdata(source);
        let emitter = CallbackEmitter::new(|event: CallbackEvent<'_>, _: html5gum::Span<()>| {
            builder.take(event)
        });
        let mut tokenizer = Tokenizer::new_with_emitter(&*source, emitter);
        while let Some(Ok(state)) = tokenizer.next() {
            tokenizer.set_state(state);
        }
        drop(tokenizer);
        builder.close_from(0);
        builder.tree
    }

    pub fn root(&self) -> Node<'_> {
        Node { tree: self, index: 0 }
    }

    fn name(&self, slice: &Slice) -> &str {
        &self.names[slice.start as usize..slice.end as usize]
    }
}

#[derive(Default)]
struct TreeBuilder {
    tree: Tree,
    open: Vec<usize>,
    /// The name of the start tag that is being read, and its first attribute.
    tag: Option<(Slice, usize)>,
    takes_value: bool,
    /// In a script or a style sheet.
    drops_text: bool,
}

impl TreeBuilder {
    fn take(&mut self, event: CallbackEvent) -> Option<State> {
        let tree = &mut self.tree;
        match event {
            CallbackEvent::OpenStartTag { name } => {
                self.tag = Some((append(&mut tree.names, name), tree.attributes.len()))
            }
            CallbackEvent::AttributeName { name } => {
                let count = self.tag.as_ref().map(|(_, first)| tree.attributes.len() - first);
                self.takes_value = count.is_some_and(|count| count < MAX_ATTRIBUTES);
                if self.takes_value {
                    tree.attributes.push((append(&mut tree.names, name), 0..0));
                }
            }
            CallbackEvent::AttributeValue { value } if self.takes_value => {
                tree.attributes.last_mut()?.1 = append(&mut tree.names, value)
            }
            CallbackEvent::CloseStartTag { self_closing } => {
                return self.start_element(self_closing);
            }
            CallbackEvent::EndTag { name } => self.end_element(str::from_utf8(name).ok()?),
            CallbackEvent::String { value } if !self.drops_text => {
                let (text, end) = (append(&mut tree.text, value), tree.entries.len() as u32 + 1);
                tree.entries.push(Entry { name: 0..0, attributes: 0..0, text, end });
            }
            _ => {}
        }
        None
    }

    fn start_element(&mut self, is_self_closing: bool) -> Option<State> {
        let (slice, first_attribute) = self.tag.take()?;
        let name = self.tree.name(&slice);
        let (ends, limits) = tags::implied_ends(name);
        let paragraph = tags::is_block(name)
            .then(|| self.depth_of(&["p"], &["table", "button", "object"]))
            .flatten();
        let raw_state = tags::raw_state(name).filter(|_| !is_self_closing);
        let has_content = !is_self_closing && !tags::is_void(name);
        self.drops_text = raw_state.is_some() && name != "title";
        if let Some(depth) = self.depth_of(ends, limits).into_iter().chain(paragraph).min() {
            self.close_from(depth);
        }
        let attributes = first_attribute as u32..self.tree.attributes.len() as u32;
        let stays_open = has_content && (self.open.len() <= MAX_DEPTH || raw_state.is_some());
        self.start(slice, attributes, stays_open);
        raw_state
    }

    fn start(&mut self, name: Slice, attributes: Slice, stays_open: bool) {
        let (index, at) = (self.tree.entries.len(), self.tree.text.len() as u32);
        self.tree.entries.push(Entry { name, attributes, text: at..at, end: index as u32 + 1 });
        self.open.extend(stays_open.then_some(index));
    }

    fn end_element(&mut self, name: &str) {
        self.drops_text = false;
        if name == "br" {
            let name = append(&mut self.tree.names, b"br");
            self.start(name, 0..0, false);
        } else if let Some(depth) = self.depth_of(&[name], &["table"]) {
            self.close_from(depth);
        }
    }

    /// The innermost open element of `names`, unless one of `limits` is inside it.
    fn depth_of(&self, names: &[&str], limits: &[&str]) -> Option<usize> {
        if names.is_empty() {
            return None;
        }
        let name_at = |depth: usize| self.tree.name(&self.tree.entries[self.open[depth]].name);
        let nearest = (1..self.open.len())
            .rfind(|&depth| names.contains(&name_at(depth)) || limits.contains(&name_at(depth)))?;
        names.contains(&name_at(nearest)).then_some(nearest)
    }

    fn close_from(&mut self, depth: usize) {
        let (end, text_end) = (self.tree.entries.len() as u32, self.tree.text.len() as u32);
        for index in self.open.drain(depth..) {
            let entry = &mut self.tree.entries[index];
            (entry.end, entry.text.end) = (end, text_end);
        }
    }
}

/// An element, or a run of text.
#[derive(Debug, Clone, Copy)]
pub(in crate::formats) struct Node<'a> {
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

    /// In lower case, and empty for text.
    pub fn name(self) -> &'a str {
        self.tree.name(&self.entry().name)
    }

    /// Whether it has that name, with any XML prefix.
    pub fn is(self, local_name: &str) -> bool {
        self.name()
            .strip_suffix(local_name)
            .is_some_and(|prefix| prefix.is_empty() || prefix.ends_with(':'))
    }

    pub fn attribute(self, name: &str) -> Option<&'a str> {
        let Range { start, end } = self.entry().attributes;
        let mut attributes = self.tree.attributes[start as usize..end as usize].iter();
        attributes
            .find(|(own, _)| self.tree.name(own) == name)
            .map(|(_, value)| self.tree.name(value))
    }

    /// Whether `word` is in the list that an attribute holds.
    pub fn lists(self, attribute: &str, word: &str) -> bool {
        self.attribute(attribute).is_some_and(|list| list.split_whitespace().any(|own| own == word))
    }

    /// The value of `property` in its `style` attribute.
    pub fn inline_style(self, property: &str) -> Option<&'a str> {
        let mut rules = self.attribute("style")?.split(';').filter_map(|rule| rule.split_once(':'));
        let (_, value) = rules.rfind(|(own, _)| own.trim().eq_ignore_ascii_case(property))?;
        value.split([' ', '!']).find(|word| !word.is_empty())
    }

    pub fn language(self) -> Option<String> {
        let tag = self.attribute("lang").or(self.attribute("xml:lang"));
        tag.filter(|tag| !tag.is_empty()).map(Into::into)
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

    pub fn descendants(self) -> impl Iterator<Item = Self> {
        self.indices().skip(1).map(move |index| Self { index, ..self })
    }

    pub fn find(self, local_name: &str) -> Option<Self> {
        self.descendants().find(|node| node.is(local_name))
    }
}
