//! Fingers are never still. Until one has gone too far for a tap, it moves nothing.

use kurbo::{Point, Vec2};

use crate::input::{Gesture, Thresholds};

#[derive(Debug, Default)]
pub(super) struct TouchSlop {
    /// Where the finger landed, while it is still near there.
    origin: Option<Point>,
    /// How far the finger has gone without the text.
    lag: Vec2,
}

impl TouchSlop {
    pub fn holds(&self) -> bool {
        self.origin.is_some()
    }

    /// For a press that is no tap, however still it stays.
    pub fn let_go(&mut self) {
        self.origin = None;
    }

    /// What is left of `gesture` without the wobble. Once a drag is certain, the text goes at up
    /// to twice the finger's speed until it has caught up, so there is no jump and nothing is lost.
    pub fn filter(&mut self, gesture: Gesture) -> Option<Gesture> {
        match gesture {
            Gesture::Press { position } => *self = Self { origin: Some(position), lag: Vec2::ZERO },
            Gesture::PinchStart { .. } => *self = Self::default(),
            Gesture::Release { .. } if self.origin.take().is_some() => {
                return Some(Gesture::Release { velocity: Vec2::ZERO });
            }
            Gesture::Drag { position, delta } => {
                let reach = Thresholds::default().tap_distance;
                self.origin.take_if(|origin| origin.distance(position) > reach);
                if self.holds() {
                    self.lag += delta;
                    return None;
                }
                let part = |lag: f64, step: f64| lag.clamp(-step.abs(), step.abs());
                let made_up = Vec2::new(part(self.lag.x, delta.x), part(self.lag.y, delta.y));
                self.lag -= made_up;
                return Some(Gesture::Drag { position, delta: delta + made_up });
            }
            _ => {}
        }
        Some(gesture)
    }
}
