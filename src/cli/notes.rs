//! The one subcommand that uses what the window has saved.

use std::io::{self, Write};
use std::path::Path;

use super::failure::report_doubts;
use super::{Failure, Setup, arguments::NotesArguments, setup::Scan};
use crate::app::{HostRequest, Session};
use crate::desktop::{Export, Store, files};

pub(super) fn notes(arguments: &NotesArguments) -> Result<(), Failure> {
    let NotesArguments { file, json, import, reading } = arguments;
    if import.iter().chain([file]).filter(|path| files::is_standard_stream(path)).count() > 1 {
        return Err(Failure::Usage("--import: standard input already holds the text".into()));
    }
    let mut store = Store::of_user().ok_or_else(|| {
        Failure::Unusable("there is no home folder; PINCHREAD_STATE_DIR can name another".into())
    })?;
    let mut shell = Setup::from_flags(reading)?.shell(Some(file), Scan::Later)?;
    shell.reread_as_before(&store.load());
    report_doubts(file, shell.session.reader.document());
    load(&mut shell.session, &store, file)?;
    let output = match import {
        None => shell.exported(if *json { Export::Json } else { Export::Markdown }),
        Some(path) => {
            let outcome = shell.import(path).map_err(|cause| Failure::about(path, cause))?;
            save(&mut shell.session, &mut store)?;
            outcome + "\n"
        }
    };
    let mut out = io::stdout().lock();
    out.write_all(output.as_bytes()).and_then(|()| out.flush()).map_err(Failure::output)
}

fn load(session: &mut Session, store: &Store, file: &Path) -> Result<(), Failure> {
    let unreadable = |cause| Failure::about(file, format!("its marks cannot be read: {cause}"));
    session
        .load_notebooks(store.notebooks.load(session.marks()).map_err(unreadable)?)
        .map_err(unreadable)
}

fn save(session: &mut Session, store: &mut Store) -> Result<(), Failure> {
    for request in session.take_requests() {
        if let HostRequest::SaveMarks(update) = request {
            let failure = |cause| Failure::Unusable(format!("the marks cannot be saved: {cause}"));
            store.notebooks.save(Some(update)).map_err(failure)?;
        }
    }
    Ok(())
}
