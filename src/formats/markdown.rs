//! Markdown. It may hold any HTML, so it is turned into HTML and read as that.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use rustc_hash::FxHashMap;

use super::html::{self, Dialect, Folder, Tree, Writer};
use crate::{Document, Error};

pub(super) fn read(text: &str, folder: Folder) -> Result<Document, Error> {
    // The parser does not take a lone CR as the end of a line everywhere.
    let text = if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        std::borrow::Cow::from(text)
    };
    let (fields, body) = front_matter(&text).unwrap_or(("", &text));
    let mut writer = Writer::new(folder);
    html::walk(&Tree::parse(&to_html(body)), Dialect::Markdown, &mut writer);
    let mut document = writer.finish()?;
    let about = document.about_mut();
    (about.title, about.language) =
        (field(fields, "title"), field(fields, "lang").or_else(|| field(fields, "language")));
    Ok(document)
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
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_FOOTNOTES;
    let mut notes: FxHashMap<String, usize> = FxHashMap::default();
    let mut number = |label: &str| {
        let next = notes.len() + 1;
        *notes.entry(label.to_lowercase()).or_insert(next)
    };
    // The parser's own footnotes are bare digits, which would run into the word before.
    let events = Parser::new_ext(text, options).map(|event| match event {
        Event::FootnoteReference(label) => Event::InlineHtml(
            format!("<sup><a href='#note:{0}'>[{0}]</a></sup>", number(&label)).into(),
        ),
        Event::Start(Tag::FootnoteDefinition(label)) => {
            Event::Html(format!("<ol start='{0}'><li id='note:{0}'>", number(&label)).into())
        }
        Event::End(TagEnd::FootnoteDefinition) => Event::Html("</li></ol>".into()),
        other => other,
    });
    let mut html = String::with_capacity(text.len() * 5 / 4);
    pulldown_cmark::html::push_html(&mut html, events);
    html
}
