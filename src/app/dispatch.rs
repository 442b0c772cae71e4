//! What each command does.

use serde_json::Value;

use super::navigation::chapter_start;
use super::settings::Setting;
use super::{Command, CommandError, HostCommand, HostRequest, Options, Session, Settings};

impl Session {
    /// A command that is refused changes nothing. What it starts counts from the reader's time.
    pub fn run(&mut self, command: Command) -> Result<(), CommandError> {
        let reader = &mut self.reader;
        self.autosave.is_stale = true;
        match command {
            Command::Set(changes) => {
                self.configure(changes.clone())?;
                self.autosave.changes.merge(&Settings::among(&changes, self.reader.options()));
            }
            Command::Step(name, by) => self.step(Setting::named(&name)?, by)?,
            Command::SetSize(size) => reader.set_font_size(size)?,
            Command::StepSize(by) => reader.step_size(by > 0),
            Command::ResetSize => reader.reset_font_size(),
            Command::GoTo(offset) => reader.go_to(offset),
            Command::JumpTo(offset) => self.jump_to(offset),
            Command::Scrub { to, is_first } => {
                self.scrubber.move_to(reader, to, is_first);
                reader.note_user_move();
            }
            Command::Chapter(by) => {
                chapter_start(reader, by).into_iter().for_each(|start| self.jump_to(start))
            }
            Command::TurnPage(by) => reader.turn_page(by),
            Command::Back => _ = reader.go_back(),
            Command::FollowLink(offset) => _ = reader.follow_link(offset),
            Command::CloseFootnote => reader.close_footnote(),
            Command::ShowFind => {
                if let (Some(seed), None) = (self.query_seed(), self.reader.matches()) {
                    self.query = seed;
                }
                self.requests.push(HostRequest::ShowFind(self.query.clone()));
            }
            Command::FindSelection => {
                let query = self.query_seed().unwrap_or(self.query.clone());
                self.clear_selection();
                self.requests.push(HostRequest::ShowFind(query.clone()));
                self.find(query);
            }
            Command::Find(query) => self.find(query),
            Command::FindNext | Command::FindPrevious => {
                if reader.matches().is_none() {
                    self.requests.push(HostRequest::ShowFind(self.query.clone()));
                    reader.find(&self.query);
                } else if command == Command::FindNext {
                    reader.find_next();
                }
                if command == Command::FindPrevious {
                    reader.find_previous();
                }
            }
            Command::EndFind => {
                reader.find("");
                self.close_menu();
            }
            Command::HostSelection(range) => self.set_host_selection(range),
            Command::CloseMenu => self.close_menu(),
            Command::Copy => {
                self.requests.extend(self.selected_text().map(HostRequest::Copy));
                self.clear_selection();
                self.reader.select(None);
            }
            Command::Highlight(color) => _ = self.highlight(color),
            Command::AddNote => self.highlight(None).map_or(Ok(()), |id| self.ask_for_note(id))?,
            Command::EditNote(id) => self.ask_for_note(id)?,
            Command::ToggleBookmark => self.toggle_bookmark()?,
            Command::AddMark { range, color, note } => self.add_mark(&range, color, &note)?,
            Command::EditMark { id, color, note, range } => {
                self.edit_mark(&id, color, note.as_deref(), range)?
            }
            Command::DeleteMark(id) => self.delete_mark(&id)?,
            Command::DeleteHighlight => {
                self.chosen_highlight().map_or(Ok(()), |id| self.delete_mark(&id))?
            }
            Command::UndoDelete => self.undo_delete(),
            Command::GoToMark(id) => self.go_to_mark(&id)?,
            Command::ToggleSpeech => self.set_speech(self.speech().is_none()),
            Command::SetSpeech(is_on) => self.set_speech(is_on),
            Command::ToggleSpeechPause => self.toggle_speech_pause(),
            Command::SkipSpeech(by) => self.skip_speech(by),
            Command::Spoken(id) => self.speak_on_after(id),
            Command::ToggleAutoScroll if reader.auto_scroll() > 0.0 => {
                reader.set_auto_scroll(0.0)?
            }
            Command::ToggleAutoScroll => {
                self.overview.set_open(reader, false);
                self.set_speech(false);
                self.reader.set_auto_scroll(self.scroll_speed())?;
            }
            Command::SetAutoScroll(speed) => reader.set_auto_scroll(speed)?,
            Command::ToggleOverview => {
                return self.run(Command::SetOverview(!self.overview.is_open()));
            }
            Command::SetOverview(is_open) => self.overview.set_open(reader, is_open),
            Command::Reread(options) => self.requests.push(HostRequest::Reread(options)),
            Command::Escape => self.escape()?,
            Command::Host(command) => self.requests.push(HostRequest::Do(command)),
        }
        Ok(())
    }

    /// A menu first, and then all that goes on by itself.
    fn escape(&mut self) -> Result<(), CommandError> {
        if self.menu().is_some() {
            self.close_menu();
            return Ok(());
        }
        self.set_speech(false);
        self.requests.push(HostRequest::Do(HostCommand::LeaveFullScreen));
        Ok(self.reader.set_auto_scroll(0.0)?)
    }

    /// Speech goes along.
    pub(super) fn jump_to(&mut self, offset: usize) {
        self.reader.jump_to(offset);
        if self.speech().is_some() {
            self.speak_from(offset);
        }
    }

    fn query_seed(&self) -> Option<String> {
        self.selected_text().filter(|text| text.len() <= Self::MAX_QUERY_SEED_BYTES)
    }

    fn find(&mut self, query: String) {
        self.reader.select(None);
        self.reader.find(&query);
        self.query = query;
    }

    fn step(&mut self, setting: &Setting, by: i32) -> Result<(), CommandError> {
        let mut changes = Options::new();
        changes.insert(setting.name.into(), setting.stepped(&self.value_of(setting), by));
        if setting.name == "theme" {
            changes.extend(["background", "color"].map(|name| (name.into(), Value::Null)));
        }
        self.run(Command::Set(changes))
    }
}
