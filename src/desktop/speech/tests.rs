use std::io::{BufRead, BufReader, Write};
use std::os::unix::net::UnixListener;
use std::process::Command;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use super::SpeechEvent::{self, Failed, Spoken};
use super::{Sentence, Speaker, Voice, dispatcher::Dispatcher, program, ssip::Address};
use speech_daemon::SpeechDaemon;

#[path = "../../../tests/common/speech_daemon.rs"]
mod speech_daemon;

fn speaker_of(voice: impl Voice + 'static) -> (Speaker, Receiver<SpeechEvent>) {
    let (sender, events) = channel();
    (Speaker::with_voice(voice, move |event| _ = sender.send(event)), events)
}

#[track_caller]
fn next<T>(receiver: &Receiver<T>) -> T {
    receiver.recv_timeout(Duration::from_secs(60)).unwrap()
}

#[track_caller]
fn assert_fails(events: &Receiver<SpeechEvent>, words: &str) {
    let event = next(events);
    assert!(matches!(&event, Failed(message) if message.contains(words)), "{event:?}");
}

/// A daemon that passes on each line that it gets. It says any text at once, but for three:
/// "long" never ends, "mute" is cancelled, and "crash" ends the connection.
struct Mock {
    speaker: Speaker,
    events: Receiver<SpeechEvent>,
    lines: Receiver<String>,
    _folder: tempfile::TempDir,
}

impl Mock {
    /// Each module has one language.
    fn with(modules: &'static [(&str, &str)]) -> Self {
        let (folder, (heard, lines)) = (tempfile::tempdir().unwrap(), channel());
        let path = folder.path().join("socket");
        let listener = UnixListener::bind(&path).unwrap();
        std::thread::spawn(move || {
            for mut stream in listener.incoming().flatten() {
                let (mut module, mut text, mut id) = (modules[0], None::<String>, 0);
                for line in
                    BufReader::new(stream.try_clone().unwrap()).lines().map_while(Result::ok)
                {
                    let _ = heard.send(line.clone());
                    let event = |code, id| format!("{code}-{id}\r\n{code}-1\r\n{code} EVENT\r\n");
                    let reply = match (line.as_str(), &mut text) {
                        (".", Some(_)) => {
                            id += 1;
                            let events = match text.take().unwrap().as_str() {
                                "crash" => break,
                                "long" => event(701, id),
                                "mute" => event(703, id),
                                _ => event(701, id) + &event(702, id),
                            };
                            format!("225-{id}\r\n225 OK\r\n{events}")
                        }
                        (_, Some(text)) => {
                            *text += &line;
                            continue;
                        }
                        ("SPEAK", _) => {
                            text = Some(String::new());
                            "230 OK\r\n".into()
                        }
                        // The message that was cut off is reported late.
                        ("CANCEL self", _) => event(702, id) + "213 OK\r\n",
                        ("LIST OUTPUT_MODULES", _) => {
                            modules
                                .iter()
                                .map(|own| format!("250-{}\r\n", own.0))
                                .collect::<String>()
                                + "250 OK\r\n"
                        }
                        ("GET OUTPUT_MODULE", _) => format!("251-{}\r\n251 OK\r\n", module.0),
                        ("LIST SYNTHESIS_VOICES", _) => {
                            format!("249-Ann\t{}\tnone\r\n249 OK\r\n", module.1)
                        }
                        _ => {
                            module = *modules
                                .iter()
                                .find(|own| line.ends_with(own.0))
                                .unwrap_or(&module);
                            "200 OK\r\n".into()
                        }
                    };
                    let _ = stream.write_all(reply.as_bytes());
                }
            }
        });
        let (speaker, events) =
            speaker_of(Dispatcher::new(Some(Address::Socket(path)), "false".into()));
        Self { speaker, events, lines, _folder: folder }
    }

    fn lines_until(&self, last: &str) -> Vec<String> {
        std::iter::repeat_with(|| next(&self.lines)).take_while(|line| line != last).collect()
    }
}

#[test]
fn neither_text_nor_language_can_become_a_command() {
    let mock = Mock::with(&[("espeak", "en-US")]);
    mock.speaker.speak(1, ".\r\n.\r\nQUIT [[rate 9]]", "en\r\nQUIT", 9.0);
    assert_eq!(next(&mock.events), Spoken(1));
    let lines = mock.lines_until(".");
    assert_eq!(
        lines[lines.len() - 3..],
        ["SET self LANGUAGE en", "SPEAK", "..  .  QUIT [ [ rate 9]]"]
    );
    assert!(lines.contains(&"SET self RATE 100".into()));
}

#[test]
fn a_new_sentence_silence_and_dropping_each_cut_off_the_last() {
    let mock = Mock::with(&[("espeak", "en")]);
    for id in 0..2 {
        mock.speaker.speak(id, "long", "en", 1.0);
        assert_eq!(mock.lines_until(".")[0] == "CANCEL self", id == 1);
    }
    mock.speaker.silence();
    assert_eq!(next(&mock.lines), "CANCEL self");
    mock.speaker.speak(2, "long", "en", 1.0);
    mock.lines_until(".");
    drop(mock.speaker);
    assert_eq!(next(&mock.lines), "CANCEL self");
    assert_eq!(mock.events.iter().count(), 0);
}

