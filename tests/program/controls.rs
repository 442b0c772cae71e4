//! The window's panels, driven through `replay`.

use serde_json::{Value, json};

use crate::{prose, workspace::Workspace};

/// Steps are key names, with `^` for ctrl and `+` for shift, or `"text`, or `x,y` for a tap.
/// Returns the frame after each.
pub fn play(workspace: &Workspace, arguments: &str, steps: &str) -> Vec<Value> {
    let lines = steps.split(' ').zip(0..).flat_map(|(step, second)| {
        let t = second * 2000;
        let events = match (step.strip_prefix('"'), step.split_once(',')) {
            (Some(text), _) => vec![json!({"t": t, "type": "text", "text": text})],
            (_, Some((x, y))) => ["down", "up"].map(|kind| json!({"t": t, "type": kind, "x": x.parse::<f64>().unwrap(), "y": y.parse::<f64>().unwrap()})).into(),
            _ => vec![json!({"t": t, "type": "key", "key": step.trim_start_matches(['^', '+']), "ctrl": step.starts_with('^'), "shift": step.starts_with('+')})],
        };
        events.into_iter().chain([json!({"t": t + 1900, "type": "frame"})])
    });
    workspace.write("trace.jsonl", lines.map(|line| format!("{line}\n")).collect::<String>());
    workspace.replay(&format!("{arguments} --trace trace.jsonl"))
}

fn chapters() -> Workspace {
    let workspace = Workspace::new();
    workspace.write(
        "chapters.md",
        (1..=40)
            .map(|number| format!("# Part {number}\n\n{}\n\n", prose::book(4)))
            .collect::<String>(),
    );
    workspace
}

fn first_line(frame: &Value) -> &Value {
    let mut lines = frame["lines"].as_array().unwrap().iter();
    &lines.find(|line| line["end"].as_u64() > frame["offset"].as_u64()).unwrap()["text"]
}

#[test]
fn find_takes_typing_and_goes_both_ways() {
    let workspace = Workspace::new();
    let places: Vec<usize> = workspace
        .run("text book.txt")
        .to_lowercase()
        .match_indices("lantern")
        .map(|(at, _)| at)
        .collect();
    let frames = play(
        &workspace,
        "book.txt",
        "^f \"LANTERNS m Backspace Enter Enter +Enter Escape Escape ^f \"é",
    );
    let selected: Vec<Option<usize>> =
        frames.iter().map(|frame| Some(frame["selection"]["start"].as_u64()? as usize)).collect();
    let [first, second, third] = [0, 1, 2].map(|index| Some(places[index]));
    assert_eq!(
        selected[..10],
        [None, None, None, first, second, third, second, second, None, None]
    );
    assert_eq!(
        frames[5]["matches"],
        json!({"current": 3, "total": places.len(), "complete": true})
    );
    assert!(
        frames[10]["matches"]["total"].as_u64() > Some(1000) && frames[10]["font_size"] == 18.0
    );
}

#[test]
fn the_contents_chapter_keys_and_scrubber_get_around_and_back() {
    let workspace = chapters();
    let frames = play(&workspace, "chapters.md", "t ArrowDown ArrowDown Enter n p p Backspace");
    assert_eq!(
        frames[3..].iter().map(first_line).collect::<Vec<_>>(),
        ["Part 3", "Part 4", "Part 3", "Part 2", "Part 3"]
    );
    let frames = play(&workspace, "chapters.md", "195,300 195,773 40,805 t 100,206");
    assert!((frames[1]["progress"].as_f64().unwrap() - 0.5).abs() < 0.02);
    assert_eq!([first_line(&frames[2]), first_line(&frames[4])], ["Part 1", "Part 4"]);
}

