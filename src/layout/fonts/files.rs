//! The files of the faces in use, for a renderer that shapes its own text.

use cosmic_text::fontdb::Source;

use super::{Choice, FontData, Fonts};
use crate::document::Style;

impl Fonts {
    /// The face that would draw `character`.
    pub(crate) fn face_number(&mut self, character: char, style: Style) -> Option<u32> {
        match self.choose(character.encode_utf8(&mut [0; 4]), style.into()) {
            Choice::Face(face) => Some(face.0),
            Choice::Host => None,
        }
    }

    /// A face's file, and its index there.
    pub(crate) fn face_file(&self, number: u32) -> Option<(FontData, u32)> {
        let id = self.faces.get(number as usize)?.shaper_id();
        match self.shaper.db().face_source(id)? {
            (Source::Binary(data) | Source::SharedFile(_, data), index) => Some((data, index)),
            (Source::File(_), _) => None,
        }
    }
}
