//! Telling a zoom or a turn that is under way from one that has stopped.

use crate::camera::Camera;
use crate::paint::Quality;

/// A view whose zoom and angle have been still for this long is drawn exactly.
const SETTLES_AFTER_MS: f64 = 90.0;

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct ZoomDebounce {
    zoom_and_angle: Option<(f64, f64)>,
    /// While it has not settled.
    changed_at: Option<f64>,
}

impl ZoomDebounce {
    pub fn follow(&mut self, camera: &Camera) {
        let now = (camera.pose().zoom, camera.pose().rotation);
        if self.zoom_and_angle.replace(now).is_some_and(|before| before != now) {
            self.changed_at = Some(camera.time());
        }
        self.changed_at.take_if(|at| camera.time() - *at >= SETTLES_AFTER_MS);
    }

    pub fn is_settled(self) -> bool {
        self.changed_at.is_none()
    }

    pub fn quality(self) -> Quality {
        if self.is_settled() { Quality::Exact } else { Quality::Moving }
    }
}
