//! Wheels and trackpads: whether an event scrolls or zooms, and by how much.

use kurbo::{Size, Vec2};

use super::{Gesture, Pinch, Wheel, WheelUnit};

/// Events closer together than this belong to one movement.
const STREAM_GAP_MS: f64 = 120.0;
/// Browsers report a trackpad pinch as a wheel of -100 ln(scale) pixels.
const ZOOM_PER_PIXEL: f64 = 0.01;
/// The most one event zooms, as a logarithm: about 11%, whatever a notch is reported as.
const ZOOM_PER_NOTCH: f64 = 0.105;
const LINES_PER_NOTCH: f64 = 3.0;
const LINE_PX: f64 = 32.0;
/// More travel than this would overflow as pixels.
const MAX_DELTA: f64 = 1e15;

#[derive(Debug, Clone, Copy, PartialEq)]
enum Stream {
    /// One scroll event so far.
    Scroll,
    /// A trackpad's run of scroll events. It keeps scrolling if ctrl goes down.
    Glide,
    WheelZoom,
    PinchZoom,
}

#[derive(Debug, Clone, Default)]
pub(super) struct WheelRecognizer {
    last: Option<(Stream, f64)>,
}

impl WheelRecognizer {
    fn stream(&self, time: f64) -> Option<Stream> {
        self.last.filter(|(_, at)| time - at < STREAM_GAP_MS).map(|(stream, _)| stream)
    }

    pub fn wheel(&mut self, wheel: Wheel, time: f64) -> Option<Gesture> {
        let stream = self.stream(time);
        let is_gliding = stream == Some(Stream::Glide) && !wheel.is_notch();
        if (wheel.ctrl || wheel.meta) && !is_gliding {
            // Whichever kind of event began a pinch owns it; some browsers send both.
            if stream == Some(Stream::PinchZoom) {
                return None;
            }
            self.last = Some((Stream::WheelZoom, time));
            let scale = zoom_exponent(wheel).exp();
            return Some(Gesture::Zoom { center: wheel.position(), scale, rotation: 0.0 });
        }
        let continues = !wheel.is_notch() && matches!(stream, Some(Stream::Scroll | Stream::Glide));
        self.last = Some((if continues { Stream::Glide } else { Stream::Scroll }, time));
        Some(Gesture::Scroll(wheel))
    }

    pub fn pinch(&mut self, pinch: Pinch, time: f64) -> Option<Gesture> {
        if self.stream(time) == Some(Stream::WheelZoom) {
            return None;
        }
        self.last = Some((Stream::PinchZoom, time));
        Some(Gesture::Zoom {
            center: pinch.position(),
            scale: pinch.scale,
            rotation: pinch.rotation,
        })
    }
}

impl Wheel {
    /// Its travel in pixels, in a view of the size `page`.
    pub(crate) fn pixels(self, page: Size) -> Vec2 {
        let unit = match self.unit {
            WheelUnit::Pixel => Size::new(1.0, 1.0),
            WheelUnit::Line => Size::new(LINE_PX, LINE_PX),
            WheelUnit::Page => page,
        };
        let [dx, dy] = [self.dx, self.dy].map(|delta| delta.clamp(-MAX_DELTA, MAX_DELTA));
        Vec2::new(dx * unit.width, dy * unit.height)
    }
}

fn zoom_exponent(wheel: Wheel) -> f64 {
    let per_unit = match wheel.unit {
        WheelUnit::Pixel => ZOOM_PER_PIXEL,
        WheelUnit::Line => ZOOM_PER_NOTCH / LINES_PER_NOTCH,
        WheelUnit::Page => ZOOM_PER_NOTCH,
    };
    (-wheel.dy * per_unit).clamp(-ZOOM_PER_NOTCH, ZOOM_PER_NOTCH)
}
