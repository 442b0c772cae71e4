//! Where items are: in their parents, and on a surface.

use kurbo::{Affine, Point, Rect, Size};

use super::index::Extent;
use super::scene::{Node, ROOT};
use super::shape::{Figure, from_unit_square};
use super::{Item, ItemId, Length, Pin, Scene, Shape, Units};
use crate::camera::{View, corners};

/// Italics, accents and swashes leave a text's box by up to this many em.
const OVERHANG_EM: f64 = 0.5;

/// A coordinate system, as it falls on a surface.
#[derive(Debug, Clone, Copy)]
pub(super) struct Space {
    pub to_device: Affine,
    /// Whether text and images must be flipped to come out the right way up.
    pub is_y_up: bool,
    /// Device pixels per logical pixel.
    pub ratio: f64,
    /// In logical pixels.
    pub viewport: Size,
}

impl Space {
    /// The world, on a surface with `ratio` pixels to each logical one.
    pub fn world(view: &View, ratio: f64) -> Self {
        Self {
            to_device: view.matrix().then_scale(ratio),
            is_y_up: view.scale().y < 0.0,
            ratio,
            viewport: Size::new(view.viewport().width(), view.viewport().height()),
        }
    }

    /// Logical pixels, from the surface's corner.
    pub fn screen(self) -> Self {
        Self { to_device: Affine::scale(self.ratio), is_y_up: false, ..self }
    }

    /// What the transform of a child `item` counts from. `mount` is from [`Pin::mount_on`].
    pub fn at_pin(self, item: &Item, mount: Option<Affine>) -> Self {
        let to_device = match item.pin {
            Pin::Viewport(at) => {
                let Size { width, height } = self.viewport;
                let screen = self.screen();
                let to_device =
                    screen.to_device.pre_translate((at.x * width, at.y * height).into());
                return Self { to_device, ..screen };
            }
            Pin::Point(at) => self.to_device.pre_translate(at.to_vec2()),
            _ => self.to_device * mount.unwrap_or_default(),
        };
        if item.units == Units::World {
            return Self { to_device, ..self };
        }
        let [a, b, ..] = to_device.as_coeffs();
        let turn = match item.pin {
            Pin::Tangent(_) => Affine::rotate(b.atan2(a)),
            _ => Affine::IDENTITY,
        };
        let to_device = turn.then_scale(self.ratio).with_translation(to_device.translation());
        Self { to_device, is_y_up: false, ..self }
    }

    /// The coordinates of a child `item`.
    pub fn inside(self, item: &Item, mount: Option<Affine>) -> Self {
        let pinned = self.at_pin(item, mount);
        Self { to_device: pinned.to_device * item.transform, ..pinned }
    }

    /// Whether it has neither collapsed nor overflowed.
    pub fn is_usable(self) -> bool {
        self.to_device.is_finite() && self.to_device.determinant().is_normal()
    }
}

impl Pin {
    /// Where it is on its parent's shape. `None` if it does not depend on that, or there is none.
    pub(super) fn mount_on(self, parent: Figure) -> Option<Affine> {
        let at = |point: Point| Affine::translate(point.to_vec2());
        match self {
            Self::Point(_) | Self::Viewport(_) => None,
            Self::Bounds(share) => Some(at(from_unit_square(parent.bounds()?) * share)),
            Self::Along(share) => Some(at(parent.along(share)?.0)),
            Self::Tangent(share) => {
                parent.along(share).map(|(point, way)| at(point).pre_rotate(way.atan2()))
            }
        }
    }
}

impl Node {
    pub fn mount(&self) -> Option<Affine> {
        self.mount.as_deref().copied()
    }

    /// In its own coordinates, with its children. `None` if nothing of it is drawn.
    pub fn own_extent(&self) -> Option<Extent> {
        let (margin, reach) = match (&self.item.shape, self.item.stroke.map(|own| own.width)) {
            (Shape::Text(text), _) => (OVERHANG_EM * text.size, 0.0),
            (_, Some(Length::World(width))) => (width / 2.0, 0.0),
            // A square corner reaches further than half the width.
            (_, Some(Length::Screen(width))) => (0.0, 2.0 * width),
            (_, None) => (0.0, 0.0),
        };
        let own = self.figure().bounds();
        let own = own.map(|rect| Extent { rect: rect.inflate(margin, margin), reach });
        let children = self.children.as_ref().and_then(|children| children.index.extent());
        own.into_iter().chain(children).reduce(Extent::union).filter(|_| self.item.visible)
    }

    pub fn extent_in_parent(&self) -> Option<Extent> {
        let at_pin = self.own_extent()?.transformed(self.item.transform);
        let mount = match self.item.pin {
            Pin::Viewport(_) => return Some(Extent::ON_SCREEN),
            Pin::Point(at) => Affine::translate(at.to_vec2()),
            _ => self.mount().unwrap_or_default(),
        };
        let extent = match self.item.units {
            Units::World => at_pin,
            Units::Screen => {
                let radii = corners(at_pin.rect).map(|corner| corner.to_vec2().hypot());
                let radius = radii.into_iter().fold(0.0, f64::max);
                Extent { rect: Rect::ZERO, reach: radius + at_pin.reach }
            }
        };
        Some(extent.transformed(mount))
    }
}

impl Scene {
    /// Shows `visitor` each item under `slot` that may touch `area`, from the bottom, with its
    /// coordinates. Where that returns false, the item's children are passed over.
    pub(super) fn visit(
        &self,
        (slot, space): (u32, Space),
        area: Rect,
        visitor: &mut dyn FnMut(u32, &Node, Space) -> bool,
    ) {
        let Some(children) = &self.node(slot).children else { return };
        let (to_own, mut found) = (space.to_device.inverse(), Vec::new());
        let area_with = |reach: f64| {
            // The extra pixel is for thin lines and smoothed edges.
            let margin = reach * space.ratio + 1.0;
            to_own.transform_rect_bbox(area.inflate(margin, margin))
        };
        children.index.search(area_with, |child| found.push((self.node(child).order, child)));
        found.sort_unstable();
        for (_, child) in found {
            let node = self.node(child);
            let space = space.inside(&node.item, node.mount());
            if space.is_usable() && visitor(child, node, space) {
                self.visit((child, space), area, visitor);
            }
        }
    }

    /// The coordinates that the transform of the item `id` counts from.
    pub(super) fn space_at_pin(&self, id: ItemId, world: Space) -> Option<Space> {
        let node = self.find(id)?;
        Some(self.space_of(node.parent, world).at_pin(&node.item, node.mount()))
    }

    pub(super) fn space_of(&self, slot: u32, world: Space) -> Space {
        let node = self.node(slot);
        match slot {
            ROOT => world,
            _ => self.space_of(node.parent, world).inside(&node.item, node.mount()),
        }
    }
}
