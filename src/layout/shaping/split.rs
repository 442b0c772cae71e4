//! Words cut into smaller pieces: syllables, words found by dictionary, and graphemes.

use unicode_segmentation::UnicodeSegmentation;

use super::words::{Glyph, Reach, Word};
use crate::document::Style;
use crate::layout::fonts::{Fonts, GlyphSource, Hyphen};

/// Shaped glyphs, and the text that their clusters index.
#[derive(Clone, Copy)]
pub(in crate::layout) struct Splitter<'a> {
    pub text: &'a str,
    /// Where `text` starts in the document.
    pub start: usize,
    pub fonts: &'a Fonts,
}

impl Splitter<'_> {
    fn slice(&self, start: usize, end: usize) -> &str {
        &self.text[start - self.start..end - self.start]
    }

    pub fn graphemes(&self, word: &Word, glyphs: &mut Vec<Glyph>, out: &mut Vec<Word>) {
        let starts = self.slice(word.range.start, word.range.end).grapheme_indices(true);
        let cuts = starts.skip(1).map(|(at, _)| word.range.start + at).collect();
        let own = glyphs[word.glyphs.clone()].to_vec();
        self.split(word, own, cuts, None, glyphs, out);
    }

    /// `word` with its objects made smaller, so that it is `width` wide. `None` if it has none, or
    /// they would be left less than `least`.
    pub fn shrunk(word: &Word, width: f32, least: f32, glyphs: &mut Vec<Glyph>) -> Option<Word> {
        let is_object = |glyph: &&Glyph| glyph.style.contains(Style::OBJECT);
        let objects: f32 =
            glyphs[word.glyphs.clone()].iter().filter(is_object).map(|own| own.advance).sum();
        // A little under, so that rounding never leaves it too wide.
        let room = 0.9999 * width - (word.width - objects);
        let scale = (objects > 0.0 && room > least).then_some((room / objects).min(1.0))?;
        let (first, mut lost) = (glyphs.len(), 0.0);
        glyphs.extend_from_within(word.glyphs.clone());
        for glyph in &mut glyphs[first..] {
            glyph.x -= lost;
            if is_object(&&*glyph) {
                lost += glyph.advance * (1.0 - scale);
                (glyph.advance, glyph.scale) = (glyph.advance * scale, glyph.scale * scale);
                glyph.shift = (glyph.shift.0 * scale, glyph.shift.1 * scale);
            }
        }
        let reach = Reach { above: word.reach.above * scale, below: word.reach.below * scale };
        Some(Word {
            glyphs: first..glyphs.len(),
            width: word.width - lost,
            hyphen: 0.0,
            reach,
            ..word.clone()
        })
    }

    /// Makes words of the pieces between `cuts`, and appends their glyphs to `glyphs`. With a
    /// `hyphen`, each but the last may end a line with it.
    pub fn split(
        &self,
        word: &Word,
        own: Vec<Glyph>,
        mut cuts: Vec<usize>,
        hyphen: Option<&Hyphen>,
        glyphs: &mut Vec<Glyph>,
        out: &mut Vec<Word>,
    ) {
        let parts: Vec<Glyph> =
            own.into_iter().flat_map(|glyph| self.split_host_run(glyph, &cuts)).collect();
        // Nothing can be cut inside a ligature.
        let mut clusters: Vec<usize> =
            parts.iter().map(|glyph| glyph.cluster.start as usize).collect();
        clusters.sort_unstable();
        cuts.retain(|cut| clusters.binary_search(cut).is_ok_and(|_| *cut > clusters[0]));
        let piece_of =
            |glyph: &Glyph| cuts.partition_point(|&cut| cut <= glyph.cluster.start as usize);
        let is_drawn = |glyph: &Glyph| glyph.style.contains(Style::OBJECT);
        let (first_word, has_object) = (out.len(), parts.iter().any(is_drawn));
        for piece in parts.chunk_by(|a, b| piece_of(a) == piece_of(b)) {
            let (index, first_glyph, mut pen) = (piece_of(&piece[0]), glyphs.len(), 0.0);
            for glyph in piece {
                glyphs.push(Glyph { x: pen, ..glyph.clone() });
                pen += glyph.advance;
            }
            let start = index.checked_sub(1).map_or(word.range.start, |before| cuts[before]);
            let range = start..cuts.get(index).copied().unwrap_or(word.range.end);
            let mut piece = Word {
                range,
                glyphs: first_glyph..glyphs.len(),
                width: pen,
                hyphen: 0.0,
                is_tied: word.is_tied && index == cuts.len(),
                ..word.clone()
            };
            if has_object && !glyphs[first_glyph..].iter().any(is_drawn) {
                piece.reach = Reach::default();
            }
            if let Some(hyphen) = hyphen.filter(|_| index < cuts.len()) {
                piece.append_hyphen(hyphen, glyphs);
            }
            out.push(piece);
        }
        out[first_word..].sort_by_key(|piece| piece.range.start);
    }

    /// Text that the host draws whole, as one glyph for each piece of it.
    fn split_host_run(&self, glyph: Glyph, cuts: &[usize]) -> Vec<Glyph> {
        let is_own_text = !glyph.style.contains(Style::ANNOTATION);
        let (GlyphSource::Host(run), true) = (&glyph.source, is_own_text) else {
            return vec![glyph];
        };
        let (mut start, end) = (glyph.cluster.start as usize, glyph.cluster.end as usize);
        let inside = &cuts
            [cuts.partition_point(|&cut| cut <= start)..cuts.partition_point(|&cut| cut < end)];
        if inside.is_empty() {
            return vec![glyph];
        }
        let pieces = inside.iter().chain([&end]).map(|&cut| {
            let (source, advance) = self.fonts.host_glyph(self.slice(start, cut), run.style);
            let cluster = std::mem::replace(&mut start, cut) as u32..cut as u32;
            Glyph { source, cluster, advance: advance * glyph.scale, ..glyph.clone() }
        });
        pieces.collect()
    }
}
