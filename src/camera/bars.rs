//! A camera's two scrollbars.

use kurbo::{Axis, Rect};

use super::{Camera, ScrollbarResponse, Thumb};
use super::{input_state::AXES, view::Aim};
use crate::input::Event;

/// Each track stops this short of the corner, so that the thumbs never meet.
const CORNER_PX: f64 = 10.0;
/// Less room to pan than this gets no scrollbar.
const MIN_TRAVEL_PX: f64 = 0.5;

/// A scrollbar's thumb, for the host to draw.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct ScrollbarThumb {
    /// The way it slides.
    pub axis: Axis,
    /// Its box on screen.
    pub rect: Rect,
    /// From 0 at the start of the pannable area to 1 at its end.
    pub position: f64,
    /// The share of the pannable area that is in view.
    pub share: f64,
    /// Whether it is hovered or held.
    pub is_active: bool,
}

impl Camera {
    /// The thumbs to draw: one for each screen axis that has room to pan, if scrollbars are on.
    pub fn scrollbars(&self) -> impl Iterator<Item = ScrollbarThumb> {
        AXES.into_iter().zip(self.input.bars.0).filter_map(|(axis, bar)| {
            let (thumb, _) = self.thumb(axis);
            let rect = bar.thumb_rect(self.track(axis), thumb)?;
            let Thumb { position, share } = thumb;
            Some(ScrollbarThumb { axis, rect, position, share, is_active: bar.is_active() })
        })
    }

    fn track(&self, axis: Axis) -> Rect {
        let area = self.view.safe_area();
        let corner = axis.pack_vec2(CORNER_PX, 0.0);
        Rect::new(area.x0, area.y0, area.x1 - corner.x, area.y1 - corner.y)
    }

    /// The thumb, and the pixels of panning from one end of its track to the other.
    fn thumb(&self, axis: Axis) -> (Thumb, f64) {
        let none = (Thumb { position: 0.0, share: 1.0 }, 0.0);
        let bounds = (self.options.bounds())
            .filter(|own| self.options.controls.scrollbars && !own.is_endless(&self.view, axis));
        let Some(pannable) = bounds.map(|bounds| bounds.pannable(&self.view)) else { return none };
        let (area, travel) = (self.view.safe_area(), pannable.size().get_coord(axis));
        let seen = area.size().get_coord(axis);
        if travel < MIN_TRAVEL_PX || area.size().min_side() <= 2.0 * CORNER_PX {
            return none;
        }
        let position = (area.center() - pannable.origin()).get_coord(axis) / travel;
        (Thumb { position: position.clamp(0.0, 1.0), share: seen / (seen + travel) }, travel)
    }

    /// Returns whether a scrollbar took the event.
    pub(super) fn handle_scrollbars(&mut self, event: &Event, time: f64) -> bool {
        let is_busy = self.input.recognizer.is_pressed() && !self.input.bars.is_held();
        if !self.options.controls.scrollbars || is_busy {
            return false;
        }
        // A held bar comes first, or the other would light up as the pointer passes it.
        let order = if self.input.bars.0[1].is_held() { [1, 0] } else { [0, 1] };
        order.into_iter().any(|index| {
            let axis = AXES[index];
            let ((thumb, travel), track) = (self.thumb(axis), self.track(axis));
            let response = self.input.bars.0[index].handle(event, time, track, thumb);
            if response != ScrollbarResponse::Ignored {
                self.halt();
            }
            if let ScrollbarResponse::Moved(position) = response {
                let here = self.view.aim_at(self.view.safe_area().center());
                let by = axis.pack_vec2((position - thumb.position) * travel, 0.0);
                self.steer(Aim { world: self.view.to_world(here.screen + by), ..here });
            }
            response != ScrollbarResponse::Ignored
        })
    }
}
