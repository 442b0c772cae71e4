//! The switch between reading a document and seeing all of it.

use std::{f64::consts::PI, sync::Arc};

use kurbo::Point;

use crate::camera::{Camera, CameraEvent, CameraOptions, Move};
use crate::canvas::overview::{PageCanvas, Place};
use crate::canvas::{fragment::Colors, viewer::Viewer};
use crate::input::{Button, Event, Gesture, Key, PointerKind};
use crate::{Frame, FrameState, LineState, Reader, Request};

const KEY_MOVE_MS: f64 = 200.0;
const KEY_TURN: f64 = PI / 12.0;
/// The share of the view that Page Down moves by.
const PAGE_SHARE: f64 = 0.85;

/// A reader's document as pages on a canvas, to zoom, pan and rotate.
///
/// It stands between a host and its [`Reader`]: call these methods in place of the reader's own.
/// While it is closed they pass everything on. The key O opens and closes it, and a double tap on
/// a word returns to reading there.
///
/// A tap on a picture or a wide table in the reader opens it too, with only that on the canvas.
///
/// ```
/// use pinchread::input::{Event, Key, Viewport};
/// use pinchread::{Document, Overview, Reader};
///
/// let document = Document::from_text("Call me Ishmael.");
/// let mut reader = Reader::new(document, Default::default(), Viewport::default())?;
/// let mut overview = Overview::default();
/// overview.handle(&mut reader, &Event::Key(Key::new("o")), 0.0);
/// overview.advance(&mut reader, 16.7);
/// assert!(overview.state(&mut reader).camera.is_some());
/// # Ok::<(), pinchread::Error>(())
/// ```
#[derive(Debug, Default)]
pub struct Overview {
    canvas: Option<Box<PageCanvas>>,
    /// Never together with the canvas.
    viewer: Option<Box<Viewer>>,
    /// The reader's revision, as the canvas last saw it.
    revision: u64,
    /// The reading position, as the viewer last saw it.
    place: usize,
    has_switched: bool,
}

/// Brings `reader` to rest, and gives the options of a camera that feels as it does.
fn take_over(reader: &mut Reader) -> CameraOptions {
    // The fingers that are down will lift on the canvas.
    reader.handle(&Event::Blur, f64::NAN);
    let _ = reader.set_auto_scroll(0.0);
    let (own, mut options) = (reader.options(), CameraOptions::default());
    (options.insets, options.reduced_motion) = (own.insets, own.reduced_motion);
    options.controls.friction = own.friction.min(0.999);
    options
}

impl Overview {
    /// Whether it is shown in place of the reader.
    pub fn is_open(&self) -> bool {
        self.canvas.is_some() || self.viewer.is_some()
    }

    pub(crate) fn shows_figure(&self) -> bool {
        self.viewer.is_some()
    }

    /// Opens it, fitted to the view, or returns to reading where the reader is.
    pub fn set_open(&mut self, reader: &mut Reader, is_open: bool) {
        if is_open == self.is_open() {
            return;
        }
        (self.canvas, self.viewer, self.has_switched) = (None, None, true);
        if is_open {
            let options = take_over(reader);
            // The reader has checked all of these.
            let canvas = PageCanvas::new(reader.document().clone(), options, reader.viewport());
            self.canvas = canvas.ok().map(Box::new);
        }
    }

    /// Its camera, while it is open. At zoom 1 the text is 16 pixels high.
    pub fn camera(&self) -> Option<&Camera> {
        self.canvas
            .as_ref()
            .map(|canvas| &canvas.camera)
            .or(self.viewer.as_ref().map(|own| &own.camera))
    }

    /// Its camera, to move, while it is open.
    pub fn camera_mut(&mut self) -> Option<&mut Camera> {
        self.canvas
            .as_mut()
            .map(|canvas| &mut canvas.camera)
            .or(self.viewer.as_mut().map(|own| &mut own.camera))
    }

