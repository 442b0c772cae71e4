//! The command line.

mod arguments;
mod failure;
mod headless;
mod picture;
mod setup;

use std::process::ExitCode;

use clap::Parser;

use arguments::{Arguments, Command, WindowArguments};
use failure::Failure;
use setup::Setup;

use crate::desktop::{self, Launch, Recorder};

/// Runs the program on its own arguments.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let outcome = match arguments.command {
        None => open_window(arguments.window),
        Some(Command::Render(render)) => headless::render(&render),
        Some(Command::Text(text)) => headless::text(&text),
        Some(Command::Replay(replay)) => headless::replay(&replay),
    };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn open_window(arguments: WindowArguments) -> Result<(), Failure> {
    let setup = Setup::from_flags(&arguments.view)?;
    let shell = setup.shell(arguments.file.as_deref(), setup::Scan::Later)?;
    let recorder = arguments.record.as_deref().map(|path| {
        Recorder::create(path, setup.recorded()).map_err(|error| Failure::file(path, &error))
    });
    let launch = Launch {
        shell,
        size: setup.size(),
        scale: setup.scale(),
        scans_fonts: setup.uses_system_fonts(),
        recorder: recorder.transpose()?,
    };
    desktop::run(launch).map_err(Failure::Unusable)
}
