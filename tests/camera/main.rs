//! The camera and the gesture recogniser, through their public API.

mod content;
mod conversion;
mod events;
mod gestures;
mod limits;
mod mouse;
mod moves;
mod scrollbars;
mod state;
mod support;
mod touch;
mod tuning;
