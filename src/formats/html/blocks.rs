//! What kind of block an element is, and the gaps around it.

use super::Dialect;
use super::style::{Styled, WhiteSpace};
use super::walk::{Context, Walker};
use super::writer::Gap;
use crate::document::{BlockKind, Container, Em};
use crate::formats::tree::{Node, tags};
use crate::formats::{css::Cascade, plain};

impl Walker<'_, '_, '_> {
    /// Returns what is to come after it: a gap, and the room that it asks for.
    pub fn open_block(
        &mut self,
        element: &Styled,
        context: &mut Context,
    ) -> (Gap, Option<Option<Em>>) {
        let (name, outer) = (element.node.name(), context.setting().block);
        let is_restyled = !tags::is_block(name) && !element.is_root();
        let gap = match name {
            _ if context.in_cell => Gap::Space,
            // A heading stays one block, since it is one entry of the contents.
            _ if matches!(outer.kind, BlockKind::Heading(_))
                && tags::heading_level(name).is_none() =>
            {
                Gap::Break
            }
            _ if outer.kind == BlockKind::Code && is_restyled => Gap::Break,
            "ul" | "ol" if !self.counters.is_empty() => Gap::Line,
            "li" | "dd" => Gap::Line,
            "img" | "svg" | "math" => Gap::Block,
            _ if is_restyled => Gap::Line,
            _ => Gap::Block,
        };
        self.book.writer.separate(gap);
        if gap <= Gap::Break {
            return (gap, None);
        }
        self.set_kind(element, context, is_restyled && gap == Gap::Line);
        element.set_block(&mut context.style);
        // A book that has styles says where its divisions need room.
        let is_styled = self.dialect == Dialect::Chapter
            && self.cascade.as_ref().is_some_and(Cascade::has_rules);
        let has_no_margins = element.is_root() || gap == Gap::Line || tags::is_wrapper(name);
        let [above, below] = element.spaces(&context.style).map(|space| match space {
            _ if name == "li" => None,
            None if name == "div" && is_styled => Some(Some(Em::default())),
            None if has_no_margins => None,
            space => Some(space),
        });
        above.into_iter().for_each(|space| self.book.writer.leave_space(space));
        (if name == "dt" { Gap::Line } else { gap }, below)
    }

    fn set_kind(&mut self, element: &Styled, context: &mut Context, is_line: bool) {
        let (node, style) = (element.node, &mut context.style);
        let block = &mut style.setting.block;
        if let Some(level) = tags::heading_level(node.name()) {
            block.kind = BlockKind::Heading(level);
            if self.dialect == Dialect::Markdown {
                self.anchor_by_words(node.text());
            }
            return;
        }
        match node.name() {
            "pre"
                if node.find("code").is_none()
                    && plain::is_wrapped_prose(node.text())
                    && !self.book.options.keep_lines =>
            {
                style.white_space = WhiteSpace::Joined
            }
            "pre" if style.white_space == WhiteSpace::KeepsAll => block.kind = BlockKind::Code,
            "blockquote" => block.nesting = block.nesting.within(Container::Quote),
            "ul" | "ol" | "menu" | "dir" | "dd" => {
                block.nesting = block.nesting.within(Container::List)
            }
            _ if block.kind == BlockKind::Paragraph && (is_line || is_verse(node)) => {
                block.kind = BlockKind::Verse
            }
            _ => {}
        }
    }

    /// As GitHub names its headings.
    fn anchor_by_words(&mut self, heading: &str) {
        let kept =
            heading.trim().chars().take(200).filter(|&c| c.is_alphanumeric() || " -_".contains(c));
        let slug = kept.collect::<String>().to_lowercase().replace(' ', "-");
        let earlier = self.slugs.entry(slug.clone()).and_modify(|count| *count += 1).or_default();
        self.book.writer.anchor(&if *earlier == 0 { slug } else { format!("{slug}-{earlier}") });
    }
}

/// Short lines with breaks between them.
fn is_verse(node: Node) -> bool {
    const MAX_LINE_BYTES: usize = 160;
    let mut lines = vec![0];
    for child in node.children() {
        match (child.name(), lines.last_mut()) {
            ("br", _) => lines.push(0),
            (name, Some(last)) if !tags::is_block(name) => *last += child.text().trim().len(),
            _ => return false,
        }
    }
    lines.retain(|&bytes| bytes > 0);
    lines.len() > 1 && lines.iter().all(|&bytes| bytes < MAX_LINE_BYTES)
}
