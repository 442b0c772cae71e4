//! Finding the items at a place on screen.

use kurbo::{Affine, PathSeg, Point, Rect, Shape as _};
use serde::Deserialize;

use super::scene::{Node, ROOT};
use super::surface::{self, Surface};
use super::{Canvas, Image, ItemId, Kind, Outline, Shape, placement::Space};
use crate::camera::corners;
use crate::layout::Label;
use crate::{Color, Style};

/// Screen points further out than this have lost too much precision to pick with.
const FARTHEST_PX: f64 = 1e15;

/// What to look for. Start from the default, and change fields.
#[derive(Debug, Clone, Default, PartialEq, Deserialize)]
#[serde(default)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "PickOptions"))]
#[non_exhaustive]
pub struct Pick {
    /// Prefers the item with the most ancestors to the one on top.
    pub deepest: bool,
    /// The kinds that count, or with none, all but groups. A group is wherever its children are.
    pub kinds: Vec<Kind>,
    /// How many logical pixels away an item may be, along each axis.
    pub tolerance: f64,
}

/// The item at a point.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Hit {
    /// The item.
    pub item: ItemId,
    /// Its parent, then that one's, and so on.
    pub ancestors: Vec<ItemId>,
    /// The point, in the item's own coordinates.
    pub local: Point,
}

/// Notes whether anything is drawn on it, so that what can be picked is what is seen.
struct HitTest {
    area: Rect,
    is_touched: bool,
}

impl HitTest {
    fn is_crossed_by(&self, from: Point, to: Point) -> bool {
        let sides = corners(self.area).map(|corner| (to - from).cross(corner - from));
        let is_to_one_side =
            sides.iter().all(|&side| side > 0.0) || sides.iter().all(|&side| side < 0.0);
        Rect::from_points(from, to).overlaps(self.area) && !is_to_one_side
    }
}

impl Surface for HitTest {
    fn area(&self) -> Rect {
        self.area
    }

    fn fill_outline(&mut self, outline: Outline, _: Color) {
        let polygons = outline.polygons(self.area);
        let is_crossed = polygons.segments().any(|side| match side {
            PathSeg::Line(line) => self.is_crossed_by(line.p0, line.p1),
            _ => false,
        });
        self.is_touched |= is_crossed || polygons.contains(self.area.center());
    }

    fn fill_box(&mut self, rect: Rect, _: Color) {
        self.is_touched |= rect.overlaps(self.area);
    }

    fn text(&mut self, _: (&str, Style, &Label), _: Affine, _: Color) {}

    fn image(&mut self, _: &Image, _: Affine) {}
}

fn touches(node: &Node, space: Space, area: Rect) -> bool {
    let mut test = HitTest { area, is_touched: false };
    surface::draw(&mut test, &node.item, &node.lines, space);
    if matches!(node.item.shape, Shape::Text(_) | Shape::Image { .. }) {
        surface::fill(&mut test, node.figure(), space.to_device, Color::rgb(0, 0, 0));
    }
    test.is_touched
}

impl Canvas {
    /// The top-most or deepest item at a point on screen. A shape is where its fill or its stroke
    /// is, and text and images are their whole boxes.
    pub fn pick(&mut self, screen: Point, pick: &Pick) -> Option<Hit> {
        let found = self.items_in(Rect::from_points(screen, screen), pick).into_iter();
        let depth = |id: &ItemId| if pick.deepest { self.scene.ancestors(*id).count() } else { 0 };
        let item = found.max_by_key(depth)?;
        let space = self.scene.space_of(item.slot, self.logical_world());
        let ancestors = self.scene.ancestors(item).collect();
        Some(Hit { item, ancestors, local: space.to_device.inverse() * screen })
    }

    /// The items that touch a rectangle on screen, from the bottom. It may reach past the viewport.
    pub fn items_in(&mut self, screen: Rect, pick: &Pick) -> Vec<ItemId> {
        let tolerance = pick.tolerance.max(0.0);
        let area = screen.abs().inflate(tolerance, tolerance);
        if !screen.is_finite() || area.is_nan() {
            return Vec::new();
        }
        let area = area.intersect(Rect::ZERO.inflate(FARTHEST_PX, FARTHEST_PX));
        self.refresh();
        let (scene, mut found) = (&self.scene, Vec::new());
        let counts = |kind: Kind| match pick.kinds[..] {
            [] => kind != Kind::Group,
            _ => pick.kinds.contains(&kind),
        };
        // The groups that have been entered, and in which nothing has been touched yet.
        let mut groups: Vec<ItemId> = Vec::new();
        scene.visit((ROOT, self.logical_world()), area, &mut |slot, node, space| {
            let (id, kind) = (scene.id_of(slot), node.item.shape.kind());
            groups.retain(|group| scene.ancestors(id).any(|ancestor| ancestor == *group));
            if kind == Kind::Group {
                groups.extend(counts(kind).then_some(id));
            } else if node.item.pickable
                && (counts(kind) || !groups.is_empty())
                && touches(node, space, area)
            {
                found.append(&mut groups);
                found.extend(counts(kind).then_some(id));
            }
            node.item.pickable
        });
        found
    }

    /// The box in the world around an item and its children, or with `None` the whole scene.
    /// What is in screen units counts as its pin, and what is pinned to the viewport is left out.
    pub fn bounds(&mut self, item: Option<ItemId>) -> Option<Rect> {
        self.refresh();
        let slot = item.map_or(Some(ROOT), |id| self.scene.find(id).map(|_| id.slot))?;
        let world = self.logical_world();
        let to_world = match slot {
            ROOT => Affine::IDENTITY,
            _ => world.to_device.inverse() * self.scene.space_of(slot, world).to_device,
        };
        self.scene.node(slot).own_extent()?.transformed(to_world).placed()
    }

    /// From an item's own coordinates to the screen, to put something of the host's own on it.
    /// `None` if it has been removed, or it or an ancestor is not visible.
    pub fn item_matrix(&mut self, item: ItemId) -> Option<Affine> {
        self.refresh();
        let is_visible = |id| self.scene.get(id).is_some_and(|own| own.visible);
        let is_shown = is_visible(item) && self.scene.ancestors(item).all(is_visible);
        is_shown.then(|| self.scene.space_of(item.slot, self.logical_world()).to_device)
    }

    pub(super) fn logical_world(&self) -> Space {
        Space::world(&self.camera.view(), 1.0)
    }
}
