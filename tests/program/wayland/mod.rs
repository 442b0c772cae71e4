//! The window on Wayland.

mod file_manager;
pub mod sway;

use std::process::{Command, Stdio};

use serde_json::Value;

use crate::screen::{Running, eventually, rested};
use crate::workspace::{Picture, Workspace};
use file_manager::Stage;
use sway::Sway;

/// The recording's last line of a type.
fn last_recorded(workspace: &Workspace, kind: &str) -> Option<Value> {
    let trace = std::fs::read_to_string(workspace.path("live.jsonl")).ok()?;
    trace.lines().flat_map(serde_json::from_str::<Value>).rfind(|line| line["type"] == kind)
}

fn wait_for_size(workspace: &Workspace, width: f64, height: f64) -> Value {
    eventually("the size", || {
        last_recorded(workspace, "resize")
            .filter(|line| line["width"] == width && line["height"] == height)
    })
}

fn wait_to_show_its_replay(sway: &Sway, workspace: &Workspace) {
    eventually("the window to match its replay", || {
        let last = rested(workspace, "book.txt --frames out")?.len() - 1;
        let replayed = Picture::open(&workspace.path(&format!("out/frame-{last:05}.png")));
        (replayed.inked() > 5000 && sway.picture() == replayed).then_some(())
    });
}

#[test]
#[ignore = "needs Xvfb and sway"]
fn it_says_so_when_the_compositor_has_gone() {
    let (sway, workspace) = (Sway::start(), Workspace::new());
    let mut command = workspace.command("book.txt");
    command.stderr(Stdio::piped());
    let mut program = sway.open(command);
    sway.ask("exit");
    assert!(!eventually("its end", || program.0.try_wait().unwrap()).success());
    let said = std::io::read_to_string(program.0.stderr.take().unwrap()).unwrap();
    assert!(said.contains("the connection to the display was lost"), "{said}");
}

#[test]
#[ignore = "needs Xvfb and sway"]
fn it_opens_under_its_id_and_follows_the_size_and_the_scale() {
    let (sway, workspace) = (Sway::start(), Workspace::new());
    let mut program = sway.open(workspace.command("book.txt --record live.jsonl"));
    assert_eq!(sway.window("book.txt")["app_id"], "pinchread");
    wait_to_show_its_replay(&sway, &workspace);

    sway.ask("gaps right all set 299").unwrap();
    wait_for_size(&workspace, 601.0, 600.0);
    sway.ask("gaps right all set 0").unwrap();

    sway.ask("output * scale 1.5").unwrap();
    wait_for_size(&workspace, 600.0, 400.0);
    // Before version 1.9, sway asks for the next whole scale and shrinks the picture.
    let scale = eventually("the scale", || {
        last_recorded(&workspace, "resize")?["scale"]
            .as_f64()
            .filter(|own| [1.5, 2.0].contains(own))
    });
    if scale == 1.5 {
        wait_to_show_its_replay(&sway, &workspace);
    }
    // Until sway has put the window in its new place, the mouse is elsewhere in it.
    eventually("the mouse", || {
        sway.act("mousemove 301 150 mousemove 300 150");
        last_recorded(&workspace, "move").filter(|line| line["x"] == 200.0 && line["y"] == 100.0)
    });
    sway.act("keydown ctrl click 4 keyup ctrl");
    let wheel = eventually("the wheel", || last_recorded(&workspace, "wheel"));
    assert!(wheel["x"] == 200.0 && wheel["y"] == 100.0 && wheel["ctrl"] == true, "{wheel}");

    sway.ask("output * scale 2").unwrap();
    wait_for_size(&workspace, 450.0, 300.0);
    wait_to_show_its_replay(&sway, &workspace);
    sway.ask("kill").unwrap();
    assert!(eventually("it to quit", || program.0.try_wait().unwrap()).success());
}

#[test]
#[ignore = "needs Xvfb, sway and wl-clipboard"]
fn it_pastes_and_copies_with_the_protocol_that_every_compositor_has() {
    let (sway, workspace) = (Sway::start(), Workspace::new());
    workspace.write("book.txt", "The Café’s keeper had never seen a whale.");
    let mut command = workspace.command("book.txt --record live.jsonl");
    let log = workspace.path("protocol.log");
    command.env("WAYLAND_DEBUG", "client").stderr(std::fs::File::create(&log).unwrap());
    let _program = sway.open(command);
    let wait_for_clipboard = |text: &str| {
        eventually(text, || {
            let output = sway.connect(Command::new("wl-paste").arg("-n")).output().unwrap();
            (output.stdout == text.as_bytes()).then_some(())
        })
    };
    let wait_for_paste = |text: &str| {
        eventually(text, || last_recorded(&workspace, "text").filter(|line| line["text"] == text))
    };
    let mut other = Command::new("wl-copy");
    let _other = Running(sway.connect(other.args(["--foreground", "cafe's"])).spawn().unwrap());
    wait_for_clipboard("cafe's");

    sway.act("key ctrl+f ctrl+v");
    wait_for_paste("cafe's");
    sway.act("key Return Escape ctrl+c");
    wait_for_clipboard("Café’s");
    // The window is now both the sender and the receiver.
    sway.act("key ctrl+f ctrl+v");
    wait_for_paste("Café’s");
    assert!(
        std::fs::read_to_string(log)
            .unwrap()
            .lines()
            .any(|line| { line.contains("wl_data_device") && line.contains(".set_selection(") })
    );
}

#[test]
#[ignore = "needs Xvfb and sway"]
fn a_dropped_file_opens_and_its_sender_is_told() {
    let (sway, workspace) = (Sway::start(), Workspace::new());
    workspace.write("a café.txt", "Dropped.");
    let list = format!("file://{}\r\n", workspace.path("a%20caf%C3%A9.txt").display());
    // It takes the left half of the screen, and the reader the right.
    let stages = file_manager::open(&sway.socket, list);
    sway.window(file_manager::TITLE);
    let _program = sway.open(workspace.command("book.txt"));
    let wait_for = |stage: Stage| {
        eventually(&format!("{stage:?}"), || stages.try_iter().find(|own| *own == stage));
    };
    // Until the two have their places, the mouse may be over neither.
    let move_until = |places: &str, stage: Stage| {
        eventually(&format!("{stage:?}"), || {
            sway.act(places);
            stages.try_iter().find(|own| *own == stage)
        })
    };
    move_until("mousemove 101 100 mousemove 100 100", Stage::Pointed);
    sway.act("mousedown 1");
    move_until("mousemove 101 100 mousemove 100 100", Stage::Begun);
    move_until("mousemove 701 300 mousemove 700 300", Stage::Accepted);
    sway.act("mouseup 1");
    sway.window("a café.txt");
    wait_for(Stage::Finished);
}
