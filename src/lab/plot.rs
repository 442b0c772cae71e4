//! Line plots as SVG.

use kurbo::{Point, Rect};

use super::metrics::figure;

const AREA: Rect = Rect::new(48.0, 10.0, 508.0, 190.0);
/// Okabe and Ito's colours, which stay apart for colour-blind readers.
const COLORS: [&str; 6] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
/// Variants often agree, so their lines must show through each other.
const DASHES: [&str; 5] = ["none", "7 4", "2 4", "10 3 2 3", "4 7"];

/// The attributes of a series' line.
pub(super) fn stroke(series: usize) -> String {
    let (color, dashes) = (COLORS[series % COLORS.len()], DASHES[series % DASHES.len()]);
    format!(r#"fill="none" stroke-width="2" stroke="{color}" stroke-dasharray="{dashes}""#)
}

/// Round numbers from `low` or below to `high` or above.
fn ticks(low: f64, high: f64) -> Vec<f64> {
    let high = if high - low > 1e-6 { high } else { low + 1.0 };
    let rough = (high - low) / 5.0;
    let unit = 10f64.powf(rough.log10().floor());
    let steps = [1.0, 2.0, 5.0].map(|digit| digit * unit);
    let step = steps.into_iter().find(|&step| step >= rough).unwrap_or(10.0 * unit);
    let first = (low / step).floor();
    (0..=(((high / step).ceil() - first) as u32).clamp(1, 12))
        .map(|index| (first + f64::from(index)) * step)
        .collect()
}

/// Time runs along x, in milliseconds. `label` must hold no markup.
pub(super) fn plot(label: &str, series: &[Vec<Point>]) -> String {
    let points = series.iter().flatten().map(|point| Rect::from_points(*point, *point));
    let bounds = points.reduce(|a, b| a.union(b)).unwrap_or_default();
    let (across, up) = (ticks(bounds.x0, bounds.x1), ticks(bounds.y0, bounds.y1));
    let share =
        |ticks: &[f64], value: f64| (value - ticks[0]) / (ticks[ticks.len() - 1] - ticks[0]);
    let x_of = |x| AREA.x0 + AREA.width() * share(&across, x);
    let y_of = |y| AREA.y1 - AREA.height() * share(&up, y);

    let mut svg =
        format!(r#"<svg viewBox="0 0 530 230" role="img" aria-label="{label} over time">"#);
    for &tick in &up {
        let (y, text, Rect { x0, x1, .. }) = (y_of(tick), figure(Some(tick), 3), AREA);
        let (left, baseline) = (x0 - 8.0, y + 4.0);
        svg += &format!(r#"<path class="grid" d="M{x0} {y:.1}H{x1}"/>"#);
        svg += &format!(r#"<text x="{left}" y="{baseline:.1}" text-anchor="end">{text}</text>"#);
    }
    for &tick in &across {
        let (x, text) = (x_of(tick), figure(Some(tick), 3));
        svg += &format!(r#"<text x="{x:.1}" y="207" text-anchor="middle">{text}</text>"#);
    }
    svg +=
        &format!(r#"<text x="{}" y="225" text-anchor="middle">time, ms</text>"#, AREA.center().x);
    for (index, line) in series.iter().enumerate() {
        let point = |point: &Point| format!("{:.1},{:.1} ", x_of(point.x), y_of(point.y));
        let points: String = line.iter().map(point).collect();
        svg += &format!(r#"<polyline {} points="{points}"/>"#, stroke(index));
    }
    svg + "</svg>"
}
