//! Reads a tree from top to bottom.

use rustc_hash::FxHashMap;

use super::tables::{self, MAX_COLUMNS, cells, rows};
use super::writer::{Gap, Setting};
use super::{Node, Tree, Writer, clutter::Clutter, lists, tags};
use crate::document::{BlockKind, BlockStyle, Container, Form, Style};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::formats) enum Dialect {
    /// A saved web page, which loses its clutter.
    Page,
    /// Links may point to a heading by its words.
    Markdown,
    Chapter,
}

/// What an element hands down to its children.
#[derive(Debug, Clone, Copy, Default)]
struct Context {
    setting: Setting,
    /// Blocks here run on, with spaces between them.
    in_cell: bool,
    list_depth: usize,
    in_section: bool,
}

struct Walker<'a, 'b> {
    writer: &'a mut Writer<'b>,
    dialect: Dialect,
    clutter: Option<Clutter>,
    /// How often each heading's words have been met.
    slugs: FxHashMap<String, usize>,
}

pub(in crate::formats) fn walk(tree: &Tree, dialect: Dialect, writer: &mut Writer) {
    let clutter = (dialect == Dialect::Page).then(|| Clutter::of(tree.root()));
    Walker { writer, dialect, clutter, slugs: FxHashMap::default() }
        .children(tree.root(), Context::default());
}

fn is_hidden(node: Node) -> bool {
    tags::is_never_shown(node.name())
        || node.attribute("hidden").is_some()
        || node.inline_style("display") == Some("none")
        // A printed page's number would land in the middle of a sentence.
        || ((node.lists("epub:type", "pagebreak") || node.lists("role", "doc-pagebreak")) && node.text().trim().len() < 12)
}

fn own_style(node: Node) -> Style {
    let is_italic = matches!(node.inline_style("font-style"), Some("italic" | "oblique"));
    let weight = node.inline_style("font-weight");
    let is_bold = matches!(weight, Some("bold" | "bolder" | "600" | "700" | "800" | "900"));
    let is_note = node.lists("epub:type", "noteref") || node.lists("role", "doc-noteref");
    let extras =
        [(is_italic, Style::ITALIC), (is_bold, Style::BOLD), (is_note, Style::SUPERSCRIPT)];
    let extras = extras.into_iter().filter(|(applies, _)| *applies);
    extras.fold(tags::style(node.name()), |all, (_, style)| all | style)
}

impl Walker<'_, '_> {
    fn children(&mut self, node: Node, context: Context) {
        node.children().for_each(|child| self.node(child, context));
    }

    fn node(&mut self, node: Node, context: Context) {
        let Some(context) = self.enter(node, context) else { return };
        let setting = context.setting;
        match node.name() {
            "" if setting.block.kind == BlockKind::Code => {
                self.writer.verbatim(node.text(), setting)
            }
            "" => self.writer.text(node.text(), setting),
            "br" if context.in_cell => self.writer.separate(Gap::Space),
            "br" if setting.block.kind == BlockKind::Code => self.writer.verbatim("\n", setting),
            "br" => self.writer.line_break(),
            "img" | "svg" => self.image(node, context),
            "input" => self.checkbox(node, context),
            "q" => self.enclosed(node, context, ("“", "”")),
            "rt" => {
                let setting = Setting { style: setting.style | Style::RUBY, ..setting };
                self.enclosed(node, Context { setting, ..context }, ("（", "）"));
            }
            name if tags::is_block(name) => self.block(node, context),
            _ => self.children(node, context),
        }
    }

    /// The context inside `node`, or `None` if it is not shown.
    fn enter(&mut self, node: Node, mut context: Context) -> Option<Context> {
        if node.name().is_empty() {
            return self.shows(node, context).then_some(context);
        }
        let is_anchor = node.name() == "a";
        if let Some(name) = node.attribute("id") {
            self.writer.anchor(name);
        }
        if let Some(name) = node.attribute("name").filter(|_| is_anchor) {
            self.writer.anchor(name);
        }
        if !self.shows(node, context) {
            return None;
        }
        if let Some(reference) = node.attribute("href").filter(|_| is_anchor) {
            context.setting.link = Some(self.writer.link(reference));
        }
        context.setting.style = context.setting.style | own_style(node);
        context.in_section |=
            matches!(node.name(), "article" | "main" | "section" | "blockquote" | "figure");
        Some(context)
    }

    fn shows(&self, node: Node, context: Context) -> bool {
        !is_hidden(node)
            && !self.clutter.as_ref().is_some_and(|own| own.includes(node, context.in_section))
    }

    fn enclosed(&mut self, node: Node, context: Context, (opener, closer): (&str, &str)) {
        if !node.text().trim().is_empty() {
            self.writer.verbatim(opener, context.setting);
            self.children(node, context);
            self.writer.verbatim(closer, context.setting);
        }
    }

    fn block(&mut self, node: Node, mut context: Context) {
        let name = node.name();
        let gap = match name {
            _ if context.in_cell => Gap::Space,
            "ul" | "ol" if context.list_depth > 0 => Gap::Line,
            "li" | "dd" => Gap::Line,
            _ => Gap::Block,
        };
        self.writer.separate(gap);
        if !context.in_cell {
            context.setting.block = self.block_style(node, context.setting.block);
        }
        match name {
            _ if context.in_cell => self.children(node, context),
            "ul" | "ol" | "menu" | "dir" => self.list(node, context),
            "table" => self.table(node, context),
            "hr" => {
                let block = context.setting.block_of(Form::Rule);
                self.writer.verbatim("———", Setting { block, ..Setting::default() });
            }
            _ => self.children(node, context),
        }
        self.writer.separate(if name == "dt" { gap.min(Gap::Line) } else { gap });
    }

