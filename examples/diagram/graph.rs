//! Nodes, and the edges that follow them.

use pinchread::canvas::{CursorIcon, Item, ItemId, Length, Pin, Scene, Shape, Text, Units};
use pinchread::kurbo::{BezPath, Point, Rect, Size};
use pinchread::{Color, Error, Style};

const NODE: Size = Size::new(150.0, 56.0);
const CARD: Color = Color::rgb(0x22, 0x2b, 0x3d);
const LINE: Color = Color::rgb(0x74, 0x84, 0xa3);
const TEXT: Color = Color::rgb(0xe5, 0xe5, 0xe5);
const SELECTED: Color = Color::rgb(0xff, 0xb4, 0x3c);

const NODES: [(&str, (f64, f64)); 6] = [
    ("Events", (0.0, 160.0)),
    ("Gestures", (250.0, 160.0)),
    ("Reader", (500.0, 0.0)),
    ("Camera", (500.0, 320.0)),
    ("Canvas", (750.0, 320.0)),
    ("Pixels", (1000.0, 160.0)),
];
const EDGES: [(usize, usize, &str); 6] = [
    (0, 1, "timed"),
    (1, 2, "pinch"),
    (1, 3, "pan, twist"),
    (3, 4, "view"),
    (2, 5, "lines"),
    (4, 5, "items"),
];

pub struct Graph {
    nodes: Vec<ItemId>,
    edges: Vec<ItemId>,
}

impl Graph {
    pub fn new(scene: &mut Scene) -> Result<Self, Error> {
        let edges =
            EDGES.iter().map(|(.., label)| add_edge(scene, label)).collect::<Result<_, _>>()?;
        let nodes = NODES.iter().map(|&(name, at)| add_node(scene, name, at.into()));
        let graph = Self { nodes: nodes.collect::<Result<_, _>>()?, edges };
        graph.route_edges(scene)?;
        Ok(graph)
    }

    /// Only the paths change: their labels and arrowheads are pinned to them.
    pub fn route_edges(&self, scene: &mut Scene) -> Result<(), Error> {
        for (&edge, (from, to, _)) in self.edges.iter().zip(EDGES) {
            let center = |node: usize| {
                scene.get(self.nodes[node]).map_or(Point::ZERO, |item| item.transform * Point::ZERO)
            };
            let (start, end) =
                (center(from) + (NODE.width / 2.0, 0.0), center(to) - (NODE.width / 2.0, 0.0));
            let pull = (start.distance(end) * 0.4, 0.0);
            let mut path = BezPath::new();
            path.move_to(start);
            path.curve_to(start + pull, end - pull, end);
            scene.update(edge, |item| item.shape = Shape::Path(path))?;
        }
        Ok(())
    }

    /// Outlines the node that `clicked` is, or is the label of.
    pub fn select(&self, scene: &mut Scene, clicked: ItemId) -> Result<(), Error> {
        let chosen = scene.ancestors(clicked).last().unwrap_or(clicked);
        self.nodes.iter().try_for_each(|&node| {
            let color = if node == chosen { SELECTED } else { LINE };
            scene.update(node, |item| item.stroke.iter_mut().for_each(|line| line.color = color))
        })
    }
}

fn add_node(scene: &mut Scene, name: &str, at: Point) -> Result<ItemId, Error> {
    let card =
        Item::new(Shape::Rect { rect: Rect::from_center_size(Point::ZERO, NODE), radius: 12.0 });
    let card = card.with_fill(CARD).with_stroke(LINE, Length::Screen(1.5));
    let node = scene.add(card.at(at).draggable().with_cursor(CursorIcon::Move))?;
    let name = Text::new(name, 20.0).with_style(Style::BOLD).with_align((0.5, 0.5));
    scene.add_to(node, Item::text(name, TEXT))?;
    Ok(node)
}

fn add_edge(scene: &mut Scene, label: &str) -> Result<ItemId, Error> {
    let edge = scene.add(Item::path(BezPath::new()).with_stroke(LINE, Length::Screen(2.0)))?;
    let mut arrowhead = BezPath::new();
    arrowhead.move_to((0.0, 0.0));
    [(-11.0, -5.0), (-11.0, 5.0)].into_iter().for_each(|corner| arrowhead.line_to(corner));
    let arrowhead = Item::path(arrowhead).with_fill(LINE);
    scene.add_to(edge, arrowhead.with_pin(Pin::Tangent(1.0), Units::Screen))?;
    let label = Item::text(Text::new(label, 12.0).with_align((0.5, 1.0)), TEXT).at((0.0, -3.0));
    scene.add_to(edge, label.with_pin(Pin::Tangent(0.5), Units::Screen))?;
    Ok(edge)
}
