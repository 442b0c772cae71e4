//! A canvas to zoom, pan and rotate, with a scene of items, tiles, and drawing of your own.
//!
//! A [`Canvas`] is seen through a [`Camera`](crate::camera::Camera). Its [`Scene`] holds
//! [`Item`]s, which can be picked, clicked and dragged. A [`Drawing`] adds what is not an item.
//!
//! ```
//! use pinchread::camera::Camera;
//! use pinchread::canvas::{Canvas, Item, Pick, Pin, Text, Units};
//! use pinchread::kurbo::{Point, Rect};
//! use pinchread::{Color, Frame, PixelFormat, input::Viewport};
//!
//! let camera = Camera::new(Default::default(), Viewport::new(400.0, 300.0, 1.0)?)?;
//! let mut canvas = Canvas::new(camera, Default::default())?;
//! let card = Item::rect(Rect::new(-80.0, -30.0, 80.0, 30.0)).with_fill(Color::rgb(40, 90, 200));
//! let card = canvas.scene_mut().add(card.draggable())?;
//! let label = Item::text(Text::new("Drag me", 16.0).with_align((0.5, 0.5)), "white".parse()?);
//! let middle = Pin::Bounds(Point::new(0.5, 0.5));
//! canvas.scene_mut().add_to(card, label.with_pin(middle, Units::Screen))?;
//!
//! let hit = canvas.pick(Point::new(200.0, 150.0), &Pick::default()).unwrap();
//! assert_eq!(hit.ancestors, [card]);
//!
//! let mut pixels = vec![0; 400 * 300];
//! if canvas.advance(16.7) {
//!     canvas.paint(&mut Frame::new(&mut pixels, 400, 300, PixelFormat::Argb)?);
//! }
//! assert_eq!(pixels[130 * 400 + 130], 0xff28_5ac8);
//! # Ok::<(), pinchread::Error>(())
//! ```

mod aids;
mod content;
mod debounce;
mod events;
pub(crate) mod fragment;
mod hover;
mod image;
mod index;
mod item;
mod machine;
mod options;
mod outline;
pub(crate) mod overview;
mod painter;
mod pick;
mod placement;
mod scene;
mod shape;
mod surface;
mod text;
mod tiles;
pub(crate) mod viewer;

/// CSS's cursors. winit takes the same type.
pub use cursor_icon::CursorIcon;
pub use events::{CanvasEvent, ItemEvent};
pub use image::Image;
pub use item::{Item, Length, Pin, Stroke, Units};
pub use machine::Canvas;
pub use options::CanvasOptions;
pub use painter::{Drawing, Painter};
pub use pick::{Hit, Pick};
pub use scene::{ItemId, Scene};
pub use shape::{Kind, Shape};
pub use text::Text;
pub use tiles::{Tile, TileId, TileOptions, TileStatus};
pub(crate) use {outline::Outline, surface::Surface, text::Shaper, tiles::TileStore};
