//! Reads a tree from top to bottom.

use rustc_hash::FxHashMap;

use super::style::{Inherited, Styled, WhiteSpace};
use super::writer::{Gap, Setting};
use super::{Book, Dialect, clutter::Clutter, hidden, lists::Counter};
use crate::document::{Bidi, BlockKind, BlockStyle, Form};
use crate::formats::css::{Cascade, Declared, Property, Value};
use crate::formats::tree::{Node, tags};
use crate::formats::{plain, svg};

const MAX_INLINE_BOX_BYTES: usize = 60;

/// What an element hands down to its children.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Context {
    pub style: Inherited,
    /// Blocks here run on, with spaces between them.
    pub in_cell: bool,
    in_section: bool,
    /// Whether the element lays its children out as boxes, which never touch.
    is_flex: bool,
}

impl Context {
    pub fn setting(&self) -> Setting {
        self.style.setting
    }
}

pub(super) struct Walker<'w, 'a, 't> {
    pub book: &'w mut Book<'a>,
    pub dialect: Dialect,
    pub cascade: Option<Cascade>,
    clutter: Option<Clutter>,
    /// Of the lists that are open.
    pub counters: Vec<Counter>,
    /// Found when a drawing first needs them.
    pub shapes: Option<svg::Shapes<'t>>,
    /// How often each heading's words have been met.
    pub slugs: FxHashMap<String, usize>,
}

impl<'w, 'a, 't> Walker<'w, 'a, 't> {
    pub fn new(book: &'w mut Book<'a>, root: Node<'t>, dialect: Dialect) -> Self {
        let Book { writer, sheets, files, options, .. } = book;
        let cascade = options.book_styles.then(|| Cascade::of(root, writer.path(), sheets, files));
        let clutter = (dialect == Dialect::Page && !options.whole_page).then(|| Clutter::of(root));
        let (counters, shapes, slugs) = Default::default();
        Self { book, dialect, cascade, clutter, counters, shapes, slugs }
    }

    pub fn walk(&mut self, root: Node<'t>) {
        self.children(root, &Context::default());
    }

    pub fn children(&mut self, node: Node<'t>, context: &Context) {
        node.children().for_each(|child| self.node(child, context));
    }

    pub fn node(&mut self, node: Node<'t>, outer: &Context) {
        if !node.is_element() {
            return self.text(node, outer);
        }
        self.within(node, outer, |walker, element, context| {
            walker.element(element, context, outer)
        });
    }

    fn element(&mut self, element: Styled<'t>, mut context: Context, outer: &Context) {
        let node = element.node;
        let is_block = element.is_block();
        let [before, after] = element.sides(&context.style, outer.is_flex);
        // The blocks in a small box, as in a fraction that is built with CSS, stay in its line.
        context.in_cell |= element.is_inline_box() && node.text().len() <= MAX_INLINE_BOX_BYTES;
        let (gap, space) =
            if is_block { self.open_block(&element, &mut context) } else { (Gap::None, None) };
        self.book.writer.separate(before);
        self.embedding(element.bidi(!is_block || context.in_cell), |walker| {
            walker.generated(&element, Property::Before, &context);
            walker.content(&element, &context);
            walker.generated(&element, Property::After, &context);
        });
        self.book.writer.separate(gap.max(after));
        space.into_iter().for_each(|space| self.book.writer.leave_space(space));
    }

    /// The text of `::before` or `::after`. A quotation and a numbered item have their own.
    fn generated(&mut self, element: &Styled, side: Property, context: &Context) {
        let is_marked =
            element.node.name() == "li" && context.style.list_style != Some(Value::Word("none"));
        if let Some(Value::Text(text)) = element.declared.get(side)
            && !is_marked
            && !matches!(element.node.name(), "q" | "table")
            && !tags::is_void(element.node.name())
        {
            self.book.writer.text(text.as_str(), context.setting());
        }
    }

    pub fn embedding(&mut self, bidi: Option<Bidi>, write: impl FnOnce(&mut Self)) {
        let Some(bidi) = bidi else { return write(self) };
        self.book.writer.builder.open_embedding(bidi);
        write(self);
        self.book.writer.builder.close_embedding();
    }

