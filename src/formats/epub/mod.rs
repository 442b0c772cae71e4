//! EPUB 2 and 3.

mod archive;
mod contents;
mod cover;
mod package;

use encoding_rs::Encoding;

use super::html::{Book, Dialect};
use crate::{Document, Error, OpenOptions};
use archive::{Archive, Fault};
use package::{Kind, Package};

pub(super) fn read(
    bytes: &[u8],
    encoding: Option<&'static Encoding>,
    options: &OpenOptions,
    on_progress: &dyn Fn(f64),
) -> Result<Document, Error> {
    let mut archive = Archive::open(bytes, encoding)?;
    let package = Package::read(&mut archive)?;
    let chapters = package.spine.iter().filter(|item| item.kind == Kind::Chapter);
    archive.check_unpacked_size(chapters.map(|item| item.path.as_str()))?;
    package.refuse_drm(&mut archive)?;

    let mut other_files = archive.clone();
    let mut read_file =
        |path: &str| other_files.bytes(package.stand_ins.get(path).map_or(path, |own| own)).ok();
    let mut book = Book::new(Some(&mut read_file), options);
    book.language = package.language.clone();
    let mut unreadable = 0;
    for (index, item) in package.spine.iter().enumerate() {
        on_progress(index as f64 / package.spine.len() as f64);
        book.start_file(&item.path);
        let read = match item.kind {
            Kind::Chapter => {
                archive.tree(&item.path).map(|tree| book.read(&tree, Dialect::Chapter))
            }
            Kind::Image => {
                book.image_at(&item.path);
                Ok(())
            }
            Kind::Foreign => Err(Fault::Unsupported),
        };
        if let Err(fault) = read {
            book.remark(&format!("[{fault} chapter: {}]", item.path));
            unreadable += 1;
        }
    }
    if unreadable == package.spine.len() {
        return Err(Error::document("the EPUB is damaged: none of its chapters can be read"));
    }
    for entry in contents::read(&mut archive, &package) {
        book.list_in_contents(&entry.title, entry.level, &entry.address);
    }
    cover::find(&mut archive, &package.covers, |path| book.set_cover(path));
    let mut document = book.finish(package.title.clone(), package.author.clone())?;
    let about = document.about_mut();
    // Vertical text turns that way too, but it is set in lines from left to right here.
    let language = about.language.as_deref().and_then(|tag| tag.split(['-', '_']).next());
    let may_be_vertical = matches!(language, Some("ja" | "zh" | "ko"));
    let stated = package.is_right_to_left.filter(|_| !may_be_vertical);
    about.is_right_to_left = stated.unwrap_or(about.is_right_to_left);
    Ok(document)
}

#[cfg(test)]
mod tests;
