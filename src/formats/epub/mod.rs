//! EPUB 2 and 3.

mod archive;
mod contents;
mod package;

use encoding_rs::Encoding;

use super::html::{self, Dialect, Writer};

use crate::{Document, Error};
use archive::Archive;
use package::Package;

pub(super) fn read(bytes: &[u8], encoding: Option<&'static Encoding>) -> Result<Document, Error> {
    let mut archive = Archive::open(bytes, encoding)?;
    let package = Package::read(&mut archive)?;
    let chapters = package.spine.iter().filter(|item| !item.is_image);
    archive.check_unpacked_size(chapters.map(|item| item.path.as_str()))?;
    package.refuse_drm(&mut archive)?;

    let mut image_archive = archive.clone();
    let mut read_image = |path: &str| image_archive.bytes(path).ok();
    let mut writer = Writer::new(Some(&mut read_image));
    let (mut language, mut readable) = (package.language.clone(), 0);
    for item in &package.spine {
        writer.start_file(&item.path);
        if item.is_image {
            writer.image_at(&item.path);
            readable += 1;
            continue;
        }
        match archive.tree(&item.path) {
            Ok(tree) => {
                language = language.or_else(|| tree.root().find("html")?.language());
                html::walk(&tree, Dialect::Chapter, &mut writer);
                readable += 1;
            }
            Err(fault) => writer.remark(&format!("[{fault} chapter: {}]", item.path)),
        }
    }
    if readable == 0 {
        return Err(Error::document("the EPUB is damaged: none of its chapters can be read"));
    }
    for entry in contents::read(&mut archive, &package) {
        if let Some(offset) = writer.offset_of(&entry.address) {
            writer.list_in_contents(&entry.title, entry.level, offset);
        }
    }
    let mut document = writer.finish()?;
    let about = document.about_mut();
    (about.title, about.language) = (package.title, language);
    Ok(document)
}