    /// The canvas, brought up to date with whatever the host has done to the reader.
    fn follow(&mut self, reader: &mut Reader) -> Option<&mut PageCanvas> {
        if !Arc::ptr_eq(self.canvas.as_ref()?.document(), reader.document()) {
            self.canvas = None;
            self.set_open(reader, true);
        }
        let (canvas, revision) = (self.canvas.as_mut()?, reader.revision());
        if canvas.camera.view().viewport() != reader.viewport() {
            canvas.handle(&Event::Resize(reader.viewport()), f64::NAN);
        }
        if std::mem::replace(&mut self.revision, revision) != revision {
            canvas.forget_shaping();
        }
        canvas.mark(Place {
            offset: reader.offset(),
            selection: reader.selection(),
            markers: reader.markers().clone(),
        });
        Some(canvas)
    }

    /// As [`Self::follow`]. The viewer opens on a tapped figure, and closes when the text moves on.
    fn follow_figure(&mut self, reader: &mut Reader) -> Option<&mut Viewer> {
        if let Some(offset) = reader.take_figure().filter(|_| !self.is_open()) {
            let (options, viewport) = (take_over(reader), reader.viewport());
            self.viewer =
                Viewer::new(reader.layout_and_glyphs().0, offset, options, viewport).map(Box::new);
            (self.has_switched, self.revision, self.place) =
                (true, reader.revision(), reader.offset());
        }
        let viewer = self.viewer.as_mut()?;
        if viewer.camera.view().viewport() != reader.viewport() {
            viewer.camera.handle(&Event::Resize(reader.viewport()), f64::NAN);
            self.place = reader.offset();
        }
        if !Arc::ptr_eq(viewer.document(), reader.document()) || self.place != reader.offset() {
            self.set_open(reader, false);
        } else if std::mem::replace(&mut self.revision, reader.revision()) != self.revision {
            viewer.reshape(reader.layout_and_glyphs().0);
            self.has_switched = true;
        }
        self.viewer.as_deref_mut()
    }

    /// As [`Reader::handle`].
    pub fn handle(&mut self, reader: &mut Reader, event: &Event, time: f64) -> bool {
        let key = if let Event::Key(key) = event { Some(key) } else { None };
        if key.is_some_and(|key| key.key.eq_ignore_ascii_case("o") && !key.has_command()) {
            reader.run_until(time);
            self.set_open(reader, !self.is_open());
            return true;
        }
        if !self.is_open() || matches!(event, Event::Resize(_)) {
            let is_used = reader.handle(event, time);
            return self.follow_figure(reader).is_some() || is_used;
        }
        reader.run_until(time);
        if let Some(viewer) = self.follow_figure(reader) {
            let (is_used, happened) =
                (viewer.camera.handle(event, time), viewer.camera.take_events());
            let is_left =
                key.is_some_and(|key| matches!(&*key.key, "Escape" | "Backspace" | "BrowserBack"));
            let closes = |happened: &CameraEvent| matches!(happened, CameraEvent::Gesture(Gesture::Tap { pointer, .. }) if viewer.closes_at(pointer.position()));
            let closes = is_left || happened.iter().any(closes);
            self.set_open(reader, !closes);
            return is_used || closes;
        }
        if key.is_some_and(|key| self.press(reader, key)) {
            return true;
        }
        let Some(canvas) = self.follow(reader) else { return false };
        let is_used = canvas.handle(event, time);
        for happened in canvas.camera.take_events() {
            let CameraEvent::Gesture(Gesture::Tap { pointer, count }) = happened else { continue };
            // The second tap of a pair undoes what the first did to the controls.
            if pointer.kind != PointerKind::Mouse {
                reader.set_request(Request::ToggleControls);
            }
            if count == 2 && pointer.button == Button::Left {
                self.read_at(reader, pointer.position());
            }
        }
        is_used
    }

