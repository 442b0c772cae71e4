//! The outline of a line along a polygon. kurbo's leaves holes where a line is wider than its bend.

use kurbo::{Arc, BezPath, Join, PathEl, Point, Vec2};

/// Its ends are round, and so are its joins unless they are mitred.
#[derive(Debug, Clone, Copy)]
pub(super) struct Stroker {
    pub radius: f64,
    pub join: Join,
    pub tolerance: f64,
}

impl Stroker {
    /// To be filled by the non-zero rule. `spine` has only straight sides, and none of no length.
    pub fn trace(self, spine: &BezPath) -> BezPath {
        let mut outline = BezPath::new();
        for part in spine.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_))) {
            let mut corners: Vec<Point> = part.iter().filter_map(PathEl::end_point).collect();
            if corners.len() < 2 {
                continue;
            }
            if part.last() == Some(&PathEl::ClosePath) {
                corners.pop();
                self.go_round(&corners, &mut outline);
                corners.reverse();
            } else {
                // There and back again, which makes a join of each end.
                let back: Vec<Point> =
                    corners[1..corners.len() - 1].iter().rev().copied().collect();
                corners.extend(back);
            }
            self.go_round(&corners, &mut outline);
        }
        outline
    }

    /// Keeps to one side of a closed polygon.
    fn go_round(self, corners: &[Point], outline: &mut BezPath) {
        let corner = |index: usize| corners[index % corners.len()];
        let side = |from: usize| corner(from + 1) - corner(from);
        let aside = |way: Vec2| Vec2::new(way.y, -way.x) * self.radius;
        let first = outline.elements().len();
        for index in 0..corners.len() {
            let (at, lengths) =
                (corner(index + 1), [index, index + 1].map(|own| side(own).hypot()));
            let (before, after) = (side(index) / lengths[0], side(index + 1) / lengths[1]);
            let (sine, cosine) = (before.cross(after), before.dot(after));
            let mitre = at + aside(before + after) / (1.0 + cosine);
            // From the mitre to where either side's own edge ends.
            let overhang = self.radius * sine.abs() / (1.0 + cosine);
            let is_inner = sine < 0.0 && cosine > -0.999_999;
            let is_mitred = match is_inner {
                true => overhang <= lengths[0].min(lengths[1]) / 4.0,
                false if self.join == Join::Miter && cosine > -0.5 => true,
                false => cosine > 0.0 && overhang * overhang <= 2.0 * self.radius * self.tolerance,
            };
            let start = if is_mitred { mitre } else { at + aside(before) };
            let is_first = outline.elements().len() == first;
            outline.push(if is_first { PathEl::MoveTo(start) } else { PathEl::LineTo(start) });
            if is_inner && !is_mitred {
                outline.line_to(at);
                outline.line_to(at + aside(after));
            } else if !is_mitred {
                let (from, turn) = (aside(before).atan2(), sine.abs().atan2(cosine));
                let arc = Arc::new(at, (self.radius, self.radius), from, turn, 0.0);
                outline.extend(arc.append_iter(self.tolerance));
            }
        }
        outline.close_path();
    }
}
