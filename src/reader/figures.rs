//! What a tap opens by itself: a picture, a formula that has shrunk, or a table that is too wide.

use kurbo::Point;

use super::Reader;

/// A picture that is smaller both ways is an icon or an initial.
const MIN_PICTURE_EM: f64 = 3.1;

impl Reader {
    /// An offset in the figure at `point`.
    pub(super) fn figure_at(&mut self, point: Point) -> Option<usize> {
        let visible = self.view.visible();
        let line = visible
            .line_near(point)
            .filter(|line| (line.rect.y0..line.rect.y1).contains(&point.y))?;
        let (offset, document) = (line.offset_near(point.x), self.document());
        if let Some(object) = document.object_at(offset) {
            let (drawing, shown) = (document.drawing_of(object), line.rects(&object.range).next()?);
            let (own_width, width) = (f64::from(drawing.width), shown.width() / line.size);
            let longer_side =
                width.max(width * f64::from(drawing.ascent + drawing.descent) / own_width);
            let has_shrunk = width < 0.9 * own_width && own_width > MIN_PICTURE_EM;
            if shown.contains(point)
                && (has_shrunk || (drawing.is_picture() && longer_side > MIN_PICTURE_EM))
            {
                return Some(offset);
            }
        }
        // Only a table has cells, and only the table opens from one that is an object.
        let outside_objects =
            || line.passage.range.clone().find(|&at| document.object_at(at).is_none());
        line.passage.is_cramped.then(outside_objects)?
    }

    /// The figure that the last events opened.
    pub(crate) fn take_figure(&mut self) -> Option<usize> {
        let offset = self.tapped_figure.take()?;
        self.request.take_if(|request| *request == super::Request::ToggleControls);
        Some(offset)
    }
}
