//! How much an SVG amounts to once every reference in it is followed.
//!
//! A few lines can stand for billions of shapes: through `use`, and through patterns, markers,
//! masks and filters that use each other. Weight is counted in bytes of path data, or what costs
//! as much.

use std::cell::Cell;

use data_url::DataUrl;
use roxmltree::{Document, Node};
use rustc_hash::FxHashMap;
use simplecss::StyleSheet;

use super::geometry::{ELEMENT, is_excessive, path_weight, radius_weight, text_weight};
use super::{super::header::Header, is_markup, parse, sheets};
use crate::document::ImageFault;

const MAX_WEIGHT: u64 = 10_000_000;
/// Elements within elements, and references within references.
const MAX_DEPTH: usize = 100;
/// SVGs within SVGs.
const MAX_LEVEL: u32 = 3;
const STEPS_PER_WEIGHT: u64 = 2;
const PIXELS_PER_WEIGHT: u64 = 8;
/// To decode an image within it, while the rest is held too.
const MAX_RASTER_MEMORY: u64 = 48_000_000;

type Weighed<T> = Result<T, ImageFault>;

/// How often what a reference names is drawn.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Repeat {
    /// In the element's place, where it inherits from the element.
    InPlace,
    Once,
    EachShape,
    EachVertex,
}

type Reference<'a> = (Node<'a, 'a>, Repeat);

/// An element by itself.
#[derive(Debug, Default)]
struct Facts<'a> {
    weight: u64,
    /// No fewer than it has. Only a shape or text has any.
    vertices: u64,
    references: Vec<Reference<'a>>,
}

pub(super) fn check(document: &Document) -> Weighed<()> {
    weigh(document, 0, MAX_WEIGHT).map(drop)
}

fn spend(left: &mut u64, weight: u64) -> Weighed<()> {
    *left = left.checked_sub(weight).ok_or(ImageFault::TooLarge)?;
    Ok(())
}

fn weigh(document: &Document, level: u32, allowed: u64) -> Weighed<u64> {
    let mut left = allowed;
    let texts = sheets::texts(document);
    for css in &texts {
        spend(&mut left, sheets::parsing_steps(css) / STEPS_PER_WEIGHT)?;
    }
    // The renderer sorts all the rules again after each sheet.
    spend(&mut left, (texts.len() as u64).pow(2))?;
    let sheet = sheets::parse(&texts).ok_or(ImageFault::TooLarge)?;
    let mut by_id: FxHashMap<&str, [Node; 2]> = FxHashMap::default();
    for (node, id) in document.descendants().filter_map(|node| Some((node, node.attribute("id")?)))
    {
        by_id.entry(id).or_insert([node; 2])[1] = node;
    }
    let survey = Survey { sheet, by_id, level, sets_fonts: document.input_text().contains("font") };
    let (mut facts, mut unspent) = (Vec::new(), left);
    for node in document.descendants() {
        let of_node = survey.facts(node, unspent)?;
        spend(&mut unspent, of_node.weight)?;
        facts.push(of_node);
    }
    let mut walk = Walk { facts: &facts, open: Vec::new(), left };
    walk.element(document.root_element(), 1, &[])?;
    Ok(allowed - walk.left)
}

struct Survey<'a> {
    sheet: StyleSheet<'a>,
    /// The first and the last. The renderer takes either, by the kind of reference.
    by_id: FxHashMap<&'a str, [Node<'a, 'a>; 2]>,
    level: u32,
    sets_fonts: bool,
}

