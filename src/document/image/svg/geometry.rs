//! What an element's own shapes and text weigh.

use roxmltree::Node;
use svgtypes::{Length, LengthListParser, LengthUnit, PathParser, PathSegment};

/// An element, or a character of text.
pub(super) const ELEMENT: u64 = 128;
const MAX_LIST_BYTES: usize = 500;
const MAX_VIEW: f64 = 1e9;
const MAX_STROKE_WIDTH: f64 = 1e6;

/// Setting text takes time by the square of its length, and again for each span.
pub(super) fn text_weight(text: Node) -> u64 {
    let parts = text.descendants().filter(Node::is_text).filter_map(|part| part.text());
    let (length, spans) = parts.fold((0, 0), |(length, spans), part| {
        (length + part.trim().chars().count() as u64 + 1, spans + 1)
    });
    length * (ELEMENT + 2 * spans + length / 32)
}

/// An arc is drawn as curves, as many as the sixth root of its radius.
fn arc_weight(radius: f64) -> u64 {
    let doublings = (0..64).take_while(|&power| radius >= 64f64.powi(power)).count();
    (4.0 * 2f64.powi(doublings as i32)).min(1e9) as u64
}

/// Whether a property would make each shape that it applies to costly.
pub(super) fn is_excessive(property: &str, value: &str) -> bool {
    let exceeds = |limit: f64| {
        LengthListParser::from(value).map_while(Result::ok).any(|it| it.number > limit)
    };
    match property {
        "stroke-dasharray" | "filter" | "font" | "font-family" => value.len() > MAX_LIST_BYTES,
        "viewBox" | "width" | "height" => exceeds(MAX_VIEW),
        "stroke-width" => exceeds(MAX_STROKE_WIDTH),
        _ => false,
    }
}

/// For the radius of a circle or a corner. An em may be any length if the SVG sets font sizes.
pub(super) fn radius_weight(radius: &str, sets_fonts: bool) -> u64 {
    radius.trim().parse().map_or(0, |Length { number, unit }| match unit {
        LengthUnit::Em | LengthUnit::Ex if sets_fonts => arc_weight(f32::MAX.into()),
        LengthUnit::Percent => arc_weight(number / 100.0 * MAX_VIEW),
        _ => arc_weight(number),
    })
}

pub(super) fn path_weight(data: &str) -> u64 {
    let (mut weight, mut reach) = (data.len() as u64, 0.0);
    for segment in PathParser::from(data).map_while(Result::ok) {
        use PathSegment::*;
        let (is_absolute, step) = match segment {
            MoveTo { abs, x, y }
            | LineTo { abs, x, y }
            | CurveTo { abs, x, y, .. }
            | SmoothCurveTo { abs, x, y, .. }
            | Quadratic { abs, x, y, .. }
            | SmoothQuadratic { abs, x, y }
            | EllipticalArc { abs, x, y, .. } => (abs, x.abs() + y.abs()),
            HorizontalLineTo { abs, x: at } | VerticalLineTo { abs, y: at } => (abs, at.abs()),
            ClosePath { .. } => continue,
        };
        reach = if is_absolute { step.max(reach) } else { reach + step };
        if let EllipticalArc { rx, ry, .. } = segment {
            // Radii that are too short to span the arc's ends are scaled up together.
            let (short, long) = (rx.abs().min(ry.abs()).max(1e-5), rx.abs().max(ry.abs()));
            weight += arc_weight(long * (reach / short).max(1.0));
        }
    }
    weight
}
