//! Content that is too large to draw each frame, drawn once in squares and kept.

mod grid;
mod pool;

use kurbo::{Affine, Rect};
use serde::Deserialize;

pub(crate) use pool::Tiles;

use super::item::check_size;
use crate::error::{Error, check_range};

/// How content is cut into tiles. Start from the default, and change fields.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(default, rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct TileOptions {
    /// The content runs from 0 to this world x. With none, it has no end either way.
    pub width: Option<f64>,
    /// The content runs from 0 to this world y. With none, it has no end either way.
    pub height: Option<f64>,
    /// A tile's side in device pixels, from 64 to 2048. Default 256.
    pub size: u32,
    /// The most tiles that are kept, unless the view alone needs more. Default 192.
    pub capacity: usize,
    /// The most tiles that are drawn in one frame. Default 12.
    pub per_frame: usize,
    /// Tiles within this many logical pixels of the view are drawn ahead of time. Default 0.
    pub margin: f64,
}

impl Default for TileOptions {
    fn default() -> Self {
        Self { width: None, height: None, size: 256, capacity: 192, per_frame: 12, margin: 0.0 }
    }
}

impl TileOptions {
    pub(super) fn validate(self) -> Result<(), Error> {
        check_size("width", self.width.unwrap_or(0.0))?;
        check_size("height", self.height.unwrap_or(0.0))?;
        check_range("size", self.size.into(), 64.0..=2048.0)?;
        check_range("capacity", self.capacity as f64, 1.0..=1e5)?;
        check_range("margin", self.margin, 0.0..=1e6)?;
        check_range("per_frame", self.per_frame as f64, 1.0..=1e5)
    }

    pub(super) fn extent(self) -> Rect {
        let span = |length: Option<f64>| length.map_or((-1e100, 1e100), |length| (0.0, length));
        let ((x0, x1), (y0, y1)) = (span(self.width), span(self.height));
        Rect { x0, y0, x1, y1 }
    }
}

/// Names one request for a tile.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TileId(pub(crate) u64);

/// A square to be drawn.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Tile {
    /// It stays the same until the tile is ready or cancelled.
    pub id: TileId,
    /// The box in the world around it.
    pub area: Rect,
    /// Logical pixels per world unit. It is less than the camera's for a coarse tile.
    pub zoom: f64,
    /// From the world to the tile's own pixels.
    pub matrix: Affine,
}

/// What came of drawing a tile.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum TileStatus {
    /// It is drawn.
    Ready,
    /// Its data is still to come. It is asked for again after
    /// [`Canvas::resume_tile`](super::Canvas::resume_tile), and cancelled if it leaves the view.
    Pending,
}

/// Keeps the pixels of a pool's tiles, by their slots.
pub(crate) trait TileStore {
    fn draw_tile(&mut self, slot: usize, tile: &Tile) -> TileStatus;

    fn cancel_tile(&mut self, id: TileId);

    /// `to_device` maps the tile's pixels. Only those that fall in `clip` are wanted.
    fn show_tile(&mut self, slot: usize, to_device: Affine, clip: Rect);

    /// Shows tiles that do not overlap, each with its slot, in all of the frame's `area`.
    fn show_tiles(&mut self, tiles: &[(TileId, usize, Affine)], area: Rect) {
        tiles.iter().for_each(|&(_, slot, to_device)| self.show_tile(slot, to_device, area));
    }
}
