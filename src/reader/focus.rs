//! The character under the fingers, which stays there while the text rewraps around it.

use kurbo::{Point, Vec2};

use super::{flow::Anchor, geometry::Geometry, text_view::TextView};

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
    pub fn grab(view: &mut TextView, point: Point, last: Option<Self>) -> Option<Self> {
        let visible = view.visible();
        let shown = visible.line_near(point)?;
        let last = last.filter(|last| (last.spot.x - point.x).abs() < SAME_SPOT_ACROSS_PX);
        let is_on_line = |last: &Self| shown.line().range.contains(&last.offset);
        if let Some(mut pager) = view.pager() {
            pager.hold_page_at((shown.column.0 + shown.column.1) / 2.0);
            if let Some(again) = last.and_then(|last| last.on_settled_page(view, point)) {
                return Some(again);
            }
        } else if let Some(last) = last
            && (is_on_line(&last) || (last.spot.y - point.y).abs() < SAME_SPOT_DOWN_PX)
            && view.shown_anchor() == last.anchor
        {
            view.pin(last.anchor);
            return Some(last);
        }
        let offset =
            last.filter(is_on_line).map_or_else(|| shown.offset_near(point.x), |last| last.offset);
        let geometry = view.geometry();
        let (top, bottom) = (geometry.to_flow(shown.rect.y0), geometry.to_flow(shown.rect.y1));
        let within = ((geometry.to_flow(point.y) - top) / (bottom - top))
            .clamp(LINE_MARGIN, 1.0 - LINE_MARGIN);
        let anchor = Anchor { offset, within, y: top + within * (bottom - top) };
        let y = geometry.to_screen(anchor.y);
        // Far from any line, as below a short text, the line just keeps its own height.
        let is_near = (y - point.y).abs() < geometry.line_height();
        let spot = if is_near { point } else { Point::new(point.x, y) };
        let (slack, size_at_start) = (y - spot.y, geometry.font_size);
        view.pin(anchor);
        Some(Self { offset, within, spot, slack, size_at_start, anchor, drift: None })
    }

    /// A page settles by part of a line after a gesture. The next at that spot takes up the slack.
    fn on_settled_page(self, view: &mut TextView, point: Point) -> Option<Self> {
        let (visible, geometry) = (view.visible(), view.geometry());
        let line = visible.lines_in(&(self.offset..self.offset + 1)).next()?;
        let y = line.rect.y0 + self.within * line.rect.height();
        let slack = y - self.spot.y;
        if (self.spot.y - point.y).abs() >= SAME_SPOT_DOWN_PX
            || slack.abs() > 2.0 * geometry.line_height()
            || line.column != visible.line_near(point)?.column
        {
            return None;
        }
        let (anchor, size_at_start) =
            (Anchor { y: geometry.to_flow(y), ..self.anchor }, geometry.font_size);
        view.pin(anchor);
        Some(Self { slack, size_at_start, anchor, ..self })
    }

    /// How far the text is from where the fingers would have it.
    pub fn held_back(&self, view: &mut TextView) -> Vec2 {
        let (shown, geometry) = (view.shown_anchor(), view.geometry());
        Vec2::new(0.0, geometry.to_screen(shown.y) - geometry.to_screen(self.anchor.y))
    }

    /// Holds the distance from the top of the text from now on, instead of a character.
    pub fn let_drift(&mut self, geometry: &Geometry) {
        self.drift = Some((self.offset as f64 + 0.5) / density(geometry));
    }

    /// Follows the fingers by `travel`, at a new size.
    pub fn follow(&mut self, view: &mut TextView, travel: Vec2, size: f64) {
        view.pin(self.anchor);
        view.set_font_size(size);
        let geometry = view.geometry();
        if let Some(drift) = self.drift {
            let offset = (drift * density(geometry)) as usize;
            self.offset = view.document().text().floor_char_boundary(offset);
        }
        let height = geometry.viewport.height();
        self.spot += travel;
        self.spot.y = self.spot.y.clamp(-2.0 * height, 3.0 * height);
        let taken_up =
            ((geometry.font_size / self.size_at_start).ln().abs() / SLACK_TAKEN_UP_BY).min(1.0);
        let y = geometry.to_flow(self.spot.y + self.slack * (1.0 - taken_up));
        self.anchor = Anchor { offset: self.offset, within: self.within, y };
        view.pin(self.anchor);
    }
}
