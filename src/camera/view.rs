//! Conversions between the world and the screen.

use kurbo::{Affine, Point, Rect, Size, Vec2};

use super::pose::{MAX_ZOOM, MIN_ZOOM, Pose, corners, within};
use crate::input::{Insets, Viewport};
use crate::number::Number;

/// What a camera sees at one moment. It is always finite and invertible.
///
/// Screen points are logical pixels from the viewport's top left corner.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct View {
    pub(super) pose: Pose,
    pub(super) viewport: Viewport,
    pub(super) insets: Insets,
    pub(super) y_up: bool,
}

impl View {
    /// The centre, zoom and rotation.
    pub fn pose(&self) -> Pose {
        self.pose
    }

    /// The size and pixel ratio.
    pub fn viewport(&self) -> Viewport {
        self.viewport
    }

    /// The viewport less its insets: where content is centred, fitted and held.
    pub fn safe_area(&self) -> Rect {
        let (screen, insets) = (self.viewport.rect(), self.insets);
        let (x0, y0) = (insets.left.min(screen.x1), insets.top.min(screen.y1));
        Rect::new(x0, y0, (screen.x1 - insets.right).max(x0), (screen.y1 - insets.bottom).max(y0))
    }

    /// Where a world point is on screen.
    pub fn to_screen(&self, world: Point) -> Point {
        // Subtracting first keeps the precision that the matrix loses far from the origin.
        self.viewport.rect().center() + self.vector_to_screen(world - self.pose.center())
    }

    /// The world point at a place on screen.
    pub fn to_world(&self, screen: Point) -> Point {
        self.pose.center() + self.vector_to_world(screen - self.viewport.rect().center())
    }

    /// A world displacement as one on screen.
    pub fn vector_to_screen(&self, world: Vec2) -> Vec2 {
        let scale = self.scale();
        turned(Vec2::new(world.x * scale.x, world.y * scale.y), self.pose.rotation)
    }

    /// A screen displacement as one in the world.
    pub fn vector_to_world(&self, screen: Vec2) -> Vec2 {
        let (upright, scale) = (turned(screen, -self.pose.rotation), self.scale());
        Vec2::new(upright.x / scale.x, upright.y / scale.y)
    }

    /// The box on screen around a world rectangle.
    pub fn rect_to_screen(&self, world: Rect) -> Rect {
        box_around(corners(world).map(|corner| self.to_screen(corner)))
    }

    /// The box in the world around a screen rectangle.
    pub fn rect_to_world(&self, screen: Rect) -> Rect {
        box_around(corners(screen).map(|corner| self.to_world(corner)))
    }

    /// The world points at the viewport's corners, clockwise on screen from the top left.
    pub fn corners(&self) -> [Point; 4] {
        corners(self.viewport.rect()).map(|corner| self.to_world(corner))
    }

    /// The box in the world around everything in view.
    pub fn bounding_box(&self) -> Rect {
        box_around(self.corners())
    }

    /// Whether any of a world rectangle is in the viewport. It is exact when rotated too.
    pub fn is_visible(&self, world: Rect) -> bool {
        self.overlaps(world.abs(), self.viewport.rect())
    }

    pub(super) fn overlaps(&self, world: Rect, screen: Rect) -> bool {
        self.rect_to_world(screen).overlaps(world) && self.rect_to_screen(world).overlaps(screen)
    }

    /// World to screen: [`Self::scale`], then the pose's rotation, then [`Self::translation`].
    pub fn matrix(&self) -> Affine {
        let [x, y] = [(1.0, 0.0), (0.0, 1.0)].map(|axis| self.vector_to_screen(axis.into()));
        let origin = self.translation();
        Affine::new([x.x, x.y, y.x, y.y, origin.x, origin.y])
    }

    /// World to device pixels.
    pub fn device_matrix(&self) -> Affine {
        self.matrix().then_scale(self.viewport.scale())
    }

    /// Where the world's origin is on screen.
    pub fn translation(&self) -> Vec2 {
        self.to_screen(Point::ORIGIN).to_vec2()
    }

    /// The zoom along each axis. In a y-up world its y is negative.
    pub fn scale(&self) -> Vec2 {
        Vec2::new(self.pose.zoom, if self.y_up { -self.pose.zoom } else { self.pose.zoom })
    }

    /// The matrix as a CSS `transform`, for an element with `transform-origin: 0 0`.
    pub fn css(&self) -> String {
        // Adding zero turns -0 into 0.
        let [a, b, c, d, e, f] = self.matrix().as_coeffs().map(|value| Number(value + 0.0));
        format!("matrix({a}, {b}, {c}, {d}, {e}, {f})")
    }

    pub(super) fn at(self, pose: Pose) -> Self {
        Self { pose, ..self }
    }

    /// The world point at the middle of the safe area.
    pub(super) fn focus(&self) -> Point {
        self.to_world(self.safe_area().center())
    }

    /// The aim that changes nothing, about a place on screen.
    pub(super) fn aim_at(&self, screen: Point) -> Aim {
        let Pose { zoom, rotation, .. } = self.pose;
        Aim { world: self.to_world(screen), screen, zoom, rotation }
    }

    pub(super) fn aimed(self, aim: Aim) -> Self {
        let zoom = within(aim.zoom, MIN_ZOOM, MAX_ZOOM);
        let view = self.at(Pose { zoom, rotation: aim.rotation, ..self.pose });
        let offset = view.vector_to_world(aim.screen - self.viewport.rect().center());
        self.at(view.pose.with_center(aim.world - offset))
    }

    /// The zoom at which a world size, turned by `rotation`, just fits inside the padded safe area.
    pub(super) fn zoom_to_fit(&self, world: Size, rotation: f64, padding: f64) -> Option<f64> {
        let safe = self.safe_area().size();
        // In a view smaller than its padding, the content keeps a little room.
        let room = |side: f64| (side - 2.0 * padding).max(side / 10.0);
        let needed = turned_size(world, rotation);
        let zoom = (room(safe.width) / needed.width).min(room(safe.height) / needed.height);
        (zoom > 0.0 && zoom.is_finite()).then_some(zoom)
    }

    /// Whether the two differ by less than anyone could see.
    pub(super) fn looks_like(&self, other: &Self) -> bool {
        let (a, b) = (self.pose, other.pose);
        a.center().distance(b.center()) * a.zoom < 1e-7
            && (a.zoom / b.zoom - 1.0).abs() < 1e-12
            && (a.rotation - b.rotation).abs() < 1e-12
    }
}

/// A pose, given as the place on screen where a world point should be.
#[derive(Debug, Clone, Copy)]
pub(super) struct Aim {
    pub world: Point,
    pub screen: Point,
    pub zoom: f64,
    pub rotation: f64,
}

fn turned(vector: Vec2, angle: f64) -> Vec2 {
    let (sin, cos) = angle.sin_cos();
    Vec2::new(cos * vector.x - sin * vector.y, sin * vector.x + cos * vector.y)
}

/// The size of the box around a turned rectangle.
pub(super) fn turned_size(size: Size, angle: f64) -> Size {
    let (sin, cos) = (angle.sin().abs(), angle.cos().abs());
    Size::new(cos * size.width + sin * size.height, sin * size.width + cos * size.height)
}

fn box_around([a, b, c, d]: [Point; 4]) -> Rect {
    Rect::from_points(a, b).union_pt(c).union_pt(d)
}
