//! Settings for what fingers, the mouse and keys do.

use std::f64::consts::PI;

use serde::Deserialize;

use crate::error::{Error, check_range};
use crate::input::{Event, PointerKind, Thresholds};

/// What fingers, the mouse and keys do. Any of it may be changed in the middle of a gesture.
#[derive(Debug, Clone, PartialEq, Deserialize)]
#[serde(default, rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Controls {
    /// Whether all input is left alone. Switching off any input ends the gesture that is under way.
    pub disabled: bool,
    /// Whether the mouse's buttons and movement count. Default on.
    pub mouse: bool,
    /// Whether a mouse's wheel counts, with or without a key. Default on.
    pub mouse_wheel: bool,
    /// Whether a trackpad's scrolls and pinches count. Default on.
    pub trackpad: bool,
    /// Whether fingers count. Default on.
    pub touch: bool,
    /// Whether a pen counts, as a finger. Default on.
    pub pen: bool,
    /// How many fingers it takes to pan.
    pub touch_pan: TouchPan,
    /// Whether two fingers, on the screen or a trackpad, zoom. Default on.
    pub pinch: bool,
    /// Whether two fingers rotate. Default off.
    pub rotation: bool,
    /// The radians of twist that are ignored at first. Default 10 degrees.
    pub rotation_dead_zone: f64,
    /// A twist that ends within this many radians of upright snaps to it. Default 7 degrees.
    pub rotation_snap: f64,
    /// The share of its speed that a fling keeps each 1/60 s. Default 0.95; 0 is no momentum.
    pub friction: f64,
    /// Whether a double tap toggles the zoom. Default on.
    pub double_tap: bool,
    /// Whether swipes are reported while the view is not zoomed in. Default off.
    pub swipe: bool,
    /// Whether the left button drags. Default on.
    pub left_drag: bool,
    /// Whether the middle button drags. Default on.
    pub middle_drag: bool,
    /// Whether the left button drags while Space is held. Default on.
    pub space_drag: bool,
    /// What the wheel does with no key held.
    pub wheel: WheelAction,
    /// The keys, by DOM name, that make the wheel zoom. Default `Control` and `Meta`.
    pub zoom_keys: Vec<String>,
    /// Multiplies what a mouse's wheel does. Default 1.
    pub mouse_speed: f64,
    /// Multiplies what a trackpad does. Default 1.
    pub trackpad_speed: f64,
    /// Multiplies `mouse_speed` for a pan. Default 1.
    pub mouse_pan_speed: f64,
    /// Multiplies `mouse_speed` for a zoom. Default 1.
    pub mouse_zoom_speed: f64,
    /// Multiplies `trackpad_speed` for a pan. Default 1.
    pub trackpad_pan_speed: f64,
    /// Multiplies `trackpad_speed` for a zoom. Default 1.
    pub trackpad_zoom_speed: f64,
    /// Which click toggles the zoom.
    pub click_zoom: ClickZoom,
    /// How many times closer than home a toggle goes. Default 2.5.
    pub toggle_ratio: f64,
    /// Whether `+`, `-`, the arrows and Escape zoom, pan and reset. Default on.
    pub keys: bool,
    /// Whether the camera asks for cursors. Default on.
    pub cursors: bool,
    /// Whether there are scrollbars. Default off.
    pub scrollbars: bool,
    /// What tells taps, clicks, drags, pinches and swipes apart.
    #[cfg_attr(test, ts(flatten))]
    pub thresholds: Thresholds,
}

/// How many fingers it takes to pan.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub enum TouchPan {
    /// Fingers don't pan.
    Off,
    /// One or two.
    #[default]
    OneFinger,
    /// Two, which leaves one free to draw or to scroll a page.
    TwoFingers,
}

/// What a wheel does.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub enum WheelAction {
    /// It pans; with shift, sideways.
    #[default]
    Pan,
    /// It zooms at the cursor.
    Zoom,
    /// Nothing.
    Off,
}

/// Which click toggles the zoom.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub enum ClickZoom {
    /// None.
    Off,
    /// Every click.
    Single,
    /// A double click.
    #[default]
    Double,
}

