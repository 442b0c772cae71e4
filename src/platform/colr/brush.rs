//! A font's colours, gradients and composite modes in tiny-skia's terms.

use cosmic_text::skrifa::color::{self, Brush, ColorStop, CompositeMode, Extend};
use cosmic_text::skrifa::raw::types;
use tiny_skia::{
    BlendMode, Color, GradientStop, LinearGradient, Point, RadialGradient, Shader, SpreadMode,
    SweepGradient, Transform,
};

/// tiny-skia ignores the angles of a sweep that starts at exactly 0° or spans exactly 360°.
const SWEEP_NUDGE_DEGREES: f32 = 0.001;

pub struct Palette(pub Vec<color::Color>);

impl Palette {
    /// `None` if `brush` paints nothing.
    pub fn shader(&self, brush: &Brush, to_pixels: Transform) -> Option<Shader<'static>> {
        let point = |at: types::Point<f32>| Point::from_xy(at.x, at.y);
        match *brush {
            Brush::Solid { palette_index, alpha } => {
                Some(Shader::SolidColor(self.color(palette_index, alpha)))
            }
            Brush::LinearGradient { p0, p1, color_stops, extend } => {
                let stops = self.stops(color_stops, 0.0);
                LinearGradient::new(point(p0), point(p1), stops, spread(extend), to_pixels)
            }
            Brush::RadialGradient { c0, r0, c1, r1, color_stops, extend } => {
                let shift = shift_past_tip(r0, r1, extend);
                let [(c0, r0), (c1, r1)] = [shift, shift + 1.0]
                    .map(|at| (point(c0 + (c1 - c0) * at), (r0 + (r1 - r0) * at).max(0.0)));
                let mode = spread(extend);
                let stops =
                    self.stops(color_stops, if mode == SpreadMode::Pad { shift } else { 0.0 });
                RadialGradient::new(c0, r0, c1, r1, stops, mode, to_pixels)
            }
            Brush::SweepGradient { c0, start_angle, end_angle, color_stops, extend } => {
                // skrifa's angles are for y down.
                let (center, flipped) =
                    (Point::from_xy(c0.x, -c0.y), to_pixels.pre_scale(1.0, -1.0));
                let (start, stops) =
                    (start_angle - SWEEP_NUDGE_DEGREES, self.stops(color_stops, 0.0));
                SweepGradient::new(center, start, end_angle, stops, spread(extend), flipped)
            }
        }
    }

    /// The text's colour has an index past every palette. One bitmap serves all themes, so it is
    /// mid grey.
    fn color(&self, index: u16, alpha: f32) -> Color {
        let mut color = match self.0.get(usize::from(index)) {
            Some(entry) => Color::from_rgba8(entry.red, entry.green, entry.blue, entry.alpha),
            None => Color::from_rgba8(128, 128, 128, 255),
        };
        color.apply_opacity(alpha);
        color
    }

    /// The part of `line` from `start` to `start + 1`.
    fn stops(&self, line: &[ColorStop], start: f32) -> Vec<GradientStop> {
        // A stop that is cut off moves to the cut, and takes the colour there.
        let moved = |stop: &ColorStop| {
            let offset = stop.offset.max(start).min(start + 1.0);
            let cut = (offset != stop.offset).then(|| self.color_at(line, offset)).flatten();
            let color = cut.unwrap_or_else(|| self.color(stop.palette_index, stop.alpha));
            GradientStop::new(offset - start, color)
        };
        line.iter().map(moved).collect()
    }

    fn color_at(&self, line: &[ColorStop], offset: f32) -> Option<Color> {
        let next = line.partition_point(|stop| stop.offset < offset);
        let (before, after) = (line.get(next.saturating_sub(1))?, line.get(next).or(line.last())?);
        let share = (offset - before.offset) / (after.offset - before.offset).max(f32::EPSILON);
        let [from, to] = [before, after].map(|stop| self.color(stop.palette_index, stop.alpha));
        let [r, g, b, a] = [Color::red, Color::green, Color::blue, Color::alpha].map(|channel| {
            (channel(&from) + (channel(&to) - channel(&from)) * share).clamp(0.0, 1.0)
        });
        Color::from_rgba(r, g, b, a)
    }
}

/// How far two circles must move along their cone for neither radius to be negative, which
/// tiny-skia refuses. Colours that repeat move by whole periods.
fn shift_past_tip(r0: f32, r1: f32, extend: Extend) -> f32 {
    let least = -r0.min(r1) / (r1 - r0);
    match spread(extend) {
        _ if r0.min(r1) >= 0.0 => 0.0,
        SpreadMode::Pad => least,
        _ => ((least.abs() / 2.0).ceil() * 2.0).copysign(least),
    }
}

fn spread(extend: Extend) -> SpreadMode {
    match extend {
        Extend::Repeat => SpreadMode::Repeat,
        Extend::Reflect => SpreadMode::Reflect,
        _ => SpreadMode::Pad,
    }
}

pub fn stop_count(brush: &Brush) -> usize {
    match brush {
        Brush::Solid { .. } => 0,
        Brush::LinearGradient { color_stops, .. }
        | Brush::RadialGradient { color_stops, .. }
        | Brush::SweepGradient { color_stops, .. } => color_stops.len(),
    }
}

pub fn blend_mode(mode: CompositeMode) -> BlendMode {
    match mode {
        CompositeMode::Src => BlendMode::Source,
        CompositeMode::Dest => BlendMode::Destination,
        CompositeMode::SrcOver => BlendMode::SourceOver,
        CompositeMode::DestOver => BlendMode::DestinationOver,
        CompositeMode::SrcIn => BlendMode::SourceIn,
        CompositeMode::DestIn => BlendMode::DestinationIn,
        CompositeMode::SrcOut => BlendMode::SourceOut,
        CompositeMode::DestOut => BlendMode::DestinationOut,
        CompositeMode::SrcAtop => BlendMode::SourceAtop,
        CompositeMode::DestAtop => BlendMode::DestinationAtop,
        CompositeMode::Xor => BlendMode::Xor,
        CompositeMode::Plus => BlendMode::Plus,
        CompositeMode::Screen => BlendMode::Screen,
        CompositeMode::Overlay => BlendMode::Overlay,
        CompositeMode::Darken => BlendMode::Darken,
        CompositeMode::Lighten => BlendMode::Lighten,
        CompositeMode::ColorDodge => BlendMode::ColorDodge,
        CompositeMode::ColorBurn => BlendMode::ColorBurn,
        CompositeMode::HardLight => BlendMode::HardLight,
        CompositeMode::SoftLight => BlendMode::SoftLight,
        CompositeMode::Difference => BlendMode::Difference,
        CompositeMode::Exclusion => BlendMode::Exclusion,
        CompositeMode::Multiply => BlendMode::Multiply,
        CompositeMode::HslHue => BlendMode::Hue,
        CompositeMode::HslSaturation => BlendMode::Saturation,
        CompositeMode::HslColor => BlendMode::Color,
        CompositeMode::HslLuminosity => BlendMode::Luminosity,
        _ => BlendMode::Clear,
    }
}
