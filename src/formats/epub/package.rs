//! The package file, which lists a book's parts in their order.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Archive;
use crate::Error;
use crate::formats::html::{Address, Node};
use crate::formats::sniff;

pub(super) struct SpineItem {
    pub path: String,
    pub is_image: bool,
}

pub(super) struct Package {
    pub title: Option<String>,
    pub language: Option<String>,
    pub spine: Vec<SpineItem>,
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
        let mut seen = FxHashSet::default();
        let spine = root.descendants().filter(|node| node.is("itemref")).filter_map(|reference| {
            let id = reference.attribute("idref")?;
            let item = by_id.get(id).copied();
            let media_type = item.map_or("", media_type);
            let path = item.and_then(path_of).unwrap_or(id.into());
            let is_image = media_type.starts_with("image/") && !media_type.contains("svg");
            seen.insert(path.clone()).then_some(SpineItem { path, is_image })
        });
        Ok(Self {
            title: root.find("title").and_then(Node::words),
            language: root.find("language").and_then(Node::words),
            spine: spine.collect(),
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
