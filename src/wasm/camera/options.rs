//! The web package's flat options as the camera's. One that is left out has its default.

use kurbo::Rect;

use super::ApiError;
use super::record::{Record, choose};
use crate::camera::{CameraOptions, ClickZoom, Controls, Hold, Limits, Locks, OnResize};
use crate::camera::{Pose, TouchPan, WheelAction, ZoomFloor, ZoomRange};
use crate::input::Thresholds;

/// Stands in for the open end of a rotation range.
const ANY_ROTATION: f64 = 1e15;

pub fn camera_options(from: &Record) -> Result<CameraOptions, ApiError> {
    let usual = CameraOptions::default();
    let home = from.optional::<Record>("home")?;
    let resizes = [("keep-zoom", OnResize::KeepZoom), ("keep-area", OnResize::KeepArea)];
    Ok(CameraOptions {
        content: from.optional::<Rect>("content")?,
        fit_padding: from.or("fitPadding", usual.fit_padding)?,
        auto_fit: from.or("autoFit", usual.auto_fit)?,
        home: home.map(|home| home.to_pose(Pose::default())).transpose()?,
        y_up: from.or("yUp", usual.y_up)?,
        insets: from.or("insets", usual.insets)?,
        on_resize: from.choice("resize", &resizes)?,
        zoom_step: from.or("zoomStep", usual.zoom_step)?,
        pan_step: from.or("panStep", usual.pan_step)?,
        reduced_motion: from.or("reducedMotion", usual.reduced_motion)?,
        limits: limits(from)?,
        controls: controls(from)?,
    })
}

/// An end that is left out gives way to the other, so that `minZoom: 500` means what it says.
pub fn zoom_range(min: Option<f64>, max: Option<f64>) -> Result<ZoomRange, ApiError> {
    let usual = ZoomRange::default();
    let least = min.unwrap_or(usual.min().min(max.filter(|max| *max > 0.0).unwrap_or(f64::MAX)));
    Ok(ZoomRange::new(least, max.unwrap_or(usual.max().max(least)))?)
}

fn limits(from: &Record) -> Result<Limits, ApiError> {
    let (min_zoom, zoom_floor) = if from.has_word("minZoom") {
        (None, from.choice("minZoom", &[("fit", ZoomFloor::Fit), ("cover", ZoomFloor::Cover)])?)
    } else {
        (from.optional("minZoom")?, ZoomFloor::None)
    };
    let hold = if from.has_word("hold") {
        from.choice(
            "hold",
            &[("center", Hold::Center), ("view", Hold::View), ("free", Hold::Free)],
        )?
    } else {
        from.optional("hold")?.map_or(Hold::default(), Hold::Visible)
    };
    let (min, max) = (from.optional::<f64>("minRotation")?, from.optional("maxRotation")?);
    Ok(Limits {
        zoom: zoom_range(min_zoom, from.optional("maxZoom")?)?,
        zoom_floor,
        rotation: min.or(max).map(|_| (min.unwrap_or(-ANY_ROTATION), max.unwrap_or(ANY_ROTATION))),
        bounds: from.optional("bounds")?,
        hold,
        margin: from.or("margin", 0.0)?,
        locks: locks(&from.or("lock", Vec::new())?)?,
    })
}

fn locks(words: &[String]) -> Result<Locks, ApiError> {
    let names = ["zoom", "rotation", "world-x", "world-y", "screen-x", "screen-y"];
    for word in words {
        choose("lock", word, &names.map(|name| (name, ())))?;
    }
    let [zoom, rotation, world_x, world_y, screen_x, screen_y] =
        names.map(|name| words.iter().any(|word| word == name));
    Ok(Locks { zoom, rotation, world_x, world_y, screen_x, screen_y })
}

fn controls(from: &Record) -> Result<Controls, ApiError> {
    let usual = Controls::default();
    let touch_pans = [
        ("one-finger", TouchPan::OneFinger),
        ("two-fingers", TouchPan::TwoFingers),
        ("off", TouchPan::Off),
    ];
    let wheels =
        [("pan", WheelAction::Pan), ("zoom", WheelAction::Zoom), ("off", WheelAction::Off)];
    let clicks =
        [("double", ClickZoom::Double), ("single", ClickZoom::Single), ("off", ClickZoom::Off)];
    Ok(Controls {
        touch_pan: from.choice("touchPan", &touch_pans)?,
        pinch: from.or("pinch", usual.pinch)?,
        rotation: from.or("rotation", usual.rotation)?,
        rotation_dead_zone: from.or("rotationDeadZone", usual.rotation_dead_zone)?,
        rotation_snap: from.or("rotationSnap", usual.rotation_snap)?,
        friction: from.or("friction", usual.friction)?,
        double_tap: from.or("doubleTap", usual.double_tap)?,
        swipe: from.or("swipe", usual.swipe)?,
        left_drag: from.or("leftDrag", usual.left_drag)?,
        middle_drag: from.or("middleDrag", usual.middle_drag)?,
        space_drag: from.or("spaceDrag", usual.space_drag)?,
        wheel: from.choice("wheel", &wheels)?,
        zoom_keys: from.or("zoomKeys", usual.zoom_keys)?,
        mouse_speed: from.or("mouseSpeed", usual.mouse_speed)?,
        trackpad_speed: from.or("trackpadSpeed", usual.trackpad_speed)?,
        click_zoom: from.choice("clickZoom", &clicks)?,
        toggle_ratio: from.or("toggleRatio", usual.toggle_ratio)?,
        keys: from.or("keys", usual.keys)?,
        cursors: from.or("cursors", usual.cursors)?,
        scrollbars: from.or("scrollbars", usual.scrollbars)?,
        thresholds: thresholds(from)?,
    })
}

pub fn thresholds(from: &Record) -> Result<Thresholds, ApiError> {
    let usual = Thresholds::default();
    Ok(Thresholds {
        click_distance: from.or("clickDistance", usual.click_distance)?,
        tap_distance: from.or("tapDistance", usual.tap_distance)?,
        double_tap_time: from.or("doubleTapTime", usual.double_tap_time)?,
        long_press_time: from.or("longPressTime", usual.long_press_time)?,
    })
}
