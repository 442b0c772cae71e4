//! What an element's tag, attributes and CSS come to.

use super::writer::Setting;
use crate::document::{Alignment, Bidi, BlockKind, Direction, Em, Style};
use crate::formats::css::{Declared, Property, Value};
use crate::formats::tree::{Node, tags};

/// What a browser takes an em to be.
pub(super) const ROOT_PX: f32 = 16.0;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum WhiteSpace {
    #[default]
    Collapsed,
    KeepsLines,
    KeepsAll,
    /// In a `pre` that holds hard-wrapped prose.
    Joined,
}

/// The style that an element hands down to its children.
#[derive(Debug, Clone, Copy)]
pub(super) struct Inherited {
    pub setting: Setting,
    pub white_space: WhiteSpace,
    /// With `None`, the list's kind decides.
    pub list_style: Option<Value>,
    /// The font size as the book has it, that of its body, and that of the nearest block.
    pub px: f32,
    pub body_px: f32,
    pub block_px: f32,
}

impl Default for Inherited {
    fn default() -> Self {
        let (setting, white_space, list_style) = Default::default();
        Self { setting, white_space, list_style, px: ROOT_PX, body_px: ROOT_PX, block_px: ROOT_PX }
    }
}

/// An element, and the declarations that have won on it.
pub(super) struct Styled<'t> {
    pub node: Node<'t>,
    pub declared: Declared,
}

fn direction_named(name: &str) -> Option<Direction> {
    let named = [("ltr", Direction::LeftToRight), ("rtl", Direction::RightToLeft)];
    named.into_iter().find(|(own, _)| name.eq_ignore_ascii_case(own)).map(|(_, own)| own)
}

