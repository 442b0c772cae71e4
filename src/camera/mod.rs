//! A camera that zooms, pans and rotates over a world of your own. It draws nothing.
//!
//! A [`Camera`] takes [`Move`]s from your program and [`input::Event`](crate::input::Event)s from
//! its user. Its [`View`] converts between the world and the screen:
//!
//! ```text
//! screen = viewport centre + zoom * rotate(rotation) * (world - (x, y))
//! ```
//!
//! ```
//! use pinchread::camera::{Camera, CameraOptions, Move};
//! use pinchread::input::{Event, Pinch, Viewport};
//! use pinchread::kurbo::{Point, Rect};
//!
//! let mut options = CameraOptions::default();
//! options.content = Some(Rect::new(0.0, 0.0, 1600.0, 1200.0));
//! options.auto_fit = true;
//! let mut camera = Camera::new(options, Viewport::new(800.0, 600.0, 1.0)?)?;
//! assert_eq!(camera.pose().zoom, 0.5);
//!
//! camera.handle(&Event::Pinch(Pinch::new(200.0, 100.0, 2.0)), 0.0);
//! let under_cursor = camera.view().to_world(Point::new(200.0, 100.0));
//! assert!(under_cursor.distance(Point::new(400.0, 200.0)) < 1e-9);
//!
//! camera.apply(Move::reset().over(250.0))?;
//! camera.advance(1000.0);
//! camera.advance(1250.0);
//! assert_eq!(camera.pose().zoom, 0.5);
//! # Ok::<(), pinchread::Error>(())
//! ```

mod bars;
mod bounds;
mod confine;
mod content;
mod controls;
mod events;
mod fade;
mod gestures;
mod glide;
mod input_state;
mod interaction;
mod limits;
mod machine;
mod moves;
mod options;
mod planning;
mod pose;
mod saved;
mod scrollbar;
mod scroller;
mod shortcuts;
mod spring;
mod tween;
mod view;
mod zoom_range;

pub use bars::ScrollbarThumb;
pub use bounds::Hold;
pub use controls::{ClickZoom, Controls, Cursor, TouchPan, WheelAction};
pub use events::{CameraEvent, Cause, Motion};
pub(crate) use fade::Fade;
pub(crate) use glide::Glide;
pub use limits::{Distance, Limits, Locks, ZoomFloor};
pub use machine::Camera;
pub use moves::{Anchor, Move};
pub use options::{CameraOptions, OnResize};
pub use pose::Pose;
pub(crate) use pose::{check_numbers, check_rect, corners};
pub use saved::SavedCamera;
pub(crate) use scrollbar::{Scrollbar, ScrollbarResponse, Thumb};
pub(crate) use scroller::{Scroller, Track};
pub(crate) use spring::Spring;
pub use view::View;
pub use zoom_range::ZoomRange;
