//! Memory levels off. Each thread counts its own bytes, so other tests do not disturb the count.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use pinchread::input::{Event, Pinch};
use pinchread::{Document, Frame, Mode, PixelFormat};

use crate::{prose, session::*};

thread_local!(static HELD: Cell<isize> = const { Cell::new(0) });

struct Counting;

#[allow(unsafe_code, reason = "an allocator is the only place to count from")]
// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        HELD.set(HELD.get() + layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.set(HELD.get() - layout.size() as isize);
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

pub fn held_bytes() -> isize {
    HELD.get()
}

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
