use std::io::Write;
use std::process::Stdio;

use serde_json::json;

use crate::{prose, workspace::*};

const FRAME: &str = r#"{"t":16.7,"type":"frame"}"#;

#[test]
fn render_makes_a_picture_of_the_size_and_colours_asked_for() {
    let workspace = Workspace::new();
    workspace.run("render book.txt -o usual.png");
    workspace.run(
        "render book.txt -o light.png --size 300x200 --scale 2.625 --background ivory --at 0.9",
    );
    let (usual, light) =
        (Picture::open(&workspace.path("usual.png")), Picture::open(&workspace.path("light.png")));
    assert_eq!((usual.size, usual.pixels[0]), ((390, 844), [10, 10, 10]));
    assert!(usual.pixels.contains(&[0xe5; 3]));
    assert_eq!((light.size, light.pixels[0]), ((788, 525), [255, 255, 240]));
    assert!(light.pixels.contains(&[0x1a; 3]));
    assert!(!workspace.path("state").exists());
}

#[test]
fn text_reads_standard_input() {
    let workspace = Workspace::new();
    let mut child =
        workspace.command("text -").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(b"\xef\xbb\xbfOne\r\nTwo\r\n\r\n\r\nThree").unwrap();
    assert_eq!(printed(child.wait_with_output().unwrap()), "One\nTwo\n\nThree\n");
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let workspace = Workspace::new();
    workspace.write("long.txt", prose::book(3000));
    workspace.write("frames.jsonl", [FRAME; 500].join("\n"));
    for arguments in ["text long.txt", "replay long.txt --trace frames.jsonl"] {
        let mut child = workspace
            .command(arguments)
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        drop(child.stdout.take());
        assert_eq!(printed(child.wait_with_output().unwrap()), "");
    }
}

#[test]
fn replay_prints_the_documented_record() {
    let workspace = Workspace::new();
    workspace.write("short.txt", "Call me");
    workspace.write("frame.jsonl", FRAME);
    let mut frames = workspace.replay("short.txt --trace frame.jsonl");
    let width = frames[0]["lines"][0]["width"].take().as_f64().unwrap();
    assert!((55.0..70.0).contains(&width));
    let line = json!({"text": "Call me", "start": 0, "end": 7, "x": 28.0, "y": 28.0, "width": null, "height": 28.26, "size": 18.0, "opacity": 1.0});
    let record = json!({"t": 16.7, "font_size": 18.0, "offset": 0, "progress": 0.0, "animating": false, "selection": null, "highlights": [], "footnote": null, "lines": [line]});
    assert_eq!(frames, [record]);
}

#[test]
fn replay_plays_every_kind_of_line_and_its_offsets_index_the_text() {
    let workspace = Workspace::new();
    let trace = r#"{"t":0,"type":"down","id":1,"pointer":"pen","x":150,"y":400}
        {"t":1,"type":"move","id":1,"pointer":"pen","x":150,"y":300}
        {"t":2,"type":"cancel","id":1,"pointer":"pen","x":150,"y":300}
        {"t":3,"type":"frame"}
        {"t":8,"type":"wheel","x":150,"y":400,"dy":-53,"unit":"pixel","ctrl":true}
        {"t":9,"type":"frame"}
        {"t":500,"type":"pinch","x":150,"y":400,"scale":1.5,"rotation":0}
        {"t":510,"type":"key","key":"PageDown"}
        {"t":511,"type":"text","text":"whale"}
        {"t":512,"type":"resize","width":844,"height":390,"scale":2}
        {"t":5000,"type":"frame"}"#;
    workspace.write("trace.jsonl", trace);
    let frames = workspace.replay("book.txt --trace trace.jsonl --at 0.5 --frames out");
    let (text, size) = (workspace.run("text book.txt"), |frame: usize| {
        frames[frame]["font_size"].as_f64().unwrap()
    });
    assert!(size(0) == 18.0 && size(1) > 18.0 && (size(2) / size(1) - 1.5).abs() < 1e-6);
    assert!((frames[0]["progress"].as_f64().unwrap() - 0.5).abs() < 0.02);
    for line in frames.iter().flat_map(|frame| frame["lines"].as_array().unwrap()) {
        assert_eq!(
            line["text"],
            text[line["start"].as_u64().unwrap() as usize..line["end"].as_u64().unwrap() as usize]
        );
    }
    assert_eq!(Picture::open(&workspace.path("out/frame-00002.png")).size, (1688, 780));
    assert_eq!(frames, workspace.replay("book.txt --trace trace.jsonl --at 0.5"));
}

#[test]
fn a_start_line_gives_options_and_flags_win_over_it() {
    let workspace = Workspace::new();
    let start = r#"{"t":0,"type":"start","version":1,"options":{"font_size":30,"padding":10}}"#;
    workspace.write("trace.jsonl", format!("{start}\n{FRAME}"));
    let frame = workspace.replay("book.txt --trace trace.jsonl --padding 40").remove(0);
    assert_eq!((&frame["font_size"], &frame["lines"][0]["x"]), (&json!(30.0), &json!(40.0)));
}

