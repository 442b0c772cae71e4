//! Saving a camera's state, and restoring it in a view that may have another size.

use serde::{Deserialize, Serialize};

use super::{Camera, Pose, View};
use crate::Error;
use crate::input::{Insets, Viewport};
use crate::number::Number;

const VERSION: u32 = 1;

/// A camera's state, to be stored with serde. The web package writes the same JSON.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct SavedCamera {
    pub(crate) version: u32,
    pub(crate) pose: Pose,
    pub(crate) width: f64,
    pub(crate) height: f64,
    pub(crate) pixel_ratio: f64,
    pub(crate) insets: Insets,
    pub(crate) y_up: bool,
    /// Whether auto-fit was still in charge.
    pub(crate) fitting: bool,
}

impl SavedCamera {
    pub(crate) fn check_version(version: f64) -> Result<u32, Error> {
        if version == f64::from(VERSION) {
            return Ok(VERSION);
        }
        let version = Number(version);
        Err(Error::invalid("version", format!("{version} is unknown; this camera reads {VERSION}")))
    }
}

impl Camera {
    /// Its state, without its options.
    pub fn save(&self) -> SavedCamera {
        let View { pose, viewport, insets, y_up } = self.view;
        SavedCamera {
            version: VERSION,
            pose,
            width: viewport.width(),
            height: viewport.height(),
            pixel_ratio: viewport.scale(),
            insets,
            y_up,
            fitting: self.is_fitting(),
        }
    }

    /// Returns to a saved state, within the ranges and bounds. The viewport and insets stay this
    /// camera's: if the saved ones differ, it acts as on a resize from them.
    pub fn restore(&mut self, saved: &SavedCamera) -> Result<(), Error> {
        let SavedCamera { pose, insets, y_up, .. } = *saved;
        SavedCamera::check_version(saved.version.into())?;
        pose.validate()?;
        insets.validate()?;
        let viewport = Viewport::new(saved.width, saved.height, saved.pixel_ratio)?;
        self.halt();
        (self.options.y_up, self.is_untouched, self.framed) = (y_up, saved.fitting, None);
        self.reframe(View { pose, viewport, insets, y_up }, self.view.viewport);
        Ok(())
    }
}
