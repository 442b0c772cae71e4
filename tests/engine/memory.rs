//! Memory levels off.

use pinchread::input::{Event, Pinch};
use pinchread::{Document, Frame, Mode, PixelFormat};

use crate::{heap::held_bytes, prose, session::*};

#[test]
fn ten_thousand_frames_of_pinching_and_fisheye_level_off() {
    let options = options(|options| options.mode = Mode::PinchMorph);
    let mut session =
        Session::of(Document::from_text(&prose::book(3000)), options, viewport(200.0, 200.0, 2.0));
    let mut pixels = vec![0; 400 * 400];
    let before = held_bytes();
    let mut peaks = [0; 2];
    for frame in 0..10_000 {
        let size = 22.0 * (f64::from(frame) / 37.0).sin().exp();
        session.send(Event::Pinch(Pinch::new(100.0, 100.0, size / session.reader.font_size())));
        session.scroll(200.0);
        // Every tenth frame is at rest, and so at a size that has not been drawn before.
        session.wait(if frame % 10 == 0 { 500.0 } else { 0.0 });
        session.reader.paint(&mut Frame::new(&mut pixels, 400, 400, PixelFormat::Rgba).unwrap());
        let peak = &mut peaks[usize::from(frame >= 6000)];
        *peak = (held_bytes() - before).max(*peak);
    }
    assert!(peaks[1] < peaks[0] * 11 / 10 && peaks[1] < 64 << 20, "{peaks:?}");
}
