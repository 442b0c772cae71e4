//! What lies over a range of the text besides its style: objects, ruby and bidi embeddings.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Direction, Document, Image};

/// A range that is drawn as something else. The range holds its text form, on one line.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Object {
    pub range: Range<usize>,
    /// An index into the document's drawings.
    pub drawing: u32,
}

/// A picture or a formula: a box on the baseline, and what is in it. Lengths are in em.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Drawing {
    pub width: f32,
    pub ascent: f32,
    pub descent: f32,
    /// It shrinks to take no more of its column than this.
    pub max_share: f32,
    /// Never empty.
    pub parts: Vec<Part>,
}

/// Positions are from the left end of the baseline, with y down.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum Part {
    /// An index into the document's images. It fills the box.
    Picture(u32),
    /// `id` is an index into the document's [`GlyphOutline`]s.
    Glyph {
        id: u16,
        at: [f32; 2],
        size: f32,
    },
    Stroke {
        from: [f32; 2],
        to: [f32; 2],
        thickness: f32,
    },
}

impl Drawing {
    /// A picture has its own size when the text has the usual one.
    pub const PX_PER_EM: f32 = 18.0;

    /// An icon is centred on the capitals beside it, and a larger picture stands on the baseline.
    pub fn of_picture(image: u32, [width, height]: [f32; 2], max_share: f32) -> Self {
        const MAX_ICON_EM: f32 = 1.6;
        const CAPITAL_EM: f32 = 0.73;
        let descent =
            if height <= MAX_ICON_EM { (height - CAPITAL_EM).max(0.0) / 2.0 } else { 0.0 };
        let parts = vec![Part::Picture(image)];
        Self { width, ascent: height - descent, descent, max_share, parts }
    }

    pub fn natural_size(image: &Image) -> [f32; 2] {
        [image.size.0, image.size.1].map(|side| side as f32 / Self::PX_PER_EM)
    }

    pub fn is_picture(&self) -> bool {
        matches!(self.parts[..], [Part::Picture(_)])
    }
}

/// A glyph of the formulas' font, in em with y down. A document carries those that it uses, so
/// showing it takes neither that font nor the typesetter.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct GlyphOutline {
    /// Closed. Each is a start, and then a control point and an end for each quadratic curve.
    pub contours: Vec<Vec<[f32; 2]>>,
}

/// A reading that is set above its base, and is no part of the text.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Ruby {
    pub base: Range<usize>,
    pub reading: String,
}

/// How a range stands apart from the direction of the text around it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Bidi {
    /// With no direction, its first letter decides.
    Isolate(Option<Direction>),
    Override(Direction),
}

/// It lies within one line. Two are nested or apart.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Embedding {
    pub range: Range<usize>,
    pub bidi: Bidi,
}

/// Those of `all`, which is in order, that start within `range`.
fn starting_in<T>(all: &[T], range: Range<usize>, start_of: fn(&T) -> usize) -> &[T] {
    let rest = &all[all.partition_point(|one| start_of(one) < range.start)..];
    &rest[..rest.partition_point(|one| start_of(one) < range.end)]
}

impl Document {
    pub(crate) fn objects_in(&self, range: Range<usize>) -> &[Object] {
        starting_in(&self.objects, range, |object| object.range.start)
    }

    pub(crate) fn object_at(&self, offset: usize) -> Option<&Object> {
        let last = self.objects_in(0..offset.saturating_add(1)).last();
        last.filter(|object| offset < object.range.end)
    }

    /// The drawing of the picture that is all of `range`.
    pub(crate) fn lone_picture(&self, range: &Range<usize>) -> Option<&Drawing> {
        let object = self.object_at(range.start).filter(|object| object.range == *range)?;
        Some(self.drawing_of(object)).filter(|drawing| drawing.is_picture())
    }

    pub(crate) fn drawing_of(&self, object: &Object) -> &Drawing {
        &self.drawings[object.drawing as usize]
    }

    pub(crate) fn glyph_outline(&self, id: u16) -> Option<&GlyphOutline> {
        self.glyph_outlines.get(usize::from(id))
    }

    pub(crate) fn rubies_in(&self, range: Range<usize>) -> &[Ruby] {
        starting_in(&self.rubies, range, |ruby| ruby.base.start)
    }

    /// The outer of two comes first.
    pub(crate) fn embeddings_in(&self, range: Range<usize>) -> &[Embedding] {
        starting_in(&self.embeddings, range, |embedding| embedding.range.start)
    }
}
