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
    format!(
        r#"<svg class="key" viewBox="0 0 28 8"><path d="M0 4H28" {}/></svg>{}"#,
        stroke(index),
        escaped(&run.name)
    )
}

fn table(runs: &[Run]) -> String {
    let headings: String =
        COLUMNS.iter().map(|(_, heading)| format!("<th>{heading}</th>")).collect();
    let rows = runs.iter().enumerate().map(|(index, run)| {
        let cells: String =
            run.metrics.0.iter().map(|&value| format!("<td>{}</td>", figure(value, 2))).collect();
        format!("<tr><th>{}</th>{cells}</tr>\n", named(index, run))
    });
    format!(
        "<div class=\"wide\"><table><tr><th>Variant</th>{headings}</tr>\n{}</table></div>",
        rows.collect::<String>()
    )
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
        let line = |run: &Run| {
            run.samples
                .iter()
                .filter_map(|sample| Some(Point::new(sample.time, of(sample)?)))
                .collect()
        };
        format!(
            "<figure><figcaption>{label}</figcaption>{}</figure>\n",
            plot(label, &runs.iter().map(line).collect::<Vec<_>>())
        )
    });
    let legend: String = runs
        .iter()
        .enumerate()
        .map(|(index, run)| format!("<span>{}</span>", named(index, run)))
        .collect();
    format!("<p class=\"legend\">{legend}</p><div class=\"plots\">{}</div>", figures.concat())
}

fn strip(run: &Run) -> String {
    let frames = run.strip.iter().map(|(time, png)| {
        format!("<figure><img alt=\"The frame at {time:.0} ms\" src=\"data:image/png;base64,{}\"><figcaption>{time:.0} ms</figcaption></figure>\n", BASE64_STANDARD.encode(png))
    });
    format!(
        "<h3>{} <code>{}</code></h3><div class=\"strip\">{}</div>\n",
        escaped(&run.name),
        escaped(&run.options),
        frames.collect::<String>()
    )
}

pub(crate) fn report(comparison: &Comparison) -> String {
    let Comparison { document, trace, is_scripted, runs } = *comparison;
    let (document, trace, kind) =
        (escaped(document), escaped(trace), if is_scripted { "scripted" } else { "recorded" });
    let (style, table, plots, strips) = (
        include_str!("report.css"),
        table(runs),
        plots(runs),
        runs.iter().map(strip).collect::<String>(),
    );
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
