//! What in a saved web page is not the article. It is judged by its place in the page and by how
//! much of it is links, and a name counts only together with those. In doubt, text is kept.

use std::ops::Range;

use crate::formats::tree::{Node, tags};

const CLUTTER_ROLES: &str = "navigation banner contentinfo search menu menubar toolbar dialog";
const CLUTTER_NAMES: &str = "nav navbar navbox navigation menu sidebar breadcrumb breadcrumbs \
    cookie cookies consent share sharing social ad ads advert advertisement promo newsletter \
    subscribe related pagination editsection skip";
/// Less prose than this, in bytes, is a label or a notice.
const NOTICE_BYTES: u32 = 300;
const LABEL_BYTES: u32 = 40;

/// The bytes of text that is not space, and the number of buttons and fields.
#[derive(Debug, Clone, Copy, Default)]
struct Content {
    prose: u32,
    links: u32,
    controls: u32,
}

pub(super) struct Clutter {
    /// For each node, what comes before it.
    before: Vec<Content>,
    /// From the first paragraph or heading to the last.
    flow: Range<usize>,
    /// The nodes of the article, where the page marks one.
    article: Option<Range<usize>>,
    /// The heading above the article, if it has none of its own.
    headline: Option<Range<usize>>,
}

impl Clutter {
    pub fn of(root: Node) -> Self {
        let (mut before, mut total) = (vec![Content::default(); 2], Content::default());
        let (mut skipped_until, mut link_until, mut flow) = (0, 0, None::<Range<usize>>);
        for node in root.descendants() {
            let (own, name) = (node.indices(), node.name());
            match name {
                "title" | "svg" | "select" => skipped_until = own.end.max(skipped_until),
                "a" if node.attribute("href").is_some() => link_until = own.end.max(link_until),
                "button" | "input" => total.controls += 1,
                "" if own.start >= skipped_until => {
                    let ink =
                        node.text().bytes().filter(|byte| !byte.is_ascii_whitespace()).count();
                    *(if own.start < link_until { &mut total.links } else { &mut total.prose }) +=
                        ink as u32;
                }
                _ if name == "p" || tags::heading_level(name).is_some() => {
                    flow.get_or_insert(own.clone()).end = own.end
                }
                _ => {}
            }
            before.push(total);
        }
        let mut clutter =
            Self { before, flow: flow.unwrap_or(root.indices()), article: None, headline: None };
        let main = root.descendants().find(|node| {
            (node.name() == "main" || node.lists("role", "main")) && clutter.share(*node) > 0.25
        });
        let is_article = |node: &Node| node.name() == "article" && clutter.share(*node) > 0.15;
        let mut articles = main.unwrap_or(root).descendants().filter(is_article);
        let only_article = articles.next().filter(|first| {
            clutter.share(*first) > 0.6
                && articles.all(|other| other.indices().start < first.indices().end)
        });
        if let Some(article) = main.or(only_article) {
            let headings_above =
                root.descendants().take(article.indices().start).filter(|node| node.name() == "h1");
            clutter.headline =
                headings_above.last().filter(|_| article.find("h1").is_none()).map(Node::indices);
            clutter.article = Some(article.indices());
        }
        clutter
    }

    fn content(&self, node: Node) -> Content {
        let [start, end] =
            [node.indices().start, node.indices().end].map(|index| self.before[index]);
        Content {
            prose: end.prose - start.prose,
            links: end.links - start.links,
            controls: end.controls - start.controls,
        }
    }

    /// Of all the page's prose.
    fn share(&self, node: Node) -> f64 {
        f64::from(self.content(node).prose)
            / f64::from(self.before[self.before.len() - 1].prose.max(1))
    }

    /// `in_section` tells an article's own header and footer from the site's.
    pub fn includes(&self, node: Node, in_section: bool) -> bool {
        let own = node.indices();
        let overlaps = |other: &Range<usize>| own.start < other.end && other.start < own.end;
        if self.headline.as_ref().is_some_and(overlaps) {
            return false;
        }
        match &self.article {
            // Around the article, only what reads as prose is kept.
            Some(article) if !overlaps(article) => {
                let Content { prose, links, .. } = self.content(node);
                let is_passage = |own: Node| {
                    matches!(own.name(), "p" | "li" | "pre" | "td" | "th" | "blockquote" | "figure")
                        || tags::heading_level(own.name()).is_some()
                };
                let is_in_passage = std::iter::successors(node.parent(), |own| own.parent())
                    .take(8)
                    .any(is_passage);
                let has_passage =
                    || is_passage(node) || node.descendants().take(100).any(is_passage);
                let is_prose = prose > links && (prose >= 2 * LABEL_BYTES || has_passage());
                !is_in_passage
                    && (!is_prose
                        || (node.is_element() && self.looks_like_clutter(node, in_section)))
                    && !(node.name().is_empty() && node.text().trim().is_empty())
            }
            Some(article) if own.start <= article.start => false,
            // A wrapper round the whole text may well be called "has-sidebar".
            _ => {
                !node.name().is_empty()
                    && self.looks_like_clutter(node, in_section)
                    && self.share(node) < 0.5
            }
        }
    }

    fn looks_like_clutter(&self, node: Node, in_section: bool) -> bool {
        let is_named = |attribute, known: &str| {
            let mut words =
                node.attribute(attribute).into_iter().flat_map(|list| list.split([' ', '-', '_']));
            words.any(|word| known.split(' ').any(|own| word.eq_ignore_ascii_case(own)))
        };
        let is_note = || {
            ["class", "id", "role"]
                .into_iter()
                .filter_map(|name| node.attribute(name))
                .any(|own| own.contains("note"))
        };
        let Content { prose, links, controls } = self.content(node);
        let (is_links, is_notice) = (links > prose, prose < NOTICE_BYTES);
        let is_aside =
            node.indices().end <= self.flow.start || node.indices().start >= self.flow.end;
        let is_label = is_aside && prose < LABEL_BYTES && !node.text().contains(['.', '。']);
        match node.name() {
            "dialog" | "search" => true,
            "nav" => is_links || is_notice,
            // One in a heading or a sentence is part of it.
            "button" => node
                .parent()
                .is_none_or(|own| own.name() != "p" && tags::heading_level(own.name()).is_none()),
            "form" => is_notice && controls > 0,
            "aside" if !in_section => !is_note() && (is_links || is_label),
            "header" if !in_section => {
                is_notice
                    && links > 0
                    && node.find("h1").is_none_or(|heading| heading.find("a").is_some())
            }
            "footer" if !in_section => !is_note() && (is_links || is_notice),
            // An id is often made from a heading's words, and a class in code from its syntax.
            name if tags::heading_level(name).is_some()
                || matches!(name, "code" | "pre" | "td" | "th" | "tr") =>
            {
                false
            }
            _ if is_named("role", CLUTTER_ROLES) => is_links || is_notice,
            _ if !is_named("class", CLUTTER_NAMES) && !is_named("id", CLUTTER_NAMES) => false,
            name if !tags::is_block(name) || name == "li" => {
                // A link in a sentence is all link, whatever it is called.
                is_links && (is_aside || is_named("class", "editsection"))
            }
            _ => {
                is_links
                    || (is_notice && controls > 0)
                    || (is_label && is_named("class", CLUTTER_NAMES))
            }
        }
    }
}
