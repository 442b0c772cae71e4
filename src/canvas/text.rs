//! Text in a scene, and shaping it.

use kurbo::{Affine, Point, Rect, Size};

use super::item::check_size;
use crate::camera::check_numbers;
use crate::layout::{BASELINE_EM, Label, TextShaper};
use crate::{Error, Style};

const LINE_HEIGHT_EM: f64 = 1.25;

/// Lines of text in one style. They break only at newlines.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
#[must_use]
pub struct Text {
    /// What it says.
    pub text: String,
    /// The font size, in the item's units.
    pub size: f64,
    /// Bold, italic or monospaced.
    pub style: Style,
    /// The fraction of its box that is at the item's origin. Its x also aligns the lines.
    pub align: Point,
}

impl Text {
    /// Plain text, with its top left corner at the origin.
    pub fn new(text: impl Into<String>, size: f64) -> Self {
        Self { text: text.into(), size, style: Style::PLAIN, align: Point::ORIGIN }
    }

    /// In another style.
    pub fn with_style(self, style: Style) -> Self {
        Self { style, ..self }
    }

    /// With this fraction of its box at the origin: (0.5, 0.5) centres it.
    pub fn with_align(self, align: impl Into<Point>) -> Self {
        Self { align: align.into(), ..self }
    }

    pub(super) fn validate(&self) -> Result<(), Error> {
        check_size("size", self.size)?;
        check_numbers("align", &[self.align.x, self.align.y])
    }

    pub(super) fn bounds(&self, lines: &[Label]) -> Rect {
        let width = lines.iter().map(|line| line.width).fold(0.0, f64::max);
        let size = Size::new(width, lines.len() as f64 * LINE_HEIGHT_EM) * self.size;
        Rect::from_origin_size((-size.width * self.align.x, -size.height * self.align.y), size)
    }

    /// Each line, and the matrix from its em to the item's coordinates.
    pub(super) fn placed<'a>(
        &'a self,
        lines: &'a [Label],
    ) -> impl Iterator<Item = (&'a str, &'a Label, Affine)> {
        let bounds = self.bounds(lines);
        self.text.lines().zip(lines).enumerate().map(move |(index, (text, label))| {
            let slack = bounds.width() - label.width * self.size;
            let baseline = (index as f64 + 0.5) * LINE_HEIGHT_EM + BASELINE_EM;
            let start = (slack * self.align.x.clamp(0.0, 1.0), baseline * self.size);
            let origin = (bounds.origin() + start).to_vec2();
            (text, label, Affine::scale(self.size).then_translate(origin))
        })
    }
}

type ShapeLine = dyn FnMut(&mut Option<TextShaper>, &str, Style) -> Label + Send;

/// Shapes text with fonts of its own, or has a browser measure it. Behind a closure, the text
/// stack stays out of a download that does not use it.
pub(crate) struct Shaper {
    own: Option<TextShaper>,
    shape_line: Box<ShapeLine>,
}

impl std::fmt::Debug for Shaper {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.own.as_ref().map(TextShaper::fonts).fmt(out)
    }
}

impl Shaper {
    pub fn new(
        shape_line: impl FnMut(&mut Option<TextShaper>, &str, Style) -> Label + Send + 'static,
    ) -> Self {
        Self { own: None, shape_line: Box::new(shape_line) }
    }

    pub fn with_fonts() -> Self {
        Self::new(|own, text, style| Label::new(text, style, own.get_or_insert_default()))
    }

    pub fn own(&mut self) -> &mut TextShaper {
        self.own.get_or_insert_default()
    }

    pub fn shape(&mut self, shape: &super::Shape) -> Box<[Label]> {
        let super::Shape::Text(Text { text, style, .. }) = shape else { return Box::default() };
        text.lines().map(|line| (self.shape_line)(&mut self.own, line, *style)).collect()
    }
}