impl Styled<'_> {
    pub fn is_root(&self) -> bool {
        matches!(self.node.name(), "html" | "body")
    }

    pub fn is_block(&self) -> bool {
        let name = self.node.name();
        match self.declared.word(Property::Display) {
            _ if self.is_root() || matches!(name, "td" | "th" | "tr") => true,
            _ if matches!(name, "br" | "rt" | "tbody" | "thead" | "tfoot") => false,
            None | Some("inherit" | "contents" | "none") => tags::is_block(name),
            Some(word) => !word.starts_with("in") && word != "table-cell",
        }
    }

    pub fn direction(&self) -> Option<Direction> {
        let named = self.declared.word(Property::Direction).or(self.node.attribute("dir"));
        named.and_then(direction_named)
    }

    /// How its content stands apart from the line that it is in.
    pub fn bidi(&self, is_inline: bool) -> Option<Bidi> {
        let (name, mode) = (self.node.name(), self.declared.word(Property::UnicodeBidi));
        if name == "bdo" || mode.is_some_and(|mode| mode.ends_with("override")) {
            return self.direction().map(Bidi::Override);
        }
        let isolates = name == "bdi"
            || self.node.attribute("dir").is_some()
            || mode.is_some_and(|mode| mode != "normal");
        (is_inline && isolates).then(|| Bidi::Isolate(self.direction()))
    }

    pub fn alignment(&self) -> Option<Alignment> {
        // On these the attribute places the element itself, and not its text.
        let own = self
            .node
            .attribute("align")
            .filter(|_| !matches!(self.node.name(), "table" | "img" | "hr"));
        let by_tag = (self.node.name() == "center").then_some("center");
        Some(
            match self
                .declared
                .word(Property::TextAlign)
                .or(own)
                .or(by_tag)?
                .to_ascii_lowercase()
                .as_str()
            {
                "inherit" => return None,
                "center" => Alignment::Center,
                "left" => Alignment::Left,
                "right" => Alignment::Right,
                "end" => Alignment::End,
                _ => Alignment::Start,
            },
        )
    }

    fn marks(&self, outer: Style) -> Style {
        use Property::*;
        let node = self.node;
        let is_note = node.lists("epub:type", "noteref") || node.lists("role", "doc-noteref");
        let mut marks = outer
            | tags::style(node.name())
            | if is_note { Style::SUPERSCRIPT } else { Style::PLAIN };
        let faces = [
            (FontStyle, Style::ITALIC),
            (FontWeight, Style::BOLD),
            (FontVariant, Style::SMALL_CAPS),
        ];
        let lines = [
            (Underline, Style::UNDERLINED),
            (Overline, Style::OVERLINED),
            (LineThrough, Style::STRUCK),
        ];
        for (property, mark) in faces.into_iter().chain(lines) {
            let is_on = match self.declared.get(property) {
                None => continue,
                Some(Value::Word("normal" | "lighter" | "initial")) => false,
                // A line runs on through everything inside the element that has it.
                Some(Value::Word("inherit" | "none")) => outer.contains(mark),
                Some(Value::Number(weight)) => weight >= 600.0,
                Some(_) => true,
            };
            marks = if is_on { marks | mark } else { marks.without(mark) };
        }
        // Many sheets put `sup` on the baseline only to raise it in another way, so it stays raised.
        let is_smaller = || self.stated_px(1.0).is_some_and(|size| size < 0.9);
        let shift = match self.declared.get(VerticalAlign).filter(|_| !self.is_block()) {
            Some(Value::Word("super")) => Style::SUPERSCRIPT,
            Some(Value::Word("sub")) => Style::SUBSCRIPT,
            Some(Value::Word("top" | "text-top")) if is_smaller() => Style::SUPERSCRIPT,
            Some(Value::Em(by) | Value::Share(by)) if by >= 0.2 => Style::SUPERSCRIPT,
            Some(Value::Em(by) | Value::Share(by)) if by <= -0.15 && is_smaller() => {
                Style::SUBSCRIPT
            }
            _ => Style::PLAIN,
        };
        marks | shift
    }

    /// Its own font size, inside an element that has `outer`.
    fn stated_px(&self, outer: f32) -> Option<f32> {
        const NAMED: [&str; 8] =
            ["xx-small", "x-small", "small", "medium", "large", "x-large", "xx-large", "xxx-large"];
        const NAMED_PX: [f32; 8] = [9.0, 10.0, 13.0, 16.0, 18.0, 24.0, 32.0, 48.0];
        let by_tag = || match self.node.name() {
            "small" => Some(Value::Word("smaller")),
            "big" => Some(Value::Word("larger")),
            "font" => {
                let size = self.node.attribute("size")?.trim();
                let from = if size.starts_with(['+', '-']) { 3 } else { 0 };
                Some(Value::Word(
                    NAMED[size.parse::<i8>().ok()?.saturating_add(from).clamp(1, 7) as usize],
                ))
            }
            _ => None,
        };
        let px = match self.declared.get(Property::FontSize).or_else(by_tag)? {
            Value::Em(share) | Value::Share(share) => outer * share,
            Value::Rem(share) => ROOT_PX * share,
            Value::Px(px) => px,
            Value::Word("smaller") => outer / 1.2,
            Value::Word("larger") => outer * 1.2,
            Value::Word(word) => NAMED_PX[NAMED.iter().position(|own| *own == word)?],
            _ => return None,
        };
        (px > 0.0).then_some(px.min(1e4))
    }

    /// All but what only a block takes.
    pub fn inherit(&self, outer: Inherited) -> Inherited {
        let (mut own, name) = (outer, self.node.name());
        own.setting.style.marks = self.marks(outer.setting.style.marks);
        let usual =
            tags::heading_level(name).map_or(1.0, |level| BlockKind::Heading(level).usual_size());
        own.px = self.stated_px(outer.px).unwrap_or(outer.px * usual as f32);
        if self.is_root() {
            own.body_px = own.px;
        }
        let has_own_size =
            own.setting.style.marks.has_any(Style::SUPERSCRIPT | Style::SUBSCRIPT | Style::CODE);
        own.setting.style.size = (own.px != own.block_px && !has_own_size).then(|| own.size());

        let by_tag = match name {
            "pre" | "textarea" => Some("pre"),
            "nobr" => Some("nowrap"),
            _ => None,
        };
        if let Some(word) =
            self.declared.word(Property::WhiteSpace).or(by_tag).filter(|&word| word != "inherit")
        {
            own.white_space = match word {
                "pre" | "pre-wrap" | "break-spaces" => WhiteSpace::KeepsAll,
                "pre-line" => WhiteSpace::KeepsLines,
                _ => WhiteSpace::Collapsed,
            };
            // The reader's width wins, so only a few words are kept together.
            let is_unbroken = word == "nowrap" && !self.is_block() && self.node.text().len() <= 40;
            let marks = own.setting.style.marks.without(Style::UNBROKEN);
            own.setting.style.marks = if is_unbroken { marks | Style::UNBROKEN } else { marks };
        }
        let is_list = matches!(name, "ol" | "ul" | "menu" | "dir");
        own.list_style = match self.declared.get(Property::ListStyle) {
            Some(Value::Word("inherit")) => outer.list_style,
            stated => stated
                .or(super::lists::style_by_attribute(self.node))
                .or(outer.list_style.filter(|_| !is_list)),
        };
        own
    }
}

impl Inherited {
    pub fn size(&self) -> Em {
        Em::new(self.px / self.body_px)
    }
}
