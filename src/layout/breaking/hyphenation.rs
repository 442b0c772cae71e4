//! Where to hyphenate.

use crate::layout::shaping::Word;

/// Ragged text is hyphenated only where this share of a line would be left empty.
const RAGGED_ZONE: f32 = 0.27;
const JUSTIFIED_ZONE: f32 = 0.05;
const MAX_HYPHENS_IN_A_ROW: usize = 2;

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
