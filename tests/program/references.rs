//! Looks and feel, against the pictures in `tests/snapshots` and the frames in `tests/traces`.
//! `PINCHREAD_ACCEPT=1` replaces those with what the program does now.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use crate::controls::play;
use crate::workspace::{Picture, Workspace};

/// Vector units may round a blend differently.
const CHANNEL_TOLERANCE: u8 = 2;

fn folder(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(name)
}

fn is_accepting() -> bool {
    std::env::var_os("PINCHREAD_ACCEPT").is_some()
}

fn workspace() -> Workspace {
    let workspace = Workspace::new();
    for entry in folder("traces").read_dir().unwrap().map(Result::unwrap) {
        workspace.write(entry.file_name().to_str().unwrap(), fs::read(entry.path()).unwrap());
    }
    workspace
}

/// What is compared of a frame record. web/tests/traces.test.js has its twin.
fn summary(frame: &Value) -> Value {
    let rounded = |value: &Value| (value.as_f64().unwrap() * 100.0).round() / 100.0 + 0.0;
    let line = |line: &Value| {
        let [x, y, size] = ["x", "y", "size"].map(|key| rounded(&line[key]));
        json!([line["start"], line["end"], x, y, size])
    };
    let camera = frame.get("camera");
    json!({
        "camera": camera.map(|pose| ["x", "y", "zoom", "rotation"].map(|key| rounded(&pose[key]))),
        "lines": Vec::from_iter(frame["lines"].as_array().unwrap().iter().map(line)),
        "offset": frame["offset"],
        "size": rounded(&frame["font_size"]),
    })
}

#[test]
fn each_trace_gives_its_frames() {
    let workspace = workspace();
    let paths = folder("traces").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let traces = Vec::from_iter(paths.filter(|path| path.extension().unwrap() == "jsonl"));
    assert!(!traces.is_empty());
    for trace in traces {
        let name = trace.file_name().unwrap().to_str().unwrap();
        let frames = workspace.replay(&format!("book.md --no-system-fonts --trace {name}"));
        let actual: String = frames.iter().map(|frame| format!("{}\n", summary(frame))).collect();
        let reference = trace.with_extension("frames");
        if is_accepting() {
            fs::write(&reference, &actual).unwrap();
        }
        let expected = fs::read_to_string(reference).unwrap();
        assert_eq!(actual.lines().count(), expected.lines().count(), "the frames of {name}");
        for (index, (actual, expected)) in actual.lines().zip(expected.lines()).enumerate() {
            assert_eq!(actual, expected, "frame {index} of {name}");
        }
    }
}

/// Says where the new picture is, if the workspace's `frame` is not the snapshot `name`.
fn mismatch(workspace: &Workspace, frame: usize, name: &str) -> Option<String> {
    let path = workspace.path(&format!("frames/frame-{frame:05}.png"));
    let reference = folder("snapshots").join(name).with_extension("png");
    let actual = Picture::open(&path);
    let is_near = |(a, b): (&u8, &u8)| a.abs_diff(*b) <= CHANNEL_TOLERANCE;
    let is_same = |expected: Picture| {
        let channels = actual.pixels.as_flattened().iter().zip(expected.pixels.as_flattened());
        actual.size == expected.size && channels.into_iter().all(is_near)
    };
    if reference.exists() && is_same(Picture::open(&reference)) {
        return None;
    }
    if is_accepting() {
        actual.save(&reference);
        return None;
    }
    let kept = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name).with_extension("png");
    actual.save(&kept);
    Some(format!("{} differs from {}", kept.display(), reference.display()))
}

#[test]
fn pictures_match_their_snapshots() {
    let (workspace, mut mismatches) = (workspace(), Vec::new());
    let common = "book.md --no-system-fonts --frames frames";
    for (name, frame) in [("pinch", 2), ("fisheye", 5), ("lens", 1), ("overview", 6)] {
        workspace.replay(&format!("{common} --trace {name}.jsonl"));
        mismatches.extend(mismatch(&workspace, frame, name));
    }
    for (name, flags, steps) in [
        ("markdown", "--size 360x640 --font-size 14 --theme light", "Tab"),
        ("justified", "--size 260x220 --scale 2 --at 0.8 --justify --theme sepia", "Escape"),
        ("find", "--size 390x420 --font-size 15", "^f \"lamp Enter Enter 195,250 195,250"),
        ("settings", "--size 600x640 --theme light", "s ArrowDown"),
    ] {
        let frames = play(&workspace, &format!("{common} {flags}"), steps);
        mismatches.extend(mismatch(&workspace, frames.len() - 1, name));
    }
    assert!(mismatches.is_empty(), "{mismatches:#?}\nIf they are right, set PINCHREAD_ACCEPT=1.");
}
