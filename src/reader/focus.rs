//! The character under the fingers, which stays there while the text rewraps around it.

use kurbo::{Point, Vec2};

use super::{flow::Anchor, geometry::Geometry, page::Page};

/// A gesture that starts this near to the last one is at the same spot.
const SAME_SPOT_ACROSS_PX: f64 = 32.0;
const SAME_SPOT_DOWN_PX: f64 = 6.0;
/// The pinned point stays this far inside its line, as a share of the line's height.
const LINE_MARGIN: f64 = 0.02;
/// A line beside the fingers has moved under them once the size has changed this much.
const SLACK_TAKEN_UP_BY: f64 = 0.15;

#[derive(Debug, Clone, Copy)]
pub(super) struct Focus {
    pub offset: usize,
    within: f64,
    /// Where the fingers are.
    spot: Point,
    /// From the fingers down to the pinned point, when they began between two paragraphs.
    slack: f64,
    size_at_start: f64,
    /// What it last pinned.
    anchor: Anchor,
    /// For a resize with no anchor: the distance scrolled, in the units of [`density`].
    drift: Option<f64>,
}

/// In proportion to the text that a pixel of height holds.
fn density(geometry: &Geometry) -> f64 {
    geometry.measure.width / geometry.font_size
}

impl Focus {
    /// Pins the character at `point`. At the spot of `last`, that is the same character again,
    /// although another may have flowed under the fingers: pinching out and in must not creep.
    pub fn grab(page: &mut Page, point: Point, last: Option<Self>) -> Option<Self> {
        let view = page.view();
        let shown = view.line_near(point)?;
        let last = last.filter(|last| (last.spot.x - point.x).abs() < SAME_SPOT_ACROSS_PX);
        let is_on_line = |last: &Self| shown.line().range.contains(&last.offset);
        if let Some(last) = last
            && (is_on_line(&last) || (last.spot.y - point.y).abs() < SAME_SPOT_DOWN_PX)
            && page.shown_anchor() == last.anchor
        {
            page.pin(last.anchor);
            return Some(last);
        }
        let offset =
            last.filter(is_on_line).map_or_else(|| shown.offset_near(point.x), |last| last.offset);
        let geometry = page.geometry();
        let (top, bottom) = (geometry.to_flow(shown.rect.y0), geometry.to_flow(shown.rect.y1));
        let within = ((geometry.to_flow(point.y) - top) / (bottom - top))
            .clamp(LINE_MARGIN, 1.0 - LINE_MARGIN);
        let anchor = Anchor { offset, within, y: top + within * (bottom - top) };
        let y = geometry.to_screen(anchor.y);
        // Far from any line, as below a short text, the line just keeps its own height.
        let spot = if (y - point.y).abs() < geometry.line_height() {
            point
        } else {
            Point::new(point.x, y)
        };
        let focus = Self {
            offset,
            within,
            spot,
            slack: y - spot.y,
            size_at_start: geometry.font_size,
            anchor,
            drift: None,
        };
        page.pin(anchor);
        Some(focus)
    }

    /// How far the text is from where the fingers would have it.
    pub fn held_back(&self, page: &mut Page) -> Vec2 {
        let shown = page.shown_anchor();
        Vec2::new(
            0.0,
            page.geometry().to_screen(shown.y) - page.geometry().to_screen(self.anchor.y),
        )
    }

    /// Holds the distance from the top of the text from now on, instead of a character.
    pub fn let_drift(&mut self, geometry: &Geometry) {
        self.drift = Some((self.offset as f64 + 0.5) / density(geometry));
    }

    /// Follows the fingers by `travel`, at a new size.
    pub fn follow(&mut self, page: &mut Page, travel: Vec2, size: f64) {
        page.pin(self.anchor);
        page.set_font_size(size);
        let geometry = page.geometry();
        if let Some(drift) = self.drift {
            self.offset = page
                .layout
                .document()
                .text()
                .floor_char_boundary((drift * density(geometry)) as usize);
        }
        let height = geometry.viewport.height();
        self.spot += travel;
        self.spot.y = self.spot.y.clamp(-2.0 * height, 3.0 * height);
        let taken_up =
            ((geometry.font_size / self.size_at_start).ln().abs() / SLACK_TAKEN_UP_BY).min(1.0);
        let y = geometry.to_flow(self.spot.y + self.slack * (1.0 - taken_up));
        self.anchor = Anchor { offset: self.offset, within: self.within, y };
        page.pin(self.anchor);
    }
}
