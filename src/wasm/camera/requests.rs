//! Events, moves and saved states, as the web package sends them.

use kurbo::Point;

use super::ApiError;
use super::record::Record;
use crate::camera::{Anchor, Move, Pose, SavedCamera};
use crate::input::{Button, Event, Key, Pinch, Pointer, PointerKind, Viewport, Wheel, WheelUnit};

/// Reads a line of the trace format.
pub fn event(line: &Record) -> Result<Event, ApiError> {
    let (x, y) = (line.or("x", 0.0)?, line.or("y", 0.0)?);
    let (ctrl, meta, shift) =
        (line.or("ctrl", false)?, line.or("meta", false)?, line.or("shift", false)?);
    let pointer = || -> Result<Pointer, ApiError> {
        let kinds = [
            ("touch", PointerKind::Touch),
            ("mouse", PointerKind::Mouse),
            ("pen", PointerKind::Pen),
        ];
        let buttons =
            [("left", Button::Left), ("middle", Button::Middle), ("right", Button::Right)];
        let (kind, button) = (line.choice("pointer", &kinds)?, line.choice("button", &buttons)?);
        Ok(Pointer { id: line.or("id", 0.0)? as i64, kind, x, y, button, shift, late: 0.0 })
    };
    let key = || line.get("key").map(|key| Key { key, ctrl, meta, shift });
    Ok(match line.get::<String>("type")?.as_str() {
        "down" => Event::Down(pointer()?),
        "move" => Event::Move(pointer()?),
        "up" => Event::Up(pointer()?),
        "cancel" => Event::Cancel(pointer()?),
        "wheel" => {
            let units =
                [("pixel", WheelUnit::Pixel), ("line", WheelUnit::Line), ("page", WheelUnit::Page)];
            let (unit, notch) = (line.choice("unit", &units)?, line.or("notch", false)?);
            let (dx, dy) = (line.get("dx")?, line.get("dy")?);
            Event::Wheel(Wheel { x, y, dx, dy, unit, ctrl, meta, shift, notch })
        }
        "pinch" => {
            Event::Pinch(Pinch { x, y, scale: line.get("scale")?, rotation: line.get("rotation")? })
        }
        "key" => Event::Key(key()?),
        "keyup" => Event::KeyUp(key()?),
        "resize" => Event::Resize(viewport(line)?),
        "blur" => Event::Blur,
        _ => return Err(ApiError::invalid("type", "is not a kind of event")),
    })
}

pub fn viewport(size: &Record) -> Result<Viewport, ApiError> {
    Ok(Viewport::new(size.get("width")?, size.get("height")?, size.get("scale")?)?)
}

/// The move of the method called `name`, whose arguments and options are the fields of `with`.
pub fn camera_move(name: &str, with: &Record, present: Pose) -> Result<Move, ApiError> {
    let is_in_world = |default| {
        let units = [("screen", false), ("world", true)];
        if with.optional::<String>("units")?.is_some() {
            with.choice("units", &units)
        } else {
            Ok(default)
        }
    };
    let delta = || with.get::<Point>("delta").map(Point::to_vec2);
    let request = match name {
        "moveTo" => Move::to(with.get::<Record>("state")?.to_pose(present)?),
        "panBy" if is_in_world(false)? => Move::pan_by_world(delta()?),
        "panBy" => Move::pan_by(delta()?),
        "panTo" if is_in_world(true)? => Move::pan_to(Anchor::World(with.get("point")?)),
        "panTo" => Move::pan_to(Anchor::Screen(with.get("point")?)),
        "panSteps" => Move::pan_steps(with.get("right")?, with.get("down")?),
        "zoomBy" => Move::zoom_by(with.get("ratio")?),
        "zoomTo" => Move::zoom_to(with.get("zoom")?),
        "zoomSteps" => Move::zoom_steps(with.get("steps")?),
        "zoomToShare" => Move::zoom_to_share(with.get("share")?),
        "zoomToSlider" => Move::zoom_to_slider(with.get("position")?),
        "rotateBy" => Move::rotate_by(with.get("rotation")?),
        "rotateTo" => Move::rotate_to(with.get("rotation")?),
        "pin" => {
            Move::pin(with.get::<Point>("content")?, with.get::<Point>("view")?, with.get("zoom")?)
        }
        "fit" => Move::fit(with.get("rect")?, with.or("padding", 0.0)?),
        "fitContent" => Move::fit_content(),
        "reset" => Move::reset(),
        _ => return Err(ApiError::invalid("name", "is not a move")),
    };
    let anchor = (with.optional("aboutWorld")?.map(Anchor::World))
        .or(with.optional("about")?.map(Anchor::Screen));
    let request = request.about(anchor.unwrap_or_default()).over(with.or("duration", 0.0)?);
    Ok(if with.or("ignoreLimits", false)? { request.ignoring_limits() } else { request })
}

pub fn saved_camera(saved: &Record) -> Result<SavedCamera, ApiError> {
    let version = SavedCamera::check_version(saved.get("version")?)?;
    let pose: Record = saved.get("pose")?;
    let (x, y) = (pose.get("x")?, pose.get("y")?);
    Ok(SavedCamera {
        version,
        pose: Pose { x, y, zoom: pose.get("zoom")?, rotation: pose.get("rotation")? },
        width: saved.get("width")?,
        height: saved.get("height")?,
        pixel_ratio: saved.get("pixelRatio")?,
        insets: saved.get("insets")?,
        y_up: saved.get("yUp")?,
        fitting: saved.get("fitting")?,
    })
}
