//! Painting straight into a host's frame. Lengths here are device pixels.

mod blend;
mod color;
mod frame;
mod generations;
mod glyphs;
mod raster;
mod resample;
mod shapes;

pub use color::Color;
pub use frame::{Frame, PixelFormat};
pub(crate) use glyphs::{GlyphPainter, Quality, TextPen};
