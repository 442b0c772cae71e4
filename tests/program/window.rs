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
#[ignore = "needs Xvfb"]
fn ctrl_wheel_resizes_about_the_cursor_and_the_picture_is_what_replay_paints() {
    let screen = Screen::start();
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
#[ignore = "needs Xvfb"]
fn the_welcome_text_follows_the_screens_scale_and_the_windows_size() {
    let screen = Screen::start();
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

fn saved_bookmark(workspace: &Workspace) -> Option<Value> {
    let mut state: Value =
        serde_json::from_slice(&std::fs::read(workspace.path("state/state.json")).ok()?).unwrap();
    Some(state["bookmarks"][0].take())
}

#[test]
#[ignore = "needs Xvfb"]
fn open_resize_search_copy_quit_and_reopen_at_the_same_sentence() {
    let screen = Screen::start();
    let workspace = Workspace::new();
    let sentence = "The Café’s keeper had never seen a whale.";
    workspace.write("book.txt", format!("{0}\n\n{sentence}\n\n{0}", crate::prose::book(100)));
    let mut window = screen.open(workspace.command("book.txt --size 500x600"));
    eventually("text", || (window.picture().inked() > 5000).then_some(()));
    window.act("key plus plus s Right Right Escape ctrl+f");
    window.act("type cafe's");
    window.act("key Return Escape ctrl+c");
    eventually("the clipboard", || {
        screen
            .tool("xclip", &["-o", "-selection", "clipboard"])
            .filter(|text| text == "Café’s".as_bytes())
    });
    window.act("key ctrl+q");
    assert!(eventually("it to quit", || window.program.0.try_wait().unwrap()).success());
    let left_at = saved_bookmark(&workspace).unwrap();

    std::fs::rename(workspace.path("book.txt"), workspace.path("renamed.txt")).unwrap();
    let window = screen.open(workspace.command("renamed.txt --size 500x600 --record live.jsonl"));
    let frame = eventually("a frame", || rested(&workspace, "renamed.txt")).remove(0);
    assert_eq!((&frame["offset"], &frame["font_size"]), (&left_at["offset"], &21.78.into()));
    assert!(
        frame["lines"]
            .as_array()
            .unwrap()
            .iter()
            .any(|line| line["text"].as_str().unwrap().starts_with("The Café’s"))
    );
    eventually("sepia", || (window.picture().pixels[0] == [0xf4, 0xec, 0xd8]).then_some(()));

    // A place is saved without quitting, so a kill keeps it.
    window.act("key Home");
    eventually("the place to be saved", || {
        saved_bookmark(&workspace).filter(|bookmark| bookmark["offset"] == 0)
    });
}

#[test]
#[ignore = "needs Xvfb"]
fn how_a_page_is_read_is_switched_saved_and_recorded() {
    let screen = Screen::start();
    let workspace = Workspace::new();
    workspace.write("page.html", format!("<p>{}", crate::prose::book(20)));
    let mut window = screen.open(workspace.command("page.html --no-book-styles --size 500x600"));
    let first = eventually("a bookmark", || saved_bookmark(&workspace).filter(Value::is_object));
    assert!(first["no_book_styles"] == true && first.get("whole_page").is_none());
    window.act("key s End Return");
    eventually("the switch", || saved_bookmark(&workspace).filter(|own| own["whole_page"] == true));
    window.act("key ctrl+q");
    eventually("it to quit", || window.program.0.try_wait().unwrap());

    let _window = screen.open(workspace.command("page.html --record live.jsonl"));
    let start: Value = eventually("the start line", || {
        let trace = std::fs::read_to_string(workspace.path("live.jsonl")).ok()?;
        serde_json::from_str(trace.lines().next()?).ok()
    });
    assert!(start["options"]["book_styles"] == false && start["options"]["whole_page"] == true);
}

#[test]
#[ignore = "needs Xvfb"]
fn a_file_that_cannot_be_opened_leaves_the_document_and_unusable_storage_stops_nothing() {
    let screen = Screen::start();
    let workspace = Workspace::new();
    workspace.write("state", "A file where the folder should be.");
    workspace.write("a-paper.txt", "%PDF-1.7");
    workspace.write("other.md", "# Other");
    let window = screen.open(workspace.command("book.txt --size 500x600"));
    let is_titled = |title: &str| screen.tool("xdotool", &["search", "--name", title]);
    eventually("text", || (window.picture().inked() > 5000).then_some(()));
    window.act("key ctrl+o Down Return Down Return");
    assert!(is_titled("book.txt").is_some());
    window.act("key ctrl+o Down Return End Return");
    eventually("the other file", || is_titled("other.md"));
}
