//! Keeping a view at a rectangle of the world.

use kurbo::{Axis, Point, Rect, Vec2};

use super::pose::{corners, nearest_in, shrunk};
use super::view::{View, turned_size};
use super::{Distance, content::finite_size};

/// How the bounds hold the view.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub enum Hold {
    /// They don't.
    Free,
    /// The view's centre stays inside them.
    #[default]
    Center,
    /// The whole view, rotated or not, stays inside them. Where it is too large, it is centred.
    View,
    /// They reach at least this many pixels into the view.
    Visible(f64),
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Bounds {
    pub rect: Rect,
    pub hold: Hold,
    /// Along x and y.
    pub margins: [Distance; 2],
}

impl Bounds {
    fn with_margin(self, view: &View) -> Rect {
        let width = |margin: Distance, side: f64| match margin {
            Distance::Pixels(pixels) => pixels / view.pose.zoom,
            Distance::Share(share) => share * side,
        };
        let ([x, y], size) = (self.margins, finite_size(self.rect));
        view.closed(self.rect.inflate(width(x, size.width), width(y, size.height)))
    }

    /// Whether panning along an axis of the screen could go on for ever.
    pub fn is_endless(self, view: &View, axis: Axis) -> bool {
        let way = view.vector_to_world(axis.pack_vec2(view.pose.zoom, 0.0));
        let is_open = |side: f64, share: f64| side.is_infinite() && share.abs() > 1e-9;
        is_open(self.rect.width(), way.x) || is_open(self.rect.height(), way.y)
    }

    /// The nearest view that these bounds allow.
    pub fn confine(self, view: View) -> View {
        let shift = match self.hold {
            Hold::Free => Vec2::ZERO,
            Hold::Center | Hold::View => {
                nearest_in(self.centers(&view), view.focus()) - view.focus()
            }
            Hold::Visible(pixels) => self.shift_into_sight(&view, pixels),
        };
        view.at(view.pose.with_center(view.pose.center() + shift))
    }

    /// The world points that the safe area can be centred on.
    fn centers(self, view: &View) -> Rect {
        if self.hold == Hold::Center {
            return self.with_margin(view);
        }
        let seen = turned_size(view.safe_area().size(), view.pose.rotation) / view.pose.zoom;
        shrunk(self.with_margin(view), seen.width / 2.0, seen.height / 2.0)
    }

    /// The part of the screen that the bounds must touch.
    fn target(self, view: &View, pixels: f64) -> Rect {
        // Content smaller than that need only be in view whole.
        let size = view.rect_to_screen(self.with_margin(view)).size();
        shrunk(view.safe_area(), pixels.min(size.width), pixels.min(size.height))
    }

    fn shift_into_sight(self, view: &View, pixels: f64) -> Vec2 {
        let (world, screen) = (self.with_margin(view), self.target(view, pixels));
        if view.overlaps(world, screen) {
            return Vec2::ZERO;
        }
        // The shortest way between two rectangles starts at a corner of one of them.
        let from_view = |corner: Point| nearest_in(world, corner) - corner;
        let from_bounds = |corner: Point| view.vector_to_world(corner - nearest_in(screen, corner));
        let ways = (corners(screen).map(|corner| from_view(view.to_world(corner))).into_iter())
            .chain(corners(world).map(|corner| from_bounds(view.to_screen(corner))));
        ways.min_by(|a, b| a.hypot2().total_cmp(&b.hypot2())).unwrap_or_default()
    }

    /// The box on screen around the points that the safe area can be centred on.
    pub fn pannable(self, view: &View) -> Rect {
        let Hold::Visible(pixels) = self.hold else {
            return view.rect_to_screen(self.centers(view));
        };
        let slack = self.target(view, pixels).size() / 2.0;
        view.rect_to_screen(self.with_margin(view)).inflate(slack.width, slack.height)
    }
}
