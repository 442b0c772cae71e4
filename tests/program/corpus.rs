//! Real books, where `PINCHREAD_CORPUS` names a folder of them.

use std::path::{Path, PathBuf};

use crate::workspace::{Picture, Workspace, printed};

fn corpus() -> Option<PathBuf> {
    let folder = std::env::var_os("PINCHREAD_CORPUS");
    if folder.is_none() {
        eprintln!("skipped: PINCHREAD_CORPUS is not set");
    }
    Some(std::path::absolute(folder?).unwrap())
}

fn files_in(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let files: Vec<PathBuf> =
        paths.filter(|path| path.extension().is_some_and(|own| own == extension)).collect();
    assert!(!files.is_empty(), "no .{extension} files in {folder:?}");
    files
}

fn text_of(path: &Path) -> String {
    printed(Workspace::new().command("text").arg(path).output().unwrap())
}

fn visible(text: &str) -> String {
    text.trim_start_matches('\u{feff}').split_whitespace().collect()
}

#[test]
fn every_plain_text_is_whole_and_is_drawn() {
    let Some(corpus) = corpus() else { return };
    let workspace = Workspace::new();
    for path in ["books", "scripts"].iter().flat_map(|folder| files_in(&corpus.join(folder), "txt"))
    {
        assert!(
            visible(&text_of(&path)) == visible(&std::fs::read_to_string(&path).unwrap()),
            "{path:?}"
        );
        printed(workspace.command("render --at 0.5 -o out.png").arg(&path).output().unwrap());
        assert!(Picture::open(&workspace.path("out.png")).inked() > 2000, "{path:?}");
    }
}

#[test]
fn prose_is_joined_and_verse_is_not() {
    let Some(corpus) = corpus() else { return };
    let share_of_breaks_kept = |name: &str| {
        let breaks = |text: &str| {
            text.lines()
                .zip(text.lines().skip(1))
                .filter(|(a, b)| !a.is_empty() && !b.is_empty())
                .count() as f64
        };
        let path = corpus.join("books").join(name);
        breaks(&text_of(&path)) / breaks(&std::fs::read_to_string(&path).unwrap())
    };
    assert!(share_of_breaks_kept("moby-dick.txt") < 0.02);
    assert!(share_of_breaks_kept("war-and-peace.txt") < 0.02);
    assert!(share_of_breaks_kept("leaves-of-grass.txt") > 0.6);
}
