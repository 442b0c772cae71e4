//! Parsing HTML, and XML that is broken.
//!
//! html5gum tokenises, and the nesting is worked out here. A browser's tree builder takes more
//! than linear time and memory on some inputs, and misreads the `<title/>` of XHTML.

use std::borrow::Cow;

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{State, Tokenizer};

use super::{Tree, builder::TreeBuilder, tags};

/// The depths of the two elements that every page has, and the first that can be closed.
const HTML: usize = 1;
const BODY: usize = 2;
const CONTENT: usize = 3;

/// An HTML tokeniser would take a CDATA section for a comment.
fn without_cdata(source: &str) -> Cow<'_, str> {
    let Some((before, rest)) = source.split_once("<![CDATA[") else { return source.into() };
    let sections = rest.split("<![CDATA[").map(|part| match part.split_once("]]>") {
        Some((data, after)) if !data.contains("</script") && !data.contains("</style") => {
            data.replace('&', "&amp;").replace('<', "&lt;") + after
        }
        _ => part.to_owned(),
    });
    sections.fold(before.to_owned(), |all, section| all + &section).into()
}

/// Without the prefixes that are usual for HTML, MathML and SVG.
fn local_name(name: &str) -> &str {
    match name.split_once(':') {
        Some(("h" | "html" | "xhtml" | "m" | "mml" | "math" | "svg", local))
            if !local.is_empty() =>
        {
            local
        }
        _ => name,
    }
}

impl Tree {
    pub fn parse_html(source: &str) -> Self {
        let mut parser =
            Parser { builder: TreeBuilder::new(), tag: None, attribute: None, has_foreign: false };
        parser.builder.start("", "html", true);
        parser.builder.start("", "body", true);
        let source = without_cdata(source);
        let emitter = CallbackEmitter::new(|event: CallbackEvent<'_>, _: html5gum::Span<()>| {
            parser.take(event)
        });
        let mut tokenizer = Tokenizer::new_with_emitter(&*source, emitter);
        while let Some(Ok(state)) = tokenizer.next() {
            tokenizer.set_state(state);
        }
        drop(tokenizer);
        parser.builder.finish()
    }
}

struct Parser {
    builder: TreeBuilder,
    /// The name of the start tag that is being read, and of an attribute that waits for its value.
    tag: Option<String>,
    attribute: Option<String>,
    /// Whether there has been a formula or a drawing.
    has_foreign: bool,
}

impl Parser {
    fn take(&mut self, event: CallbackEvent) -> Option<State> {
        let text = |bytes| {
            str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::from)
        };
        match event {
            CallbackEvent::OpenStartTag { name } => self.tag = Some(text(name).into()),
            CallbackEvent::AttributeName { name } => {
                self.end_attribute("");
                self.attribute = self.tag.is_some().then(|| text(name).into());
            }
            CallbackEvent::AttributeValue { value } => self.end_attribute(&text(value)),
            CallbackEvent::CloseStartTag { self_closing } => {
                self.end_attribute("");
                let name = self.tag.take()?;
                return self.start_element(local_name(&name), self_closing);
            }
            CallbackEvent::EndTag { name } => self.end_element(local_name(&text(name))),
            CallbackEvent::String { value } => self.builder.text(&text(value)),
            _ => {}
        }
        None
    }

    fn end_attribute(&mut self, value: &str) {
        if let Some(name) = self.attribute.take() {
            self.builder.attribute("", &name, value);
        }
    }

    fn start_element(&mut self, name: &str, is_self_closing: bool) -> Option<State> {
        if let "html" | "body" = name {
            self.builder.give_attributes_to(if name == "html" { HTML } else { BODY });
            return None;
        }
        self.has_foreign |= matches!(name, "svg" | "math");
        let (ends, limits) = tags::implied_ends(name);
        let mut ended = [self.depth_of(ends, limits), None, None];
        if tags::is_block(name) {
            ended[1] = self.depth_of(
                &["p"],
                &["table", "button", "object", "video", "audio", "canvas", "foreignobject"],
            );
            // One that is left open must not swallow the page.
            if self.has_foreign {
                ended[2] =
                    self.depth_of(&["svg", "math"], &["foreignobject", "annotation-xml", "mtext"]);
            }
        }
        if let Some(depth) = ended.into_iter().flatten().min() {
            self.builder.close_from(depth);
        }
        // What a head holds is hidden or shown by its own name.
        self.builder.start("", name, !is_self_closing && !tags::is_void(name) && name != "head");
        tags::raw_state(name).filter(|_| !is_self_closing)
    }

    fn end_element(&mut self, name: &str) {
        if name == "br" {
            self.builder.start("", name, false);
        } else if let Some(depth) = self.depth_of(&[name], &["table"]) {
            self.builder.close_from(depth);
        }
    }

    /// The innermost open element of `names`, unless one of `limits` is inside it.
    fn depth_of(&self, names: &[&str], limits: &[&str]) -> Option<usize> {
        if names.is_empty() {
            return None;
        }
        let name_at = |depth: usize| self.builder.name_at(depth);
        let nearest = (CONTENT..self.builder.depth())
            .rfind(|&depth| names.contains(&name_at(depth)) || limits.contains(&name_at(depth)))?;
        names.contains(&name_at(nearest)).then_some(nearest)
    }
}
