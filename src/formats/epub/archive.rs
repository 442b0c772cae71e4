//! The zip archive that an EPUB is.

use std::io::{Cursor, Read};
use std::{fmt, rc::Rc};

use encoding_rs::Encoding;
use rustc_hash::FxHashMap;
use zip::ZipArchive;

use crate::formats::encoding::{self, Markup};
use crate::formats::{sniff, tree::Tree};
use crate::{Document, Error};

#[derive(Debug, Clone, Copy)]
pub(super) enum Fault {
    Missing,
    Damaged,
    Unsupported,
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Missing => "Missing",
            Self::Damaged => "Damaged",
            Self::Unsupported => "Unsupported",
        })
    }
}

#[derive(Clone)]
pub(super) struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// Books made on Windows or macOS often have a name in another case or normal form.
    by_loose_name: Rc<FxHashMap<String, usize>>,
    encoding: Option<&'static Encoding>,
    /// How much more may be unpacked.
    budget: u64,
}

fn loosely(name: &str) -> String {
    name.to_lowercase().replace('\\', "/").chars().map(crate::platform::decompose).collect()
}

impl<'a> Archive<'a> {
    pub fn open(bytes: &'a [u8], encoding: Option<&'static Encoding>) -> Result<Self, Error> {
        let mut zip =
            ZipArchive::new(Cursor::new(bytes)).map_err(|_| match sniff::is_zip(bytes) {
                true => Error::document(
                    "the EPUB is truncated or damaged: the end of its zip archive is missing",
                ),
                false => Error::document("it is not an EPUB, which is a zip archive"),
            })?;
        if (0..zip.len()).any(|index| zip.by_index_raw(index).is_ok_and(|file| file.encrypted())) {
            return Err(Error::document("it is encrypted with a password or DRM"));
        }
        let names = zip
            .file_names()
            .zip(0..)
            .filter_map(|(name, index)| Some((loosely(&name.ok()?), index)));
        let by_loose_name = Rc::new(names.collect());
        Ok(Self { zip, by_loose_name, encoding, budget: Document::MAX_BYTES as u64 })
    }

    fn index_of(&self, path: &str) -> Option<usize> {
        self.zip.index_for_name(path).or_else(|| self.by_loose_name.get(&loosely(path)).copied())
    }

    pub fn has(&self, path: &str) -> bool {
        self.index_of(path).is_some()
    }

    pub fn name_ending_in(&self, ending: &str) -> Option<String> {
        self.zip.file_names().flatten().find(|name| name.ends_with(ending)).map(Into::into)
    }

    pub fn size_of(&mut self, path: &str) -> Option<u64> {
        Some(self.zip.by_index_raw(self.index_of(path)?).ok()?.size())
    }

    /// By the sizes that the archive states, so that nothing is unpacked in vain.
    pub fn check_unpacked_size<'p>(
        &mut self,
        paths: impl Iterator<Item = &'p str>,
    ) -> Result<(), Error> {
        let sizes = paths.filter_map(|path| self.size_of(path));
        Document::check_size(sizes.fold(0, u64::saturating_add))
    }

    pub fn bytes(&mut self, path: &str) -> Result<Vec<u8>, Fault> {
        let index = self.index_of(path).ok_or(Fault::Missing)?;
        let file = self.zip.by_index(index).map_err(|_| Fault::Damaged)?;
        let size = file.size();
        self.budget = self.budget.checked_sub(size).ok_or(Fault::Damaged)?;
        let mut bytes = Vec::with_capacity(size.min(1 << 20) as usize);
        // One byte more reaches the end, where the checksum is compared, or shows a false size.
        file.take(size + 1).read_to_end(&mut bytes).map_err(|_| Fault::Damaged)?;
        if bytes.len() as u64 == size { Ok(bytes) } else { Err(Fault::Damaged) }
    }

    pub fn tree(&mut self, path: &str) -> Result<Tree, Fault> {
        let bytes = self.bytes(path)?;
        let decoded = encoding::decode(&bytes, self.encoding, Some(Markup::Xml))
            .map_err(|_| Fault::Damaged)?;
        Ok(Tree::parse_xml(&decoded.text))
    }
}
