//! Random events for the whole window: the text, its panels, and every mode.

use std::fmt::Write;

use pinchread::input::{Event, Key, TraceLine};

use crate::{random_input, workspace::Workspace};

#[test]
fn a_random_trace_replays_with_every_number_finite() {
    let events: u64 =
        std::env::var("PINCHREAD_SOAK_EVENTS").map_or(8000, |count| count.parse().unwrap());
    let (mut random, mut trace, mut time) = (fastrand::Rng::with_seed(2), String::new(), 0.0);
    for count in 0..events {
        time += random_input::pause(&mut random);
        let event = match random.u8(..60) {
            0 => Event::Key(Key::new(
                random.choice(["m", "o", "o", "t", "s", "?", "/", "n", "a", "Enter"]).unwrap(),
            )),
            1 => Event::Text(random.choice(["e", "th", "é"]).unwrap().into()),
            _ => random_input::event(&mut random),
        };
        writeln!(trace, "{}", TraceLine::new(time, Some(event))).unwrap();
        if count % 10 == 0 {
            writeln!(trace, "{}", TraceLine::new(time, None)).unwrap();
        }
    }
    let workspace = Workspace::new();
    workspace.write("random.jsonl", trace);
    let frames = workspace.run("replay book.txt --trace random.jsonl --no-system-fonts");
    assert_eq!(frames.lines().count() as u64, events.div_ceil(10));
    // A number that is not finite is written as null.
    let odd = frames.lines().find(|frame| {
        let optional = ["selection", "current", "footnote"];
        let nulls = optional.map(|name| frame.matches(&format!("\"{name}\":null")).count());
        frame.matches(":null").count() > nulls.iter().sum()
    });
    assert_eq!(odd, None);
}
