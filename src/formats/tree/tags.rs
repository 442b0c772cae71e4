//! What each HTML element is.

use html5gum::State;

use crate::document::Style;

#[rustfmt::skip]
pub(in crate::formats) fn is_void(name: &str) -> bool {
    matches!(name, "area" | "base" | "br" | "col" | "embed" | "hr" | "img" | "input" | "link"
        | "meta" | "param" | "source" | "track" | "wbr")
}

/// How to tokenise the content of an element that holds no other elements.
pub(in crate::formats) fn raw_state(name: &str) -> Option<State> {
    match name {
        "title" | "textarea" => Some(State::RcData),
        "script" => Some(State::ScriptData),
        "style" => Some(State::RawText),
        _ => None,
    }
}

pub(in crate::formats) fn is_metadata(name: &str) -> bool {
    matches!(name, "head" | "title" | "meta" | "link" | "base" | "style" | "script")
}

pub(in crate::formats) fn is_never_shown(name: &str) -> bool {
    is_metadata(name) || matches!(name, "template" | "datalist" | "rp" | "map")
}

/// Whether what is inside it is not read as running text.
pub(in crate::formats) fn hides_content(name: &str) -> bool {
    is_never_shown(name) || matches!(name, "textarea" | "select" | "svg" | "math")
}

pub(in crate::formats) fn heading_level(name: &str) -> Option<u8> {
    match name.as_bytes() {
        &[b'h', level @ b'1'..=b'6'] => Some(level - b'0'),
        _ => None,
    }
}

#[rustfmt::skip]
pub(in crate::formats) fn is_block(name: &str) -> bool {
    heading_level(name).is_some()
        || matches!(name, "p" | "div" | "address" | "article" | "aside" | "blockquote" | "center"
            | "details" | "dialog" | "dir" | "dl" | "dd" | "dt" | "fieldset" | "figcaption"
            | "figure" | "footer" | "form" | "header" | "hgroup" | "hr" | "legend" | "li" | "main"
            | "menu" | "nav" | "ol" | "pre" | "section" | "summary" | "table" | "ul" | "caption"
            | "tr" | "td" | "th" | "textarea" | "search")
}

/// A block that a browser gives no margins.
#[rustfmt::skip]
pub(in crate::formats) fn is_wrapper(name: &str) -> bool {
    matches!(name, "div" | "section" | "article" | "main" | "header" | "footer" | "hgroup" | "center"
        | "nav" | "form")
}

pub(in crate::formats) fn style(name: &str) -> Style {
    match name {
        "b" | "strong" | "th" | "dt" | "summary" | "legend" => Style::BOLD,
        "i" | "em" | "cite" | "dfn" | "var" | "caption" | "figcaption" => Style::ITALIC,
        "code" | "kbd" | "samp" | "tt" => Style::CODE,
        "s" | "del" | "strike" => Style::STRUCK,
        "u" | "ins" | "mark" => Style::UNDERLINED,
        "sup" => Style::SUPERSCRIPT,
        "sub" => Style::SUBSCRIPT,
        _ => Style::PLAIN,
    }
}

/// The open elements that the start of `name` ends, and those that it cannot reach past.
pub(in crate::formats) fn implied_ends(
    name: &str,
) -> (&'static [&'static str], &'static [&'static str]) {
    match name {
        "li" => (&["li"], &["ul", "ol", "menu", "table"]),
        "dd" | "dt" => (&["dd", "dt"], &["dl", "table"]),
        "td" | "th" => (&["td", "th"], &["table"]),
        "tr" => (&["tr", "caption"], &["table"]),
        "thead" | "tbody" | "tfoot" => (&["thead", "tbody", "tfoot", "tr", "caption"], &["table"]),
        "rb" | "rt" | "rp" => (&["rb", "rt", "rp"], &["ruby"]),
        "option" => (&["option"], &["select"]),
        "a" => (&["a"], &["table"]),
        _ if heading_level(name).is_some() => (&["h1", "h2", "h3", "h4", "h5", "h6"], &["table"]),
        _ => (&[], &[]),
    }
}