    fn image(&mut self, node: Node, context: Context) {
        // A cover is often an SVG that only frames a picture.
        let framed = || {
            node.find("image")
                .and_then(|image| image.attribute("xlink:href").or(image.attribute("href")))
        };
        let description = node.attribute("alt").unwrap_or_default();
        match node.attribute("src").or_else(framed) {
            Some(source) => {
                self.writer.image(source, description, context.setting, context.in_cell)
            }
            None => self.writer.text(description, context.setting),
        }
    }

    fn list(&mut self, list: Node, mut context: Context) {
        let number_in = |node: Node, attribute| {
            node.attribute(attribute)?.trim().parse::<i32>().ok().map(i64::from)
        };
        let nesting = context.setting.block.nesting;
        let mut number = number_in(list, "start").unwrap_or(1);
        context.list_depth += 1;
        for child in list.children() {
            if child.name() == "li" && self.shows(child, context) && !child.text().trim().is_empty()
            {
                number = number_in(child, "value").unwrap_or(number);
                self.writer.set_marker(lists::marker(list, number, nesting), nesting);
                number += 1;
            }
            self.node(child, context);
            self.writer.drop_marker_of(nesting);
        }
    }

    fn checkbox(&mut self, input: Node, context: Context) {
        if input.attribute("type") != Some("checkbox") || context.list_depth == 0 {
            return;
        }
        let sign = if input.attribute("checked").is_some() { "☑" } else { "☐" };
        match self.writer.take_bullet() {
            Some(nesting) => self.writer.set_marker(sign.into(), nesting),
            None => self.writer.text(&format!("{sign} "), context.setting),
        }
    }

    fn table(&mut self, table: Node, mut context: Context) {
        if !tables::holds_data(table) {
            return self.children(table, context);
        }
        let captions = table.children().filter(|node| node.name() == "caption");
        captions.for_each(|caption| self.node(caption, context));
        let (kind, form) = (BlockKind::Paragraph, Form::Table(tables::alignments(table)));
        context.setting.block = BlockStyle { kind, form, ..context.setting.block };
        context.in_cell = true;
        // For each column, how many more rows a cell from above covers.
        let mut covered = [0; MAX_COLUMNS];
        for row in rows(table) {
            if let Some(context) = self.enter(row, context) {
                self.row(row, context, &mut covered);
                self.writer.separate(Gap::Break);
            }
        }
    }

    fn row(&mut self, row: Node, context: Context, covered: &mut [usize; MAX_COLUMNS]) {
        let span = |cell: Node, attribute| {
            cell.attribute(attribute).and_then(|count| count.parse().ok()).unwrap_or(1usize).max(1)
        };
        let (mut column, mut tabs) = (0, 0);
        for cell in cells(row) {
            column =
                (column..MAX_COLUMNS).find(|&free| covered[free] == 0).unwrap_or(MAX_COLUMNS - 1);
            (tabs..column).for_each(|_| self.writer.tab(context.setting));
            tabs = column;
            if let Some(context) = self.enter(cell, context) {
                self.children(cell, context);
            }
            let end = column.saturating_add(span(cell, "colspan")).min(MAX_COLUMNS);
            covered[column..end].fill(span(cell, "rowspan"));
            column = end;
            self.writer.separate(Gap::Space);
        }
        covered.iter_mut().for_each(|rows| *rows = rows.saturating_sub(1));
    }

    fn block_style(&mut self, node: Node, outer: BlockStyle) -> BlockStyle {
        if let Some(level) = tags::heading_level(node.name()) {
            if self.dialect == Dialect::Markdown {
                self.anchor_by_words(node.text());
            }
            return BlockStyle { kind: BlockKind::Heading(level), ..outer };
        }
        match node.name() {
            "pre" => BlockStyle { kind: BlockKind::Code, ..outer },
            "blockquote" => BlockStyle { nesting: outer.nesting.within(Container::Quote), ..outer },
            "ul" | "ol" | "menu" | "dir" | "dd" => {
                BlockStyle { nesting: outer.nesting.within(Container::List), ..outer }
            }
            _ if outer.kind == BlockKind::Paragraph && is_verse(node) => {
                BlockStyle { kind: BlockKind::Verse, ..outer }
            }
            _ => outer,
        }
    }

    /// As GitHub names its headings.
    fn anchor_by_words(&mut self, heading: &str) {
        let kept =
            heading.trim().chars().take(200).filter(|&c| c.is_alphanumeric() || " -_".contains(c));
        let slug = kept.collect::<String>().to_lowercase().replace(' ', "-");
        let earlier = self.slugs.entry(slug.clone()).and_modify(|count| *count += 1).or_default();
        self.writer.anchor(&if *earlier == 0 { slug } else { format!("{slug}-{earlier}") });
    }
}

/// Short lines with breaks between them.
fn is_verse(node: Node) -> bool {
    let breaks = node.children().filter(|child| child.name() == "br").count();
    breaks > 0
        && node.text().len() < 160 * (breaks + 1)
        && !node.children().any(|child| tags::is_block(child.name()))
}
