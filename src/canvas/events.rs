//! Clicks and drags on items, and the queue of all that happens.

use kurbo::{Point, Vec2};

use super::{Canvas, Hit, ItemId, Pick};
use crate::camera::CameraEvent;
use crate::input::{Button, Event, Gesture, Pointer, PointerKind};

/// A host that never takes events keeps only this many.
const MAX_QUEUED: usize = 1024;
const MOUSE_TOLERANCE_PX: f64 = 2.0;
const FINGER_TOLERANCE_PX: f64 = 8.0;

/// Something that happened on a canvas.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum CanvasEvent {
    /// Something happened to its camera. A tap is reported here too, on an item or not.
    Camera(CameraEvent),
    /// A tap or a left click on the top-most item there.
    #[non_exhaustive]
    Click {
        /// What was clicked, and where.
        on: ItemEvent,
        /// 1, then 2 and 3 for clicks in quick succession.
        count: u8,
    },
    /// A press on a draggable item has gone too far for a click.
    DragStart(ItemEvent),
    /// The item has been moved, to stay under the pointer.
    Drag(ItemEvent),
    /// The pointer has lifted, been lost or been switched off, or a second finger has landed.
    DragEnd(ItemEvent),
    /// The mouse has come over an item or one of its children. Ancestors are entered first.
    Enter(ItemEvent),
    /// It is no longer over them, or the item is gone. Ancestors are left last.
    Leave(ItemEvent),
}

/// An item and a pointer.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct ItemEvent {
    /// The item.
    pub item: ItemId,
    /// The pointer, on screen.
    pub screen: Point,
    /// The pointer, in the world.
    pub world: Point,
}

/// A press on a draggable item.
#[derive(Debug, Clone, Copy)]
pub(super) struct Drag {
    item: ItemId,
    pointer: Pointer,
    /// From the pointer to the item's origin, in the coordinates at its pin.
    offset: Vec2,
    is_dragging: bool,
}

impl Drag {
    pub fn is_by(&self, pointer: Pointer) -> bool {
        (self.pointer.kind, self.pointer.id) == (pointer.kind, pointer.id)
    }
}

impl Canvas {
    /// Acts on `event`, which happened at `time`. Returns whether it meant anything here, so that
    /// a host can leave other events their usual effect.
    pub fn handle(&mut self, event: &Event, time: f64) -> bool {
        self.collect_events();
        self.follow_content();
        let had_drag = self.drag.is_some();
        let is_used = self.camera.handle(event, time);
        if event.is_finite() && self.camera.options().controls.takes(event) {
            self.follow_pointer(event);
        }
        self.collect_events();
        is_used || (had_drag || self.drag.is_some()) && !matches!(event, Event::Key(_))
    }

    /// What has happened since the last call, oldest first. At most 1,024 events are kept.
    pub fn take_events(&mut self) -> Vec<CanvasEvent> {
        self.collect_events();
        self.events.drain(..).collect()
    }

    fn follow_pointer(&mut self, event: &Event) {
        match *event {
            Event::Down(pointer) => {
                self.release();
                self.pointer = Some(pointer.position());
                self.drag = self.drag_at(pointer).filter(|_| self.camera.claim_press());
            }
            Event::Move(pointer) => {
                self.pointer = Some(pointer.position());
                self.slide(pointer);
            }
            Event::Up(pointer) if self.drag.is_some_and(|drag| drag.is_by(pointer)) => {
                self.release()
            }
            Event::Cancel(_) | Event::Blur => {
                self.pointer = None;
                self.release();
            }
            _ => {}
        }
        match *event {
            Event::Down(own) | Event::Move(own) | Event::Up(own)
                if own.kind == PointerKind::Mouse =>
            {
                self.hover_at(Some(own))
            }
            Event::Cancel(Pointer { kind: PointerKind::Mouse, .. }) | Event::Blur => {
                self.hover_at(None)
            }
            _ => {}
        }
    }

