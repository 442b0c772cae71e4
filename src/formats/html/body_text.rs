//! The size and the margins that most of a book's text has. They are the reader's to choose, so
//! they are taken out of its styles, and only what differs from them is left.

use rustc_hash::FxHashMap;

use crate::BlockKind;
use crate::document::{BlockStyle, Em, TextStyle};

const BLOCK_SIZES: (f32, f32) = (0.75, 2.0);
const RUN_SIZES: (f32, f32) = (0.6, 2.5);

/// The bytes of paragraphs, by their size and by their margins.
#[derive(Default)]
pub(super) struct BodyText {
    sizes: FxHashMap<Option<Em>, usize>,
    margins: FxHashMap<[Em; 2], usize>,
}

/// In a short text, only what nearly all of it has counts as usual.
fn usual<T: Copy + Default>(counts: &FxHashMap<T, usize>) -> T {
    let total: usize = counts.values().sum();
    let least = if total < 2000 { total - total / 20 } else { total / 2 + 1 };
    counts.iter().find(|(_, bytes)| **bytes >= least).map(|(value, _)| *value).unwrap_or_default()
}

impl BodyText {
    pub fn count(&mut self, bytes: usize, block: &BlockStyle, style: &TextStyle) {
        if !matches!(block.kind, BlockKind::Heading(_) | BlockKind::Code) {
            *self.sizes.entry(style.size.or(block.size)).or_default() += bytes;
            *self.margins.entry(block.margins).or_default() += bytes;
        }
    }

    pub fn take_out_of(&self, (blocks, runs): (&mut [BlockStyle], &mut [TextStyle])) {
        let (unit, margins) =
            (usual(&self.sizes).map_or(1.0, Em::get).max(0.01), usual(&self.margins));
        let relative = |size: Em, (least, most): (f32, f32)| {
            let size = (size.get() / unit).clamp(least, most);
            Em::new(if (size - 1.0).abs() < 0.05 { 1.0 } else { size })
        };
        for block in blocks {
            let is_heading = matches!(block.kind, BlockKind::Heading(_));
            let sizes = if is_heading { (1.0, BLOCK_SIZES.1) } else { BLOCK_SIZES };
            block.size = block.size.map(|size| relative(size, sizes));
            for (own, usual) in block.margins.iter_mut().zip(margins) {
                *own = Em::new((own.get() - usual.get()).max(0.0));
            }
        }
        runs.iter_mut().for_each(|run| run.size = run.size.map(|size| relative(size, RUN_SIZES)));
    }
}
