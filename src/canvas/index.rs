//! Finding an item's children by where they are.

use kurbo::{Affine, Rect};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree, RTreeObject};
use rustc_hash::FxHashMap;

/// Up to this many children are searched one by one.
const FEW: usize = 16;
/// Nested transforms can multiply past any number, and the tree's areas must stay finite.
const FARTHEST: f64 = 1e100;

/// The room that something takes: a box, and some logical pixels around it at any zoom.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Extent {
    pub rect: Rect,
    /// Infinite for what may be anywhere on screen.
    pub reach: f64,
}

impl Extent {
    /// Of what is pinned to the viewport. A union passes over the edges of its box.
    pub const ON_SCREEN: Self =
        Self { rect: Rect::new(f64::NAN, f64::NAN, f64::NAN, f64::NAN), reach: f64::INFINITY };

    /// Its box, unless all of it is pinned to the viewport.
    pub fn placed(self) -> Option<Rect> {
        self.rect.is_finite().then_some(self.rect)
    }

    pub fn union(self, other: Self) -> Self {
        Self { rect: self.rect.union(other.rect), reach: self.reach.max(other.reach) }
    }

    pub fn transformed(self, transform: Affine) -> Self {
        let Rect { x0, y0, x1, y1 } = transform.transform_rect_bbox(self.rect);
        let [x0, y0, x1, y1] = [x0, y0, x1, y1].map(|edge| edge.clamp(-FARTHEST, FARTHEST));
        Self { rect: Rect { x0, y0, x1, y1 }, ..self }
    }

    /// A power of four that is at least its reach.
    fn shelf(self) -> f64 {
        ((self.reach.max(1.0).log2() / 2.0).ceil() * 2.0).exp2()
    }
}

type Entry = GeomWithData<Rectangle<[f64; 2]>, u32>;

fn entry(slot: u32, Rect { x0, y0, x1, y1 }: Rect) -> Entry {
    Entry::new(Rectangle::from_corners([x0, y0], [x1, y1]), slot)
}

fn rect_of(envelope: AABB<[f64; 2]>) -> Rect {
    let ([x0, y0], [x1, y1]) = (envelope.lower(), envelope.upper());
    Rect { x0, y0, x1, y1 }
}

/// Items by their slots in the scene.
#[derive(Debug, Default)]
pub(super) struct Index {
    few: Vec<(u32, Extent)>,
    /// Those that may be anywhere on screen, which every search finds.
    anywhere: FxHashMap<u32, Extent>,
    /// A tree for each order of reach, so that one wide label does not widen every search.
    shelves: Vec<(f64, RTree<Entry>)>,
}

impl Index {
    pub fn extend(&mut self, items: impl Iterator<Item = (u32, Extent)>) {
        for (slot, extent) in items {
            if extent.reach.is_finite() && extent.rect.is_finite() {
                self.few.push((slot, extent));
            } else {
                self.anywhere.insert(slot, extent);
            }
        }
        if self.few.len() <= FEW {
            return;
        }
        let mut items = std::mem::take(&mut self.few);
        while let Some(reach) = items.first().map(|(_, extent)| extent.shelf()) {
            let own = items.extract_if(.., |(_, extent)| extent.shelf() == reach);
            let mut entries: Vec<Entry> = own.map(|(slot, own)| entry(slot, own.rect)).collect();
            match self.shelves.iter_mut().find(|shelf| shelf.0 == reach) {
                // Building afresh is quicker than inserting many.
                Some((_, tree)) if entries.len() > tree.size() / 4 => {
                    entries.extend(std::mem::take(tree));
                    *tree = RTree::bulk_load(entries);
                }
                Some((_, tree)) => entries.into_iter().for_each(|entry| tree.insert(entry)),
                None => self.shelves.push((reach, RTree::bulk_load(entries))),
            }
        }
    }

    pub fn remove(&mut self, slot: u32, extent: Extent) {
        if self.anywhere.remove(&slot).is_some() {
            return;
        }
        if let Some(at) = self.few.iter().position(|item| item.0 == slot) {
            self.few.swap_remove(at);
        } else if let Some(at) = self.shelves.iter().position(|shelf| shelf.0 == extent.shelf()) {
            self.shelves[at].1.remove(&entry(slot, extent.rect));
            if self.shelves[at].1.size() == 0 {
                self.shelves.swap_remove(at);
            }
        }
    }

    /// Of everything in it.
    pub fn extent(&self) -> Option<Extent> {
        let shelves = self.shelves.iter();
        let shelves = shelves
            .map(|(reach, tree)| Extent { rect: rect_of(tree.root().envelope()), reach: *reach });
        let others = self.few.iter().map(|item| item.1).chain(self.anywhere.values().copied());
        others.chain(shelves).reduce(Extent::union)
    }

    /// Those that may touch an area. `area_with` gives it with some pixels of reach around it.
    pub fn search(&self, area_with: impl Fn(f64) -> Rect, mut found: impl FnMut(u32)) {
        let area_with = |reach: f64| match area_with(reach) {
            area if area.is_finite() => area,
            _ => Rect::new(-FARTHEST, -FARTHEST, FARTHEST, FARTHEST),
        };
        self.anywhere.keys().copied().for_each(&mut found);
        for (slot, extent) in &self.few {
            if extent.rect.overlaps(area_with(extent.reach)) {
                found(*slot);
            }
        }
        for (reach, tree) in &self.shelves {
            let area = entry(0, area_with(*reach)).envelope();
            tree.locate_in_envelope_intersecting(area).for_each(|entry| found(entry.data));
        }
    }
}
