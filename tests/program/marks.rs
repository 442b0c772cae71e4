//! Highlights, bookmarks and speech, driven through `replay`.

use serde_json::{Value, json};

use crate::{controls::play, workspace::Workspace};

const TEXT: &str = "One two three four five six.";

fn workspace() -> Workspace {
    let workspace = Workspace::new();
    workspace.write("short.txt", format!("\n{TEXT}"));
    workspace
}

/// Each as its words and its colour.
fn highlights(frame: &Value) -> Vec<String> {
    let described = frame["highlights"].as_array().unwrap().iter().map(|own| {
        let [start, end] = ["start", "end"].map(|end| own[end].as_u64().unwrap() as usize);
        format!("{} {}", &TEXT[start..end], own["color"].as_str().unwrap())
    });
    described.collect()
}

/// The highlights after the last of `steps`.
fn after(steps: &str) -> Vec<String> {
    highlights(play(&workspace(), "short.txt", steps).last().unwrap())
}

#[test]
fn h_highlights_the_match_or_the_selection_for_that_run_alone() {
    let workspace = workspace();
    let frames = play(&workspace, "short.txt", "^f \"three Escape h");
    assert_eq!(frames[3]["highlights"], json!([{"start": 8, "end": 13, "color": "yellow"}]));
    assert_eq!([&frames[3]["selection"], &frames[3]["footnote"]], [&Value::Null; 2]);
    assert!(!workspace.path("state").exists());
    assert_eq!(after("+ArrowRight +ArrowRight +ArrowRight +ArrowRight h"), ["One yellow"]);
}

#[test]
fn the_menu_works_by_keyboard_and_the_last_colour_is_kept() {
    let green = "+ArrowRight +ArrowRight Tab ArrowRight ArrowRight Enter";
    assert_eq!(after(&format!("{green} ^f \"six Escape h")), ["On green", "six green"]);
    // The last item moves the ends.
    assert_eq!(after(&format!("{green} ^a Tab End Enter")), [format!("{TEXT} green")]);
    assert_eq!(after(&format!("{green} ^a Tab End Enter 80,42 Delete ^z ^z")), ["On green"]);
}

#[test]
fn each_of_two_overlapping_highlights_can_be_tapped_deleted_and_brought_back() {
    let both = "^f \"two Escape h ^a h";
    let [inner, outer] = ["two yellow".to_owned(), format!("{TEXT} yellow")];
    let delete = "Tab ArrowLeft Enter";
    assert_eq!(after(&format!("{both} 80,42 {delete}")), [&*outer]);
    assert_eq!(after(&format!("{both} 80,42 80,42 {delete}")), [&*inner]);
    assert_eq!(after(&format!("{both} 80,42 {delete} ^z")), [outer, inner]);
}

#[test]
fn a_note_takes_the_keys_that_would_be_commands() {
    let note = "^a Tab Tab Tab Tab Tab Tab Enter m \"m = \"= Enter Home ArrowUp ^a ^z Escape";
    let frames = play(&workspace(), "short.txt", &format!("{note} ="));
    let sizes = frames[frames.len() - 2..].iter().map(|frame| &frame["font_size"]);
    assert_eq!(Vec::from_iter(sizes), [18.0, 19.8]);
    assert_eq!(highlights(frames.last().unwrap()).len(), 1);
}

#[test]
fn the_list_jumps_to_a_bookmark_and_b_takes_it_away_again() {
    let jump = "Home h ArrowDown ArrowDown Enter";
    let frames = play(&Workspace::new(), "book.txt --at 0.5", &format!("b {jump} b {jump}"));
    assert_eq!(frames[5]["lines"], frames[0]["lines"]);
    assert_eq!(frames[11]["offset"], 0);
}

#[test]
fn no_bar_covers_a_footnote_or_a_page() {
    let workspace = Workspace::new();
    workspace.write("noted.md", "A[^1] b.\n\n[^1]: The note.");
    // The first tap shows the toolbar, and the last is where its button for the overview was.
    let frames = play(&workspace, "noted.md", "200,400 48,40 93,805");
    assert!(frames[1]["footnote"].is_object() && frames[2]["camera"].is_null());

    let frames = play(&workspace, "book.txt --paged", "Escape ^f Escape r Escape");
    let edges = frames.iter().map(|frame| {
        let lines = frame["lines"].as_array().unwrap();
        let [top, last] = [0, lines.len() - 1].map(|index| lines[index]["y"].as_f64().unwrap());
        (top >= 60.0, last + 28.0 <= 784.0)
    });
    let edges = Vec::from_iter(edges);
    assert!(edges[1].0 && edges[3].1 && frames[4]["lines"] == frames[0]["lines"], "{edges:?}");
}

#[test]
fn a_recording_from_the_first_release_marks_nothing() {
    let workspace = workspace();
    let lines = [
        json!({"t": 0, "type": "start", "version": 1, "options": {"selectable": true}}),
        json!({"t": 1, "type": "key", "key": "a", "ctrl": true}),
        json!({"t": 2, "type": "key", "key": "h"}),
        json!({"t": 3, "type": "frame"}),
    ];
    workspace.write("old.jsonl", lines.map(|line| format!("{line}\n")).concat());
    let frame = &workspace.replay("short.txt --trace old.jsonl")[0];
    assert_eq!(
        (&frame["highlights"], &frame["selection"]["end"]),
        (&json!([]), &json!(TEXT.len()))
    );
}
