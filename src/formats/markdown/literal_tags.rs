//! Tags that a text only names, as in "every page needs a <title>" or "Vec<String>". Taken for
//! HTML they would vanish, and some would take the rest of the text with them.

use std::borrow::Cow;

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::formats::tree::tags;

/// Each takes another reading of the text.
const MAX_ENDLESS_BLOCKS: usize = 8;

/// Elements that may be left open, after one of those that they belong in.
const CONTAINERS: [(&[&str], &[&str]); 4] = [
    (&["li"], &["ul", "ol"]),
    (&["td", "th", "tr"], &["table"]),
    (&["rt", "rp"], &["ruby"]),
    (&["dd", "dt"], &["dl"]),
];

/// The name of the tag that `html` starts with, and whether that is all that is in the tag.
fn opening(html: &str) -> Option<(String, bool)> {
    let rest = html.trim_start().strip_prefix('<')?;
    let name = rest.split(|c: char| c.is_whitespace() || c == '>' || c == '/').next()?;
    let tag = rest.split('>').next()?;
    let is_open = name.starts_with(|c: char| c.is_ascii_alphabetic()) && !tag.ends_with('/');
    is_open.then(|| (name.to_ascii_lowercase(), !tag.contains('=')))
}

/// Some blocks of HTML run until their closer. This escapes the start of those that have none.
pub(super) fn without_endless_blocks(text: &str, syntax: Options) -> Cow<'_, str> {
    const CLOSERS: [(&str, &str); 7] = [
        ("<script", "</script"),
        ("<style", "</style"),
        ("<textarea", "</textarea"),
        ("<pre", "</pre"),
        ("<!--", "-->"),
        ("<?", "?>"),
        ("<![cdata[", "]]>"),
    ];
    let mut text = Cow::from(text);
    for _ in 0..if text.contains('<') { MAX_ENDLESS_BLOCKS } else { 0 } {
        let endless =
            Parser::new_ext(&text, syntax).into_offset_iter().find_map(|(event, range)| {
                let block = (event == Event::Start(Tag::HtmlBlock))
                    .then(|| text[range.clone()].to_ascii_lowercase())?;
                let (_, closer) =
                    CLOSERS.iter().find(|(opener, _)| block.trim_start().starts_with(opener))?;
                (!block.contains(closer)).then_some(range.start + block.find('<')?)
            });
        let Some(at) = endless else { break };
        text.to_mut().insert(at, '\\');
    }
    text
}

/// Where the tags start that nothing closes.
pub(super) struct LiteralTags(FxHashSet<usize>);

impl LiteralTags {
    pub fn of(text: &str, syntax: Options) -> Self {
        let mut literal = FxHashSet::default();
        // By name: where those that are still open start.
        let mut open: FxHashMap<String, Vec<usize>> = FxHashMap::default();
        let mut seen = FxHashSet::<String>::default();
        let mut in_paragraph: Vec<String> = Vec::new();
        let source = if text.contains('<') { text } else { "" };
        for (event, range) in Parser::new_ext(source, syntax).into_offset_iter() {
            match &event {
                Event::InlineHtml(html) | Event::Html(html) => {
                    let is_inline = matches!(event, Event::InlineHtml(_));
                    if let Some((name, is_bare)) = opening(html) {
                        let hides = tags::hides_content(&name);
                        let needs_no_end = matches!(&*name, "br" | "hr" | "wbr" | "html" | "body")
                            || (name == "p" && !is_inline)
                            || CONTAINERS.iter().any(|(items, all)| {
                                items.contains(&&*name) && all.iter().any(|own| seen.contains(*own))
                            });
                        seen.insert(name.clone());
                        if (hides && !tags::is_void(&name) && !needs_no_end)
                            || (is_bare && !needs_no_end && (is_inline || !tags::is_block(&name)))
                        {
                            in_paragraph.extend((is_inline && hides).then(|| name.clone()));
                            open.entry(name).or_default().push(range.start);
                        }
                    }
                    for closer in html.split("</").skip(1) {
                        let name = closer
                            .split(|c: char| c.is_whitespace() || c == '>')
                            .next()
                            .unwrap_or_default();
                        open.get_mut(&name.to_ascii_lowercase()).and_then(Vec::pop);
                    }
                }
                // One that hides its content must end in its own paragraph.
                Event::End(
                    TagEnd::Paragraph | TagEnd::Heading(_) | TagEnd::Item | TagEnd::TableCell,
                ) => {
                    literal.extend(
                        in_paragraph.drain(..).filter_map(|name| open.remove(&name)).flatten(),
                    );
                }
                _ => {}
            }
        }
        literal.extend(open.into_values().flatten());
        Self(literal)
    }

    pub fn starts_with_one(&self, offset: usize) -> bool {
        self.0.contains(&offset)
    }
}
