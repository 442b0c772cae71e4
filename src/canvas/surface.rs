//! What items are drawn on, and how each becomes outlines, text and pictures there.

use kurbo::{Affine, Rect};

use super::outline::{Outline, Pen, stretches};
use super::shape::{Figure, from_unit_square};
use super::{Image, Item, Length, Shape, Stroke, placement::Space};
use crate::layout::Label;
use crate::{Color, Style};

/// A frame, a browser's canvas, or a hit test that only notes what touches it. All is in its pixels.
pub(crate) trait Surface {
    fn area(&self) -> Rect;

    fn fill_outline(&mut self, outline: Outline, color: Color);

    /// It may be of any size.
    fn fill_box(&mut self, rect: Rect, color: Color);

    /// `to_device` maps em, from the left end of the baseline.
    fn text(&mut self, line: (&str, Style, &Label), to_device: Affine, color: Color);

    /// `to_device` maps the unit square.
    fn image(&mut self, image: &Image, to_device: Affine);
}

/// Draws an item without its children. `lines` are its text's.
pub(super) fn draw(surface: &mut dyn Surface, item: &Item, lines: &[Label], space: Space) {
    let (figure, to_device) = (Figure { shape: &item.shape, lines }, space.to_device);
    let upright = |rect: Rect| match space.is_y_up {
        true => to_device * Affine::new([1.0, 0.0, 0.0, -1.0, 0.0, rect.y0 + rect.y1]),
        false => to_device,
    };
    if let Shape::Text(text) = &item.shape {
        let Some(color) = item.fill else { return };
        let to_device = upright(text.bounds(lines));
        for (line, label, place) in text.placed(lines) {
            surface.text((line, text.style, label), to_device * place, color);
        }
        return;
    }
    if let Some(color) = item.fill {
        fill(surface, figure, to_device, color);
    }
    if let Shape::Image { image, rect } = &item.shape {
        surface.image(image, upright(*rect) * from_unit_square(rect.abs()));
    }
    if let Some(line) = item.stroke {
        stroke(surface, figure, space, line);
    }
}

pub(super) fn fill(surface: &mut dyn Surface, figure: Figure, to_device: Affine, color: Color) {
    let [_, b, c, ..] = to_device.as_coeffs();
    if let Shape::Rect { rect, .. } | Shape::Ellipse(rect) = *figure.shape {
        let around = to_device.transform_rect_bbox(rect);
        if matches!(figure.shape, Shape::Rect { radius: 0.0, .. }) && b == 0.0 && c == 0.0 {
            return surface.fill_box(around, color);
        }
        // Within a pixel only the area shows.
        if around.size().max_side() < 1.0 {
            let share = (rect.area() * to_device.determinant() / around.area()).abs();
            return surface.fill_box(around, color.faded(share));
        }
    }
    surface.fill_outline(Outline { figure, to_device, pen: None }, color);
}

fn stroke(surface: &mut dyn Surface, figure: Figure, space: Space, line: Stroke) {
    let to_device = space.to_device;
    let (width, is_stretched) = match line.width {
        Length::Screen(width) => (width * space.ratio, false),
        Length::World(width) => {
            let (most, least) = stretches(to_device);
            (width * most, least <= most * 0.999 && width * most > 1.0)
        }
    };
    if width > 0.0 {
        let pen = Some(Pen { width: width.max(1.0), is_stretched });
        surface.fill_outline(Outline { figure, to_device, pen }, line.color.faded(width.min(1.0)));
    }
}
