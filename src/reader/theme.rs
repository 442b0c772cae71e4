//! Ready-made colours.

use serde::{Deserialize, Serialize};

use super::ReaderOptions;
use crate::Color;

/// A background with its text colour. See [`ReaderOptions::set_theme`].
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Theme {
    /// Light grey on near black.
    #[default]
    Dark,
    /// Near black on near white.
    Light,
    /// Brown on cream.
    Sepia,
    /// White on black.
    HighContrast,
}

impl ReaderOptions {
    /// Sets [`background`](Self::background) and [`color`](Self::color).
    pub fn set_theme(&mut self, theme: Theme) {
        (self.background, self.color) = match theme {
            Theme::Dark => (Color::rgb(0x0a, 0x0a, 0x0a), None),
            Theme::Light => (Color::rgb(0xfc, 0xfc, 0xfa), None),
            Theme::Sepia => (Color::rgb(0xf4, 0xec, 0xd8), Some(Color::rgb(0x43, 0x34, 0x22))),
            Theme::HighContrast => (Color::rgb(0, 0, 0), Some(Color::rgb(255, 255, 255))),
        };
    }
}
