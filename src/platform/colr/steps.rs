//! A recorded glyph: what it costs, and its pixels.

use tiny_skia::{
    BlendMode, FillRule, IntRect, Mask, Paint, Path, Pixmap, PixmapPaint, Rect, Shader, Transform,
};

/// Of the layers and masks that are held at once. Noto's emoji take up to 30 MB at 1024 px.
const MAX_BYTES: f32 = 64e6;
/// For each pixel of the em square. The unit is about one pixel of a solid fill, and Noto's
/// emoji take up to half of this.
const MAX_WORK: f32 = 300.0;
/// Edges of one shape that cross must be sorted again. Noto's emoji have up to a third of this.
const MAX_EDGE_PAIRS: f32 = 5e8;
/// Below this size the work is in the outlines, and no longer shrinks with the pixels.
const MIN_BUDGET_SIZE_PX: f32 = 256.0;
/// tiny-skia's fixed-point edges overflow far from the origin.
const MAX_REACH_PX: f32 = 32_000.0;

/// Shapes are in pixels from the pen, with y down.
pub enum Step {
    /// With no shape, it fills all that the clips leave.
    Fill {
        shape: Option<Path>,
        shader: Shader<'static>,
        stop_count: usize,
    },
    /// With no shape, it hides everything.
    PushClip(Option<Path>),
    PopClip,
    PushLayer,
    PopLayer(BlendMode),
}

fn is_in_reach(rect: Rect) -> bool {
    [rect.left(), rect.top(), rect.right(), rect.bottom()].iter().all(|at| at.abs() < MAX_REACH_PX)
}

/// The whole pixels that `ink` touches.
pub fn pixels_of(ink: Rect) -> Option<IntRect> {
    let [left, top] = [ink.left(), ink.top()].map(|at| at.floor() as i32);
    let [right, bottom] = [ink.right(), ink.bottom()].map(|at| at.ceil() as i32);
    is_in_reach(ink).then(|| IntRect::from_ltrb(left, top, right, bottom))?
}

/// `None` if playing `steps` would take too much time or memory.
pub fn check(steps: &[Step], frame: IntRect, size_px: f32) -> Option<()> {
    let frame = frame.to_rect();
    let area = frame.width() * frame.height();
    let mut edge_pairs = 0.0;
    let mut filling = |shape: &Option<Path>, per_pixel: f32| {
        let Some(shape) = shape else { return area * per_pixel };
        if !is_in_reach(shape.bounds()) {
            return f32::INFINITY;
        }
        let edges = shape.len() as f32;
        edge_pairs += edges * edges;
        // At worst each edge spans every row.
        let work =
            |part: Rect| (part.height() + 1.0) * ((part.width() + 1.0) * per_pixel + edges * 2.0);
        shape.bounds().intersect(&frame).map_or(0.0, work)
    };
    let (mut work, mut bytes) = (0.0, area * 4.0);
    for step in steps {
        let (more_work, more_bytes) = match step {
            Step::Fill { shape, stop_count: 0, .. } => (filling(shape, 1.0), 0.0),
            Step::Fill { shape, stop_count, .. } => (filling(shape, 4.0 + *stop_count as f32), 0.0),
            Step::PushClip(shape) => (area + filling(shape, 1.0), area),
            Step::PopClip => (0.0, -area),
            Step::PushLayer => (area, area * 4.0),
            Step::PopLayer(_) => (area * 8.0, -area * 4.0),
        };
        (work, bytes) = (work + more_work, bytes + more_bytes);
        (bytes <= MAX_BYTES).then_some(())?;
    }
    let budget = MAX_WORK * size_px.max(MIN_BUDGET_SIZE_PX).powi(2);
    (work <= budget && edge_pairs <= MAX_EDGE_PAIRS).then_some(())
}

/// Paints the part of `steps` that lies in `frame`.
pub fn play(steps: &[Step], frame: IntRect) -> Option<Pixmap> {
    let (width, height) = (frame.width(), frame.height());
    let to_frame = Transform::from_translate(-frame.left() as f32, -frame.top() as f32);
    let mut layers = vec![Pixmap::new(width, height)?];
    let mut masks: Vec<Mask> = Vec::new();
    for step in steps {
        match step {
            Step::Fill { shape, shader, .. } => {
                let (layer, mask) = (layers.last_mut()?, masks.last());
                let paint = Paint { shader: shader.clone(), ..Paint::default() };
                match shape {
                    Some(path) => layer.fill_path(path, &paint, FillRule::Winding, to_frame, mask),
                    None => layer.fill_rect(frame.to_rect(), &paint, to_frame, mask),
                }
            }
            Step::PushClip(shape) => {
                let mut mask = Mask::new(width, height)?;
                if let Some(path) = shape {
                    mask.fill_path(path, FillRule::Winding, true, to_frame);
                }
                let outer = masks.last().map_or(&[][..], Mask::data);
                for (inner, &outer) in mask.data_mut().iter_mut().zip(outer) {
                    *inner = (u16::from(*inner) * u16::from(outer) / 255) as u8;
                }
                masks.push(mask);
            }
            Step::PopClip => drop(masks.pop()),
            Step::PushLayer => layers.push(Pixmap::new(width, height)?),
            &Step::PopLayer(blend_mode) => {
                let (top, below) = (layers.pop()?, layers.last_mut()?);
                let paint = PixmapPaint { blend_mode, ..PixmapPaint::default() };
                below.draw_pixmap(0, 0, top.as_ref(), &paint, Transform::identity(), None);
            }
        }
    }
    layers.pop()
}