impl<'a> Survey<'a> {
    fn facts(&self, node: Node<'a, 'a>, allowed: u64) -> Weighed<Facts<'a>> {
        let mut facts = Facts { weight: 1, ..Facts::default() };
        if !node.is_element() {
            return Ok(facts);
        }
        if node.ancestors().nth(MAX_DEPTH).is_some() {
            return Err(ImageFault::TooLarge);
        }
        let name = node.tag_name().name();
        (facts.weight, facts.vertices) = match name {
            "stop" => (8, 0),
            // It copies text from elsewhere, and no browser draws it.
            "tref" => return Err(ImageFault::Unsupported),
            "text" => (text_weight(node), 1),
            "path" | "line" | "polyline" | "polygon" | "rect" | "circle" | "ellipse" | "tspan" => {
                (ELEMENT, 4)
            }
            _ => (ELEMENT, 0),
        };
        for (property, value) in node.attributes().map(|it| (it.name(), it.value())) {
            facts.weight += value.len() as u64 / 8;
            match property {
                "d" | "points" => {
                    facts.weight += path_weight(value);
                    facts.vertices += value.len() as u64 / 2;
                }
                "r" | "rx" | "ry" => facts.weight += radius_weight(value, self.sets_fonts),
                "href" => {
                    facts.weight += self.embedded(value, allowed.saturating_sub(facts.weight))?;
                    let repeat = if name == "use" { Repeat::InPlace } else { Repeat::Once };
                    self.refer(&mut facts, value.trim_start().strip_prefix('#'), repeat);
                }
                "style" => {
                    facts.weight += sheets::parsing_steps(value) / STEPS_PER_WEIGHT;
                    if facts.weight > allowed {
                        return Err(ImageFault::TooLarge);
                    }
                    for declared in simplecss::DeclarationTokenizer::from(value) {
                        self.declare(&mut facts, declared.name, declared.value);
                    }
                }
                _ => self.declare(&mut facts, property, value),
            }
        }
        let steps_left = Cell::new(allowed * STEPS_PER_WEIGHT);
        for declared in sheets::declarations(&self.sheet, node, &steps_left) {
            self.declare(&mut facts, declared.name, declared.value);
        }
        facts.weight += allowed - steps_left.get() / STEPS_PER_WEIGHT;
        Ok(facts)
    }

    fn declare(&self, facts: &mut Facts<'a>, property: &str, value: &str) {
        if is_excessive(property, value) {
            facts.weight += MAX_WEIGHT;
        }
        let repeat = match property {
            "fill" | "stroke" => Repeat::EachShape,
            "marker" | "marker-mid" => Repeat::EachVertex,
            "marker-start" | "marker-end" => Repeat::EachShape,
            _ => Repeat::Once,
        };
        for url in value.split("url(").skip(1) {
            let id = url.split_once('#').and_then(|(_, id)| id.split([')', '"', '\'']).next());
            self.refer(facts, id, repeat);
        }
    }

    fn refer(&self, facts: &mut Facts<'a>, id: Option<&str>, repeat: Repeat) {
        let id = id.and_then(|id| id.split_ascii_whitespace().next());
        let Some(&[first, last]) = id.and_then(|id| self.by_id.get(id)) else { return };
        facts.weight += 8;
        facts.references.push((first, repeat));
        facts.references.extend((last != first).then_some((last, repeat)));
    }

    /// The weight of the image in a `data:` URL. A broken one is left out of the drawing.
    fn embedded(&self, url: &str, allowed: u64) -> Weighed<u64> {
        let Some((bytes, _)) = DataUrl::process(url).ok().and_then(|url| url.decode_to_vec().ok())
        else {
            return Ok(0);
        };
        let weight = match (is_markup(&bytes), self.level) {
            (true, MAX_LEVEL) => Err(ImageFault::TooLarge),
            (true, level) => parse(&bytes).and_then(|inner| weigh(&inner, level + 1, allowed)),
            (false, _) => Header::read(&bytes).and_then(|Header { size, memory, .. }| {
                let weight = u64::from(size.0) * u64::from(size.1) / PIXELS_PER_WEIGHT;
                (memory <= MAX_RASTER_MEMORY).then_some(weight).ok_or(ImageFault::TooLarge)
            }),
        };
        weight.or_else(|fault| if fault == ImageFault::TooLarge { Err(fault) } else { Ok(0) })
    }
}

/// Follows references as a renderer does, until the weight runs out.
struct Walk<'a> {
    facts: &'a [Facts<'a>],
    /// The elements that are being drawn. A reference to one of them draws nothing.
    open: Vec<Node<'a, 'a>>,
    left: u64,
}

impl<'a> Walk<'a> {
    fn facts(&self, node: Node) -> &'a Facts<'a> {
        &self.facts[node.id().get_usize()]
    }

    fn element(&mut self, node: Node<'a, 'a>, times: u64, above: &[Reference<'a>]) -> Weighed<()> {
        let facts = self.facts(node);
        spend(&mut self.left, times.saturating_mul(facts.weight + above.len() as u64))?;
        if !node.is_element() || self.open.contains(&node) {
            return Ok(());
        }
        if self.open.len() == MAX_DEPTH {
            return Err(ImageFault::TooLarge);
        }
        self.open.push(node);
        let inherited: Vec<_> = above.iter().copied().chain(facts.inheritable()).collect();
        for &(target, repeat) in &facts.references {
            match repeat {
                Repeat::InPlace => self.element(target, times, &inherited)?,
                Repeat::Once => self.resource(target, times)?,
                Repeat::EachShape | Repeat::EachVertex => {}
            }
        }
        for &(target, repeat) in inherited.iter().filter(|_| facts.vertices > 0) {
            let each = if repeat == Repeat::EachVertex { facts.vertices } else { 1 };
            self.resource(target, times.saturating_mul(each))?;
        }
        for child in node.children() {
            self.element(child, times, &inherited)?;
        }
        self.open.pop();
        Ok(())
    }

    /// A pattern or the like inherits from where it stands, not from what uses it.
    fn resource(&mut self, node: Node<'a, 'a>, times: u64) -> Weighed<()> {
        let ancestors = node.ancestors().skip(1).map(|ancestor| self.facts(ancestor));
        let above: Vec<_> = ancestors.flat_map(Facts::inheritable).collect();
        self.element(node, times, &above)
    }
}

impl<'a> Facts<'a> {
    fn inheritable(&self) -> impl Iterator<Item = Reference<'a>> {
        let references = self.references.iter().copied();
        references.filter(|(_, repeat)| matches!(repeat, Repeat::EachShape | Repeat::EachVertex))
    }
}
