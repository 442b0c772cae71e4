//! How each mode maps the flow of lines to the screen. Nothing else tells flat text from a fisheye.
//!
//! Heights here count down from the reading height. A lens is not a projection: it distorts the
//! projected lines for as long as it is open, and may still be closing after a change of mode.

use kurbo::Rect;

use super::{FisheyeAlign, Mode, ReaderOptions, fisheye::Fisheye};

#[derive(Debug, Default)]
pub(super) enum Projection {
    /// One size throughout, read from the top of the column.
    #[default]
    Flat,
    /// Largest at the reading height, and smaller above and below.
    Fisheye(Fisheye),
}

impl Projection {
    pub fn new(options: &ReaderOptions) -> Self {
        match options.mode {
            Mode::Type | Mode::Lens => Self::Flat,
            Mode::Morph | Mode::PinchMorph => Self::Fisheye(Fisheye::new(options)),
        }
    }

    /// The screen height of the reading position.
    pub fn reading_height(&self, column: Rect, viewport_height: f64) -> f64 {
        match self {
            Self::Flat => column.y0,
            Self::Fisheye(fisheye) => viewport_height * fisheye.focus_height,
        }
    }

    /// The part of a line that sits at the reading height: its top, or its middle.
    pub fn reading_point(&self) -> f64 {
        match self {
            Self::Flat => 0.0,
            Self::Fisheye(_) => 0.5,
        }
    }

    /// The height that the end of the text scrolls up to.
    pub fn end_height(&self, column: Rect) -> f64 {
        match self {
            Self::Flat => column.height(),
            Self::Fisheye(_) => 0.0,
        }
    }

    /// How far Page Down goes: what is fully in view, less a line to find the place by.
    pub fn page_height(&self, column: Rect, line_height: f64) -> f64 {
        match self {
            Self::Flat => (column.height() - line_height).max(column.height() / 2.0),
            Self::Fisheye(_) => column.height() * 0.8,
        }
    }

    /// Whether a line looks the same at every height. If not, only the line at the reading height
    /// counts as in view, and scrolling changes sizes.
    pub fn is_uniform(&self) -> bool {
        matches!(self, Self::Flat)
    }

    /// Whether lines shrink toward the middle of the column, and not toward where they start.
    pub fn shrinks_to_middle(&self) -> bool {
        matches!(self, Self::Fisheye(fisheye) if fisheye.align == FisheyeAlign::Center)
    }

    pub fn to_screen(&self, flow: f64) -> f64 {
        match self {
            Self::Flat => flow,
            Self::Fisheye(fisheye) => fisheye.to_screen(flow),
        }
    }

    pub fn to_flow(&self, screen: f64) -> f64 {
        match self {
            Self::Flat => screen,
            Self::Fisheye(fisheye) => fisheye.to_flow(screen),
        }
    }

    /// A line's share of the full size at a screen height, and how far it has faded, from 0 to 1.
    pub fn scale_and_fade(&self, screen: f64) -> (f64, f64) {
        match self {
            Self::Flat => (1.0, 0.0),
            Self::Fisheye(fisheye) => (fisheye.scale(screen), fisheye.falloff(screen)),
        }
    }
}
