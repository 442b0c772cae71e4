//! What a size does to the shapes and spacing of letters.
//!
//! Text is shaped once for all sizes, so each glyph carries how its advance changes.

use std::ops::Add;

use crate::layout::fonts::OpticalAxis;

/// The size that type is set at as it was drawn.
pub(crate) const NEUTRAL_SIZE: f64 = 18.0;
/// The tracking, in em, for each halving of the size and for each doubling.
const TRACKING_PER_OCTAVE: (f32, f32) = (0.02, -0.01);
const MAX_OCTAVES: (f32, f32) = (1.5, 2.0);
/// A glyph's optical changes count in these.
const OPTICAL_UNIT_EM: f32 = 1.0 / 512.0;

/// How a length depends on a [`Tuning`]: by its letters, and at either end of the optical axis.
#[derive(Debug, Clone, Copy, Default)]
pub(in crate::layout) struct Growth([f32; 3]);

impl Growth {
    pub const NONE: Self = Self([0.0; 3]);
    pub const LETTER: Self = Self([1.0, 0.0, 0.0]);

    pub(super) fn of_letter([small, large]: [i8; 2]) -> Self {
        Self([1.0, small.into(), large.into()])
    }

    /// For [`Self::of_letter`]. It is never all zero, which stands for a face with no axis.
    pub(super) fn pack(changes_em: [f32; 2]) -> [i8; 2] {
        match changes_em.map(|change| (change / OPTICAL_UNIT_EM).round() as i8) {
            [0, 0] => [0, -1],
            packed => packed,
        }
    }
}

impl Add for Growth {
    type Output = Self;

    fn add(self, Self(other): Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] + other[index]))
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(in crate::layout) struct Tuning {
    /// In em.
    tracking: f32,
    /// From -1 at the small end of the optical axis, through its default, to 1 at the large end.
    pub optical: f32,
}

impl Tuning {
    /// For `size` logical pixels. Where the face's `axis` goes, it does the spacing too.
    pub fn at(size: f64, axis: Option<OpticalAxis>, is_tracked: bool) -> Self {
        let ratio = (size / NEUTRAL_SIZE) as f32;
        let optical = axis.map_or(0.0, |axis| axis.position(ratio));
        let tracking = match ratio.log2() {
            _ if optical != 0.0 || !is_tracked => 0.0,
            octaves @ ..0.0 => TRACKING_PER_OCTAVE.0 * (-octaves).min(MAX_OCTAVES.0),
            octaves => TRACKING_PER_OCTAVE.1 * octaves.min(MAX_OCTAVES.1),
        };
        Self { tracking, optical }
    }

    /// In em.
    pub fn added_to(self, Growth([letters, small, large]): Growth) -> f32 {
        let optical = if self.optical < 0.0 { -small } else { large };
        letters * self.tracking + optical * self.optical * OPTICAL_UNIT_EM
    }
}
