//! What a session asks of its host while it reads aloud, what it undoes, and the pace that it measures.

use super::{Command, HostRequest, Session};
use crate::input::{Event, Wheel};
use crate::{Document, Fonts, Format, OpenOptions};

struct Host {
    session: Session,
    time: f64,
}

impl Host {
    fn new(options: serde_json::Value) -> Self {
        let options = options.as_object().unwrap().clone();
        let mut session = Session::new(options, Default::default(), Fonts::new()).unwrap();
        let chapter = |chapter: usize| {
            let sentences =
                (0..300).map(|own| format!("This is sentence {}. ", 300 * chapter + own));
            format!("# Chapter {chapter}\n\n{}\n\n", String::from_iter(sentences))
        };
        let markdown = OpenOptions { format: Some(Format::Markdown), ..OpenOptions::default() };
        let document = markdown.open([0, 1].map(chapter).concat().as_bytes());
        session.open(document.unwrap(), String::new(), OpenOptions::default());
        Self { session, time: 0.0 }
    }

    fn wait(&mut self, ms: f64) {
        for step in [20.0, 600.0, ms - 620.0] {
            self.time += step;
            self.session.advance(self.time);
        }
    }

    fn scroll(&mut self, pixels: f64) {
        self.session.handle(&Event::Wheel(Wheel::new(9.0, 9.0, pixels + 0.5)), self.time);
    }

    /// What it was last asked to say, with its id. Silence is an empty text.
    fn asked(&mut self) -> Option<(u32, String)> {
        self.session.take_requests().into_iter().rev().find_map(|request| match request {
            HostRequest::Speak { id, text, .. } => Some((id, text)),
            HostRequest::Silence => Some((0, String::new())),
            _ => None,
        })
    }

    fn run(&mut self, command: Command) -> Option<(u32, String)> {
        self.session.run(command).unwrap();
        self.asked()
    }

    fn shows_speech(&mut self) -> bool {
        self.session.reader.shown_range().contains(&self.session.speech().unwrap().start)
    }
}

#[test]
fn speech_says_each_sentence_once_and_keeps_it_in_view_to_the_end() {
    for options in [
        serde_json::json!({}),
        serde_json::json!({"paged": true}),
        serde_json::json!({"mode": "morph"}),
    ] {
        let (mut host, mut said) = (Host::new(options), Vec::new());
        let mut asked = host.run(Command::ToggleSpeech).unwrap();
        while !asked.1.is_empty() {
            host.wait(2000.0);
            assert!(host.shows_speech(), "{asked:?}");
            said.push(asked.1);
            asked = host.run(Command::Spoken(asked.0)).unwrap();
        }
        let words = Vec::from_iter(host.session.reader.document().text().split_whitespace());
        assert_eq!((said.join(" "), said.len()), (words.join(" "), 602));
        assert_eq!(host.session.speech(), None);
    }
}

#[test]
fn speech_pauses_skips_follows_a_jump_and_ends_with_its_document() {
    let mut host = Host::new(serde_json::json!({}));
    let (first, _) = host.run(Command::ToggleSpeech).unwrap();
    let mut text_after = |command| host.run(command).map(|asked| asked.1);
    assert_eq!(text_after(Command::SkipSpeech(1)).unwrap(), "This is sentence 0.");
    assert_eq!(text_after(Command::Spoken(first)), None);
    assert_eq!(text_after(Command::ToggleSpeechPause).unwrap(), "");
    assert_eq!(text_after(Command::SkipSpeech(-1)).unwrap(), "");
    assert_eq!(text_after(Command::ToggleSpeechPause).unwrap(), "Chapter 0");
    assert_eq!(text_after(Command::step("speech_rate", 1)).unwrap(), "Chapter 0");
    assert_eq!(text_after(Command::Chapter(1)).unwrap(), "Chapter 1");
    host.session.open(Document::from_text("Another."), String::new(), OpenOptions::default());
    assert_eq!((host.asked().unwrap().1, host.session.speech()), (String::new(), None));
}

#[test]
fn speech_goes_on_during_a_scroll_and_brings_the_view_back_only_later() {
    let mut host = Host::new(serde_json::json!({}));
    let (mut id, _) = host.run(Command::ToggleSpeech).unwrap();
    host.wait(1000.0);
    host.scroll(3000.0);
    let shown = [(); 4].map(|()| {
        host.wait(2000.0);
        id = host.run(Command::Spoken(id)).unwrap().0;
        host.wait(1000.0);
        host.shows_speech()
    });
    assert!(!shown[0] && !shown[1] && shown[3], "{shown:?}");
}

#[test]
fn an_erased_note_can_be_brought_back_beside_what_was_written_since() {
    let session = &mut Host::new(serde_json::json!({})).session;
    session.run(Command::AddMark { range: 0..7, color: None, note: "Old".into() }).unwrap();
    let id = session.last_mark().unwrap().to_owned();
    let write = |note: &str| Command::EditMark {
        id: id.clone(),
        color: None,
        note: Some(note.into()),
        range: None,
    };
    let steps =
        [Command::EditNote(id.clone()), write("O"), write(""), write("New"), Command::UndoDelete];
    steps.into_iter().for_each(|step| session.run(step).unwrap());
    assert_eq!(session.marks().all()[0].note, "Old\n\nNew");
}

#[test]
fn the_time_left_follows_the_pace_of_reading_but_not_pauses_or_leafing() {
    let minutes_a_thousand_letters = |ms_a_view: &[f64]| {
        let mut host = Host::new(serde_json::json!({}));
        for &ms in ms_a_view {
            host.wait(ms);
            host.scroll(500.0);
        }
        host.wait(1000.0);
        let end = host.session.reader.document().contents()[1].offset;
        host.session.minutes_left().unwrap() * 1000.0 / (end - host.session.reader.offset()) as f64
    };
    let usual = minutes_a_thousand_letters(&[]);
    assert!(minutes_a_thousand_letters(&[90_000.0; 5]) > 2.0 * usual);
    assert!(minutes_a_thousand_letters(&[12_000.0; 7]) < 0.85 * usual);
    for ignored in [[1000.0; 5], [3_600_000.0; 5]] {
        assert!((minutes_a_thousand_letters(&ignored) / usual - 1.0).abs() < 0.05);
    }
}
