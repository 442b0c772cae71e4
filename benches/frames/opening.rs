//! From starting the program to its first frame, saved as a PNG.

use std::path::Path;
use std::process::Command;

use crate::texts;
use crate::timing::{Samples, at_most, race};

fn render_command(file: &Path, folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pinchread"));
    command
        .arg("render")
        .arg(file)
        .args(["--at", "0.9", "--scale", "3", "-o"])
        .arg(folder.join("out.png"));
    command
}

/// By GNU time, where that is installed.
fn peak_megabytes(command: &Command) -> Option<f64> {
    let timed = Command::new("time")
        .args(["-f", "%M"])
        .arg(command.get_program())
        .args(command.get_args())
        .output()
        .ok()?;
    Some(str::from_utf8(&timed.stderr).ok()?.trim().parse::<f64>().ok()? * 1024.0 / 1e6)
}

pub fn render() {
    let folder = tempfile::tempdir().unwrap();
    let [short, long] =
        [("short.txt", texts::article()), ("long.txt", texts::long_book())].map(|(name, text)| {
            let path = folder.path().join(name);
            std::fs::write(&path, text).unwrap();
            path
        });
    let run = |file: &Path, samples: &mut Samples| {
        samples.time(|| assert!(render_command(file, folder.path()).status().unwrap().success()))
    };
    let [short_time, long_time] = race(
        30,
        [
            ("render, 20 KB", &mut |samples| run(&short, samples)),
            ("render, 3.3 MB", &mut |samples| run(&long, samples)),
        ],
    )
    .map(|samples| samples.median());
    at_most(
        "3.3 MB / 20 KB (or under 50 ms)",
        long_time / short_time,
        1.5f64.max((50.0 / short_time * 10.0).floor() / 10.0),
    );
    match peak_megabytes(&render_command(&long, folder.path())) {
        Some(peak) => at_most("peak MB for 3.3 MB", peak, 60.0),
        None => println!("  peak memory needs GNU time"),
    }
}
