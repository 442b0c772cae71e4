//! Makes text equally heavy, light on dark and dark on light.
//!
//! Pixels are blended as sRGB numbers, but the eye adds up light. Left alone, the soft edges of
//! light text give too little light and those of dark text take too much. So masks are stored
//! already bent by the opposite curve.

use std::sync::LazyLock;

use super::Color;

/// Fills soft edges in a little either way, or small dark text would look pale.
const EDGE_BOOST: f32 = 0.15;
/// Halfway to the screen's 2.2. All the way would overshoot, since light strokes also glow.
const GAMMA: f32 = 1.5;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Gamma {
    LightInk,
    DarkInk,
}

fn curve(paper: f32, ink: f32) -> [u8; 256] {
    std::array::from_fn(|coverage| {
        let share = coverage as f32 / 255.0;
        let share = share + EDGE_BOOST * share * (1.0 - share);
        let light = paper.powf(GAMMA) * (1.0 - share) + ink.powf(GAMMA) * share;
        ((light.powf(GAMMA.recip()) - paper) / (ink - paper) * 255.0).round() as u8
    })
}

impl Gamma {
    pub fn of(ink: Color) -> Self {
        if u32::from(ink.r) + 2 * u32::from(ink.g) + u32::from(ink.b) > 4 * 120 {
            Self::LightInk
        } else {
            Self::DarkInk
        }
    }

    /// The alpha for each coverage.
    pub fn curve(self) -> &'static [u8; 256] {
        static CURVES: LazyLock<[[u8; 256]; 2]> =
            LazyLock::new(|| [curve(0.12, 0.9), curve(1.0, 0.15)]);
        &CURVES[self as usize]
    }
}
