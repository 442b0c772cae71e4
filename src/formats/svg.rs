//! SVG in a book, made into a file that needs nothing else: what it names in the book is copied
//! in, and any other reference is dropped.

use std::borrow::Cow;

use base64::{Engine, engine::general_purpose::STANDARD};
use rustc_hash::{FxHashMap, FxHashSet};

use super::encoding::{self, Markup};
use super::files::Files;
use super::tree::{Node, Tree};
use crate::document::{Image, ImageFault, RasterFormat};

/// SVG files within SVG files.
const MAX_NESTED_FILES: usize = 2;

/// Stands in for an image that cannot be copied in.
const MISSING: &str = "<svg xmlns='http://www.w3.org/2000/svg' width='120' height='90'>\
    <rect width='120' height='90' fill='#ddd'/>\
    <text x='60' y='50' font-size='14' font-family='sans-serif' text-anchor='middle'>Missing image</text></svg>";

/// A tree has names in lower case, and SVG minds.
const MIXED_CASE: &str = "clipPath feBlend feColorMatrix feComponentTransfer feComposite \
    feConvolveMatrix feDiffuseLighting feDisplacementMap feDistantLight feDropShadow feFlood feFuncA \
    feFuncB feFuncG feFuncR feGaussianBlur feImage feMerge feMergeNode feMorphology feOffset \
    fePointLight feSpecularLighting feSpotLight feTile feTurbulence linearGradient radialGradient \
    textPath baseFrequency clipPathUnits diffuseConstant edgeMode filterUnits gradientTransform \
    gradientUnits kernelMatrix lengthAdjust limitingConeAngle markerHeight markerUnits markerWidth \
    maskContentUnits maskUnits numOctaves pathLength patternContentUnits patternTransform \
    patternUnits pointsAtX pointsAtY pointsAtZ preserveAlpha preserveAspectRatio primitiveUnits refX \
    refY requiredExtensions requiredFeatures specularConstant specularExponent spreadMethod \
    startOffset stdDeviation stitchTiles surfaceScale systemLanguage tableValues targetX targetY \
    textLength viewBox xChannelSelector yChannelSelector";

/// For XML's text, and its attributes in double quotes.
pub(super) fn escape(text: &str) -> Cow<'_, str> {
    let is_illegal = |c: char| {
        (c < ' ' && !c.is_ascii_whitespace()) || matches!(c, '\u{c}' | '\u{fffe}' | '\u{ffff}')
    };
    if !text.contains(|c| matches!(c, '&' | '<' | '>' | '"') || is_illegal(c)) {
        return text.into();
    }
    let text = text.replace(is_illegal, "").replace('&', "&amp;");
    text.replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;").into()
}

fn reference_of(node: Node<'_>) -> Option<&str> {
    node.attribute("href").or(node.attribute("xlink:href")).map(str::trim)
}

fn is_drawn(node: Node) -> bool {
    !matches!(node.name(), "title" | "desc" | "metadata" | "defs" | "symbol" | "style" | "script")
        && !node.name().contains(':')
}

/// Whether it draws anything, unlike one that only holds shapes for others to use.
pub(super) fn has_content(svg: Node) -> bool {
    svg.elements().any(is_drawn)
}

/// The picture that it only frames, as a cover often does.
pub(super) fn framed_image(svg: Node<'_>) -> Option<&str> {
    let mut drawn = svg.elements().filter(|node| is_drawn(*node));
    let only = drawn
        .next()
        .filter(|first| first.name() == "image" && first.attribute("transform").is_none());
    reference_of(only.filter(|_| drawn.next().is_none())?)
}

/// Its title, and the words that it shows.
pub(super) fn description(svg: Node) -> String {
    let title = svg.elements().find(|node| node.name() == "title").map(Node::text);
    let words = svg.descendants().filter(|node| node.name() == "text").map(Node::text);
    let all = title.or(svg.attribute("aria-label")).into_iter().chain(words);
    all.take(Image::MAX_DESCRIPTION_BYTES).collect::<Vec<_>>().join(" ")
}

/// `None` if `bytes` are not markup.
pub(super) fn parse(bytes: &[u8]) -> Option<Tree> {
    let start = bytes.iter().find(|byte| {
        !matches!(byte, 0 | 0xbb | 0xbf | 0xef | 0xfe | 0xff) && !byte.is_ascii_whitespace()
    });
    let decoded =
        (start == Some(&b'<')).then(|| encoding::decode(bytes, None, Some(Markup::Xml)).ok())??;
    Some(Tree::parse_xml(&decoded.text))
}

/// The elements of a page's drawings by their ids, since one may use the shapes of another.
pub(super) type Shapes<'t> = FxHashMap<&'t str, Node<'t>>;

