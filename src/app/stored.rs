//! A saved state as JSON. Whatever in it cannot be read is left alone, and written back.

use std::{fmt, str::FromStr};

use serde::{Serialize, de::DeserializeOwned};
use serde_json::Value;

use super::options::{self, Options, by_name};
use super::{Bookmark, SavedState, Settings, bookmark::Record};
use crate::Error;

const VERSION: u64 = 1;

/// What a later release has added, or damage has spoilt.
#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct Unread {
    state: Options,
    settings: Options,
    bookmarks: Vec<Value>,
}

fn damaged(cause: impl fmt::Display) -> Error {
    Error::invalid("saved state", format!("it is damaged: {cause}"))
}

/// What the sound fields of `json` come to, and all the fields that it does not hold.
fn read_what_can_be<T: Default + Serialize + DeserializeOwned>(
    json: &Value,
    is_valid: fn(&T) -> bool,
) -> (T, Options) {
    let read = |json: &Value| T::deserialize(json).ok().filter(is_valid);
    let mut fields = json.as_object().cloned().unwrap_or_default();
    let value = read(json).unwrap_or_else(|| {
        let mut sound = fields.clone();
        sound.retain(|name, value| {
            read(&Options::from_iter([(name.clone(), value.clone())]).into()).is_some()
        });
        read(&sound.into()).unwrap_or_default()
    });
    let held = by_name(&value);
    fields.retain(|name, value| held.get(name).is_none_or(|own| !is_same(own, value)));
    (value, fields)
}

/// JavaScript writes 18.0 as 18.
fn is_same(a: &Value, b: &Value) -> bool {
    a == b || (a.is_number() && a.as_f64() == b.as_f64())
}

fn are_valid(settings: &Settings) -> bool {
    options::resolve(&settings.to_options()).is_ok_and(|options| options.validate().is_ok())
}

fn read_bookmark(json: &Value) -> Option<Bookmark> {
    let (mut record, unread) = read_what_can_be::<Record>(json, |_| true);
    let is_placed = json["offset"].is_u64() && record.fingerprint != Default::default();
    record.unread = unread;
    is_placed.then_some(Bookmark(record))
}

/// As data, for the web package, where the browser reads and writes the JSON.
impl SavedState {
    pub(crate) fn from_stored(json: Value) -> Result<Self, Error> {
        let mut state = if let Value::Object(state) = json { state } else { Options::new() };
        match state.remove("version").as_ref().and_then(Value::as_u64) {
            Some(VERSION) => {}
            Some(newer @ 2..) => {
                let reason = format!("its version, {newer}, is from a newer Pinchread");
                return Err(Error::invalid("saved state", reason));
            }
            _ => return Err(damaged("it has no version")),
        }
        let parts = ["settings", "bookmarks"].map(|name| state.remove(name));
        let (settings, stored) = match parts {
            [settings @ (None | Some(Value::Object(_))), Some(Value::Array(all))] => {
                (settings, all)
            }
            [settings @ (None | Some(Value::Object(_))), None] => (settings, Vec::new()),
            _ => return Err(damaged("its settings or its bookmarks are of the wrong kind")),
        };
        let (settings, unread_settings) =
            read_what_can_be(&settings.unwrap_or_default(), are_valid);
        let mut unread = Unread { state, settings: unread_settings, bookmarks: Vec::new() };
        let mut bookmarks = Vec::new();
        for json in stored {
            match read_bookmark(&json) {
                Some(bookmark) => bookmarks.push(bookmark),
                None => unread.bookmarks.push(json),
            }
        }
        Ok(Self { settings, bookmarks, unread })
    }

    pub(crate) fn to_stored(&self) -> Value {
        let Unread { mut state, settings: mut all_settings, bookmarks } = self.unread.clone();
        for (name, value) in by_name(&self.settings) {
            if !value.is_null() || !all_settings.contains_key(&name) {
                all_settings.insert(name, value);
            }
        }
        let records = self.bookmarks.iter().map(|Bookmark(record)| {
            let mut fields = by_name(record);
            fields.extend(record.unread.clone());
            fields.into()
        });
        state.insert("version".into(), VERSION.into());
        state.insert("settings".into(), all_settings.into());
        state.insert("bookmarks".into(), Value::Array(records.chain(bookmarks).collect()));
        state.into()
    }
}

impl FromStr for SavedState {
    type Err = Error;

    /// It keeps the values that it cannot read, and prints them again. It refuses what is no saved
    /// state, and a later version of the format. Do not overwrite either.
    fn from_str(text: &str) -> Result<Self, Error> {
        let json = serde_json::from_str(text.trim_start_matches('\u{feff}'));
        Self::from_stored(json.map_err(damaged)?)
    }
}

impl fmt::Display for SavedState {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.to_stored())
    }
}
