//! Doing what the controls and the session ask for.

use super::Shell;
use crate::app::{Command, HostCommand, HostRequest};
use crate::desktop::action::{Action, Sheet, WindowRequest};
use crate::desktop::ui::Editor;

impl Shell {
    pub(in crate::desktop) fn perform(&mut self, action: Action) {
        if self.leaves_sheet(&action) {
            self.ui.close_sheet();
        }
        match action {
            Action::Run(command) => self.session.run(command).unwrap_or_else(|why| self.say(why.0)),
            Action::Show(sheet) => self.toggle(sheet),
            Action::CloseSheet => {}
            Action::CloseFind => {
                self.ui.close_find();
                self.perform(Command::EndFind.into());
            }
            Action::CloseEditor => {
                self.session.save();
                self.serve_requests();
                self.ui.editor = None;
                self.load_marks();
                if self.save_failure.is_some() {
                    self.show(Sheet::Unsaved);
                }
            }
            Action::Filter => {
                self.refresh_sheet();
                self.ui.list.iter_mut().for_each(|list| list.focus(0));
            }
            Action::Open(path) => self.open(&path),
            Action::Import(path) => self.import_and_show(&path),
            Action::CopyMarks(format) => self.copy_marks(format),
            Action::SaveAgain => self.save_marks(None),
            Action::Ask(request) => self.requests.push(request),
        }
        self.serve_requests();
        if self.ui.sheet().is_some_and(Sheet::shows_settings) {
            self.refresh_sheet();
        }
    }

    fn leaves_sheet(&self, action: &Action) -> bool {
        match action {
            Action::CloseSheet | Action::Open(_) | Action::Run(Command::JumpTo(_)) => true,
            Action::Run(Command::GoToMark(id)) => {
                self.session.marks().get(id).is_some_and(|mark| mark.range.is_some())
            }
            Action::Ask(_) => matches!(self.ui.sheet(), Some(Sheet::Link(_))),
            _ => false,
        }
    }

    /// A file that is dropped on the list of marks is imported.
    pub(in crate::desktop) fn take_dropped(&mut self, path: std::path::PathBuf) {
        let is_json = path.extension().is_some_and(|own| own.eq_ignore_ascii_case("json"));
        let imports = is_json && matches!(self.ui.sheet(), Some(Sheet::Marks | Sheet::Exchange));
        self.perform(if imports { Action::Import(path) } else { Action::Open(path) });
    }

    fn toggle(&mut self, sheet: Sheet) {
        if self.ui.sheet() == Some(&sheet) { self.ui.close_sheet() } else { self.show(sheet) }
    }

    pub(in crate::desktop) fn show(&mut self, sheet: Sheet) {
        self.ui.list = None;
        if sheet == Sheet::Open {
            self.stock_shelf();
        }
        let content = self.content_of(&sheet);
        self.ui.show_sheet(sheet, content);
    }

    fn refresh_sheet(&mut self) {
        let Some(sheet) = self.ui.sheet().cloned() else { return };
        let content = self.content_of(&sheet);
        self.ui.refresh_sheet(content);
    }

    pub(in crate::desktop) fn serve_requests(&mut self) {
        for request in self.session.take_requests() {
            match request {
                HostRequest::Save(update) => self.store.iter().for_each(|own| own.save(&update)),
                HostRequest::SaveMarks(update) => self.save_marks(Some(update)),
                HostRequest::Reread(options) => self.reopen(options),
                HostRequest::Changed(options) if options.contains_key("font") => self.apply_font(),
                _ if !self.has_controls => {}
                HostRequest::Do(HostCommand::Contents) => self.toggle(Sheet::Contents),
                HostRequest::Do(HostCommand::Marks) => self.toggle(Sheet::Marks),
                HostRequest::Do(HostCommand::Settings) => self.toggle(Sheet::Settings),
                HostRequest::Do(HostCommand::Encodings) => self.toggle(Sheet::Encodings),
                HostRequest::Do(HostCommand::Library) => self.toggle(Sheet::Open),
                HostRequest::Do(HostCommand::Help) => self.toggle(Sheet::Help),
                HostRequest::ShowFind(query) => self.ui.open_find(&query),
                HostRequest::ToggleControls => self.ui.toggle_toolbar(),
                HostRequest::OpenLink(address) if !self.ui.is_as_first => {
                    self.show(Sheet::Link(address))
                }
                HostRequest::EditNote { id, quote, note } => {
                    self.ui.editor = Some(Editor::new(id, &quote, note))
                }
                HostRequest::MarksChanged if self.ui.sheet() == Some(&Sheet::Marks) => {
                    self.refresh_sheet()
                }
                HostRequest::Say { text, offers_undo: true } => self.ui.offer_undo(text, self.now),
                // It matters less than that the marks are not saved.
                HostRequest::Say { .. } if self.save_failure.is_some() => {}
                HostRequest::Say { text, .. } | HostRequest::Announce { text, .. } => {
                    self.ui.withdraw_undo();
                    self.say(text)
                }
                other => self.requests.push(WindowRequest::Session(other)),
            }
        }
        self.make_room_for_bars();
    }
}
