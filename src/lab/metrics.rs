//! A whole replay in a few numbers.

use super::Sample;

/// The columns of `metrics.csv`, and their headings in the report.
pub(super) const COLUMNS: [(&str, &str); 11] = [
    ("anchor_drift_px", "Anchor drift, px"),
    ("anchor_drift_chars", "Anchor drift, characters"),
    ("rewraps", "Rewraps"),
    ("word_travel_px", "Word travel, px"),
    ("size_overshoot_px", "Size overshoot, px"),
    ("size_reversals", "Size reversals"),
    ("settle_ms", "Time to settle, ms"),
    ("frame_cost_median_ms", "Frame cost, median ms"),
    ("frame_cost_p99_ms", "Frame cost, p99 ms"),
    ("final_size_px", "Final size, px"),
    ("frames", "Frames"),
];

/// In the order of [`COLUMNS`]. `None` is a figure that the trace does not give.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Metrics(pub(super) [Option<f64>; COLUMNS.len()]);

impl Metrics {
    pub(super) fn of(
        samples: &[Sample],
        first_size: f64,
        last_input: Option<f64>,
        ends_animating: bool,
    ) -> Self {
        let most = |of: &dyn Fn(&Sample) -> f64| samples.iter().map(of).fold(0.0, f64::max);
        let sizes: Vec<f64> =
            [first_size].into_iter().chain(samples.iter().map(|sample| sample.font_size)).collect();
        let final_size = sizes[sizes.len() - 1];
        let overshoot = most(&|sample| match final_size - first_size {
            0.0 => (sample.font_size - final_size).abs(),
            change => (sample.font_size - final_size) * change.signum(),
        });
        let changes = sizes.windows(2).filter(|pair| pair[0] != pair[1]);
        let growing: Vec<bool> = changes.map(|pair| pair[0] < pair[1]).collect();

        let is_cut_short = ends_animating && samples.last().is_some_and(|last| last.has_moved);
        let last_move =
            samples.iter().rfind(|sample| sample.has_moved).map_or(f64::MIN, |sample| sample.time);
        let mut costs: Vec<f64> = samples.iter().filter_map(|sample| sample.cost).collect();
        costs.sort_by(f64::total_cmp);
        let cost = |share: f64| {
            costs.get((costs.len().saturating_sub(1) as f64 * share).round() as usize).copied()
        };
        Self([
            Some(most(&|sample| sample.drift_px)),
            Some(most(&|sample| sample.drift_characters as f64)),
            Some(samples.iter().filter(|sample| sample.is_rewrapped).count() as f64),
            Some(samples.iter().map(|sample| sample.word_travel).sum()),
            Some(overshoot),
            Some(growing.windows(2).filter(|pair| pair[0] != pair[1]).count() as f64),
            last_input.filter(|_| !is_cut_short).map(|input| (last_move - input).max(0.0)),
            cost(0.5),
            cost(0.99),
            Some(final_size),
            Some(samples.len() as f64),
        ])
    }
}

/// With at most that many decimals, and empty for no figure.
pub(super) fn figure(value: Option<f64>, decimals: i32) -> String {
    let scale = 10f64.powi(decimals);
    value.map_or(String::new(), |value| ((value * scale).round() / scale + 0.0).to_string())
}
