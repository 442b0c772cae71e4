//! Finding text. The document is searched a section at a time, so that no frame waits for all of
//! it, and only counts are kept, so that a million matches cost no memory.

mod fold;
mod pattern;

use std::ops::Range;

use super::Document;
use fold::TextFolder;
pub(crate) use fold::folded;
use pattern::Pattern;

const SECTION_BYTES: usize = 32 << 10;
const MAX_QUERY_BYTES: usize = 1000;
const MAX_KEPT_SECTIONS: usize = 4;

#[derive(Debug)]
pub(crate) struct Search {
    pattern: Pattern,
    folder: TextFolder,
    /// For each section, how many matches start in it, once that is known.
    counts: Vec<Option<u32>>,
    /// The matches of the sections that were last looked at.
    kept: Vec<(usize, Vec<Range<usize>>)>,
}

impl Search {
    /// `None` if there is nothing in `query` to look for.
    pub fn new(query: &str, document: &Document) -> Option<Self> {
        let mut folder = TextFolder::default();
        folder.fold(&query[..query.floor_char_boundary(MAX_QUERY_BYTES)]);
        let counts = vec![None; document.text.len() / SECTION_BYTES + 1];
        let pattern =
            (!folder.folded.trim_ascii().is_empty()).then(|| Pattern::new(&folder.folded))?;
        Some(Self { pattern, folder, counts, kept: Vec::new() })
    }

    /// Folds a section with its surroundings. Returns where the folded text starts, and the
    /// section's own offsets.
    fn fold(&mut self, section: usize, text: &str) -> (usize, Range<usize>) {
        let own = section * SECTION_BYTES..(section + 1) * SECTION_BYTES;
        let start = text.floor_char_boundary(own.start.saturating_sub(8));
        let end = text.floor_char_boundary(own.end + 256 + 8 * self.pattern.length());
        self.folder.fold(&text[start..end]);
        (start, own)
    }

    fn count(&mut self, section: usize, document: &Document) -> u32 {
        if self.counts[section].is_none() {
            let (start, own) = self.fold(section, &document.text);
            let found = self.pattern.find_in(&self.folder.folded);
            let before = |offset: usize| {
                found.partition_point(|own| start + self.folder.source_offset(own.start) < offset)
            };
            self.counts[section] = Some((before(own.end) - before(own.start)) as u32);
        }
        self.counts[section].unwrap_or(0)
    }

    fn matches(&mut self, section: usize, document: &Document) -> &[Range<usize>] {
        let index = self.kept.iter().position(|(kept, _)| *kept == section).unwrap_or_else(|| {
            let text = &document.text;
            let (start, own) = self.fold(section, text);
            let source = |at: usize| start + self.folder.source_offset(at);
            let found = self.pattern.find_in(&self.folder.folded).into_iter();
            let ranges = found.filter(|found| own.contains(&source(found.start))).map(|found| {
                text.floor_char_boundary(source(found.start))
                    ..text.ceil_char_boundary(source(found.end - 1) + 1)
            });
            let entry = (section, ranges.collect());
            self.kept.truncate(MAX_KEPT_SECTIONS - 1);
            self.kept.insert(0, entry);
            0
        });
        &self.kept[index].1
    }

    /// Counts about `bytes` more of the text.
    pub fn count_more(&mut self, bytes: usize, document: &Document) {
        let unknown = (0..self.counts.len()).filter(|&section| self.counts[section].is_none());
        for section in unknown.take(bytes / SECTION_BYTES).collect::<Vec<_>>() {
            self.count(section, document);
        }
    }

    pub fn is_counted(&self) -> bool {
        self.counts.iter().all(Option::is_some)
    }

    /// So far.
    pub fn total(&self) -> usize {
        self.counts.iter().flatten().map(|&count| count as usize).sum()
    }

    /// How many matches start before `offset`, once that is known.
    pub fn count_before(&mut self, offset: usize, document: &Document) -> Option<usize> {
        let section = offset / SECTION_BYTES;
        let earlier = self.counts[..section].iter().map(|&count| Some(count? as usize));
        let earlier = earlier.sum::<Option<usize>>()?;
        Some(earlier + self.matches(section, document).partition_point(|own| own.start < offset))
    }

    pub fn within(&mut self, range: Range<usize>, document: &Document) -> Vec<Range<usize>> {
        let mut found = Vec::new();
        let start = range.start.saturating_sub(self.pattern.length());
        let overlaps = |found: &&Range<usize>| found.start < range.end && range.start < found.end;
        for section in start / SECTION_BYTES..=range.end / SECTION_BYTES {
            found.extend(self.matches(section, document).iter().filter(overlaps).cloned());
        }
        found
    }

    /// The first match from `offset` on, or with `backwards` the last before it, going round the
    /// ends. It is pending if that takes more than about `bytes` of new work.
    pub fn next(
        &mut self,
        offset: usize,
        backwards: bool,
        bytes: usize,
        document: &Document,
    ) -> std::task::Poll<Option<Range<usize>>> {
        let (sections, mut budget) = (self.counts.len(), bytes / SECTION_BYTES);
        let first = (offset / SECTION_BYTES).min(sections - 1);
        for step in 0..=sections {
            let section = (first + if backwards { sections - step } else { step }) % sections;
            if self.counts[section].is_none() {
                let Some(left) = budget.checked_sub(1) else { return std::task::Poll::Pending };
                budget = left;
            }
            if self.count(section, document) == 0 {
                continue;
            }
            let is_ahead = |found: &&Range<usize>| step > 0 || (found.start < offset) == backwards;
            let mut ahead = self.matches(section, document).iter().filter(is_ahead);
            if let Some(found) = if backwards { ahead.next_back() } else { ahead.next() } {
                return Some(found.clone()).into();
            }
        }
        None.into()
    }
}
