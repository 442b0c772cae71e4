//! The camera itself: its state, and every way that state changes.

use kurbo::{Point, Size, Vec2};

use super::events::EventQueue;
use super::moves::Goal;
use super::pose::wrapped;
use super::view::Aim;
use super::{CameraEvent, CameraOptions, Cause, Move, OnResize, Pose, View, ZoomRange};
use super::{glide::Glide, input_state::InputState, tween::Tween};
use crate::Error;
use crate::input::Viewport;

/// How the camera is moving by itself.
#[derive(Debug, Clone, Copy)]
pub(super) enum Drive {
    None,
    Tween(Tween),
    /// Momentum: a world point coasts across the screen, along a unit vector.
    Fling {
        glide: Glide,
        direction: Vec2,
    },
}

/// A view of a world, moved by a program and by its user, within limits.
///
/// Give it events with [`Self::handle`]. Before each frame call [`Self::advance`], then draw
/// through [`Self::view`]. Times are milliseconds from any origin.
#[derive(Debug, Clone)]
pub struct Camera {
    pub(super) view: View,
    pub(super) options: CameraOptions,
    pub(super) drive: Drive,
    pub(super) input: InputState,
    pub(super) events: EventQueue,
    pub(super) now: Option<f64>,
    /// Whether nothing has moved it since it was made or reset, so that auto-fit applies.
    pub(super) is_untouched: bool,
    /// The world size that a run of resizes keeps in view, so that they can be undone exactly.
    pub(super) framed: Option<Size>,
    pub(super) drawn: Option<(View, [bool; 2])>,
}

impl Camera {
    /// A camera at its starting pose. Refuses options that are out of range.
    pub fn new(options: CameraOptions, viewport: Viewport) -> Result<Self, Error> {
        let options = options.checked(None)?;
        let (insets, y_up) = (options.insets, options.y_up);
        let view = View { pose: Pose::default(), viewport, insets, y_up };
        let input = InputState::new(options.controls.thresholds);
        let mut camera = Self {
            view: options.confine(view, options.first_aim(&view)),
            options,
            drive: Drive::None,
            input,
            events: EventQueue::default(),
            now: None,
            is_untouched: true,
            framed: None,
            drawn: None,
        };
        camera.view = camera.normalized(camera.view);
        Ok(camera)
    }

    /// What it sees now.
    pub fn view(&self) -> View {
        self.view
    }

    /// Its centre, zoom and rotation.
    pub fn pose(&self) -> Pose {
        self.view.pose
    }

    /// Its settings, with ranges in order.
    pub fn options(&self) -> &CameraOptions {
        &self.options
    }

    /// The zoom range in force, with any floor applied.
    pub fn zoom_range(&self) -> ZoomRange {
        self.options.zoom_range(&self.view, self.view.pose.rotation)
    }

    /// What has happened since the last call, oldest first. At most 1,024 events are kept.
    pub fn take_events(&mut self) -> Vec<CameraEvent> {
        let taken = self.events.queued.iter().copied().collect();
        // In WebAssembly, a drain is 900 bytes more.
        self.events.queued.clear();
        taken
    }

    /// Changes the settings, and brings the view within the new limits.
    pub fn set_options(&mut self, options: CameraOptions) -> Result<(), Error> {
        let options = options.checked(self.options.scene)?;
        self.input.recognizer.use_thresholds(options.controls.thresholds);
        let old = std::mem::replace(&mut self.options, options);
        let new = &self.options;
        self.is_untouched |= new.auto_fit && !old.auto_fit;
        if !new.controls.scrollbars {
            self.input.bars = Default::default();
        }
        let is_cut_off = new.controls.drops_input_of(&old.controls);
        let framing = |options: &CameraOptions| {
            let CameraOptions { content, fit_padding, auto_fit, y_up, insets, limits, .. } =
                *options;
            (content, fit_padding, auto_fit, y_up, insets, limits)
        };
        let is_reframed = framing(&old) != framing(new);
        if is_cut_off {
            self.let_go();
        }
        if is_reframed {
            self.reframe(self.view, self.view.viewport);
        }
        Ok(())
    }

    /// Makes a move. One with a non-finite or out-of-range number is refused, and changes nothing.
    ///
    /// An animated move counts from where a running animation was going, so that steps add up.
    pub fn apply(&mut self, request: Move) -> Result<(), Error> {
        request.validate()?;
        self.start(request, Cause::Program)?;
        self.settle();
        Ok(())
    }

    /// Stops any animation or momentum where it is.
    pub fn stop(&mut self) {
        self.halt();
        self.settle();
    }

    pub(crate) fn time(&self) -> f64 {
        self.now.unwrap_or(0.0)
    }

    pub(super) fn is_fitting(&self) -> bool {
        self.options.auto_fit && self.is_untouched
    }