    pub(super) fn item_under(&mut self, pointer: Pointer) -> Option<Hit> {
        let is_mouse = pointer.kind == PointerKind::Mouse;
        let tolerance = if is_mouse { MOUSE_TOLERANCE_PX } else { FINGER_TOLERANCE_PX };
        // What is right under the pointer wins over what is only near it.
        let picks = [0.0, tolerance].map(|tolerance| Pick { tolerance, ..Pick::default() });
        let mut hits = picks.iter().filter_map(|pick| self.pick(pointer.position(), pick));
        (pointer.button == Button::Left).then(|| hits.next())?
    }

    fn drag_at(&mut self, pointer: Pointer) -> Option<Drag> {
        let Hit { item, ancestors, .. } = self.item_under(pointer)?;
        let is_draggable = |id: &ItemId| self.scene.get(*id).is_some_and(|item| item.draggable);
        let item = [item].into_iter().chain(ancestors).find(is_draggable)?;
        let offset = self.scene.get(item)?.transform.translation() - self.at_pin(item, pointer)?;
        Some(Drag { item, pointer, offset, is_dragging: false })
    }

    fn at_pin(&self, item: ItemId, pointer: Pointer) -> Option<Vec2> {
        let space = self.scene.space_at_pin(item, self.logical_world())?;
        Some((space.to_device.inverse() * pointer.position()).to_vec2())
    }

    fn slide(&mut self, pointer: Pointer) {
        let Some(drag) = self.drag.filter(|drag| drag.is_by(pointer)) else { return };
        if !drag.is_dragging {
            let thresholds = self.camera.options().controls.thresholds;
            let slack = match pointer.kind {
                PointerKind::Mouse => thresholds.click_distance,
                _ => thresholds.tap_distance.max(thresholds.drag_distance),
            };
            if drag.pointer.position().distance(pointer.position()) <= slack {
                return;
            }
            self.report(CanvasEvent::DragStart(self.item_event(drag.item, drag.pointer)));
        }
        self.drag = Some(Drag { pointer, is_dragging: true, ..drag });
        self.carry();
    }

    /// Keeps the dragged item under its pointer, also when it is the camera that has moved.
    pub(super) fn carry(&mut self) {
        let Some(Drag { item, pointer, offset, is_dragging: true }) = self.drag else { return };
        self.refresh();
        let Some(at) = self.at_pin(item, pointer) else { return self.release() };
        let moved = self.scene.update(item, |own| {
            own.transform = own.transform.with_translation(at + offset);
        });
        if moved.is_ok() {
            self.report(CanvasEvent::Drag(self.item_event(item, pointer)));
        }
    }

    fn release(&mut self) {
        if let Some(Drag { item, pointer, is_dragging: true, .. }) = self.drag.take() {
            self.report(CanvasEvent::DragEnd(self.item_event(item, pointer)));
        }
    }

    pub(super) fn item_event(&self, item: ItemId, pointer: Pointer) -> ItemEvent {
        let screen = pointer.position();
        ItemEvent { item, screen, world: self.camera.view().to_world(screen) }
    }

    /// Also ends the drag and the hover of an input that the camera's options have switched off.
    pub(super) fn collect_events(&mut self) {
        if !self.camera.is_pressed() {
            self.release();
        }
        if !self.camera.options().controls.takes(&Event::Move(Pointer::mouse(0.0, 0.0))) {
            self.hover_at(None);
        }
        for event in self.camera.take_events() {
            self.report(CanvasEvent::Camera(event));
            if let CameraEvent::Gesture(Gesture::Tap { pointer, count }) = event
                && let Some(hit) = self.item_under(pointer)
            {
                self.report(CanvasEvent::Click { on: self.item_event(hit.item, pointer), count });
            }
        }
    }

    pub(super) fn report(&mut self, event: CanvasEvent) {
        if self.events.len() == MAX_QUEUED {
            self.events.pop_front();
        }
        self.events.push_back(event);
    }
}
