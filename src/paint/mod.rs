//! Painting straight into a host's frame. Lengths here are device pixels.

mod backdrop;
#[cfg(any(test, all(target_arch = "wasm32", feature = "wasm-reader")))]
mod bands;
mod blend;
mod color;
mod frame;
mod generations;
mod glyphs;
mod images;
mod ladder;
mod mosaic;
pub(crate) mod outline;
mod pen;
mod polygons;
mod raster;
mod resample;
mod shapes;
mod stripes;
mod text;
mod texture;
mod tone;
mod turned;

#[cfg(feature = "wasm-reader")]
pub(crate) use backdrop::Backdrop;
pub use color::Color;
pub use frame::{Frame, PixelFormat};
pub(crate) use glyphs::{GlyphPainter, TextPen};
pub(crate) use images::{Picture, Pictures};
pub(crate) use ladder::Quality;
pub(crate) use mosaic::Mosaic;
pub(crate) use stripes::Stripe;
pub(crate) use text::Inks;
pub(crate) use texture::Texture;
pub(crate) use turned::TurnedGlyphs;
