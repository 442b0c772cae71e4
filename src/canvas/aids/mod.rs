//! What helps a user to find their way: the grid, rulers, fades, scrollbars and the debug view.

mod debug;
mod edges;
mod scales;

use kurbo::{Point, Rect};

use super::surface::Surface;
use super::{Canvas, Item, Shape, Text, placement::Space, shape::Figure, surface};
use crate::Color;
use crate::camera::View;

const FONT_SIZE: f64 = 11.0;

/// The aids of one frame.
pub(super) struct Aids<'a> {
    canvas: &'a Canvas,
    view: View,
    world: Space,
}

impl<'a> Aids<'a> {
    pub fn of(canvas: &'a Canvas) -> Self {
        Self { canvas, view: canvas.camera.view(), world: canvas.device_world() }
    }

    pub fn draw_under(&self, surface: &mut dyn Surface) {
        if self.canvas.options.grid {
            self.draw_grid(surface);
        }
    }

    pub fn draw_over(&self, surface: &mut dyn Surface) {
        let options = &self.canvas.options;
        if options.edge_fade > 0.0 {
            self.draw_fades(surface);
        }
        if options.debug {
            self.draw_debug_view(surface);
        }
        if options.rulers {
            self.draw_rulers(surface);
        }
        for thumb in self.canvas.camera.scrollbars() {
            let shape =
                Shape::Rect { rect: thumb.rect, radius: thumb.rect.size().min_side() / 2.0 };
            let color = options.color.faded(if thumb.is_active { 0.8 } else { 0.45 });
            self.draw_on_screen(surface, &Item::new(shape).with_fill(color));
        }
    }

    fn draw_on_screen(&self, surface: &mut dyn Surface, item: &Item) {
        let lines = self.canvas.shaper.borrow_mut().shape(&item.shape);
        surface::draw(surface, item, &lines, self.world.screen().inside(item, None));
    }

    /// In its own coordinates.
    fn bounds_of(&self, item: &Item) -> Rect {
        let lines = self.canvas.shaper.borrow_mut().shape(&item.shape);
        Figure { shape: &item.shape, lines: &lines }.bounds().unwrap_or_default()
    }

    /// On whole device pixels, so that it is crisp.
    fn fill(&self, surface: &mut dyn Surface, screen: Rect, color: Color) {
        let rect = screen.scale_from_origin(self.world.ratio);
        let size = (rect.width().round().max(1.0), rect.height().round().max(1.0));
        surface.fill_box(Rect::from_origin_size(rect.origin().round(), size), color);
    }

    fn label(&self, text: String, at: Point) -> Item {
        Item::text(Text::new(text, FONT_SIZE), self.canvas.options.color).at(at)
    }
}

/// `value` with the digits that tell it from its neighbours `step` away.
fn number(value: f64, step: f64) -> String {
    let decimals = (-step.log10().floor()).max(0.0) as usize;
    // Adding zero turns -0 into 0.
    format!("{:.decimals$}", (value / step).round() * step + 0.0)
}
