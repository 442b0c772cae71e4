//! Line icons, drawn on a grid of 24.

use kurbo::{Affine, BezPath, Point, Stroke, StrokeOpts};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::desktop) enum Icon {
    Back,
    Contents,
    Overview,
    Page,
    Find,
    Settings,
    Play,
    Pause,
    Open,
    FullScreen,
    Help,
    Copy,
    Close,
    Up,
    Down,
    Left,
    Right,
}

impl Icon {
    fn path(self) -> &'static str {
        match self {
            Self::Back => "M9 5 4 10l5 5M4 10h10.5a5 5 0 0 1 0 10H11",
            Self::Contents => "M9 6h11M9 12h11M9 18h11M4 6h.6M4 12h.6M4 18h.6",
            Self::Overview => {
                "M4.5 4h6v6.5h-6zM13.5 4h6v6.5h-6zM4.5 13.5h6V20h-6zM13.5 13.5h6V20h-6z"
            }
            Self::Page => "M5.5 3.5h13v17h-13zM9 8.5h6M9 12h6M9 15.5h3.5",
            Self::Find => "M4 10.5a6.5 6.5 0 1 0 13 0 6.5 6.5 0 1 0-13 0M15.3 15.3 20 20",
            Self::Settings => {
                "M2.5 19 8 5l5.5 14M4.5 14h7M21.5 12v7M15.5 15.7a3 3.3 0 1 0 6 0 3 3.3 0 1 0-6 0"
            }
            Self::Play => "M7 5v14l12-7z",
            Self::Pause => "M8.5 5v14M15.5 5v14",
            Self::Open => "M3.5 19V5H9l2.5 3h9v11z",
            Self::FullScreen => "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
            Self::Help => "M8 8.5a4 4 0 1 1 6 3.460c-1.3.75-2 1.5-2 3M12 19v.4",
            Self::Copy => "M9 9h11v11H9zM5.5 15H4V4h11v1.5",
            Self::Close => "M7 7l10 10M17 7 7 17",
            Self::Up => "M7 14.5l5-5 5 5",
            Self::Down => "M7 9.5l5 5 5-5",
            Self::Left => "M14.5 7l-5 5 5 5",
            Self::Right => "M9.5 7l5 5-5 5",
        }
    }

    /// The shape to fill, `size` wide.
    pub fn outline(self, center: Point, size: f64) -> BezPath {
        let place = Affine::translate((-12.0, -12.0))
            .then_scale(size / 24.0)
            .then_translate(center.to_vec2());
        let path = place * BezPath::from_svg(self.path()).unwrap_or_default();
        kurbo::stroke(path, &Stroke::new(size / 13.0), &StrokeOpts::default(), 0.05)
    }
}
