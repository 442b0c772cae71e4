//! An SVG's size, and the limits that make it safe to hand to a renderer.

mod geometry;
mod sheets;
mod weight;

use roxmltree::{Document, Node, ParsingOptions};
use svgtypes::{Length, LengthUnit, ViewBox};

use super::{Image, ImageFault};

const MAX_BYTES: usize = 16 << 20;
/// Elements, and the text and comments between them.
const MAX_NODES: u32 = 250_000;
/// The XML parser compares each attribute of an element with every other.
const MAX_ATTRIBUTES: usize = 256;
/// It also copies those in scope to each element that adds one.
const MAX_PREFIXES: usize = 1000;
const NAMESPACE: &str = "http://www.w3.org/2000/svg";
/// What CSS gives an image that says nothing of its size.
const DEFAULT_SIZE: (f64, f64) = (300.0, 150.0);
const MAX_SIDE: f64 = 1e6;

pub(super) fn is_markup(bytes: &[u8]) -> bool {
    bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes).trim_ascii_start().starts_with(b"<")
}

fn parse(bytes: &[u8]) -> Result<Document<'_>, ImageFault> {
    let text = str::from_utf8(bytes).map_err(|_| ImageFault::Broken)?;
    let text = text.trim_start_matches('\u{feff}').trim_ascii_start();
    // A few entities can stand for gigabytes.
    if text.contains("<!ENTITY") {
        return Err(ImageFault::Unsupported);
    }
    if text.len() > MAX_BYTES
        || text.split('<').any(|tag| attribute_count(tag) > MAX_ATTRIBUTES)
        || text.matches("xmlns:").count() > MAX_PREFIXES
    {
        return Err(ImageFault::TooLarge);
    }
    let options = ParsingOptions { allow_dtd: true, nodes_limit: MAX_NODES, ..Default::default() };
    let document = Document::parse_with_options(text, options).map_err(|error| match error {
        roxmltree::Error::NodesLimitReached => ImageFault::TooLarge,
        _ => ImageFault::Broken,
    })?;
    let name = document.root_element().tag_name();
    let is_svg = name.name() == "svg" && name.namespace().is_none_or(|space| space == NAMESPACE);
    if is_svg { Ok(document) } else { Err(ImageFault::Unsupported) }
}

/// The quoted values before the end of the tag that `tag` starts with.
fn attribute_count(mut tag: &str) -> usize {
    let mut count = 0;
    while let Some(at) = tag.find(['"', '\'', '>']).filter(|&at| !tag[at..].starts_with('>'))
        && let Some((_, rest)) = tag[at + 1..].split_once(char::from(tag.as_bytes()[at]))
    {
        (tag, count) = (rest, count + 1);
    }
    count
}

/// In CSS pixels, unless it is a percentage.
fn length(root: Node, name: &str) -> Option<f64> {
    let Length { number, unit } = root.attribute(name)?.trim().parse().ok()?;
    let pixels = match unit {
        LengthUnit::None | LengthUnit::Px => 1.0,
        LengthUnit::Em => 16.0,
        LengthUnit::Ex => 8.0,
        LengthUnit::In => 96.0,
        LengthUnit::Cm => 96.0 / 2.54,
        LengthUnit::Mm => 96.0 / 25.4,
        LengthUnit::Pt => 96.0 / 72.0,
        LengthUnit::Pc => 16.0,
        _ => return None,
    };
    Some(number * pixels).filter(|&length| length > 0.0)
}

fn size_of(root: Node, own: (Option<f64>, Option<f64>)) -> (u32, u32) {
    let view_box = root.attribute("viewBox").and_then(|text| text.parse::<ViewBox>().ok());
    let (width, height) = match (own, view_box) {
        ((Some(width), Some(height)), _) => (width, height),
        ((Some(width), None), Some(view)) => (width, width * view.h / view.w),
        ((None, Some(height)), Some(view)) => (height * view.w / view.h, height),
        // Rounding would change the shape of a small one.
        (_, Some(view)) if view.w.max(view.h) < 100.0 && view.w.fract() + view.h.fract() > 0.0 => {
            (1e3 * view.w / view.w.max(view.h), 1e3 * view.h / view.w.max(view.h))
        }
        (_, Some(view)) => (view.w, view.h),
        ((width, height), None) => {
            (width.unwrap_or(DEFAULT_SIZE.0), height.unwrap_or(DEFAULT_SIZE.1))
        }
    };
    let scale = (MAX_SIDE / width.max(height)).min(1.0);
    let whole = |length: f64| ((length * scale).round() as u32).max(1);
    (whole(width), whole(height))
}

/// The text, with what its root lacks: a browser needs the namespace, and renderers differ on the
/// size of an SVG that states none.
fn completed(root: Node, size: Option<(u32, u32)>) -> String {
    let text = root.document().input_text();
    let start = root.range().start;
    let name = text[start..].split([' ', '\t', '\r', '\n', '/', '>']).next().unwrap_or_default();
    let mut rest = start + name.len();
    let mut completed = text[..rest].to_owned();
    if root.lookup_namespace_uri(None).is_none() {
        completed += &format!(r#" xmlns="{NAMESPACE}""#);
    }
    if let Some((width, height)) = size {
        completed += &format!(r#" width="{width}" height="{height}""#);
        for replaced in root.attributes().filter(|old| matches!(old.name(), "width" | "height")) {
            completed += &text[rest..replaced.range().start];
            rest = replaced.range().end;
        }
    }
    completed + &text[rest..]
}

pub(super) fn read(bytes: Vec<u8>) -> Result<Image, ImageFault> {
    let document = parse(&bytes)?;
    weight::check(&document)?;
    let root = document.root_element();
    let own = (length(root, "width"), length(root, "height"));
    let size = size_of(root, own);
    let bytes = completed(root, own.0.and(own.1).is_none().then_some(size)).into_bytes();
    Ok(Image { bytes, size, has_own_size: own.0.or(own.1).is_some(), is_svg: true })
}
