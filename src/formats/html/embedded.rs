//! What is not running text: formulas, ruby, and things that can only be named.

use super::style::Styled;
use super::walk::{Context, Walker};
use super::writer::{Gap, Setting};
use crate::document::{Alignment, Bidi, BlockKind, BlockStyle, Direction, Em, Style};
use crate::formats::math::Formula;
use crate::formats::tree::{Node, prefix_of};

/// Between the rows of a derivation, which tells a new one from one that has wrapped.
const ROW_SPACE_EM: f32 = 0.4;

/// Pandoc and Sphinx leave TeX in an element of the class `math`.
fn tex_in(node: Node<'_>) -> Option<&str> {
    let text = node.lists("class", "math").then(|| node.text().trim())?;
    let between = |opener, closer| text.strip_prefix(opener)?.strip_suffix(closer);
    between(r"\(", r"\)").or_else(|| between(r"\[", r"\]"))
}

impl<'t> Walker<'_, '_, 't> {
    /// Any other element is its children.
    pub fn embedded(&mut self, element: &Styled<'t>, context: &Context) {
        let node = element.node;
        match node.name() {
            "img" | "svg" => self.picture(element, context),
            "object" | "embed" if self.try_picture(element, context) => {}
            "math" | "script" => self.formula(node, context),
            "span" | "div" if tex_in(node).is_some() => self.formula(node, context),
            "ruby" => self.ruby(node, context),
            "epub:switch" => {
                let is_known = |case: &Node| {
                    case.attribute("required-namespace").is_none_or(|own| prefix_of(own).is_empty())
                };
                node.elements()
                    .find(is_known)
                    .into_iter()
                    .for_each(|case| self.children(case, context));
            }
            "select" => {
                let options = || node.descendants().filter(|own| own.name() == "option");
                let chosen =
                    options().find(|own| own.attribute("selected").is_some()).or(options().next());
                self.book.writer.text(chosen.map_or("", Node::text), context.setting());
            }
            "video" => self.fallback(node, context, "Video"),
            "audio" => self.fallback(node, context, "Audio"),
            "canvas" | "object" | "embed" | "iframe" => {
                self.fallback(node, context, "Embedded content")
            }
            _ => self.children(node, context),
        }
    }

    /// A mark for what cannot be played, and then what the page offers in its place.
    fn fallback(&mut self, node: Node<'t>, context: &Context, kind: &str) {
        let is_tiny =
            ["width", "height"].iter().any(|side| matches!(node.attribute(side), Some("0" | "1")));
        let has_fallback = !node.text().trim().is_empty() || node.find("img").is_some();
        if !is_tiny && (!has_fallback || matches!(node.name(), "video" | "audio")) {
            let title =
                node.attribute("title").or(node.attribute("aria-label")).unwrap_or_default();
            self.book.writer.mark(kind, title, context.setting());
            self.book.writer.separate(if has_fallback { Gap::Space } else { Gap::None });
        }
        self.children(node, context);
    }

    fn ruby(&mut self, ruby: Node<'t>, context: &Context) {
        self.book.writer.start_ruby_base();
        for child in ruby.children() {
            if !matches!(child.name(), "rt" | "rtc") {
                // The spaces that lay a source out are no part of a base.
                if child.is_element() || !child.text().trim_ascii().is_empty() {
                    self.node(child, context);
                }
            } else if self.styled(child, context).is_some() {
                let parts = child.children().filter(|part| part.name() != "rp").map(Node::text);
                let second = if child.name() == "rtc" { " " } else { "" };
                self.book.writer.ruby(
                    &parts.fold(second.to_owned(), |all, part| all + part),
                    context.setting(),
                );
            }
        }
    }

    /// MathML, or TeX in the script that MathJax and the Markdown reader write.
    fn formula(&mut self, node: Node, context: &Context) {
        let (formulas, writer) = (&mut self.book.formulas, &mut self.book.writer);
        let kind = ["display", "mode", "type", "class"]
            .map(|name| node.attribute(name).unwrap_or_default());
        let is_display = kind.iter().any(|own| *own == "block" || own.ends_with("display"))
            || node.name() == "div";
        let formula = match node.name() {
            "math" => formulas.read(node, is_display, &mut writer.builder),
            _ => formulas.read_tex(
                node.attribute("data-tex").or(tex_in(node)).unwrap_or(node.source()),
                is_display,
                &mut writer.builder,
            ),
        };
        let mut setting = context.setting();
        let has_lines = matches!(&formula, Formula::Lines(lines) if lines.len() > 1);
        let is_apart = (is_display || has_lines)
            && !context.in_cell
            && !matches!(setting.block.kind, BlockKind::Heading(_));
        if is_apart {
            // The rows of a derivation start together, and hang where they wrap.
            let (kind, alignment) = if has_lines {
                (BlockKind::Verse, None)
            } else {
                (BlockKind::Paragraph, Some(Alignment::Center))
            };
            setting.block = BlockStyle { kind, alignment, indent: Em::default(), ..setting.block };
        }
        let apart = if is_apart { Gap::Block } else { Gap::None };
        writer.separate(apart);
        match formula {
            Formula::TooComplex => writer.mark(
                "Formula too complex",
                node.attribute("alttext").unwrap_or_default(),
                setting,
            ),
            Formula::Source(tex) => {
                writer.text(&tex, Setting { style: setting.style.with(Style::CODE), ..setting })
            }
            Formula::Lines(lines) => {
                let is_rtl = node.attribute("dir") == Some("rtl");
                writer.builder.open_embedding(Bidi::Isolate(Some(if is_rtl {
                    Direction::RightToLeft
                } else {
                    Direction::LeftToRight
                })));
                for (row, line) in lines.iter().enumerate() {
                    for (index, piece) in line.iter().enumerate() {
                        if is_apart && row > 0 && index == 0 {
                            writer.leave_space(Some(Em::new(ROW_SPACE_EM)));
                        }
                        writer.separate(match (row, index) {
                            (0, 0) => Gap::None,
                            (_, 0) if is_apart => Gap::Line,
                            _ => Gap::Space,
                        });
                        match piece.drawing {
                            Some(drawing) => writer.object(&piece.text, drawing, setting),
                            None => writer.text(&piece.text, setting),
                        }
                    }
                }
                writer.builder.close_embedding();
            }
        }
        writer.separate(apart);
    }
}