    /// Reports the end of a run of changes, unless something is still at it.
    pub(super) fn settle(&mut self) {
        let is_steered = self.input.is_held() && self.events.cause() == Some(Cause::User);
        if matches!(self.drive, Drive::None) && !is_steered {
            self.events.end();
        }
    }

    pub(super) fn halt(&mut self) {
        // A reset that is cut short never got back to the fit.
        self.is_untouched &= !matches!(self.drive, Drive::Tween(_));
        self.drive = Drive::None;
    }

    /// Where a running animation is going, or else where the camera is.
    pub(super) fn destination(&self) -> View {
        match self.drive {
            Drive::Tween(tween) => self.view.at(tween.to),
            _ => self.view,
        }
    }

    /// Returns whether the move goes anywhere.
    pub(super) fn start(&mut self, request: Move, cause: Cause) -> Result<bool, Error> {
        let is_animated = request.duration > 0.0 && !self.options.reduced_motion;
        let base = if is_animated { self.destination() } else { self.view };
        let mut aim = self.options.plan(&base, request)?;
        if is_animated && !matches!(request.goal, Goal::RotateBy(_)) {
            aim.rotation = self.options.way_round(self.view.pose.rotation, aim.rotation);
        }
        let target =
            if request.is_limited { self.options.limit(base, aim) } else { base.aimed(aim) };
        let goes_somewhere = !target.looks_like(&self.view);
        self.halt();
        if is_animated && goes_somewhere {
            let is_inside = self.confined(self.view).looks_like(&self.view);
            let is_about_anchor = self.view.to_screen(aim.world).distance(aim.screen) < 0.01;
            // The closer view's middle is the point that is in sight for longest.
            let leaves_close_view = !is_about_anchor && target.pose.zoom < self.view.pose.zoom;
            self.drive = Drive::Tween(Tween {
                from: self.view.pose,
                to: target.pose,
                pivot: if leaves_close_view { self.view.focus() } else { aim.world },
                began_at: self.now.filter(|_| cause == Cause::User),
                duration: request.duration,
                is_limited: request.is_limited && is_inside,
                cause,
            });
        } else {
            self.commit(target, aim.screen, cause);
        }
        if goes_somewhere || cause == Cause::Program || request.goal == Goal::Reset {
            self.is_untouched = request.goal == Goal::Reset;
            self.framed = None;
        }
        Ok(goes_somewhere)
    }

    /// Follows the user to `aim`, as far as the limits allow. Returns whether the view moved.
    pub(super) fn steer(&mut self, aim: Aim) -> bool {
        let has_moved = self.commit(self.options.limit(self.view, aim), aim.screen, Cause::User);
        if has_moved {
            (self.is_untouched, self.framed) = (false, None);
        }
        has_moved
    }

    pub(super) fn confined(&self, view: View) -> View {
        self.options.confine(view, super::planning::aim_of(&view, view.pose))
    }

    fn normalized(&self, mut view: View) -> View {
        if self.options.limits.rotation.is_none() {
            view.pose.rotation = wrapped(view.pose.rotation);
        }
        view
    }

    /// The only place where the pose changes. Returns whether it did, by more than rounding.
    pub(super) fn commit(&mut self, view: View, anchor: Point, cause: Cause) -> bool {
        let view = self.normalized(view);
        let before = std::mem::replace(&mut self.view, view);
        let has_moved = !view.looks_like(&before);
        if has_moved {
            self.events.change(before.pose, view.pose, anchor, cause);
        }
        has_moved
    }

    /// Shows what `before` showed, in `viewport` and under the present options.
    pub(super) fn reframe(&mut self, before: View, viewport: Viewport) {
        let view =
            View { viewport, insets: self.options.insets, y_up: self.options.y_up, ..before };
        let (old_area, area) = (before.safe_area(), view.safe_area());
        let mut zoom_ratio = 1.0;
        if self.options.on_resize == OnResize::KeepArea && old_area.size() != area.size() {
            if self.framed.is_none() && old_area.area() > 0.0 {
                self.framed = Some(old_area.size() / before.pose.zoom);
            }
            let zoom = self.framed.and_then(|framed| view.zoom_to_fit(framed, 0.0, 0.0));
            zoom_ratio = zoom.map_or(1.0, |zoom| zoom / before.pose.zoom);
        }
        let (is_fitting, options) = (self.is_fitting(), &self.options);
        let carried = |pose: Pose| {
            let kept = before.at(pose).aim_at(old_area.center());
            let kept = Aim { screen: area.center(), zoom: kept.zoom * zoom_ratio, ..kept };
            options.confine(view, if is_fitting { options.home_aim(&view) } else { kept })
        };
        if let Drive::Tween(tween) = &mut self.drive {
            (tween.from, tween.to) = (carried(tween.from).pose, carried(tween.to).pose);
        }
        self.commit(carried(before.pose), area.center(), Cause::Program);
        self.settle();
    }
}
