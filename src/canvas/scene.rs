//! A tree of items.

use rustc_hash::FxHashSet;

use super::index::{Extent, Index};
use super::{Item, Pin, shape::Figure, text::Shaper};
use crate::{Error, layout::Label};

/// Drawing recurses through the levels.
const MAX_DEPTH: usize = 64;
/// The slot of the group that holds the items with no parent.
pub(super) const ROOT: u32 = 0;

/// Names an item in its scene. Once the item is removed, it names nothing.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ItemId {
    pub(crate) slot: u32,
    pub(crate) generation: u32,
}

#[derive(Debug)]
pub(super) struct Node {
    pub item: Item,
    pub parent: u32,
    /// Later siblings are drawn over earlier ones.
    pub order: u64,
    /// Its text, shaped.
    pub lines: Box<[Label]>,
    /// Where its pin is in its parent, if that depends on the parent's shape.
    pub mount: Option<Box<kurbo::Affine>>,
    /// As it is in its parent's index. `None` if it is not there.
    pub extent: Option<Extent>,
    pub children: Option<Box<Children>>,
}

impl Node {
    pub fn figure(&self) -> Figure<'_> {
        Figure { shape: &self.item.shape, lines: &self.lines }
    }
}

#[derive(Debug, Default)]
pub(super) struct Children {
    slots: FxHashSet<u32>,
    pub index: Index,
    /// The children that have changed, and are out of the index until the next refresh.
    changed: FxHashSet<u32>,
}

#[derive(Debug)]
struct Slot {
    generation: u32,
    node: Option<Node>,
}

/// The items of a [`Canvas`](super::Canvas). Any item can have children, which are drawn over it
/// and move with it. An item with a non-finite number, or one beyond ±1e15, is refused.
#[derive(Debug)]
pub struct Scene {
    slots: Vec<Slot>,
    vacant: Vec<u32>,
    /// Counts changes, which also orders siblings.
    revision: u64,
}

impl Scene {
    pub(super) fn new() -> Self {
        let mut scene = Self { slots: Vec::new(), vacant: Vec::new(), revision: 0 };
        scene.occupy(Item::group(), ROOT);
        scene
    }

    /// How many items it has, at all levels.
    pub fn len(&self) -> usize {
        self.slots.len() - self.vacant.len() - 1
    }

    /// Whether it has no items.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Adds an item over all the others.
    pub fn add(&mut self, item: Item) -> Result<ItemId, Error> {
        self.adopt(ROOT, item)
    }

    /// Adds an item over the other children of `parent`. Items nest at most 64 deep.
    pub fn add_to(&mut self, parent: ItemId, item: Item) -> Result<ItemId, Error> {
        let slot = self.slot_of("parent", parent)?;
        if self.ancestors(parent).count() + 1 == MAX_DEPTH {
            return Err(Error::invalid("parent", format!("items nest at most {MAX_DEPTH} deep")));
        }
        self.adopt(slot, item)
    }

    /// The item, unless it has been removed.
    pub fn get(&self, id: ItemId) -> Option<&Item> {
        self.find(id).map(|node| &node.item)
    }

    /// Changes an item. If the result is refused, the item stays as it was.
    pub fn update(&mut self, id: ItemId, change: impl FnOnce(&mut Item)) -> Result<(), Error> {
        let slot = self.slot_of("item", id)?;
        let mut item = self.node(slot).item.clone();
        change(&mut item);
        item.validate()?;
        let node = self.node_mut(slot);
        let is_reshaped = std::mem::replace(&mut node.item, item).shape != node.item.shape;
        self.touch(slot);
        if is_reshaped {
            self.reshape(slot);
        }
        Ok(())
    }

    /// Draws an item over its siblings from now on.
    pub fn raise(&mut self, id: ItemId) -> Result<(), Error> {
        let slot = self.slot_of("item", id)?;
        self.revision += 1;
        self.node_mut(slot).order = self.revision;
        Ok(())
    }

    /// Takes an item out, and drops its children. `None` if it is gone already.
    pub fn remove(&mut self, id: ItemId) -> Option<Item> {
        let parent = self.find(id)?.parent;
        self.touch(id.slot);
        let children = self.children_mut(parent);
        children.slots.remove(&id.slot);
        children.changed.remove(&id.slot);
        self.vacate(id.slot)
    }

    /// Removes every item.
    pub fn clear(&mut self) {
        let children = self.node_mut(ROOT).children.take().map(|children| children.slots);
        children.into_iter().flatten().for_each(|slot| _ = self.vacate(slot));
        self.revision += 1;
    }

    /// An item's parent, then that one's, and so on.
    pub fn ancestors(&self, id: ItemId) -> impl Iterator<Item = ItemId> {
        let parent = self.find(id).map(|node| node.parent);
        std::iter::successors(parent, |&slot| Some(self.node(slot).parent))
            .take_while(|&slot| slot != ROOT)
            .map(|slot| self.id_of(slot))
    }