    /// Beside the pages, it fits them instead.
    fn read_at(&mut self, reader: &mut Reader, screen: Point) {
        let Some(canvas) = &mut self.canvas else { return };
        match canvas.word_at(screen, reader.layout_and_glyphs().0) {
            Some(offset) => {
                self.set_open(reader, false);
                reader.jump_to(offset);
            }
            None => _ = canvas.camera.apply(Move::reset().over(KEY_MOVE_MS)),
        }
    }

    /// Returns whether the key is one of the overview's own. The camera has the rest.
    fn press(&mut self, reader: &mut Reader, key: &Key) -> bool {
        let Some(canvas) = self.follow(reader).filter(|_| !key.has_command()) else { return false };
        let area = canvas.camera.view().safe_area();
        let step = match key.key.as_str() {
            "0" => Move::reset(),
            "r" | "R" => Move::rotate_by(if key.shift { -KEY_TURN } else { KEY_TURN }),
            "PageDown" => Move::pan_by((0.0, area.height() * PAGE_SHARE)),
            "PageUp" => Move::pan_by((0.0, -area.height() * PAGE_SHARE)),
            "Enter" => {
                self.read_at(reader, area.center());
                return true;
            }
            "Escape" => {
                self.set_open(reader, false);
                return true;
            }
            _ => return false,
        };
        canvas.camera.apply(step.over(KEY_MOVE_MS)).is_ok()
    }

    /// As [`Reader::advance`].
    pub fn advance(&mut self, reader: &mut Reader, time: f64) -> bool {
        let has_changed = reader.advance(time);
        let has_changed =
            self.follow_figure(reader).map_or(has_changed, |viewer| viewer.advance(time));
        let canvas = self.follow(reader);
        let has_changed =
            canvas.map_or(has_changed, |canvas| canvas.advance(time, reader.layout_and_glyphs().0));
        has_changed | std::mem::take(&mut self.has_switched)
    }

    /// As [`Reader::is_animating`].
    pub fn is_animating(&self, reader: &Reader) -> bool {
        reader.is_animating()
            || self.canvas.as_ref().is_some_and(|canvas| canvas.is_animating())
            || self.viewer.as_ref().is_some_and(|viewer| viewer.is_animating())
    }

    /// As [`Reader::is_moving`].
    pub fn is_moving(&self, reader: &Reader) -> bool {
        reader.is_moving() || self.camera().is_some_and(Camera::is_animating)
    }

    /// As [`Reader::paint`].
    pub fn paint(&mut self, reader: &mut Reader, frame: &mut Frame) {
        let palette = reader.palette();
        let background = palette.paper;
        let colors =
            Colors { background, text: palette.text.over(background), accent: palette.accent };
        if let Some(viewer) = self.follow_figure(reader) {
            return frame.paint_on(background, |frame| {
                viewer.paint(frame, reader.layout_and_glyphs(), colors)
            });
        }
        let Some(canvas) = self.follow(reader) else { return reader.paint(frame) };
        canvas.paint(frame, reader.layout_and_glyphs(), colors);
    }

    /// As [`Reader::state`]. While it is open, the record has the camera, and its lines are those
    /// that are near enough to be real text.
    pub fn state(&mut self, reader: &mut Reader) -> FrameState {
        let mut state = reader.state();
        if let Some(viewer) = self.follow_figure(reader) {
            let (camera, animating) = (Some(viewer.camera.pose()), viewer.is_animating());
            return FrameState { camera, animating, lines: Vec::new(), ..state };
        }
        let Some(canvas) = self.follow(reader) else { return state };
        canvas.shape(reader.layout_and_glyphs().0);
        let lines = canvas.lines().into_iter().map(|(range, rect, size)| LineState {
            text: reader.document().text()[range.clone()].to_owned(),
            start: range.start,
            end: range.end,
            x: rect.x0,
            y: rect.y0,
            width: rect.width(),
            height: rect.height(),
            size,
            opacity: 1.0,
        });
        (state.lines, state.camera) = (lines.collect(), Some(canvas.camera.pose()));
        state.animating |= canvas.is_animating();
        state
    }
}
