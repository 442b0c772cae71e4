//! Where the column is, and how heights in the flow of text map to the screen.
//!
//! Flow heights count down from the reading height: the top padding, or a fisheye's middle.

use kurbo::Rect;

use super::{ReaderOptions, projection::Projection};
use crate::{input::Viewport, layout::Measure};

/// Smaller type keeps the column of this size, and fits more in it.
const MIN_MEASURED_SIZE: f64 = 16.0;
/// Padding leaves the text at least this share of the viewport.
const MIN_TEXT_SHARE: f64 = 0.25;

#[derive(Debug)]
pub(super) struct Geometry {
    pub viewport: Viewport,
    pub font_size: f64,
    /// The viewport less its insets.
    pub safe_area: Rect,
    /// The text's room: the column, between the top and bottom padding.
    pub column: Rect,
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
        let ((left, right), (top, bottom)) =
            (padded(left, right, padding, padding), padded(top, bottom, padding, padding));
        let widest = options.measure * font_size.max(MIN_MEASURED_SIZE);
        let margin = if widest > 0.0 { (right - left - widest).max(0.0) / 2.0 } else { 0.0 };
        let column = Rect::new(left + margin, top, right - margin, bottom);
        // Rounded, so that a column that grows with the type is the same column at every size.
        let width = (column.width() / font_size * 1e6).round() / 1e6;
        let measure = Measure { width, line_height: options.line_height, justify: options.justify };
        let reading_height = projection.reading_height(column, viewport.height());
        Self { viewport, font_size, safe_area, column, measure, projection, reading_height }
    }

    /// The same lines at another size, with the column scaled about `x`.
    pub fn magnified(self, font_size: f64, x: f64) -> Self {
        let scaled = |edge: f64| x + (edge - x) * font_size / self.font_size;
        let column = Rect { x0: scaled(self.column.x0), x1: scaled(self.column.x1), ..self.column };
        Self { font_size, column, ..self }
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
