//! Fingers are never still. Until one has gone too far for a tap, it moves nothing.

use kurbo::{Point, Vec2};

use crate::input::{Gesture, Thresholds};

#[derive(Debug, Default)]
pub(super) struct TouchSlop {
    /// Where the finger landed, while it is still near there.
    origin: Option<Point>,
    /// How far down the finger has gone without the text.
    lag: f64,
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
            Gesture::Press { position } => *self = Self { origin: Some(position), lag: 0.0 },
            Gesture::PinchStart { .. } => *self = Self::default(),
            Gesture::Release { .. } if self.origin.take().is_some() => {
                return Some(Gesture::Release { velocity: Vec2::ZERO });
            }
            Gesture::Drag { position, delta } => {
                let reach = Thresholds::default().tap_distance;
                self.origin.take_if(|origin| origin.distance(position) > reach);
                if self.holds() {
                    self.lag += delta.y;
                    return None;
                }
                let made_up = self.lag.clamp(-delta.y.abs(), delta.y.abs());
                self.lag -= made_up;
                return Some(Gesture::Drag { position, delta: delta + Vec2::new(0.0, made_up) });
            }
            _ => {}
        }
        Some(gesture)
    }
}
