//! Random events for the whole window: the text, its panels, and every mode.

use std::fmt::Write;

use pinchread::input::{Event, Key, TraceLine};
use serde_json::json;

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
            2 | 3 => {
                let keys =
                    ["h", "b", "r", "k", ".", ",", "Tab", "Enter", "Escape", "Delete", "z", "a"];
                let mut key = Key::new(random.choice(keys).unwrap());
                key.ctrl = ["z", "a"].contains(&key.key.as_str());
                Event::Key(key)
            }
            _ => random_input::event(&mut random),
        };
        if random.u8(..60) == 0 {
            let (start, length) = (random.usize(..70_000), random.usize(..3000));
            let range = json!({"start": start, "end": start + length});
            let commands = [
                json!({"add_mark": {"range": range, "color": "blue", "note": "A\nnote"}}),
                json!({"host_selection": range}),
                json!({"host_selection": null}),
                json!({"step": ["paged", 1]}),
                json!({"spoken": random.u8(..40)}),
                json!("add_note"),
                json!("close_menu"),
            ];
            let command = random.choice(commands);
            writeln!(trace, "{}", json!({"t": time, "type": "command", "command": command}))
                .unwrap();
        }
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
