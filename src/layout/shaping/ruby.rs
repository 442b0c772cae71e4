//! Readings above their bases. Their glyphs join the base's word, and take no room in the line.

use super::words::{Glyph, Reach, ShapedText, Word};
use crate::document::{Ruby, Style};

const SIZE: f32 = 0.5;
/// From the base's baseline up to the reading's.
const RISE_EM: f32 = 1.0;
const REACH: Reach = Reach { above: 1.4, below: 0.0 };
/// How far a long reading may lie over the characters on each side.
const OVERHANG_EM: f32 = 0.25;

/// `shape` gives the glyphs of a reading.
pub(super) fn annotate(
    shaped: &ShapedText,
    rubies: &[Ruby],
    mut shape: impl FnMut(&Ruby) -> ShapedText,
) -> ShapedText {
    let mut out = ShapedText { is_rtl: shaped.is_rtl, ..ShapedText::default() };
    let is_in_base = |offset: usize| {
        let last = rubies[..rubies.partition_point(|ruby| ruby.base.start < offset)].last();
        last.is_some_and(|ruby| offset < ruby.base.end)
    };
    let stay_together = |a: &Word, b: &Word| {
        !a.is_blank
            && !b.is_blank
            && a.level == b.level
            && a.level.is_ltr()
            && is_in_base(b.range.start)
    };
    let mut next = 0;
    for group in shaped.words.chunk_by(stay_together) {
        let (first, last) = (out.glyphs.len(), &group[group.len() - 1]);
        let mut word =
            Word { range: group[0].range.start..last.range.end, width: 0.0, ..last.clone() };
        for own in group {
            let glyphs = shaped.glyphs[own.glyphs.clone()].iter();
            out.glyphs
                .extend(glyphs.map(|glyph| Glyph { x: word.width + glyph.x, ..glyph.clone() }));
            (word.width, word.reach) = (word.width + own.width, word.reach.union(own.reach));
        }
        while let Some(ruby) = rubies.get(next).filter(|ruby| ruby.base.start < word.range.end) {
            let touches = |pair: &[Ruby]| pair[0].base.end == pair[1].base.start;
            let is_crowded =
                rubies[next.saturating_sub(1)..rubies.len().min(next + 2)].windows(2).any(touches);
            let overhang = if is_crowded { 0.0 } else { OVERHANG_EM };
            set_above(ruby, &shape(ruby), overhang, &mut word, first, &mut out.glyphs);
            next += 1;
        }
        word.glyphs = first..out.glyphs.len();
        let hyphen = &shaped.glyphs[last.glyphs.end..last.glyphs_with_hyphen().end];
        out.glyphs.extend(hyphen.iter().map(|glyph| Glyph { x: word.width, ..glyph.clone() }));
        out.words.push(word);
    }
    out
}

/// The glyphs of `word` are those from `first` on.
fn set_above(
    ruby: &Ruby,
    reading: &ShapedText,
    overhang: f32,
    word: &mut Word,
    first: usize,
    glyphs: &mut Vec<Glyph>,
) {
    let is_base = |glyph: &Glyph| {
        (glyph.cluster.start as usize) < ruby.base.end
            && glyph.cluster.end as usize > ruby.base.start
    };
    let own = &glyphs[first..];
    let Some((start, last)) = own.iter().position(is_base).zip(own.iter().rposition(is_base))
    else {
        return;
    };
    let (start, end) = (first + start, first + last + 1);
    let (left, right) = (glyphs[start].x, glyphs[end - 1].x + glyphs[end - 1].advance);
    let size = SIZE * glyphs[start].scale.min(1.0);
    let spare = right - left - reading.width() * size;
    // One that goes on over the next words has room enough.
    let runs_on = ruby.base.end > word.range.end;
    let padding = if runs_on { 0.0 } else { (-spare / 2.0 - overhang).max(0.0) };
    glyphs[start..].iter_mut().for_each(|glyph| glyph.x += padding);
    glyphs[end..].iter_mut().for_each(|glyph| glyph.x += padding);
    word.width += 2.0 * padding;
    word.reach = word.reach.union(REACH);

    // Kana are spread over their base, and letters stay together.
    let is_spread = spare > 0.0 && ruby.reading.chars().all(|c| c >= '\u{3000}');
    let gap = if is_spread { spare / reading.glyphs.len().max(1) as f32 } else { 0.0 };
    let lead = if is_spread {
        gap / 2.0
    } else if runs_on {
        0.0
    } else {
        spare / 2.0
    };
    let base = glyphs[end - 1].clone();
    let placed = reading.in_a_row().enumerate().map(|(index, (x, glyph))| Glyph {
        source: glyph.source.clone(),
        cluster: base.cluster.clone(),
        x: right + padding,
        advance: 0.0,
        shift: (
            left - right + lead + gap * index as f32 + (x + glyph.shift.0) * size,
            glyph.shift.1 * size - RISE_EM,
        ),
        scale: glyph.scale * size,
        style: Style::ANNOTATION,
        optical: [0; 2],
    });
    glyphs.splice(end..end, placed);
}
