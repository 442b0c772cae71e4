//! From starting the program to its first frame, saved as a PNG.

use std::io::Write;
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

/// Opening is linear in the size of the file, whatever its format.
pub fn formats() {
    let folder = tempfile::tempdir().unwrap();
    let text = pinchread::Document::from_text(&texts::long_book()).text().to_owned();
    let html =
        format!("<p>{}</p>", text.replace("\n\n", "</p>\n<p>").replace(" the ", " <i>the</i> "));
    let run = |file: &Path, samples: &mut Samples| {
        samples.time(|| assert!(render_command(file, folder.path()).status().unwrap().success()))
    };
    for (extension, source) in [("txt", &text), ("md", &text), ("html", &html), ("epub", &html)] {
        let [once, tenfold] = [1, 10].map(|times| {
            let path = folder.path().join(format!("{times}.{extension}"));
            std::fs::write(
                &path,
                if extension == "epub" { epub(source, times) } else { source.repeat(times).into() },
            )
            .unwrap();
            path
        });
        let times = race(
            3,
            [
                (&format!("render, 3.3 MB as .{extension}"), &mut |samples| run(&once, samples)),
                ("ten times that", &mut |samples| run(&tenfold, samples)),
            ],
        );
        at_most("time, tenfold / once", times[1].median() / times[0].median(), 12.0);
        if let [Some(once), Some(tenfold)] =
            [once, tenfold].map(|file| peak_megabytes(&render_command(&file, folder.path())))
        {
            at_most(&format!("peak memory, {tenfold:.0} MB / {once:.0} MB"), tenfold / once, 12.0);
        }
    }
    if let [Some(plain), Some(book)] =
        ["books/moby-dick.txt", "epub/moby-dick.epub"].map(texts::corpus_file)
    {
        let times = race(
            15,
            [
                ("render, moby-dick.txt", &mut |samples| run(&plain, samples)),
                ("render, moby-dick.epub", &mut |samples| run(&book, samples)),
            ],
        );
        at_most("EPUB / text", times[1].median() / times[0].median(), 3.0);
    }
}

fn epub(chapter: &str, chapters: usize) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    let items = (0..chapters)
        .map(|id| format!("<item id='{id}' href='{id}.xhtml'/><itemref idref='{id}'/>"));
    let package = items.collect::<String>();
    for (name, text) in (0..chapters)
        .map(|id| (format!("{id}.xhtml"), chapter))
        .chain([("book.opf".into(), &*package)])
    {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}
