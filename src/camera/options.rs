//! A camera's settings.

use kurbo::Rect;
use serde::Deserialize;

use super::pose::check_length;
use super::{Controls, Limits, Pose, content::check_area};
use crate::error::{Error, check_range};
use crate::input::Insets;

/// A camera's settings. Start from the default, and change fields.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct CameraOptions {
    /// The part of the world that has something in it. A side may be infinite. With none, it is the
    /// limits' bounds, or else the scene of the canvas that the camera is in.
    pub content: Option<Rect>,
    /// Pixels left around fitted content. Default 0.
    pub fit_padding: f64,
    /// Keeps the content fitted as it and the view change, until something moves the camera.
    /// A reset takes it up again.
    pub auto_fit: bool,
    /// Where the camera starts and a reset goes. With none, it starts with the content centred
    /// at zoom 1, and a reset fits the content.
    pub home: Option<Pose>,
    /// Whether the world's y axis points up.
    pub y_up: bool,
    /// Edges of the viewport that something else covers.
    pub insets: Insets,
    /// What a resize keeps.
    pub on_resize: OnResize,
    /// The ratio of one zoom step, for keys and buttons. Default 1.25.
    pub zoom_step: f64,
    /// The pixels of one pan step. Default 80.
    pub pan_step: f64,
    /// One pan step as a share of the content, in place of `pan_step` wherever the content ends.
    pub pan_share: Option<f64>,
    /// Makes every move land at once, and nothing coast.
    pub reduced_motion: bool,
    /// Where the camera may go.
    pub limits: Limits,
    /// What fingers, the mouse and keys do.
    pub controls: Controls,
    /// What a canvas holds. It belongs to the camera, which keeps it through a change of options.
    pub(crate) scene: Option<Rect>,
}

/// What stays the same when the viewport or its insets change, besides the centre.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub enum OnResize {
    /// The zoom: a larger view shows more.
    #[default]
    KeepZoom,
    /// The framed area: all that was in view still is, as large as it can be.
    KeepArea,
}

impl Default for CameraOptions {
    fn default() -> Self {
        Self {
            content: None,
            fit_padding: 0.0,
            auto_fit: false,
            home: None,
            y_up: false,
            insets: Insets::default(),
            on_resize: OnResize::default(),
            zoom_step: 1.25,
            pan_step: 80.0,
            pan_share: None,
            reduced_motion: false,
            limits: Limits::default(),
            controls: Controls::default(),
            scene: None,
        }
    }
}

impl CameraOptions {
    /// These options with their ranges in order, unless one is unusable.
    pub(super) fn checked(self, scene: Option<Rect>) -> Result<Self, Error> {
        self.content.map_or(Ok(()), |content| check_area("content", content))?;
        self.home.map_or(Ok(()), Pose::validate)?;
        check_length("fit_padding", self.fit_padding)?;
        check_length("pan_step", self.pan_step)?;
        check_length("pan_share", self.pan_share.unwrap_or_default())?;
        check_range("zoom_step", self.zoom_step, 1.0..=1000.0)?;
        self.insets.validate()?;
        self.controls.validate()?;
        let content = self.content.map(|content| content.abs());
        Ok(Self { content, scene, limits: self.limits.checked()?, ..self })
    }
}
