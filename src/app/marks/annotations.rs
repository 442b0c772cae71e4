//! Marks as W3C Web Annotations: <https://www.w3.org/TR/annotation-model/>.

use serde_json::Value;

use super::{Mark, Marks, Quote, tidy_note};
use crate::MarkColor;

const ID_PREFIX: &str = "urn:pinchread:mark:";
/// A shorter quote is not placed against the evidence of a longer context.
const TELLING_BYTES: usize = 20;
/// Each is compared with all the others.
const MAX_IMPORTED: usize = 50_000;

fn object(fields: &[(&str, Value)]) -> Value {
    let given = fields.iter().filter(|field| !field.1.is_null());
    let mut object = serde_json::Map::new();
    given.for_each(|(name, value)| _ = object.insert((*name).into(), value.clone()));
    object.into()
}

impl Marks {
    /// An array, in the order of the text.
    pub fn to_annotations(&self) -> Value {
        let text = self.document.text();
        let source = ["urn:pinchread:text:", self.text_key()].concat();
        let (mut counted, mut start) = (0, 0);
        let annotations = self.all.iter().map(|mark| {
            let Some(range) = mark.range.clone() else {
                return annotation(mark, &source, vec![quote_selector(&mark.quote)]);
            };
            start +=
                text[std::mem::replace(&mut counted, range.start)..range.start].chars().count();
            let position = object(&[
                ("type", "TextPositionSelector".into()),
                ("start", start.into()),
                ("end", (start + text[range.clone()].chars().count()).into()),
            ]);
            let quote = quote_selector(&Quote::among_neighbours(text, range));
            annotation(mark, &source, vec![quote, position])
        });
        Value::Array(annotations.collect())
    }
}

fn quote_selector(quote: &Quote) -> Value {
    object(&[
        ("type", "TextQuoteSelector".into()),
        ("exact", quote.exact.as_str().into()),
        ("prefix", quote.prefix.as_str().into()),
        ("suffix", quote.suffix.as_str().into()),
    ])
}

fn annotation(mark: &Mark, source: &str, selectors: Vec<Value>) -> Value {
    let motivation = match mark.color {
        None => "bookmarking",
        Some(_) if mark.note.is_empty() => "highlighting",
        Some(_) => "commenting",
    };
    let body = object(&[
        ("type", "TextualBody".into()),
        ("format", "text/plain".into()),
        ("value", mark.note.as_str().into()),
    ]);
    let stylesheet = mark.color.map(|color| {
        let rule = [".", color.name(), " { background-color: ", color.name(), " }"].concat();
        object(&[("type", "CssStylesheet".into()), ("value", rule.into())])
    });
    let target = object(&[
        ("type", "SpecificResource".into()),
        ("source", source.into()),
        ("styleClass", mark.color.map(MarkColor::name).into()),
        ("selector", Value::Array(selectors)),
    ]);
    object(&[
        ("@context", "http://www.w3.org/ns/anno.jsonld".into()),
        ("id", [ID_PREFIX, &mark.id].concat().into()),
        ("type", "Annotation".into()),
        ("motivation", motivation.into()),
        ("body", if mark.note.is_empty() { Value::Null } else { body }),
        ("stylesheet", stylesheet.unwrap_or_default()),
        ("target", target),
    ])
}

/// Most properties may have one value or a list.
fn each(value: &Value) -> &[Value] {
    match value {
        Value::Null => &[],
        Value::Array(all) => all,
        one => std::slice::from_ref(one),
    }
}

fn selector<'a>(selectors: &'a Value, kind: &str) -> Option<&'a Value> {
    each(selectors).iter().find_map(|own| {
        if own["type"] == kind { Some(own) } else { selector(&own["refinedBy"], kind) }
    })
}

/// The marks of a list, a page or a collection of annotations, or of one. They have no place yet,
/// and their offsets count code points. The error says which one is broken, and how.
pub(super) fn read(json: &Value) -> Result<Vec<Mark>, String> {
    let lists = [json, &json["items"], &json["first"]["items"], &json["rows"]];
    let list = lists.into_iter().find(|own| own.is_array());
    let list = (list.or(json.get("target").map(|_| json)))
        .ok_or("it is not a list of W3C Web Annotations")?;
    if each(list).len() > MAX_IMPORTED {
        return Err(format!("it has more than the limit of {MAX_IMPORTED} annotations"));
    }
    let mut marks = Vec::new();
    for (own, number) in each(list).iter().zip(1usize..) {
        read_one(own, &mut marks).map_err(|fault| format!("annotation {number} {fault}"))?;
    }
    Ok(marks)
}

fn read_one(annotation: &Value, marks: &mut Vec<Mark>) -> Result<(), &'static str> {
    let mut notes = Vec::new();
    for body in each(&annotation["body"]).iter().chain(each(&annotation["bodyValue"])) {
        let words = [body, &body["value"], &body["source"], &body["id"]].map(Value::as_str);
        notes.push(words.into_iter().flatten().next().ok_or("has a body that is not text")?);
    }
    let note = tidy_note(&notes.join("\n\n"));
    let is_bookmark = each(&annotation["motivation"]).iter().any(|own| own == "bookmarking");
    let id = annotation["id"].as_str().and_then(|id| id.strip_prefix(ID_PREFIX));
    let id = id.filter(|id| id.bytes().all(|byte| byte.is_ascii_hexdigit()));
    let before = marks.len();
    for target in each(&annotation["target"]) {
        let Some(quote) = selector(&target["selector"], "TextQuoteSelector") else { continue };
        let text = |name: &str| match &quote[name] {
            Value::Null => Ok(String::new()),
            Value::String(text) => Ok(text.clone()),
            _ => Err("has a quote that is not text"),
        };
        let position = selector(&target["selector"], "TextPositionSelector");
        let offset = position.and_then(|own| own["start"].as_u64()).unwrap_or(0);
        let (exact, prefix, suffix) = (text("exact")?, text("prefix")?, text("suffix")?);
        // Any book has a few given words somewhere. And one that was not found where it came from
        // is not just any passage with its words.
        let is_unique = (exact.len() >= TELLING_BYTES
            || prefix.len() + suffix.len() < TELLING_BYTES)
            && (id.is_none() || position.is_some());
        let offset = offset.min(u32::MAX.into()) as usize;
        let quote = Quote { exact, prefix, suffix, offset, length: 0, is_unique };
        if quote.exact.is_empty() {
            return Err("has an empty quote");
        }
        let class = each(&target["styleClass"]).iter().filter_map(Value::as_str);
        let color = class.filter_map(MarkColor::named).next().unwrap_or_default();
        let (id, color) = (id.unwrap_or_default().into(), (!is_bookmark).then_some(color));
        marks.push(Mark { id, color, note: note.clone(), quote, ..Mark::default() });
    }
    if marks.len() == before { Err("has no TextQuoteSelector") } else { Ok(()) }
}
