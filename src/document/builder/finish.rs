//! The last step: the contents list, and putting everything in order.

use super::{DocumentBuilder, one_line};
use crate::document::{Block, ContentsEntry, Document};
use crate::{BlockKind, Link};

impl DocumentBuilder {
    /// Lists `title` in the contents, which then no longer come from the headings.
    pub(crate) fn list_in_contents(&mut self, title: &str, level: u8, offset: usize) {
        self.has_own_contents = true;
        self.document.contents.push(contents_entry(title, level, offset));
    }

    /// The finished document. Its headings are its contents list.
    pub fn finish(mut self) -> Document {
        self.block(BlockKind::Paragraph);
        let mut document = self.document;
        // The sort is stable and the first of two equals stays, so a restyled block wins.
        document.blocks.splice(..0, self.restyled);
        document.blocks.sort_by_key(|block| block.range.start);
        document.blocks.dedup_by_key(|block| block.range.start);
        if !self.has_own_contents {
            let title = |block: &Block<u32>| &document.text[block.range.clone()];
            let kind = |block: &Block<u32>| document.block_styles[block.style as usize].kind;
            let headings = document.blocks.iter().filter_map(|block| match kind(block) {
                BlockKind::Heading(level) => {
                    Some(contents_entry(title(block), level, block.range.start))
                }
                _ => None,
            });
            document.contents = headings.collect();
        }
        document.contents.sort_by_key(|entry| entry.offset);
        // Levels become depths, so that an h4 straight under an h1 is one step in.
        let mut above: Vec<u8> = Vec::new();
        for entry in &mut document.contents {
            above.retain(|&level| level < entry.level);
            above.push(entry.level);
            entry.level = above.len() as u8;
        }
        for target in document.targets.iter_mut().flatten() {
            if let Link::Inside(offset) = target {
                *offset = document.text.floor_char_boundary(*offset);
            }
        }
        document.about.is_right_to_left = document.is_mostly_right_to_left();
        document.text.shrink_to_fit();
        document
    }
}

fn contents_entry(title: &str, level: u8, offset: usize) -> ContentsEntry {
    const MAX_TITLE_BYTES: usize = 400;
    ContentsEntry { title: one_line(title, MAX_TITLE_BYTES), level: level.max(1), offset }
}
