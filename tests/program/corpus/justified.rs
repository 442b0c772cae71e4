//! How well a real book is set.

use serde_json::json;

use super::{corpus, text_of};
use crate::workspace::{Workspace, printed};

#[test]
#[ignore = "needs PINCHREAD_CORPUS"]
fn justified_moby_dick_has_few_short_lines_and_few_hyphens() {
    let (workspace, path) = (Workspace::new(), corpus().join("books/moby-dick.txt"));
    let text = text_of(&path);
    let steps = (1..=10).flat_map(|step| {
        let command =
            json!({ "t": step, "type": "command", "command": { "go_to": step * 100_000 } });
        [command, json!({ "t": step, "type": "frame" })]
    });
    workspace.write("trace.jsonl", steps.map(|line| format!("{line}\n")).collect::<String>());
    for (size, most_short) in [(14, 0.005), (18, 0.02), (24, 0.1)] {
        let flags = format!(
            "replay --trace trace.jsonl --size 390x12000 --justify --padding 28 --font-size {size}"
        );
        let frames = printed(workspace.command(&flags).arg(&path).output().unwrap());
        let frames =
            frames.lines().map(|frame| serde_json::from_str::<serde_json::Value>(frame).unwrap());
        let [mut all, mut inner, mut short, mut hyphens] = [0.0; 4];
        for line in frames.flat_map(|frame| frame["lines"].as_array().unwrap().clone()) {
            let [x, width, end] = ["x", "width", "end"].map(|key| line[key].as_f64().unwrap());
            let (before, after) = text.split_at(end as usize);
            let is_inner = !after.starts_with('\n');
            all += 1.0;
            inner += f64::from(is_inner);
            short += f64::from(is_inner && x + width < 361.0);
            hyphens += f64::from(after.starts_with(char::is_alphabetic) && !before.ends_with('—'));
        }
        println!("size {size}: {:.4} short, {:.4} with hyphens", short / inner, hyphens / all);
        assert!(inner > 2000.0 && short / inner <= most_short && hyphens / all <= 0.18);
    }
}
