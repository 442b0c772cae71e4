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

fn csv(header: &[&str], rows: impl Iterator<Item = Vec<String>>) -> csv::Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(header)?;
    rows.into_iter().try_for_each(|row| writer.write_record(row))?;
    writer.into_inner().map_err(|error| error.into_error().into())
}

pub(crate) fn metrics_csv(runs: &[Run]) -> csv::Result<Vec<u8>> {
    let header: Vec<&str> =
        ["variant"].into_iter().chain(COLUMNS.map(|(name, _)| name)).chain(["options"]).collect();
    let row = |run: &Run| {
        [as_text(&run.name)]
            .into_iter()
            .chain(run.metrics.0.map(|value| figure(value, 3)))
            .chain([as_text(&run.options)])
            .collect()
    };
    csv(&header, runs.iter().map(row))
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
            let (offset, characters, rewrapped) = (
                sample.offset as f64,
                sample.drift_characters as f64,
                f64::from(sample.is_rewrapped),
            );
            let numbers = [
                f64::from(frame),
                sample.time,
                sample.font_size,
                offset,
                sample.drift_px,
                characters,
                rewrapped,
                sample.word_travel,
            ];
            [as_text(&run.name)]
                .into_iter()
                .chain(
                    numbers
                        .map(Some)
                        .into_iter()
                        .chain([sample.cost])
                        .map(|value| figure(value, 3)),
                )
                .collect()
        })
    });
    csv(&header, rows)
}
