//! Everything in the window but the window, so that `replay` shows what a window would.

use std::path::Path;

use super::{files, files::Source, notice::Notice};
use crate::input::{Event, Viewport};
use crate::{Frame, FrameState, Mode, Reader, SystemFonts, app};

#[derive(Debug)]
pub(crate) struct Shell {
    reader: Reader,
    source: Option<Source>,
    notice: Option<Notice>,
    /// The notice's, as `advance` last reported it.
    reported_opacity: f64,
    now: f64,
}

impl Shell {
    pub fn new(reader: Reader, source: Option<Source>) -> Self {
        Self { reader, source, notice: None, reported_opacity: 0.0, now: 0.0 }
    }

    pub fn title(&self) -> String {
        let name = self
            .reader
            .document()
            .title()
            .or_else(|| self.source.as_ref()?.options.name.as_deref());
        name.map_or("Pinchread".into(), |name| format!("{name} – Pinchread"))
    }

    pub fn viewport(&self) -> Viewport {
        self.reader.viewport()
    }

    pub fn add_system_fonts(&mut self, fonts: SystemFonts) {
        self.reader.fonts_mut().add_system_fonts(fonts);
    }

    /// If the file cannot be used, it says why and the open document stays.
    pub fn open(&mut self, path: &Path, time: f64) {
        let mut source = Source::new(path, Default::default());
        match source.open() {
            Ok(document) => {
                self.reader.set_document(document);
                self.source = Some(source);
            }
            Err(cause) => {
                let name = files::describe(path.file_name().map_or(path, Path::new));
                self.say(format!("{name}: {cause}"), time);
            }
        }
    }

    pub fn say(&mut self, text: String, time: f64) {
        self.now = time;
        self.notice = Some(Notice::new(text, time));
        self.reported_opacity = 0.0;
    }

    pub fn handle(&mut self, event: &Event, time: f64) {
        let mode = self.reader.options().mode;
        app::handle(&mut self.reader, event, time);
        match self.reader.options().mode {
            same if same == mode => {}
            Mode::Type => self.say("Page".into(), time),
            Mode::Morph => self.say("Fisheye, fixed size".into(), time),
            Mode::PinchMorph => self.say("Fisheye, pinch to resize".into(), time),
        }
    }

    /// Whether the picture has changed.
    pub fn advance(&mut self, time: f64) -> bool {
        self.now = time;
        self.notice.take_if(|notice| notice.opacity(time) == 0.0);
        let opacity = self.notice.as_ref().map_or(0.0, |notice| notice.opacity(time));
        self.reader.advance(time)
            | (std::mem::replace(&mut self.reported_opacity, opacity) != opacity)
    }

    pub fn is_animating(&self) -> bool {
        self.reader.is_animating() || self.notice.is_some()
    }

    pub fn paint(&mut self, frame: &mut Frame) {
        self.reader.paint(frame);
        if let Some(notice) = &self.notice {
            notice.paint(frame, &mut self.reader, self.now);
        }
    }

    pub fn state(&mut self) -> FrameState {
        FrameState { animating: self.is_animating(), ..self.reader.state() }
    }
}
