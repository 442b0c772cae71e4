use serde_json::Value;

use crate::workspace::*;

fn trace(events: &[&str]) -> String {
    let timed = (0..).zip(events).flat_map(|(step, event)| {
        let frames = (1..=3)
            .map(move |frame| format!(r#"{{"t":{},"type":"frame"}}"#, step * 4000 + frame * 1000));
        [format!(r#"{{"t":{},{event}}}"#, step * 4000)].into_iter().chain(frames)
    });
    timed.collect::<Vec<_>>().join("\n")
}

/// By the formula that the record documents.
fn world_at(frame: &Value, (x, y): (f64, f64)) -> (f64, f64) {
    let part = |name: &str| frame["camera"][name].as_f64().unwrap();
    let ((sin, cos), x, y) = ((-part("rotation")).sin_cos(), x - 195.0, y - 422.0);
    (part("x") + (cos * x - sin * y) / part("zoom"), part("y") + (sin * x + cos * y) / part("zoom"))
}

#[test]
fn canvas_mode_replays_with_a_camera_that_keeps_the_point_under_a_pinch() {
    let workspace = Workspace::new();
    let events = [
        r#""type":"blur""#,
        r#""type":"pinch","x":100,"y":300,"scale":9,"rotation":0.8"#,
        r#""type":"key","key":"o""#,
    ];
    workspace.write("trace.jsonl", trace(&events));
    let frames = workspace.replay("book.txt --mode canvas --trace trace.jsonl");
    let (fitted, close, reading) = (&frames[2], &frames[5], &frames[8]);
    let (before, after) = (world_at(fitted, (100.0, 300.0)), world_at(close, (100.0, 300.0)));
    assert!((before.0 - after.0).hypot(before.1 - after.1) < 1e-6);
    assert!(close["camera"]["rotation"].as_f64() > Some(0.5) && close["animating"] == false);
    assert!(fitted["lines"].as_array().unwrap().is_empty() && close["lines"][10].is_object());
    assert!(reading.get("camera").is_none() && reading["lines"][0]["start"] == 0);

    workspace.run(
        "compare book.txt --trace trace.jsonl --variant pages=--mode=canvas --variant text= -o out",
    );
    let metrics = std::fs::read_to_string(workspace.path("out/metrics.csv")).unwrap();
    assert!(metrics.lines().count() == 3 && !metrics.contains("NaN"));
}

#[test]
fn render_shows_a_short_text_in_type_and_a_long_one_in_bars() {
    let workspace = Workspace::new();
    workspace.write("short.txt", crate::prose::book(3));
    let brightest = ["short", "book"].map(|name| {
        workspace.run(&format!("render {name}.txt --mode canvas --scale 2 -o out.png"));
        Picture::open(&workspace.path("out.png")).pixels.iter().map(|pixel| pixel[0]).max().unwrap()
    });
    assert!(brightest[0] == 0xe5 && (100..150).contains(&brightest[1]), "{brightest:?}");
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs Xvfb"]
fn a_window_in_canvas_mode_zooms_returns_to_reading_and_records_what_it_shows() {
    use crate::screen::{Screen, eventually, rested};

    let screen = Screen::start();
    let workspace = Workspace::new();
    let window =
        screen.open(workspace.command("book.txt --mode canvas --size 500x600 --record live.jsonl"));
    let last = |what: &str, passes: fn(&Value) -> bool| {
        eventually(what, || rested(&workspace, "book.txt")?.pop().filter(passes))
    };
    last("the pages", |frame| frame["camera"].is_object());
    window.act("mousemove --window ID 250 250 key r keydown ctrl click --repeat 14 --delay 20 4 keyup ctrl");
    last("real text", |frame| frame["lines"][0].is_object());
    window.act("click --repeat 2 --delay 40 1");
    last("the reader", |frame| {
        frame.get("camera").is_none() && frame["offset"].as_u64() > Some(5000)
    });
    // The toolbar's third button.
    window.act("mousemove --window ID 250 580 sleep 0.3 mousemove --window ID 124 562 click 1");
    last("the pages again", |frame| frame["camera"].is_object());
}
