//! Fingers: drags with one, pinches with two.

use kurbo::{Point, Vec2};

use super::{Gesture, Pointer, velocity::VelocityTracker};

/// Fingers closer than this give no usable ratio or angle.
const MIN_SPREAD_PX: f64 = 1.0;
/// The finger left over from a pinch may fling only after dragging alone for this long.
const SOLO_BEFORE_FLING_MS: f64 = 250.0;
const MAX_FINGERS: usize = 20;

#[derive(Debug, Clone, Copy)]
struct Finger {
    id: i64,
    position: Point,
    /// Where it was in the last gesture.
    reported: Point,
}

/// The two oldest fingers pinch; any others wait their turn.
#[derive(Debug, Clone, Default)]
pub(super) struct TouchRecognizer {
    fingers: Vec<Finger>,
    velocity: VelocityTracker,
    pinch_ended_at: Option<f64>,
}

impl TouchRecognizer {
    pub fn is_touching(&self) -> bool {
        !self.fingers.is_empty()
    }

    pub fn is_pinching(&self) -> bool {
        self.fingers.len() >= 2
    }

    fn index_of(&self, id: i64) -> Option<usize> {
        self.fingers.iter().position(|finger| finger.id == id)
    }

    pub fn land(&mut self, pointer: Pointer, time: f64, out: &mut Vec<Gesture>) {
        // A finger that lands twice lost its lift somewhere.
        self.lift(pointer.id, false, time, out);
        if self.fingers.len() == MAX_FINGERS {
            return;
        }
        let position = pointer.position();
        self.fingers.push(Finger { id: pointer.id, position, reported: position });
        match self.fingers.len() {
            1 => {
                self.pinch_ended_at = None;
                self.velocity.restart(time, position);
                out.push(Gesture::Press { position });
            }
            2 => out.push(self.start_pinch()),
            _ => {}
        }
    }

    fn start_pinch(&mut self) -> Gesture {
        for finger in &mut self.fingers {
            finger.reported = finger.position;
        }
        Gesture::PinchStart { center: self.fingers[0].position.midpoint(self.fingers[1].position) }
    }

    pub fn slide(&mut self, pointer: Pointer, time: f64, out: &mut Vec<Gesture>) {
        let Some(index) = self.index_of(pointer.id) else { return };
        let position = pointer.position();
        let finger = self.fingers[index];
        if !self.is_pinching() {
            self.velocity.record(time, position);
            self.fingers[index].reported = position;
            out.push(Gesture::Drag { position, delta: position - finger.position });
        } else if index < 2 && finger.position != finger.reported {
            // Two fingers moving together arrive as two events, and the spread between those is
            // false. So a step waits for a frame, or for one finger to move again.
            out.extend(self.pinch_step());
        }
        self.fingers[index].position = position;
    }

    pub fn has_pending_step(&self) -> bool {
        self.fingers.iter().take(2).any(|finger| finger.position != finger.reported)
    }

    pub fn pinch_step(&mut self) -> Option<Gesture> {
        let is_pending = self.has_pending_step();
        let ([a, b, ..], true) = (&mut self.fingers[..], is_pending) else { return None };
        let (before, after) = (b.reported - a.reported, b.position - a.position);
        let center = a.position.midpoint(b.position);
        let delta = center - a.reported.midpoint(b.reported);
        (a.reported, b.reported) = (a.position, b.position);
        let (scale, rotation) = if before.hypot().min(after.hypot()) < MIN_SPREAD_PX {
            (1.0, 0.0)
        } else {
            (after.hypot() / before.hypot(), before.cross(after).atan2(before.dot(after)))
        };
        Some(Gesture::Pinch { center, delta, scale, rotation })
    }

    pub fn lift(&mut self, id: i64, may_fling: bool, time: f64, out: &mut Vec<Gesture>) {
        let Some(index) = self.index_of(id) else { return };
        out.extend(self.pinch_step());
        self.fingers.remove(index);
        if index >= 2 {
            return;
        }
        match self.fingers[..] {
            [] => {
                let is_solo = self.pinch_ended_at.is_none_or(|at| time - at > SOLO_BEFORE_FLING_MS);
                let flings = may_fling && is_solo;
                let velocity = if flings { self.velocity.at_release(time) } else { Vec2::ZERO };
                out.push(Gesture::Release { velocity });
            }
            [remaining] => {
                self.pinch_ended_at = Some(time);
                self.velocity.restart(time, remaining.position);
                out.push(Gesture::PinchEnd);
            }
            _ => out.extend([Gesture::PinchEnd, self.start_pinch()]),
        }
    }

    pub fn forget(&mut self, time: f64, out: &mut Vec<Gesture>) {
        while let Some(finger) = self.fingers.last() {
            self.lift(finger.id, false, time, out);
        }
    }
}
