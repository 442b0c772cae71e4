//! Asking cosmic-text for glyphs, from the faces that were chosen.

use std::ops::Range;

use cosmic_text::{AttrsList, ShapeLine, ShapeSpan, Shaping};
use unicode_bidi::Level;

use super::{Choice, FaceId, Fonts, GlyphSource, Hyphen};
use crate::document::Style;

const TAB_SPACES: u16 = 4;

/// A range of a text, and who draws it.
type Run = (Range<usize>, Choice);

impl Fonts {
    pub(in crate::layout) fn shape(&mut self, text: &str, runs: &[Run]) -> ShapeLine {
        let attrs = self.attrs_for(runs);
        ShapeLine::new(&mut self.shaper, text, &attrs, Shaping::Advanced, TAB_SPACES)
    }

    /// Quicker than a whole line, for which cosmic-text also shapes an ellipsis.
    pub(in crate::layout) fn shape_left_to_right(&mut self, text: &str, runs: &[Run]) -> ShapeSpan {
        let (attrs, all) = (self.attrs_for(runs), 0..text.len());
        ShapeSpan::new(&mut self.shaper, text, &attrs, all, false, Level::ltr(), Shaping::Advanced)
    }

    /// In the weight and slant of `style`.
    pub(in crate::layout) fn hyphen(&mut self, style: Style) -> Hyphen {
        let faces = [Style::PLAIN, Style::BOLD, Style::ITALIC, Style::BOLD | Style::ITALIC];
        let slot = usize::from(style.face_bits() & 3);
        let hyphen = self.hyphens[slot].take().unwrap_or_else(|| self.shape_hyphen(faces[slot]));
        self.hyphens[slot].insert(hyphen).clone()
    }

    fn shape_hyphen(&mut self, style: Style) -> Hyphen {
        let Choice::Face(face) = self.choose("-", style.into()) else {
            let (source, advance) = self.host_glyph("-", style.face_bits());
            return Hyphen { source, advance };
        };
        let (glyph, advance) = self.shape_alone('-', face);
        Hyphen { source: GlyphSource::Font { face, glyph }, advance }
    }

    /// The glyph for `character`, and its advance in em.
    pub(in crate::layout) fn shape_alone(&mut self, character: char, face: FaceId) -> (u16, f32) {
        let run = (0..character.len_utf8(), Choice::Face(face));
        let span = self.shape_left_to_right(character.encode_utf8(&mut [0; 4]), &[run]);
        let shaped = span.words.last().and_then(|word| word.glyphs.last());
        shaped.map_or((0, 0.0), |own| (own.glyph_id, own.x_advance * self.enlargement(face)))
    }

    fn attrs_for(&self, runs: &[Run]) -> AttrsList {
        let attrs = |choice| match choice {
            Choice::Face(face) => self.face(face).attrs(),
            Choice::Host => self.face(self.last_resort()).attrs(),
        };
        let mut list =
            AttrsList::new(&attrs(runs.first().map_or(Choice::Host, |&(_, choice)| choice)));
        // cosmic-text misses a change back to the default face within an ASCII word, so where there
        // are several runs, each gets a span.
        for (range, choice) in runs.iter().filter(|_| runs.len() > 1) {
            list.add_span(range.clone(), &attrs(*choice));
        }
        list
    }
}
