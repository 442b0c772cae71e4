//! How each kind of running text is set: its size, leading and hanging indent.

use std::ops::Range;

use super::justify::Tracking;
use super::passage::{Measure, Passage};
use super::typesetter::{LineStyle, Typesetter};
use crate::document::{Alignment, BlockKind, BlockStyle, Document, Form, Style};
use crate::layout::breaking::{BreakableText, LineWidths};
use crate::layout::shaping::{CELL_EM, ShapedText, StyledText, TextShaper};

/// A table of characters shrinks this far to keep its columns, and then wraps.
const MIN_GRID_SCALE: f64 = 0.45;
pub(super) const PANEL_PADDING_EM: f64 = 0.5;
const HANG_EM: f32 = 1.0;
/// Indents never take more of the column than this share.
const MAX_INDENT_SHARE: f32 = 0.3;
/// Between a list item's marker and its text.
const MARKER_GAP_EM: f32 = 0.45;

#[derive(Debug)]
pub(super) struct Paragraph {
    text: BreakableText,
    tracking: Tracking,
    style: BlockStyle,
    /// A list item's marker, with the space after it.
    marker_width: f32,
    is_lone_picture: bool,
}

impl Paragraph {
    pub fn new(
        document: &Document,
        range: Range<usize>,
        style: BlockStyle,
        opens_block: bool,
        shaper: &mut TextShaper,
    ) -> Self {
        let own_style = match style.kind {
            BlockKind::Heading(_) => Style::BOLD,
            BlockKind::Code => Style::CODE | Style::ON_GRID,
            _ => Style::PLAIN,
        };
        let is_lone_picture = document.lone_picture(&range).is_some();
        let alignment = style.alignment.or(is_lone_picture.then_some(Alignment::Center));
        let style = BlockStyle {
            alignment,
            indent: if opens_block { style.indent } else { Default::default() },
            ..style
        };
        let source = StyledText {
            hyphenates: style.kind != BlockKind::Code && alignment != Some(Alignment::Center),
            block_size: size_of(style) as f32,
            direction: style.direction,
            ..StyledText::within(document, range, own_style)
        };
        let mut text = BreakableText::new(shaper.shape_in(document, source), source.start, shaper);
        let has_marker = style.kind == BlockKind::ListItem && opens_block;
        let marker_width = if has_marker { set_off_marker(&mut text.shaped) } else { 0.0 };
        Self { text, tracking: Tracking::of(source.text), style, marker_width, is_lone_picture }
    }

    /// In em of the body text.
    pub fn widest_word(&self) -> f64 {
        let widths = self
            .text
            .shaped
            .words
            .iter()
            .filter(|word| word.max_share == 1.0)
            .map(|word| word.width + word.hyphen);
        f64::from(widths.fold(0.0, f32::max)) * size_of(self.style)
    }

    pub fn is_rtl(&self) -> bool {
        self.text.shaped.is_rtl
    }

    /// A marker may hang out of the column, into a `gutter` before it.
    pub fn wrap(&mut self, measure: Measure, gutter: f64, typesetter: &mut Typesetter) -> Passage {
        let scale = self.scale(measure.width);
        let is_rtl = self.text.shaped.is_rtl;
        let lean = self
            .style
            .alignment
            .map(|own| own.lean(is_rtl))
            .filter(|&lean| lean != Alignment::Start.lean(is_rtl));
        let justify = measure.justify
            && matches!(self.style.kind, BlockKind::Paragraph | BlockKind::ListItem);
        let widths = match lean {
            Some(_) => LineWidths::plain((measure.width / scale) as f32),
            None => self.widths((measure.width / scale) as f32, (gutter / scale) as f32, justify),
        };
        let height = scale * self.line_height(measure);
        let style =
            LineStyle { scale, height, tracking: self.tracking, has_strut: !self.is_lone_picture };
        let mut passage = Passage { is_rtl, ..Passage::default() };
        typesetter.set(&mut self.text, (widths, style), 0.0, &mut passage);
        lean.into_iter().for_each(|lean| passage.align(0, 0.0..measure.width, lean));
        passage
    }

    fn scale(&self, width: f64) -> f64 {
        let Form::Grid(columns) = self.style.form else { return size_of(self.style) };
        let grid_width = (f64::from(columns) + 0.1) * f64::from(CELL_EM);
        (width / grid_width).clamp(MIN_GRID_SCALE, BlockKind::Code.usual_size())
    }

    /// In the passage's own em.
    fn line_height(&self, measure: Measure) -> f64 {
        match (self.style.kind, self.style.form) {
            _ if size_of(self.style) > 1.1 => measure.line_height.min(1.3),
            (_, Form::Grid(_)) => measure.line_height.min(1.25),
            (BlockKind::Code, _) => measure.line_height.min(1.45),
            _ => measure.line_height,
        }
    }

    fn widths(&self, column: f32, gutter: f32, justify: bool) -> LineWidths {
        let indent = self.style.indent.get() / size_of(self.style) as f32;
        let leading = self.text.shaped.leading_space() + indent.max(0.0);
        let hung_out = self.marker_width.min(gutter);
        let hang = match self.style.kind {
            _ if indent < 0.0 => leading - indent,
            BlockKind::ListItem => leading + self.marker_width - hung_out,
            BlockKind::Verse => leading + HANG_EM,
            BlockKind::Code => leading + 2.0 * CELL_EM,
            _ => 0.0,
        };
        // Indents give way only when the line would not fit with them.
        let (first_indent, indent) =
            if self.text.shaped.width() + indent.max(0.0) - hung_out <= column {
                (leading - hung_out, leading - hung_out)
            } else {
                let most = column * MAX_INDENT_SHARE;
                (leading.min(most) - hung_out, hang.min(most))
            };
        LineWidths { column, first_indent, indent, justify }
    }
}

/// As a share of the body text's.
fn size_of(style: BlockStyle) -> f64 {
    style.size.map_or(style.kind.usual_size(), |size| size.get().into())
}

/// Widens the space after the marker, and returns the width of the two.
fn set_off_marker(text: &mut ShapedText) -> f32 {
    let mut width = 0.0;
    for word in text.words.iter_mut().skip_while(|word| word.is_blank) {
        if word.is_blank {
            word.width = MARKER_GAP_EM;
            return width + word.width;
        }
        width += word.width;
    }
    width + MARKER_GAP_EM
}
