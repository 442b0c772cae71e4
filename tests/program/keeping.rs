//! Marks that are made in real windows.

use serde_json::Value;

use crate::notes::{exported, notebook};
use crate::screen::{Screen, Window, eventually};
use crate::workspace::Workspace;

const NOTE_FROM_MENU: &str = "key Tab Tab Tab Tab Tab Tab Return";

fn open<'a>(screen: &'a Screen, workspace: &Workspace) -> Window<'a> {
    let mut command = workspace.command("short.txt --size 500x500");
    command.env("HOME", workspace.path("home")).env_remove("XDG_CONFIG_HOME");
    let window = screen.open(command);
    eventually("text", || Some(()).filter(|()| window.picture().inked() > 500));
    window
}

fn workspace() -> Workspace {
    let workspace = Workspace::new();
    workspace.write("short.txt", "One two three four five six.");
    workspace.write("home/.profile", "");
    workspace
}

/// Each as its quote and its note.
fn described(annotations: &[Value]) -> Vec<String> {
    let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
    let both =
        |own: &Value| text(&own["target"]["selector"][0]["exact"]) + &text(&own["body"]["value"]);
    annotations.iter().map(both).collect()
}

fn await_marks(workspace: &Workspace, wanted: &[&str]) {
    let look = || (described(&exported(workspace, "short.txt")) == wanted).then_some(());
    eventually(&format!("{wanted:?}"), look);
}

#[test]
#[ignore = "needs Xvfb"]
fn a_note_is_saved_as_it_is_typed_and_two_windows_keep_each_others_changes() {
    let (screens, workspace) = ([Screen::start(), Screen::start()], workspace());
    let first = open(&screens[0], &workspace);
    first.act("key ctrl+shift+Right");
    first.act(NOTE_FROM_MENU);
    first.act("type <b>x</b>");
    await_marks(&workspace, &["One<b>x</b>"]);
    first.act("key Escape");

    let second = open(&screens[1], &workspace);
    second.act("key h Down Down Delete");
    await_marks(&workspace, &[]);
    first.act("key b");
    await_marks(&workspace, &["One two three four five six."]);
    second.act("key ctrl+z");
    await_marks(&workspace, &["One two three four five six.", "One<b>x</b>"]);
}

#[test]
#[ignore = "needs Xvfb"]
fn a_full_disk_offers_an_export_at_once_and_the_marks_are_saved_when_there_is_room() {
    let (screen, workspace) = (Screen::start(), workspace());
    let mut window = open(&screen, &workspace);
    window.act("key ctrl+shift+Right h");
    await_marks(&workspace, &["One"]);
    let draft = notebook(&workspace).with_extension("draft");
    std::os::unix::fs::symlink("/dev/full", &draft).unwrap();

    // The sheet's rows are Try again, Save as Markdown and Save as JSON.
    window.act("key b Down Down Return");
    let export = eventually("the export", || {
        serde_json::from_slice::<Vec<Value>>(
            &std::fs::read(workspace.path("home/short notes.json")).ok()?,
        )
        .ok()
    });
    assert_eq!(described(&export), ["One", "One two three four five six."]);
    await_marks(&workspace, &["One"]);

    std::fs::remove_file(draft).unwrap();
    window.act("key ctrl+q");
    assert!(window.program.0.wait().unwrap().success());
    assert_eq!(exported(&workspace, "short.txt"), export);
}
