//! Adding objects, ruby and embeddings.

use super::{DocumentBuilder, one_line};
use crate::document::{
    Bidi, Cover, Drawing, Embedding, GlyphOutline, Image, Object, Ruby, TextStyle,
};

const MAX_READING_BYTES: usize = 400;
/// Those further in change nothing.
const MAX_EMBEDDING_DEPTH: usize = 16;

/// The embeddings that have been opened and not closed, the outermost first.
#[derive(Debug, Default)]
pub(super) struct OpenEmbeddings {
    kinds: Vec<Bidi>,
    /// For those that have text on this line, their indices in the document.
    started: Vec<usize>,
}

impl OpenEmbeddings {
    /// Takes in the text at `range`. Each line gets embeddings of its own.
    pub fn cover(
        &mut self,
        range: std::ops::Range<usize>,
        is_new_line: bool,
        all: &mut Vec<Embedding>,
    ) {
        if is_new_line {
            self.started.clear();
        }
        for &bidi in self.kinds.iter().take(MAX_EMBEDDING_DEPTH).skip(self.started.len()) {
            self.started.push(all.len());
            all.push(Embedding { range: range.clone(), bidi });
        }
        self.started.iter().for_each(|&index| all[index].range.end = range.end);
    }
}

impl DocumentBuilder {
    pub(crate) fn add_image(&mut self, image: Image) -> u32 {
        self.document.images.push(image);
        self.document.images.len() as u32 - 1
    }

    pub(crate) fn image_count(&self) -> u32 {
        self.document.images.len() as u32
    }

    /// One that `is_new` was added last, only to be the cover, and leaves the other images.
    pub(crate) fn set_cover(&mut self, index: u32, is_new: bool) {
        let apart = self.document.images.pop_if(|_| is_new);
        self.document.cover = apart.map_or(Cover::Shown(index), Cover::Apart);
    }

    pub(crate) fn add_drawing(&mut self, drawing: Drawing) -> u32 {
        self.document.drawings.push(drawing);
        self.document.drawings.len() as u32 - 1
    }

    pub(crate) fn add_glyph_outline(&mut self, outline: GlyphOutline) -> Option<u16> {
        let id = self.document.glyph_outlines.len().try_into().ok()?;
        self.document.glyph_outlines.push(outline);
        Some(id)
    }

    /// Adds `text`, on one line, to be shown as the drawing with that index.
    pub(crate) fn push_object(&mut self, text: &str, drawing: u32, style: TextStyle) -> &mut Self {
        let text = one_line(text, usize::MAX);
        let text = if text.is_empty() { "\u{fffc}" } else { &text };
        self.push_line(text, style);
        let end = self.document.text.len();
        self.document.objects.push(Object { range: end - text.len()..end, drawing });
        self
    }

    /// Sets `reading` above the text from `start` to the end of what has been pushed. If that
    /// has a reading already, this is added to it.
    pub(crate) fn ruby(&mut self, start: usize, reading: &str) {
        let (text, rubies) = (&self.document.text, &mut self.document.rubies);
        let free = rubies.last().map_or(0, |last| last.base.end);
        let base = text[text.floor_char_boundary(start).max(free)..].rsplit(['\n', '\t']).next();
        let base = text.len() - base.unwrap_or_default().trim_start().len()..text.len();
        let reading = one_line(reading, MAX_READING_BYTES);
        match rubies.last_mut().filter(|_| base.is_empty()) {
            Some(last) if last.reading.len() < MAX_READING_BYTES => last.reading += &reading,
            None if !base.is_empty() && !reading.is_empty() => rubies.push(Ruby { base, reading }),
            _ => {}
        }
    }

    /// The text that is pushed until [`Self::close_embedding`] stands apart in that way.
    pub(crate) fn open_embedding(&mut self, bidi: Bidi) {
        self.embeddings.kinds.push(bidi);
    }

    /// Adds text that is in none of the open embeddings, as a list's marker is, but perhaps in
    /// its own.
    pub(crate) fn push_apart(&mut self, text: &str, bidi: Option<Bidi>) -> &mut Self {
        let own = OpenEmbeddings { kinds: bidi.into_iter().collect(), started: Vec::new() };
        let kinds = std::mem::replace(&mut self.embeddings, own).kinds;
        self.push_styled(text, TextStyle::default()).embeddings =
            OpenEmbeddings { kinds, started: Vec::new() };
        self
    }

    pub(crate) fn close_embedding(&mut self) {
        self.embeddings.kinds.pop();
        self.embeddings.started.truncate(self.embeddings.kinds.len());
    }
}
