//! The CSV files.

use super::Run;
use super::metrics::{COLUMNS, figure};

/// A spreadsheet would run a cell that starts like a formula.
fn as_text(cell: &str) -> String {
    if cell.trim_start().starts_with(['=', '+', '-', '@']) || cell.starts_with(['\t', '\r']) {
        format!("'{cell}")
    } else {
        cell.into()
    }
}

fn row(run: &Run, numbers: &[Option<f64>]) -> Vec<String> {
    [as_text(&run.name)].into_iter().chain(numbers.iter().map(|&own| figure(own, 3))).collect()
}

fn csv(header: &[&str], rows: impl Iterator<Item = Vec<String>>) -> csv::Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(header)?;
    rows.into_iter().try_for_each(|row| writer.write_record(row))?;
    writer.into_inner().map_err(|error| error.into_error().into())
}

pub(crate) fn metrics_csv(runs: &[Run]) -> csv::Result<Vec<u8>> {
    let header = [&["variant"][..], &COLUMNS.map(|(name, _)| name), &["options"]].concat();
    let rows =
        runs.iter().map(|run| [row(run, &run.metrics.0), vec![as_text(&run.options)]].concat());
    csv(&header, rows)
}

pub(crate) fn frames_csv(runs: &[Run]) -> csv::Result<Vec<u8>> {
    let header = [
        "variant",
        "frame",
        "t",
        "font_size",
        "offset",
        "anchor_drift_px",
        "anchor_drift_chars",
        "rewrapped",
        "word_travel_px",
        "frame_cost_ms",
    ];
    let rows = runs.iter().flat_map(|run| {
        run.samples.iter().zip(0..).map(|(sample, frame)| {
            let numbers = [
                Some(f64::from(frame)),
                Some(sample.time),
                Some(sample.font_size),
                Some(sample.offset as f64),
                Some(sample.drift_px),
                Some(sample.drift_characters as f64),
                Some(sample.is_rewrapped.into()),
                Some(sample.word_travel),
                sample.cost,
            ];
            row(run, &numbers)
        })
    });
    csv(&header, rows)
}
