//! The debug view.

use kurbo::{Affine, Line, Point, Rect, Shape as _};

use super::{Aids, number};
use crate::Color;
use crate::canvas::{Item, Length, placement::Space, scene::ROOT, surface, surface::Surface};

const X_AXIS: Color = Color::rgb(0xf0, 0x50, 0x50);
const Y_AXIS: Color = Color::rgb(0x40, 0xc0, 0x60);
const CONTENT: Color = Color::rgb(0xff, 0xa0, 0x20);
const ITEM: Color = Color { r: 0x30, g: 0xb0, b: 0xff, a: 0xb0 };
const READY_TILE: Color = Color { r: 0xe0, g: 0x50, b: 0xe0, a: 0x90 };
const WAITING_TILE: Color = Color::rgb(0xff, 0xe0, 0x30);

fn trace(surface: &mut dyn Surface, item: Item, space: Space, color: Color) {
    surface::draw(surface, &item.with_stroke(color, Length::Screen(1.0)), &[], space);
}

impl Aids<'_> {
    pub(super) fn draw_debug_view(&self, surface: &mut dyn Surface) {
        let (world, Rect { x0, y0, x1, y1 }) = (self.world, self.view.bounding_box());
        for (to_device, is_ready) in self.canvas.tiles.outlines(world.to_device) {
            let square = Item::rect(Rect::new(0.0, 0.0, 1.0, 1.0));
            let color = if is_ready { READY_TILE } else { WAITING_TILE };
            trace(surface, square, Space { to_device, ..world }, color);
        }
        let area = surface.area();
        self.canvas.scene.visit((ROOT, world), area, &mut |_, node, space| {
            let bounds = node.figure().bounds().or_else(|| node.own_extent()?.placed());
            bounds.into_iter().for_each(|bounds| trace(surface, Item::rect(bounds), space, ITEM));
            true
        });
        let bounds = self.canvas.camera.options().limits.bounds.map(|own| self.view.closed(own));
        for rect in self.content().into_iter().chain(bounds) {
            trace(surface, Item::rect(rect), world, CONTENT);
        }
        for (from, to, color) in [((x0, 0.0), (x1, 0.0), X_AXIS), ((0.0, y0), (0.0, y1), Y_AXIS)] {
            trace(surface, Item::path(Line::new(from, to).into_path(0.0)), world, color);
        }
        if let Some(pointer) = self.canvas.pointer {
            self.draw_position(surface, pointer);
        }
    }

    fn draw_position(&self, surface: &mut dyn Surface, pointer: Point) {
        let at = self.view.to_world(pointer);
        let step = 10_f64.powf(-self.view.pose().zoom.log10().ceil());
        let label =
            self.label(format!("{}, {}", number(at.x, step), number(at.y, step)), Point::ZERO);
        let card = self.bounds_of(&label).inflate(4.0, 2.0);
        // It stays in view, on the other side of the pointer if need be.
        let room = self.world.viewport - card.size();
        let beside =
            |at: f64, room: f64, side: f64| if at + 16.0 < room { at + 16.0 } else { at - side };
        let place = Affine::translate((
            beside(pointer.x, room.width, card.width()),
            beside(pointer.y, room.height, card.height()),
        ));
        self.fill(surface, place.transform_rect_bbox(card), self.canvas.options.background);
        self.draw_on_screen(surface, &label.with_transform(place));
    }
}