/// The cursor that tells what the mouse would do.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cursor {
    /// The host's own.
    #[default]
    Default,
    /// A drag would pan.
    Grab,
    /// A drag is panning.
    Grabbing,
    /// A click would zoom in.
    ZoomIn,
    /// A click would zoom out.
    ZoomOut,
}

impl Default for Controls {
    fn default() -> Self {
        Self {
            disabled: false,
            mouse: true,
            mouse_wheel: true,
            trackpad: true,
            touch: true,
            pen: true,
            touch_pan: TouchPan::default(),
            pinch: true,
            rotation: false,
            rotation_dead_zone: 10_f64.to_radians(),
            rotation_snap: 7_f64.to_radians(),
            friction: 0.95,
            double_tap: true,
            swipe: false,
            left_drag: true,
            middle_drag: true,
            space_drag: true,
            wheel: WheelAction::default(),
            zoom_keys: vec!["Control".into(), "Meta".into()],
            mouse_speed: 1.0,
            trackpad_speed: 1.0,
            mouse_pan_speed: 1.0,
            mouse_zoom_speed: 1.0,
            trackpad_pan_speed: 1.0,
            trackpad_zoom_speed: 1.0,
            click_zoom: ClickZoom::default(),
            toggle_ratio: 2.5,
            keys: true,
            cursors: true,
            scrollbars: false,
            thresholds: Thresholds::default(),
        }
    }
}

impl Controls {
    pub(super) fn validate(&self) -> Result<(), Error> {
        check_range("rotation_dead_zone", self.rotation_dead_zone, 0.0..=PI)?;
        check_range("rotation_snap", self.rotation_snap, 0.0..=PI)?;
        check_range("friction", self.friction, 0.0..=0.999)?;
        let speeds = [
            ("mouse_speed", self.mouse_speed),
            ("trackpad_speed", self.trackpad_speed),
            ("mouse_pan_speed", self.mouse_pan_speed),
            ("mouse_zoom_speed", self.mouse_zoom_speed),
            ("trackpad_pan_speed", self.trackpad_pan_speed),
            ("trackpad_zoom_speed", self.trackpad_zoom_speed),
        ];
        speeds.iter().try_for_each(|&(name, speed)| check_range(name, speed, 0.0..=100.0))?;
        check_range("toggle_ratio", self.toggle_ratio, 1.0..=1000.0)?;
        self.thresholds.validate()
    }

    /// Whether the event's kind of input is switched on.
    pub(crate) fn takes(&self, event: &Event) -> bool {
        let is_on = match *event {
            Event::Resize(_) | Event::KeyUp(_) | Event::Blur => return true,
            Event::Down(own) | Event::Move(own) | Event::Up(own) | Event::Cancel(own) => {
                match own.kind {
                    PointerKind::Mouse => self.mouse,
                    PointerKind::Touch => self.touch,
                    PointerKind::Pen => self.pen,
                }
            }
            Event::Wheel(wheel) if wheel.is_notch() => self.mouse_wheel,
            Event::Wheel(_) | Event::Pinch(_) => self.trackpad,
            Event::Key(_) | Event::Text(_) => true,
        };
        is_on && !self.disabled
    }

    /// Whether some kind of input that `old` took is switched off in these.
    pub(super) fn drops_input_of(&self, old: &Self) -> bool {
        let switches = |own: &Self| {
            [!own.disabled, own.mouse, own.mouse_wheel, own.trackpad, own.touch, own.pen]
        };
        switches(old).into_iter().zip(switches(self)).any(|(was_on, is_on)| was_on && !is_on)
    }

    /// What a wheel's travel or a trackpad's is multiplied by.
    pub(super) fn speed(&self, is_mouse: bool, zooms: bool) -> f64 {
        match (is_mouse, zooms) {
            (true, false) => self.mouse_speed * self.mouse_pan_speed,
            (true, true) => self.mouse_speed * self.mouse_zoom_speed,
            (false, false) => self.trackpad_speed * self.trackpad_pan_speed,
            (false, true) => self.trackpad_speed * self.trackpad_zoom_speed,
        }
    }
}
