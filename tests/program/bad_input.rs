use crate::workspace::Workspace;

#[test]
fn a_file_that_cannot_be_used_is_named_with_the_cause() {
    let workspace = Workspace::new();
    workspace.write("folder/file", "");
    workspace.write(
        "program",
        (0..4000u32).flat_map(|n| n.wrapping_mul(n).to_le_bytes()).collect::<Vec<u8>>(),
    );
    workspace.write("trace.jsonl", "");
    std::fs::File::create(workspace.path("huge.txt")).unwrap().set_len((256 << 20) + 1).unwrap();
    for (file, cause) in [
        ("missing.txt", "no such file"),
        ("folder", "folder"),
        ("program", "binary"),
        ("huge.txt", "256 MiB"),
    ] {
        for command in
            ["FILE", "text FILE", "render FILE -o out.png", "replay FILE --trace trace.jsonl"]
        {
            workspace.assert_fails(&command.replace("FILE", file), 1, &[file, cause]);
        }
    }
    workspace.assert_fails(
        "render book.txt -o nowhere/out.png",
        1,
        &["nowhere/out.png", "no such"],
    );
    workspace.assert_fails("render book.txt -o book.txt", 1, &["overwrite"]);
    workspace.assert_fails(
        "render book.txt -o out.png --font book.txt",
        1,
        &["book.txt", "not a TrueType"],
    );
    assert!(!workspace.path("out.png").exists());
}

#[test]
fn a_bad_option_is_named_with_the_cause() {
    let workspace = Workspace::new();
    for (flag, value, cause) in [
        ("--mode", "tiny", "possible values"),
        ("--size", "wide", "390x844"),
        ("--size", "20000x10", "16384"),
        ("--size", "0x0", "one pixel"),
        ("--scale", "0", "must be from"),
        ("--font-size", "-3", "must be from"),
        ("--font-size", "NaN", "finite"),
        ("--min-font-size", "99", "above the maximum"),
        ("--friction", "1", "less than 1"),
        ("--background", "blurple", "CSS colour"),
        ("--at", "2", "from 0 to 1"),
        ("--font", "NoSuchFamily", "no font family"),
    ] {
        workspace.assert_fails(
            &format!("render book.txt -o out.png {flag} {value}"),
            2,
            &[flag, cause],
        );
    }
}

#[test]
fn a_broken_trace_line_is_named_by_number() {
    let workspace = Workspace::new();
    for (line, cause) in [
        ("{not json", "not valid JSON"),
        (r#"{"t":9,"type":"shake"}"#, "shake"),
        (r#"{"type":"frame"}"#, "no time"),
        (r#"{"t":1,"type":"frame"}"#, "backwards"),
        (r#"{"t":9,"type":"down","id":1,"x":"left","y":1}"#, "left"),
        (r#"{"t":9,"type":"resize","width":99999,"height":1}"#, "16384"),
    ] {
        workspace.write("trace.jsonl", format!("{{\"t\":5,\"type\":\"frame\"}}\r\n\r\n{line}"));
        workspace.assert_fails(
            "replay book.txt --trace trace.jsonl",
            1,
            &["trace.jsonl", "line 3", cause],
        );
    }
    for (start, cause) in
        [(r#""version":99"#, "version 99"), (r#""options":{"friction":7}"#, "friction")]
    {
        workspace.write("trace.jsonl", format!(r#"{{"t":0,"type":"start",{start}}}"#));
        workspace.assert_fails("replay book.txt --trace trace.jsonl", 1, &["line 1", cause]);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn with_no_display_it_points_to_render() {
    Workspace::new().assert_fails("book.txt", 1, &["no display", "pinchread render"]);
}
