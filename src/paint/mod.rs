//! Painting straight into a host's frame. Lengths here are device pixels.

mod blend;
mod color;
mod frame;
mod generations;
mod glyphs;
mod images;
mod raster;
mod resample;
mod shapes;
mod text;
mod tone;

pub use color::Color;
pub use frame::{Frame, PixelFormat};
pub(crate) use glyphs::{GlyphPainter, Quality, TextPen};
pub(crate) use images::{Picture, Pictures};
pub(crate) use text::Inks;
