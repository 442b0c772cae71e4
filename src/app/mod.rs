//! What the hosts share beyond the reader itself.

use crate::input::Event;
use crate::{Mode, Reader};

/// Gives `event` to the reader, unless it is one of the program's own commands.
pub(crate) fn handle(reader: &mut Reader, event: &Event, time: f64) -> bool {
    match event {
        Event::Key(key) if key.key.eq_ignore_ascii_case("m") && !key.has_command() => {
            let mut options = reader.options().clone();
            options.mode = next_mode(options.mode);
            reader.advance(time);
            reader.set_options(options).is_ok()
        }
        _ => reader.handle(event, time),
    }
}

fn next_mode(mode: Mode) -> Mode {
    match mode {
        Mode::Type => Mode::Morph,
        Mode::Morph => Mode::PinchMorph,
        Mode::PinchMorph => Mode::Type,
    }
}
