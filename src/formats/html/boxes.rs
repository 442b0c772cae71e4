//! An element's box: the style of a block, and the room around it.

use super::style::{Inherited, ROOT_PX, Styled};
use super::writer::Gap;
use crate::document::{Alignment, BlockKind, Em};
use crate::formats::css::{Property, Value};
use crate::formats::tree::tags;

/// The column that percentages are taken of.
const COLUMN_EM: f32 = 24.0;
const MAX_MARGIN_EM: f32 = 12.0;
const MAX_INDENT_EM: f32 = 6.0;
const MAX_SPACE_EM: f32 = 3.0;

impl Styled<'_> {
    pub fn is_inline_box(&self) -> bool {
        self.declared.word(Property::Display).is_some_and(|word| word.starts_with("inline-"))
    }

    /// What parts it from the text before and after it, where a browser would leave room.
    pub fn sides(&self, own: &Inherited, is_flex_item: bool) -> [Gap; 2] {
        use Property::*;
        let name = self.node.name();
        if is_flex_item
            || self.declared.word(Display) == Some("table-cell")
            || (tags::is_block(name) && !matches!(name, "p" | "div"))
        {
            return [Gap::Space; 2];
        }
        // An initial floats, and has room round it, and is still part of its word.
        let is_initial = || {
            self.node
                .text()
                .trim()
                .chars()
                .take(3)
                .filter(|c| !"“‘\"'«".contains(*c))
                .map(char::is_alphabetic)
                .eq([true])
        };
        let floats = self.declared.word(Float).is_some_and(|side| {
            side == "right" || (side == "left" && self.node.text().contains(char::is_numeric))
        });
        [[MarginLeft, PaddingLeft, MarginStart], [MarginRight, PaddingRight, MarginEnd]].map(
            |side| {
                let room: f32 = side
                    .into_iter()
                    .filter_map(|property| own.length(self.declared.get(property)))
                    .sum();
                if (floats || room >= 0.5) && !is_initial() { Gap::Apart } else { Gap::None }
            },
        )
    }

    /// Makes `own`, which it has inherited, that of a block.
    pub fn set_block(&self, own: &mut Inherited) {
        use Property::*;
        let (name, inherited) = (self.node.name(), *own);
        let block = &mut own.setting.block;
        let is_stated = self.declared.get(FontSize).is_some();
        block.size = match block.kind {
            BlockKind::Code => None,
            BlockKind::Heading(_) if !is_stated => None,
            _ => (inherited.px != inherited.body_px).then(|| inherited.size()),
        };
        (own.block_px, own.setting.style.size) = (inherited.px, None);
        block.alignment =
            self.alignment().or(block.alignment).filter(|&own| own != Alignment::Start);
        if self.node.attribute("dir").is_some() || self.direction().is_some() {
            block.direction = self.direction();
        }
        if self.declared.word(UnicodeBidi) == Some("plaintext") {
            block.direction = None;
        }
        if let Some(indent) = inherited.length(self.declared.get(TextIndent)) {
            // One that is far out is there to hide the text behind a picture.
            let is_sane = indent >= -2.0 * MAX_INDENT_EM;
            block.indent =
                Em::new(if is_sane { indent.clamp(-MAX_INDENT_EM, MAX_INDENT_EM) } else { 0.0 });
        }
        // The page's margins are the reader's, and these have indents of their own.
        if self.is_root()
            || matches!(name, "ul" | "ol" | "menu" | "dir" | "li" | "dd" | "blockquote" | "pre")
        {
            return;
        }
        let mut logical = [[MarginStart, PaddingStart], [MarginEnd, PaddingEnd]];
        if block.direction == Some(crate::document::Direction::RightToLeft) {
            logical.reverse();
        }
        let sides =
            [[MarginLeft, PaddingLeft], [MarginRight, PaddingRight]].into_iter().zip(logical);
        for (margin, (physical, logical)) in block.margins.iter_mut().zip(sides) {
            let lengths = (0..2).filter_map(|index| {
                inherited.length(
                    self.declared.get(logical[index]).or(self.declared.get(physical[index])),
                )
            });
            *margin = Em::new((margin.get() + lengths.sum::<f32>()).clamp(0.0, MAX_MARGIN_EM));
        }
    }

    /// The room that it asks for above and below, where it does.
    pub fn spaces(&self, own: &Inherited) -> [Option<Em>; 2] {
        use Property::*;
        [[MarginTop, PaddingTop], [MarginBottom, PaddingBottom]].map(|properties| {
            let [margin, padding] =
                properties.map(|property| own.length(self.declared.get(property)));
            let padding = padding.filter(|&em| em > 0.5);
            let sum = margin.or(padding).map(|_| margin.unwrap_or(0.0) + padding.unwrap_or(0.0));
            sum.filter(|_| !self.is_root()).map(|em| Em::new(em.clamp(0.0, MAX_SPACE_EM)))
        })
    }
}

impl Inherited {
    /// In em of the body text.
    fn length(&self, value: Option<Value>) -> Option<f32> {
        Some(match value? {
            Value::Em(em) => em * (self.px / self.body_px).clamp(0.75, 2.0),
            Value::Rem(em) => em,
            Value::Px(px) | Value::Number(px) => px / ROOT_PX,
            Value::Share(share) => share * COLUMN_EM,
            Value::Word("initial") => 0.0,
            _ => return None,
        })
    }
}
