//! The fisheye: how size falls off from the middle, and where that puts each line.
//!
//! Text is laid out in the flow, at the centre size. Where lines are drawn at a share `s` of that
//! size, a pixel of screen holds `1/s` pixels of flow. Adding that up gives one smooth map from
//! flow to screen, so lines can neither jump nor overlap.

use super::{Falloff, FisheyeAlign, ReaderOptions};

const SAMPLES: usize = 256;

#[derive(Debug)]
pub(super) struct Fisheye {
    radius: f64,
    falloff: Falloff,
    /// As a share of the viewport's height.
    pub focus_height: f64,
    pub align: FisheyeAlign,
    /// The edge size over the centre size.
    edge_ratio: f64,
    /// The flow distance at each of evenly spaced screen distances, from 0 to the radius.
    flow_at: Vec<f64>,
    /// Flow pixels to a screen pixel, past the radius.
    outer_density: f64,
}

impl Fisheye {
    pub fn new(options: &ReaderOptions) -> Self {
        let edge_ratio = options.edge_font_size / options.initial_font_size();
        let mut fisheye = Self {
            radius: options.morph_radius,
            falloff: options.falloff.clone(),
            focus_height: options.focus_height,
            align: options.fisheye_align,
            edge_ratio,
            flow_at: vec![0.0],
            outer_density: 1.0,
        };
        let density = |fisheye: &Self, distance| {
            if options.even_spacing { 1.0 } else { fisheye.scale(distance).recip() }
        };
        let step = fisheye.radius / SAMPLES as f64;
        for sample in 0..SAMPLES {
            let flow =
                fisheye.flow_at[sample] + step * density(&fisheye, (sample as f64 + 0.5) * step);
            fisheye.flow_at.push(flow);
        }
        fisheye.outer_density = density(&fisheye, fisheye.radius);
        fisheye
    }

    /// From 0 in the middle to 1 at the radius, for a screen distance.
    pub fn falloff(&self, distance: f64) -> f64 {
        self.falloff.at((distance.abs() / self.radius).min(1.0))
    }

    /// The share of the centre size at a screen distance.
    pub fn scale(&self, distance: f64) -> f64 {
        1.0 + (self.edge_ratio - 1.0) * self.falloff(distance)
    }

    pub fn to_flow(&self, distance: f64) -> f64 {
        let at = distance.abs() / self.radius * SAMPLES as f64;
        let flow = match self.flow_at.get(at as usize..).unwrap_or_default() {
            [below, above, ..] => below + (above - below) * at.fract(),
            _ => self.flow_at[SAMPLES] + (distance.abs() - self.radius) * self.outer_density,
        };
        flow.copysign(distance)
    }

    pub fn to_screen(&self, flow: f64) -> f64 {
        let sample = self.flow_at.partition_point(|&at| at <= flow.abs()).saturating_sub(1);
        let distance = match self.flow_at[sample..] {
            [below, above, ..] => {
                (sample as f64 + (flow.abs() - below) / (above - below)) * self.radius
                    / SAMPLES as f64
            }
            _ => self.radius + (flow.abs() - self.flow_at[SAMPLES]) / self.outer_density,
        };
        distance.copysign(flow)
    }
}
