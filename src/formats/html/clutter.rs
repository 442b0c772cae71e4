//! What in a saved web page is not the article. In doubt, text is kept.

use std::ops::Range;

use super::{Node, tags};

const CLUTTER_ROLES: [&str; 9] = [
    "navigation",
    "banner",
    "contentinfo",
    "search",
    "complementary",
    "menu",
    "menubar",
    "toolbar",
    "dialog",
];
const CLUTTER_NAMES: [&str; 25] = [
    "nav",
    "navbar",
    "navbox",
    "navigation",
    "menu",
    "sidebar",
    "breadcrumb",
    "breadcrumbs",
    "cookie",
    "cookies",
    "consent",
    "share",
    "sharing",
    "social",
    "ad",
    "ads",
    "advert",
    "advertisement",
    "promo",
    "newsletter",
    "subscribe",
    "related",
    "pagination",
    "editsection",
    "skip",
];

pub(super) struct Clutter {
    /// For each node, the bytes of prose before it: text that is neither space nor a link.
    prose_before: Vec<u32>,
    /// The nodes of the article, where the page marks one.
    article: Option<Range<usize>>,
    /// The heading above the article, if it has none of its own.
    headline: Option<Range<usize>>,
}

impl Clutter {
    pub fn of(root: Node) -> Self {
        let (mut prose_before, mut total, mut skipped_until) = (vec![0, 0], 0, 0);
        for node in root.descendants() {
            if matches!(node.name(), "title" | "svg" | "select") || node.attribute("href").is_some()
            {
                skipped_until = node.indices().end.max(skipped_until);
            } else if node.name().is_empty() && node.indices().start >= skipped_until {
                total +=
                    node.text().bytes().filter(|byte| !byte.is_ascii_whitespace()).count() as u32;
            }
            prose_before.push(total);
        }
        let mut clutter = Self { prose_before, article: None, headline: None };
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

    /// Of all the page's prose.
    fn share(&self, node: Node) -> f64 {
        let (Range { start, end }, total) =
            (node.indices(), self.prose_before[self.prose_before.len() - 1]);
        f64::from(self.prose_before[end] - self.prose_before[start]) / f64::from(total.max(1))
    }

    /// `in_section` tells an article's own header and footer from the site's.
    pub fn includes(&self, node: Node, in_section: bool) -> bool {
        let own = node.indices();
        let overlaps = |other: &Range<usize>| own.start < other.end && other.start < own.end;
        if self.headline.as_ref().is_some_and(overlaps) {
            return false;
        }
        match &self.article {
            Some(article) if !overlaps(article) => true,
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
        let names = || {
            let lists = ["class", "id"].into_iter().filter_map(|name| node.attribute(name));
            lists.flat_map(|list| list.split([' ', '-', '_']))
        };
        let is_note = || names().chain(node.attribute("role")).any(|name| name.contains("note"));
        match node.name() {
            "nav" | "button" | "dialog" | "form" | "search" => true,
            "aside" if !in_section => !is_note(),
            "header" if !in_section => {
                self.article.is_none()
                    && node.find("h1").is_none_or(|heading| heading.find("a").is_some())
            }
            "footer" if !in_section => !is_note(),
            // An id is often made from a heading's words, and a class in code from its syntax.
            name if tags::heading_level(name).is_some()
                || matches!(name, "p" | "section" | "code" | "pre")
                    && node.attribute("class").is_none() =>
            {
                false
            }
            _ if CLUTTER_ROLES.iter().any(|role| node.lists("role", role)) => true,
            _ => {
                let is_short = node.text().len() < 2000 || self.share(node) < 0.1;
                is_short
                    && names().any(|name| {
                        CLUTTER_NAMES.iter().any(|known| name.eq_ignore_ascii_case(known))
                    })
            }
        }
    }
}
