//! Input that no person would give, in no sensible order.

use pinchread::input::{Event, Key, Pinch, Pointer, PointerKind, Viewport, Wheel, WheelUnit};

const KEYS: [&str; 14] = [
    "ArrowDown",
    "ArrowUp",
    "ArrowLeft",
    "ArrowRight",
    "PageDown",
    "PageUp",
    "Home",
    "End",
    "+",
    "-",
    "0",
    "Tab",
    "Backspace",
    "Escape",
];

/// The viewports are small, so that painting them is quick.
pub fn event(random: &mut fastrand::Rng) -> Event {
    let (x, y) = (random.f64() * 340.0 - 20.0, random.f64() * 440.0 - 20.0);
    let mut pointer = Pointer::touch(random.i64(1..4), x, y);
    if random.u8(..6) == 0 {
        (pointer.id, pointer.kind) = (0, PointerKind::Mouse);
    }
    match random.u8(..100) {
        ..12 => Event::Down(pointer),
        12..52 => Event::Move(pointer),
        52..68 => Event::Up(pointer),
        68..71 => Event::Cancel(pointer),
        71..82 => {
            let mut wheel = Wheel::new(x, y, (random.f64() - 0.5) * 10f64.powi(random.i32(0..4)));
            wheel.ctrl = random.bool();
            wheel.unit = if wheel.dy.abs() < 5.0 && random.bool() {
                WheelUnit::Line
            } else {
                WheelUnit::Pixel
            };
            Event::Wheel(wheel)
        }
        82..88 => {
            let mut pinch = Pinch::new(x, y, (random.f64() * 2.0 - 1.0).exp());
            pinch.rotation = random.f64() - 0.5;
            Event::Pinch(pinch)
        }
        88..97 => {
            let mut key = Key::new(random.choice(KEYS).unwrap());
            key.shift = random.u8(..4) == 0;
            Event::Key(key)
        }
        97 => Event::Blur,
        _ => {
            let mut side = || if random.u8(..20) == 0 { 0.0 } else { random.f64() * 400.0 };
            Event::Resize(
                Viewport::new(side(), side(), random.choice([1.0, 1.25, 2.0]).unwrap()).unwrap(),
            )
        }
    }
}

/// Milliseconds to the next event: mostly few, and now and then a long rest.
pub fn pause(random: &mut fastrand::Rng) -> f64 {
    random.f64() * if random.u8(..30) == 0 { 1500.0 } else { 20.0 }
}
