//! How far to stretch a line.

/// What justification may add to a space: about its own width. More would open rivers.
const MAX_SPACE_STRETCH_EM: f32 = 0.3;
const MAX_TRACKING_EM: f32 = 0.02;
/// Chinese and Japanese have only the gaps between characters to give.
const MAX_UNSPACED_TRACKING_EM: f32 = 0.1;

/// How far a text's letters may be set apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Tracking {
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
}

/// What to add to each space and to each gap between letters.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Stretch {
    pub space: f32,
    pub tracking: f32,
}

impl Stretch {
    /// None at all, if taking up `slack` would be too much: a short line is better than holes.
    pub fn to_fill(slack: f32, spaces: usize, letter_gaps: usize, tracking: Tracking) -> Self {
        let space = if spaces == 0 {
            0.0
        } else {
            (slack / spaces as f32).clamp(0.0, MAX_SPACE_STRETCH_EM)
        };
        let rest = slack - space * spaces as f32;
        let most = match tracking {
            Tracking::Never => 0.0,
            Tracking::Slight => MAX_TRACKING_EM,
            Tracking::Wide => MAX_UNSPACED_TRACKING_EM,
        };
        match rest {
            ..1e-4 => Self { space, tracking: 0.0 },
            _ if rest <= most * letter_gaps as f32 => {
                Self { space, tracking: rest / letter_gaps as f32 }
            }
            _ => Self::default(),
        }
    }
}
