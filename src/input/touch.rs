//! Fingers: drags with one, pinches with two.

use kurbo::{Point, Vec2};

use super::{DeadZone, Direction, Gesture, Pointer, Thresholds, velocity::VelocityTracker};

/// Fingers closer than this give no usable ratio or angle.
const MIN_SPREAD_PX: f64 = 1.0;
/// The finger left over from a pinch may fling only after dragging alone for this long.
const SOLO_BEFORE_FLING_MS: f64 = 250.0;
/// A swipe is a flick of the first length, or a drag of the second, mostly along one axis.
const FLICK_PX: f64 = 30.0;
const SWIPE_PX: f64 = 100.0;
/// Pixels a millisecond.
const FLICK_SPEED: f64 = 0.3;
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
    pub thresholds: Thresholds,
    fingers: Vec<Finger>,
    velocity: VelocityTracker,
    pinch_ended_at: Option<f64>,
    landed_at: Point,
    pinch: PinchTotals,
}

/// What a pinch has come to since it began.
#[derive(Debug, Clone, Default)]
struct PinchTotals {
    log_scale: f64,
    rotation: f64,
    /// Tracks the distance between the fingers, as an x.
    spread: VelocityTracker,
    dead_zone: DeadZone,
    moved_at: f64,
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
                self.landed_at = position;
                self.velocity.restart(time, position);
                out.push(Gesture::Press { position });
            }
            2 => out.push(self.start_pinch(time)),
            _ => {}
        }
    }

    fn start_pinch(&mut self, time: f64) -> Gesture {
        for finger in &mut self.fingers {
            finger.reported = finger.position;
        }
        let (a, b) = (self.fingers[0].position, self.fingers[1].position);
        self.pinch = PinchTotals::default();
        self.pinch.spread.restart(time, Point::new(a.distance(b), 0.0));
        Gesture::PinchStart { center: a.midpoint(b) }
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
        self.pinch.moved_at = time;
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
        let pinch = &mut self.pinch;
        let from = before.hypot() - pinch.dead_zone.lag();
        pinch.dead_zone.filter(after.hypot() - before.hypot(), self.thresholds.pinch_distance);
        let to = after.hypot() - pinch.dead_zone.lag();
        let (scale, rotation) = if from.min(to) < MIN_SPREAD_PX {
            (1.0, 0.0)
        } else {
            (to / from, before.cross(after).atan2(before.dot(after)))
        };
        pinch.log_scale += scale.ln();
        pinch.rotation += rotation;
        pinch.spread.record(pinch.moved_at, Point::new(after.hypot(), 0.0));
        Some(Gesture::Pinch {
            center,
            delta,
            scale,
            rotation,
            total_scale: pinch.log_scale.exp(),
            total_rotation: pinch.rotation,
            velocity: pinch.spread.at_release(pinch.moved_at).x,
        })
    }

    pub fn lift(&mut self, id: i64, may_fling: bool, time: f64, out: &mut Vec<Gesture>) {
        let Some(index) = self.index_of(id) else { return };
        out.extend(self.pinch_step());
        let travel = self.fingers.remove(index).position - self.landed_at;
        if index >= 2 {
            return;
        }
        match self.fingers[..] {
            [] => {
                let is_solo = self.pinch_ended_at.is_none_or(|at| time - at > SOLO_BEFORE_FLING_MS);
                let flings = may_fling && is_solo;
                let velocity = if flings { self.velocity.at_release(time) } else { Vec2::ZERO };
                out.push(Gesture::Release { velocity });
                if may_fling && self.pinch_ended_at.is_none() {
                    out.extend(swipe(travel, velocity, self.thresholds));
                }
            }
            [remaining] => {
                self.pinch_ended_at = Some(time);
                self.velocity.restart(time, remaining.position);
                out.push(Gesture::PinchEnd);
            }
            _ => out.extend([Gesture::PinchEnd, self.start_pinch(time)]),
        }
    }

    pub fn forget(&mut self, time: f64, out: &mut Vec<Gesture>) {
        while let Some(finger) = self.fingers.last() {
            self.lift(finger.id, false, time, out);
        }
    }
}

fn swipe(travel: Vec2, velocity: Vec2, thresholds: Thresholds) -> Option<Gesture> {
    let (along, across, speed, [back, forth]) = if travel.x.abs() > travel.y.abs() {
        (travel.x, travel.y, velocity.x, [Direction::Left, Direction::Right])
    } else {
        (travel.y, travel.x, velocity.y, [Direction::Up, Direction::Down])
    };
    let onward = speed * along.signum();
    let usual = if onward >= FLICK_SPEED { FLICK_PX } else { SWIPE_PX };
    let needed = thresholds.swipe_distance.unwrap_or(usual).max(2.0 * across.abs());
    let is_fast = onward > -FLICK_SPEED && onward.max(0.0) >= thresholds.swipe_speed;
    let counts = along != 0.0 && along.abs() >= needed && is_fast;
    counts.then_some(Gesture::Swipe { direction: if along < 0.0 { back } else { forth } })
}
