//! `report.html`: one file, with no script and nothing to fetch.

use base64::prelude::{BASE64_STANDARD, Engine};
use kurbo::Point;

use super::metrics::{COLUMNS, figure};
use super::plot::{plot, stroke};
use super::{Run, Sample};

pub(crate) struct Comparison<'a> {
    pub document: &'a str,
    pub trace: &'a str,
    pub is_scripted: bool,
    pub runs: &'a [Run],
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&#39;")
}

fn named(index: usize, run: &Run) -> String {
    let (stroke, name) = (stroke(index), escaped(&run.name));
    format!(r#"<svg class="key" viewBox="0 0 28 8"><path d="M0 4H28" {stroke}/></svg>{name}"#)
}

fn table(runs: &[Run]) -> String {
    let headings: String =
        COLUMNS.iter().map(|(_, heading)| format!("<th>{heading}</th>")).collect();
    let rows = runs.iter().enumerate().map(|(index, run)| {
        let cells: String =
            run.metrics.0.iter().map(|&value| format!("<td>{}</td>", figure(value, 2))).collect();
        format!("<tr><th>{}</th>{cells}</tr>\n", named(index, run))
    });
    let rows: String = rows.collect();
    format!("<div class=\"wide\"><table><tr><th>Variant</th>{headings}</tr>\n{rows}</table></div>")
}

fn plots(runs: &[Run]) -> String {
    type Quantity = fn(&Sample) -> Option<f64>;
    let quantities: [(&str, Quantity); 4] = [
        ("Font size, px", |sample| Some(sample.font_size)),
        ("Anchor drift, px", |sample| Some(sample.drift_px)),
        ("Word travel in each frame, px", |sample| Some(sample.word_travel)),
        ("Frame cost, ms", |sample| sample.cost),
    ];
    let figures = quantities.map(|(label, of)| {
        let point = |sample: &Sample| Some(Point::new(sample.time, of(sample)?));
        let lines = runs.iter().map(|run| run.samples.iter().filter_map(point).collect());
        let plot = plot(label, &lines.collect::<Vec<_>>());
        format!("<figure><figcaption>{label}</figcaption>{plot}</figure>\n")
    });
    let keys = runs.iter().enumerate().map(|(index, run)| named(index, run));
    let legend: String = keys.map(|key| format!("<span>{key}</span>")).collect();
    format!("<p class=\"legend\">{legend}</p><div class=\"plots\">{}</div>", figures.concat())
}

fn strip(run: &Run) -> String {
    let frames = run.strip.iter().map(|(time, png)| {
        format!("<figure><img alt=\"The frame at {time:.0} ms\" src=\"data:image/png;base64,{}\"><figcaption>{time:.0} ms</figcaption></figure>\n", BASE64_STANDARD.encode(png))
    });
    let (name, options, frames) =
        (escaped(&run.name), escaped(&run.options), String::from_iter(frames));
    format!("<h3>{name} <code>{options}</code></h3><div class=\"strip\">{frames}</div>\n")
}

pub(crate) fn report(comparison: &Comparison) -> String {
    let Comparison { document, trace, is_scripted, runs } = *comparison;
    let (document, trace, kind) =
        (escaped(document), escaped(trace), if is_scripted { "scripted" } else { "recorded" });
    let (style, table, plots) = (include_str!("report.css"), table(runs), plots(runs));
    let strips: String = runs.iter().map(strip).collect();
    format!(
        r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>{trace}: a Pinchread comparison</title>
<style>{style}</style>
<h1>One trace, compared</h1>
<p>The {kind} trace <code>{trace}</code>, replayed on <code>{document}</code>. The figures describe what the screen did, not how anyone read it.</p>
{table}
<h2>Over time</h2>
{plots}
<h2>Frames</h2>
{strips}</html>
"#
    )
}
