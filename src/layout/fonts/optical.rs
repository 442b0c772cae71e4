//! A variable font's axis of optical size.

use cosmic_text::skrifa::instance::{Location, Size};
use cosmic_text::skrifa::{FontRef, MetadataProvider, Tag};

use crate::platform::READS_VARIATIONS;

/// Its ends, as multiples of its default.
#[derive(Debug, Clone, Copy)]
pub(in crate::layout) struct OpticalAxis {
    smallest: f32,
    largest: f32,
}

impl OpticalAxis {
    /// From -1 to 1, for type `ratio` times the size that its default is for.
    pub fn position(self, ratio: f32) -> f32 {
        let reach = if ratio < 1.0 { 1.0 - self.smallest } else { self.largest - 1.0 };
        if reach > 0.0 { ((ratio - 1.0) / reach).clamp(-1.0, 1.0) } else { 0.0 }
    }
}

/// A face at both ends of its axis. All sizes between are blends of the default and an end.
#[derive(Debug)]
pub(super) struct OpticalEnds {
    pub axis: OpticalAxis,
    pub locations: [Location; 2],
}

impl OpticalEnds {
    pub fn of(font: &FontRef, weight: f32) -> Option<Self> {
        let axes = READS_VARIATIONS.then(|| font.axes())?;
        let own = axes.get_by_tag(Tag::new(b"opsz")).filter(|own| own.default_value() > 0.0)?;
        let ends = [own.min_value(), own.max_value()];
        let [smallest, largest] = ends.map(|end| end / own.default_value());
        let locations = ends.map(|end| axes.location([("wght", weight), ("opsz", end)]));
        Some(Self { axis: OpticalAxis { smallest, largest }, locations })
    }

    /// How much wider `glyph` is at each end than at `usual`, in em.
    pub fn advance_changes(&self, font: &FontRef, usual: &Location, glyph: u16) -> [f32; 2] {
        let advance = |at: &Location| {
            font.glyph_metrics(Size::new(1024.0), at).advance_width(glyph.into()).unwrap_or(0.0)
        };
        let usual = advance(usual);
        self.locations.each_ref().map(|end| (advance(end) - usual) / 1024.0)
    }
}
