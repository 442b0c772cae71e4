//! What a line costs the best breaker.
//!
//! Lines depend on nothing but the words and the column, so these costs alone keep a pinch calm.
//! While they are convex in a line's slack, a wider column moves breaks only forward, as with greedy
//! breaking. So whatever is not convex is kept small.

use super::{column::Column, joints::Joint, spacing::Tracking};

/// The slack that costs 1.
const UNIT_SLACK_EM: f32 = 3.0;
/// Of a line that is shrunk as far as it may be.
const TIGHTEST: f32 = 1.0;
/// Of a line that justification cannot fill, for each em of the column past a width and up to a
/// limit. A narrower column has short lines anyway, and chasing them makes its words dance.
const SHORT_PER_EM: f32 = 2.0;
const SHORT_FROM_EM: f32 = 12.5;
const MAX_SHORT: f32 = 10.0;
/// Of a last line with nothing on it. One of [`SCRAP_EM`], or that share of the column, is free.
const SCRAP: f32 = 2.5;
const SCRAP_EM: (f32, f32) = (4.0, 0.3);
const GRID_SCRAP_EM: f32 = 2.9;
const HYPHEN: f32 = 1.2;
/// What is added for a hyphen after one in the line before, and after two.
pub(super) const REPEATED_HYPHEN: [f32; 2] = [0.6, 300.0];

/// How a line fits, in em.
#[derive(Debug, Clone, Copy)]
pub(super) struct Fit {
    /// What is left of the column after its last mark.
    pub slack: f32,
    /// How far that mark may hang.
    pub hang: f32,
    pub shrink: f32,
    pub stretch: f32,
}

impl Fit {
    pub fn is_possible(self) -> bool {
        self.slack + self.hang + self.shrink >= -1e-4
    }
}

pub(super) struct Costs {
    short: f32,
    width: f32,
    is_heading: bool,
    /// Ragged ideographs stand in a grid, which only a lone one on the last line is worth upsetting.
    is_grid: bool,
}

impl Costs {
    pub fn new(&Column { width, justify, is_heading, tracking, .. }: &Column) -> Self {
        let short = if justify {
            (SHORT_PER_EM * (width - SHORT_FROM_EM)).clamp(0.0, MAX_SHORT)
        } else {
            0.0
        };
        let is_grid = tracking == Tracking::Wide && !justify && !is_heading;
        Self { is_grid, short, width, is_heading }
    }

    pub fn of_line(&self, Fit { slack, hang, shrink, stretch }: Fit) -> f32 {
        match -slack - hang {
            over if over > 1e-3 && self.is_grid => SCRAP,
            over if over > 0.0 => TIGHTEST * (over / shrink.max(over)).powi(2),
            spare => {
                (spare / UNIT_SLACK_EM).powi(2) + if slack > stretch { self.short } else { 0.0 }
            }
        }
    }

    pub fn of_last_line(&self, fit: Fit) -> f32 {
        if self.is_heading || fit.slack < 0.0 {
            return self.of_line(fit);
        }
        let least =
            if self.is_grid { GRID_SCRAP_EM } else { SCRAP_EM.0 }.min(self.width * SCRAP_EM.1);
        SCRAP * (1.0 - (self.width - fit.slack) / least).max(0.0)
    }

    pub fn of_joint(&self, joint: Joint) -> f32 {
        match joint {
            Joint::Free => 0.0,
            Joint::Hyphen if self.is_heading => 1e4,
            Joint::OwnHyphen => HYPHEN / 3.0,
            Joint::Hyphen => HYPHEN,
            Joint::Poor => 3.0,
            Joint::Tied => 1e3,
            Joint::LastResort => 1e5,
        }
    }
}
