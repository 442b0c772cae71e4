//! Something that shows for a moment and then fades away.

#[derive(Debug, Clone, Copy)]
pub(crate) struct Fade {
    hold_ms: f64,
    fade_ms: f64,
    shown_at: Option<f64>,
}

impl Fade {
    pub const fn new(hold_ms: f64, fade_ms: f64) -> Self {
        Self { hold_ms, fade_ms, shown_at: None }
    }

    pub fn show(&mut self, time: f64) {
        self.shown_at = Some(time);
    }

    pub fn opacity(&self, time: f64) -> f64 {
        self.shown_at.map_or(0.0, |shown_at| {
            (1.0 - (time - shown_at - self.hold_ms) / self.fade_ms).clamp(0.0, 1.0)
        })
    }
}
