//! Timing rivals in turn, so that a busy moment hits them all alike.

use std::time::Instant;

/// Milliseconds, one a frame.
#[derive(Default)]
pub struct Samples(Vec<f64>);

impl Samples {
    pub fn time<T>(&mut self, work: impl FnOnce() -> T) {
        let start = Instant::now();
        std::hint::black_box(work());
        self.0.push(start.elapsed().as_secs_f64() * 1000.0);
    }

    pub fn percentile(&self, share: f64) -> f64 {
        let mut sorted = self.0.clone();
        sorted.sort_by(f64::total_cmp);
        sorted[((sorted.len() - 1) as f64 * share).round() as usize]
    }

    pub fn median(&self) -> f64 {
        self.percentile(0.5)
    }
}

pub type Rival<'a> = (&'a str, &'a mut dyn FnMut(&mut Samples));

pub fn race<const N: usize>(rounds: usize, mut rivals: [Rival; N]) -> [Samples; N] {
    let mut all = std::array::from_fn(|_| Samples::default());
    for _ in 0..rounds {
        rivals.iter_mut().zip(&mut all).for_each(|((_, round), samples)| round(samples));
    }
    for ((name, _), samples) in rivals.iter().zip(&all) {
        println!(
            "{name:<44} median {:>7.3} ms   p99 {:>7.3} ms",
            samples.median(),
            samples.percentile(0.99)
        );
    }
    all
}

pub fn at_most(what: &str, ratio: f64, limit: f64) {
    println!("  {what:<52} {ratio:>6.2}   at most {limit}: {}", verdict(ratio <= limit));
}

/// Of the medians. That of the 99th percentiles follows.
pub fn ratio_at_most(what: &str, over: &Samples, under: &Samples, limit: f64) {
    let (ratio, tail) = ratios(over, under);
    println!(
        "  {what:<52} {ratio:>6.2}   at most {limit}: {}   (p99 {tail:.2})",
        verdict(ratio <= limit)
    );
}

pub fn ratio_at_least(what: &str, over: &Samples, under: &Samples, limit: f64) {
    let (ratio, tail) = ratios(over, under);
    println!(
        "  {what:<52} {ratio:>6.2}   at least {limit}: {}   (p99 {tail:.2})",
        verdict(ratio >= limit)
    );
}

fn ratios(over: &Samples, under: &Samples) -> (f64, f64) {
    (over.median() / under.median(), over.percentile(0.99) / under.percentile(0.99))
}

fn verdict(is_met: bool) -> &'static str {
    if is_met { "met" } else { "MISSED" }
}
