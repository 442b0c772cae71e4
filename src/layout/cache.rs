//! A document's passages, shaped when first asked for and kept while they are in use.

use std::{ops::Range, sync::Arc};

use super::placing::{Label, Measure, Passage, ShapedPassage, Tables, Typesetter};
use super::shaping::{Prefetcher, TextShaper};
use super::{
    breaking::{BestBreaker, Breaks},
    fonts::{Fonts, LanguageRules},
};
use crate::document::{Document, Style};

/// How much text stays shaped, in bytes. Shaped text takes about a hundred times its size.
const BUDGET: usize = 96 << 10;
/// What an entry counts for besides its text.
const ENTRY_COST: usize = 24;

#[derive(Debug)]
struct Entry {
    shaped: Box<ShapedPassage>,
    wrapped: Arc<Passage>,
    measure: Measure,
    last_used: u64,
}

impl Entry {
    fn cost(&self) -> usize {
        self.wrapped.range.len() + ENTRY_COST
    }
}

#[derive(Debug)]
pub(crate) struct Layout {
    document: Arc<Document>,
    shaper: TextShaper,
    /// In the order of the text.
    entries: Vec<Entry>,
    cost: usize,
    /// The cost at which to trim next. It is over the budget when the view alone is.
    limit: usize,
    clock: u64,
    breaker: BestBreaker,
    tables: Tables,
    prefetcher: Prefetcher,
}

impl Layout {
    pub fn new(document: Arc<Document>, fonts: Fonts) -> Self {
        let (entries, clock, breaker, tables, prefetcher) = Default::default();
        let (shaper, cost, limit) = (TextShaper::new(fonts), 0, BUDGET);
        Self { document, shaper, entries, cost, limit, clock, breaker, tables, prefetcher }
    }

    pub fn document(&self) -> &Arc<Document> {
        &self.document
    }

    pub fn set_document(&mut self, document: Arc<Document>) {
        self.document = document;
        self.clear();
    }

    /// Lays out another text with the same fonts, and then goes back to its own.
    pub fn lend_to<T>(&mut self, other: Arc<Document>, work: impl FnOnce(&mut Self) -> T) -> T {
        let own = self.document.clone();
        self.set_document(other);
        let result = work(self);
        self.shaper.fonts_for_drawing().use_glyphs_of(&own);
        self.set_document(own);
        result
    }

    /// With no `tag`, the language is the document's, or else a guess.
    pub fn set_language(&mut self, tag: Option<&str>, hyphenates: bool, breaks: Breaks) {
        let known = tag.or(self.document.language()).filter(|tag| !tag.eq_ignore_ascii_case("und"));
        let tag = known.unwrap_or_else(|| self.document.guess_language());
        let rules =
            LanguageRules { tag: tag.into(), hyphenates, is_refined: breaks == Breaks::Best };
        if !self.fonts().has_language(&rules) {
            self.fonts_mut().set_language(rules);
        }
    }

    pub fn fonts(&self) -> &Fonts {
        self.shaper.fonts()
    }

    /// For changes to the fonts: everything is shaped again afterwards.
    pub fn fonts_mut(&mut self) -> &mut Fonts {
        self.clear();
        self.shaper.fonts_mut()
    }

    /// For choosing faces, which changes nothing that has been shaped.
    pub fn fonts_for_drawing(&mut self) -> &mut Fonts {
        self.shaper.fonts_for_drawing()
    }

    pub fn label(&mut self, text: &str, style: Style) -> Label {
        Label::new(text, style, &mut self.shaper)
    }

    /// In the face of `family`, if that can draw it.
    pub fn label_in(&mut self, family: &str, text: &str, style: Style) -> Option<Label> {
        Label::in_family(family, text, style, &mut self.shaper)
    }

    fn clear(&mut self) {
        self.entries.clear();
        (self.tables, self.prefetcher) = Default::default();
        self.cost = 0;
    }

    /// The passage that holds `offset`, or the nearest.
    pub fn passage_at(&mut self, offset: usize, measure: Measure) -> Arc<Passage> {
        if self.cost > self.limit {
            self.trim();
        }
        let Self { document, shaper, breaker, cost, tables, entries, .. } = self;
        let index_of = |offset| entries.partition_point(|entry| entry.wrapped.range.end <= offset);
        let cached = entries.get(index_of(offset)).map(|entry| entry.wrapped.range.clone());
        let range = cached
            .filter(|range| range.start <= offset)
            .unwrap_or_else(|| document.passage_at(offset));
        let index = entries.partition_point(|entry| entry.wrapped.range.start < range.start);
        let mut wrap = |shaped: &mut ShapedPassage, fonts: &Fonts| {
            let mut typesetter = Typesetter { text: document.text(), fonts, breaker };
            Arc::new(shaped.wrap(measure, &mut typesetter))
        };
        if entries.get(index).is_none_or(|entry| entry.wrapped.range.start != range.start) {
            shaper.fonts_for_drawing().use_glyphs_of(document);
            let mut shaped = Box::new(ShapedPassage::new(document, range, shaper, tables));
            let wrapped = wrap(&mut shaped, shaper.fonts());
            entries.insert(index, Entry { shaped, wrapped, measure, last_used: 0 });
            *cost += entries[index].cost();
        }
        let entry = &mut entries[index];
        if entry.measure != measure {
            (entry.wrapped, entry.measure) = (wrap(&mut entry.shaped, shaper.fonts()), measure);
        }
        self.clock += 1;
        entry.last_used = self.clock;
        entry.wrapped.clone()
    }

    pub fn after(&mut self, passage: &Passage, measure: Measure) -> Option<Arc<Passage>> {
        Some(self.passage_at(self.document.offset_after(passage.range.end)?, measure))
    }

    pub fn before(&mut self, passage: &Passage, measure: Measure) -> Option<Arc<Passage>> {
        Some(self.passage_at(self.document.offset_before(passage.range.start)?, measure))
    }

    /// Shapes a few of the words that a scroll is heading for. `shown` is the passages in view.
    pub fn shape_ahead(&mut self, shown: Range<usize>) {
        self.prefetcher.advance(shown, &self.document, &mut self.shaper);
    }

    /// Drops the longest unused passages, but none that a view still holds.
    fn trim(&mut self) {
        let is_idle = |entry: &Entry| Arc::strong_count(&entry.wrapped) == 1;
        let idle = self.entries.iter().filter(|entry| is_idle(entry));
        let mut idle: Vec<(u64, usize)> =
            idle.map(|entry| (entry.last_used, entry.cost())).collect();
        idle.sort_unstable();
        let mut dropped_until = 0;
        for (last_used, cost) in idle {
            if self.cost > BUDGET * 7 / 8 {
                (dropped_until, self.cost) = (last_used, self.cost - cost);
            }
        }
        self.entries.retain(|entry| entry.last_used > dropped_until || !is_idle(entry));
        self.limit = BUDGET.max(self.cost + self.cost / 8);
    }
}