#[test]
fn a_font_file_sets_the_text() {
    let workspace = Workspace::new();
    workspace.write("italic.ttf", damascene_fonts_inter::INTER_VARIABLE_ITALIC);
    workspace.run("render book.txt -o usual.png --no-system-fonts");
    workspace.run("render book.txt -o named.png --no-system-fonts --font inter");
    workspace.run("render book.txt -o file.png --no-system-fonts --font italic.ttf");
    let [usual, named, file] =
        ["usual.png", "named.png", "file.png"].map(|name| Picture::open(&workspace.path(name)));
    assert!(usual == named && usual != file && file.inked() > 5000);
}

#[test]
fn format_and_encoding_flags_override_and_toc_is_indented() {
    let workspace = Workspace::new();
    workspace.write("notes.md", b"# Caf\xe9\n\n### Menu\n\n*Soup*");
    assert_eq!(workspace.run("text notes.md"), "Café\n\nMenu\n\nSoup\n");
    assert_eq!(workspace.run("text notes.md --toc"), "Café\n  Menu\n");
    assert!(
        workspace
            .run("text notes.md --format text --encoding windows-1251")
            .starts_with("# Cafй\n")
    );
    workspace.assert_fails("text notes.md --encoding klingon", 2, &["--encoding", "klingon"]);
    workspace.assert_fails("text notes.md --format epub", 1, &["notes.md", "not an EPUB"]);
}

#[test]
fn a_guessed_encoding_and_an_empty_file_are_reported() {
    let workspace = Workspace::new();
    workspace.write("old.txt", b"Le caf\xe9 est d\xe9j\xe0 l\xe0");
    workspace.write("empty.txt", " \n");
    workspace.write("trace.jsonl", FRAME);
    for command in ["text", "render -o out.png", "replay --trace trace.jsonl"] {
        for (file, remark) in [
            ("old.txt", "old.txt: read as windows-1252, a guess; --encoding chooses another"),
            ("old.txt --encoding latin1", ""),
            ("book.txt", ""),
            ("empty.txt", "empty.txt: it is empty"),
        ] {
            let output = workspace.command(&format!("{command} {file}")).output().unwrap();
            let said = String::from_utf8(output.stderr).unwrap();
            assert!(output.status.success());
            assert_eq!(said.trim_start_matches("pinchread: ").trim_end(), remark);
        }
    }
    assert_eq!(workspace.run("text empty.txt"), "");
    assert!(Picture::open(&workspace.path("out.png")).inked() > 100);
}

#[test]
#[cfg(unix)]
fn a_document_reads_images_only_from_its_own_folder() {
    let workspace = Workspace::new();
    workspace.run("render book.txt -o secret.png");
    workspace.write("site/pictures/own.png", std::fs::read(workspace.path("secret.png")).unwrap());
    std::os::unix::fs::symlink("../secret.png", workspace.path("site/link.png")).unwrap();
    let absolute = workspace.path("secret.png").display().to_string();
    let sources = [
        "pictures/own.png",
        "../secret.png",
        "pictures/..%2F..%2Fsecret.png",
        "link.png",
        &absolute,
        &format!("file://{absolute}"),
    ];
    workspace
        .write("site/page.md", sources.map(|source| format!("![Seen]({source})\n\n")).concat());
    let text = workspace.run("text site/page.md");
    assert!(
        text.starts_with("Seen\n")
            && text.lines().filter(|line| line.starts_with('[')).count() == 5,
        "{text}"
    );
}

#[test]
fn type_is_tuned_but_for_what_is_stated_and_an_old_recording_is_set_as_it_was() {
    let workspace = Workspace::new();
    workspace.write("a.txt", crate::prose::book(9));
    let lines = |recorded: &str, flags: &str| {
        let start = format!(r#"{{"t":0,"type":"start","version":1,"options":{{{recorded}}}}}"#);
        workspace.write("t.jsonl", start + "\n{\"t\":0,\"type\":\"frame\"}\n");
        workspace.replay(&format!("a.txt --trace t.jsonl --font-size 40 {flags}"))[0]["lines"]
            .take()
    };
    let first = |flags| ["x", "height"].map(|key| lines("", flags)[0][key].as_f64().unwrap());
    let [x, height] = first("");
    assert!(x < 20.0 && height < 60.0);
    assert_eq!(first("--padding 28"), [28.0, height]);
    assert_eq!(first("--line-height 1.57"), [x, 62.8]);
    assert_eq!(first("--no-tuning"), [28.0, 62.8]);

    let (old, fisheye) = (r#""selectable":true"#, "--mode morph --justify");
    let as_then = format!("{fisheye} --breaks greedy --no-tuning --fisheye-align start");
    assert_eq!(lines(old, fisheye), lines("", &as_then));
    let as_now = format!("{fisheye} --breaks best --tuning --fisheye-align center");
    assert_eq!(lines(old, &as_now), lines("", fisheye));
    assert_ne!(lines(old, fisheye), lines("", fisheye));
}

#[test]
fn the_bundled_fonts_need_none_installed() {
    let workspace = Workspace::new();
    workspace.write("a.txt", "Call me");
    let pictures = ["sans", "serif", "mono"].map(|font| {
        workspace.run(&format!("render a.txt --no-system-fonts --font {font} -o out.png"));
        Picture::open(&workspace.path("out.png")).pixels
    });
    assert!(pictures[0] != pictures[1] && pictures[1] != pictures[2] && pictures[2] != pictures[0]);
}
