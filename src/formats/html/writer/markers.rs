//! A list item's marker, which waits for the item's first text.

use super::{Gap, Writer};
use crate::document::{Bidi, BlockKind, BlockStyle, Em, Form, Nesting};

impl Writer {
    pub fn set_marker(&mut self, marker: String, block: BlockStyle) {
        self.flush_marker();
        self.separate(Gap::Line);
        self.marker = Some((marker, block));
    }

    /// A task's box stands in for its bullet. Returns whether there was one.
    pub fn replace_bullet(&mut self, sign: &str) -> bool {
        let bullet = self.marker.as_mut().filter(|(marker, _)| !marker.ends_with('.'));
        bullet.map(|(marker, _)| *marker = sign.into()).is_some()
    }

    /// An item that showed nothing keeps its number, but not its bullet.
    pub fn end_item(&mut self, list: Nesting) {
        self.marker.take_if(|(marker, block)| block.nesting == list && !marker.ends_with('.'));
        self.flush_marker();
    }

    /// Gives a marker that no text has claimed a line of its own.
    fn flush_marker(&mut self) {
        if let Some((marker, block)) = self.marker.take() {
            self.open_item(&marker, BlockStyle { kind: BlockKind::ListItem, ..block });
            self.gap = Gap::Line;
        }
    }

    fn open_item(&mut self, marker: &str, block: BlockStyle) {
        self.open(BlockStyle { indent: Em::default(), ..block });
        // A marker in Hebrew letters does not turn an item in English round.
        let bidi = marker
            .contains(|c: char| !c.is_ascii() && c.is_alphabetic())
            .then_some(Bidi::Isolate(None));
        self.builder.push_apart(marker, bidi).push_apart(" ", None);
    }

    /// Before text that is set as `block`.
    pub(super) fn write_marker(&mut self, block: BlockStyle) {
        let is_prose = block.form == Form::Text && block.kind != BlockKind::Code;
        if let Some((marker, _)) =
            self.marker.take_if(|(_, item)| is_prose && item.nesting == block.nesting)
        {
            let is_heading = matches!(block.kind, BlockKind::Heading(_));
            self.open_item(
                &marker,
                BlockStyle {
                    kind: if is_heading { block.kind } else { BlockKind::ListItem },
                    ..block
                },
            );
        }
        self.flush_marker();
    }
}
