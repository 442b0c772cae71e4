//! Carrying out commands.

use super::Shell;
use crate::Settings;
use crate::desktop::command::{Command, HostRequest, Setting};

const MAX_PREFILLED_BYTES: usize = 200;

impl Shell {
    pub(in crate::desktop) fn run(&mut self, command: Command) {
        let length = self.reader.document().text().len();
        match command {
            Command::Show(sheet) if self.ui.sheet() == Some(&sheet) => self.ui.close_sheet(),
            Command::Show(sheet) => {
                let content = self.content_of(&sheet);
                self.ui.show_sheet(sheet, content);
            }
            Command::CloseSheet => self.ui.close_sheet(),
            Command::OpenFind => {
                let selected =
                    self.selected_text().filter(|text| text.len() <= MAX_PREFILLED_BYTES);
                self.ui.open_find(selected);
            }
            Command::CloseFind => {
                self.ui.close_find();
                self.reader.find("");
            }
            Command::Find(query) => {
                self.reader.select(None);
                self.reader.find(&query);
            }
            Command::FindNext | Command::FindPrevious => {
                self.find_onward(command == Command::FindNext)
            }
            Command::JumpTo(offset) => {
                self.ui.close_sheet();
                self.reader.jump_to(offset);
            }
            Command::Scrub { to, is_first: true } => {
                self.reader.jump_to((to * length as f64) as usize)
            }
            Command::Scrub { to, .. } => self.reader.go_to((to * length as f64) as usize),
            Command::Chapter(step) => self.step_chapter(step),
            Command::Back => _ = self.reader.go_back(),
            Command::Copy => {
                self.requests.extend(self.selected_text().map(HostRequest::Copy));
                self.reader.select(None);
            }
            Command::Adjust(setting, step) => self.adjust(setting, step),
            Command::ResetSize => self.reader.reset_font_size(),
            Command::SetFont(family) => {
                self.change_settings(&Settings { font: Some(family), ..Settings::default() })
            }
            Command::SetEncoding(name) => {
                self.reopen(|options| options.encoding = name.map(Into::into))
            }
            Command::Open(path) => {
                self.ui.close_sheet();
                self.open(&path);
            }
            Command::AutoScroll => self.set_auto_scroll(self.reader.auto_scroll() == 0.0),
            Command::Overview => {
                let is_open = self.overview.is_open();
                self.overview.set_open(&mut self.reader, !is_open);
            }
            Command::Host(request) => self.requests.push(request),
        }
        if let Some(sheet) = self.ui.sheet().filter(|sheet| sheet.shows_settings()).cloned() {
            let content = self.content_of(&sheet);
            self.ui.refresh_sheet(content);
        }
    }

    /// With no control in sight to show the new value, it is said.
    pub(super) fn run_by_key(&mut self, command: Command) {
        self.run(command.clone());
        match command {
            Command::Adjust(setting, _) => {
                self.say(format!("{}: {}", setting.name(), self.value_of(setting)))
            }
            Command::Host(HostRequest::LeaveFullScreen) => self.set_auto_scroll(false),
            Command::AutoScroll if self.reader.auto_scroll() > 0.0 => {
                self.say(format!("Auto-scroll: {}", self.value_of(Setting::ScrollSpeed)))
            }
            _ => {}
        }
    }

    pub(super) fn set_auto_scroll(&mut self, is_on: bool) {
        if is_on {
            self.overview.set_open(&mut self.reader, false);
        }
        // Every speed on offer is valid.
        let _ = self.reader.set_auto_scroll(if is_on { self.scroll_speed } else { 0.0 });
    }

    fn selected_text(&self) -> Option<String> {
        self.reader.selection().map(|range| self.reader.document().text()[range].to_owned())
    }

    fn find_onward(&mut self, forwards: bool) {
        if self.reader.matches().is_none() {
            self.ui.open_find(None);
            self.reader.find(self.ui.query());
        } else if forwards {
            self.reader.find_next();
        }
        if !forwards {
            self.reader.find_previous();
        }
    }

    fn step_chapter(&mut self, step: i32) {
        let (here, document) = (self.reader.offset(), self.reader.document().clone());
        let mut starts = document.contents().iter().map(|entry| entry.offset);
        let start = if step > 0 {
            starts.find(|&start| start > here)
        } else {
            starts.rfind(|&start| start < here)
        };
        start.into_iter().for_each(|start| self.reader.jump_to(start));
    }
}
