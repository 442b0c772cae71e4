//! Reading files, with causes in plain words.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::{Document, OpenOptions};

pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

pub(crate) fn is_same(a: &Path, b: &Path) -> bool {
    matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
}

/// A path for a message. Control characters in it must not reach a terminal.
pub(crate) fn describe(path: &Path) -> String {
    if is_standard_stream(path) {
        return "standard input".into();
    }
    path.to_string_lossy().replace(char::is_control, "\u{fffd}")
}

pub(crate) fn file_name(path: &Path) -> String {
    describe(path.file_name().map_or(path, Path::new))
}

pub(crate) fn cause(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "no such file or folder".into(),
        io::ErrorKind::PermissionDenied => "permission denied".into(),
        io::ErrorKind::IsADirectory => "it is a folder, not a file".into(),
        io::ErrorKind::StorageFull => "the disk is full".into(),
        _ => error.to_string(),
    }
}

/// The bytes of a file or of standard input, up to [`Document::MAX_BYTES`].
pub(crate) fn read(path: &Path) -> Result<Vec<u8>, String> {
    if is_standard_stream(path) {
        return read_all(io::stdin().lock(), 0);
    }
    let metadata = path.metadata().map_err(|error| cause(&error))?;
    if metadata.is_dir() {
        return Err(cause(&io::ErrorKind::IsADirectory.into()));
    }
    read_all(File::open(path).map_err(|error| cause(&error))?, metadata.len())
}

/// A pipe or a device has no size, and may have no end.
fn read_all(source: impl Read, expected: u64) -> Result<Vec<u8>, String> {
    Document::check_size(expected).map_err(|error| error.to_string())?;
    let mut bytes = Vec::with_capacity(expected as usize);
    let mut limited = source.take(Document::MAX_BYTES as u64 + 1);
    limited.read_to_end(&mut bytes).map_err(|error| cause(&error))?;
    Document::check_size(bytes.len() as u64).map_err(|error| error.to_string())?;
    Ok(bytes)
}

/// Where a document came from, so that it can be read again in another way.
#[derive(Debug, Clone)]
pub(crate) struct Source {
    pub path: PathBuf,
    pub options: OpenOptions,
    /// What a pipe gave, since it will not give it twice.
    piped: Option<Rc<Vec<u8>>>,
}

impl Source {
    pub fn new(path: &Path) -> Self {
        let name = path.file_name().filter(|_| !is_standard_stream(path)).map(|_| file_name(path));
        let options = OpenOptions { name, ..OpenOptions::default() };
        Self { path: path.to_owned(), options, piped: None }
    }

    /// The name to remember it by. A pipe has none.
    pub fn lasting_name(&self) -> String {
        let path = self.path.canonicalize().ok().filter(|_| self.piped.is_none());
        path.map(|path| path.to_string_lossy().into_owned()).unwrap_or_default()
    }

    pub fn open(&mut self) -> Result<Document, String> {
        let bytes = self.piped.clone().map_or_else(|| read(&self.path).map(Rc::new), Ok)?;
        let is_file = |file: &PathBuf| file.is_file() && !is_standard_stream(&self.path);
        let file = self.path.canonicalize().ok().filter(is_file);
        let opened = match file.as_deref().and_then(Path::parent) {
            Some(folder) => self.options.open_with_images(&bytes, |name| read_within(folder, name)),
            None => self.options.open(self.piped.insert(bytes)),
        };
        opened.map_err(|error| error.to_string())
    }
}

/// Follows links, but not out of `folder`, and not to a pipe or a device that would never end.
fn read_within(folder: &Path, name: &str) -> Option<Vec<u8>> {
    let file = folder.join(name).canonicalize().ok()?;
    (file.starts_with(folder) && file.is_file()).then(|| read(&file).ok())?
}

pub(crate) fn welcome() -> Document {
    Document::from_text(include_str!("welcome.txt"))
}
