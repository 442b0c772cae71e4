//! Options by name, as flags, traces, settings and the web package all give them.

use serde::de::value::MapDeserializer;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::{Mode, ReaderOptions, Theme};

/// The fields of [`ReaderOptions`], where null stands for the default, and these:
///
/// | Name | |
/// |---|---|
/// | `theme` | Gives the colours that are left out. `system` stands for `system_theme` |
/// | `center_font_size` | If it is there, even as null, it is a fisheye's `font_size` |
/// | `scroll_speed` | In lines a minute, for when auto-scroll is switched on |
/// | `speech_rate` | From 0.5 to 3 times the usual speed, for reading aloud |
/// | `font` | A family, for the host to find |
pub(crate) type Options = Map<String, Value>;

/// The fields of a struct.
pub(crate) fn by_name(value: &impl Serialize) -> Options {
    match serde_json::to_value(value) {
        Ok(Value::Object(fields)) => fields,
        _ => Options::new(),
    }
}

fn read<'a, T: Deserialize<'a>>(name: &str, value: &'a Value) -> Result<T, String> {
    T::deserialize(value).map_err(|error| format!("{name}: {error}"))
}

/// The reader's part of `options`. It checks their types, and leaves the ranges to the reader.
pub(crate) fn resolve(options: &Options) -> Result<ReaderOptions, String> {
    let mut own = options.clone();
    let center_size = own.remove("center_font_size");
    let [theme, system_theme, speed, rate, font] =
        ["theme", "system_theme", "scroll_speed", "speech_rate", "font"]
            .map(|name| own.remove(name).unwrap_or_default());
    read::<Option<String>>("font", &font)?;
    if read::<Option<f64>>("scroll_speed", &speed)?.is_some_and(|own| own <= 0.0 || own > 1e4) {
        return Err("scroll_speed: must be above 0 and at most 10000".into());
    }
    if read::<Option<f64>>("speech_rate", &rate)?.is_some_and(|own| !(0.5..=3.0).contains(&own)) {
        return Err("speech_rate: must be from 0.5 to 3".into());
    }
    let mode: Option<Mode> = read("mode", own.get("mode").unwrap_or(&Value::Null))?;
    if let Some(size) = center_size.filter(|_| mode.is_some_and(Mode::has_center_size)) {
        own.insert("font_size".into(), size);
    }
    own.retain(|_, value| !value.is_null());

    let system_theme: Option<Theme> = read("system_theme", &system_theme)?;
    let theme = if theme == "system" { system_theme } else { read("theme", &theme)? };
    let mut themed = ReaderOptions::default();
    themed.set_theme(theme.unwrap_or_default());

    // Serde's messages leave out the field, which is the last one that it took.
    let mut last = "";
    let fields = own.iter().map(|(name, value)| (name.as_str(), value));
    let given =
        ReaderOptions::deserialize(MapDeserializer::new(fields.inspect(|own| last = own.0)))
            .map_err(|error| {
                format!("{last}: {}", error.to_string().trim_start_matches(&format!("{last}: ")))
            })?;
    let background = if own.contains_key("background") { &given } else { &themed }.background;
    let is_stated = |name| given.tuning && own.contains_key(name);
    let stated = (is_stated("line_height"), is_stated("padding"));
    Ok(ReaderOptions { stated, background, color: given.color.or(themed.color), ..given })
}
