//! Adding marks from elsewhere, each only once.

use std::fmt;

use serde_json::Value;

use super::{Mark, Marks, Quote, annotations, notebook::both_notes, place};

/// What an import came to.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Imported {
    /// The new marks, and those whose notes have grown.
    pub added: usize,
    pub known: usize,
    /// Of those added.
    pub not_found: usize,
}

impl fmt::Display for Imported {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Imported {} mark{}", self.added, if self.added == 1 { "" } else { "s" })?;
        if self.not_found > 0 {
            write!(out, ", {} not found in this text", self.not_found)?;
        }
        if self.known > 0 {
            write!(out, "; {} already here", self.known)?;
        }
        Ok(())
    }
}

/// Whether `new` is `own` again, perhaps with another colour or note.
fn is_same(own: &Mark, new: &Mark) -> bool {
    let words = |mark: &'_ Mark| [&mark.quote.exact, &mark.quote.prefix].map(String::clone);
    let (touches, coincides) = match (&own.range, &new.range) {
        (Some(a), Some(b)) => (a.start < b.end && b.start < a.end, a == b),
        _ if own.quote.exact == new.quote.exact => (true, words(own) == words(new)),
        _ => (false, false),
    };
    let has_note = || own.note.contains(&new.note) || new.note.contains(&own.note);
    // Two that were exported side by side stay two.
    let is_other = own.color != new.color && !new.id.is_empty();
    own.kind() == new.kind()
        && touches
        && (own.id == new.id || (coincides && !is_other && has_note()))
}

impl Marks {
    /// Takes W3C Web Annotations. If any is broken, it says why and changes nothing.
    pub fn import(&mut self, json: &Value) -> Result<Imported, String> {
        let (mut marks, document) = (annotations::read(json)?, self.document.clone());
        count_in_bytes(document.text(), &mut marks);
        place(&document, &mut marks);
        let mut imported = Imported::default();
        for mut mark in marks {
            let by_id = self.all.iter().find(|own| own.id == mark.id && is_same(own, &mark));
            if let Some(own) = by_id.or_else(|| self.all.iter().find(|own| is_same(own, &mark))) {
                let note = both_notes(&own.note, &mark.note).unwrap_or(mark.note);
                let count =
                    if note == own.note { &mut imported.known } else { &mut imported.added };
                *count += 1;
                self.edit(&own.id.clone(), None, Some(&note), None);
                continue;
            }
            match mark.range.clone() {
                Some(range) => mark.quote = Quote::of(document.text(), range),
                None => imported.not_found += 1,
            }
            // It is back, so there is nothing to undo.
            self.undoable.retain(|own| !is_same(own, &mark));
            self.insert(mark);
            imported.added += 1;
        }
        self.sort();
        Ok(imported)
    }
}

/// The standard's positions count code points.
fn count_in_bytes(text: &str, marks: &mut [Mark]) {
    let mut order: Vec<(usize, usize)> =
        marks.iter().map(|own| own.quote.offset).zip(0..).collect();
    order.sort_unstable();
    let (mut rest, mut passed) = (text.chars(), 0);
    for (position, index) in order {
        rest.by_ref().take(position - std::mem::replace(&mut passed, position)).for_each(drop);
        let quote = &mut marks[index].quote;
        (quote.offset, quote.length) = (text.len() - rest.as_str().len(), text.len());
    }
}
