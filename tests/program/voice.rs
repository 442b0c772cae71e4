//! The window reading aloud, with speech-dispatcher and espeak-ng.

use std::time::Duration;

use crate::screen::{Screen, eventually, rested};
use crate::{speech_daemon::SpeechDaemon, workspace::Workspace};

#[test]
#[ignore = "needs Xvfb and speech-dispatcher"]
fn r_reads_on_past_a_chapters_end_and_quitting_silences_it() {
    let (screen, workspace, daemon) = (Screen::start(), Workspace::new(), SpeechDaemon::new());
    let long = "and so on ".repeat(25);
    workspace.write(
        "aloud.md",
        format!("Dr. Ames paid.[^1] Go.\n\n# Two\n\nNow {long}\n\n[^1]: A note."),
    );
    let mut command = workspace.command("aloud.md --size 400x400 --record live.jsonl");
    command.env("SPEECHD_ADDRESS", daemon.address()).env("SPEECHD_CMD", daemon.launcher());
    let mut window = screen.open(command);
    window.act("key r");
    let spoken = eventually("four sentences", || Some(daemon.spoken()).filter(|own| own.len() > 3));
    assert_eq!(spoken[..3], ["Dr. Ames paid.", "Go.", "Two"]);
    assert!(daemon.sound_bytes() > 10_000);
    eventually("its recording", || rested(&workspace, "aloud.md"));

    window.act("key ctrl+q");
    assert!(window.program.0.wait().unwrap().success());
    // What the sentence has left would take ten seconds.
    let at_quitting = daemon.sound_bytes();
    std::thread::sleep(Duration::from_secs(4));
    assert!(daemon.sound_bytes() - at_quitting < 100_000);
}
