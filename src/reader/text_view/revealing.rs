//! How far the text must move for some of it to be easy to see.

use std::ops::Range;

use super::TextView;
use crate::reader::flow::Anchor;

/// What is brought into view lands this far down the column.
const REVEALED_AT: f64 = 0.3;

/// A host's bars lie over this much of the top and the bottom of a column.
fn bar_clearance(column_height: f64) -> f64 {
    (column_height * 0.08).min(60.0)
}

impl TextView {
    /// The flow height to move the line of `offset` to, unless it is easy to see already.
    pub fn height_to_reveal(&mut self, offset: usize) -> Option<f64> {
        let (visible, column) = (self.visible(), self.geometry.column);
        if !self.geometry.projection.is_uniform() {
            return Some(0.0);
        }
        let clear = column.inflate(0.0, -bar_clearance(column.height()));
        let line = visible.lines.iter().rfind(|line| line.holds(offset));
        let is_clear =
            line.is_some_and(|line| line.rect.y0 >= clear.y0 && line.rect.y1 <= clear.y1);
        (!is_clear).then(|| REVEALED_AT * column.height())
    }

    /// How far to scroll for `range` to be easy to read, or as much of it as fits from its start.
    pub fn distance_to_show(&mut self, range: &Range<usize>) -> f64 {
        let anchor = self.shown_anchor();
        let (top, _) = self.flow().heights_of(range.start, anchor);
        let (_, bottom) = self.flow().heights_of(range.end.max(range.start + 1) - 1, anchor);
        let height = self.geometry.column.height();
        let wanted = if !self.geometry.projection.is_uniform() {
            ((top + bottom) / 2.0).min(top + REVEALED_AT * height)
        } else if top < -0.5 || bottom > height - bar_clearance(height) {
            top - (height - (bottom - top)).max(0.0) * REVEALED_AT / 2.0
        } else {
            return 0.0;
        };
        if wanted.abs() > 3.0 * height {
            return wanted;
        }
        wanted - self.flow().correction(Anchor { y: anchor.y - wanted, ..anchor })
    }
}