pub(super) fn shapes_of(root: Node<'_>) -> Shapes<'_> {
    root.descendants().filter_map(|node| Some((node.attribute("id")?, node))).collect()
}

/// `svg` is in the file at `base`.
pub(super) fn standalone<'t>(
    svg: Node<'t>,
    shapes: &Shapes<'t>,
    base: &str,
    files: &mut Files,
) -> Result<Vec<u8>, ImageFault> {
    let spellings = MIXED_CASE.split(' ').map(|name| (name.to_ascii_lowercase(), name)).collect();
    Copier { out: String::new(), base, files, spellings: &spellings, depth: 0, used: Vec::new() }
        .file(svg, shapes)
}

struct Copier<'a, 'f, 't> {
    out: String,
    base: &'a str,
    files: &'a mut Files<'f>,
    spellings: &'a FxHashMap<String, &'static str>,
    /// How many files it is inside.
    depth: usize,
    /// The ids that have been referred to.
    used: Vec<&'t str>,
}

impl<'t> Copier<'_, '_, 't> {
    fn file(mut self, svg: Node<'t>, shapes: &Shapes<'t>) -> Result<Vec<u8>, ImageFault> {
        self.out += "<svg xmlns=\"http://www.w3.org/2000/svg\"";
        self.attributes(svg)?;
        for link in svg.root().children().take_while(|node| node.name() == "link") {
            let sheet = self.files.read(link.attribute("href").unwrap_or_default(), self.base);
            let sheet = sheet.map(|(bytes, _)| bytes).unwrap_or_default();
            self.out.extend(["<style>", &escape(&String::from_utf8_lossy(&sheet)), "</style>"]);
        }
        svg.children().try_for_each(|child| self.node(child))?;
        let mut copied = FxHashSet::default();
        while let Some(id) = self.used.pop() {
            let is_outside = |shape: &&Node| !svg.indices().contains(&shape.indices().start);
            if let Some(&shape) = shapes.get(id).filter(is_outside).filter(|_| copied.insert(id)) {
                self.out += "<defs>";
                self.node(shape)?;
                self.out += "</defs>";
            }
        }
        Ok((self.out + "</svg>").into_bytes())
    }

    /// `None` for one that XML would refuse, or that has a prefix.
    fn spelt<'n>(&self, name: &'n str) -> Option<&'n str> {
        let is_plain = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
        is_plain.then(|| self.spellings.get(name).copied().unwrap_or(name))
    }

    fn write(&mut self, parts: &[&str]) -> Result<(), ImageFault> {
        self.out.extend(parts.iter().copied());
        self.files.take(parts.iter().map(|part| part.len()).sum())
    }

    fn node(&mut self, node: Node<'t>) -> Result<(), ImageFault> {
        if !node.is_element() {
            return self.write(&[&escape(node.text())]);
        }
        let is_kept = |name: &&str| !matches!(*name, "script" | "foreignobject" | "metadata");
        let Some(name) = self.spelt(node.name()).filter(is_kept) else { return Ok(()) };
        self.write(&["<", name])?;
        self.attributes(node)?;
        self.write(&[&escape(node.source())])?;
        node.children().try_for_each(|child| self.node(child))?;
        self.write(&["</", name, ">"])
    }

    /// With the end of the start tag.
    fn attributes(&mut self, node: Node<'t>) -> Result<(), ImageFault> {
        let mut seen = vec!["href", "xmlns"];
        for (name, value) in node.attributes().filter(|(name, _)| !name.starts_with("on")) {
            let name = if name == "xml:space" { Some(name) } else { self.spelt(name) };
            if let Some(name) = name.filter(|name| !seen.contains(name)) {
                seen.push(name);
                self.used
                    .extend(value.strip_prefix("url(#").and_then(|rest| rest.split(')').next()));
                self.write(&[" ", name, "=\"", &escape(value), "\""])?;
            }
        }
        let target = match reference_of(node) {
            Some(reference) if reference.starts_with('#') => {
                self.used.push(&reference[1..]);
                Some(escape(reference))
            }
            Some(reference) if matches!(node.name(), "image" | "feimage") => Some(
                self.copy_of(reference)
                    .unwrap_or_else(|| data_url("image/svg+xml", MISSING.as_bytes()))
                    .into(),
            ),
            _ => None,
        };
        target.map_or(Ok(()), |target| self.write(&[" href=\"", &target, "\""]))?;
        self.write(&[">"])
    }

    fn copy_of(&mut self, reference: &str) -> Option<String> {
        let (bytes, base) = self.files.read(reference, self.base).ok()?;
        let (kind, bytes) = match parse(&bytes) {
            Some(_) if self.depth >= MAX_NESTED_FILES => return None,
            Some(tree) => {
                let (out, used, depth) = (String::new(), Vec::new(), self.depth + 1);
                let inner = Copier {
                    out,
                    base: &base,
                    files: self.files,
                    spellings: self.spellings,
                    depth,
                    used,
                };
                ("image/svg+xml", inner.file(tree.root().find("svg")?, &Shapes::default()).ok()?)
            }
            None => (RasterFormat::of(&bytes)?.media_type(), bytes),
        };
        Some(data_url(kind, &bytes))
    }
}

fn data_url(media_type: &str, bytes: &[u8]) -> String {
    format!("data:{media_type};base64,{}", STANDARD.encode(bytes))
}
