//! What hosts translate their own events into.

use kurbo::Point;
use serde::{Deserialize, Serialize};

use super::Viewport;

/// One thing the user did. Events with non-finite numbers are ignored.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Event {
    /// A finger or pen lands, or a mouse button is pressed.
    Down(Pointer),
    /// A pointer moves, pressed or not.
    Move(Pointer),
    /// A finger or pen lifts, or a mouse button is released.
    Up(Pointer),
    /// The system took a pointer away, or the mouse left.
    Cancel(Pointer),
    /// A mouse wheel turns, or a trackpad scrolls.
    Wheel(Wheel),
    /// A trackpad pinches.
    Pinch(Pinch),
    /// A key is pressed.
    Key(Key),
    /// A key is let go. Only held keys, such as Space for dragging, need it.
    KeyUp(Key),
    /// Text is typed.
    Text(String),
    /// The surface changes size or pixel ratio.
    Resize(Viewport),
    /// Focus is lost, so no pointer can be trusted to lift.
    Blur,
}

impl Event {
    /// As it is when it happened at `time`, and the clock already says `now`.
    pub(crate) fn handled_at(&self, time: f64, now: f64) -> Self {
        let mut event = self.clone();
        if let Self::Down(pointer) | Self::Move(pointer) | Self::Up(pointer) = &mut event
            && (0.0..f64::INFINITY).contains(&(now - time))
        {
            pointer.late += now - time;
        }
        event
    }

    pub(crate) fn is_finite(&self) -> bool {
        match self {
            Self::Down(pointer) | Self::Move(pointer) | Self::Up(pointer) => {
                is_position(pointer.position()) && pointer.late.is_finite()
            }
            Self::Wheel(wheel) => {
                is_position(wheel.position()) && wheel.dx.is_finite() && wheel.dy.is_finite()
            }
            Self::Pinch(pinch) => {
                is_position(pinch.position())
                    && pinch.rotation.is_finite()
                    && pinch.scale.is_finite()
                    && pinch.scale > 0.0
            }
            Self::Cancel(_) | Self::Resize(_) | Self::Blur => true,
            Self::Key(_) | Self::KeyUp(_) | Self::Text(_) => true,
        }
    }
}

/// Bounded well past any screen, so that distances between positions stay finite too.
fn is_position(point: Point) -> bool {
    point.x.abs() <= 1e9 && point.y.abs() <= 1e9
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// What a [`Pointer`] is.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum PointerKind {
    /// A finger.
    #[default]
    Touch,
    /// A mouse, or a trackpad's cursor.
    Mouse,
    /// A stylus, which acts as a finger.
    Pen,
}

/// A mouse button.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Button {
    /// The main button. Fingers and pens count as this.
    #[default]
    Left,
    /// The wheel, pressed.
    Middle,
    /// The button for menus.
    Right,
}

/// A finger, pen or mouse at a position.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Pointer {
    /// Tells fingers apart. It stays the same from landing to lifting.
    pub id: i64,
    /// What is pointing.
    #[serde(rename = "pointer")]
    pub kind: PointerKind,
    /// From the viewport's left edge.
    pub x: f64,
    /// From the viewport's top edge.
    pub y: f64,
    /// The button that went down or up.
    #[serde(skip_serializing_if = "is_default")]
    pub button: Button,
    /// Whether shift is held.
    #[serde(skip_serializing_if = "is_default")]
    pub shift: bool,
    /// How many milliseconds before the event's time it really happened. A busy host can deliver
    /// it after a later frame, and its speed must still come out right.
    #[serde(skip_serializing_if = "is_default")]
    pub late: f64,
}

impl Pointer {
    /// The finger `id` at a position.
    pub fn touch(id: i64, x: f64, y: f64) -> Self {
        Self { id, x, y, ..Self::default() }
    }

    /// The mouse at a position.
    pub fn mouse(x: f64, y: f64) -> Self {
        Self { kind: PointerKind::Mouse, x, y, ..Self::default() }
    }

    /// The same pointer with another button.
    #[must_use]
    pub fn with_button(self, button: Button) -> Self {
        Self { button, ..self }
    }

    /// Where it is in the viewport.
    pub fn position(self) -> Point {
        Point::new(self.x, self.y)
    }
}

/// What a [`Wheel`]'s deltas count.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum WheelUnit {
    /// Logical pixels.
    #[default]
    Pixel,
    /// Lines; a notch is usually three.
    Line,
    /// Screenfuls.
    Page,
}

/// A turn of the wheel. Signs are as in the DOM: positive `dy` goes down the page.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Wheel {
    /// The cursor, from the viewport's left edge.
    pub x: f64,
    /// The cursor, from the viewport's top edge.
    pub y: f64,
    /// Horizontal travel, in `unit`.
    pub dx: f64,
    /// Vertical travel, in `unit`.
    pub dy: f64,
    /// What `dx` and `dy` count.
    pub unit: WheelUnit,
    /// Whether ctrl is held.
    #[serde(skip_serializing_if = "is_default")]
    pub ctrl: bool,
    /// Whether meta (command) is held. It acts as ctrl.
    #[serde(skip_serializing_if = "is_default")]
    pub meta: bool,
    /// Whether shift is held.
    #[serde(skip_serializing_if = "is_default")]
    pub shift: bool,
    /// Marks pixel deltas as a mouse's notch, which is eased. Lines and pages always are.
    #[serde(skip_serializing_if = "is_default")]
    pub notch: bool,
}

impl Wheel {
    /// Vertical travel of `dy` pixels with the cursor at a position.
    pub fn new(x: f64, y: f64, dy: f64) -> Self {
        Self { x, y, dy, ..Self::default() }
    }

    /// The same turn with ctrl held.
    #[must_use]
    pub fn with_ctrl(self) -> Self {
        Self { ctrl: true, ..self }
    }

    pub(crate) fn position(self) -> Point {
        Point::new(self.x, self.y)
    }

    pub(crate) fn is_notch(self) -> bool {
        self.notch || self.unit != WheelUnit::Pixel
    }
}

/// A trackpad pinch: the change since the last such event.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Pinch {
    /// The cursor, from the viewport's left edge.
    pub x: f64,
    /// The cursor, from the viewport's top edge.
    pub y: f64,
    /// The ratio of finger spreads; 1 is no change.
    pub scale: f64,
    /// Clockwise twist in radians; 0 is no change.
    pub rotation: f64,
}

impl Pinch {
    /// A change of `scale` with the cursor at a position.
    pub fn new(x: f64, y: f64, scale: f64) -> Self {
        Self { x, y, scale, rotation: 0.0 }
    }

    pub(crate) fn position(self) -> Point {
        Point::new(self.x, self.y)
    }
}

impl Default for Pinch {
    fn default() -> Self {
        Self::new(0.0, 0.0, 1.0)
    }
}

/// A key press.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Key {
    /// The DOM's name for it: `"PageDown"`, `" "`, `"+"`.
    pub key: String,
    /// Whether ctrl is held.
    #[serde(default, skip_serializing_if = "is_default")]
    pub ctrl: bool,
    /// Whether meta (command) is held. It acts as ctrl.
    #[serde(default, skip_serializing_if = "is_default")]
    pub meta: bool,
    /// Whether shift is held.
    #[serde(default, skip_serializing_if = "is_default")]
    pub shift: bool,
}

impl Key {
    /// A press with no modifiers.
    pub fn new(key: impl Into<String>) -> Self {
        Self { key: key.into(), ..Self::default() }
    }

    pub(crate) fn has_command(&self) -> bool {
        self.ctrl || self.meta
    }
}
