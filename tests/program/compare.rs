use std::collections::HashMap;

use crate::workspace::{Workspace, printed};

type Row = HashMap<String, String>;

fn rows(workspace: &Workspace, name: &str) -> Vec<Row> {
    csv::Reader::from_path(workspace.path(name))
        .unwrap()
        .deserialize()
        .map(Result::unwrap)
        .collect()
}

fn compare(workspace: &Workspace, file: &str, trace: &str, variants: &[&str]) -> Vec<Row> {
    workspace.write("trace.jsonl", trace);
    let mut command = workspace.command(&format!("compare {file} --trace trace.jsonl -o out"));
    let mut output =
        command.args(variants.iter().flat_map(|variant| ["--variant", variant])).output().unwrap();
    output.stderr.retain(|_| !output.status.success());
    printed(output);
    rows(workspace, "out/metrics.csv")
}

fn figures<const N: usize>(row: &Row, columns: [&str; N]) -> [f64; N] {
    columns.map(|column| row[column].parse().unwrap())
}

/// Each event is followed by a frame, 20 ms apart, and then there are frames for a second.
fn scripted(events: &[&str]) -> String {
    let lines = (0..events.len() + 50).map(|step| {
        let event = events
            .get(step)
            .map_or(String::new(), |event| format!("{{\"t\":{},{event}}}\n", step * 20));
        format!("{event}{{\"t\":{},\"type\":\"frame\"}}\n", step * 20)
    });
    lines.collect()
}

fn pinch(scale: f64) -> String {
    format!(r#""type":"pinch","x":0,"y":238,"scale":{scale}"#)
}

#[test]
fn drift_travel_and_size_have_their_known_answers() {
    let workspace = Workspace::new();
    // Lines of 20 px that never wrap. The pinch is on the middle of the eleventh.
    workspace.write("lines.txt", "Word\n".repeat(300));
    let layout = "--font-size 10 --line-height 2 --padding 8 --measure 0";
    let trace = scripted(&[&pinch(2.5), &pinch(0.8)]).replace("238", "218");
    let rows = compare(
        &workspace,
        "lines.txt",
        &trace,
        &[&format!("fingers={layout}"), &format!("top={layout} --anchor top")],
    );
    for row in &rows {
        assert_eq!(
            figures(
                row,
                [
                    "size_overshoot_px",
                    "size_reversals",
                    "rewraps",
                    "final_size_px",
                    "settle_ms",
                    "frames"
                ]
            ),
            [5.0, 1.0, 0.0, 20.0, 0.0, 52.0]
        );
        let [median, p99] = figures(row, ["frame_cost_median_ms", "frame_cost_p99_ms"]);
        assert!(0.0 < median && median <= p99);
    }
    assert_eq!(figures(&rows[0], ["anchor_drift_px", "anchor_drift_chars"]), [0.0, 0.0]);
    // At 50 px a line it starts 500 px down, less the 2% of a line where the top is held. The fingers
    // are then on the fifth line, with five words and six line ends between.
    assert_eq!(
        figures(&rows[1], ["anchor_drift_px", "anchor_drift_chars"]),
        [508.0 - 1.0 - 218.0, 26.0]
    );
}

#[test]
fn scrolling_rewrapping_and_settling_have_their_known_answers() {
    let workspace = Workspace::new();
    let scroll =
        compare(&workspace, "book.txt", &scripted(&[r#""type":"wheel","dy":25"#; 4]), &["plain="]);
    assert_eq!(figures(&scroll[0], ["word_travel_px", "rewraps", "settle_ms"]), [100.0, 0.0, 0.0]);
    let step = pinch(1.2);
    let rows = compare(
        &workspace,
        "book.txt",
        &scripted(&[step.as_str(); 4]),
        &["live=--at 0.5", "release=--at 0.5 --rewrap release"],
    );
    assert_eq!(figures(&rows[0], ["rewraps", "settle_ms"]), [4.0, 0.0]);
    // A wheel's gesture ends 180 ms after its last event.
    assert_eq!(figures(&rows[1], ["rewraps", "settle_ms"]), [1.0, 180.0]);
}

#[test]
fn names_stay_text_and_the_report_stands_alone() {
    let workspace = Workspace::new();
    let names = ["<script>alert(1)</script>", "@SUM(A1), \"two\"\nlines"];
    let trace = include_str!("../../examples/traces/scripted-pinch.jsonl");
    let metrics = compare(
        &workspace,
        "book.txt",
        trace,
        &[&format!("{}=", names[0]), &format!("{}=--background 'rgb(9 9 9)'", names[1])],
    );
    assert_eq!(
        [&metrics[0]["variant"], &metrics[1]["variant"]],
        [names[0], &format!("'{}", names[1])]
    );
    assert_eq!(rows(&workspace, "out/frames.csv").len(), 2 * trace.matches("frame").count());
    let report = std::fs::read_to_string(workspace.path("out/report.html")).unwrap();
    assert!(
        !report.contains("<script")
            && report.contains("&lt;script&gt;")
            && report.contains("The scripted trace")
    );
    assert_eq!(
        (
            report.matches("src=").count(),
            report.matches("src=\"data:image/png").count(),
            report.matches("<polyline").count()
        ),
        (12, 12, 8)
    );
}

#[test]
fn a_bad_variant_or_trace_is_refused_before_anything_is_written() {
    let workspace = Workspace::new();
    workspace.write("trace.jsonl", scripted(&[]));
    for (variants, cause) in [
        ("nameless", "NAME=OPTIONS"),
        ("a=--gain=steep", "steep"),
        ("a=--friction=7", "--friction"),
        ("a= --variant a=", "two are named"),
    ] {
        workspace.assert_fails(
            &format!("compare book.txt --trace trace.jsonl -o out --variant {variants}"),
            2,
            &["--variant", cause],
        );
    }
    workspace.write("trace.jsonl", scripted(&[]) + r#"{"t":1,"type":"frame"}"#);
    workspace.assert_fails(
        "compare book.txt --trace trace.jsonl -o out --variant a=",
        1,
        &["line 51", "backwards"],
    );
    assert!(!workspace.path("out").exists());
}

#[test]
fn whole_paragraphs_are_nearly_as_calm_in_a_pinch_as_greedy_lines() {
    let workspace = Workspace::new();
    workspace.write("licence.txt", include_str!("../../LICENSE-APACHE"));
    let trace = include_str!("../../examples/traces/scripted-pinch.jsonl");
    let variants = ["a=", "b=--breaks greedy", "c=--justify", "d=--justify --breaks greedy"];
    for pair in compare(&workspace, "licence.txt", trace, &variants).chunks(2) {
        let [[best], [greedy]] = [0, 1].map(|index| figures(&pair[index], ["word_travel_px"]));
        assert!(best != greedy && best <= 1.2 * greedy, "{best} against {greedy}");
    }
}
