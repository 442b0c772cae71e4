//! What an embedder can choose.

use serde::{Deserialize, Serialize};

use super::{Falloff, FisheyeAlign, Gain, ResizeAnchor, Rewrap};
use crate::error::{Error, check_range};
use crate::number::Number;
use crate::{Breaks, Color, input::Insets};

const USUAL_LINE_HEIGHT: f64 = 1.57;
const USUAL_PADDING: f64 = 28.0;

/// How the text is set, and what a pinch does.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Mode {
    /// One size throughout; a pinch changes it.
    #[default]
    Type,
    /// A fisheye: large in the middle, small at the top and bottom. Nothing resizes it.
    Morph,
    /// A fisheye whose sizes a pinch changes together.
    PinchMorph,
    /// One size, but words near a pinch grow for as long as it lasts.
    Lens,
}

impl Mode {
    /// Whether its size is a fisheye's at the centre, which has a default of its own.
    pub(crate) fn has_center_size(self) -> bool {
        matches!(self, Self::Morph | Self::PinchMorph)
    }

    /// Whether a pinch changes the size.
    pub(crate) fn resizes(self) -> bool {
        matches!(self, Self::Type | Self::PinchMorph)
    }

    /// Whether a pinch opens a lens.
    pub(crate) fn has_lens(self) -> bool {
        self == Self::Lens
    }
}

/// A [`Reader`](super::Reader)'s settings. Start from the default and change fields. Lengths are
/// logical pixels.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ReaderOptions {
    /// [`Mode::Type`] by default.
    pub mode: Mode,
    /// The size to start at, which is the centre's in a fisheye. `None` is 18, or 26 in a fisheye.
    pub font_size: Option<f64>,
    /// The smallest size that a pinch reaches: 8.
    pub min_font_size: f64,
    /// The largest size that a pinch reaches: 60.
    pub max_font_size: f64,
    /// Whether gestures and keys leave the size alone.
    pub size_locked: bool,
    /// How a pinch becomes a size.
    pub gain: Gain,
    /// When a pinch rewraps the lines.
    pub rewrap: Rewrap,
    /// What a pinch keeps in place.
    pub anchor: ResizeAnchor,
    /// The size at a fisheye's edges: 11.
    pub edge_font_size: f64,
    /// How far from the middle a fisheye reaches the edge size: 300.
    pub morph_radius: f64,
    /// The opacity of a fisheye's edges. `None` dims them as far as keeps 3:1 contrast.
    pub edge_opacity: Option<f64>,
    /// Whether a fisheye spaces all lines as at the centre, instead of by their own size.
    pub even_spacing: bool,
    /// How a fisheye's sizes fall off.
    pub falloff: Falloff,
    /// What a fisheye's lines shrink toward.
    pub fisheye_align: FisheyeAlign,
    /// How far down the viewport a fisheye is largest, from 0 to 1: 0.5.
    pub focus_height: f64,
    /// How far from a pinch a lens reaches: 200.
    pub lens_radius: f64,
    /// The most that a lens magnifies: 2.5.
    pub max_scale: f64,
    /// How paragraphs are broken into lines.
    pub breaks: Breaks,
    /// Whether a paragraph that follows another has an indent instead of a gap, as in a book.
    pub indent_paragraphs: bool,
    /// Whether the letters' spacing and optical size, the line height and the side padding follow
    /// the size. A `line_height` or `padding` other than the default stays as it is.
    pub tuning: bool,
    /// Whether the line height and the padding were stated, even if as the defaults.
    #[serde(skip)]
    pub(crate) stated: (bool, bool),
    /// Whether to hyphenate a word where that saves a line from being very short. On by default.
    pub hyphenate: bool,
    /// Whether to stretch lines to the column's width, where that takes only a little.
    pub justify: bool,
    /// The text's language, as a tag. `None` is the document's own, or else a guess.
    pub language: Option<String>,
    /// As a multiple of the font size: 1.57.
    pub line_height: f64,
    /// Around the text: 28. It gives way in a viewport that has no room for it.
    pub padding: f64,
    /// Added to the padding, for a phone's safe areas.
    pub insets: Insets,
    /// The widest column, in em: 36. A wider viewport centres it. 0 is no limit.
    pub measure: f64,
    /// `#0a0a0a` by default.
    pub background: Color,
    /// The text's colour. `None` is `#e5e5e5`, or a dark one on a light background.
    pub color: Option<Color>,
    /// The share of its speed that a fling keeps each 1/60 s: 0.95.
    pub friction: f64,
    /// Whether to do without momentum, easing and bounce.
    pub reduced_motion: bool,
    /// Whether the user can select text and follow links. Turn it off if the host does that.
    pub selectable: bool,
    /// Whether to turn pages instead of scrolling. A fisheye scrolls all the same.
    pub paged: bool,
    /// Whether a link to a footnote opens it in a sheet over the text, as it does by default,
    /// instead of jumping there.
    pub footnote_sheets: bool,
}

