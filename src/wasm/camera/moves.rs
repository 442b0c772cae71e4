//! The web package's methods that move a camera.

use serde::{Deserialize, de::DeserializeOwned};
use wasm_bindgen::prelude::*;

use super::geometry::{PartialPose, Point, Rect};
use crate::camera::{Anchor, Camera, Move, Pose};
use crate::wasm::message::{ApiError, js_types, read};

js_types!(JsMoveOptions = "camera.AllMoveOptions");

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct AllMoveOptions {
    /// Milliseconds of animation. Default 0.
    duration: f64,
    /// Bypasses ranges, bounds and locks.
    ignore_limits: bool,
    /// The screen point that stays still. Default: the centre.
    about: Option<Point>,
    /// The world point that stays still.
    about_world: Option<Point>,
    #[cfg_attr(test, ts(inline))]
    units: Option<Units>,
    padding: f64,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
enum Units {
    Screen,
    World,
    Content,
}

struct Arguments(std::vec::IntoIter<JsValue>);

impl Arguments {
    fn take<T: DeserializeOwned>(&mut self, name: &'static str) -> Result<T, ApiError> {
        read(&self.0.next().unwrap_or_default(), name)
    }
}

pub fn content_pose(camera: &Camera) -> Result<Pose, ApiError> {
    camera
        .content_pose()
        .ok_or_else(|| ApiError::invalid("content", "these units need it to be set"))
}

/// The move that a call of `method` asks of `camera`.
pub fn camera_move(
    method: &str,
    arguments: Vec<JsValue>,
    options: &JsMoveOptions,
    camera: &Camera,
) -> Result<Move, ApiError> {
    let mut given = Arguments(arguments.into_iter());
    let options: AllMoveOptions = read(options, "options")?;
    let is_in_content_units = matches!(options.units, Some(Units::Content));
    let present = if is_in_content_units { content_pose(camera)? } else { camera.pose() };
    let request = match (method, options.units) {
        ("moveTo", _) => Move::to(given.take::<PartialPose>("state")?.or(present)),
        ("panBy", Some(Units::World | Units::Content)) => {
            Move::pan_by_world(given.take::<Point>("delta")?)
        }
        ("panBy", _) => Move::pan_by(given.take::<Point>("delta")?),
        ("panTo", Some(Units::Screen)) => {
            Move::pan_to(Anchor::Screen(given.take::<Point>("point")?.into()))
        }
        ("panTo", _) => Move::pan_to(Anchor::World(given.take::<Point>("point")?.into())),
        ("panSteps", _) => Move::pan_steps(given.take("right")?, given.take("down")?),
        ("zoomBy", _) => Move::zoom_by(given.take("ratio")?),
        ("zoomTo", _) => Move::zoom_to(given.take("zoom")?),
        ("zoomSteps", _) => Move::zoom_steps(given.take("steps")?),
        ("zoomToShare", _) => Move::zoom_to_share(given.take("share")?),
        ("zoomToSlider", _) => Move::zoom_to_slider(given.take("position")?),
        ("rotateBy", _) => Move::rotate_by(given.take("rotation")?),
        ("rotateTo", _) => Move::rotate_to(given.take("rotation")?),
        ("pin", _) => {
            let (content, view): (Point, Point) = (given.take("content")?, given.take("view")?);
            Move::pin(content, view, given.take("zoom")?)
        }
        ("fit", _) => Move::fit(given.take::<Rect>("rect")?.into(), options.padding),
        ("fitContent", _) => Move::fit_content(),
        ("reset", _) => Move::reset(),
        _ => return Err(ApiError::invalid("method", "is not a move")),
    };
    let anchor = (options.about_world.map(|point| Anchor::World(point.into())))
        .or(options.about.map(|point| Anchor::Screen(point.into())));
    let request = request.about(anchor.unwrap_or_default()).over(options.duration);
    let request = if is_in_content_units { request.in_content_units() } else { request };
    Ok(if options.ignore_limits { request.ignoring_limits() } else { request })
}
