//! How each kind of running text is set: its size, leading and hanging indent.

use std::ops::Range;

use super::passage::{Measure, Passage};
use super::typesetter::{LineStyle, Typesetter};
use crate::document::{Alignment, BlockKind, BlockStyle, Document, Form, Style};
use crate::layout::breaking::{BreakableText, Breaks, Column, Tally, Tracking};
use crate::layout::fonts::OpticalAxis;
use crate::layout::shaping::{CELL_EM, ShapedText, StyledText, TextShaper, Tuning};

/// A table of characters shrinks this far to keep its columns, and then wraps.
const MIN_GRID_SCALE: f64 = 0.45;
pub(super) const PANEL_PADDING_EM: f64 = 0.5;
const HANG_EM: f32 = 1.0;
/// Of the first line of a paragraph that is set as in a book.
const BOOK_INDENT_EM: f32 = 1.25;
/// Indents never take more of the column than this share.
const MAX_INDENT_SHARE: f32 = 0.3;
/// Between a list item's marker and its text.
const MARKER_GAP_EM: f32 = 0.45;

#[derive(Debug)]
pub(super) struct Paragraph {
    text: BreakableText,
    tracking: Tracking,
    style: BlockStyle,
    optical_axis: Option<OpticalAxis>,
    /// All of its words.
    whole: Tally,
    /// A list item's marker, with the space after it.
    marker: Tally,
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
        let mut text = BreakableText::new(shaper.shape_in(document, source), source.start);
        let has_marker = style.kind == BlockKind::ListItem && opens_block;
        let marker_words = if has_marker { set_off_marker(&mut text.shaped) } else { 0..0 };
        let ShapedText { words, glyphs, .. } = &text.shaped;
        let [whole, marker] = [&words[..], &words[marker_words]].map(|words| {
            words.iter().fold(Tally::default(), |all, word| all + Tally::of(word, glyphs))
        });
        let (tracking, optical_axis) =
            (Tracking::of(source.text), shaper.fonts_for_drawing().optical_axis());
        Self { text, tracking, style, optical_axis, whole, marker, is_lone_picture }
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
        let mut column = self.column(measure, scale).on_page(measure.page_height / scale);
        match lean {
            Some(_) => (column.justify, column.overhang) = (false, 0.0),
            None => self.indent(&mut column, (gutter / scale) as f32, measure.indents_paragraphs),
        }
        let height = scale * self.line_height(measure);
        let style = LineStyle { scale, height, has_strut: !self.is_lone_picture };
        let mut passage = Passage { is_rtl, ..Passage::default() };
        typesetter.set(&mut self.text, (column, style), 0.0, &mut passage);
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

    fn column(&self, measure: Measure, scale: f64) -> Column {
        let (width, kind) = ((measure.width / scale) as f32, self.style.kind);
        if kind == BlockKind::Code {
            return Column::plain(width, Breaks::Greedy);
        }
        let justify = measure.justify && matches!(kind, BlockKind::Paragraph | BlockKind::ListItem);
        let hangs = justify && measure.breaks == Breaks::Best;
        let tune = |size: f64| {
            Tuning::at(size * scale, self.optical_axis, self.tracking != Tracking::Never)
        };
        Column {
            justify,
            overhang: if hangs { (measure.overhang / scale) as f32 } else { 0.0 },
            is_heading: matches!(kind, BlockKind::Heading(_)),
            tracking: self.tracking,
            tuning: measure.tuned_size.map(tune).unwrap_or_default(),
            ..Column::plain(width, measure.breaks)
        }
    }

    fn indent(&self, column: &mut Column, gutter: f32, is_as_in_book: bool) {
        let indent = match self.style.indent.get() / size_of(self.style) as f32 {
            0.0 if is_as_in_book && self.text.shaped.leading_space() == 0.0 => BOOK_INDENT_EM,
            own => own,
        };
        let marker = self.marker.width(column.tuning);
        let leading = self.text.shaped.leading_space() + indent.max(0.0);
        let hung_out = marker.min(gutter);
        let hang = match self.style.kind {
            _ if indent < 0.0 => leading - indent,
            BlockKind::ListItem => leading + marker - hung_out,
            BlockKind::Verse => leading + HANG_EM,
            BlockKind::Code => leading + 2.0 * CELL_EM,
            _ => 0.0,
        };
        // Indents give way only when the line would not fit with them.
        (column.first_indent, column.indent) =
            if self.whole.width(column.tuning) + indent.max(0.0) - hung_out <= column.width {
                (leading - hung_out, leading - hung_out)
            } else {
                let most = column.width * MAX_INDENT_SHARE;
                (leading.min(most) - hung_out, hang.min(most))
            };
    }
}

/// As a share of the body text's.
fn size_of(style: BlockStyle) -> f64 {
    style.size.map_or(style.kind.usual_size(), |size| size.get().into())
}

/// Widens the space after the marker, and returns which words the two are.
fn set_off_marker(text: &mut ShapedText) -> Range<usize> {
    let first = text.words.iter().take_while(|word| word.is_blank).count();
    let space = text.words[first..].iter().position(|word| word.is_blank).map(|at| first + at);
    space.into_iter().for_each(|at| text.words[at].width = MARKER_GAP_EM);
    first..space.map_or(text.words.len(), |at| at + 1)
}
