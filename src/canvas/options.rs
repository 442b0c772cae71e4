//! A canvas's settings.

use serde::Deserialize;

use super::TileOptions;
use crate::Color;
use crate::error::{Error, check_range};

/// What a canvas draws besides its scene. Start from the default, and change fields.
#[derive(Debug, Clone, PartialEq, Deserialize)]
#[serde(default, rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct CanvasOptions {
    /// `#0a0a0a` by default. It is always opaque.
    #[cfg_attr(test, ts(type = "string"))]
    pub background: Color,
    /// The colour of the grid, the rulers and the scrollbars. `#e5e5e5` by default.
    #[cfg_attr(test, ts(type = "string"))]
    pub color: Color,
    /// Whether there is a grid, whose spacing follows the zoom.
    pub grid: bool,
    /// Whether there are rulers along the top and the left.
    pub rulers: bool,
    /// Whether to show the axes, the bounds, the tiles' edges and the pointer's world position.
    pub debug: bool,
    /// The width in logical pixels of a fade at each edge that has more content. Default 0.
    pub edge_fade: f64,
    /// With these, [`Drawing::tile`](super::Drawing::tile) is asked for the content.
    pub tiles: Option<TileOptions>,
}

impl Default for CanvasOptions {
    fn default() -> Self {
        Self {
            background: Color::rgb(0x0a, 0x0a, 0x0a),
            color: Color::rgb(0xe5, 0xe5, 0xe5),
            grid: false,
            rulers: false,
            debug: false,
            edge_fade: 0.0,
            tiles: None,
        }
    }
}

impl CanvasOptions {
    pub(crate) fn checked(self) -> Result<Self, Error> {
        check_range("edge_fade", self.edge_fade, 0.0..=1000.0)?;
        self.tiles.map_or(Ok(()), TileOptions::validate)?;
        Ok(Self { background: Color { a: 255, ..self.background }, ..self })
    }
}
