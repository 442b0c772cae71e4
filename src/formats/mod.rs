//! Bytes to a document.

mod plain;

use crate::{Document, Error};

impl Document {
    /// Reads plain text as people really have it: hard-wrapped prose is joined into paragraphs,
    /// and verse, lists and tables keep their lines.
    ///
    /// ```
    /// let document = pinchread::Document::from_text("Roses are red,\r\nViolets are blue.\r\n");
    /// assert_eq!(document.text(), "Roses are red,\nViolets are blue.");
    /// ```
    pub fn from_text(text: &str) -> Self {
        plain::read(text)
    }

    /// Reads a file's bytes.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        check_size(bytes.len() as u64)?;
        if bytes[..bytes.len().min(8192)].contains(&0) {
            return Err(Error::Document("it is a binary file, not text".into()));
        }
        let text = str::from_utf8(bytes)
            .map_err(|error| Error::Document(format!("it is not UTF-8 text: {error}")))?;
        Ok(Self::from_text(text))
    }
}

pub(crate) fn check_size(bytes: u64) -> Result<(), Error> {
    if bytes > Document::MAX_BYTES as u64 {
        return Err(Error::Document("it is larger than the limit of 256 MiB".into()));
    }
    Ok(())
}
