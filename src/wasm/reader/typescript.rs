//! Generates the reader's message types, and the application's tables as the page needs them
//! before the engine has loaded.

use serde_json::{Value, json};

use super::document::DocumentFacts;
use super::marks::{ImportResult, Mark};
use super::passages::{InlineObject, Passage, Span};
use super::state::ReaderState;
use crate::app::menu::{Menu, MenuItem};
use crate::app::options::{by_name, resolve};
use crate::app::settings::{ENCODINGS, LAYOUT, Offer, Setting, THEME};
use crate::app::{Command, HostCommand, HostRequest, Options, Session, keymap::Keymap};
use crate::app::{marks::NotebookUpdate, speech::SpeechState};
use crate::paint::Marker;
use crate::wasm::message::ApiError;
use crate::wasm::message::typescript::{check_generated, declarations};
use crate::{ContentsEntry, Format, LineState, Matches, OpenOptions, ReaderOptions};
use crate::{Highlight, MarkColor};

#[test]
fn the_types_are_up_to_date() {
    let types = declarations![
        Command,
        HostCommand,
        HostRequest,
        OpenOptions,
        Format,
        ReaderState,
        LineState,
        Matches,
        DocumentFacts,
        ContentsEntry,
        Passage,
        Span,
        InlineObject,
        Highlight,
        MarkColor,
        Mark,
        ImportResult,
        Menu,
        MenuItem,
        NotebookUpdate,
        SpeechState,
    ];
    let imports = "import type { CameraState } from '../camera/types.js';\n";
    check_generated("web/src/messages/reader.ts", &[imports, &types].concat());
}

#[test]
fn the_tables_are_up_to_date() {
    let with =
        |name: &str, value: &str| resolve(&Options::from_iter([(name.into(), value.into())]));
    let camel_case = |name| ApiError::invalid(name, "").to_string().replace(": ", "");
    let usual = by_name(&ReaderOptions::default());
    let sizes = [("fontSize", "type"), ("centerFontSize", "morph")]
        .map(|(name, mode)| (name.into(), with("mode", mode).unwrap().initial_font_size().into()));
    let defaults = LAYOUT.iter().map(|own| (camel_case(own.name), usual[own.name].clone()));
    let Offer::Choices(themes) = THEME.offer else { unreachable!() };
    let background =
        |[name, ..]: [&str; 3]| (name.into(), json!(with("theme", name).unwrap().background));
    let colors = MarkColor::ALL.map(|color| (color.name(), color.solid()));
    let colors = colors.into_iter().chain([("bookmark", Marker::BOOKMARK_COLOR)]);
    let colors = colors.map(|(name, color)| (name.into(), json!(color)));
    let tables: [(&str, Value); 7] = [
        ("DEFAULTS", Options::from_iter(defaults.chain(sizes)).into()),
        ("BACKGROUNDS", Options::from_iter(themes.iter().copied().map(background)).into()),
        ("SETTINGS", json!(Vec::from_iter(Setting::all()))),
        ("ENCODINGS", json!(ENCODINGS)),
        ("MARK_COLORS", Options::from_iter(colors).into()),
        ("HELP", json!(Vec::from_iter(Keymap::Browser.help()))),
        ("MAX_QUERY_SEED_BYTES", json!(Session::MAX_QUERY_SEED_BYTES)),
    ];
    let text = tables.map(|(name, table)| format!("export const {name} = {table} as const;\n"));
    check_generated("web/src/messages/tables.ts", &text.concat());
}