    /// The children of `parent`, or with `None` the items that have no parent, from the bottom.
    pub fn children(&self, parent: Option<ItemId>) -> Vec<ItemId> {
        let node = parent.map_or(Some(self.node(ROOT)), |id| self.find(id));
        let children = node.and_then(|node| node.children.as_ref());
        let slots = children.into_iter().flat_map(|children| &children.slots);
        let mut children: Vec<ItemId> = slots.map(|&slot| self.id_of(slot)).collect();
        children.sort_unstable_by_key(|id| self.node(id.slot).order);
        children
    }

    pub(super) fn revision(&self) -> u64 {
        self.revision
    }

    pub(super) fn id_of(&self, slot: u32) -> ItemId {
        ItemId { slot, generation: self.slots[slot as usize].generation }
    }

    pub(super) fn find(&self, id: ItemId) -> Option<&Node> {
        let slot = self.slots.get(id.slot as usize).filter(|_| id.slot != ROOT)?;
        slot.node.as_ref().filter(|_| slot.generation == id.generation)
    }

    fn slot_of(&self, name: &'static str, id: ItemId) -> Result<u32, Error> {
        self.find(id).map(|_| id.slot).ok_or_else(|| Error::invalid(name, "is not in the scene"))
    }

    pub(super) fn node(&self, slot: u32) -> &Node {
        self.slots[slot as usize].node.as_ref().expect("the tree links only slots in use")
    }

    fn node_mut(&mut self, slot: u32) -> &mut Node {
        self.slots[slot as usize].node.as_mut().expect("the tree links only slots in use")
    }

    fn children_mut(&mut self, slot: u32) -> &mut Children {
        self.node_mut(slot).children.get_or_insert_default()
    }

    fn adopt(&mut self, parent: u32, item: Item) -> Result<ItemId, Error> {
        item.validate()?;
        let slot = self.occupy(item, parent);
        self.children_mut(parent).slots.insert(slot);
        self.touch(slot);
        Ok(self.id_of(slot))
    }

    fn occupy(&mut self, item: Item, parent: u32) -> u32 {
        self.revision += 1;
        let (lines, mount, extent, children) = Default::default();
        let node = Node { item, parent, order: self.revision, lines, mount, extent, children };
        let slot = self.vacant.pop().unwrap_or_else(|| {
            self.slots.push(Slot { generation: 0, node: None });
            self.slots.len() as u32 - 1
        });
        self.slots[slot as usize].node = Some(node);
        slot
    }

    fn vacate(&mut self, slot: u32) -> Option<Item> {
        let Slot { generation, node } = &mut self.slots[slot as usize];
        *generation = generation.wrapping_add(1);
        let Node { item, children, .. } = node.take()?;
        self.vacant.push(slot);
        children.into_iter().flat_map(|all| all.slots).for_each(|own| _ = self.vacate(own));
        Some(item)
    }

    /// Takes an item and its ancestors out of their indexes, until the next refresh.
    fn touch(&mut self, mut slot: u32) {
        self.revision += 1;
        while slot != ROOT {
            let node = self.node_mut(slot);
            let (parent, extent) = (node.parent, node.extent.take());
            let children = self.children_mut(parent);
            extent.into_iter().for_each(|extent| children.index.remove(slot, extent));
            if !children.changed.insert(slot) {
                return;
            }
            slot = parent;
        }
    }

    /// Has its text shaped again, and the children that are pinned to its shape placed again.
    fn reshape(&mut self, slot: u32) {
        self.node_mut(slot).lines = Box::default();
        let children = self.node(slot).children.iter().flat_map(|children| &children.slots);
        let is_mounted =
            |child: &&u32| !matches!(self.node(**child).item.pin, Pin::Point(_) | Pin::Viewport(_));
        let mounted: Vec<u32> = children.filter(is_mounted).copied().collect();
        mounted.into_iter().for_each(|child| self.touch(child));
    }

    /// For a change of fonts.
    pub(crate) fn forget_shaping(&mut self) {
        for slot in 0..self.slots.len() as u32 {
            if self.slots[slot as usize].node.as_ref().is_some_and(|node| !node.lines.is_empty()) {
                self.touch(slot);
                self.reshape(slot);
            }
        }
    }

    /// Shapes, places and indexes what has changed under `slot`.
    pub(super) fn refresh(&mut self, slot: u32, shaper: &mut Shaper) {
        let Some(children) = &mut self.node_mut(slot).children else { return };
        let mut changed = Vec::from_iter(std::mem::take(&mut children.changed));
        changed.sort_unstable();
        let placed = changed.into_iter().filter_map(|child| {
            let node = self.node_mut(child);
            if node.lines.is_empty() {
                node.lines = shaper.shape(&node.item.shape);
            }
            self.refresh(child, shaper);
            let mount = self.node(child).item.pin.mount_on(self.node(slot).figure());
            let node = self.node_mut(child);
            node.mount = mount.map(Box::new);
            node.extent = node.extent_in_parent();
            Some((child, node.extent?))
        });
        let placed: Vec<(u32, Extent)> = placed.collect();
        self.children_mut(slot).index.extend(placed.into_iter());
    }
}
