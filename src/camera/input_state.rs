//! What the user is holding.

use kurbo::{Axis, Point};

use super::Scrollbar;
use crate::input::{DeadZone, Key, Recognizer, Thresholds};

pub(super) const AXES: [Axis; 2] = [Axis::Horizontal, Axis::Vertical];

#[derive(Debug, Clone, Default)]
pub(super) struct InputState {
    pub recognizer: Recognizer,
    pub bars: Bars,
    pub keys: Vec<String>,
    /// Whether the button that is down is one that pans.
    pub mouse_pans: bool,
    pub is_mouse_dragging: bool,
    /// Whether the present press drags something else, and so neither pans nor zooms.
    pub is_claimed: bool,
    /// The twist so far, and the screen point that it is about.
    pub twist: Option<(DeadZone, Point)>,
    /// When a wheel or trackpad will count as having stopped.
    pub wheel_ends_at: Option<f64>,
}

impl InputState {
    pub fn new(thresholds: Thresholds) -> Self {
        let mut input = Self::default();
        input.recognizer.use_thresholds(thresholds);
        input
    }

    pub fn holds(&self, key: &str) -> bool {
        self.keys.iter().any(|held| held.eq_ignore_ascii_case(key))
    }

    pub fn is_held(&self) -> bool {
        self.recognizer.is_pressed() || self.wheel_ends_at.is_some() || self.bars.is_held()
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Bars(pub [Scrollbar; 2]);

impl Default for Bars {
    fn default() -> Self {
        Self(AXES.map(Scrollbar::permanent))
    }
}

impl Bars {
    pub fn is_held(&self) -> bool {
        self.0.iter().any(Scrollbar::is_held)
    }

    pub fn activity(&self) -> [bool; 2] {
        self.0.map(|bar| bar.is_active())
    }
}

pub(super) fn key_name(key: &Key) -> &str {
    if key.key == "Space" { " " } else { &key.key }
}