    fn text(&mut self, node: Node, context: &Context) {
        if self.is_clutter(node, context) {
            return;
        }
        let (text, setting) = (plain::without_escapes(node.text()), context.setting());
        let writer = &mut self.book.writer;
        match context.style.white_space {
            _ if context.in_cell => writer.text(&text, setting),
            WhiteSpace::Collapsed | WhiteSpace::Joined => writer.text(&text, setting),
            WhiteSpace::KeepsAll if setting.block.kind == BlockKind::Code => {
                writer.verbatim(&text, setting)
            }
            kept => writer.lines(&text, setting, kept == WhiteSpace::KeepsAll),
        }
    }

    fn content(&mut self, element: &Styled<'t>, context: &Context) {
        let (node, setting, writer) = (element.node, context.setting(), &mut self.book.writer);
        match node.name() {
            "br" if context.in_cell => writer.separate(Gap::Space),
            "br" if setting.block.kind == BlockKind::Code => writer.verbatim("\n", setting),
            "br" => writer.line_break(),
            "hr" if !context.in_cell && element.is_block() => {
                let block = BlockStyle {
                    form: Form::Rule,
                    nesting: setting.block.nesting,
                    ..BlockStyle::default()
                };
                writer.verbatim("———", Setting { block, ..Setting::default() });
            }
            "q" if !node.text().trim().is_empty() => {
                writer.verbatim("“", setting);
                self.children(node, context);
                self.book.writer.verbatim("”", setting);
            }
            "pre" if context.style.white_space == WhiteSpace::Joined => {
                self.wrapped_prose(node, context)
            }
            "ul" | "ol" | "menu" | "dir" => self.list(node, context),
            "li" if element.is_block() => self.item(element, context),
            "input" => self.checkbox(node, context),
            "table" if !context.in_cell => self.table(node, context),
            _ => self.embedded(element, context),
        }
    }

    fn is_clutter(&self, node: Node, context: &Context) -> bool {
        self.clutter.as_ref().is_some_and(|own| own.includes(node, context.in_section))
    }

    /// `None` if it is not shown.
    pub fn styled(&mut self, node: Node<'t>, context: &Context) -> Option<Styled<'t>> {
        if hidden::is_hidden(node) || self.is_clutter(node, context) {
            return None;
        }
        let declared = match &mut self.cascade {
            Some(cascade) => cascade.declared(node, &mut self.book.sheets),
            None => Declared::default(),
        };
        let element = Styled { node, declared };
        // A page may hide itself until its scripts have run.
        (element.declared.word(Property::Display) != Some("none")
            || element.is_root()
            || hidden::is_original_of_formula(node))
        .then_some(element)
    }

    /// Calls `write` with the context inside the element, if it is shown.
    pub fn within(
        &mut self,
        node: Node<'t>,
        outer: &Context,
        write: impl FnOnce(&mut Self, Styled<'t>, Context),
    ) {
        let Some(element) = self.styled(node, outer) else {
            return self.book.writer.skip_element(node);
        };
        let is_block = element.is_block() && (!outer.in_cell || node.name() == "tr");
        let is_open = self.book.writer.open_element(node, is_block);
        let context = self.context_in(&element, outer);
        write(self, element, context);
        if is_open {
            self.book.writer.close_element();
        }
    }

    fn context_in(&mut self, element: &Styled<'t>, outer: &Context) -> Context {
        let node = element.node;
        let mut context = Context { style: element.inherit(outer.style), ..*outer };
        let setting = &mut context.style.setting;
        if let Some(reference) = node.attribute("href").filter(|_| node.name() == "a") {
            setting.link = Some(self.book.writer.link(node, reference));
        }
        if let Some(tag) = node.language() {
            setting.style.language = self.book.language_of(tag);
        }
        context.in_section |=
            matches!(node.name(), "article" | "main" | "section" | "blockquote" | "figure");
        let display = element.declared.word(Property::Display).unwrap_or_default();
        context.is_flex = display.ends_with("flex") || display.ends_with("grid");
        context
    }

    /// Keeps the markup in it, and takes its line ends from the plain text reader.
    fn wrapped_prose(&mut self, pre: Node<'t>, context: &Context) {
        self.book.writer.follow_lines_of(Some(plain::joined(&plain::without_escapes(pre.text()))));
        self.children(pre, context);
        self.book.writer.follow_lines_of(None);
    }
}
