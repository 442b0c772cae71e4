//! Places that are named before their text has come.

use super::DocumentBuilder;

/// A place in a document that is being built.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Mark(usize);

impl Mark {
    /// Its offset, given [`DocumentBuilder::offsets_of_marks`].
    pub fn among(self, offsets: &[usize]) -> usize {
        offsets[self.0]
    }
}

impl DocumentBuilder {
    /// Marks where the next visible text starts.
    pub(crate) fn mark(&mut self) -> Mark {
        self.marks.push(usize::MAX);
        self.open_marks += 1;
        Mark(self.marks.len() - 1)
    }

    pub(crate) fn offset_of(&self, mark: Mark) -> usize {
        self.marks[mark.0].min(self.document.text.len())
    }

    pub(crate) fn offsets_of_marks(&self) -> Vec<usize> {
        (0..self.marks.len()).map(|index| self.offset_of(Mark(index))).collect()
    }
}
