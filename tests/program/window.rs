use std::time::Duration;

use serde_json::Value;

use crate::screen::{Screen, Window, eventually, rested};
use crate::workspace::{Picture, Workspace};

fn line_at(frame: &Value, y: f64) -> std::ops::RangeInclusive<u64> {
    let lines = frame["lines"].as_array().unwrap();
    let line = lines.iter().rfind(|line| line["y"].as_f64().unwrap() <= y).unwrap();
    line["start"].as_u64().unwrap()..=line["end"].as_u64().unwrap()
}

fn wake_ups(window: &Window) -> String {
    let status =
        std::fs::read_to_string(format!("/proc/{}/status", window.program.0.id())).unwrap();
    status.lines().filter(|line| line.contains("ctxt_switches")).collect()
}

#[test]
fn ctrl_wheel_resizes_about_the_cursor_and_the_picture_is_what_replay_paints() {
    let Some(screen) = Screen::start() else { return };
    let workspace = Workspace::new();
    let window =
        screen.open(workspace.command("book.txt --size 500x600 --at 0.5 --record live.jsonl"));
    let before =
        eventually("text", || Some(window.picture()).filter(|picture| picture.inked() > 5000));

    window.act("mousemove --window ID 20 42 keydown ctrl click --repeat 2 4 keyup ctrl");
    let frames = eventually("the resize to end", || {
        rested(&workspace, "book.txt")
            .filter(|frames| frames.last().unwrap()["font_size"].as_f64() > Some(21.0))
    });
    assert!(line_at(frames.last().unwrap(), 42.0).contains(line_at(&frames[0], 42.0).start()));
    let after = eventually("the window to match its replay", || {
        let last = rested(&workspace, "book.txt --frames out")?.len() - 1;
        Some(window.picture()).filter(|shown| {
            *shown == Picture::open(&workspace.path(&format!("out/frame-{last:05}.png")))
        })
    });
    assert!(after != before && after.inked() > 5000);

    eventually("it to sleep", || {
        let asleep = wake_ups(&window);
        std::thread::sleep(Duration::from_millis(500));
        (wake_ups(&window) == asleep).then_some(())
    });
}

#[test]
fn the_welcome_text_follows_the_screens_scale_and_the_windows_size() {
    let Some(screen) = Screen::start() else { return };
    let workspace = Workspace::new();
    let mut command = workspace.command("--size 400x400 --record live.jsonl");
    command.env("WINIT_X11_SCALE_FACTOR", "1.25");
    let window = screen.open(command);
    let shows_text_at = |size| {
        eventually("text", || {
            Some(window.picture()).filter(|shown| shown.size == size && shown.inked() > 5000)
        })
    };
    shows_text_at((500, 500));
    window.act("windowsize --sync ID 901 703");
    let page = shows_text_at((901, 703));
    window.act("key m");
    eventually("the fisheye", || {
        rested(&workspace, "book.txt").filter(|frames| frames.last().unwrap()["font_size"] == 26.0)
    });
    assert!(window.picture() != page);
}
