//! Line icons: SVG paths on a grid of 24.

use kurbo::{Affine, BezPath, Point, Stroke, StrokeOpts};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::desktop) struct Icon(&'static str);

impl Icon {
    pub const BACK: Self = Self("M9 5 4 10l5 5M4 10h10.5a5 5 0 0 1 0 10H11");
    pub const CONTENTS: Self = Self("M9 6h11M9 12h11M9 18h11M4 6h.6M4 12h.6M4 18h.6");
    pub const OVERVIEW: Self =
        Self("M4.5 4h6v6.5h-6zM13.5 4h6v6.5h-6zM4.5 13.5h6V20h-6zM13.5 13.5h6V20h-6z");
    pub const PAGE: Self = Self("M5.5 3.5h13v17h-13zM9 8.5h6M9 12h6M9 15.5h3.5");
    pub const FIND: Self = Self("M4 10.5a6.5 6.5 0 1 0 13 0 6.5 6.5 0 1 0-13 0M15.3 15.3 20 20");
    pub const SETTINGS: Self =
        Self("M2.5 19 8 5l5.5 14M4.5 14h7M21.5 12v7M15.5 15.7a3 3.3 0 1 0 6 0 3 3.3 0 1 0-6 0");
    pub const PLAY: Self = Self("M7 5v14l12-7z");
    pub const PAUSE: Self = Self("M8.5 5v14M15.5 5v14");
    pub const OPEN: Self = Self("M3.5 19V5H9l2.5 3h9v11z");
    pub const FULL_SCREEN: Self = Self("M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5");
    pub const HELP: Self = Self("M8 8.5a4 4 0 1 1 6 3.460c-1.3.75-2 1.5-2 3M12 19v.4");
    pub const COPY: Self = Self("M9 9h11v11H9zM5.5 15H4V4h11v1.5");
    pub const MARKS: Self = Self("M6.5 4h11v16.5L12 16l-5.5 4.5z");
    pub const SPEAK: Self = Self(
        "M3.5 9.5h3.5L12 5v14l-5-4.5H3.5zM15.5 9a4.2 4.2 0 0 1 0 6M18.3 6.2a8.2 8.2 0 0 1 0 11.6",
    );
    pub const SKIP_BACK: Self = Self("M6.5 6v12M18 6v12l-8.5-6z");
    pub const SKIP_ON: Self = Self("M17.5 6v12M6 6v12l8.5-6z");
    pub const MINUS: Self = Self("M7 12h10");
    pub const PLUS: Self = Self("M7 12h10M12 7v10");
    pub const PENCIL: Self = Self("M5.5 18.5l.8-3.8 9.4-9.4 3 3-9.4 9.4z");
    pub const BIN: Self = Self("M5.5 7.5h13M9.5 7V5h5v2M7.2 8l.8 11h8l.8-11");
    pub const CLOSE: Self = Self("M7 7l10 10M17 7 7 17");
    pub const UP: Self = Self("M7 14.5l5-5 5 5");
    pub const DOWN: Self = Self("M7 9.5l5 5 5-5");
    pub const LEFT: Self = Self("M14.5 7l-5 5 5 5");
    pub const RIGHT: Self = Self("M9.5 7l5 5-5 5");

    /// The shape to fill, `size` wide.
    pub fn outline(self, center: Point, size: f64) -> BezPath {
        let place = Affine::translate((-12.0, -12.0))
            .then_scale(size / 24.0)
            .then_translate(center.to_vec2());
        let path = place * BezPath::from_svg(self.0).unwrap_or_default();
        kurbo::stroke(path, &Stroke::new(size / 13.0), &StrokeOpts::default(), 0.05)
    }
}
