//! Where the column is, and how heights in the flow of text map to the screen.
//!
//! Flow heights count down from the reading height: the top padding, or a fisheye's middle.

use kurbo::Rect;

use super::{ReaderOptions, projection::Projection};
use crate::{
    input::Viewport,
    layout::{Measure, NEUTRAL_SIZE},
};

/// Smaller type keeps the column of this size, and fits more in it.
const MIN_MEASURED_SIZE: f64 = 16.0;
/// Padding leaves the text at least this share of the viewport.
const MIN_TEXT_SHARE: f64 = 0.25;
/// The line height changes by this share for each doubling of the size, over so many of them.
const LEADING_PER_OCTAVE: (f64, f64) = (-0.08, 2.0);
/// Between these lengths of line, in em, the side padding narrows to [`NARROWEST_PADDING`] of itself.
const SHORT_LINES_EM: (f64, f64) = (7.0, 16.0);
const NARROWEST_PADDING: f64 = 0.4;
/// A hanging mark keeps this many pixels from the viewport's edge.
const HANG_CLEARANCE: f64 = 2.0;

/// Two pages are shown in a viewport that is this wide, and this many times as wide as high.
const TWO_PAGES_FROM: (f64, f64) = (900.0, 1.2);
/// Each of two pages has at least this side padding, which keeps them apart.
const MIN_FOLD_PADDING: f64 = 24.0;

#[derive(Debug)]
pub(super) struct Geometry {
    pub viewport: Viewport,
    pub font_size: f64,
    /// The viewport less its insets.
    pub safe_area: Rect,
    /// The text's room: the column, between the top and bottom padding.
    pub column: Rect,
    pub is_paged: bool,
    /// From the column to that of the page on its right; 0 if there is none.
    pub page_stride: f64,
    pub side_padding: f64,
    pub measure: Measure,
    pub projection: Projection,
    /// The screen height of the reading position.
    pub reading_height: f64,
}

/// `start..end` of a side, less the paddings that it has room for.
fn padded(start: f64, end: f64, before: f64, after: f64) -> (f64, f64) {
    let room = (end - start) * (1.0 - MIN_TEXT_SHARE);
    let share = if before + after > room { room / (before + after) } else { 1.0 };
    (start + before * share, end - after * share)
}

fn line_height(options: &ReaderOptions, font_size: f64) -> f64 {
    let (share, most) = LEADING_PER_OCTAVE;
    let octaves = if options.tunes_line_height() { (font_size / NEUTRAL_SIZE).log2() } else { 0.0 };
    options.line_height * (1.0 + share * octaves.clamp(-most, most))
}

fn side_padding(options: &ReaderOptions, font_size: f64, width: f64) -> f64 {
    let (shortest, longest) = SHORT_LINES_EM;
    let length = (width - 2.0 * options.padding) / font_size;
    let shortness =
        if options.tunes_padding() { (longest - length) / (longest - shortest) } else { 0.0 };
    options.padding * (1.0 - (1.0 - NARROWEST_PADDING) * shortness.clamp(0.0, 1.0))
}

impl Geometry {
    pub fn new(
        viewport: Viewport,
        options: &ReaderOptions,
        font_size: f64,
        projection: Projection,
    ) -> Self {
        let (insets, padding) = (options.insets, options.padding);
        let (left, right) = padded(0.0, viewport.width(), insets.left, insets.right);
        let (top, bottom) = padded(0.0, viewport.height(), insets.top, insets.bottom);
        let safe_area = Rect::new(left, top, right, bottom);
        let is_paged = options.paged && projection.is_uniform();
        // The size has no say in this, or a pinch would throw its word from page to page.
        let is_wide =
            safe_area.width() >= TWO_PAGES_FROM.0.max(TWO_PAGES_FROM.1 * safe_area.height());
        let page_stride = if is_paged && is_wide { safe_area.width() / 2.0 } else { 0.0 };
        let right = right - page_stride;
        let least_padding = if page_stride > 0.0 { MIN_FOLD_PADDING } else { 0.0 };
        let side_padding = side_padding(options, font_size, right - left).max(least_padding);
        let ((left, right), (top, bottom)) = (
            padded(left, right, side_padding, side_padding),
            padded(top, bottom, padding, padding),
        );
        let widest = options.measure * font_size.max(MIN_MEASURED_SIZE);
        let margin = if widest > 0.0 { (right - left - widest).max(0.0) / 2.0 } else { 0.0 };
        let column = Rect::new(left + margin, top, right - margin, bottom);
        // Rounded, so that a column that grows with the type is the same column at every size.
        let width = (column.width() / font_size * 1e6).round() / 1e6;
        let measure = Measure {
            width,
            line_height: line_height(options, font_size),
            justify: options.justify,
            breaks: options.breaks,
            overhang: ((column.x0 - safe_area.x0 - HANG_CLEARANCE) / font_size).clamp(0.0, 1.0),
            indents_paragraphs: options.indent_paragraphs,
            // A fisheye shows the same letters at every size.
            tuned_size: (options.tuning && projection.is_uniform()).then_some(font_size),
            page_height: if is_paged { column.height() / font_size } else { f64::INFINITY },
        };
        let reading_height = projection.reading_height(column, viewport.height());
        Self {
            viewport,
            font_size,
            safe_area,
            column,
            is_paged,
            page_stride,
            side_padding,
            measure,
            projection,
            reading_height,
        }
    }

    /// The same lines at another size, with the column scaled about `x`.
    pub fn magnified(self, font_size: f64, x: f64) -> Self {
        let scaled = |edge: f64| x + (edge - x) * font_size / self.font_size;
        let column = Rect { x0: scaled(self.column.x0), x1: scaled(self.column.x1), ..self.column };
        let page_stride = self.page_stride * font_size / self.font_size;
        Self { font_size, column, page_stride, ..self }
    }

    pub fn has_two_pages(&self) -> bool {
        self.page_stride > 0.0
    }

    pub fn line_height(&self) -> f64 {
        self.font_size * self.measure.line_height
    }

    pub fn page_height(&self) -> f64 {
        self.projection.page_height(self.column, self.line_height())
    }

    pub fn to_screen(&self, flow: f64) -> f64 {
        self.reading_height + self.projection.to_screen(flow)
    }

    pub fn to_flow(&self, y: f64) -> f64 {
        self.projection.to_flow(y - self.reading_height)
    }
}
