//! A book's cover, which books name in several ways.

use super::Archive;
use crate::formats::{address::Address, tree::Node};

/// A larger file is not unpacked only to be a cover.
const MAX_BYTES: u64 = 8 << 20;

/// Elements of the package whose `href` may be the cover, the likeliest first.
pub(super) fn candidates(root: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let first = |name: &str, test: &dyn Fn(Node) -> bool| {
        root.descendants().find(|node| node.is(name) && test(*node))
    };
    let named = first("meta", &|meta| meta.attribute("name") == Some("cover"))
        .and_then(|meta| meta.attribute("content"));
    let is_called_cover = |item: Node| {
        let file = item.attribute("href").and_then(|own| own.rsplit('/').next());
        item.attribute("media-type").is_some_and(|kind| kind.starts_with("image/"))
            && file.is_some_and(|name| name.to_ascii_lowercase().starts_with("cover."))
    };
    let found = [
        first("item", &|item| item.lists("properties", "cover-image")),
        first("item", &|item| {
            named.is_some() && [item.attribute("id"), item.attribute("href")].contains(&named)
        }),
        first("reference", &|reference| reference.attribute("type") == Some("cover")),
        first("item", &is_called_cover),
    ];
    found.into_iter().flatten()
}

/// Offers `take` the image at each of `paths`, or the first on a page there, until it takes one.
pub(super) fn find(archive: &mut Archive, paths: &[String], mut take: impl FnMut(&str) -> bool) {
    let is_small = |archive: &mut Archive, path: &str| {
        archive.size_of(path).is_some_and(|size| size <= MAX_BYTES)
    };
    for path in paths {
        let is_page = ["html", ".htm", ".xml"].iter().any(|ending| path.ends_with(ending));
        let image = match is_page && is_small(archive, path) {
            true => first_image_on(archive, path),
            false => Some(path.clone()),
        };
        if image.is_some_and(|image| is_small(archive, &image) && take(&image)) {
            return;
        }
    }
}

fn first_image_on(archive: &mut Archive, page: &str) -> Option<String> {
    let tree = archive.tree(page).ok()?;
    let image = tree.root().descendants().find(|node| node.is("img") || node.is("image"))?;
    let source =
        ["src", "href", "xlink:href"].into_iter().find_map(|name| image.attribute(name))?;
    Address::resolve(source, page).path().map(Into::into)
}
