//! How far the spaces and letters of a line may stretch and shrink.

use std::ops::Add;

use super::column::{Breaks, Column};
use crate::layout::shaping::{Glyph, Growth, Tuning, Word};

/// What justification may add to a space: about its own width. More would open rivers.
const MAX_SPACE_STRETCH_EM: f32 = 0.3;
const MAX_SPACE_SHRINK_EM: f32 = 0.06;
const MAX_LETTER_STRETCH_EM: f32 = 0.02;
/// Chinese and Japanese have only the gaps between characters to give.
const MAX_UNSPACED_STRETCH_EM: f32 = 0.1;
const MAX_LETTER_SHRINK_EM: f32 = 0.01;

/// How far a text's letters may be set apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::layout) enum Tracking {
    /// They join, as in Arabic and Hindi.
    Never,
    Slight,
    Wide,
}

impl Tracking {
    pub fn of(text: &str) -> Self {
        let stands_apart = |c: char| matches!(c, ..'\u{600}' | '\u{e00}'..='\u{eff}' | '\u{1e00}'..='\u{a7ff}' | '\u{ac00}'..='\u{d7af}' | '\u{ff00}'..);
        match () {
            _ if !text.chars().all(stands_apart) => Self::Never,
            _ if text.bytes().filter(|&byte| byte == b' ').count() * 40 < text.len() => Self::Wide,
            _ => Self::Slight,
        }
    }

    /// The most that a gap between letters may lose, and gain.
    fn limits(self) -> (f32, f32) {
        match self {
            Self::Never => (0.0, 0.0),
            Self::Slight => (MAX_LETTER_SHRINK_EM, MAX_LETTER_STRETCH_EM),
            Self::Wide => (MAX_LETTER_SHRINK_EM, MAX_UNSPACED_STRETCH_EM),
        }
    }
}

/// What some words come to.
#[derive(Debug, Clone, Copy, Default)]
pub(in crate::layout) struct Tally {
    width: f32,
    growth: Growth,
    spaces: f32,
    letters: f32,
}

impl Tally {
    /// Between two letters.
    pub(super) const GAP: Self =
        Self { width: 0.0, growth: Growth::NONE, spaces: 0.0, letters: 1.0 };

    pub fn of(word: &Word, glyphs: &[Glyph]) -> Self {
        let (spaces, growth) = (f32::from(word.is_blank), word.growth_of_space());
        let own = Self { width: word.width, growth, spaces, letters: 0.0 };
        let letters = glyphs[word.glyphs.clone()].iter().filter(|glyph| glyph.advance > 0.0);
        letters.fold(own, |all, glyph| all + Self::letter(0.0, glyph.growth()))
    }

    pub fn of_hyphen(word: &Word) -> Self {
        if word.hyphen > 0.0 { Self::letter(word.hyphen, Growth::LETTER) } else { Self::default() }
    }

    fn letter(width: f32, growth: Growth) -> Self {
        Self { width, growth, spaces: 0.0, letters: 1.0 }
    }

    pub fn width(&self, tuning: Tuning) -> f32 {
        self.width + tuning.added_to(self.growth)
    }

    /// How much narrower they may be set, and how much wider.
    pub(super) fn give(&self, tracking: Tracking) -> (f32, f32) {
        let (shrink, stretch) = tracking.limits();
        (
            self.spaces * MAX_SPACE_SHRINK_EM + self.letters * shrink,
            self.spaces * MAX_SPACE_STRETCH_EM + self.letters * stretch,
        )
    }
}

impl Add for Tally {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            width: self.width + other.width,
            growth: self.growth + other.growth,
            spaces: self.spaces + other.spaces,
            letters: self.letters + other.letters,
        }
    }
}

/// What to add to each space and to each gap between letters. It is negative in a tight line.
#[derive(Debug, Clone, Copy, Default)]
pub(in crate::layout) struct Stretch {
    pub space: f32,
    pub tracking: f32,
}

impl Stretch {
    /// For a line that has `room`, and whose last mark may `hang` out of that. One that is to `fill`
    /// it is left as it is if that would take too much: a short line is better than holes.
    pub fn of(line: &Tally, room: f32, hang: f32, fill: bool, column: &Column) -> Self {
        let (slack, gaps) = (room - line.width(column.tuning), (line.letters - 1.0).max(0.0));
        let (shrink, stretch) = Tally { letters: gaps, ..*line }.give(column.tracking);
        let share = |length: f32, among: f32| if among > 0.0 { length / among } else { 0.0 };
        if slack + hang < 0.0 {
            // Spaces and letters give in step. Greedy lines only take back what tuning has added.
            let (least, _) = column.tracking.limits();
            let may_shrink = column.breaks == Breaks::Best;
            let used = if may_shrink { share(-slack - hang, shrink).min(1.0) } else { 0.0 };
            let added = share(column.tuning.added_to(line.growth).max(0.0), gaps);
            let rest = share(-slack - hang - used * shrink, gaps).min(added);
            return Self { space: -used * MAX_SPACE_SHRINK_EM, tracking: -used * least - rest };
        }
        if !fill || slack > stretch + 1e-4 {
            return Self::default();
        }
        let wanted = (slack + hang).min(stretch);
        let space = share(wanted, line.spaces).min(MAX_SPACE_STRETCH_EM);
        let rest = wanted - space * line.spaces;
        Self { space, tracking: if rest < 1e-4 { 0.0 } else { share(rest, gaps) } }
    }
}
