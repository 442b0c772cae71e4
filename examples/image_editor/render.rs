//! Draws what the camera sees.

use pinchread::camera::Camera;
use pinchread::kurbo::{Point, Rect};

use crate::picture::{Picture, Rgb};

const DESK: Rgb = [43.0, 44.0, 48.0];
/// Four samples a pixel smooth the edges, and the detail of a picture that is zoomed out.
const SAMPLES: [(f64, f64); 4] = [(0.375, 0.125), (0.875, 0.375), (0.625, 0.875), (0.125, 0.625)];

pub fn draw(pixels: &mut [u32], width: usize, picture: &Picture, camera: &Camera) {
    let view = camera.view();
    let (to_world, ratio) = (view.device_matrix().inverse(), view.viewport().scale());
    let thumbs: Vec<_> = camera.scrollbars().collect();
    for (y, row) in pixels.chunks_mut(width).enumerate() {
        for (x, pixel) in row.iter_mut().enumerate() {
            let corner = Point::new(x as f64, y as f64);
            let [a, b, c, d] = SAMPLES
                .map(|offset| picture.color_at(to_world * (corner + offset)).unwrap_or(DESK));
            let mut color = mix(mix(a, b, 0.5), mix(c, d, 0.5), 0.5);
            for thumb in &thumbs {
                let rect = thumb.rect.scale_from_origin(ratio);
                if rect.inflate(ratio + 1.0, ratio + 1.0).contains(corner) {
                    // A dark rim keeps the thumb visible on a light picture.
                    let inside = depth_in_pill(rect, corner + (0.5, 0.5));
                    color = mix(color, [0.0; 3], 0.5 * (inside + ratio + 0.5).clamp(0.0, 1.0));
                    let light = if thumb.is_active { 255.0 } else { 215.0 };
                    color = mix(color, [light; 3], (inside + 0.5).clamp(0.0, 1.0));
                }
            }
            *pixel = u32::from_be_bytes([0, color[0] as u8, color[1] as u8, color[2] as u8]);
        }
    }
}

fn mix(from: Rgb, to: Rgb, share: f64) -> Rgb {
    std::array::from_fn(|at| from[at] + (to[at] - from[at]) * share as f32)
}

/// How far inside a rectangle with round ends a point is.
fn depth_in_pill(rect: Rect, point: Point) -> f64 {
    let radius = rect.size().min_side() / 2.0;
    let spine = rect.inflate(-radius, -radius);
    let nearest =
        Point::new(point.x.max(spine.x0).min(spine.x1), point.y.max(spine.y0).min(spine.y1));
    radius - point.distance(nearest)
}
