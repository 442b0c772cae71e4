//! A user's highlights and bookmarks, as much of them as painting needs.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::Color;

/// The colour of a highlight.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum MarkColor {
    /// The default.
    #[default]
    Yellow,
    /// Green.
    Green,
    /// Blue.
    Blue,
    /// Pink.
    Pink,
}

impl MarkColor {
    pub(crate) const ALL: [Self; 4] = [Self::Yellow, Self::Green, Self::Blue, Self::Pink];

    pub(crate) fn name(self) -> &'static str {
        ["yellow", "green", "blue", "pink"][self as usize]
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|color| color.name() == name)
    }

    /// At full strength, for a swatch or a tick.
    pub(crate) fn solid(self) -> Color {
        match self {
            Self::Yellow => Color::rgb(0xf5, 0xc8, 0x1e),
            Self::Green => Color::rgb(0x4c, 0xc4, 0x6a),
            Self::Blue => Color::rgb(0x38, 0xb6, 0xf0),
            Self::Pink => Color::rgb(0xf7, 0x6f, 0xae),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Marker {
    pub range: Range<usize>,
    /// `None` is a bookmark.
    pub color: Option<MarkColor>,
    pub has_note: bool,
}

impl Marker {
    pub const BOOKMARK_COLOR: Color = Color::rgb(0xe5, 0x48, 0x4d);

    pub fn solid(&self) -> Color {
        self.color.map_or(Self::BOOKMARK_COLOR, MarkColor::solid)
    }
}

/// They may overlap. Finding those in view takes no longer for having thousands.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Markers {
    /// By their starts.
    all: Vec<Marker>,
    /// For each, the furthest end up to and including its own.
    reach: Vec<usize>,
}

impl Markers {
    /// `all` is in the order of their starts.
    pub fn new(all: Vec<Marker>) -> Self {
        let reach = all.iter().scan(0, |reach, marker| {
            *reach = marker.range.end.max(*reach);
            Some(*reach)
        });
        Self { reach: reach.collect(), all }
    }

    /// Those that overlap `range`.
    pub fn within(&self, range: Range<usize>) -> impl Iterator<Item = &Marker> {
        let first = self.reach.partition_point(|&reach| reach <= range.start);
        let started = self.all[first..].iter().take_while(move |own| own.range.start < range.end);
        started.filter(move |marker| marker.range.end > range.start)
    }
}
