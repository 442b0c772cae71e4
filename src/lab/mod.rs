//! Measuring what a trace does under different settings. docs/lab.md defines each figure.

mod metrics;
mod observer;
mod plot;
mod report;
mod tables;

pub(crate) use metrics::Metrics;
pub(crate) use observer::{Observer, Sample};
pub(crate) use report::{Comparison, report};
pub(crate) use tables::{frames_csv, metrics_csv};

/// One variant's replay.
#[derive(Debug)]
pub(crate) struct Run {
    pub name: String,
    /// As they were given on the command line.
    pub options: String,
    pub samples: Vec<Sample>,
    pub metrics: Metrics,
    /// Some of its frames: the time, and a PNG.
    pub strip: Vec<(f64, Vec<u8>)>,
}
