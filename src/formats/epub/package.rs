//! The package file, which lists a book's parts in their order.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Archive, cover};
use crate::Error;
use crate::formats::{address::Address, byline, sniff, tree::Node};

const MAX_FALLBACKS: usize = 16;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Chapter,
    Image,
    /// Of a kind that cannot be shown, and with no fallback that can.
    Foreign,
}

pub(super) struct SpineItem {
    pub path: String,
    pub kind: Kind,
}

pub(super) struct Package {
    pub title: Option<String>,
    pub author: Option<String>,
    pub language: Option<String>,
    /// Where the spine says.
    pub is_right_to_left: Option<bool>,
    /// The files that may be its cover or show it, the likeliest first.
    pub covers: Vec<String>,
    pub spine: Vec<SpineItem>,
    /// For files of other kinds, the images to show instead.
    pub stand_ins: FxHashMap<String, String>,
    /// The contents list of EPUB 3.
    pub nav: Option<String>,
    /// The contents list of EPUB 2.
    pub ncx: Option<String>,
}

fn package_path(archive: &mut Archive) -> Result<String, Error> {
    let container = archive.tree("META-INF/container.xml").ok();
    let named =
        container.as_ref().and_then(|tree| tree.root().find("rootfile")?.attribute("full-path"));
    let named = named.and_then(|path| Some(Address::resolve(path, "").path()?.to_owned()));
    let found = named.filter(|path| archive.has(path)).or_else(|| archive.name_ending_in(".opf"));
    found.ok_or_else(|| {
        if archive.has("word/document.xml") {
            sniff::unreadable("a Word file")
        } else if archive.has("content.xml") || archive.has("[Content_Types].xml") {
            sniff::unreadable("an OpenDocument or Office file")
        } else if container.is_some() || archive.has("mimetype") {
            Error::document("the EPUB is damaged: its package file is missing")
        } else {
            sniff::unreadable("a zip archive, but not an EPUB")
        }
    })
}

fn media_type<'a>(item: Node<'a>) -> &'a str {
    item.attribute("media-type").unwrap_or_default()
}

fn kind_of(item: Node) -> Kind {
    let is_named_as_page = || {
        item.attribute("href").is_some_and(|name| name.ends_with("html") || name.ends_with(".htm"))
    };
    match media_type(item) {
        "image/png" | "image/jpeg" | "image/jpg" | "image/gif" | "image/webp" | "image/svg+xml" => {
            Kind::Image
        }
        "" | "text/x-oeb1-document" | "application/x-dtbook+xml" => Kind::Chapter,
        other if other.contains("html") || is_named_as_page() => Kind::Chapter,
        _ => Kind::Foreign,
    }
}

/// Translators and illustrators are creators too, and are named only if nobody else is.
fn authors(root: Node) -> Option<String> {
    const MAX_CREATORS: usize = 16;
    const MAX_NAMED: usize = 3;
    let is_author = |creator: &Node| {
        let is_its_role = |meta: &Node| {
            let refined = meta.attribute("refines").and_then(|own| own.strip_prefix('#'));
            meta.attribute("property") == Some("role")
                && refined.is_some()
                && refined == creator.attribute("id")
        };
        let own = creator.attributes().filter(|(name, _)| name.ends_with("role")).map(|own| own.1);
        let roles: Vec<&str> =
            own.chain(root.descendants().filter(is_its_role).map(Node::text)).collect();
        roles.is_empty() || roles.iter().any(|role| role.trim() == "aut")
    };
    let creators = || root.descendants().filter(|node| node.is("creator")).take(MAX_CREATORS);
    let name = |creator: Node| byline::tidy(creator.text());
    let names: Vec<String> =
        creators().filter(is_author).filter_map(name).take(MAX_NAMED).collect();
    if names.is_empty() { creators().find_map(name) } else { Some(names.join(", ")) }
}

impl Package {
    pub fn read(archive: &mut Archive) -> Result<Self, Error> {
        let own_path = package_path(archive)?;
        archive.check_unpacked_size([own_path.as_str()].into_iter())?;
        let tree = archive
            .tree(&own_path)
            .map_err(|_| Error::document("the EPUB is damaged: its package file cannot be read"))?;
        let root = tree.root();
        let path_of = |item: Node| {
            Some(Address::resolve(item.attribute("href")?, &own_path).path()?.to_owned())
        };
        let items = || root.descendants().filter(|node| node.is("item"));
        let by_id: FxHashMap<&str, Node> =
            items().filter_map(|item| Some((item.attribute("id")?, item))).collect();
        let fallbacks = |first| {
            let next = |item: &Node| by_id.get(item.attribute("fallback")?).copied();
            std::iter::successors(first, next).take(MAX_FALLBACKS)
        };
        let foreign = items()
            .filter(|item| kind_of(*item) == Kind::Foreign && item.attribute("fallback").is_some());
        let stand_ins = foreign.filter_map(|item| {
            let image = fallbacks(Some(item)).find(|own| kind_of(*own) == Kind::Image)?;
            Some((path_of(item)?, path_of(image)?))
        });
        let mut seen = FxHashSet::default();
        let spine = root.descendants().filter(|node| node.is("itemref")).filter_map(|reference| {
            let id = reference.attribute("idref")?;
            let chain = fallbacks(by_id.get(id).copied());
            let is_readable = |item: &Node| {
                kind_of(*item) != Kind::Foreign
                    && path_of(*item).is_some_and(|path| archive.has(&path))
            };
            let item = chain.clone().find(is_readable).or(chain.clone().next());
            let path = item.and_then(path_of).unwrap_or(id.into());
            seen.insert(path.clone())
                .then_some(SpineItem { path, kind: item.map_or(Kind::Chapter, kind_of) })
        });
        Ok(Self {
            title: root.find("title").and_then(Node::words),
            author: authors(root),
            is_right_to_left: match root
                .find("spine")
                .and_then(|own| own.attribute("page-progression-direction"))
            {
                Some("rtl") => Some(true),
                Some("ltr") => Some(false),
                _ => None,
            },
            covers: cover::candidates(root).filter_map(path_of).collect(),
            language: root.find("language").and_then(Node::words),
            spine: spine.collect(),
            stand_ins: stand_ins.collect(),
            nav: items().find(|item| item.lists("properties", "nav")).and_then(path_of),
            ncx: items().find(|item| media_type(*item).contains("dtbncx")).and_then(path_of),
        })
    }

    /// Books with no DRM list their obfuscated fonts in the same file, so only chapters count.
    pub fn refuse_drm(&self, archive: &mut Archive) -> Result<(), Error> {
        let Ok(tree) = archive.tree("META-INF/encryption.xml") else { return Ok(()) };
        let chapters: FxHashSet<&str> = self.spine.iter().map(|item| item.path.as_str()).collect();
        let references = tree.root().descendants().filter(|node| node.is("cipherreference"));
        let is_chapter =
            |uri| Address::resolve(uri, "").path().is_some_and(|own| chapters.contains(own));
        if references.filter_map(|node| node.attribute("uri")).any(is_chapter) {
            let cause = "the EPUB is protected by DRM, so only its seller's app can open it";
            return Err(Error::document(cause));
        }
        Ok(())
    }
}