#[test]
fn the_arrow_keys_move_the_scrubber_their_own_way_in_a_short_text() {
    let workspace = Workspace::new();
    workspace.write("short.txt", prose::book(8));
    let (left, right) = ("ArrowLeft ".repeat(6), "ArrowRight ".repeat(6));
    let frames =
        play(&workspace, "short.txt --at 0.3", &format!("Escape Tab +Tab {left}{right}Escape"));
    let offsets = Vec::from_iter(frames.iter().map(|frame| frame["offset"].as_u64().unwrap()));
    assert!(offsets[2..=8].is_sorted_by(|a, b| a > b), "{offsets:?}");
    assert!(offsets[8..=14].is_sorted_by(|a, b| a < b), "{offsets:?}");
}

#[test]
fn a_command_that_would_be_refused_stops_a_trace_before_it_is_played() {
    let workspace = Workspace::new();
    for (command, cause) in [
        (json!("dance"), "unknown variant `dance`"),
        (json!({"set": {"line_height": 99}}), "line_height: must be from"),
        (json!({"set": {"colour": "red"}}), "colour"),
        (json!({"set": {"scroll_speed": -1}}), "scroll_speed: must be"),
        (json!({"step": ["flavour", 1]}), "flavour: is no setting"),
        (json!({"set_size": 0}), "font_size: must be from"),
        (json!({"go_to": -1}), "invalid value"),
    ] {
        let line = json!({"t": 1, "type": "command", "command": command});
        workspace.write("trace.jsonl", format!("{}\n{line}", json!({"t": 0, "type": "frame"})));
        workspace.assert_fails("replay book.txt --trace trace.jsonl", 1, &["line 2", cause]);
    }
}

#[test]
fn settings_work_by_keyboard_from_the_toolbar() {
    let steps = "Tab Tab Tab Tab Enter ArrowDown ArrowDown ArrowRight ArrowDown Enter ArrowDown Enter ArrowDown ArrowRight ArrowDown ArrowLeft Escape =";
    let frames = play(&Workspace::new(), "book.txt", steps);
    assert_eq!(
        [&frames[7]["font_size"], &frames[9]["font_size"], &frames[17]["font_size"]],
        [19.8, 18.0, 18.0]
    );
    assert_eq!([&frames[17]["lines"][0]["height"], &frames[17]["lines"][0]["x"]], [31.5, 20.0]);
}

#[test]
fn a_guessed_encoding_can_be_changed() {
    let workspace = Workspace::new();
    workspace.write("old.txt", b"Le caf\xe9 est d\xe9j\xe0 l\xe0");
    let frames = play(&workspace, "old.txt", &format!("e {}Enter", "ArrowDown ".repeat(8)));
    assert_eq!(
        [first_line(&frames[0]), first_line(&frames[9])],
        ["Le café est déjà là", "Le cafй est dйjа lа"]
    );
}

#[test]
fn every_panel_survives_any_size() {
    let workspace = chapters();
    for size in ["0x0", "1x1", "30x900", "900x30", "120x120"] {
        let frames = play(
            &workspace,
            &format!("chapters.md --size {size}"),
            "Tab ^f \"a t End s End e ? ^o Enter Escape 9,9 9,9",
        );
        assert_eq!(frames.len(), 14);
    }
}

#[test]
fn a_tuned_setting_steps_from_what_is_shown_and_an_old_recording_finds_its_rows() {
    let workspace = Workspace::new();
    workspace.write("a.txt", crate::prose::book(9));
    let down = |rows| format!("s {}", "ArrowDown ".repeat(rows));
    let narrowed = play(&workspace, "a.txt --font-size 40", &(down(6) + "ArrowLeft"));
    assert_eq!(narrowed.last().unwrap()["lines"][0]["x"], 12.0);

    let keys = down(10) + "ArrowRight";
    let keys = keys
        .split(' ')
        .map(|key| serde_json::json!({ "t": 1, "type": "key", "key": key }).to_string());
    let start = r#"{"t":0,"type":"start","version":1,"options":{"selectable":true}}"#.to_owned();
    let lines = [start].into_iter().chain(keys).chain([r#"{"t":9,"type":"frame"}"#.into()]);
    workspace.write("old.jsonl", Vec::from_iter(lines).join("\n"));
    assert_eq!(workspace.replay("a.txt --trace old.jsonl")[0]["font_size"], 26.0);
}
