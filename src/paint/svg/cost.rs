//! What resvg would spend on a drawing at one size. It cannot be stopped once it has begun.

use resvg::usvg::filtra_types::Primitive;
use resvg::usvg::{ClipPath, Group, ImageKind, Mask, Node, Paint, Path, Tree};
use tiny_skia::{Rect, Transform};

/// In about a nanosecond each, which is what filling a pixel with a colour takes.
const MAX_WORK: f32 = 2e9;
/// In all the layers that exist at one time, with the result.
const MAX_HELD_PIXELS: f32 = 16e6;
/// The work for a pixel of a gradient or a layer, for one of an image, and for one of a filter.
const BLENDED: f32 = 8.0;
const SAMPLED: f32 = 40.0;
const FILTERED: f32 = 40.0;
/// The work for a segment or a dash, and for a row that an edge crosses.
const SEGMENT: f32 = 300.0;
const EDGE_ROW: f32 = 30.0;
/// A filter's layer may be this many times as wide and as high as the result.
const FILTER_REACH: f32 = 5.0;

/// What is being drawn on.
#[derive(Debug, Clone, Copy)]
struct Layer {
    transform: Transform,
    size: (f32, f32),
    /// The pixels of this layer and those under it.
    held: f32,
}

impl Layer {
    fn area(self) -> f32 {
        self.size.0 * self.size.1
    }

    fn under(self, transform: Transform) -> Self {
        Self { transform: self.transform.pre_concat(transform), ..self }
    }

    /// The size of `bounds` in pixels, up to `limit`.
    fn extent(self, bounds: Option<Rect>, limit: (f32, f32)) -> (f32, f32) {
        let bounds = bounds.and_then(|bounds| bounds.transform(self.transform));
        bounds.map_or(limit, |it| (limit.0.min(it.width() + 4.0), limit.1.min(it.height() + 4.0)))
    }

    /// `None` if there is no room for `copies` more of that size.
    fn stacked(self, size: (f32, f32), copies: f32) -> Option<Self> {
        let held = self.held + copies * size.0 * size.1;
        (held <= MAX_HELD_PIXELS).then_some(Self { size, held, ..self })
    }
}

/// Each method gives `None` as soon as the cost is too high.
struct Estimate {
    work: f32,
    filter_limit: (f32, f32),
}

pub(super) fn is_affordable(tree: &Tree, transform: Transform, size: (u32, u32)) -> bool {
    let size = (size.0 as f32, size.1 as f32);
    let mut estimate =
        Estimate { work: 0.0, filter_limit: (FILTER_REACH * size.0, FILTER_REACH * size.1) };
    estimate.children(tree.root(), Layer { transform, size, held: size.0 * size.1 }).is_some()
}

impl Estimate {
    fn spend(&mut self, work: f32) -> Option<()> {
        self.work += work + SEGMENT;
        (self.work <= MAX_WORK).then_some(())
    }

    fn children(&mut self, group: &Group, layer: Layer) -> Option<()> {
        group.children().iter().try_for_each(|node| match node {
            Node::Group(group) => self.group(group, layer),
            Node::Text(text) => self.group(text.flattened(), layer),
            Node::Path(path) => self.path(path, layer),
            Node::Image(image) => {
                if let ImageKind::SVG(tree) = image.kind() {
                    self.spend(BLENDED * layer.area())?;
                    return self.children(tree.root(), layer.stacked(layer.size, 1.0)?);
                }
                let (own, shown) =
                    (image.size(), layer.extent(image.size().to_rect(0.0, 0.0), layer.size));
                self.spend(SAMPLED * (own.width() * own.height() + shown.0 * shown.1))
            }
        })
    }

    fn group(&mut self, group: &Group, layer: Layer) -> Option<()> {
        let layer = layer.under(group.transform());
        if !group.should_isolate() {
            return self.children(group, layer);
        }
        let Some(bounds) = group.layer_bounding_box() else { return self.spend(0.0) };
        let limit = if group.filters().is_empty() { layer.size } else { self.filter_limit };
        let layer = layer.stacked(layer.extent(Some(bounds.to_rect()), limit), 1.0)?;
        self.spend(BLENDED * layer.area())?;
        self.children(group, layer)?;
        for filter in group.filters() {
            let layer = layer.stacked(layer.size, 2.0 + filter.nodes().len() as f32)?;
            filter.nodes().iter().try_for_each(|node| self.primitive(&node.primitive, layer))?;
        }
        group.clip_path().map_or(Some(()), |clip| self.clip(clip, layer))?;
        group.mask().map_or(Some(()), |mask| self.mask(mask, layer))
    }

