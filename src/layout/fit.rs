//! Evening out line ends: where to hyphenate, and how far to stretch a line.

use super::shape::Word;

/// Ragged text is hyphenated only where this share of a line would be left empty.
const RAGGED_ZONE: f32 = 0.27;
const JUSTIFIED_ZONE: f32 = 0.05;
const MAX_HYPHENS_IN_A_ROW: usize = 2;
/// What justification may add to a space: about its own width. More would open rivers.
const MAX_SPACE_STRETCH_EM: f32 = 0.3;
const MAX_TRACKING_EM: f32 = 0.02;
/// Chinese and Japanese have only the gaps between characters to give.
const MAX_UNSPACED_TRACKING_EM: f32 = 0.1;

/// Sets `widths` so that lines of `limit` break inside a word only where that is wanted: a
/// syllable that carries the widths of those after it leaves them nothing to break for.
pub(super) fn bind_syllables(words: &[Word], widths: &mut [f32], limit: f32, justify: bool) {
    let zone = limit * if justify { JUSTIFIED_ZONE } else { RAGGED_ZONE };
    let (mut first, mut pen, mut hyphens_in_a_row) = (0, 0.0, 0);
    while first < words.len() {
        let last = (first..words.len())
            .find(|&index| words[index].hyphen == 0.0)
            .unwrap_or(words.len() - 1);
        let whole: f32 = widths[first..=last].iter().sum();
        if pen + whole <= limit || words[first].is_blank || (pen == 0.0 && first == last) {
            carry(&mut widths[first..=last], 0.0);
            (first, pen) = (last + 1, pen + whole);
            continue;
        }
        let is_wanted = whole > limit
            || words[first].is_soft
            || (limit - pen > zone && hyphens_in_a_row < MAX_HYPHENS_IN_A_ROW);
        let heads = (first..last).scan(0.0, |sum, index| {
            *sum += widths[index];
            Some((index, *sum + words[index].hyphen))
        });
        let longest = heads.take_while(|(_, width)| is_wanted && pen + width <= limit).last();
        match longest.map(|(last, _)| last).or((pen == 0.0).then_some(first)) {
            Some(last) => {
                carry(&mut widths[first..=last], words[last].hyphen);
                (first, hyphens_in_a_row) = (last + 1, hyphens_in_a_row + 1);
            }
            None => hyphens_in_a_row = 0,
        }
        pen = 0.0;
    }
}

fn carry(widths: &mut [f32], hyphen: f32) {
    let total = widths.iter().sum::<f32>() + hyphen;
    widths.fill(0.0);
    widths[0] = total;
}

/// What to add to each space and to each gap between letters.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Stretch {
    pub space: f32,
    pub tracking: f32,
}

impl Stretch {
    /// None at all, if taking up `slack` would be too much: a short line is better than holes.
    pub fn to_fill(slack: f32, spaces: usize, letter_gaps: usize, is_unspaced: bool) -> Self {
        let space = if spaces == 0 {
            0.0
        } else {
            (slack / spaces as f32).clamp(0.0, MAX_SPACE_STRETCH_EM)
        };
        let rest = slack - space * spaces as f32;
        let most = if is_unspaced { MAX_UNSPACED_TRACKING_EM } else { MAX_TRACKING_EM };
        match rest {
            ..1e-4 => Self { space, tracking: 0.0 },
            _ if rest <= most * letter_gaps as f32 => {
                Self { space, tracking: rest / letter_gaps as f32 }
            }
            _ => Self::default(),
        }
    }
}