impl Default for ReaderOptions {
    fn default() -> Self {
        Self {
            mode: Mode::Type,
            font_size: None,
            min_font_size: 8.0,
            max_font_size: 60.0,
            size_locked: false,
            gain: Gain::default(),
            rewrap: Rewrap::Live,
            anchor: ResizeAnchor::Fingers,
            edge_font_size: 11.0,
            morph_radius: 300.0,
            edge_opacity: None,
            even_spacing: false,
            falloff: Falloff::default(),
            fisheye_align: FisheyeAlign::Start,
            focus_height: 0.5,
            lens_radius: 200.0,
            max_scale: 2.5,
            breaks: Breaks::Best,
            indent_paragraphs: false,
            tuning: false,
            stated: (false, false),
            hyphenate: true,
            justify: false,
            language: None,
            line_height: USUAL_LINE_HEIGHT,
            padding: USUAL_PADDING,
            insets: Insets::default(),
            measure: 36.0,
            background: Color::rgb(0x0a, 0x0a, 0x0a),
            color: None,
            friction: 0.95,
            reduced_motion: false,
            selectable: true,
            paged: false,
            footnote_sheets: true,
        }
    }
}

impl ReaderOptions {
    pub(crate) fn validate(&self) -> Result<(), Error> {
        for (name, size) in [
            ("font_size", self.initial_font_size()),
            ("min_font_size", self.min_font_size),
            ("max_font_size", self.max_font_size),
            ("edge_font_size", self.edge_font_size),
        ] {
            check_range(name, size, 1.0..=1000.0)?;
        }
        if self.min_font_size > self.max_font_size {
            let [min, max] = [self.min_font_size, self.max_font_size].map(Number);
            let reason = format!("{min} is above the maximum, {max}");
            return Err(Error::invalid("min_font_size", reason));
        }
        check_range("morph_radius", self.morph_radius, 1.0..=1e6)?;
        check_range("edge_opacity", self.edge_opacity.unwrap_or(1.0), 0.0..=1.0)?;
        check_range("focus_height", self.focus_height, 0.0..=1.0)?;
        check_range("lens_radius", self.lens_radius, 1.0..=1e6)?;
        check_range("max_scale", self.max_scale, 1.0..=10.0)?;
        check_range("line_height", self.line_height, 0.5..=10.0)?;
        check_range("padding", self.padding, 0.0..=1e6)?;
        check_range("measure", self.measure, 0.0..=1e6)?;
        if !(0.0..1.0).contains(&self.friction) {
            let reason =
                format!("must be at least 0 and less than 1, not {}", Number(self.friction));
            return Err(Error::invalid("friction", reason));
        }
        self.insets.validate()
    }

    pub(crate) fn tunes_line_height(&self) -> bool {
        self.tuning && !self.stated.0 && self.line_height == USUAL_LINE_HEIGHT
    }

    pub(crate) fn tunes_padding(&self) -> bool {
        self.tuning && !self.stated.1 && self.padding == USUAL_PADDING
    }

    /// Whether gestures and keys change the size.
    pub(crate) fn is_resizable(&self) -> bool {
        self.mode.resizes() && !self.size_locked
    }

    /// A size that was asked for stands even outside the limits, which bind only gestures.
    pub(crate) fn initial_font_size(&self) -> f64 {
        let usual: f64 = if self.mode.has_center_size() { 26.0 } else { 18.0 };
        let within_limits = usual.max(self.min_font_size).min(self.max_font_size);
        self.font_size.unwrap_or(if self.mode.resizes() { within_limits } else { usual })
    }
}
