//! Parsing XML: the chapters and the package of an EPUB, and SVG.

use std::borrow::Cow;

use roxmltree::{NodeType, ParsingOptions};
use rustc_hash::FxHashMap;

use super::{Tree, builder::TreeBuilder};

/// What a file's own entities may add to it.
const MAX_EXPANSION_BYTES: usize = 16 << 20;
/// roxmltree compares each attribute and entity with all the others.
const MAX_NAMES: usize = 500;

/// The prefix that names of a namespace have in a tree, whichever the file gave them.
pub(in crate::formats) fn prefix_of(namespace: &str) -> &'static str {
    match namespace {
        ""
        | "http://www.w3.org/1999/xhtml"
        | "http://www.w3.org/1998/Math/MathML"
        | "http://www.w3.org/2000/svg" => "",
        "http://www.idpf.org/2007/ops" => "epub",
        "http://www.w3.org/1999/xlink" => "xlink",
        "http://www.w3.org/XML/1998/namespace" => "xml",
        _ => "other",
    }
}

impl Tree {
    /// What is not well formed is read as HTML.
    pub fn parse_xml(source: &str) -> Self {
        let parse = |source: &str| {
            let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
            roxmltree::Document::parse_with_options(source, options).map(|xml| copy(&xml))
        };
        let source = source.trim_start();
        let parsed = is_within_limits(source).then(|| match parse(source) {
            Err(roxmltree::Error::UnknownEntityReference(..)) => parse(&with_html_entities(source)),
            other => other,
        });
        parsed.and_then(Result::ok).unwrap_or_else(|| Self::parse_html(&without_dtd(source)))
    }
}

/// HTML has no DTD, so a file's own entities are written out, unless they are long or hold others.
fn without_dtd(source: &str) -> Cow<'_, str> {
    let Some((dtd, text)) = source
        .split_once("]>")
        .filter(|(dtd, _)| dtd.contains("<!DOCTYPE") && dtd.contains("<!ENTITY"))
    else {
        return source.into();
    };
    let declarations = dtd.split("<!ENTITY").skip(1).filter_map(|rest| {
        let (name, rest) = rest.trim_start().split_once(char::is_whitespace)?;
        let quote = rest.trim_start().chars().next().filter(|c| matches!(c, '"' | '\''))?;
        Some((name, rest.split(quote).nth(1)?))
    });
    let (values, mut pieces) = (declarations.collect::<FxHashMap<_, _>>(), text.split('&'));
    let mut out = String::from_iter(pieces.next());
    for piece in pieces {
        let known = piece.split_once(';').and_then(|(name, rest)| Some([*values.get(name)?, rest]));
        let is_plain = |[value, _]: &[&str; 2]| !value.replace("&#", "").contains('&');
        let has_room = out.len() < source.len() + MAX_EXPANSION_BYTES;
        out.extend(
            known
                .filter(|own| has_room && own[0].len() < 4096 && is_plain(own))
                .unwrap_or(["&", piece]),
        );
    }
    out.into()
}

fn is_within_limits(source: &str) -> bool {
    let bytes = source.as_bytes();
    let mut in_tag = 0;
    let has_crowded_tag = memchr::memchr2_iter(b'<', b'=', bytes).any(|at| {
        let opens_value = || source[at + 1..].trim_start().starts_with(['"', '\'']);
        in_tag = if bytes[at] == b'<' { 0 } else { in_tag + usize::from(opens_value()) };
        in_tag > MAX_NAMES
    });
    let declarations: Vec<usize> =
        memchr::memmem::find_iter(bytes, "<!ENTITY").take(MAX_NAMES + 1).collect();
    if has_crowded_tag || declarations.len() > MAX_NAMES {
        return false;
    }
    let values = declarations.iter().filter_map(|&at| {
        let quote = at + memchr::memchr2(b'"', b'\'', &bytes[at..])?;
        source[quote + 1..].split(char::from(bytes[quote])).next()
    });
    let (longest, nests) = values.fold((0, false), |(longest, nests), value| {
        (longest.max(value.len()), nests || value.replace("&#", "").contains('&'))
    });
    // roxmltree lets one reference lead to 255 more.
    let each = longest.saturating_mul(if nests { 256 } else { 1 });
    each == 0
        || each.saturating_mul(memchr::memchr_iter(b'&', bytes).count()) <= MAX_EXPANSION_BYTES
}

/// XHTML's DTD declares HTML's entities, and it is never fetched.
fn with_html_entities(source: &str) -> String {
    let mut known = FxHashMap::<&str, Cow<str>>::default();
    let declared: Vec<&str> = source
        .split("<!ENTITY")
        .skip(1)
        .filter_map(|rest| rest.split_whitespace().next())
        .collect();
    let mut out = String::with_capacity(source.len());
    for (index, part) in source.split("<![CDATA[").enumerate() {
        let (data, markup) =
            part.split_at(if index == 0 { 0 } else { part.find("]]>").unwrap_or(0) });
        out.extend([if index == 0 { "" } else { "<![CDATA[" }, data]);
        let mut pieces = markup.split('&');
        out.extend(pieces.next());
        for piece in pieces {
            let name = piece.split(|c: char| !c.is_ascii_alphanumeric()).next().unwrap_or_default();
            match piece[name.len()..].strip_prefix(';').filter(|_| !declared.contains(&name)) {
                Some(rest) => {
                    out.extend([known.entry(name).or_insert_with(|| as_numbers(name).into()), rest])
                }
                None => out.extend(["&", piece]),
            }
        }
    }
    out
}

/// An entity that HTML does not have either is shown as it was written.
fn as_numbers(name: &str) -> String {
    let tree = Tree::parse_html(&format!("&{name};"));
    tree.root().text().chars().map(|c| format!("&#{};", u32::from(c))).collect()
}

fn copy(xml: &roxmltree::Document) -> Tree {
    let mut builder = TreeBuilder::new();
    let mut open = Vec::new();
    for node in xml.descendants() {
        // Each open element comes with the number of the first node after it.
        while open.pop_if(|end| *end <= node.id().get_usize()).is_some() {
            builder.close_from(builder.depth() - 1);
        }
        match node.node_type() {
            NodeType::Text => builder.text(node.text().unwrap_or_default()),
            NodeType::Element => {
                for attribute in node.attributes() {
                    let prefix = attribute.namespace().map_or("", prefix_of);
                    builder.attribute(prefix, attribute.name(), attribute.value());
                }
                let (name, namespace) = (node.tag_name().name(), node.tag_name().namespace());
                // A file's default namespace counts as HTML, even if it is misspelt.
                let prefix = match namespace.map_or("", prefix_of) {
                    "other" if namespace == xml.root_element().tag_name().namespace() => "",
                    prefix => prefix,
                };
                if builder.start(prefix, name, true) {
                    open.push(node.id().get_usize() + node.descendants().len());
                }
            }
            NodeType::PI => link_style_sheet(node.pi(), &mut builder),
            NodeType::Root | NodeType::Comment => {}
        }
    }
    builder.finish()
}

/// `<?xml-stylesheet?>` becomes the `link` that means the same.
fn link_style_sheet(instruction: Option<roxmltree::PI>, builder: &mut TreeBuilder) {
    let Some(roxmltree::PI { target: "xml-stylesheet", value: Some(value) }) = instruction else {
        return;
    };
    let tree = Tree::parse_html(&format!("<link rel=stylesheet {value}>"));
    let attributes = tree.root().find("link").into_iter().flat_map(|link| link.attributes());
    attributes.for_each(|(name, value)| builder.attribute("", name, value));
    builder.start("", "link", false);
}
