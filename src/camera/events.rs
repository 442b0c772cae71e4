//! What a camera tells its host.

use std::collections::VecDeque;

use kurbo::{Point, Vec2};
use serde::Serialize;

use super::pose::{Pose, wrapped};
use crate::input::Gesture;

/// A host that never takes events keeps only this many.
const MAX_QUEUED: usize = 1024;

/// Something that happened to a camera.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum CameraEvent {
    /// It begins to move, from this pose.
    Start(Motion),
    /// It moved. The deltas count from the event before.
    Change(Motion),
    /// It is at rest, after any momentum. The deltas count from the start.
    End(Motion),
    /// A tap, a long press, or a swipe while swipes are on and the view is not zoomed in.
    Gesture(Gesture),
}

/// Who moved a camera.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub enum Cause {
    /// A gesture, a key or a scrollbar, or the momentum after one.
    User,
    /// A move, a restore, a resize or a change of options.
    Program,
}

/// A pose, and how the camera came to it.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Motion {
    /// Where the camera is.
    pub pose: Pose,
    /// The centre's travel, in world units.
    pub pan: Vec2,
    /// The ratio of the zoom to what it was.
    pub scale: f64,
    /// The change of rotation, from -π to π.
    pub rotation: f64,
    /// The screen point that the movement is about.
    pub anchor: Point,
    /// Who did it.
    pub cause: Cause,
}

impl Motion {
    fn between(from: Pose, pose: Pose, anchor: Point, cause: Cause) -> Self {
        let (pan, rotation) =
            (pose.center() - from.center(), wrapped(pose.rotation - from.rotation));
        Self { pose, pan, scale: pose.zoom / from.zoom, rotation, anchor, cause }
    }
}

/// Brackets each run of changes with a start and an end.
#[derive(Debug, Clone, Default)]
pub(super) struct EventQueue {
    pub queued: VecDeque<CameraEvent>,
    /// The pose that the present run began at, and its latest change.
    run: Option<(Pose, Motion)>,
}

impl EventQueue {
    pub fn push(&mut self, event: CameraEvent) {
        if self.queued.len() == MAX_QUEUED {
            self.queued.pop_front();
        }
        self.queued.push_back(event);
    }

    pub fn cause(&self) -> Option<Cause> {
        self.run.map(|(_, latest)| latest.cause)
    }

    pub fn change(&mut self, from: Pose, to: Pose, anchor: Point, cause: Cause) {
        if self.cause() != Some(cause) {
            self.end();
            self.push(CameraEvent::Start(Motion::between(from, from, anchor, cause)));
        }
        let motion = Motion::between(from, to, anchor, cause);
        self.run = Some((self.run.map_or(from, |(start, _)| start), motion));
        self.push(CameraEvent::Change(motion));
    }

    pub fn end(&mut self) {
        if let Some((start, Motion { pose, anchor, cause, .. })) = self.run.take() {
            self.push(CameraEvent::End(Motion::between(start, pose, anchor, cause)));
        }
    }
}