    fn primitive(&mut self, primitive: &Primitive<Group>, layer: Layer) -> Option<()> {
        let (x, y) = layer.transform.get_scale();
        let passes = match primitive {
            Primitive::Image(root) => self.children(root, layer).map(|()| 1.0)?,
            Primitive::ConvolveMatrix(matrix) => matrix.kernel.len() as f32 / 4.0,
            Primitive::Morphology(by) => {
                (by.radius_x * x + 1.0).abs() * (by.radius_y * y + 1.0).abs() / 4.0
            }
            Primitive::Turbulence(noise) => 2.0 * noise.num_octaves as f32,
            _ => 1.0,
        };
        self.spend(FILTERED * (1.0 + passes) * layer.area())
    }

    fn clip(&mut self, clip: &ClipPath, layer: Layer) -> Option<()> {
        let layer = layer.stacked(layer.size, 1.25)?;
        // Each clipped part of a clip takes a whole layer, however small it is.
        let is_clipped =
            |node: &&Node| matches!(node, Node::Group(part) if part.clip_path().is_some());
        let parts = clip.root().children().iter().filter(is_clipped).count();
        self.spend(BLENDED * layer.area() * (0.5 + 2.0 * parts as f32))?;
        self.children(clip.root(), layer.under(clip.transform()))?;
        clip.clip_path().map_or(Some(()), |next| self.clip(next, layer))
    }

    fn mask(&mut self, mask: &Mask, layer: Layer) -> Option<()> {
        let layer = layer.stacked(layer.size, 1.25)?;
        self.spend(2.0 * BLENDED * layer.area())?;
        self.children(mask.root(), layer)?;
        mask.mask().map_or(Some(()), |next| self.mask(next, layer))
    }

    fn path(&mut self, path: &Path, layer: Layer) -> Option<()> {
        let (scale, points) = (layer.transform.get_scale(), path.data().points());
        let scale = scale.0.max(scale.1);
        let steps = points.windows(2).map(|pair| pair[0].distance(pair[1]));
        let length: f32 = steps.clone().sum();
        let rows: f32 = steps.map(|step| (step * scale).min(layer.size.0 + layer.size.1)).sum();
        let (width, height) = layer.extent(Some(path.data().bounds()), layer.size);
        // Edges that share rows are sorted against each other.
        let edges =
            SEGMENT * points.len() as f32 + EDGE_ROW * rows + (rows / height.max(width)).powi(2);
        if let Some(fill) = path.fill() {
            self.spend(edges)?;
            self.paint(fill.paint(), width * height, layer)?;
        }
        let Some(stroke) = path.stroke() else { return Some(()) };
        let dashes =
            stroke.dasharray().map_or(0.0, |it| length * it.len() as f32 / it.iter().sum::<f32>());
        let breadth = stroke.width().get() * scale + 2.0;
        // A broader stroke takes more curves to follow.
        let curves = SEGMENT * points.len() as f32 * breadth.sqrt() / 4.0;
        self.spend(
            2.0 * edges + curves + dashes * (4.0 * SEGMENT + EDGE_ROW * breadth.min(layer.size.1)),
        )?;
        self.paint(stroke.paint(), layer.area().min((rows + breadth) * breadth), layer)
    }

    fn paint(&mut self, paint: &Paint, area: f32, layer: Layer) -> Option<()> {
        let stops = match paint {
            Paint::Color(_) => return self.spend(area),
            Paint::LinearGradient(gradient) => gradient.stops().len() as f32,
            Paint::RadialGradient(gradient) => gradient.stops().len() as f32,
            Paint::Pattern(pattern) => {
                let (x, y) = layer.under(pattern.transform()).transform.get_scale();
                let tile = layer.stacked(
                    (pattern.rect().width() * x + 1.0, pattern.rect().height() * y + 1.0),
                    1.0,
                )?;
                self.spend(SAMPLED * area + tile.area())?;
                return self.children(
                    pattern.root(),
                    Layer { transform: Transform::from_scale(x, y), ..tile },
                );
            }
        };
        self.spend(area * (BLENDED + stops / 2.0))
    }
}
