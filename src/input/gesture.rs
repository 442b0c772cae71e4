//! What a [`Recognizer`](super::Recognizer) finds in events.

use kurbo::{Point, Vec2};
use serde::Serialize;

use super::{Key, Pointer, Wheel};

/// One step of something the user is doing. A pen acts as a finger.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Gesture {
    /// The first finger lands.
    #[non_exhaustive]
    Press {
        /// Where it landed.
        position: Point,
    },
    /// A lone finger moves. By default any movement counts.
    #[non_exhaustive]
    Drag {
        /// Where it is now.
        position: Point,
        /// Its travel since the last step.
        delta: Vec2,
    },
    /// Two fingers are down.
    #[non_exhaustive]
    PinchStart {
        /// Midway between them.
        center: Point,
    },
    /// The two fingers move.
    #[non_exhaustive]
    Pinch {
        /// Midway between them.
        center: Point,
        /// The centre's travel since the last step.
        delta: Vec2,
        /// The ratio of their spread to that of the last step.
        scale: f64,
        /// Their clockwise twist since the last step, in radians.
        rotation: f64,
        /// The ratio since the pinch began.
        total_scale: f64,
        /// The twist since the pinch began.
        total_rotation: f64,
        /// How fast they are spreading, in pixels a millisecond.
        velocity: f64,
    },
    /// One of the two lifts.
    PinchEnd,
    /// The last finger lifts.
    #[non_exhaustive]
    Release {
        /// In pixels a millisecond. It is zero if the finger had stopped.
        velocity: Vec2,
    },
    /// The finger just released was alone, and went far or fast in one direction.
    #[non_exhaustive]
    Swipe {
        /// The way it went.
        direction: Direction,
    },
    /// A finger or a mouse button goes down and up in one place.
    #[non_exhaustive]
    Tap {
        /// The pointer as it went down.
        pointer: Pointer,
        /// 1, then 2 and 3 for taps in quick succession, then 1 again.
        count: u8,
    },
    /// A lone finger has rested where it landed. Its lift will be no tap.
    #[non_exhaustive]
    LongPress {
        /// Where it landed.
        position: Point,
    },
    /// A pressed mouse has gone too far for a click.
    #[non_exhaustive]
    MouseDragStart {
        /// The mouse as its button went down.
        pointer: Pointer,
        /// The count that a click would have had: 2 for a drag out of a double click.
        count: u8,
    },
    /// The dragging mouse moves. The first step counts from where its button went down.
    #[non_exhaustive]
    MouseDrag {
        /// Where it is now.
        position: Point,
        /// Its travel since the last step.
        delta: Vec2,
    },
    /// The mouse drag is over.
    #[non_exhaustive]
    MouseDragEnd {
        /// In pixels a millisecond. It is zero if the mouse had stopped.
        velocity: Vec2,
    },
    /// A wheel or trackpad scrolls.
    Scroll(Wheel),
    /// A wheel or trackpad zooms.
    #[non_exhaustive]
    Zoom {
        /// The cursor.
        center: Point,
        /// The ratio to zoom by.
        scale: f64,
        /// A trackpad's clockwise twist, in radians.
        rotation: f64,
    },
    /// `+`, `-` or an arrow is pressed, without ctrl or meta.
    #[non_exhaustive]
    KeyStep {
        /// 1 to zoom in, -1 to zoom out, or 0.
        zoom: f64,
        /// The way that the arrow points, as a unit vector, or zero.
        pan: Vec2,
    },
}

impl Gesture {
    pub(crate) fn of_key(key: &Key) -> Option<Self> {
        let (zoom, right, down) = match key.key.as_str() {
            _ if key.has_command() => return None,
            "+" | "=" => (1.0, 0.0, 0.0),
            "-" | "_" => (-1.0, 0.0, 0.0),
            "ArrowLeft" => (0.0, -1.0, 0.0),
            "ArrowRight" => (0.0, 1.0, 0.0),
            "ArrowUp" => (0.0, 0.0, -1.0),
            "ArrowDown" => (0.0, 0.0, 1.0),
            _ => return None,
        };
        Some(Self::KeyStep { zoom, pan: Vec2::new(right, down) })
    }
}

/// A way across the screen.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Direction {
    /// Towards the left edge.
    Left,
    /// Towards the right edge.
    Right,
    /// Towards the top edge.
    Up,
    /// Towards the bottom edge.
    Down,
}
