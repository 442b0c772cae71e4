//! The stored form of one book's marks: a header, and then a line for each mark.
//!
//! A save sends only what has changed, as each mark's line before and after. Laying that over what
//! is stored keeps another window's work, and every line and field that this release does not know.

use rustc_hash::FxHashMap;

use super::fields::{self, Fields};

/// The header's first field, whose value is the version.
pub(super) const FORMAT: &str = "pinchread-marks";
pub(super) const VERSION: &str = "1";
/// A header names so many of the files and versions that its book has been.
const MAX_TEXTS: usize = 16;
/// These describe the passage, and change together.
const QUOTE_FIELDS: [&str; 6] = ["exact", "prefix", "suffix", "offset", "length", "unique"];

/// A mark's line before and after. An empty one is no mark.
#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct Change {
    pub before: String,
    pub after: String,
}

pub(super) fn update<'a>(header: &Fields, changes: impl Iterator<Item = &'a Change>) -> String {
    let mut update = header.to_string() + "\n";
    changes.for_each(|change| update.extend([&change.before, "\n", &change.after, "\n"]));
    update
}

/// It has no fields if it is damaged. One from a later release is refused.
pub(super) fn header_of(notebook: &str) -> Result<Fields, String> {
    let first = notebook.lines().next().unwrap_or_default();
    let header = Fields::parse(first.trim_start_matches('\u{feff}'));
    match header.get(FORMAT).parse() {
        Ok(1) => Ok(header),
        Ok(newer @ 2u32..) => Err(format!("their version, {newer}, is from a newer Pinchread")),
        _ => Ok(Fields::default()),
    }
}

fn id_of(line: &str) -> Option<String> {
    fields::split(line).find(|field| field.0 == "id").map(|field| field.1.into())
}

/// The notebook that `stored`, which may be empty, becomes after `update`, or several joined.
pub(crate) fn merge(stored: &str, update: &str) -> Result<String, String> {
    let (mut header, mut changes) = (header_of(stored)?, update.lines());
    let kept = stored.lines().skip(usize::from(!header.0.is_empty()));
    let mut lines = Vec::from_iter(kept.map(String::from));
    let mut rows: FxHashMap<String, usize> = FxHashMap::default();
    for (row, line) in lines.iter().enumerate() {
        rows.extend(id_of(line).map(|id| (id, row)));
    }
    while let Some(before) = changes.next() {
        if before.starts_with(FORMAT) {
            merge_header(&mut header, &Fields::parse(before));
            continue;
        }
        let after = changes.next().unwrap_or_default();
        let Some(id) = id_of(after).or_else(|| id_of(before)) else { continue };
        let row = *rows.entry(id).or_insert(lines.len());
        lines.resize(lines.len().max(row + 1), String::new());
        lines[row] = merge_mark(&lines[row], before, after);
    }
    let mut merged = header.to_string() + "\n";
    lines.iter().filter(|line| !line.is_empty()).for_each(|line| merged.extend([line, "\n"]));
    Ok(merged)
}

fn merge_header(header: &mut Fields, update: &Fields) {
    for (name, value) in &update.0 {
        if name == "text" {
            header.0.retain(|field| (&field.0, &field.1) != (name, value));
            header.push(name, value);
        } else {
            header.set(name, value);
        }
    }
    let mut spare = header.all("text").count().saturating_sub(MAX_TEXTS);
    header.0.retain(|field| field.0 != "text" || spare.checked_sub(1).map(|n| spare = n).is_none());
}

/// Takes over the fields that changed. A deletion stands, unless it would lose a note that the
/// window that made it had not seen.
fn merge_mark(stored: &str, before: &str, after: &str) -> String {
    if stored == before {
        return after.into();
    }
    let [mut own, old, new] = [stored, before, after].map(Fields::parse);
    let is_written = |mark: &Fields| !["", old.get("note")].contains(&mark.get("note"));
    if stored.is_empty() || after.is_empty() {
        let (line, mark) = if stored.is_empty() { (after, &new) } else { (stored, &own) };
        return if is_written(mark) { line.into() } else { String::new() };
    }
    let note = match own.get("note").strip_suffix(old.get("note")) {
        _ if !is_written(&own) => None,
        // It is being typed on, after an earlier save that had to keep both.
        Some(other) if other.ends_with("\n\n") => Some([other, new.get("note")].concat()),
        _ => both_notes(own.get("note"), new.get("note")),
    };
    let has_moved = QUOTE_FIELDS.iter().any(|name| old.get(name) != new.get(name));
    for (name, value) in &new.0 {
        let is_changed = old.get(name) != value || (has_moved && QUOTE_FIELDS.contains(&&**name));
        if is_changed {
            own.set(name, note.as_ref().filter(|_| name == "note").unwrap_or(value));
        }
    }
    own.to_string()
}

/// A note that has all of `own` and all of `other`, or `None` if `other` is that.
pub(super) fn both_notes(own: &str, other: &str) -> Option<String> {
    match (other.contains(own), own.contains(other)) {
        (true, _) => None,
        (_, true) => Some(own.into()),
        _ => Some([own, "\n\n", other].concat()),
    }
}