#[test]
fn a_language_goes_to_a_module_that_speaks_it() {
    let mock = Mock::with(&[("espeak", "cmn"), ("rhvoice", "ru")]);
    for (language, module) in [("ru-RU", "rhvoice"), ("zh-Hans", "espeak")] {
        mock.speaker.speak(1, "text", language, 1.0);
        assert_eq!(next(&mock.events), Spoken(1));
        assert!(mock.lines_until(".").contains(&format!("SET self OUTPUT_MODULE {module}")));
    }
    mock.speaker.speak(2, "text", "tlh", 1.0);
    assert_fails(&mock.events, "No voice speaks “tlh”. Install");
}

#[test]
fn failures_say_what_is_wrong_and_the_next_sentence_tries_again() {
    let mock = Mock::with(&[("dummy", "en")]);
    mock.speaker.speak(1, "text", "en", 1.0);
    assert_fails(&mock.events, "install a voice: espeak-ng");

    let mock = Mock::with(&[("espeak", "en")]);
    for (text, words) in [("crash", "closed the connection"), ("mute", "makes no sound")] {
        mock.speaker.speak(1, text, "", 1.0);
        assert_fails(&mock.events, words);
    }
    mock.speaker.speak(2, "text", "", 1.0);
    assert_eq!(next(&mock.events), Spoken(2));

    let folder = tempfile::tempdir().unwrap();
    let socket = Address::parse("", folder.path().into());
    for (address, daemon, words) in [
        (socket.clone(), folder.path().join("absent"), "install speech-dispatcher and espeak-ng"),
        (socket, "false".into(), "does not start"),
        (Address::parse("pigeon", folder.path().into()), "false".into(), "SPEECHD_ADDRESS"),
    ] {
        let (speaker, events) = speaker_of(Dispatcher::new(address, daemon.into()));
        speaker.speak(1, "text", "en", 1.0);
        assert_fails(&events, words);
    }
}

#[test]
fn addresses_are_read_as_libspeechd_reads_them() {
    let parse = |text| Address::parse(text, "/run".into());
    assert_eq!(
        parse("unix_socket"),
        Some(Address::Socket("/run/speech-dispatcher/speechd.sock".into()))
    );
    assert_eq!(parse("inet_socket"), Some(Address::Network("127.0.0.1".into(), 6560)));
    assert_eq!(parse("inet_socket:localhost:7"), Some(Address::Network("localhost".into(), 7)));
    assert_eq!(parse("inet_socket:localhost:x"), None);
}

#[test]
fn a_program_gets_the_text_as_its_input_and_is_ended_for_silence() {
    let commands = |_: &Sentence| {
        let mut command = Command::new("sh");
        command.args([
            "-c",
            "case $(cat) in long) exec sleep 600;; '$(exit 1)') exit 0;; *) exit 3;; esac",
        ]);
        Some(command)
    };
    let (speaker, events) = speaker_of(program::Program::new(Box::new(commands), "Settings"));
    speaker.speak(1, "long", "en", 1.0);
    speaker.speak(2, "$(exit 1)", "en", 1.0);
    assert_eq!(next(&events), Spoken(2));
    speaker.speak(3, "Hallo", "de", 1.0);
    assert_fails(&events, "“de”. Install one in Settings");
}

#[test]
fn macos_keeps_the_users_voice_for_their_own_language() {
    let voices =
        "Amelie   fr_CA  # Bonjour\nEddy (French (France)) fr_FR  # Bonjour\nFred  en_US # Hello";
    let arguments = |language: &str| {
        let sentence =
            Sentence { id: 0, text: String::new(), language: language.into(), rate: 2.0 };
        let command = program::say(&sentence, "en_GB", voices)?;
        Some(command.get_args().map(|own| own.to_str().unwrap()).collect::<Vec<_>>().join(" "))
    };
    assert_eq!(arguments("en-us").unwrap(), "-r 360 -f -");
    assert_eq!(arguments("fr-fr").unwrap(), "-r 360 -f - -v Eddy (French (France))");
    assert_eq!(arguments("de"), None);
}

#[test]
#[ignore = "needs speech-dispatcher and espeak-ng"]
fn espeak_is_started_and_heard() {
    let daemon = SpeechDaemon::new();
    let address = Address::parse(&daemon.address(), Default::default());
    let (speaker, events) = speaker_of(Dispatcher::new(address, daemon.launcher().into()));
    let texts = [
        ("Dr. Ames paid <b>$3.50.", "en-GB"),
        (".", ""),
        ("Grüß Gott.", "de"),
        ("你好。", "zh-Hans"),
    ];
    for (id, (text, language)) in (0..).zip(texts) {
        speaker.speak(id, text, language, 2.0);
        assert_eq!(next(&events), Spoken(id));
    }
    assert_eq!(daemon.spoken(), texts.map(|(text, _)| text));

    // Left to finish, it would outlast the wait for the next event.
    speaker.speak(8, &"and on ".repeat(600), "en", 0.5);
    let is_heard = |_| {
        std::thread::sleep(Duration::from_millis(50));
        daemon.spoken().len() > texts.len() && daemon.sound_bytes() > 10_000
    };
    assert!((0..1200).any(is_heard));
    speaker.speak(9, "Enough.", "en", 2.0);
    assert_eq!(next(&events), Spoken(9));
    speaker.speak(10, "nuqneH", "x-none", 1.0);
    assert_fails(&events, "No voice speaks");
}
