//! Markdown. It may hold any HTML, so it is turned into HTML and read as that.

mod formulas;
mod literal_tags;

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};
use rustc_hash::FxHashMap;

use super::html::{Book, Dialect};
use super::{byline, files::Folder, plain, tree::Tree};
use crate::{Document, Error, OpenOptions};

const SYNTAX: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_MATH)
    .union(Options::ENABLE_GFM);

pub(super) fn read(text: &str, folder: Folder, options: &OpenOptions) -> Result<Document, Error> {
    let text = plain::without_escapes(text);
    // The parser does not take a lone CR as the end of a line everywhere.
    let text = if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        text
    };
    let (fields, body) = front_matter(&text).unwrap_or(("", &text));
    let mut book = Book::new(folder, options);
    book.language = field(fields, "lang").or_else(|| field(fields, "language"));
    book.read(&Tree::parse_html(&to_html(body)), Dialect::Markdown);
    book.finish(
        field(fields, "title"),
        field(fields, "author").and_then(|name| byline::tidy(&name)),
    )
}

/// The YAML or TOML at the top, and the text after it.
pub(super) fn front_matter(text: &str) -> Option<(&str, &str)> {
    let (fence, rest) = text.split_once('\n').map(|(first, rest)| (first.trim_end(), rest))?;
    // A rule at the top of the text is not front matter.
    let key =
        rest.lines().find(|line| !line.starts_with('#'))?.split_once([':', '='])?.0.trim_end();
    if !matches!(fence, "---" | "+++")
        || !key.chars().all(|c| c.is_alphanumeric() || "_-\"".contains(c))
    {
        return None;
    }
    let mut end = 0;
    for line in rest.split_inclusive('\n') {
        if line.trim_end() == fence || line.trim_end() == "..." {
            return Some((&rest[..end], &rest[end + line.len()..]));
        }
        end += line.len();
    }
    None
}

fn field(fields: &str, key: &str) -> Option<String> {
    let value = fields
        .lines()
        .find_map(|line| line.strip_prefix(key)?.trim_start().strip_prefix([':', '=']))?;
    Some(value.trim().trim_matches(['"', '\'']).to_owned()).filter(|value| !value.is_empty())
}

fn to_html(text: &str) -> String {
    let text = literal_tags::without_endless_blocks(text, SYNTAX);
    let text = &*formulas::with_fences(&text, SYNTAX);
    let literal = literal_tags::LiteralTags::of(text, SYNTAX);
    let mut fenced_tex: Option<String> = None;
    let mut notes: FxHashMap<String, usize> = FxHashMap::default();
    let mut number = |label: &str| {
        let next = notes.len() + 1;
        *notes.entry(label.to_lowercase()).or_insert(next)
    };
    let events = Parser::new_ext(text, SYNTAX).into_offset_iter().map(
        |(event, range): (_, Range<usize>)| match event {
            Event::InlineMath(tex) | Event::DisplayMath(tex)
                if formulas::is_mistaken(&tex, &text[range.end..]) =>
            {
                Event::Text(text[range].into())
            }
            // GitHub also has $`…`$.
            Event::InlineMath(tex) => formulas::as_html(tex.trim_matches('`'), false),
            Event::DisplayMath(tex) => formulas::as_html(&tex, true),
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(kind))) if &*kind == "math" => {
                fenced_tex = Some(String::new());
                Event::Html("".into())
            }
            Event::Text(line) if let Some(tex) = &mut fenced_tex => {
                *tex += &line;
                Event::Html("".into())
            }
            Event::End(TagEnd::CodeBlock) if let Some(tex) = fenced_tex.take() => {
                formulas::as_html(&tex, true)
            }
            Event::Start(Tag::BlockQuote(Some(alert))) => {
                Event::Html(format!("<blockquote><b>{alert:?}</b>").into())
            }
            Event::InlineHtml(tag) | Event::Html(tag) if literal.starts_with_one(range.start) => {
                Event::Html(tag.replacen('<', "&lt;", 1).into())
            }
            // The parser's own footnotes are bare digits, which would run into the word before.
            Event::FootnoteReference(label) => Event::InlineHtml(
                format!(
                    "<sup><a role='doc-noteref' href='#note:{0}'>[{0}]</a></sup>",
                    number(&label)
                )
                .into(),
            ),
            Event::Start(Tag::FootnoteDefinition(label)) => Event::Html(
                format!("<ol start='{0}'><li role='doc-footnote' id='note:{0}'>", number(&label))
                    .into(),
            ),
            Event::End(TagEnd::FootnoteDefinition) => Event::Html("</li></ol>".into()),
            other => other,
        },
    );
    let mut html = String::with_capacity(text.len() * 5 / 4);
    pulldown_cmark::html::push_html(&mut html, events);
    html
}
