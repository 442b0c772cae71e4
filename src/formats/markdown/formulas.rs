//! Formulas between dollar signs.

use std::borrow::Cow;

use pulldown_cmark::{Event, Options, Parser, Tag};

use crate::formats::svg::escape;

/// In the element that the HTML reader takes for TeX.
pub(super) fn as_html(tex: &str, is_display: bool) -> Event<'static> {
    let mode = if is_display { "; mode=display" } else { "" };
    Event::InlineHtml(
        format!("<script type='math/tex{mode}' data-tex=\"{}\"></script>", escape(tex)).into(),
    )
}

/// Whether its dollar signs belong to prices or variables, as in `$5-$7` and `$HOME/$USER`.
pub(super) fn is_mistaken(inside: &str, after: &str) -> bool {
    after.starts_with(|c: char| c.is_ascii_digit() || (c == '$' && inside.ends_with(' ')))
        || (after.starts_with(|c: char| c.is_ascii_alphabetic() || c == '{')
            && inside.ends_with(['/', ':', '-', ',', '=', '.', '_']))
}

/// Between two lines of `$$`, a line that starts with a minus is no list. So those become fences.
pub(super) fn with_fences(text: &str, syntax: Options) -> Cow<'_, str> {
    if !text.contains("$$\n") {
        return text.into();
    }
    let events = Parser::new_ext(text, syntax).into_offset_iter();
    let literal = events
        .filter(|(event, _)| matches!(event, Event::Start(Tag::CodeBlock(_) | Tag::HtmlBlock)));
    let mut literal = literal.map(|(_, range)| range).peekable();
    let (mut out, mut copied, mut opener, mut at) = (String::new(), 0, None, 0);
    for line in text.split_inclusive('\n') {
        let sign = at + line.find("$$").unwrap_or(0);
        at += line.len();
        while literal.next_if(|block| block.end <= sign).is_some() {}
        let content = line.trim_start_matches([' ', '\t', '>']).trim_end();
        match opener {
            Some(start) if content == "$$" => {
                out.extend([&text[copied..start], "```math", &text[start + 2..sign], "```"]);
                (copied, opener) = (sign + 2, None);
            }
            None if content == "$$" && literal.peek().is_none_or(|block| sign < block.start) => {
                opener = Some(sign)
            }
            _ if content.is_empty() || content.contains("$$") => opener = None,
            _ => {}
        }
    }
    (out + &text[copied..]).into()
}
