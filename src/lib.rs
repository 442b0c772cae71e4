//! A text-reading surface where a pinch changes the type size, the text rewraps live, and the
//! word under your fingers stays there.
//!
//! The engine has no window, clock or file in it. A [`Reader`] shows a [`Document`]: it takes
//! timed [`input::Event`]s and paints into a [`Frame`] over your own pixels.
//!
//! ```
//! # #[cfg(feature = "engine")] {
//! use pinchread::input::{Event, Pinch, Viewport};
//! use pinchread::{Document, Frame, PixelFormat, Reader, ReaderOptions};
//!
//! let document = Document::from_text("Call me Ishmael.");
//! let viewport = Viewport::new(390.0, 844.0, 2.0)?;
//! let mut reader = Reader::new(document, ReaderOptions::default(), viewport)?;
//!
//! reader.handle(&Event::Pinch(Pinch::new(100.0, 40.0, 1.5)), 0.0);
//! assert_eq!(reader.font_size(), 27.0);
//!
//! let (width, height) = viewport.pixel_size();
//! let mut pixels = vec![0; width as usize * height as usize];
//! if reader.advance(16.7) {
//!     reader.paint(&mut Frame::new(&mut pixels, width, height, PixelFormat::Rgba)?);
//! }
//! assert_eq!(reader.state().lines[0].text, "Call me Ishmael.");
//! # }
//! # Ok::<(), pinchread::Error>(())
//! ```
//!
//! # Features
//!
//! | Features | What you get |
//! |---|---|
//! | none | [`input`] and [`camera`], with no text stack |
//! | `engine` | Documents, the reader and the `canvas`, with no window |
//! | `winit` | `input::WinitInput`, which translates winit's events |
//! | `desktop` (default) | Also the `pinchread` program |

#![cfg_attr(
    not(all(feature = "desktop", feature = "wasm-reader", feature = "wasm-canvas")),
    allow(
        dead_code,
        unused_imports,
        reason = "each host uses only part of the crate, so the build with all features judges"
    )
)]

pub mod camera;
mod error;
pub mod input;
#[cfg(doctest)]
mod manual;
mod number;
mod platform;

// Each of the npm package's modules compiles only those of these that it needs.
#[cfg(any(feature = "engine", feature = "wasm-reader"))]
mod app;
#[cfg(feature = "bare-engine")]
pub mod canvas;
#[cfg(any(feature = "bare-engine", feature = "wasm-formats"))]
mod document;
#[cfg(any(feature = "engine", feature = "wasm-formats", feature = "wasm-reader"))]
mod formats;
#[cfg(feature = "bare-engine")]
mod layout;
#[cfg(feature = "bare-engine")]
mod paint;
#[cfg(any(feature = "engine", feature = "wasm-reader"))]
mod reader;

#[cfg(feature = "desktop")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "desktop")]
mod desktop;
#[cfg(feature = "desktop")]
mod lab;
#[cfg(any(feature = "wasm-camera", feature = "wasm-formats", feature = "wasm-reader"))]
mod wasm;

#[cfg(any(feature = "bare-engine", feature = "wasm-formats"))]
pub use document::{BlockKind, ContentsEntry, Document, DocumentBuilder, Link, Style};
pub use error::Error;
#[cfg(any(feature = "engine", feature = "wasm-formats", feature = "wasm-reader"))]
pub use formats::{Format, OpenOptions};
/// The geometry library whose points, vectors and rectangles this crate takes and returns.
pub use kurbo;
#[cfg(any(feature = "engine", feature = "wasm-reader"))]
pub use {
    app::{Bookmark, Overview, SavedState, Settings},
    reader::{
        Falloff, FisheyeAlign, FrameState, Gain, Highlight, LineState, Matches, Mode, Reader,
        ReaderOptions, Request, ResizeAnchor, Rewrap, Theme,
    },
};
#[cfg(feature = "bare-engine")]
pub use {
    layout::{Breaks, Fonts, SystemFonts},
    paint::{Color, Frame, MarkColor, PixelFormat},
};
