//! Breaking lines greedily: each takes as many words as fit.
//!
//! Words that must stay together are given to the first of them, as its width.

use super::{column::Column, joints::Piece};
use crate::layout::shaping::Word;

/// Ragged text is hyphenated only where this share of a line would be left empty.
const RAGGED_ZONE: f32 = 0.27;
const JUSTIFIED_ZONE: f32 = 0.05;
const MAX_HYPHENS_IN_A_ROW: usize = 2;

/// For each line, the index after its last word. No word is wider than a line.
pub(super) fn break_lines(words: &[Word], pieces: &[Piece], column: &Column) -> Vec<usize> {
    let limit = (column.width - column.indent).max(0.0);
    let mut widths: Vec<f32> = pieces.iter().map(|own| own.tally.width(column.tuning)).collect();
    bind_directions(words, &mut widths, column.narrowest());
    indent_first_line(&mut widths, column.first_indent - column.indent);
    if words.iter().any(|word| word.hyphen > 0.0) {
        bind_syllables(words, &mut widths, limit, column.justify);
    }
    let (mut ends, mut pen) = (Vec::new(), 0.0);
    for (index, (word, width)) in words.iter().zip(widths).enumerate() {
        if pen + if word.is_blank { 0.0 } else { width } <= limit {
            pen += width;
        } else {
            ends.push(index);
            pen = if word.is_blank { 0.0 } else { width };
        }
    }
    ends.push(words.len());
    ends
}

/// A change of direction, as before the stop in "1948.", is no place to break.
fn bind_directions(words: &[Word], widths: &mut [f32], limit: f32) {
    for index in (1..words.len()).rev() {
        let (word, next) = (&words[index - 1], &words[index]);
        if word.level != next.level
            && !word.is_blank
            && !next.is_blank
            && widths[index - 1] + widths[index] <= limit
        {
            widths[index - 1] += std::mem::take(&mut widths[index]);
        }
    }
}

/// The first line's extra room, or lack of it, is put on its first words.
fn indent_first_line(widths: &mut [f32], mut extra: f32) {
    for width in widths {
        let wanted = *width + extra;
        (*width, extra) = (wanted.max(0.0), wanted.min(0.0));
        if extra == 0.0 {
            break;
        }
    }
}

/// Sets `widths` so that lines of `limit` break inside a word only where that is wanted.
fn bind_syllables(words: &[Word], widths: &mut [f32], limit: f32, justify: bool) {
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
