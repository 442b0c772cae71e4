//! A table that holds each style once.

use std::hash::Hash;

use rustc_hash::FxHashMap;

/// Finds the rows of a table by their values.
#[derive(Debug, Default)]
pub(super) struct StyleIndex<T>(FxHashMap<T, u32>);

impl<T: Copy + Eq + Hash> StyleIndex<T> {
    /// Adds `style` to `table` if it is new.
    pub fn row_of(&mut self, style: T, table: &mut Vec<T>) -> u32 {
        *self.0.entry(style).or_insert_with(|| {
            table.push(style);
            table.len() as u32 - 1
        })
    }
}
