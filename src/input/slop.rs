//! Fingers are never still. Until one has gone far enough, it moves nothing.

use kurbo::{Point, Vec2};

use super::Gesture;

#[derive(Debug, Clone, Default)]
pub(crate) struct TouchSlop {
    /// Where the finger landed, while it is still near there.
    origin: Option<Point>,
    /// How far the finger has gone without the content.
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

    /// What is left of `gesture` without the wobble. Once the finger is `reach` from where it
    /// landed, the content goes at up to twice its speed until it has caught up, so there is no jump
    /// and nothing is lost.
    pub fn filter(&mut self, gesture: Gesture, reach: f64) -> Option<Gesture> {
        match gesture {
            Gesture::Press { position } => *self = Self { origin: Some(position), lag: Vec2::ZERO },
            Gesture::PinchStart { .. } => *self = Self::default(),
            Gesture::Release { .. } if self.origin.take().is_some() => {
                return Some(Gesture::Release { velocity: Vec2::ZERO });
            }
            Gesture::Drag { position, delta } => {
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
