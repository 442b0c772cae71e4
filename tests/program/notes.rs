//! `pinchread notes`, and the store behind it.

use std::process::Stdio;
use std::time::Instant;

use serde_json::{Value, json};

use crate::workspace::Workspace;

/// Writes in.json, with a highlight and a note for each pair.
fn write_import(workspace: &Workspace, marks: &[(&str, &str)]) {
    let annotations = marks.iter().map(|(exact, note)| {
        let selector = json!([{"type": "TextQuoteSelector", "exact": exact}]);
        json!({"body": {"type": "TextualBody", "value": note}, "target": {"selector": selector}})
    });
    workspace.write("in.json", Value::from_iter(annotations).to_string());
}

pub fn exported(workspace: &Workspace, file: &str) -> Vec<Value> {
    serde_json::from_str(&workspace.run(&format!("notes {file} --json"))).unwrap()
}

fn notes_of(workspace: &Workspace) -> Vec<String> {
    let all = exported(workspace, "short.md");
    all.iter().map(|own| own["body"]["value"].as_str().unwrap().into()).collect()
}

fn workspace() -> Workspace {
    let workspace = Workspace::new();
    workspace.write("short.md", "# Ferry\n\nThe café opened.\n\n# Tide\n\nIt *turned* at noon.");
    workspace
}

#[test]
fn marks_are_imported_once_and_printed_after_a_rename_and_an_edit() {
    let workspace = workspace();
    assert_eq!(
        [workspace.run("notes short.md"), workspace.run("notes short.md --json")],
        ["", "[]\n"]
    );
    write_import(&workspace, &[("turned at", "# x"), ("opened", "\u{1b}[31m=1+1")]);
    assert_eq!(workspace.run("notes short.md --import in.json"), "Imported 2 marks\n");
    assert_eq!(
        workspace.run("notes short.md --import in.json"),
        "Imported 0 marks; 2 already here\n"
    );
    workspace.write("moved.md", "# Ferry\n\nNew.\n\nThe café opened.\n\n# Tide\n\nNothing.");
    assert_eq!(
        workspace.run("notes moved.md"),
        "# moved.md\n\n## Ferry\n\n> opened\n\n\\[31m=1+1\n\n## Not found in this text\n\n> turned at\n\n\\# x\n"
    );
    let position = json!({"type": "TextPositionSelector", "start": 22, "end": 28});
    assert_eq!(exported(&workspace, "moved.md")[0]["target"]["selector"][1], position);
}

#[test]
fn a_broken_import_is_refused_with_its_cause() {
    let workspace = workspace();
    for (json, cause) in [
        ("[{", "not JSON"),
        (&"[".repeat(100_000), "not JSON"),
        ("{}", "not a list"),
        (r#"[{"target": "a.html"}]"#, "annotation 1 has no TextQuoteSelector"),
    ] {
        workspace.write("in.json", json);
        workspace.assert_fails("notes short.md --import in.json", 1, &["in.json", cause]);
    }
    workspace.assert_fails("notes short.md --import gone.json", 1, &["gone.json", "no such file"]);
    workspace.assert_fails("notes - --import -", 2, &["standard input"]);
    assert!(!workspace.path("state").exists());
}

#[test]
fn notes_is_a_files_name_unless_a_file_follows_it() {
    let workspace = workspace();
    workspace.assert_fails("notes", 1, &["notes: no such file"]);
    workspace.write("notes", "Some words.");
    workspace.assert_fails("notes --theme sepia", 1, &["no display"]);
    workspace.assert_fails("notes --json", 2, &["<FILE>"]);
}

#[test]
fn programs_that_save_at_once_keep_each_others_marks() {
    let workspace = workspace();
    let running = (0..8).map(|number| {
        write_import(&workspace, &[("noon", &format!("<{number}>"))]);
        std::fs::rename(workspace.path("in.json"), workspace.path(&format!("{number}.json")))
            .unwrap();
        let mut command = workspace.command(&format!("notes short.md --import {number}.json"));
        command.stdout(Stdio::null()).spawn().unwrap()
    });
    Vec::from_iter(running).iter_mut().for_each(|own| assert!(own.wait().unwrap().success()));
    let notes = notes_of(&workspace).concat();
    assert!((0..8).all(|number| notes.contains(&format!("<{number}>"))), "{notes}");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_reported_and_loses_nothing() {
    let workspace = workspace();
    write_import(&workspace, &[("noon", "First")]);
    workspace.run("notes short.md --import in.json");
    std::os::unix::fs::symlink("/dev/full", notebook(&workspace).with_extension("draft")).unwrap();
    write_import(&workspace, &[("café", "Second")]);
    workspace.assert_fails(
        "notes short.md --import in.json",
        1,
        &["cannot be saved: the disk is full"],
    );
    assert_eq!(notes_of(&workspace), ["First"]);
}

pub fn notebook(workspace: &Workspace) -> std::path::PathBuf {
    let mut files =
        workspace.path("state/marks").read_dir().unwrap().map(|own| own.unwrap().path());
    files.find(|path| path.extension().is_some_and(|own| own == "marks")).unwrap()
}

/// Each kill comes once the draft has appeared, or at a random moment around then.
#[test]
fn a_thousand_kills_while_saving_lose_nothing() {
    let (workspace, mut random) = (workspace(), fastrand::Rng::with_seed(1));
    // A long note, so that writing takes a while.
    write_import(&workspace, &[("café", &"A long note. ".repeat(4000))]);
    workspace.run("notes short.md --import in.json");
    let (path, mut cut_short) = (notebook(&workspace), 0);
    let (draft, first) = (path.with_extension("draft"), std::fs::read(&path).unwrap());
    write_import(&workspace, &[("noon", "Second")]);
    workspace.run("notes short.md --import in.json");
    let second = std::fs::read(&path).unwrap();
    for _ in 0..1000 {
        std::fs::write(&path, &first).unwrap();
        let _ = std::fs::remove_file(&draft);
        let mut command = workspace.command("notes short.md --import in.json");
        let mut program = command.stdout(Stdio::null()).spawn().unwrap();
        while !draft.exists() && program.try_wait().unwrap().is_none() {
            std::thread::yield_now();
        }
        let (seen, micros) = (Instant::now(), random.u128(..300) * random.u128(..4));
        while seen.elapsed().as_micros() < micros {}
        program.kill().unwrap();
        let has_finished = program.wait().unwrap().success();
        let stored = std::fs::read(&path).unwrap();
        assert!(stored == second || (stored == first && !has_finished));
        cut_short += usize::from(draft.exists());
    }
    assert!(cut_short > 0);
    std::fs::write(&draft, "half a draft").unwrap();
    workspace.run("notes short.md --import in.json");
    assert_eq!(notes_of(&workspace)[1], "Second");
}
