//! Putting a tree together, for either parser.

use super::{Entry, Slice, Tree, tags};

/// Deeper elements are kept, but their content moves up beside them.
const MAX_DEPTH: usize = 256;
const MAX_ATTRIBUTES: usize = 64;
/// The name of the attribute that holds a script or a style sheet. No markup can give it.
pub(super) const SOURCE: &str = " ";

struct Open {
    index: usize,
    last_child: u32,
}

pub(super) struct TreeBuilder {
    tree: Tree,
    open: Vec<Open>,
    /// The first of the attributes that wait for their element.
    first_attribute: usize,
}

fn append(to: &mut String, text: &str) -> Slice {
    let start = to.len() as u32;
    to.push_str(text);
    start..to.len() as u32
}

impl TreeBuilder {
    pub fn new() -> Self {
        let mut builder = Self { tree: Tree::default(), open: Vec::new(), first_attribute: 0 };
        builder.push(0..0, 0..0, 0..0);
        builder.open.push(Open { index: 0, last_child: 0 });
        builder
    }

    fn push(&mut self, name: Slice, attributes: Slice, text: Slice) {
        let end = self.tree.entries.len() as u32 + 1;
        let (parent, previous) =
            self.open.last().map_or((0, 0), |own| (own.index as u32, own.last_child));
        self.tree.entries.push(Entry { name, attributes, text, end, parent, previous });
    }

    fn add_name(&mut self, prefix: &str, name: &str) -> Slice {
        let names = &mut self.tree.names;
        let start = names.len();
        names.extend([prefix, if prefix.is_empty() { "" } else { ":" }, name]);
        names[start..].make_ascii_lowercase();
        start as u32..names.len() as u32
    }

    /// For the element that is started next.
    pub fn attribute(&mut self, prefix: &str, name: &str, value: &str) {
        if self.tree.attributes.len() - self.first_attribute < MAX_ATTRIBUTES {
            let attribute = (self.add_name(prefix, name), append(&mut self.tree.names, value));
            self.tree.attributes.push(attribute);
        }
    }

    fn take_attributes(&mut self) -> Slice {
        let end = self.tree.attributes.len();
        std::mem::replace(&mut self.first_attribute, end) as u32..end as u32
    }

    /// Gives the waiting attributes to the open element at `depth` instead, if it has none.
    pub fn give_attributes_to(&mut self, depth: usize) {
        let attributes = self.take_attributes();
        let entry = &mut self.tree.entries[self.open[depth].index];
        if entry.attributes.is_empty() {
            entry.attributes = attributes;
        }
    }

    /// Returns whether it stays open.
    pub fn start(&mut self, prefix: &str, name: &str, has_content: bool) -> bool {
        let slice = self.add_name(prefix, name);
        let is_source = prefix.is_empty() && matches!(name, "style" | "script");
        if is_source {
            let attribute = (self.add_name("", SOURCE), append(&mut self.tree.names, ""));
            self.tree.attributes.push(attribute);
        }
        let (index, at) = (self.tree.entries.len(), self.tree.text.len() as u32);
        let attributes = self.take_attributes();
        self.push(slice, attributes, at..at);
        if let Some(parent) = self.open.last_mut().filter(|_| !tags::is_metadata(name)) {
            parent.last_child = index as u32;
        }
        let has_room = self.depth() <= MAX_DEPTH + usize::from(is_source || name == "title");
        self.open.extend((has_content && has_room).then_some(Open { index, last_child: 0 }));
        has_content && has_room
    }

    pub fn text(&mut self, text: &str) {
        if !matches!(self.name_at(self.depth() - 1), "style" | "script") {
            let text = append(&mut self.tree.text, text);
            return self.push(0..0, 0..0, text);
        }
        let Tree { entries, attributes, names, .. } = &mut self.tree;
        let last = entries[self.open[self.open.len() - 1].index].attributes.end as usize - 1;
        // In XML a script can hold elements, whose names end its source.
        if attributes[last].1.end as usize == names.len() {
            attributes[last].1.end = append(names, text).end;
        }
    }

    /// How many are open, with the root.
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    pub fn name_at(&self, depth: usize) -> &str {
        self.tree.name(&self.tree.entries[self.open[depth].index].name)
    }

    pub fn close_from(&mut self, depth: usize) {
        let (end, text_end) = (self.tree.entries.len() as u32, self.tree.text.len() as u32);
        for open in self.open.drain(depth..) {
            let entry = &mut self.tree.entries[open.index];
            (entry.end, entry.text.end) = (end, text_end);
        }
    }

    pub fn finish(mut self) -> Tree {
        self.close_from(0);
        self.tree
    }
}
